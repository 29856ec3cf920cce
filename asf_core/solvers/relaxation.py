"""The linear relaxation of a goal, by generating whole duties as columns.

Any prices give a valid Lagrangian bound, so the bound never rests on the LP's accuracy or on its having converged.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import highspy
import numpy as np

from asf_core.solvers.goal import Goal
from asf_core.solvers.graph import Floats, Graph, Indices, Paths, stack_paths
from asf_core.solvers.sorties import SINK

COLUMNS_PER_KIND = 3
SMOOTHING = 0.5
FIRST_PENALTY, LAST_PENALTY = 30.0, 3e5


@dataclass(frozen=True)
class Prices:
    """What a kilometre, a unit of shortfall, a unit of the flying budget, and work by group and period are worth."""

    line: float
    shortfall: float
    budget: float
    work: Floats

    def until(self, period: int) -> "Prices":
        """A guess for another last period."""
        missing = max(0, period - self.work.shape[1])
        return Prices(self.line, self.shortfall, self.budget, np.pad(self.work[:, :period], ((0, 0), (0, missing))))

    def towards(self, other: "Prices", share: float) -> "Prices":
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Prices(*(mine + share * (theirs - mine) for mine, theirs in pairs))


def work_value(goal: Goal, prices: Prices) -> Floats:
    """What each kind earns by working in each period. Where that is negative, it holds."""
    return (goal.aim.line_weight + prices.line) * goal.rate + prices.work[goal.fleet.group]


def arc_lengths(goal: Goal, graph: Graph, prices: Prices) -> Floats:
    earned = graph.collected(np.maximum(0, work_value(goal, prices)))
    return (goal.aim.cost_weight + prices.budget) * graph.cost - earned


def lagrangian_bound(goal: Goal, prices: Prices, best_duties: Floats) -> float:
    """A lower bound on the goal, given the length of each kind's shortest path at those prices."""
    at_least, at_most = np.maximum(0, prices.work), np.minimum(0, prices.work)
    above_shortfall_price = np.maximum(0, at_least - goal.aim.shortfall_weight - prices.shortfall)
    bound = goal.constant + prices.line * goal.line + goal.fleet.count @ best_duties
    bound += ((at_least - above_shortfall_price) * goal.least + at_most * goal.most).sum()
    bound -= prices.shortfall * goal.max_shortfall if prices.shortfall else 0
    bound -= prices.budget * goal.fleet.budget if prices.budget else 0
    return float(bound)


class Relaxation:
    """`bound` only rises, and `prices` are those that gave it. It can be advanced in several steps."""

    def __init__(self, goal: Goal, graph: Graph, guesses: list[Prices]) -> None:
        self.goal, self.graph, self.prices = goal, graph, guesses[0]
        self.bound, self.converged = -math.inf, False
        self._duties: list[Paths] = []
        self._weights = np.zeros(0)
        self._master: _Master | None = None
        for guess in guesses:
            priced = self._price(guess, np.full(len(goal.fleet.kinds), np.inf))
            if self.prices is guess:
                self._pending = priced

    def advance(self, target: float, stopped: Callable[[], bool]) -> None:
        """Generate columns until the bound passes the target or the LP is solved."""
        while not self.converged and self.bound <= target and not stopped():
            master = self._master = self._master or _Master(self.goal)
            self._add(master, *self._pending)
            value, duals, duty_prices = master.solve()
            self._weights = master.weights
            if value - self.bound > 1e-5 * abs(value - self.goal.constant) + 1e-6 and self._improve(duals, duty_prices):
                continue
            self._pending = (np.zeros((0, 1), np.intp), duals)
            self.converged = not master.raise_penalty()
        if self.converged:
            self._master = None

    def duties(self) -> tuple[Paths, Floats]:
        """The duties generated so far, and how much of each the LP uses."""
        return stack_paths(self._duties), self._weights

    def _improve(self, duals: Prices, duty_prices: Floats) -> bool:
        """Find duties that the LP would take. Pricing near the best prices so far damps the LP's swings."""
        goal, graph, margin = self.goal, self.graph, 1e-6 * self.goal.unit
        paths, prices = self._price(self.prices.towards(duals, SMOOTHING), np.full(len(duty_prices), np.inf))
        kind, works = graph.kind[paths[:, 0]], self._works(paths, prices)
        earned = (works * work_value(goal, duals)[kind]).sum(axis=1)
        length = (goal.aim.cost_weight + duals.budget) * graph.path_cost(paths) - earned
        if (wanted := length < duty_prices[kind] - margin).any():
            self._pending = paths[wanted], prices
        else:
            self._pending = self._price(duals, duty_prices - margin)
        return len(self._pending[0]) > 0

    def _price(self, prices: Prices, below: Floats) -> tuple[Paths, Prices]:
        length = arc_lengths(self.goal, self.graph, prices)
        onward = self.graph.to_sink(length)
        bound = lagrangian_bound(self.goal, prices, onward[self.graph.sources])
        if bound > self.bound:
            self.bound, self.prices = bound, prices
        if bound > self.goal.ceiling:
            self.bound, self.converged = math.inf, True
        return self.graph.best_by_opening(length, onward, below, COLUMNS_PER_KIND), prices

    def _works(self, paths: Paths, prices: Prices) -> np.ndarray:
        pays = work_value(self.goal, prices) >= 0
        return self.graph.presence(paths, self.goal.period) & pays[self.graph.kind[paths[:, 0]]]

    def _add(self, master: "_Master", paths: Paths, prices: Prices) -> None:
        graph = self.graph
        if not self._duties:
            # Idle duties keep the LP feasible from the start.
            idle = np.flatnonzero((graph.head == SINK) & (graph.node_times[graph.tail] < 0))[:, None]
            self._duties.append(idle)
            master.add(graph.kind[idle[:, 0]], graph.path_cost(idle), graph.presence(idle, self.goal.period))
        self._duties.append(paths)
        master.add(graph.kind[paths[:, 0]], graph.path_cost(paths), self._works(paths, prices))


