"""A replan in words: what it was told, and what it does to each fire. The command line prints the same."""

from collections.abc import Iterator

from asf_core.decisions import Changes, Replan
from asf_core.decisions.analyses.comparison import paired_fires
from asf_core.decisions.changes import FireNews, by_fire_name, new_fires
from asf_core.decisions.growth import perimeter_after
from asf_core.i18n import Translator, plural
from asf_core.model import Fire, FireOutcome
from asf_core.plan import Plan
from asf_core.views import duration_text
from asf_core.views.analyses.common.wording import later_text, price_text, signed


def replan_lines(result: Replan, tr: Translator) -> list[str]:
    """What has changed, and its price."""
    before, changes = by_fire_name(result.before, result.changes)
    told = _changes_text(before, changes, result.plan, tr)
    if not new_fires(before.operation, changes):
        return [told, price_text(result.before, result.plan, tr("Against the plan before:"), tr)]
    # The new fire's own cost is no loss against the plan before, so only the other fires are set against it.
    return [told, *_diversions(before, result.plan, tr), *_cost_to_other_fires(before, result.plan, tr)]


def _changes_text(before: Plan, changes: Changes, plan: Plan, tr: Translator) -> str:
    several = len(plan.operation.fires) > 1
    parts = []
    if added := new_fires(before.operation, changes):
        names = ", ".join(fire.name for fire in added)
        parts.append(tr(plural("New fire: {names}.", "New fires: {names}.", len(added), names=names)))
    if changes.grounded:
        parts.append(tr("Grounded: {names}.", names=", ".join(changes.grounded)))
    if changes.added:
        parts.append(tr("Added: {names}.", names=", ".join(each.name for each in changes.added)))
    for name, minutes in changes.call_outs.items():
        parts.append(tr("{name} can be called out, {duration} away.", name=name, duration=duration_text(minutes, tr)))
    for name, news in changes.news.items():
        if text := " ".join(_news_texts(news, plan.operation.fire_named.get(name), changes.after, tr)):
            parts.append(f"{name}: {text}" if several else text)
    for fire in (each for each in changes.fires if each.name in before.operation.fire_named):
        text = tr(plural("New forecast of {count} period.", "New forecast of {count} periods.", len(fire.forecast)))
        parts.append(f"{fire.name}: {text}" if several else text)
    return " ".join(parts) or tr("Nothing has changed.")


def _news_texts(news: FireNews, fire: Fire | None, now: int, tr: Translator) -> Iterator[str]:
    if fire and news.sizes:
        yield _size_text(news, tr.number(perimeter_after(fire.forecast, now), 2) if now else "", fire, tr)
    if news.line_km is not None:
        yield tr("Line measured: {km} km.", km=float(news.line_km))
    if news.water_l_per_hour is not None:
        yield tr("Wants {flow} L/h from now on.", flow=tr.number(news.water_l_per_hour))
    if news.priority is not None:
        yield tr("Priority {priority}.", priority=news.priority)
    if news.no_divert is not None:
        yield tr("No divert.") if news.no_divert else tr("Its aircraft may be diverted again.")
    if news.closed:
        yield tr("Closed.")
    elif news.still_burning:
        yield tr("Still burning.")


def _size_text(news: FireNews, km: str, fire: Fire, tr: Translator) -> str:
    km = km or tr.number(perimeter_after(fire.forecast, 0), 2)
    if news.area_ha is not None and fire.outline:
        return tr(
            "Size now: {area} ha, taken as {km} km of perimeter by its outline's shape.", area=news.area_ha, km=km
        )
    if news.area_ha is not None:
        return tr("Size now: {area} ha, taken as {km} km of perimeter for a typical shape.", area=news.area_ha, km=km)
    if news.percent_larger is not None:
        return tr("Perimeter now: {km} km, {percent}% on the forecast.", km=km, percent=signed(news.percent_larger, tr))
    return tr("Perimeter now: {km} km.", km=km)


def _diversions(before: Plan, plan: Plan, tr: Translator) -> Iterator[str]:
    """Who goes to each new fire. One is diverted if it gives up work that it had at another."""
    losing_work = {name for name in before.schedule if _work(before, name) - _work(plan, name)}
    for fire in (each for each in plan.operation.fires if each.name not in before.operation.fire_named):
        sent = [name for name, visits in plan.visits.items() if any(visit.fire == fire.name for visit in visits)]
        if diverted := ", ".join(name for name in sent if name in losing_work):
            yield tr("Diverted to {fire}: {names}.", fire=fire.name, names=diverted)
        if free := ", ".join(name for name in sent if name not in losing_work):
            yield tr("Sent to {fire} without giving up other work: {names}.", fire=fire.name, names=free)
        if not sent:
            yield tr("Nobody is sent to {fire}.", fire=fire.name)


def _work(plan: Plan, name: str) -> set[tuple[str, int]]:
    """Each fire and period that an aircraft works."""
    return {(visit.fire, period) for visit in plan.visits[name] for period in range(visit.first, visit.last + 1)}


def _cost_to_other_fires(before: Plan, plan: Plan, tr: Translator) -> list[str]:
    lines = []
    for old, new in paired_fires(before.operation, plan.operation):
        if old and new and new.closed_after is None:
            was = before.outcome.fire_named[old.name]
            if effects := "; ".join(_effects(was, plan.outcome.fire_named[new.name], plan, tr)):
                lines.append(tr("What it does to {fire}: {effects}.", fire=new.name, effects=effects))
    if lines and not plan.proven_optimal:
        lines.append(tr("That is so in this plan, which is not proven to be the best."))
    return lines or [tr("The other fires lose nothing by it.")]


def _effects(was: FireOutcome, now: FireOutcome, plan: Plan, tr: Translator) -> Iterator[str]:
    if was.contained and not now.contained:
        yield tr("it is no longer contained")
    elif now.contained and not was.contained:
        yield tr("it is now contained")
    elif now.contained and now.last_period != was.last_period:
        yield later_text((now.last_period - was.last_period) * plan.operation.regulation.period_min, tr)
    if round(more := now.missing_km - was.missing_km, 2):
        yield tr("line missing {km} km", km=signed(more, tr, 2))
    if round(more := now.water_shortage_l - was.water_shortage_l):
        yield tr("water missing {litres} L", litres=signed(more, tr))
    if now.shortfall != was.shortfall:
        yield tr("shortfall {after}, not {before}", after=now.shortfall, before=was.shortfall)
    if round(more := now.damage - was.damage):
        yield tr("damage {amount}", amount=f"{signed(more, tr)} {plan.operation.setting.currency}")
