"""The state that every solver shares with its caller: the clock, the best plan and what has been proven."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from asf_core.audit import Rule, check
from asf_core.errors import NoPlanError
from asf_core.i18n import Message, msg
from asf_core.model import Operation, Schedule, Visits
from asf_core.options import Options
from asf_core.plan import Ending, IllegalPlanError, Plan, rank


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
        self.incident, self.options = incident, options
        self.best: Plan | None = None
        self.lower_bound: float | None = None
        self.proven_optimal = False
        self.proven_uncontainable = False
        self.proven_least_shortfall = False
        self.notes: list[Message] = []
        self._on_progress, self._should_stop = on_progress, should_stop
        self._ending: Ending = "finished"
        self._closed = False
        self._started = time.perf_counter()
        self._lock = threading.RLock()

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
        return self._ending != "finished"

    @contextmanager
    def cancelled_on_error(self) -> Iterator[None]:
        """Stops solvers in other threads when this one fails or is interrupted."""
        try:
            yield
        except BaseException:
            self._ending = "cancelled"
            raise

    def offer(self, schedule: Schedule, visits: Visits | None = None) -> bool:
        """Keep a solver's schedule if it is the best so far. One that breaks a flight rule raises."""
        try:
            plan = self._plan(schedule, visits)
        except IllegalPlanError:
            if all(each.rule is Rule.DEMAND for each in check(self.incident, schedule, visits).violations):
                return False
            raise
        return self._keep_if_better(plan)

    def offer_if_legal(self, schedule: Schedule, visits: Visits | None = None) -> bool:
        """Like `offer`, for a schedule that need not be legal."""
        try:
            return self._keep_if_better(self._plan(schedule, visits))
        except IllegalPlanError:
            return False

    def _plan(self, schedule: Schedule, visits: Visits | None) -> Plan:
        own_visits = {name: tuple(each) for name, each in (visits or {}).items()}
        return Plan(self.incident, schedule, options=self.options, visits=own_visits)

    def _keep_if_better(self, plan: Plan) -> bool:
        with self._lock:
            new, old = rank(self.incident, plan.outcome), self.best and rank(self.incident, self.best.outcome)
            if self._closed or (old and new >= old):
                return False
            if old and new[:-1] != old[:-1]:
                self.lower_bound = None  # it held for plans like the old one
            self.best = plan
            self._report()
        return True

    def replace_with_equal(self, schedule: Schedule, visits: Visits | None = None) -> bool:
        """Swap the best plan for this one, if it is legal and ranks the same."""
        try:
            plan = self._plan(schedule, visits)
        except IllegalPlanError:
            return False
        if self.best is None or rank(self.incident, plan.outcome) != rank(self.incident, self.best.outcome):
            return False
        self.best = plan
        return True

    def raise_bound(self, cost: float) -> None:
        """Record that no plan as good as the best in the higher priorities costs less than this."""
        with self._lock:
            if self.best and (self.lower_bound is None or cost > self.lower_bound + 1e-9):
                self.lower_bound = cost
                self._report()

    def result(self) -> Plan:
        """Ends the search. A solver that is still winding down in another thread is heard no more."""
        with self._lock:
            self._closed = True
        if self.best is None:
            raise self._no_plan()
        return self._stamped(self.best, "finished" if self.proven_optimal else self._ending)

    def _no_plan(self) -> NoPlanError:
        if self.proven_optimal or (self.proven_uncontainable and self.incident.demands.needs_containment):
            return NoPlanError(msg("No plan can meet your conditions. Relax one of them."), proven=True)
        return NoPlanError(msg("No plan was found. Allow more time, use exact mode, or relax your conditions."))

    def _report(self) -> None:
        if self._on_progress and self.best:
            self._on_progress(Progress(self._stamped(self.best, "running"), self.seconds))

    def _stamped(self, plan: Plan, ending: Ending) -> Plan:
        bound = plan.cost.total if self.proven_optimal else self.lower_bound
        return replace(
            plan,
            proven_optimal=self.proven_optimal,
            proven_uncontainable=self.proven_uncontainable and not plan.contained,
            proven_least_shortfall=self.proven_least_shortfall,
            lower_bound=None if bound is None else min(bound, plan.cost.total),
            seconds=self.seconds,
            ending=ending,
            notes=tuple(self.notes),
        )
