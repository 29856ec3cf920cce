"""What allowing a rest before a full sortie would save."""

from dataclasses import dataclass

from asf_core.decisions.budget import Budget, Solves
from asf_core.decisions.levers import with_early_rests
from asf_core.decisions.registry import Analysis
from asf_core.decisions.relaxing import best_or_fail
from asf_core.decisions.stored import StoredPlan
from asf_core.errors import InputError
from asf_core.i18n import msg
from asf_core.plan import Plan


@dataclass(frozen=True)
class EarlyRests:
    """Asks what allowing a rest before a full sortie would save."""


@dataclass(frozen=True)
class EarlyRestPlan:
    before: StoredPlan
    plan: StoredPlan


def plan_with_early_rests(plan: Plan, budget: Budget | None = None) -> EarlyRestPlan:
    if plan.incident.regulation.early_rest:
        raise InputError(msg("Early rests are already allowed."))
    solves = Solves(plan, budget)
    solves.begin(msg("Planning with early rests"))
    return EarlyRestPlan(plan, best_or_fail(with_early_rests(plan.incident), solves, plan))


ANALYSIS = Analysis(
    "early_rests", EarlyRests, EarlyRestPlan, lambda plan, _, budget: plan_with_early_rests(plan, budget)
)
