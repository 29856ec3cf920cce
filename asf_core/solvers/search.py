"""The state that every solver shares with its caller: the clock, the best plan and what has been proven."""

import copy
import math
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

from asf_core.audit import Rule, check
from asf_core.errors import NoPlanError
from asf_core.i18n import Message, msg
from asf_core.model import Operation, Schedule, Visits
from asf_core.options import Options
from asf_core.plan import Ending, IllegalPlanError, Plan, rank
from asf_core.solvers.criteria import Objective, claims

# How many jobs run side by side. It is the same on every machine, so that the plan is too.
LANES = 2
# A MILP solver can take seconds to notice a stop. Its bound is worth a short wait, and no more.
GRACE_SECONDS = 0.3
_COMMON = -1


@dataclass(frozen=True)
class Progress:
    """Sent for each better plan or bound. The plan is audited, and carries the bound."""

    plan: Plan
    seconds: float


class Search:
    """Solvers offer schedules here; only one that passes the audit and beats the best so far is kept."""

    def __init__(
        self,
        incident: Operation,
        options: Options,
        on_progress: Callable[[Progress], None] | None = None,
        should_stop: Callable[[], bool] | None = None,
    ) -> None:
        self.incident = incident
        self.options = options
        self.proven_optimal = False
        self.proven_uncontainable = False
        self.notes: list[Message] = []
        self.hint: Plan | None = None
        self._on_progress = on_progress
        self._should_stop = should_stop
        self._plans: dict[int, Plan | None] = {_COMMON: None}  # the best of each lane
        self._shown: Plan | None = None  # the best of them all
        self._bounds: dict[Objective, float] = {}
        self._ending: Ending = "finished"
        self._closed = False
        self._started = time.perf_counter()
        self._lock = threading.RLock()
        self._thread = threading.local()
        self._pool = ThreadPoolExecutor(LANES)

    @property
    def best(self) -> Plan | None:
        """The best plan so far. A job that runs beside another sees only its own, and those of earlier rounds."""
        return self._plans.get(self._lane)

    @property
    def _lane(self) -> int:
        return getattr(self._thread, "lane", _COMMON)

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._started

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.options.time_limit - self.seconds)

    @property
    def contained(self) -> bool:
        return self.best is not None and self.best.contained

    def stopped(self) -> bool:
        """Whether time is up or the user has cancelled. Once true, it stays true."""
        if self._ending == "finished":
            if self._should_stop and self._should_stop():
                self._ending = "cancelled"
            elif not self.seconds_left:
                self._ending = "time_limit"
        return self._closed or self._ending != "finished"

    def side_by_side(self, jobs: Sequence[Callable[[], object]]) -> None:
        """Run up to `LANES` jobs at once. Of equal plans, the first lane's is kept."""
        self._plans |= dict.fromkeys(range(len(jobs)), self.best)
        futures = [self._pool.submit(self._in_lane, job, lane) for lane, job in enumerate(jobs)]
        try:
            while wait(futures, timeout=0.05).not_done and not self.stopped():
                for failed in (each for each in futures if each.done()):
                    failed.result()
            for finished in wait(futures, timeout=GRACE_SECONDS).done:
                finished.result()
        except BaseException:
            self._ending = "cancelled"  # which stops the other job
            raise
        with self._lock:
            for plan in (self._plans[lane] for lane in range(len(jobs))):
                if plan and self._beats(plan, self.best):
                    self._plans[_COMMON] = plan

    def _in_lane(self, job: Callable[[], object], lane: int) -> None:
        self._thread.lane = lane
        job()

    def offer(self, schedule: Schedule, visits: Visits | None = None) -> bool:
        """Keep a solver's schedule if it is the best so far. One that breaks a flight rule raises."""
        try:
            plan = self._plan(schedule, visits)
        except IllegalPlanError:
            if all(each.rule is Rule.DEMAND for each in check(self.incident, schedule, visits).violations):
                return False
            raise
        return self._keep_if_better(plan)

    def start_from(self, plan: Plan) -> None:
        """Offer a plan that was made for a similar operation. If only a demand rules it out, it is still a `hint`."""
        violations = check(self.incident, plan.schedule, plan.visits).violations
        if all(each.rule is Rule.DEMAND for each in violations):
            self.hint = plan
        if not violations:
            self.offer(plan.schedule, plan.visits)

    def offer_if_legal(self, schedule: Schedule, visits: Visits | None = None) -> bool:
        """Like `offer`, for a schedule that need not be legal."""
        try:
            plan = self._plan(schedule, visits)
        except IllegalPlanError:
            return False
        return self._keep_if_better(plan)

    def replace_with_equal(self, schedule: Schedule, visits: Visits | None = None) -> bool:
        """Swap the best plan for this one, if it is legal and ranks the same."""
        try:
            plan = self._plan(schedule, visits)
        except IllegalPlanError:
            return False
        if self.best is None or self._beats(self.best, plan):
            return False
        self._plans[self._lane] = plan
        return True

    def _plan(self, schedule: Schedule, visits: Visits | None) -> Plan:
        own_visits = {name: tuple(each) for name, each in (visits or {}).items()}
        return Plan(self.incident, schedule, options=self.options, visits=own_visits)

    def _beats(self, plan: Plan, other: Plan | None) -> bool:
        return other is None or rank(self.incident, plan.outcome) < rank(self.incident, other.outcome)

    def _keep_if_better(self, plan: Plan) -> bool:
        with self._lock:
            if self._closed or not self._beats(plan, self.best):
                return False
            self._plans[self._lane] = plan
            if self._beats(plan, self._shown):
                self._shown = plan
                self._report()
        return True

    def raise_bounds(self, bounds: dict[Objective, float]) -> None:
        """Record that no plan within an objective's limits does better than its bound."""
        with self._lock:
            risen = {each: bound for each, bound in bounds.items() if bound > self._bounds.get(each, -math.inf) + 1e-9}
            self._bounds = {each: self._bounds[each] for each in bounds if each in self._bounds} | risen
            if risen:
                self._report()

    def close(self) -> None:
        """A solver that is still winding down in another thread is heard no more."""
        with self._lock:
            self._closed = True
        self._pool.shutdown(wait=False)

    def result(self) -> Plan:
        if self.best is None:
            raise self._no_plan()
        return self._stamped(self.best, "finished" if self.proven_optimal else self._ending)

    def _no_plan(self) -> NoPlanError:
        if self.proven_optimal or (self.proven_uncontainable and self.incident.demands.needs_containment):
            return NoPlanError(msg("No plan can meet your conditions. Relax one of them."), proven=True)
        return NoPlanError(msg("No plan was found. Allow more time, use exact mode, or relax your conditions."))

    def _report(self) -> None:
        if self._on_progress and self._shown:
            self._on_progress(Progress(self._stamped(self._shown, "running"), self.seconds))

    def _stamped(self, plan: Plan, ending: Ending) -> Plan:
        """The plan with its claims. It is copied, since `replace` would audit it again."""
        fields = claims(plan, self._bounds) | {
            "proven_optimal": self.proven_optimal,
            "proven_uncontainable": self.proven_uncontainable and not plan.contained,
            "seconds": self.seconds,
            "ending": ending,
            "notes": tuple(self.notes),
        }
        if self.proven_optimal:
            fields["lower_bound"] = plan.cost.total
        stamped = copy.copy(plan)
        vars(stamped).update(fields)
        return stamped
