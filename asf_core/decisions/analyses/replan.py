"""Replan from now."""

from dataclasses import dataclass, replace

from asf_core.decisions.budget import Budget, Solves
from asf_core.decisions.changes import Changes, changed_incident
from asf_core.decisions.registry import Analysis
from asf_core.decisions.relaxing import best_or_fail, no_longer_required
from asf_core.decisions.stored import StoredPlan
from asf_core.i18n import msg
from asf_core.plan import Plan


@dataclass(frozen=True)
class Replan:
    """`plan` covers the whole day, and takes the place of `before`."""

    before: StoredPlan
    changes: Changes
    plan: StoredPlan


def replan(plan: Plan, changes: Changes, budget: Budget | None = None) -> Replan:
    """Keep what has been flown and plan the rest again. Among equally good plans, the current one stays."""
    incident = changed_incident(plan, changes)
    solves = Solves(plan, budget)
    solves.begin(msg("Planning the rest of the day"))
    new = best_or_fail(incident, solves)
    idle = tuple(name for name in plan.incident.demands.required if name in changes.grounded and not new.visits[name])
    return Replan(plan, changes, replace(new, notes=(no_longer_required(idle), *new.notes)) if idle else new)


ANALYSIS = Analysis("replan", Changes, Replan, replan)
