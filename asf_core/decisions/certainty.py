"""How much of the difference between two plans is real, and how much may be due to a search that was cut short."""

import math
from dataclasses import dataclass

from asf_core.plan import Plan

SAME_COST = 0.005
# A difference is given as one figure when the gap could explain no more than this share of it.
_NEGLIGIBLE_DOUBT = 0.02


@dataclass(frozen=True)
class CostDifference:
    """`found` is the second plan's cost less the first's. Longer searches could shrink it by `doubt` at most."""

    found: float
    doubt: float

    @property
    def least(self) -> float:
        """The size of the difference that would remain, whatever a longer search found."""
        return max(0.0, abs(self.found) - self.doubt)

    @property
    def is_none(self) -> bool:
        return abs(self.found) < SAME_COST

    @property
    def is_certain(self) -> bool:
        """Whether the gap cannot explain it away."""
        return self.is_none or self.least >= SAME_COST

    @property
    def is_exact(self) -> bool:
        return self.doubt <= max(SAME_COST, _NEGLIGIBLE_DOUBT * abs(self.found))


def cost_difference(first: Plan, second: Plan) -> CostDifference:
    """Only the dearer plan's gap can shrink the difference."""
    found = second.cost.total - first.cost.total
    return CostDifference(found, possible_saving(second if found > 0 else first))


def possible_saving(plan: Plan) -> float:
    """The most that a longer search could save. Nothing for a planner's own schedule, which is taken as it stands."""
    if plan.proven_optimal or plan.options is None:
        return 0.0
    return math.inf if plan.lower_bound is None else max(0.0, plan.cost.total - plan.lower_bound)
