"""What is known about better plans. It claims a proof only where the plan carries one."""

import math

from asf_core.i18n import Translator
from asf_core.model.outcome import LINE_TOLERANCE_KM
from asf_core.plan import Plan
from asf_core.views.fires import short_fronts, uncontained_fires


def proof_text(plan: Plan, tr: Translator) -> str:
    """The second half of the headline: what is known about better plans."""
    if uncontained_fires(plan):
        return " ".join(_uncontained_proof(plan, tr))
    return " ".join(_shortage_proof(plan, tr) if short_fronts(plan) else _cost_proof(plan, tr))


def _cost_proof(plan: Plan, tr: Translator) -> list[str]:
    scope = _scope(plan, tr)
    if not plan.proven_optimal:
        return [_why_unproven(plan, tr), _possible_saving(plan, tr), *_less_shortfall(plan, tr)]
    if not plan.shortfall:
        return [tr("Proven the cheapest plan{scope}.", scope=scope)]
    if plan.operation.regulation.shortfall_price is None:
        return [tr("Proven the cheapest of the plans with the least shortfall{scope}.", scope=scope)]
    return [tr("Proven the cheapest plan{scope}, counting the shortfall charge.", scope=scope)]


def _uncontained_proof(plan: Plan, tr: Translator) -> list[str]:
    scope = _scope(plan, tr)
    lone = len(plan.operation.fires) == 1
    if plan.proven_uncontainable:
        if lone:
            cannot = tr("Proven: this fleet cannot contain the fire within the forecast{scope}.", scope=scope)
        else:
            cannot = tr("Proven: this fleet cannot contain every fire within its forecast{scope}.", scope=scope)
        if plan.proven_optimal:
            return [cannot, tr("No plan does better than this one.")]
        return [cannot, *(_possible_effort(plan, tr) or [tr("A better effort than this one may exist.")])]
    if plan.proven_optimal:  # a need of higher priority may be what stands in the way
        return [tr("Proven the best plan{scope}, in the order of the priorities.", scope=scope)]
    if lone:
        hope = tr("A plan that contains the fire may still exist.")
    else:
        hope = tr("A plan that contains more fires may still exist.")
    return [_why_unproven(plan, tr), hope, *_possible_effort(plan, tr)]


def _shortage_proof(plan: Plan, tr: Translator) -> list[str]:
    scope = _scope(plan, tr)
    if not plan.proven_optimal:
        return [_why_unproven(plan, tr), _possible_water(plan, tr), *_less_shortfall(plan, tr)]
    operation = plan.operation
    has_minimum = any(each.min_aircraft or each.min_aircraft_of for fire in operation.fires for each in fire.forecast)
    if len(operation.priorities) > 1 or has_minimum or any(each.to_be_contained for each in operation.fires):
        return [tr("Proven the best plan{scope}, in the order of the priorities.", scope=scope)]
    return [tr("Proven the cheapest of the plans that leave the least water missing{scope}.", scope=scope)]


def _scope(plan: Plan, tr: Translator) -> str:
    """What a proof takes as given, to follow the claim."""
    conditions = " " + tr("under your conditions") if plan.operation.demands else ""
    past = ", " + tr("given what has been flown") if plan.operation.history.after else ""
    return conditions + past


def _why_unproven(plan: Plan, tr: Translator) -> str:
    if plan.options is None:
        return tr("This schedule passes the rules, but it has not been optimised.")
    if plan.ending == "running":
        return tr("The search is still running.")
    if plan.ending == "cancelled":
        return tr("The search was stopped early.")
    if plan.options.mode == "heuristic":
        return tr("Found by the quick heuristic.")
    if plan.ending == "time_limit":
        return tr("The search reached its time limit.")
    return tr("The search ended without a proof.")


def _less_shortfall(plan: Plan, tr: Translator) -> list[str]:
    return [tr("A plan with less shortfall may exist.")] if plan.shortfall and not plan.proven_least_shortfall else []


def _possible_saving(plan: Plan, tr: Translator) -> str:
    if plan.gap is None:
        return tr("A cheaper plan may exist.")
    return tr(
        "A better plan could save at most {percent}% ({amount}){scope}.",
        percent=_percent(plan.gap, tr),
        amount=tr.money(_round_up(plan.gap * plan.cost.total, 0), plan.operation.setting.currency),
        scope=_scope(plan, tr),
    )


def _possible_effort(plan: Plan, tr: Translator) -> list[str]:
    """What the bounds say of a day with a fire that is not contained. Each takes the higher aims as they are."""
    water = _possible_water(plan, tr) if plan.shortage_bound_l and short_fronts(plan) else ""
    sentences = list(filter(None, [water, _possible_line(plan, tr)]))
    if sentences and len(plan.operation.fires) > 1:
        sentences.append(tr("That leaves aside plans that do better on a higher aim, such as containing more fires."))
    return [*sentences, *_less_shortfall(plan, tr)] if sentences else []


def _possible_line(plan: Plan, tr: Translator) -> str:
    line = sum(plan.outcome.fire_named[each.name].line_km for each in uncontained_fires(plan))
    if plan.line_bound_km is None or not line:
        return ""
    more = plan.line_bound_km - line
    if more <= LINE_TOLERANCE_KM:
        return f"{tr('No better plan builds more line.')} {_possible_saving(plan, tr)}"
    km = tr.number(max(0.01, _round_up(more, 2)), 2)
    return tr(
        "A better plan could build at most {percent}% more line ({km} km).", percent=_percent(more / line, tr), km=km
    )


def _possible_water(plan: Plan, tr: Translator) -> str:
    if not plan.shortage_bound_l:
        return tr("A plan that leaves less water missing may exist.")
    shortage = plan.outcome.water_shortage_l
    more = _round_up(max(0.0, round(shortage - plan.shortage_bound_l, 2)), 0)
    if not more:
        least = tr("No better plan leaves less water missing.")
        return least if uncontained_fires(plan) else f"{least} {_possible_saving(plan, tr)}"
    return tr(
        "A better plan could make up at most {percent}% of the water missing ({litres} L).",
        percent=_percent(1 - plan.shortage_bound_l / shortage, tr),
        litres=tr.number(more),
    )


def _percent(share: float, tr: Translator) -> str:
    return tr.number(_round_up(100 * share, 1), 1)


def _round_up(value: float, decimals: int) -> float:
    return math.ceil(round(value * 10**decimals, 6)) / 10**decimals
