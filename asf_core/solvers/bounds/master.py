"""The master problem: the LP over the duties generated so far, on HiGHS."""

from typing import NamedTuple

import highspy
import numpy as np

from asf_core.solvers.backends import run_highs
from asf_core.solvers.bounds.prices import Duties, Pricing
from asf_core.solvers.network.problem import Floats, Indices

# The cost of missing an elastic row by 1, in the objective's `unit`.
FIRST_PENALTY, LAST_PENALTY = 10.0, 1e5
PRIMAL_SIMPLEX = 4
# Past this many duties for each row, the half that the LP likes least is dropped.
DUTIES_PER_ROW = 6


class Solution(NamedTuple):
    value: float
    prices: Floats  # of the coupling rows
    kind_prices: Floats  # of the rows that give each aircraft one duty
    variables: Floats
    weights: Floats  # of the duties
    reduced_costs: Floats  # of the duties
    uses_slack: bool
    effort: float  # simplex iterations times nonzeros


class Master:
    """Its rows are the coupling rows, and then one for each kind. Its columns are variables, slacks and duties."""

    def __init__(self, pricing: Pricing, duties: Duties) -> None:
        self.pricing = pricing
        self.unit = pricing.coupling.unit
        self.duties = duties.chosen(np.zeros(0, np.intp))
        self.penalty = FIRST_PENALTY
        self._lp = highspy.Highs()
        self._lp.silent()
        self._lp.setOptionValue("presolve", "off")
        self._lp.setOptionValue("threads", 1)  # or each of the many short runs would start and end a thread
        self._lp.setOptionValue("simplex_strategy", PRIMAL_SIMPLEX)  # new columns keep the basis feasible
        counts = pricing.problem.counts
        lower = np.concatenate([pricing.lower, counts])
        upper = np.concatenate([pricing.upper, counts])
        self._lp.addRows(len(lower), lower, upper, 0, np.zeros(len(lower), np.int32), [], [])

        order = np.argsort(pricing.entry_variable, kind="stable")
        entries = pricing.entry_variable[order], pricing.entry_row[order], pricing.entry_amount[order]
        self._add_columns(pricing.variable_cost / self.unit, pricing.variable_upper, *entries)
        self._first_slack = self._lp.getNumCol()
        self._add_slacks()
        self._first_duty = self._lp.getNumCol()
        self.add(duties)

    def _add_columns(self, costs: Floats, upper: Floats, column: Indices, row: Indices, amount: Floats) -> None:
        starts = np.searchsorted(column, np.arange(len(costs)))
        self._lp.addCols(len(costs), costs, np.zeros(len(costs)), upper, len(row), starts, row, amount)

    def _add_slacks(self) -> None:
        """With these the LP has a solution whatever its duties: even an aircraft may go without one."""
        pricing = self.pricing
        elastic = np.flatnonzero([row.elastic for row in pricing.coupling.rows])
        kinds = len(pricing.lower) + np.arange(len(pricing.problem.counts))
        needy = [pricing.problem.profiles[each].must_work for each in pricing.problem.leaders]
        rows = np.concatenate([elastic, kinds[needy]])
        signs = np.concatenate([np.where(np.isfinite(pricing.lower[elastic]), 1.0, -1.0), np.full(sum(needy), 0.01)])
        self._add_columns(
            np.full(len(rows), self.penalty), np.full(len(rows), np.inf), np.arange(len(rows)), rows, signs
        )

    def add(self, duties: Duties, columns: tuple[Floats, Floats] | None = None) -> None:
        costs, table = columns or self.pricing.columns(duties)
        table = np.hstack([table, duties.kinds[:, None] == np.arange(len(self.pricing.problem.counts))])
        column, row = np.nonzero(table)
        self._add_columns(costs / self.unit, np.full(len(costs), np.inf), column, row, table[column, row])
        self.duties = self.duties.joined(duties)

    def solve(self) -> Solution:
        lp = self._lp
        run_highs(lp)
        effort = (lp.getInfo().simplex_iteration_count + 20) * (lp.getNumNz() + 20 * lp.getNumRow())
        solution = lp.getSolution()
        prices = np.nan_to_num(solution.row_dual) * self.unit
        columns = np.nan_to_num(solution.col_value)
        value = self.pricing.constant + lp.getObjectiveValue() * self.unit
        reduced_costs = np.array(solution.col_dual)[self._first_duty :]
        kept = self._drop_unused(reduced_costs)
        rows = len(self.pricing.lower)
        return Solution(
            value=value,
            prices=prices[:rows],
            kind_prices=prices[rows:],
            variables=columns[: self._first_slack],
            weights=columns[self._first_duty :][kept],
            reduced_costs=reduced_costs[kept],
            effort=effort,
            uses_slack=bool(columns[self._first_slack : self._first_duty].sum() > 1e-8),
        )

    def _drop_unused(self, reduced_costs: Floats) -> np.ndarray:
        """Returns which duties are kept. Those without work always are."""
        kept = np.ones(len(reduced_costs), bool)
        if len(reduced_costs) > DUTIES_PER_ROW * self._lp.getNumRow() + 200:
            kept = (reduced_costs <= np.median(reduced_costs) + 1e-6) | (self.duties.times < 0).all(axis=1)
            dropped = self._first_duty + np.flatnonzero(~kept)
            self._lp.deleteCols(len(dropped), dropped)
            self.duties = self.duties.chosen(kept)
        return kept

    def raise_penalty(self) -> bool:
        """Make slack dearer. False if it is as dear as it gets."""
        if self.penalty >= LAST_PENALTY:
            return False
        self.penalty *= 100
        slacks = np.arange(self._first_slack, self._first_duty)
        self._lp.changeColsCost(len(slacks), slacks, np.full(len(slacks), self.penalty))
        return True
