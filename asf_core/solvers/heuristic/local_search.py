"""The heuristic: attempts at a better plan, several at a time, from a small pool of good plans."""

import os
import threading
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait

import numpy as np

from asf_core.model import Aircraft, FirePeriod, Incident
from asf_core.options import Options
from asf_core.solvers.heuristic.annealer import Annealer, Sketch
from asf_core.solvers.heuristic.attempts import Attempt, carry_out
from asf_core.solvers.heuristic.proposals import TUNE, Proposer
from asf_core.solvers.heuristic.tables import Tables
from asf_core.solvers.network.problem import Problem
from asf_core.solvers.network.timetable import Timetable, from_orders, to_orders
from asf_core.solvers.search import Search

FIRST_EFFORT = 0.1
POOL_SIZE = 6
# An attempt knows the results of all but the last few before it, so the plan does not depend on the number of threads.
AT_A_TIME = 3
POLL_SECONDS = 0.02


class LocalSearch:
    """Offers its plans to `search`. The same calls with the same seed give the same plans."""

    def __init__(self, problem: Problem, search: Search) -> None:
        self.problem = problem
        self.search = search
        self.tables = Tables(problem)
        self.proposer = Proposer(self.tables.blank, search.options.seed)
        self.pool: list[Sketch] = []  # the best first
        self._threads = threading.local()
        self.log: list = []

    def first_plans(self) -> None:
        """A good plan at once. The plan in hand, if there is one, is repaired."""
        proposer = self.proposer
        if plan := self.search.best:
            start = self._sketch(from_orders(self.problem, plan.schedule, plan.visits))
            self._try(proposer.attempt("repair", start, FIRST_EFFORT, len(proposer.containable), hot=0.4, leniency=0.1))
        self._try(proposer.afresh(FIRST_EFFORT))

    def improve(
        self,
        last_periods: Sequence[int | None] | None = None,
        line_prices: Sequence[float] | None = None,
        start: Timetable | None = None,
        effort: float = 1.0,
    ) -> None:
        """One more attempt, from `start` or else from the best so far. `start` may lack line, or crowd a fire.

        `last_periods` fixes each fire's containment period, or with None leaves it uncontained. `line_prices` are in
        money for a kilometre.
        """
        if last_periods is None and start is None:
            self._try(self._next_attempt(effort))
            return
        sketch = self._sketch(start) if start is not None else (self.pool[0] if self.pool else self.proposer.empty)
        fires = sketch.fires.copy()
        if last_periods is not None:
            blank = self.tables.blank.fires
            fires["open"] = blank["open"] | [period is None for period in last_periods]
            fires["last"] = np.clip([period or 0 for period in last_periods], blank["soonest"], blank["latest"])
        if line_prices is not None:
            fires["line_price"] = line_prices
        hot = self.proposer.usual.hot / (2 if start is None else 5)
        guided = Sketch(sketch.duties, fires)
        self._try(self.proposer.attempt("guided", guided, effort, hot=hot, keeps_periods=last_periods is not None))

    def run(self, until: Callable[[], bool] = lambda: False, threads: int | None = None) -> None:
        """Search on until attempts have long brought nothing, or `until` says so, or the search is stopped."""
        ended = threading.Event()
        running: deque[tuple[Attempt, Future[Sketch | None]]] = deque()
        done = improved_at = 0
        patience = self._patience()
        with ThreadPoolExecutor(threads or min(AT_A_TIME, os.cpu_count() or 1)) as executor:
            try:
                while True:
                    if until() or self.search.stopped() or self._cannot_be_beaten():
                        ended.set()
                    while not ended.is_set() and len(running) < AT_A_TIME and done + len(running) < max(patience + improved_at, 2 * improved_at):
                        attempt = self._next_attempt(TUNE.get("effort", 1) * (1 + TUNE.get("growth", 0) * done))
                        running.append((attempt, executor.submit(self._carry_out, attempt, ended.is_set)))
                    if not running:
                        return
                    if wait([running[0][1]], POLL_SECONDS).done:
                        attempt, future = running.popleft()
                        done += 1
                        if self._keep(future.result(), attempt):
                            improved_at = done
            finally:
                ended.set()

    def _patience(self) -> int:
        """The attempts that may bring nothing before the search ends. One plain fire needs few."""
        fires = self.tables.blank.fires[self.proposer.burning]
        cells = self.proposer.size * int((fires["closes"] - fires["opens"]).sum())
        if len(fires) == 1 and not fires["wants_water"].any():
            return min(6, 1 + cells // 30)
        return 1 + cells // 20 + cells**2 // 10_000

    def _cannot_be_beaten(self) -> bool:
        """Nothing is lacking, and nothing is spent."""
        return bool(self.pool) and not any(self.pool[0].rank or ())

    def _next_attempt(self, effort: float) -> Attempt:
        rng = self.proposer.rng
        if rng.random() < TUNE.get("fresh", 0.05) + 0.6 * (1 - len(self.pool) / POOL_SIZE) or not self.pool:
            return self.proposer.afresh(effort)
        return self.proposer.from_plan(self.pool[(rng.geometric(TUNE.get("greed", 0.4)) - 1) % len(self.pool)], effort)

    def _try(self, attempt: Attempt) -> None:
        self._keep(self._carry_out(attempt, self.search.stopped), attempt)

    def _carry_out(self, attempt: Attempt, stopped: Callable[[], bool]) -> Sketch | None:
        if not hasattr(self._threads, "annealer"):
            self._threads.annealer = Annealer(self.tables.blank)
        return carry_out(attempt, self._threads.annealer, stopped)

    def _keep(self, found: Sketch | None, attempt: Attempt) -> bool:
        """Put a plan in the pool, in place of worse ones that are much like it. True if it is the best so far."""
        if found is None:
            return False
        is_best = found.beats(self.pool[0] if self.pool else None)
        if is_best:
            self.search.offer(*to_orders(self.problem, self.tables.timetable(found.duties)))
        alike = [each for each in self.pool if _are_alike(each, found)]
        kept = not any(each.beats(found) for each in alike)
        if kept:
            others = [each for each in self.pool if not _are_alike(each, found)]
            self.pool = sorted([found, *others], key=lambda each: each.rank or ())[:POOL_SIZE]
        self.log.append((attempt.name, is_best, kept and any(each is found for each in self.pool) and not any(e.rank == found.rank for e in alike), self.search.seconds, found.rank, found.fires["last"]))
        return is_best

    def _sketch(self, timetable: Timetable) -> Sketch:
        """Each fire is to be contained when its work ends."""
        fires = self.tables.blank.fires.copy()
        for index, fire in enumerate(fires):
            if (worked := np.flatnonzero((timetable == index).any(axis=0))).size and not fire["open"]:
                fire["last"] = np.clip(worked[-1] + 1, fire["soonest"], fire["latest"])
        return Sketch(self.tables.duties(timetable), fires)


def _are_alike(plan: Sketch, other: Sketch) -> bool:
    """They contain the same fires at about the same times."""
    last, other_last = plan.fires["last"], other.fires["last"]
    near = np.abs(last - other_last) <= TUNE.get("near", 0.2) * np.maximum(last, other_last)
    return bool(near.all() and (plan.fires["open"] == other.fires["open"]).all())


def warm_up() -> None:
    incident = Incident((Aircraft("any", 1, 1, 0),), (FirePeriod(1, 1),))
    LocalSearch(Problem(incident), Search(incident, Options())).first_plans()
