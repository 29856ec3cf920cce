"""Sentences that set one plan against another."""

import math
from collections.abc import Iterator

from asf_core.decisions.certainty import CLOSE_ENOUGH, SAME_COST, CostDifference, cost_difference, is_close
from asf_core.i18n import Translator, plural
from asf_core.model import Demands, Operation
from asf_core.plan import Plan, rank
from asf_core.views import duration_text, period_end_text, time_text
from asf_core.views.fires import uncontained_fires


def signed(value: float, tr: Translator, decimals: int = 0) -> str:
    rounded = round(value, decimals)
    return ("+" if rounded > 0 else "−" if rounded < 0 else "") + tr.number(abs(rounded), decimals)


def minutes_to_containment(plan: Plan) -> float:
    return (plan.contained_period or plan.outcome.last_period) * plan.incident.regulation.period_min


def price_text(before: Plan, after: Plan, against: str, tr: Translator, as_found: bool = False) -> str:
    """What `after` gains or loses. `against` names `before`, and opens the sentence.

    A difference that an unfinished search could explain is not given, unless the plans are compared `as_found`.
    """
    if change := _containment_change(before, after, tr, as_found):
        return f"{against} {change}"
    difference = cost_difference(before, after)
    if as_found:
        difference = CostDifference(difference.found, doubt=0.0)
    if needs := list(_changed_needs(before, after, tr)):
        # A plan that is better in a higher aim may cost anything, so no bound says what the difference must be.
        parts = [_amount_text(difference.found, before, tr), *_time_change(before, after, tr), *needs]
        poorer = max(before, after, key=lambda plan: rank(plan.operation, plan.outcome))
        if not as_found and not _is_settled(poorer):
            return f"{against} " + tr("no difference is certain, since the search did not finish.")
    elif not difference.is_certain:
        return f"{against} {_doubt_text(after if difference.found > 0 else before, tr)}"
    else:
        parts = [_cost_change(difference, before, tr), *_time_change(before, after, tr)]
    return f"{against} {'; '.join(parts)}."


def extra_cost_text(before: Plan, after: Plan, tr: Translator) -> str:
    """For a table's cell: `+610`, `+400 to +610`, or `up to +610` where the gap could explain it all."""
    difference = cost_difference(before, after)
    found = signed(difference.found, tr)
    if difference.is_exact or difference.is_none:
        return found
    if not difference.is_certain:
        return tr("up to {amount}", amount=found)
    least = signed(math.copysign(math.floor(difference.least), difference.found), tr)
    return tr("{least} to {most}", least=least, most=found)


def _containment_change(before: Plan, after: Plan, tr: Translator, as_found: bool) -> str:
    lost = len(uncontained_fires(after))
    more_lost = lost - len(uncontained_fires(before))
    if not more_lost:
        return ""
    sure = as_found or after.options is None or after.proven_optimal or (after.proven_uncontainable and lost == 1)
    if len(after.operation.fires) == 1:
        if more_lost < 0:
            return tr("it contains the fire.") if after.contained else tr("the fire is closed.")
        return tr("containment is lost.") if sure else tr("no plan that contains the fire was found. One may exist.")
    if more_lost < 0:
        return tr(plural("{count} fire fewer is left burning.", "{count} fires fewer are left burning.", -more_lost))
    text = tr(plural("{count} more fire is left burning.", "{count} more fires are left burning.", more_lost))
    return text if sure else f"{text} {tr('A better plan may exist.')}"


def _is_settled(plan: Plan) -> bool:
    """Whether no search could improve its aims above the cost."""
    only_shortfall = plan.contained and not plan.outcome.water_shortage_l
    return plan.proven_optimal or plan.options is None or (only_shortfall and plan.proven_least_shortfall)


def _doubt_text(dearer: Plan, tr: Translator) -> str:
    if dearer.gap is not None and dearer.gap <= CLOSE_ENOUGH:
        return tr(
            "about the same cost, to within the search's gap of {percent}%.", percent=_gap_percent(dearer.gap, tr)
        )
    return tr("no difference is certain, since the search did not finish.")


