"""What plans are ranked by, in order, and what bounds on those figures let a plan claim."""

from collections.abc import Mapping
from enum import Enum, auto
from typing import Any, NamedTuple

from asf_core.model import FireOutcome, Operation, Outcome
from asf_core.model.outcome import LINE_TOLERANCE_KM
from asf_core.plan import Plan

# A proof holds to this much money or water, or to this share of it where that is more.
ABSOLUTE_TOLERANCE = 0.01
RELATIVE_TOLERANCE = 1e-7


class Measure(Enum):
    UNCONTAINED = auto()
    SHORTFALL = auto()
    SHORTAGE = auto()
    LINE = auto()  # minus the line on the fires that are not contained
    COST = auto()


class Criterion(NamedTuple):
    """A figure to minimise, over the fires of one priority, or with None over all of them."""

    measure: Measure
    priority: int | None = None

    @property
    def is_count(self) -> bool:
        return self.measure in (Measure.UNCONTAINED, Measure.SHORTFALL)

    def tolerance(self, value: float) -> float:
        """The least gain on that value that counts."""
        if self.is_count:
            return 1.0
        if self.measure is Measure.LINE:
            return LINE_TOLERANCE_KM
        return max(ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE * abs(value))

    def value(self, operation: Operation, outcome: Outcome) -> float:
        """The figure that `rank` has for this criterion, unrounded."""
        price = operation.regulation.shortfall_price
        fires = [each for each in outcome.fires if self.priority in (None, operation.fire_named[each.name].priority)]
        burning = [each for each in fires if _still_burns(operation, each)]
        match self.measure:
            case Measure.UNCONTAINED:
                return len(burning)
            case Measure.SHORTFALL:
                return sum(each.shortfall for each in (fires if price is None else burning))
            case Measure.SHORTAGE:
                return sum(each.water_shortage_l for each in fires)
            case Measure.LINE:
                return -sum(each.line_km for each in burning)
        return outcome.cost.total + (price or 0) * (outcome.shortfall - sum(each.shortfall for each in burning))


COST = Criterion(Measure.COST)
ALL_UNCONTAINED = Criterion(Measure.UNCONTAINED)


class Objective(NamedTuple):
    """A criterion to minimise among the plans that are no worse than `limits` in each earlier one."""

    criterion: Criterion
    limits: tuple[tuple[Criterion, float], ...] = ()


def _still_burns(operation: Operation, fire: FireOutcome) -> bool:
    return operation.fire_named[fire.name].to_be_contained and not fire.contained


def criteria_of(operation: Operation) -> list[Criterion]:
    """In the order of `rank`."""
    needs = [Measure.UNCONTAINED, Measure.SHORTFALL]
    if any(fire.wants_water for fire in operation.fires):
        needs.append(Measure.SHORTAGE)
    first = [Criterion(measure, priority) for priority in operation.priorities for measure in needs]
    return [*first, *(Criterion(Measure.LINE, priority) for priority in operation.priorities), COST]


def objectives_for(plan: Plan) -> list[Objective]:
    """The plan is optimal if it is optimal for each of these."""
    figures = [(each, each.value(plan.operation, plan.outcome)) for each in criteria_of(plan.operation)]
    return [Objective(criterion, tuple(figures[:index])) for index, (criterion, _) in enumerate(figures)]


def claims(plan: Plan, bounds: Mapping[Objective, float]) -> dict[str, Any]:
    """What the bounds say about a plan, as fields of `Plan`."""
    operation = plan.operation
    slack: dict[Criterion, float | None] = {}
    for objective in objectives_for(plan):
        criterion = objective.criterion
        value = criterion.value(operation, plan.outcome)
        known = [bound for other, bound in bounds.items() if _covers(other, objective)]
        slack[criterion] = max(0.0, value - max(known)) if known else None

    def total(measure: Measure) -> float | None:
        parts = [each for criterion, each in slack.items() if criterion.measure is measure]
        return None if None in parts or not parts else sum(filter(None, parts))

    burning = [each for each in plan.outcome.fires if _still_burns(operation, each)]
    unpriced = operation.regulation.shortfall_price is None or len(burning) == len(operation.fires)
    cost, line, shortage = (total(each) for each in (Measure.COST, Measure.LINE, Measure.SHORTAGE))
    return {
        "proven_least_shortfall": unpriced and total(Measure.SHORTFALL) == 0,
        "lower_bound": None if cost is None else max(0.0, plan.cost.total - cost),
        "line_bound_km": None if line is None or not burning else sum(each.line_km for each in burning) + line,
        "shortage_bound_l": None if shortage is None else max(0.0, plan.outcome.water_shortage_l - shortage),
    }


def _covers(known: Objective, wanted: Objective) -> bool:
    """Whether a bound for one objective holds for another: it does if that one's limits are no looser."""
    limits = dict(wanted.limits)
    return known.criterion == wanted.criterion and all(limits[each] <= most + 1e-9 for each, most in known.limits)
