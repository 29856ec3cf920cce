"""The outlook: what a replan could still do if the fires grow otherwise than forecast."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from asf_core.decisions.budget import Attempt, Budget, Solves, with_containment_demanded, without_the_demand
from asf_core.decisions.certainty import CLOSE_ENOUGH
from asf_core.decisions.changes import changed_incident
from asf_core.decisions.registry import Analysis
from asf_core.decisions.scenarios import (
    USUAL_SCENARIOS,
    Scenario,
    changes_under,
    fires_under,
    growing_fires,
    outcome_as_ordered,
    require_fitting,
)
from asf_core.decisions.stored import StoredPlan
from asf_core.errors import InputError
from asf_core.i18n import msg
from asf_core.model import Operation, Outcome
from asf_core.model.periods import round_up
from asf_core.plan import Plan

USUALLY_KNOWN_AFTER_MIN = 60
NOTHING_GROWS = msg("The outlook is about fires that are still to be contained, and this day has none.")

_SHARE_FOR_REPLANS = 0.6
_SHARE_FOR_ONE_TIME = 0.15


@dataclass(frozen=True)
class LookAhead:
    """Asks for the outlook. `known_after` is the period by whose end the planner expects to know how the fire grows.

    `withheld` are aircraft that no replan may count on, such as those that have gone to another incident.
    """

    scenarios: tuple[Scenario, ...] = USUAL_SCENARIOS
    known_after: int | None = None
    withheld: tuple[str, ...] = ()


@dataclass(frozen=True)
class Latest:
    """A replan after period `after` contains the fire, as `plan` shows. `proven` says that one a period later does not.

    Without a plan, none was found even for a replan now, and `proven` says that there is none.
    """

    after: int
    plan: StoredPlan | None
    proven: bool


@dataclass(frozen=True)
class Case:
    """One scenario. `holds` says that the orders contain the fire as they are.

    `plan` is the replan at the time when the growth is known, if that contains the fire; `impossible` is the proof
    that it does not. `latest` is given where the orders do not hold.
    """

    scenario: Scenario
    holds: bool
    plan: StoredPlan | None
    impossible: bool = False
    latest: Latest | None = None


@dataclass(frozen=True)
class Outlook:
    """With several fires, "contains the fire" means as many as `before` contains, or all if that contains none."""

    before: StoredPlan
    known_after: int
    cases: tuple[Case, ...]
    withheld: tuple[str, ...] = ()


def outlook(plan: Plan, request: LookAhead | None = None, budget: Budget | None = None) -> Outlook:
    """For each scenario, keep the orders until the growth is known, and replan from there."""
    request = request or LookAhead()
    require_answerable(request, plan.operation)
    known_after = usually_known_after(plan) if request.known_after is None else request.known_after
    replans = _Replans(plan, request.withheld, Solves(plan, budget))
    scenarios = request.scenarios
    cases = []
    for done, scenario in enumerate(scenarios):
        replans.solves.begin(msg("Replanning for another growth"), done, len(scenarios))
        cases.append(_case(replans, scenario, known_after, _SHARE_FOR_REPLANS / (len(scenarios) - done)))
    for index, case in enumerate(cases):
        if not case.holds:
            replans.solves.begin(msg("Finding the latest time to replan"), index, len(cases))
            cases[index] = replace(case, latest=_latest(replans, case, known_after))
    return Outlook(plan, known_after, tuple(cases), request.withheld)


def require_answerable(request: LookAhead, operation: Operation) -> None:
    """Raises `InputError` for a request that does not fit the day."""
    if not growing_fires(operation):
        raise InputError(NOTHING_GROWS)
    require_fitting(request.scenarios, operation)
    if request.known_after is not None and not operation.history.after <= request.known_after <= operation.periods:
        fault = msg(
            "The time at which the growth is known must be from period {first} to {last}.",
            first=operation.history.after,
            last=operation.periods,
        )
        raise InputError(fault)


def usually_known_after(plan: Plan) -> int:
    """An hour on, or halfway to the first containment if that is sooner."""
    operation = plan.operation
    now = operation.history.after
    ends = min(plan.outcome.fire_named[fire.name].last_period for fire in growing_fires(operation))
    return now + min(round_up(USUALLY_KNOWN_AFTER_MIN, operation.regulation.period_min), max(0, ends - now) // 2)


def operation_under(plan: Plan, scenario: Scenario, after: int, withheld: tuple[str, ...] = ()) -> Operation:
    """The day in that scenario, with the orders kept until then. A time that the planner had set no longer binds."""
    operation = changed_incident(plan, replace(changes_under(plan, scenario, after), grounded=withheld))
    if not operation.demands.needs_containment:
        return operation
    return replace(operation, demands=replace(operation.demands, not_before=None, deadline=None))


@dataclass(frozen=True)
class _Replans:
    """Replans of one plan. An attempt has a plan only if that contains enough."""

    plan: Plan
    withheld: tuple[str, ...]
    solves: Solves

    def first_found(self, scenario: Scenario, after: int, start_from: Plan | None = None) -> Attempt:
        def search(operation: Operation) -> Attempt:
            return self.solves.first(operation, _SHARE_FOR_ONE_TIME, self._is_enough, start_from)

        return self._attempt(scenario, after, search)

    def cheapest(self, scenario: Scenario, after: int, share: float, start_from: Plan | None = None) -> Attempt:
        def search(operation: Operation) -> Attempt:
            return self.solves.best(operation, share, start_from, gap=CLOSE_ENOUGH)

        return self._attempt(scenario, after, search)

    def _attempt(self, scenario: Scenario, after: int, search: Callable[[Operation], Attempt]) -> Attempt:
        if self.solves.stopped:
            return Attempt(None)
        operation = operation_under(self.plan, scenario, after, self.withheld)
        needs_all = _fires_to_contain(self.plan) == _perimeter_fires(operation)
        # With priorities, the best replan may give up a fire that some other plan would contain.
        demanded = needs_all and len(operation.priorities) == 1
        attempt = search(with_containment_demanded(operation) if demanded else operation)
        if (found := attempt.plan) is None:
            return attempt
        if self._is_enough(found):
            return Attempt(without_the_demand(found, operation) if demanded else found)
        return Attempt(None, found.proven_optimal or (needs_all and found.proven_uncontainable))

    def _is_enough(self, found: Plan) -> bool:
        return _contains_enough(self.plan, found.outcome)


def _case(replans: _Replans, scenario: Scenario, known_after: int, share: float) -> Case:
    plan = replans.plan
    holds = _contains_enough(plan, outcome_as_ordered(plan, scenario))
    if holds and not fires_under(plan.operation, scenario):
        return Case(scenario, holds, plan)  # the forecast was right, so nobody replans
    attempt = replans.cheapest(scenario, known_after, share)
    return Case(scenario, holds, attempt.plan, attempt.impossible)


def _latest(replans: _Replans, case: Case, known_after: int) -> Latest:
    """Bisect between a time that works and one that does not. At the end of the forecast only the orders are left."""
    operation = replans.plan.operation
    now = operation.history.after
    if case.plan:
        works = Latest(known_after, case.plan, proven=True)
        fails = operation.periods
    else:
        at_once = replans.first_found(case.scenario, now) if now < known_after else Attempt(None, case.impossible)
        if at_once.plan is None:
            return Latest(now, None, at_once.impossible)
        works = Latest(now, at_once.plan, case.impossible)
        fails = known_after
    while fails - works.after > 1 and not replans.solves.stopped:
        after = (works.after + fails) // 2
        attempt = replans.first_found(case.scenario, after, works.plan)
        if attempt.plan:
            works = replace(works, after=after, plan=attempt.plan)
        else:
            works = replace(works, proven=attempt.impossible)
            fails = after
    # Without a replan at the usual time, this plan is the one to show, so it should not be just any.
    cheaper = None if case.plan else replans.cheapest(case.scenario, works.after, _SHARE_FOR_ONE_TIME, works.plan).plan
    return Latest(works.after, cheaper or works.plan, works.proven and fails - works.after == 1)


def _contains_enough(plan: Plan, outcome: Outcome) -> bool:
    return sum(fire.contained for fire in outcome.fires) >= _fires_to_contain(plan)


def _fires_to_contain(plan: Plan) -> int:
    contained = sum(fire.contained for fire in plan.outcome.fires)
    return contained if contained > len(plan.operation.history.contained) else _perimeter_fires(plan.operation)


def _perimeter_fires(operation: Operation) -> int:
    """Those that are out already or are to be contained."""
    return sum(fire.to_be_contained or fire.name in operation.history.contained for fire in operation.fires)


ANALYSIS = Analysis("outlook", LookAhead, Outlook, outlook)
