"""Prices on the rows that tie aircraft together. Any prices give a valid lower bound."""

from dataclasses import dataclass

import numpy as np

from asf_core.solvers.bounds.goal import Goal
from asf_core.solvers.network.graph import Floats, Graph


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
    """Infinite for the arcs that reach past the goal's period: several goals share a graph."""
    earned = graph.collected(np.maximum(0, work_value(goal, prices)))
    return np.where(graph.needs <= goal.period, (goal.aim.cost_weight + prices.budget) * graph.cost - earned, np.inf)


def lagrangian_bound(goal: Goal, prices: Prices, best_duties: Floats) -> float:
    """A lower bound on the goal, given the length of each kind's shortest path at those prices."""
    at_least, at_most = np.maximum(0, prices.work), np.minimum(0, prices.work)
    above_shortfall_price = np.maximum(0, at_least - goal.aim.shortfall_weight - prices.shortfall)
    bound = goal.constant + prices.line * goal.line + goal.fleet.count @ best_duties
    bound += ((at_least - above_shortfall_price) * goal.least + at_most * goal.most).sum()
    bound -= prices.shortfall * goal.max_shortfall if prices.shortfall else 0
    bound -= prices.budget * goal.fleet.budget if prices.budget else 0
    return float(bound)
