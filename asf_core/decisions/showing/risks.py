"""Sections on what could go wrong: the margin, a worse forecast, and a lost aircraft."""

import math

import pandas as pd

from asf_core.decisions.margins import Margin
from asf_core.decisions.showing.side_by_side import alternative_parts, notes_of, orders_part
from asf_core.decisions.what_ifs import Loss, Losses, WorseForecast, WorsePlan
from asf_core.decisions.wording import certainty_text, containment_text, price_text, signed
from asf_core.i18n import Translator
from asf_core.plan import Plan, rank
from asf_core.views import headline
from asf_core.views.report import Section


def margin_section(result: Margin, tr: Translator) -> Section:
    perimeter = (
        tr("This plan holds however much larger the perimeter is, since the forecast has none.")
        if result.perimeter is None
        else tr("This plan holds if the perimeter is up to {percent}% larger.", percent=_percent(result.perimeter, tr))
    )
    efficiency = (
        tr("It does not depend on the efficiency from here on.")
        if result.efficiency is None
        else tr(
            "It holds if, instead, the efficiency is up to {percent}% lower.", percent=_percent(result.efficiency, tr)
        )
    )
    meaning = tr(
        "It builds {km} km more line than it needs. Past the margin, these same orders no longer contain the fire. "
        "The cheapest plan buys no spare line, so to have more, plan for a worse forecast.",
        km=tr.number(_round_down(result.spare_km, 3), 3),
    )
    return Section(tr("Margin"), [f"{perimeter} {efficiency}", meaning])


def _percent(fraction: float, tr: Translator) -> str:
    """Rounded down, so that the plan holds at the figure that is shown."""
    return tr.number(_round_down(100 * fraction, 2), 2)


def _round_down(value: float, decimals: int) -> float:
    return math.floor(round(value * 10**decimals, 6)) / 10**decimals


def worse_forecast_name(forecast: WorseForecast, tr: Translator) -> str:
    parts = []
    if forecast.perimeter_percent or not forecast.efficiency_percent:
        parts.append(tr("Perimeter +{percent}%", percent=float(forecast.perimeter_percent)))
    if forecast.efficiency_percent:
        parts.append(tr("Efficiency −{percent}%", percent=float(forecast.efficiency_percent)))
    return ", ".join(parts)


def worse_forecast_section(result: WorsePlan, tr: Translator) -> Section:
    before, plan, name = result.before, result.plan, worse_forecast_name(result.forecast, tr)
    return Section(
        tr("A worse forecast: {name}", name=name),
        [
            price_text(before, plan, tr("Against this plan:"), tr),
            headline(plan, tr),
            tr("The damage in each period is taken as forecast."),
            *notes_of(plan, tr),
        ],
        subsections=[*alternative_parts(before, plan, (tr("This plan"), name), tr), orders_part(before, plan, tr)],
    )


def losses_section(result: Losses, tr: Translator) -> Section:
    before = result.before
    columns = [
        tr("Lost"),
        tr("Line missing (km)"),
        tr("Containment after a replan"),
        tr("Extra cost ({currency})", currency=before.incident.setting.currency),
        tr("Shortfall"),
        tr("Sent instead"),
        tr("Certainty"),
    ]
    table = pd.DataFrame([_loss_row(before, loss, tr) for loss in result.losses], columns=columns)
    if not any(table[tr("Sent instead")]):
        del table[tr("Sent instead")]
    meaning = tr(
        "Each row takes one aircraft away for the rest of the plan. “Line missing” is the gap left at the planned "
        "containment time if the others keep their orders. The other columns are the best new plan without it."
    )
    notes = [f"{loss.name}: {note}" for loss in result.losses if loss.plan for note in notes_of(loss.plan, tr)]
    return Section(tr("Losing an aircraft"), [_worst_loss(result, tr), meaning, *notes], [table])


def _loss_row(before: Plan, loss: Loss, tr: Translator) -> list[object]:
    plan, missing = loss.plan, round(loss.missing_km, 2)
    if plan is None:
        return [loss.name, missing, tr("Not solved in time"), None, None, "", None]
    containment = containment_text(plan, tr)
    if not plan.contained and not plan.proven_uncontainable:
        containment = tr("None found")
    extra = signed(plan.cost.total - before.cost.total, tr) if plan.contained == before.contained else ""
    instead = ", ".join(name for name in plan.outcome.engaged if name not in before.outcome.engaged)
    return [loss.name, missing, containment, extra, plan.shortfall, instead, certainty_text(plan, tr)]


def _worst_loss(result: Losses, tr: Translator) -> str:
    solved = {loss.name: loss.plan for loss in result.losses if loss.plan}
    if not solved:
        return tr("No loss was solved.") if result.losses else tr("No aircraft has work left in this plan.")
    if result.before.contained and (vital := [name for name, plan in solved.items() if not plan.contained]):
        if all(solved[name].proven_uncontainable for name in vital):
            return tr("The fire cannot be contained if any one of these is lost: {names}.", names=", ".join(vital))
        return tr("No plan was found to contain the fire if any one of these is lost: {names}.", names=", ".join(vital))
    name = max(solved, key=lambda name: rank(solved[name].incident, solved[name].outcome))
    if all(loss.plan and loss.plan.proven_optimal for loss in result.losses):
        return price_text(result.before, solved[name], tr("The worst to lose is {name}:", name=name), tr)
    return price_text(
        result.before, solved[name], tr("By the plans found, the worst to lose is {name}:", name=name), tr
    )
