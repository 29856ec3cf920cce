"""How much of the difference between two plans is real, and how much may be due to a search that was cut short."""

import copy
import math
from dataclasses import dataclass

from asf_core.plan import Plan, rank

SAME_COST = 0.005
# An analysis that makes many plans takes each to within this share of the best.
CLOSE_ENOUGH = 0.01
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


def is_close(plan: Plan, gap: float) -> bool:
    """Whether it is shown that no plan is better by more than that share of its cost, or better in a higher aim."""
    if plan.proven_optimal:
        return True
    settled = (
        plan.contained and not plan.outcome.water_shortage_l and (plan.proven_least_shortfall or not plan.shortfall)
    )
    return bool(gap) and settled and plan.gap is not None and plan.gap <= gap


def with_bound_of(looser: Plan | None, plan: Plan) -> Plan:
    """The plan with what is proven for a looser problem, if the two are equal in every aim above the cost."""
    if looser is None or looser.lower_bound is None or plan.proven_optimal:
        return plan
    if plan.incident.regulation.shortfall_price is not None:
        return plan  # the bound then leaves the charge out, and says nothing of another plan
    if rank(looser.incident, looser.outcome)[:-1] != rank(plan.incident, plan.outcome)[:-1]:
        return plan
    proven = looser.proven_optimal and plan.cost.total <= looser.cost.total + SAME_COST
    bound = plan.cost.total if proven else min(plan.cost.total, max(looser.lower_bound, plan.lower_bound or 0.0))
    return restated(
        plan,
        lower_bound=float(bound),
        proven_optimal=proven,
        proven_least_shortfall=plan.proven_least_shortfall or looser.proven_least_shortfall,
        proven_uncontainable=plan.proven_uncontainable or looser.proven_uncontainable,
    )


def restated(plan: Plan, **claims: object) -> Plan:
    """The same schedule for the same day, with other claims. It is copied, since `replace` would audit it again."""
    assert not claims.keys() & {"incident", "schedule", "visits", "notes"}
    copied = copy.copy(plan)
    vars(copied).update(claims)
    return copied
