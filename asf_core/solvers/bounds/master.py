"""The LP over the duties generated so far."""

import math

import highspy
import numpy as np

from asf_core.solvers.bounds.goal import Goal
from asf_core.solvers.bounds.prices import Prices
from asf_core.solvers.network.graph import Floats, Indices

FIRST_PENALTY, LAST_PENALTY = 30.0, 3e5


class Master:
    """Rows: one duty for each aircraft, least and most at work, line, shortfall, budget. Scaled to be near 1."""

    def __init__(self, goal: Goal) -> None:
        fleet, self.goal = goal.fleet, goal
        self.kinds, self.cells = len(fleet.kinds), goal.least.size
        self.line_row, self.shortfall_row, self.budget_row = (self.kinds + self.cells + each for each in range(3))
        self.cost_scale = fleet.typical_cost
        self.weights, self.effort = np.zeros(0), 0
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
        if any(kind.profile.must_work for kind in fleet.kinds):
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
        self.effort += self.lp.getInfo().simplex_iteration_count * self.lp.getNumNz()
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
