"""The key figures of a plan, as text."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from asf_core.i18n import Translator, plural
from asf_core.model import Fire
from asf_core.plan import Plan
from asf_core.views.answer import resources_text
from asf_core.views.fires import FireChoice, fires_in, km_missing_text, litres_missing_text, perimeter_fires, water_gaps
from asf_core.views.stretches import engaged_aircraft
from asf_core.views.times import duration_text, period_end_text


@dataclass(frozen=True)
class KeyFigure:
    """`key` is the same in every language. `note` explains the value in a few words."""

    key: str
    label: str
    value: str
    note: str = ""


def key_figures(plan: Plan, tr: Translator, fire: FireChoice = None) -> list[KeyFigure]:
    """Containment, resources, line or water, shortfall, the cost and its parts, and the solve time if it was solved.

    One `fire` has its damage as its only cost, since an aircraft's cost is not divided among the fires it serves.
    """
    fires = fires_in(plan.operation, fire)
    burning = [each for each in fires if each.to_be_contained]
    fronts = [each for each in fires if each.wants_water]
    shortfall = sum(plan.outcome.fire_named[each.name].shortfall for each in fires)
    figures = [
        *([_containment(plan, burning, tr)] if burning else []),
        _resources(plan, fire, tr),
        *([_line(plan, burning, tr)] if burning else []),
        *(_water(plan, fronts, tr) if fronts else []),
    ]
    # Beside the water missing, "Shortfall: 0" would read as its denial.
    if shortfall or not fronts:
        figures.append(KeyFigure("shortfall", tr("Shortfall"), tr.number(shortfall), shortfall_text(plan, tr, fire)))
    if fire is not None:
        return [*figures, _damage(plan, fires, tr)] if perimeter_fires(plan.operation, fire) else figures
    figures += _costs(plan, tr)
    if plan.options is not None:
        seconds = f"{tr.number(plan.seconds, 2 if plan.seconds < 10 else 1)} s"
        figures.append(KeyFigure("seconds", tr("Solve time"), seconds, method_name(plan, tr)))
    return figures


def shortfall_text(plan: Plan, tr: Translator, fire: FireChoice = None) -> str:
    """What the shortfall means, for someone who has not met the word."""
    operation = plan.operation
    cells = [
        (group, period, each)
        for each in fires_in(operation, fire)
        for period in periods_of(plan, each)
        for group in operation.groups
    ]
    short = {period for group, period, each in cells if shortfall_in(plan, group, period, each)}
    if not short:
        if any(operation.least_at_work(*cell) for cell in cells):
            return tr("The minimum at work is always met.")
        return tr("No minimum at work was asked for.")
    return tr(
        plural(
            "Fewer are at work than the minimum in {count} period. Each one missing counts 1.",
            "Fewer are at work than the minimum in {count} periods. Each one missing counts 1 per period.",
            len(short),
        )
    )


def periods_of(plan: Plan, fire: Fire) -> range:
    """From when a fire is known until it is contained or closed, or its forecast ends."""
    return range(fire.reported_after + 1, plan.outcome.fire_named[fire.name].last_period + 1)


def groups_at(plan: Plan, fire: Fire) -> list[str]:
    """The groups worth showing at a fire: all at a lone one, and otherwise those that work there or ought to."""
    operation = plan.operation
    at_work = plan.outcome.fire_named[fire.name].at_work
    return [
        group
        for group in operation.groups
        if len(operation.fires) == 1
        or any(at_work[group])
        or any(operation.least_at_work(group, period, fire) for period in periods_of(plan, fire))
    ]


def shortfall_in(plan: Plan, group: str, period: int, fire: Fire) -> int:
    at_work = plan.outcome.fire_named[fire.name].at_work[group][period - 1]
    return max(0, plan.operation.least_at_work(group, period, fire) - at_work)


def method_name(plan: Plan, tr: Translator) -> str:
    if plan.options is None:
        return tr("Checked schedule")
    if plan.options.mode == "exact":
        return tr("The 2017 paper's exact model") if plan.options.published else tr("Exact search")
    return tr("The 2017 paper's heuristic") if plan.options.published else tr("Heuristic search")


def _containment(plan: Plan, fires: Sequence[Fire], tr: Translator) -> KeyFigure:
    clock = plan.operation.clock
    outcomes = [plan.outcome.fire_named[each.name] for each in fires]
    contained = sum(each.contained for each in outcomes)
    last = max(each.last_period for each in outcomes)
    when = period_end_text(clock, last, tr)
    if contained == len(fires):
        value = when[0].upper() + when[1:]
        reported = min(each.reported_after for each in fires)
        duration = duration_text((last - reported) * clock.period_min, tr)
        note = tr("{duration} after it was reported" if reported else "{duration} after the start", duration=duration)
    else:
        value = tr("{used} of {available}", used=contained, available=len(fires)) if contained else tr("Not contained")
        note = tr("Forecast ends: {when}", when=when)
    return KeyFigure("containment", tr("Containment"), value, note)


def _resources(plan: Plan, fire: FireChoice, tr: Translator) -> KeyFigure:
    fleet = sum(not each.left_out or each.name in plan.outcome.engaged for each in plan.operation.aircraft)
    names = [each.name for each in engaged_aircraft(plan, fire=fire)]
    sent = tr("{used} of {available}", used=len(names), available=fleet)
    return KeyFigure("resources", tr("Resources sent"), sent, resources_text(plan, tr, names))


def _line(plan: Plan, fires: Sequence[Fire], tr: Translator) -> KeyFigure:
    outcomes = [plan.outcome.fire_named[each.name] for each in fires]
    ends = [fire.forecast[each.last_period - 1] for fire, each in zip(fires, outcomes, strict=True)]
    note = tr("for {perimeter} km of perimeter", perimeter=tr.number(sum(each.perimeter_km for each in ends), 2))
    if not all(each.contained for each in outcomes):
        note += "; " + tr("{missing} missing", missing=km_missing_text(sum(each.missing_km for each in outcomes), tr))
    return KeyFigure("line", tr("Line built"), f"{tr.number(sum(each.line_km for each in outcomes), 2)} km", note)


def _water(plan: Plan, fronts: Sequence[Fire], tr: Translator) -> list[KeyFigure]:
    outcomes = [plan.outcome.fire_named[each.name] for each in fronts]
    wanted = sum(sum(each.water_wanted_l) for each in outcomes)
    dropped = sum(sum(each.water_dropped_l) for each in outcomes)
    shortage = sum(each.water_shortage_l for each in outcomes)
    short = any(map(water_gaps, outcomes))
    met = math.floor(1000 * (1 - shortage / wanted)) / 10 if short else 100  # never 100 while any is missing
    of_wanted = tr("for {litres} L wanted; a surplus fills no gap", litres=tr.number(wanted))
    of_need = tr("{percent}% of the need is met", percent=float(met))
    return [
        KeyFigure("water", tr("Water dropped"), f"{tr.number(dropped)} L", of_wanted),
        KeyFigure(
            "water_shortage", tr("Water missing"), litres_missing_text(shortage, tr) if short else "0 L", of_need
        ),
    ]


def _damage(plan: Plan, fires: Sequence[Fire], tr: Translator) -> KeyFigure:
    outcomes = [plan.outcome.fire_named[each.name] for each in fires]
    if all(outcome.contained or fire.closed_after is not None for fire, outcome in zip(fires, outcomes, strict=True)):
        note = tr("until containment")
    elif any(each.contained for each in outcomes):
        note = tr("until each fire is contained or its forecast ends")
    else:
        note = tr("until the forecast ends; the fire burns on")
    return KeyFigure("damage", tr("Fire damage"), _money(plan, sum(each.damage for each in outcomes), tr), note)


def _costs(plan: Plan, tr: Translator) -> list[KeyFigure]:
    total, flight, fixed = (_money(plan, each, tr) for each in (plan.cost.total, plan.cost.flight, plan.cost.fixed))
    counts_damage = plan.cost.damage or perimeter_fires(plan.operation)
    parts = tr("flying cost + fire damage") if counts_damage else tr("flying only; fire damage is not counted")
    figures = [
        KeyFigure("total", tr("Total cost"), total, parts),
        KeyFigure("flight", tr("Flying cost, by the hour"), flight, tr("all the time engaged, rests included")),
        KeyFigure("fixed", tr("Flying cost, fixed"), fixed, tr("once for each call-out")),
    ]
    if counts_damage:
        figures.append(_damage(plan, plan.operation.fires, tr))
    if (price := plan.operation.regulation.shortfall_price) is not None:
        note = tr("{count} × {price}; not part of the total cost", count=plan.shortfall, price=_money(plan, price, tr))
        charge = _money(plan, price * plan.shortfall, tr)
        figures.append(KeyFigure("shortfall_charge", tr("Shortfall charge"), charge, note))
    return figures


def _money(plan: Plan, amount: float, tr: Translator) -> str:
    return tr.money(amount, plan.operation.setting.currency, 2)
