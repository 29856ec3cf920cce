"""The linear relaxation of a goal, by generating whole duties as columns.

Any prices give a valid Lagrangian bound, so the bound never rests on the LP's accuracy or on its having converged.
"""

import math
from collections.abc import Callable

import numpy as np

from asf_core.solvers.bounds.goal import Goal
from asf_core.solvers.bounds.master import Master
from asf_core.solvers.bounds.prices import Prices, arc_lengths, lagrangian_bound, work_value
from asf_core.solvers.network.graph import Floats, Graph, Paths, stack_paths
from asf_core.solvers.network.sorties import SINK

COLUMNS_PER_KIND = 3
SMOOTHING = 0.5
# Simplex iterations times nonzeros. Only fleets of hundreds reach it, and then go on with a weaker bound.
MOST_EFFORT = 5e9


class Relaxation:
    """`bound` only rises, and `prices` are those that gave it. It can be advanced in several steps."""

    def __init__(self, goal: Goal, graph: Graph, guesses: list[Prices]) -> None:
        self.goal, self.graph, self.prices = goal, graph, guesses[0]
        self.bound, self.converged = -math.inf, False
        self._duties: list[Paths] = []
        self._weights = np.zeros(0)
        self._master: Master | None = None
        for guess in guesses:
            priced = self._price(guess, np.full(len(goal.fleet.kinds), np.inf))
            if self.prices is guess:
                self._pending = priced

    def advance(self, target: float, stopped: Callable[[], bool]) -> None:
        """Generate columns until the bound passes the target or the LP is solved."""
        while not self.converged and self.bound <= target and not stopped():
            master = self._master = self._master or Master(self.goal)
            self._add(master, *self._pending)
            value, duals, duty_prices = master.solve()
            self._weights = master.weights
            is_open = value - self.bound > 1e-5 * abs(value - self.goal.constant) + 1e-6
            if is_open and self._improve(duals, duty_prices):
                self.converged |= master.effort > MOST_EFFORT
                continue
            self._pending = (np.zeros((0, 1), np.intp), duals)
            self.converged |= not master.raise_penalty()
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

    def _add(self, master: Master, paths: Paths, prices: Prices) -> None:
        graph = self.graph
        if not self._duties:
            # Idle duties keep the LP feasible from the start.
            idle = np.flatnonzero((graph.head == SINK) & (graph.node_times[graph.tail] < 0))[:, None]
            self._duties.append(idle)
            master.add(graph.kind[idle[:, 0]], graph.path_cost(idle), graph.presence(idle, self.goal.period))
        self._duties.append(paths)
        master.add(graph.kind[paths[:, 0]], graph.path_cost(paths), self._works(paths, prices))
