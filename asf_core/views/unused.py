"""Why an aircraft stays at home. A reason is given only where the figures or a proof bear it out."""

from collections import defaultdict
from collections.abc import Sequence

from asf_core.i18n import Translator
from asf_core.model import Aircraft, Fire, Operation
from asf_core.model.periods import Limits, round_up
from asf_core.plan import Plan
from asf_core.views.fires import short_fronts, uncontained_fires
from asf_core.views.times import time_text


def unused_lines(plan: Plan, tr: Translator) -> list[str]:
    """`H3, H4: could not work and be back by last light.`"""
    return [f"{', '.join(names)}: {reason}." for reason, names in unused_by_reason(plan, tr).items()]


def unused_by_reason(plan: Plan, tr: Translator) -> dict[str, list[str]]:
    by_reason = defaultdict(list)
    for each in plan.operation.aircraft:
        if each.name not in plan.outcome.engaged:
            by_reason[unused_reason(plan, each, tr)].append(each.name)
    return dict(by_reason)


def unused_reason(plan: Plan, aircraft: Aircraft, tr: Translator) -> str:
    operation = plan.operation
    if aircraft.left_out:
        return tr("left out")
    fires = [each for each in operation.fires if operation.figures(aircraft, each).may_work]
    if not fires:
        return tr("may not work at any of the fires")
    return _obstacle(plan, aircraft, fires, tr) or _choice(plan, aircraft, tr)


def free_from(operation: Operation, aircraft: Aircraft) -> int:
    """When it has joined the fleet, and finished any rest that it was taking."""
    limits = operation.limits[aircraft.name]
    rest_left = max(0, limits.rest - limits.rested) if limits.takes_breaks and limits.on_ground else 0
    return operation.history.joined.get(aircraft.name, 0) + rest_left


def _obstacle(plan: Plan, aircraft: Aircraft, fires: Sequence[Fire], tr: Translator) -> str:
    """What rules out even one period of work. Each figure is taken at its most favourable over the fires."""
    operation = plan.operation
    at_fires = [operation.limits_at(aircraft, each) for each in fires]
    own = at_fires[0]
    take_off = max(
        own.first_available - 1,
        min(each.first_light for each in at_fires) - 1,
        free_from(operation, aircraft),
        operation.history.after,
    )
    arrivals = [_arrival(operation, aircraft, fire, limits) for fire, limits in zip(fires, at_fires, strict=True)]
    shortest_job = min(arrivals) + 1 + min(each.base_transit for each in at_fires)
    if shortest_job > own.max_daily - own.flown_today:
        return tr("too little of the daily limit is left")
    if own.max_duty is not None and shortest_job > own.max_duty - own.on_duty:
        return tr("too little of the duty limit is left")
    if shortest_job > own.rolling_left:
        return tr("too little of the limit over {days} days is left", days=operation.regulation.rolling_days)
    if shortest_job > min(own.flight_left, own.engaged_left):
        return tr("too little of its limits is left")
    # The periods in which it could be at work, fire by fire.
    chances = [
        (fire, period)
        for fire, arrival in zip(fires, arrivals, strict=True)
        for period in range(take_off + arrival + 1, plan.outcome.fire_named[fire.name].last_period + 1)
    ]
    if not chances:
        return _too_late(plan, fires, take_off + min(arrivals), tr)
    if _has_missed_its_turn(operation, aircraft, at_fires):
        return tr("on scene at the start, so joining now needs a call-out")
    if take_off + shortest_job > max(each.last_light for each in at_fires):
        return tr("could not work and be back by last light")
    if take_off + shortest_job > own.last_available:
        return tr("not available for long enough")
    if all(_is_full(plan, aircraft.group, fire, period) for fire, period in chances):
        return tr("the maximum at work is already reached")
    cheapest_job = aircraft.fixed_cost + shortest_job * operation.period_cost(aircraft)
    cap = operation.demands.max_flying_cost
    if cap is not None and plan.cost.flying + cheapest_job > cap:
        return tr("your cap on flying cost leaves no room")
    return ""


def _arrival(operation: Operation, aircraft: Aircraft, fire: Fire, limits: Limits) -> int:
    calls = [each.arrival_at(fire) for each in operation.history.call_outs if each.name == aircraft.name]
    return min([limits.arrival, *(round_up(each, operation.regulation.period_min) for each in calls)])


def _has_missed_its_turn(operation: Operation, aircraft: Aircraft, at_fires: Sequence[Limits]) -> bool:
    """One that is on scene is engaged from the start, or not at all."""
    history = operation.history
    called = any(each.name == aircraft.name for each in history.call_outs)
    late = history.after > history.joined.get(aircraft.name, 0)
    return late and not called and all(each.on_scene for each in at_fires)


def _too_late(plan: Plan, fires: Sequence[Fire], arrives: int, tr: Translator) -> str:
    if arrives >= plan.operation.periods or not all(plan.outcome.fire_named[each.name].contained for each in fires):
        return tr("could not arrive in time")
    return tr("could not arrive before {time}, too late to help", time=time_text(plan.operation.clock, arrives))


def _is_full(plan: Plan, group: str, fire: Fire, period: int) -> bool:
    at_work = plan.outcome.fire_named[fire.name].at_work[group][period - 1]
    return at_work >= plan.operation.most_at_work(group, period, fire)


def _choice(plan: Plan, aircraft: Aircraft, tr: Translator) -> str:
    """It could work, and the plan does without it."""
    if plan.options is None:
        return tr("not in this schedule")
    if uncontained_fires(plan) or short_fronts(plan) or plan.shortfall:
        return (
            tr("would not improve the plan") if plan.proven_optimal else tr("the search found no gain in sending more")
        )
    if _dearest_line(plan, aircraft):
        return tr("not needed; less line for the hourly cost than any that is sent")
    return (
        tr("not needed, and would not make the plan cheaper") if plan.proven_optimal else tr("not needed in this plan")
    )


def _dearest_line(plan: Plan, aircraft: Aircraft) -> bool:
    """By the hourly cost and the rate. With several fires there is no one rate to compare."""
    operation = plan.operation
    if len(operation.fires) > 1 or operation.fires[0].wants_water or not plan.outcome.engaged:
        return False

    def km_for_the_money(each: Aircraft) -> float:
        line = sum(operation.line_km(each, period) for period in range(1, plan.outcome.last_period + 1))
        return line / max(operation.period_cost(each), 1e-9)

    sent = min(km_for_the_money(operation.by_name[name]) for name in plan.outcome.engaged)
    return km_for_the_money(aircraft) < 0.999 * sent
