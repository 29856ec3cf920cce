"""Runs of annealing, put together into a search."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from asf_core.model import Aircraft, FirePeriod, Incident
from asf_core.options import Options
from asf_core.solvers.heuristic.annealer import Annealer, Pace, Sketch
from asf_core.solvers.heuristic.records import CURRENT
from asf_core.solvers.heuristic.tables import Tables
from asf_core.solvers.network.problem import Problem
from asf_core.solvers.network.timetable import Timetable, from_orders, to_orders
from asf_core.solvers.search import Search


class LocalSearch:
    """Offers its plans to `search`. The same calls with the same seed give the same plans."""

    def __init__(self, problem: Problem, search: Search) -> None:
        self.problem = problem
        self.search = search
        self.tables = Tables(problem)
        self.annealer = Annealer(self.tables.blank)
        self.rng = np.random.default_rng(search.options.seed)
        self.best: Sketch | None = None
        blank = self.tables.blank
        self.empty = Sketch(blank.duties[CURRENT], blank.fires)
        self.size = int(len(blank.aircraft) * (blank.fires["closes"] - blank.fires["opens"]).sum())

    def first_plans(self) -> None:
        """A good plan at once. The plan in hand, if there is one, is repaired."""
        start = self.empty
        if plan := self.search.best:
            start = self.sketch(from_orders(self.problem, plan.schedule, plan.visits))
        self._solve(start, 20 * self.size, hot=2.0)

    def improve(
        self,
        last_periods: Sequence[int | None] | None = None,
        line_prices: Sequence[float] | None = None,
        start: Timetable | None = None,
        effort: float = 1.0,
    ) -> None:
        """One more run, from `start` or else from the best so far. `start` may lack line, or have too many at work.

        `last_periods` fixes each fire's containment period; None leaves that fire uncontained.
        """
        sketch = (self.best or self.empty) if start is None else self.sketch(start)
        fires = sketch.fires.copy()
        if last_periods is not None:
            blank = self.empty.fires
            fires["open"] = blank["open"] | [period is None for period in last_periods]
            fires["last"] = np.clip([period or 0 for period in last_periods], blank["soonest"], blank["latest"])
        if line_prices is not None:
            fires["line_price"] = line_prices
        hot = 0.3 if start is not None else float(self.rng.choice([0.5, 1, 2, 4]))
        self._solve(Sketch(sketch.duties, fires), int(100 * effort * self.size), hot, last_periods is not None)

    def run(self, until: Callable[[], bool] = lambda: False) -> None:
        """Search on until there is no more to gain, or `until` says so."""
        for _ in range(10):
            if not until() and not self.search.stopped():
                self.improve()

    def sketch(self, timetable: Timetable) -> Sketch:
        """Each fire is to be contained when its work ends."""
        fires = self.empty.fires.copy()
        for index, fire in enumerate(fires):
            if (worked := np.flatnonzero((timetable == index).any(axis=0))).size and not fire["open"]:
                fire["last"] = np.clip(worked[-1] + 1, fire["soonest"], fire["latest"])
        return Sketch(self.tables.duties(timetable), fires)

    def _solve(self, start: Sketch, steps: int, hot: float, keeps_periods: bool = False) -> None:
        pace = Pace(max(200, steps), hot=hot, sends_the_idle=True, keeps_periods=keeps_periods)
        if self.problem.wants_water.any():
            pace = replace(pace, hot=0.3, ruin_share=0.1)
        found = self._anneal(start, pace)
        ended = self.annealer.current()
        fires = ended.fires
        missed = ~fires["open"] & (
            self.tables.blank.cells["need"][np.arange(len(fires)), fires["last"]] > fires["line"]
        )
        if missed.any() and not fires["must_contain"].any():
            fires["open"] |= missed
            fires["line_price"] = 0
            found = self._anneal(ended, pace)
        if found and (found.fires["open"] & (found.fires["to_contain"] | found.fires["wants_water"])).any():
            self._anneal(found, replace(pace, hot=1, steps=pace.steps // 4, polishes=True, learning=0, leniency=1))

    def _anneal(self, start: Sketch, pace: Pace) -> Sketch | None:
        found = None
        for found in self.annealer.run(start, pace, int(self.rng.integers(2**62)), self.search.stopped):  # noqa: B007
            pass
        if found and found.beats(self.best):
            self.best = found
            self.search.offer(*to_orders(self.problem, self.tables.timetable(found.duties)))
        return found


def warm_up() -> None:
    incident = Incident((Aircraft("any", 1, 1, 0),), (FirePeriod(1, 1),))
    LocalSearch(Problem(incident), Search(incident, Options())).first_plans()