def _cost_change(difference: CostDifference, before: Plan, tr: Translator) -> str:
    if difference.is_exact or difference.is_none:
        return _amount_text(difference.found, before, tr)
    amount = tr(
        "{least} to {most}",
        least=tr.number(math.floor(difference.least)),
        most=tr.money(math.ceil(abs(difference.found)), before.operation.setting.currency),
    )
    return tr("{amount} more", amount=amount) if difference.found > 0 else tr("{amount} less", amount=amount)


def _amount_text(extra: float, before: Plan, tr: Translator) -> str:
    if abs(extra) < SAME_COST:
        return tr("the same cost")
    amount = tr.money(abs(extra), before.operation.setting.currency, 2 if abs(extra) < 10 else 0)
    if before.cost.total and (percent := 100 * abs(extra) / before.cost.total) >= 0.05:
        amount = tr("{amount} ({percent}%)", amount=amount, percent=tr.number(percent, 1))
    return tr("{amount} more", amount=amount) if extra > 0 else tr("{amount} less", amount=amount)


def _time_change(before: Plan, after: Plan, tr: Translator) -> Iterator[str]:
    if after.contained and before.contained:
        yield later_text(minutes_to_containment(after) - minutes_to_containment(before), tr)


def later_text(minutes: float, tr: Translator) -> str:
    duration = duration_text(abs(minutes), tr)
    if minutes > 0:
        return tr("contained {duration} later", duration=duration)
    return tr("contained {duration} sooner", duration=duration) if minutes else tr("contained at the same time")


def _changed_needs(before: Plan, after: Plan, tr: Translator) -> Iterator[str]:
    if round(more := after.outcome.missing_km - before.outcome.missing_km, 2):
        yield tr("line missing {km} km", km=signed(more, tr, 2))
    if round(more := after.outcome.water_shortage_l - before.outcome.water_shortage_l):
        yield tr("water missing {litres} L", litres=signed(more, tr))
    if after.shortfall != before.shortfall:
        yield tr("shortfall {after}, not {before}", after=after.shortfall, before=before.shortfall)


def _gap_percent(gap: float, tr: Translator) -> str:
    return tr.number(math.ceil(1000 * gap) / 10, 1)


def containment_text(plan: Plan, tr: Translator) -> str:
    fires = sum(fire.to_be_contained for fire in plan.operation.fires)
    if not fires:
        return "—"
    if plan.contained_period is None:
        contained = fires - len(uncontained_fires(plan))
        return tr("{count} of {total} contained", count=contained, total=fires) if contained else tr("Not contained")
    return period_end_text(plan.incident.clock, plan.contained_period, tr)


def certainty_text(plan: Plan, tr: Translator) -> str:
    """How much better a plan could be, for a table's cell."""
    if plan.proven_optimal:
        return tr("proven best")
    if plan.gap is None or not is_close(plan, 1.0):
        return tr("not proven")
    return tr("within {percent}%", percent=_gap_percent(plan.gap, tr))


def instant_text(incident: Operation, instant: int, tr: Translator) -> str:
    """`16:10`, or `+1:20 (after period 8)`: orders give times and charts give periods, so both are needed."""
    time = time_text(incident.clock, instant)
    if incident.setting.start or not instant:
        return time
    return tr("{time} (after period {period})", time=time, period=instant)


def demands_text(demands: Demands, incident: Operation, tr: Translator, excluded: tuple[str, ...] = ()) -> str:
    parts = []
    if demands.required:
        parts.append(tr("Must work: {names}.", names=", ".join(demands.required)))
    if excluded:
        parts.append(tr("Must not be used: {names}.", names=", ".join(excluded)))
    if demands.deadline is not None:
        when = period_end_text(incident.clock, demands.deadline, tr)
        exact = demands.not_before == demands.deadline
        parts.append(tr("Chosen containment: {when}.", when=when) if exact else tr("Deadline: {when}.", when=when))
    if demands.max_flying_cost is not None:
        cap = tr.money(demands.max_flying_cost, incident.setting.currency)
        parts.append(tr("Flying cost at most {amount}.", amount=cap))
    return " ".join(parts) or tr("No conditions.")
