"""The plan again under one change: a worse forecast, a lost aircraft, or early rests."""

from dataclasses import dataclass

from asf_core.decisions.budget import Budget, Solves
from asf_core.decisions.changes import Changes, changed_incident
from asf_core.decisions.levers import with_early_rests
from asf_core.decisions.margins import worsened
from asf_core.decisions.relaxing import best_within_reach
from asf_core.decisions.replanning import no_plan_in_time
from asf_core.decisions.stored import StoredPlan
from asf_core.errors import InputError
from asf_core.i18n import msg
from asf_core.model import Incident
from asf_core.model.outcome import evaluate
from asf_core.plan import Plan

MOST_PERIMETER_PERCENT = 500
MOST_EFFICIENCY_PERCENT = 99


@dataclass(frozen=True)
class WorseForecast:
    """How much larger the perimeter and how much lower the efficiency, in percent. Damage per period stays."""

    perimeter_percent: float = 0.0
    efficiency_percent: float = 0.0


@dataclass(frozen=True)
class WorsePlan:
    before: StoredPlan
    forecast: WorseForecast
    plan: StoredPlan


def plan_for_worse(plan: Plan, forecast: WorseForecast, budget: Budget | None = None) -> WorsePlan:
    """The best plan if the forecast is that much worse."""
    if not (
        0 <= forecast.perimeter_percent <= MOST_PERIMETER_PERCENT
        and 0 <= forecast.efficiency_percent <= MOST_EFFICIENCY_PERCENT
    ):
        raise InputError(
            msg(
                "Enter a perimeter from 0 to {perimeter}% larger, and an efficiency from 0 to {efficiency}% lower.",
                perimeter=MOST_PERIMETER_PERCENT,
                efficiency=MOST_EFFICIENCY_PERCENT,
            )
        )
    in_force = changed_incident(plan, Changes(plan.incident.history.after))
    incident = worsened(in_force, forecast.perimeter_percent / 100, forecast.efficiency_percent / 100)
    solves = Solves(plan, budget)
    solves.begin(msg("Planning for the worse forecast"))
    return WorsePlan(plan, forecast, _best(incident, plan, solves))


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
    return EarlyRestPlan(plan, _best(with_early_rests(plan.incident), plan, solves))


def _best(incident: Incident, plan: Plan, solves: Solves) -> Plan:
    best = best_within_reach(incident, solves, start_from=plan.schedule)
    if best is None:
        raise no_plan_in_time()
    return best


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
