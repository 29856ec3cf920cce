"""One subproblem: a fixed last period, and a linear objective without a big M."""

import math
from dataclasses import dataclass

from asf_core.model.outcome import Outcome
from asf_core.solvers.network.fleet import Fleet

COST_TOLERANCE = 0.005
# With this weight on a kilometre, COST_TOLERANCE is half the tolerance on line.
LINE_WEIGHT = 1e4
# The same line, summed in another order, can differ by float noise.
SAME_LINE_KM = 1e-7


@dataclass(frozen=True)
class Aim:
    """What a stage of the search minimises. `line` of None asks for containment; a number, for that much line."""

    cost_weight: float = 0.0
    shortfall_weight: float = 0.0
    line_weight: float = 0.0
    max_shortfall: float = math.inf
    line: float | None = None

    @property
    def tolerance(self) -> float:
        """The least gain that counts. Shortfall alone comes in whole units."""
        return COST_TOLERANCE if self.cost_weight or self.line_weight else 0.99 * self.shortfall_weight

    def value(self, outcome: Outcome) -> float:
        """Infinite if the outcome is not one that the aim allows."""
        enough_line = outcome.contained if self.line is None else outcome.line_km >= self.line - SAME_LINE_KM
        if not enough_line or outcome.shortfall > self.max_shortfall:
            return math.inf
        return (
            self.cost_weight * outcome.cost.total
            + self.shortfall_weight * outcome.shortfall
            - self.line_weight * outcome.line_km
        )


class Goal:
    """An aim for one last period, in terms of what is still to be flown. Values include `constant`."""

    def __init__(self, fleet: Fleet, aim: Aim, period: int) -> None:
        self.fleet, self.aim, self.period = fleet, aim, period
        self.line = fleet.line_to_contain(period) if aim.line is None else aim.line - fleet.past_line - SAME_LINE_KM / 2
        self.max_shortfall = aim.max_shortfall - fleet.past_shortfall
        self.rate, self.least, self.most = fleet.rate[:, :period], fleet.least[:, :period], fleet.most[:, :period]
        self.constant = (
            aim.cost_weight * (fleet.past_flying_cost + float(fleet.damage[period]))
            + aim.shortfall_weight * fleet.past_shortfall
            - aim.line_weight * fleet.past_line
        )
        self.most_flying_cost = fleet.most_flying_cost(period)
        worst = aim.cost_weight * self.most_flying_cost + aim.shortfall_weight * float(self.least.sum())
        # A bound above the ceiling proves that the goal has no solution.
        self.ceiling = self.constant + worst * (1 + 1e-6) + 0.5
        # About what one aircraft adds to the value in one period.
        cells = len(fleet.kind_of) * max(1, period - fleet.now)
        self.unit = max(1e-3, worst / cells + aim.line_weight * fleet.typical_rate)