class _Master:
    """Rows: one duty for each aircraft, least and most at work, line, shortfall, budget. Scaled to be near 1."""

    def __init__(self, goal: Goal) -> None:
        fleet, self.goal = goal.fleet, goal
        self.kinds, self.cells = len(fleet.kinds), goal.least.size
        self.line_row, self.shortfall_row, self.budget_row = (self.kinds + self.cells + each for each in range(3))
        self.cost_scale = fleet.typical_cost
        self.weights = np.zeros(0)
        self.lp = highspy.Highs()
        self.lp.silent()
        self.lp.setOptionValue("presolve", "off")
        self.lp.setOptionValue("simplex_strategy", 4)  # primal: new columns keep the basis feasible
        least, most = goal.least.ravel(), np.maximum(goal.most, goal.least).ravel()
        lower = np.concatenate([fleet.count, least, [goal.line / fleet.typical_rate, -np.inf, -np.inf]])
        upper = np.concatenate([fleet.count, most, [np.inf, goal.max_shortfall, fleet.budget / self.cost_scale]])
        self.lp.addRows(len(lower), lower, upper, 0, np.zeros(len(lower), np.int32), [], [])

        # Penalised slack on every row that a first set of columns might not meet.
        self.penalty = FIRST_PENALTY
        slacks = [(self.line_row, 1.0), (self.shortfall_row, -1.0), (self.budget_row, -1.0)]
        if any(kind.profile.idle_flight is None for kind in fleet.kinds):
            slacks += [(self.kinds + cell, -1.0) for cell in range(self.cells)]
        self.slacks = len(slacks)
        for row, sign in slacks:
            self.lp.addCol(self.penalty, 0, np.inf, 1, [row], [sign])
        for cell in np.flatnonzero(least):
            rows = [self.kinds + int(cell), self.shortfall_row]
            self.lp.addCol(goal.aim.shortfall_weight / goal.unit, 0, np.inf, 2, rows, [1.0, 1.0])
        self.first_duty = self.lp.getNumCol()

    def add(self, kind: Indices, cost: Floats, works: np.ndarray) -> None:
        goal, fleet, count = self.goal, self.goal.fleet, len(kind)
        line = (works * goal.rate[kind]).sum(axis=1)
        values = np.column_stack([np.ones(count), works, line / fleet.typical_rate, cost / self.cost_scale])
        cells = self.kinds + fleet.group[kind][:, None] * goal.period + np.arange(goal.period)
        rows = np.column_stack([kind, cells, np.full(count, self.line_row), np.full(count, self.budget_row)])
        used = values != 0
        used[:, -1] &= math.isfinite(fleet.budget)
        starts = np.cumsum(used.sum(axis=1)) - used.sum(axis=1)
        objective = (goal.aim.cost_weight * cost - goal.aim.line_weight * line) / goal.unit
        bounds = np.zeros(count), np.full(count, np.inf)
        self.lp.addCols(count, objective, *bounds, used.sum(), starts, rows[used], values[used])

    def solve(self) -> tuple[float, Prices, Floats]:
        goal = self.goal
        self.lp.run()
        solution = self.lp.getSolution()
        duals, columns = np.nan_to_num(solution.row_dual) * goal.unit, np.array(solution.col_value)
        self.weights, self.uses_slack = columns[self.first_duty :], columns[: self.slacks].sum() > 1e-7
        prices = Prices(
            line=max(0.0, duals[self.line_row]) / goal.fleet.typical_rate,
            shortfall=max(0.0, -duals[self.shortfall_row]) if math.isfinite(goal.max_shortfall) else 0.0,
            budget=max(0.0, -duals[self.budget_row]) / self.cost_scale if math.isfinite(goal.fleet.budget) else 0.0,
            work=duals[self.kinds : self.line_row].reshape(goal.least.shape),
        )
        return goal.constant + self.lp.getObjectiveValue() * goal.unit, prices, duals[: self.kinds]

    def raise_penalty(self) -> bool:
        """Make slack dearer if the solved LP still uses it. False when there is nothing more to gain."""
        if not self.uses_slack or self.penalty >= LAST_PENALTY:
            return False
        self.penalty *= 100
        self.lp.changeColsCost(self.slacks, np.arange(self.slacks), np.full(self.slacks, self.penalty))
        return True
