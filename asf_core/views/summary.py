"""The key figures of a plan, as text."""

from dataclasses import dataclass

from asf_core.i18n import Translator, plural
from asf_core.plan import Plan
from asf_core.views.answer import missing_text, resources_text
from asf_core.views.times import duration_text, period_end_text


@dataclass(frozen=True)
class KeyFigure:
    """`key` is the same in every language. `note` explains the value in a few words."""

    key: str
    label: str
    value: str
    note: str = ""


def key_figures(plan: Plan, tr: Translator) -> list[KeyFigure]:
    """Containment, resources, line, shortfall, the cost and its parts, and the solve time if it was solved."""
    fleet = sum(not each.left_out or each.name in plan.outcome.engaged for each in plan.incident.aircraft)
    sent = tr("{used} of {available}", used=len(plan.outcome.engaged), available=fleet)
    figures = [
        _containment(plan, tr),
        KeyFigure("resources", tr("Resources sent"), sent, resources_text(plan, tr)),
        _line(plan, tr),
        KeyFigure("shortfall", tr("Shortfall"), tr.number(plan.shortfall), shortfall_text(plan, tr)),
        *_costs(plan, tr),
    ]
    if plan.options is not None:
        seconds = f"{tr.number(plan.seconds, 2 if plan.seconds < 10 else 1)} s"
        figures.append(KeyFigure("seconds", tr("Solve time"), seconds, method_name(plan, tr)))
    return figures


def shortfall_text(plan: Plan, tr: Translator) -> str:
    """What the shortfall means, for someone who has not met the word."""
    incident, outcome = plan.incident, plan.outcome
    periods = range(1, outcome.last_period + 1)
    if not plan.shortfall:
        if any(incident.least_at_work(group, period) for group in incident.groups for period in periods):
            return tr("The minimum at work is always met.")
        return tr("No minimum at work was asked for.")
    short = sum(any(shortfall_in(plan, group, period) for group in incident.groups) for period in periods)
    return tr(
        plural(
            "Fewer are at work than the minimum in {count} period. Each one missing counts 1.",
            "Fewer are at work than the minimum in {count} periods. Each one missing counts 1 per period.",
            short,
        )
    )


def shortfall_in(plan: Plan, group: str, period: int) -> int:
    return max(0, plan.incident.least_at_work(group, period) - plan.outcome.at_work[group][period - 1])


def method_name(plan: Plan, tr: Translator) -> str:
    if plan.options is None:
        return tr("Checked schedule")
    if plan.options.mode == "exact":
        return tr("The 2017 paper's exact model") if plan.options.published else tr("Exact search")
    return tr("The 2017 paper's heuristic") if plan.options.published else tr("Heuristic search")


def _containment(plan: Plan, tr: Translator) -> KeyFigure:
    clock, last = plan.incident.clock, plan.outcome.last_period
    when = period_end_text(clock, last, tr)
    if plan.contained:
        value = when[0].upper() + when[1:]
        note = tr("{duration} after the start", duration=duration_text(last * clock.period_min, tr))
    else:
        value, note = tr("Not contained"), tr("Forecast ends: {when}", when=when)
    return KeyFigure("containment", tr("Containment"), value, note)


def _line(plan: Plan, tr: Translator) -> KeyFigure:
    perimeter = tr.number(plan.incident.fire[plan.outcome.last_period - 1].perimeter_km, 2)
    note = tr("for {perimeter} km of perimeter", perimeter=perimeter)
    if not plan.contained:
        note += "; " + tr("{missing} missing", missing=missing_text(plan, tr))
    return KeyFigure("line", tr("Line built"), f"{tr.number(plan.line_km, 2)} km", note)


def _costs(plan: Plan, tr: Translator) -> list[KeyFigure]:
    def money(amount: float) -> str:
        return tr.money(amount, plan.incident.setting.currency, 2)

    cost, price = plan.cost, plan.incident.regulation.shortfall_price
    burns_until = tr("until containment") if plan.contained else tr("until the forecast ends; the fire burns on")
    figures = [
        KeyFigure("total", tr("Total cost"), money(cost.total), tr("flying cost + fire damage")),
        KeyFigure(
            "flight", tr("Flying cost, by the hour"), money(cost.flight), tr("all the time engaged, rests included")
        ),
        KeyFigure("fixed", tr("Flying cost, fixed"), money(cost.fixed), tr("once for each call-out")),
        KeyFigure("damage", tr("Fire damage"), money(cost.damage), burns_until),
    ]
    if price is not None:
        note = tr("{count} × {price}; not part of the total cost", count=plan.shortfall, price=money(price))
        figures.append(KeyFigure("shortfall_charge", tr("Shortfall charge"), money(price * plan.shortfall), note))
    return figures
