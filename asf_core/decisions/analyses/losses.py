"""What losing each aircraft would do."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from asf_core.decisions.budget import AT_ONCE, Budget, Solves
from asf_core.decisions.certainty import CLOSE_ENOUGH
from asf_core.decisions.registry import Analysis
from asf_core.decisions.relaxing import best_within_reach
from asf_core.decisions.stored import StoredPlan
from asf_core.errors import InputError, Problem
from asf_core.i18n import msg
from asf_core.model import Operation
from asf_core.model.outcome import evaluate
from asf_core.model.validation import unknown_aircraft
from asf_core.plan import IllegalPlanError, Plan

# Most losses are settled at once by the plan's own bound, so the others may take this many equal shares of the time.
_SHARES = 2


@dataclass(frozen=True)
class LoseAircraft:
    """The aircraft to lose, one at a time. By default, each one that still has work in the plan."""

    names: tuple[str, ...] = ()


@dataclass(frozen=True)
class Loss:
    """`missing_km` is the line missing at the planned time if the others fly as ordered; `plan` replans them.

    `plan` is None if the time ran out first.
    """

    name: str
    missing_km: float
    plan: StoredPlan | None


@dataclass(frozen=True)
class Losses:
    before: StoredPlan
    losses: tuple[Loss, ...]


def still_working(plan: Plan) -> tuple[str, ...]:
    now = plan.operation.history.after
    return tuple(name for name, visits in plan.visits.items() if visits and visits[-1].last > now)


def losses(plan: Plan, request: LoseAircraft | None = None, budget: Budget | None = None) -> Losses:
    """What losing each aircraft would do, from the start of the plan or from its last replan.

    Each search starts from the plan in hand, and takes over its bound, since a smaller fleet cannot do better.
    """
    names = tuple(dict.fromkeys(request.names)) if request and request.names else still_working(plan)
    if unknown := [name for name in names if name not in plan.operation.by_name]:
        raise InputError(Problem(unknown_aircraft(name)) for name in unknown)
    solves = Solves(plan, budget)
    solved_as = {name: next(each for each in names if _are_twins(plan.operation, name, each)) for name in names}
    distinct = list(dict.fromkeys(solved_as.values()))
    plans = _first_plans(plan, distinct, solves)
    plans = solves.polished(plans, looser=None if plan.operation.demands else plan)
    for name, twin in solved_as.items():
        if twin != name and twin in plans:
            plans[name] = _swapped(plans[twin], name, twin, _without(plan.operation, name))
    return Losses(plan, tuple(Loss(name, _missing_km(plan, name), plans.get(name)) for name in names))


def _first_plans(plan: Plan, names: list[str], solves: Solves) -> dict[str, Plan]:
    """A plan without each aircraft, for as many as there is time for."""

    def search(name: str, share: float) -> Plan | None:
        without = _without(plan.operation, name)
        start = next(_starts(plan, name, without), None)
        return best_within_reach(without, solves, share, start, gap=CLOSE_ENOUGH, looser=plan)

    plans: dict[str, Plan] = {}
    for done in range(0, len(names), AT_ONCE):
        if solves.stopped:
            break
        together = names[done : done + AT_ONCE]
        for number, name in enumerate(together, start=done):
            solves.begin(msg("Planning without {name}", name=name), number, len(names))
        share = min(1.0, _SHARES * AT_ONCE / (len(names) - done))
        found = solves.side_by_side([partial(search, name, share) for name in together])
        plans |= {name: best for name, best in zip(together, found, strict=True) if best}
    return plans


def _without(operation: Operation, name: str) -> Operation:
    """It works no more, and so can no longer be required. A chosen time is left for the solve to judge."""
    fleet = tuple(replace(each, left_out=True) if each.name == name else each for each in operation.aircraft)
    required = tuple(each for each in operation.demands.required if each != name)
    return replace(operation, aircraft=fleet, demands=replace(operation.demands, required=required))


def _are_twins(operation: Operation, one: str, other: str) -> bool:
    """Whether the two could change places in any plan."""
    history = operation.history
    if one == other:
        return True
    if replace(operation.by_name[one], name=other) != operation.by_name[other]:
        return False
    singled_out = {*operation.demands.required, *history.joined, *(call.name for call in history.call_outs)}
    has_past = history.after and any(history.schedule.get(name) for name in (one, other))
    if has_past or operation.demands or singled_out & {one, other} or any(fire.no_divert for fire in operation.fires):
        return False
    periods = (period for fire in operation.fires for period in fire.forecast)
    return all(period.share(one, edge) == period.share(other, edge) for period in periods for edge in (False, True))


def _swapped(plan: Plan, one: str, other: str, operation: Operation) -> Plan:
    """The plan with two twins in each other's place, and all that is proven of it."""
    return replace(
        plan,
        incident=operation,
        schedule={**plan.schedule, one: plan.schedule[other], other: plan.schedule[one]},
        visits={**plan.visits, one: plan.visits[other], other: plan.visits[one]},
    )


def _starts(plan: Plan, name: str, without: Operation) -> Iterator[Plan]:
    """Legal plans near the one in hand, the best first: an idle twin stands in, or else the others fly as ordered."""
    now = plan.operation.history.after
    flown = plan.schedule[name][:now]
    longest_way_home = max(without.limits_at(without.by_name[name], fire).base_transit for fire in without.fires)
    idle_twins = [each for each, duty in plan.schedule.items() if not duty and _are_twins(plan.operation, name, each)]
    for twin in idle_twins[:1]:
        with suppress(IllegalPlanError):
            yield _swapped(plan, name, twin, without)
    for way_home in range(longest_way_home + 1 if flown else 1):
        with suppress(IllegalPlanError):
            visits = without.runs_of_work({**plan.schedule, name: flown}, plan.visits)
            yield Plan(without, {**plan.schedule, name: flown + "F" * way_home}, visits=visits)


def _missing_km(plan: Plan, name: str) -> float:
    """Summed over the fires, each at the time at which the plan is done with it."""
    operation = plan.operation
    short = evaluate(operation, {**plan.schedule, name: plan.schedule[name][: operation.history.after]}, plan.visits)
    return sum(
        fire.forecast[planned.last_period - 1].perimeter_km - left.line_so_far[planned.last_period - 1]
        for fire, planned, left in zip(operation.fires, plan.outcome.fires, short.fires, strict=True)
        if fire.to_be_contained and not left.contained
    )


ANALYSIS = Analysis("losses", LoseAircraft, Losses, losses)
