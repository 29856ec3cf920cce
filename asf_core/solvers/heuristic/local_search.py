"""The heuristic: attempts at a better plan, several at a time, from a small pool of good plans."""

import os
import threading
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait

import numpy as np

from asf_core.model import Aircraft, FirePeriod, Incident
from asf_core.options import Options
from asf_core.plan import Plan
from asf_core.solvers.heuristic.annealer import Annealer, Sketch
from asf_core.solvers.heuristic.attempts import Attempt, carry_out, with_ties_settled
from asf_core.solvers.heuristic.proposals import Proposer
from asf_core.solvers.heuristic.tables import Tables
from asf_core.solvers.network.problem import Problem
from asf_core.solvers.network.timetable import Timetable, from_orders, to_orders
from asf_core.solvers.search import Search

HINT_EFFORT = 4  # times that of a first plan
# An attempt knows the results of all but the last few before it, so the plan does not depend on the number of cores.
AT_A_TIME = 4
POLL_SECONDS = 0.02


class LocalSearch:
    """Offers its plans to `search`. The same calls with the same seed give the same plans. Make one call at a time."""

    def __init__(self, problem: Problem, search: Search) -> None:
        self.problem = problem
        self.search = search
        self.tables = Tables(problem)
        self.proposer = Proposer(self.tables.blank, search.options.seed)
        self._spare_annealers = [Annealer(self.tables.blank)]
        self._known: Plan | None = None

    def first_plans(self) -> None:
        """A good plan at once. The plan in hand, if there is one, is repaired."""
        plan = self.search.hint or self.search.best
        effort = self.proposer.first_effort()
        if plan and (timetable := self._timetable(plan)).max() >= 0:
            if self.search.hint:
                self._try(self.proposer.guided(self._sketch(timetable), HINT_EFFORT * effort))
                if self.search.contained and self.problem.operation.demands.not_before:
                    return  # the other attempts are for finding the time, and that is given
            self._try(self.proposer.repair(self._sketch(timetable), effort))
        self._try(self.proposer.afresh(effort))

    def improve(
        self,
        last_periods: Sequence[int | None] | None = None,
        line_prices: Sequence[float] | None = None,
        start: Timetable | None = None,
        effort: float = 1.0,
    ) -> None:
        """An attempt from `start`, which may lack line or crowd a fire, or else a few of the search's own choice.

        `last_periods` gives each fire's containment period, or with None leaves it uncontained. `line_prices` are in
        money for a kilometre.
        """
        self._adopt_best_plan()
        if start is None and last_periods is None:
            for _ in range(self.proposer.attempts_in_a_turn()):
                self._try(self.proposer.next_attempt(effort))
            return
        sketch = self.proposer.empty if start is None else self._sketch(start)
        fires = sketch.fires.copy()
        if last_periods is not None:
            fires["open"] |= [period is None for period in last_periods]
            fires["last"] = np.clip([period or 0 for period in last_periods], fires["soonest"], fires["latest"])
        if line_prices is not None:
            fires["line_price"] = line_prices
        self._try(self.proposer.guided(Sketch(sketch.duties, fires), effort))

    def run(self, until: Callable[[], bool] = lambda: False) -> None:
        """Search on, on several cores, until attempts have long brought nothing, or `until` says so after one."""
        self._adopt_best_plan()
        proposer = self.proposer
        ended = threading.Event()
        running: deque[Future[Sketch | None]] = deque()
        with ThreadPoolExecutor(min(AT_A_TIME, os.cpu_count() or 1)) as threads:
            try:
                while running or (proposer.attempts_left() and not ended.is_set()):
                    while len(running) < min(AT_A_TIME, proposer.attempts_left()) and not ended.is_set():
                        running.append(threads.submit(self._carry_out, proposer.next_attempt(), ended.is_set))
                    if self.search.stopped():
                        ended.set()
                    if not wait([running[0]], POLL_SECONDS).done:
                        continue
                    if self._keep(running.popleft().result()) and (proposer.is_unbeatable() or until()):
                        return
            finally:
                ended.set()

    def settle_ties(self) -> None:
        """Among the plans that are as good as the best, prefer one that builds its line sooner and holds less."""
        plan = self.search.best
        cancelled = self.search.stopped() and self.search.seconds_left > 0
        if plan and not cancelled and (found := with_ties_settled(self._sketch_of(plan), self._spare_annealers[0])):
            orders = to_orders(self.problem, self.tables.timetable(found.duties))
            if orders[0] != plan.schedule and not self.search.replace_with_equal(*orders):
                self.search.offer_if_legal(*orders)

    def _try(self, attempt: Attempt) -> None:
        self._keep(self._carry_out(attempt, self.search.stopped))

    def _carry_out(self, attempt: Attempt, stopped: Callable[[], bool]) -> Sketch | None:
        """In any thread."""
        try:
            annealer = self._spare_annealers.pop()
        except IndexError:
            annealer = Annealer(self.tables.blank)
        found = carry_out(attempt, annealer, stopped)
        self._spare_annealers.append(annealer)
        return found

    def _keep(self, found: Sketch | None) -> bool:
        """True if it is the best so far."""
        is_best = self.proposer.hear(found)
        if found and is_best and self.search.offer(*to_orders(self.problem, self.tables.timetable(found.duties))):
            self._known = self.search.best
        return is_best

    def _adopt_best_plan(self) -> None:
        """Take a plan that another solver has found into the pool."""
        plan = self.search.best
        if plan is None or plan is self._known:
            return
        self._known = plan
        self.proposer.hear(self._spare_annealers[0].ranked(self._sketch_of(plan)))

    def _sketch_of(self, plan: Plan) -> Sketch:
        sketch = self._sketch(self._timetable(plan))
        for fire, fared in zip(sketch.fires, plan.outcome.fires, strict=True):
            fire["open"] |= not fared.contained
            fire["last"] = fared.last_period
        return sketch

    def _timetable(self, plan: Plan) -> Timetable:
        return from_orders(self.problem, plan.schedule, plan.visits)

    def _sketch(self, timetable: Timetable) -> Sketch:
        """Each fire is to be contained when its work ends."""
        fires = self.tables.blank.fires.copy()
        for index, fire in enumerate(fires):
            if (worked := np.flatnonzero((timetable == index).any(axis=0))).size and not fire["open"]:
                fire["last"] = np.clip(worked[-1] + 1, fire["soonest"], fire["latest"])
        return Sketch(self.tables.duties(timetable), fires)


def warm_up() -> None:
    incident = Incident((Aircraft("any", 1, 1, 0),), (FirePeriod(1, 1),))
    LocalSearch(Problem(incident), Search(incident, Options())).first_plans()
