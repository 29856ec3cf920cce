"""The planner's last word: conditions on the plan, and what they cost."""

from dataclasses import dataclass, replace

from asf_core.decisions.budget import Budget, Solves, no_plan_in_time
from asf_core.decisions.certainty import is_close, with_bound_of
from asf_core.decisions.changes import as_in_force
from asf_core.decisions.registry import Analysis
from asf_core.decisions.stored import StoredPlan
from asf_core.errors import InputError, Problem
from asf_core.i18n import msg
from asf_core.model import Demands, Operation
from asf_core.model.validation import unknown_aircraft
from asf_core.plan import Plan, rank

NOTHING_TO_CONTAIN = msg("This analysis is about containment, and no fire of this day is to be contained.")


@dataclass(frozen=True)
class Conditions:
    """`deadline` is the last period in which the fire may be contained. Flying cost includes the fixed costs."""

    required: tuple[str, ...] = ()
    excluded: tuple[str, ...] = ()
    deadline: int | None = None
    max_flying_cost: float | None = None


@dataclass(frozen=True)
class PricedConditions:
    """`free` is the best plan without conditions. Without a `plan`, `impossible` says that none can exist."""

    conditions: Conditions
    free: StoredPlan
    plan: StoredPlan | None
    impossible: bool = False


def price_conditions(plan: Plan, conditions: Conditions, budget: Budget | None = None) -> PricedConditions:
    """Find the best plan under these conditions, which replace any that the plan had, and the best without any."""
    bound = under_conditions(plan.incident, conditions)
    solves = Solves(plan, budget)
    solves.begin(msg("Finding the best plan without conditions"))
    free = best_under(plan, Demands(), solves, share=0.4)
    solves.begin(msg("Finding the best plan under your conditions"))
    attempt = solves.best(under_conditions(as_in_force(free), conditions), start_from=free, looser=free)
    if (found := attempt.plan) and rank(bound, found.outcome) < rank(bound, free.outcome):
        # Only an unproven search can lose to a narrower one; conditions never save money.
        better = Plan(free.incident, found.schedule, options=free.options, ending=free.ending, visits=found.visits)
        free = with_bound_of(free, better)
    return PricedConditions(conditions, free, attempt.plan, attempt.impossible)


def best_under(plan: Plan, demands: Demands, solves: Solves, share: float, gap: float = 0.0) -> Plan:
    """The best plan under looser demands than the plan's own. A proof that the plan already has is not repeated."""
    same_problem = plan.incident.demands == demands
    if same_problem and is_close(plan, gap):
        return plan
    best = solves.best(
        replace(plan.incident, demands=demands), share, plan, gap=gap, looser=plan if same_problem else None
    ).plan
    if best is None:
        raise no_plan_in_time()
    return best


def under_conditions(incident: Operation, conditions: Conditions) -> Operation:
    if unknown := [name for name in conditions.excluded if name not in incident.by_name]:
        raise InputError(Problem(unknown_aircraft(name)) for name in unknown)
    return replace(
        incident,
        aircraft=tuple(
            replace(each, left_out=True) if each.name in conditions.excluded else each for each in incident.aircraft
        ),
        demands=Demands(conditions.required, None, conditions.deadline, conditions.max_flying_cost),
    )


ANALYSIS = Analysis("conditions", Conditions, PricedConditions, price_conditions)
