"""The heuristic: attempts at a better plan, from a small pool of good plans."""

from collections.abc import Sequence

import numpy as np

from asf_core.model import Aircraft, FirePeriod, Incident
from asf_core.options import Options
from asf_core.plan import Plan
from asf_core.solvers.heuristic.annealer import Annealer, Sketch
from asf_core.solvers.heuristic.attempts import Attempt, carry_out
from asf_core.solvers.heuristic.proposals import TUNE, Proposer
from asf_core.solvers.heuristic.tables import Tables
from asf_core.solvers.network.problem import Problem
from asf_core.solvers.network.timetable import Timetable, from_orders, to_orders
from asf_core.solvers.search import Search

FIRST_EFFORT = 0.1
POOL_SIZE = 6
# One step of the search, in the units of `Annealer.work`. It is shorter on a small day.
STEP_WORK = 300_000
WORK_PER_CELL = 20


class LocalSearch:
    """Offers its plans to `search`. The same calls with the same seed give the same plans."""

    def __init__(self, problem: Problem, search: Search, lane: int = 0) -> None:
        self.problem = problem
        self.search = search
        self.tables = Tables(problem)
        self.proposer = Proposer(self.tables.blank, [search.options.seed, lane])
        self.pool: list[Sketch] = []  # the best first
        self.annealer = Annealer(self.tables.blank)
        fires = self.tables.blank.fires[self.proposer.burning]
        self._cells = max(1, self.proposer.size * int((fires["closes"] - fires["opens"]).sum()))
        self._known: Plan | None = None
        self._attempts = 0
        self._improved_at = 0
        self.log: list = []

    def first_plans(self) -> None:
        """A good plan at once. The plan in hand, if there is one, is repaired."""
        proposer = self.proposer
        plan = self.search.best
        if plan and (timetable := from_orders(self.problem, plan.schedule, plan.visits)).max() >= 0:
            start = self._sketch(timetable)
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
            self._go_on(effort)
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

    @property
    def exhausted(self) -> bool:
        """Attempts have long brought nothing, or else nothing is lacking and nothing is spent."""
        if self.pool and not any(self.pool[0].rank or ()):
            return True
        return self._attempts >= self._improved_at + max(self._patience(), self._improved_at)

    def run(self) -> None:
        while not self.exhausted and not self.search.stopped():
            self.improve()

    def _go_on(self, effort: float) -> None:
        """Attempts of its own choice, until they come to about one step's work."""
        self._adopt_best_plan()
        until = self.annealer.work + min(STEP_WORK, WORK_PER_CELL * self._cells) * effort
        while self.annealer.work < until and not self.search.stopped():
            self._try(self._next_attempt(effort * TUNE.get("effort", 1)))
            self._attempts += 1

    def _adopt_best_plan(self) -> None:
        """Take in a plan that another solver found."""
        plan = self.search.best
        if plan and plan is not self._known:
            self._known = plan
            start = self._sketch(from_orders(self.problem, plan.schedule, plan.visits), plan)
            if self.pool:
                start.fires["line_price"] = self.pool[0].fires["line_price"]
            self._keep(self.annealer.ranked(start), None)

    def _patience(self) -> int:
        """The attempts that may bring nothing before the search ends. One plain fire needs few."""
        fires = self.tables.blank.fires[self.proposer.burning]
        cells = self._cells
        if len(fires) == 1 and not fires["wants_water"].any():
            return min(6, 1 + cells // 30)
        return 1 + cells // 20 + cells**2 // 10_000

    def _next_attempt(self, effort: float) -> Attempt:
        rng = self.proposer.rng
        if rng.random() < TUNE.get("fresh", 0.05) + 0.6 * (1 - len(self.pool) / POOL_SIZE) or not self.pool:
            return self.proposer.afresh(effort)
        return self.proposer.from_plan(self.pool[(rng.geometric(TUNE.get("greed", 0.4)) - 1) % len(self.pool)], effort)

    def _try(self, attempt: Attempt) -> None:
        self._keep(carry_out(attempt, self.annealer, self.search.stopped), attempt)

    def _keep(self, found: Sketch | None, attempt: Attempt | None) -> bool:
        """Put a plan in the pool, in place of worse ones that are much like it. True if it is the best so far."""
        if found is None:
            return False
        is_best = found.beats(self.pool[0] if self.pool else None)
        if is_best:
            self._improved_at = self._attempts
        if is_best and attempt and self.search.offer(*to_orders(self.problem, self.tables.timetable(found.duties))):
            self._known = self.search.best
        alike = [each for each in self.pool if _are_alike(each, found)]
        kept = not any(each.beats(found) for each in alike)
        if kept:
            others = [each for each in self.pool if not _are_alike(each, found)]
            self.pool = sorted([found, *others], key=lambda each: each.rank or ())[:POOL_SIZE]
        self.log.append(
            (
                attempt and attempt.name,
                is_best,
                kept and any(each is found for each in self.pool) and not any(e.rank == found.rank for e in alike),
                self.search.seconds,
                found.rank,
                found.fires["last"],
            )
        )
        return is_best

    def _sketch(self, timetable: Timetable, plan: Plan | None = None) -> Sketch:
        """Each fire is to be contained when its work ends, unless the `plan` for the timetable leaves it burning."""
        fires = self.tables.blank.fires.copy()
        for index, fire in enumerate(fires):
            if (worked := np.flatnonzero((timetable == index).any(axis=0))).size and not fire["open"]:
                fire["last"] = np.clip(worked[-1] + 1, fire["soonest"], fire["latest"])
        if plan:
            fires["open"] |= [not each.contained for each in plan.outcome.fires]
        return Sketch(self.tables.duties(timetable), fires)


def _are_alike(plan: Sketch, other: Sketch) -> bool:
    """They contain the same fires at about the same times."""
    last, other_last = plan.fires["last"], other.fires["last"]
    near = np.abs(last - other_last) <= TUNE.get("near", 0.2) * np.maximum(last, other_last)
    return bool(near.all() and (plan.fires["open"] == other.fires["open"]).all())


def warm_up() -> None:
    incident = Incident((Aircraft("any", 1, 1, 0),), (FirePeriod(1, 1),))
    LocalSearch(Problem(incident), Search(incident, Options())).first_plans()
