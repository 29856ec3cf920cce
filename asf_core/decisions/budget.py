"""One time limit, one progress report and one cancel button for all the solves of an analysis."""

import time
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from typing import TypeVar

from asf_core.decisions.certainty import CLOSE_ENOUGH, is_close, restated, with_bound_of
from asf_core.errors import InputError, NoPlanError
from asf_core.i18n import Message, msg
from asf_core.model import Operation
from asf_core.options import Mode, Options
from asf_core.plan import Ending, Plan
from asf_core.solvers import Progress, load_solver, solve

Key = TypeVar("Key")
Found = TypeVar("Found")
Enough = Callable[[Plan], bool]

DEFAULT_SECONDS = 14.0
AT_ONCE = 2
_SHORTEST_SOLVE_SECONDS = 0.05
_REPORT_EVERY_SECONDS = 0.5
# Once every plan is close enough, this share of the time limit may still go to proofs.
_SHARE_FOR_PROOFS = 0.03
# With one fire and no more aircraft times periods than this, a proof takes no longer than coming close.
_ALWAYS_PROVEN = 100


@dataclass(frozen=True)
class Step:
    """The seconds that an analysis has spent and may spend, and what it is doing now."""

    done: float
    total: float
    message: Message


@dataclass(frozen=True)
class Attempt:
    """The end of one solve. Without a plan, `impossible` tells a proof from a search that ran out of time."""

    plan: Plan | None
    impossible: bool = False


@dataclass(frozen=True)
class Budget:
    """What one analysis may spend. When time is up or `should_stop` returns true, it returns what it has."""

    time_limit: float = DEFAULT_SECONDS
    on_progress: Callable[[Step], None] | None = None
    should_stop: Callable[[], bool] | None = None
    mode: Mode = "exact"

    def __post_init__(self) -> None:
        Options(self.mode, self.time_limit)  # refuses what is not a mode or a time limit


