"""What losing each aircraft would do."""

from dataclasses import dataclass

from asf_core.decisions.budget import Budget, Solves
from asf_core.decisions.changes import Changes, changed_incident
from asf_core.decisions.registry import Analysis
from asf_core.decisions.relaxing import best_within_reach
from asf_core.decisions.stored import StoredPlan
from asf_core.i18n import msg
from asf_core.model.outcome import evaluate
from asf_core.plan import Plan


@dataclass(frozen=True)
class LoseAircraft:
    """The aircraft to lose, one at a time. By default, each one that still has work in the plan."""

    names: tuple[str, ...] = ()


@dataclass(frozen=True)
class Loss:
    """`missing_km` is the line missing at the planned time if the others fly as ordered; `plan` replans them.

    `plan` is None if the time ran out first.
    """

    name: str
    missing_km: float
    plan: StoredPlan | None


@dataclass(frozen=True)
class Losses:
    before: StoredPlan
    losses: tuple[Loss, ...]


def still_working(plan: Plan) -> tuple[str, ...]:
    return tuple(name for name, duty in plan.schedule.items() if "W" in duty[plan.incident.history.after :])


def losses(plan: Plan, request: LoseAircraft | None = None, budget: Budget | None = None) -> Losses:
    """What losing each aircraft would do, from the start of the plan or from its last replan."""
    names = tuple(dict.fromkeys(request.names)) if request and request.names else still_working(plan)
    now = plan.incident.history.after
    without = {name: changed_incident(plan, Changes(now, grounded=(name,))) for name in names}
    solves = Solves(plan, budget)
    plans = {}
    for done, name in enumerate(names):
        if solves.stopped:
            break
        solves.begin(msg("Planning without {name}", name=name), done, len(names))
        if best := best_within_reach(without[name], solves, share=1 / (len(names) - done)):
            plans[name] = best
    plans = solves.polished(plans)
    return Losses(plan, tuple(Loss(name, _missing_km(plan, name), plans.get(name)) for name in names))


def _missing_km(plan: Plan, name: str) -> float:
    incident, last = plan.incident, plan.outcome.last_period
    outcome = evaluate(incident, {**plan.schedule, name: incident.history.flown(name)})
    return 0.0 if outcome.contained else incident.fire[last - 1].perimeter_km - outcome.line_so_far[last - 1]


ANALYSIS = Analysis("losses", LoseAircraft, Losses, losses)
