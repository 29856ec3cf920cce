"""One aim over all its last periods. Their bounds are tightened only as far as is needed to find the lowest."""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from asf_core.solvers.bounds.estimates import Estimates
from asf_core.solvers.bounds.goal import Aim, Goal
from asf_core.solvers.bounds.prices import Prices
from asf_core.solvers.bounds.relaxation import Relaxation
from asf_core.solvers.network.fleet import Fleet
from asf_core.solvers.network.graph import Graph, build_graph
from asf_core.solvers.network.sorties import NetworkTooLargeError
from asf_core.solvers.search import Search

MAX_SORTIES = 1_000_000
THINNED_SORTIES = 50_000


class Workspace:
    """What the stages of one search share."""

    def __init__(self, search: Search) -> None:
        self.search = search
        self.fleet = Fleet(search.incident)
        self.estimates = Estimates(self.fleet)
        self._graphs: dict[int, tuple[Graph, int]] = {}
        self._stages: dict[Aim, Stage] = {}

    def stage(self, aim: Aim) -> "Stage":
        if aim not in self._stages:
            periods = self.fleet.containment_periods() if aim.line is None else [self.fleet.periods]
            self._stages[aim] = Stage(self, aim, periods)
        return self._stages[aim]

    def graph(self, period: int) -> tuple[Graph, int] | None:
        """A graph that reaches the period, and its stride: 1 if it holds every duty. None if stopped first."""
        step = 2 ** max(2, period.bit_length() - 4)
        horizon = min(self.fleet.periods, period + -period % step)
        stride = max([self.stride(period), *(stride for built, (_, stride) in self._graphs.items() if built < horizon)])
        while horizon not in self._graphs:
            if self.search.stopped():
                return None
            try:
                self._graphs[horizon] = build_graph(self.fleet, horizon, stride, self.search.stopped), stride
            except NetworkTooLargeError:
                stride *= 2
        return self._graphs[horizon]

    def stride(self, period: int) -> int:
        """Above 1 if there are too many duties up to that period to hold them all."""
        sorties = self.fleet.sorties_until(period)
        return 1 if sorties <= MAX_SORTIES else 2 ** math.ceil(math.log(sorties / THINNED_SORTIES, 4))


@dataclass(eq=False)
class Candidate:
    """A last period. `bound` is proven; `promise` orders the search, and may come from a thinned graph."""

    period: int
    bound: float
    promise: float
    goal: Goal | None = None
    guess: Prices | None = None
    relaxation: Relaxation | None = None
    complete: bool = True

    @property
    def ready(self) -> bool:
        return self.relaxation is not None and self.relaxation.converged

    def raise_bound(self, bound: float) -> None:
        self.promise = max(self.promise, bound)
        if self.complete:
            self.bound = self.promise


class Stage:
    def __init__(self, workspace: Workspace, aim: Aim, periods: Iterable[int]) -> None:
        self.workspace, self.search, self.aim = workspace, workspace.search, aim
        self.candidates = []
        for period in periods:
            bound = workspace.estimates.quick_bound(aim, period)
            self.candidates.append(Candidate(period, bound, bound))

    @property
    def best(self) -> float:
        """The value of the best plan so far; infinite if it does not meet this aim."""
        return self.aim.value(self.search.best.outcome) if self.search.best else math.inf

    @property
    def cutoff(self) -> float:
        return self.best - self.aim.tolerance

    @property
    def bound(self) -> float:
        return min([self.best, *(candidate.bound for candidate in self.candidates)])

    @property
    def proven(self) -> bool:
        """No plan is better than the best so far; or, if there is none, no plan meets this aim."""
        return self.bound >= self.best - self.aim.tolerance * (1.9 if self.aim.cost_weight else 1)

    def report_bound(self) -> None:
        """Pass the bound on as a cost, if this aim ranks plans as the planner does."""
        plan, price = self.search.best, self.search.incident.regulation.shortfall_price
        if not plan or not plan.contained or self.aim.line is not None or self.aim.cost_weight != 1:
            return
        if self.aim.shortfall_weight == (price or 0) and math.isfinite(self.best):
            self.search.raise_bound(max(0.0, self.bound - self.aim.shortfall_weight * plan.shortfall))

    def most_promising(self, skip: Collection[Candidate] = ()) -> Candidate | None:
        """The candidate with the lowest bound, with its LP solved. None when none can beat the best plan."""
        while not self.search.stopped():
            cutoff = self.cutoff
            hopeful = [each for each in self.candidates if each.promise < cutoff and each not in skip]
            if not hopeful:
                return None
            lowest = min(hopeful, key=lambda each: each.promise)
            if lowest.ready:
                return lowest
            self._tighten(lowest, min([cutoff, *(each.promise for each in hopeful if each.ready)]))
        return None

    def _tighten(self, candidate: Candidate, target: float) -> None:
        workspace = self.workspace
        if candidate.goal is None or candidate.guess is None:
            if (self.candidates[-1].period - candidate.period) % workspace.stride(candidate.period):
                candidate.promise = math.inf  # where duties are thinned out, so are the periods tried
                return
            candidate.goal = Goal(workspace.fleet, self.aim, candidate.period)
            bound, candidate.guess = workspace.estimates.bound(candidate.goal)
            candidate.raise_bound(bound)
            return
        if candidate.relaxation is None:
            if (found := workspace.graph(candidate.period)) is None:
                return
            graph, stride = found
            candidate.complete = stride == 1
            guesses = [candidate.guess, *self._neighbours_prices(candidate.period)]
            candidate.relaxation = Relaxation(candidate.goal, graph, guesses)
        else:
            candidate.relaxation.advance(target, self.search.stopped)
        candidate.raise_bound(candidate.relaxation.bound)
        if candidate.promise >= self.cutoff:
            candidate.relaxation = None  # frees its LP; the cutoff never rises

    def _neighbours_prices(self, period: int) -> list[Prices]:
        solved = [each.relaxation for each in self.candidates if each.relaxation and each.ready]
        nearest = sorted(solved, key=lambda each: abs(each.goal.period - period))[:2]
        return [each.prices.until(period) for each in nearest]
