"""Prices on the coupling rows. Any prices give a valid lower bound: the Lagrangian bound."""

from typing import NamedTuple

import numpy as np

from asf_core.solvers.bounds.coupling import FLYING_COST, LEAST, MOST, NO_ROW, ONE, Coupling
from asf_core.solvers.network.paths import Tariff
from asf_core.solvers.network.problem import Floats, Indices
from asf_core.solvers.network.profile import NO_FIRE
from asf_core.solvers.network.timetable import Timetable, flying_costs, work_done


class Duties(NamedTuple):
    """Some duties, each with the kind of aircraft that can fly it."""

    kinds: Indices
    times: Timetable

    def chosen(self, which: np.ndarray) -> "Duties":
        return Duties(self.kinds[which], self.times[which])

    def joined(self, other: "Duties") -> "Duties":
        return Duties(np.concatenate([self.kinds, other.kinds]), np.concatenate([self.times, other.times]))


class Guess(NamedTuple):
    """Prices in a form that another set of rows can start from."""

    by_name: dict[tuple[str, tuple[int, ...]], float]
    work: Floats  # by fire, crew and time
    output: Floats


class Pricing:
    """The coupling rows as arrays. A *price* is the dual value of a row, in the objective's own units."""

    def __init__(self, coupling: Coupling, may_hold: bool) -> None:
        self.coupling = coupling
        self.problem = coupling.problem
        self.may_hold = may_hold
        rows = coupling.rows
        self.lower = np.array([row.lower for row in rows])
        self.upper = np.array([row.upper for row in rows])
        self.variable_upper = np.array([each.upper for each in coupling.variables])
        self.cost_in_row = np.array([row.terms.get(FLYING_COST, 0.0) for row in rows])
        entries = [(index, *term) for index, row in enumerate(rows) for term in row.terms.items() if term[0] >= 0]
        table = np.array(entries).reshape(-1, 3)
        self.entry_row, self.entry_variable = table[:, :2].T.astype(np.intp)
        self.entry_amount = table[:, 2]

        self.constant = coupling.objective.get(ONE, 0.0)
        self.cost_weight = coupling.objective.get(FLYING_COST, 0.0)
        self.variable_cost = np.array([coupling.objective.get(each, 0.0) for each in range(len(coupling.variables))])
        # Choosing one end is easy, so those rows need no price.
        self._unpriced = np.array([row.name == "one_end" for row in rows], bool)
        self.end_variables = [[key for each in own.values() for key in each if key >= 0] for own in coupling.ends_in]
        self._is_end = np.array([each.name == "ends_in" for each in coupling.variables], bool)
        self.since, self.until = self._times_allowed()

        worst = self.cost_weight * self.problem.most_flying_cost + self.variable_cost.clip(min=0) @ self.variable_upper
        # A bound above the ceiling proves that there is no solution.
        self.ceiling = self.constant + float(worst) * (1 + 1e-6) + 0.5

    def _times_allowed(self) -> tuple[Indices, Indices]:
        """By kind and fire. One that a no-divert fire keeps can work elsewhere only after that fire's end."""
        problem, coupling = self.problem, self.coupling
        until = np.tile(coupling.until, (len(problem.leaders), 1))
        since = np.zeros_like(until)
        for kind, aircraft in enumerate(problem.leaders):
            if (keeper := problem.profiles[aircraft].kept_at) != NO_FIRE:
                since[kind, ~problem.same_whole[keeper]] = coupling.surely_until[keeper]
        return since, until

    def allows(self, duties: Duties) -> np.ndarray:
        """Whether each duty works only at the times allowed."""
        duty, time = np.nonzero(duties.times >= 0)
        cell = duties.kinds[duty], duties.times[duty, time]
        return np.bincount(duty, (time < self.since[cell]) | (time >= self.until[cell]), len(duties.kinds)) == 0

    def valid(self, prices: Floats) -> Floats:
        """The nearest prices that give a finite bound."""
        least = np.where(np.isfinite(self.upper), -np.inf, 0)
        most = np.where(np.isfinite(self.lower), np.inf, 0)
        return np.where(self._unpriced, 0.0, np.clip(prices, least, most))

    def _by_cell(self, prices: Floats) -> tuple[Floats, Floats]:
        """What a period of work and a unit of output earn, by fire, crew and time."""
        coupling = self.coupling
        padded = np.append(prices, 0.0)  # `NO_ROW` picks the last
        return padded[coupling.work_rows].sum(axis=0), padded[coupling.output_row] * coupling.scale[:, None, None]

    def line_prices(self, prices: Floats) -> Floats:
        """By fire, what a kilometre built now is worth."""
        return self._by_cell(prices)[1][:, 0, min(self.problem.now, self.problem.periods - 1)]

    def tariff(self, prices: Floats) -> Tariff:
        """The prices as the shortest paths need them."""
        problem = self.problem
        leaders = problem.leaders
        work, output = (each.swapaxes(0, 1)[problem.crew[leaders]] for each in self._by_cell(prices))
        rate, edge_rate = problem.useful_rates
        earned = work + output * rate
        holds = (earned < 0) & self.may_hold
        earned[holds] = 0
        earned_by = np.zeros((*earned.shape[:2], problem.periods + 1))
        np.cumsum(earned, axis=2, out=earned_by[:, :, 1:])
        resumed = output[np.arange(len(leaders)), problem.working_at[leaders], problem.now - 1]
        cost_weight = self.cost_weight - prices @ self.cost_in_row
        return Tariff(
            period_cost=cost_weight * problem.period_cost[leaders],
            fixed_cost=cost_weight * problem.fixed_cost[leaders],
            earned_by=earned_by,
            edge_loss=np.ascontiguousarray(output * (rate - edge_rate)),
            resume_gain=resumed * problem.resume_gain[leaders],
            holds=np.ascontiguousarray(holds),
            since=self.since,
            until=self.until,
        )

    def lagrangian_bound(self, prices: Floats, best_duties: Floats) -> float:
        """A lower bound on the objective, given the length of each kind's shortest path at those prices."""
        reduced = self._reduced_costs(prices)
        bound = self.constant + self.problem.counts @ best_duties
        bound += prices @ np.where(prices > 0, self.lower, np.where(prices < 0, self.upper, 0))
        bound += np.where(self._is_end, 0, reduced.clip(max=0)) @ self.variable_upper
        return float(bound + sum(reduced[own].min() for own in self.end_variables if own))

    def end_reduced_costs(self, prices: Floats) -> list[Floats]:
        """For each fire and each of its ends, how much choosing it adds to the Lagrangian bound."""
        reduced = self._reduced_costs(prices)
        return [reduced[own] - reduced[own].min() if own else np.zeros(1) for own in self.end_variables]

    def _reduced_costs(self, prices: Floats) -> Floats:
        earned = np.bincount(self.entry_variable, prices[self.entry_row] * self.entry_amount, len(self.variable_cost))
        reduced: Floats = self.variable_cost - earned
        return reduced

    def columns(self, duties: Duties) -> tuple[Floats, Floats]:
        """Each duty's part in the objective, and a table of its part in every row."""
        problem = self.problem
        aircraft = problem.leaders[duties.kinds]
        costs = flying_costs(problem, aircraft, duties.times)
        duty, fire, time, output = work_done(problem, aircraft, duties.times)
        rows, amounts = self.coupling.entries(aircraft[duty], fire, time, output)
        size = len(self.lower)
        used = rows != NO_ROW
        table = np.bincount((duty * size + rows)[used], amounts[used], len(costs) * size).reshape(len(costs), size)
        return self.cost_weight * costs, table + np.outer(costs, self.cost_in_row)

    def as_guess(self, prices: Floats) -> Guess:
        names = ((row.name, row.subscript) for row in self.coupling.rows)
        padded = np.append(prices, 0.0)
        work = padded[self.coupling.work_rows[: MOST + 1]].sum(axis=0)
        return Guess(dict(zip(names, prices.tolist(), strict=True)), work, padded[self.coupling.output_row])

    def from_guess(self, guess: Guess) -> Floats:
        coupling = self.coupling
        prices = np.array([*(guess.by_name.get((row.name, row.subscript), 0.0) for row in coupling.rows), 0.0])
        prices[coupling.work_rows[LEAST]] = guess.work
        prices[coupling.work_rows[MOST]] = guess.work
        prices[coupling.output_row] = guess.output
        return self.valid(prices[:-1])