class Solves:
    """Runs an analysis's solves within its budget, with the solver and seed of the plan under study.

    `share` is the part of the remaining time that a solve may take. `looser` is a plan for the same day with fewer
    restrictions, whose bound therefore holds for this solve too.
    """

    def __init__(self, plan: Plan, budget: Budget | None) -> None:
        self._budget = budget or Budget()
        # The paper's methods know nothing of a past or of conditions.
        self._options = replace(plan.options or Options(), mode=self._budget.mode, published=False)
        load_solver(self._options)
        self._started = time.perf_counter()
        self._ends = self._started + self._budget.time_limit
        self._doing: Message | None = None
        self._best: Plan | None = None
        self._reported = 0.0
        self._abandoned = False

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._ends - time.perf_counter())

    @property
    def cancelled(self) -> bool:
        return self._abandoned or bool(self._budget.should_stop and self._budget.should_stop())

    @property
    def stopped(self) -> bool:
        return self.cancelled or not self.seconds_left

    def begin(self, doing: Message, done: int = 0, total: int = 1) -> None:
        """Name the next step, which comes after `done` of `total` like it."""
        counted = msg("{doing} ({number} of {total})", doing=doing, number=done + 1, total=total)
        self._doing = counted if total > 1 else doing
        self._best = None
        self._report()

    def best(
        self,
        incident: Operation,
        share: float = 1.0,
        start_from: Plan | None = None,
        *,
        gap: float = 0.0,
        looser: Plan | None = None,
    ) -> Attempt:
        """The best plan that can be found, or with a `gap` the first that is shown to be that close to the best."""
        if len(incident.fires) == 1 and len(incident.aircraft) * incident.periods <= _ALWAYS_PROVEN:
            gap = 0.0
        return self._attempt(incident, share, start_from, gap, looser, lambda plan: is_close(plan, gap))

    def first(self, incident: Operation, share: float, enough: Enough, start_from: Plan | None = None) -> Attempt:
        """Stops at the first plan that is enough. If there is none, it ends as `best` does."""
        return self._attempt(incident, share, start_from, 0.0, None, enough)

    def any_containing(self, incident: Operation, share: float, start_from: Plan | None = None) -> Attempt:
        """Stops at the first plan that contains every fire, or at the proof that none does."""
        attempt = self.first(with_containment_demanded(incident), share, lambda plan: True, start_from)
        return Attempt(without_the_demand(attempt.plan, incident)) if attempt.plan else attempt

    def side_by_side(self, searches: Sequence[Callable[[], Found]]) -> list[Found]:
        """Run up to `AT_ONCE` searches at the same time. Much of a short search keeps only one core busy."""
        with ThreadPoolExecutor(AT_ONCE) as threads:
            running = [threads.submit(each) for each in searches]
            try:
                return [each.result() for each in running]
            except BaseException:
                self._abandoned = True  # which stops the others
                raise

    def polished(self, plans: Mapping[Key, Plan], looser: Plan | None = None) -> dict[Key, Plan]:
        """Spend the time left on the plans that are not yet close to the best, and then a little on proofs."""
        plans = self._improved(plans, CLOSE_ENOUGH, looser)
        self._ends = min(self._ends, time.perf_counter() + _SHARE_FOR_PROOFS * self._budget.time_limit)
        return self._improved(plans, 0.0, looser)

    def _improved(self, plans: Mapping[Key, Plan], gap: float, looser: Plan | None) -> dict[Key, Plan]:
        improved = dict(plans)
        rough = [key for key, plan in plans.items() if not is_close(plan, gap)]
        for done, key in enumerate(rough):
            if self.stopped:
                break
            old = plans[key]
            share = 1 / (len(rough) - done)
            if self.seconds_left * share <= old.seconds:
                continue  # its bound is worked out afresh, so a shorter search would get no further
            self.begin(msg("Looking for cheaper plans, and for proofs"), done, len(rough))
            if new := self.best(old.incident, share, old, gap=gap, looser=looser).plan:
                improved[key] = replace(with_bound_of(old, new), notes=tuple(dict.fromkeys((*old.notes, *new.notes))))
        return improved

    def _attempt(
        self,
        incident: Operation,
        share: float,
        start_from: Plan | None,
        gap: float,
        looser: Plan | None,
        enough: Enough,
    ) -> Attempt:
        satisfied = False

        def keep(progress: Progress) -> None:
            nonlocal satisfied
            best = self._best = with_bound_of(looser, progress.plan)
            satisfied = enough(best)

        def should_stop() -> bool:
            if time.perf_counter() - self._reported > _REPORT_EVERY_SECONDS:
                self._report()
            return satisfied or self.cancelled

        self._best = None
        options = replace(self._options, time_limit=max(_SHORTEST_SOLVE_SECONDS, self.seconds_left * share), gap=gap)
        try:
            plan = solve(incident, options, start_from=start_from, on_progress=keep, should_stop=should_stop)
        except NoPlanError as error:
            return Attempt(None, error.proven)
        except InputError:
            if options.solver == Options().solver:
                raise
            # The plan was made with a solver that is not installed here.
            self._options = replace(self._options, solver=Options().solver)
            return self._attempt(incident, share, start_from, gap, looser, enough)
        ending: Ending = "finished" if satisfied else plan.ending
        # A plan that is opened as a run passes its options on, so it gets the planner's and not this solve's share.
        usual = replace(plan.options or options, time_limit=self._options.time_limit, gap=self._options.gap)
        return Attempt(restated(with_bound_of(looser, plan), options=usual, ending=ending))

    def _report(self) -> None:
        self._reported = time.perf_counter()
        message = self._doing
        best = self._best
        if not message or not self._budget.on_progress:
            return
        if best and best.contained:
            cost = float(round(best.cost.total))
            currency = best.incident.setting.currency
            message = msg("{doing}. Best so far: {cost} {currency}", doing=message, cost=cost, currency=currency)
        limit = self._budget.time_limit
        self._budget.on_progress(Step(min(limit, self._reported - self._started), limit, message))


def with_containment_demanded(incident: Operation) -> Operation:
    """A search for it ends as soon as containment is ruled out, and spends nothing on the best effort."""
    return replace(incident, demands=replace(incident.demands, deadline=incident.demands.deadline or incident.periods))


def without_the_demand(plan: Plan, incident: Operation) -> Plan:
    """The same plan for the operation as it was. Containment is the first aim, so with one priority its proof holds."""
    if len(incident.priorities) == 1:
        return replace(plan, incident=incident)
    return replace(plan, incident=incident, proven_optimal=False, proven_least_shortfall=False)


def no_plan_in_time() -> NoPlanError:
    return NoPlanError(msg("The search ended before it found a plan. Run it again with more time."))
