"""The plan again, for a forecast that is worse by a share."""

from dataclasses import dataclass

from asf_core.decisions.analyses.margin import worsened
from asf_core.decisions.budget import Budget, Solves
from asf_core.decisions.changes import as_in_force
from asf_core.decisions.registry import Analysis
from asf_core.decisions.relaxing import best_or_fail
from asf_core.decisions.stored import StoredPlan
from asf_core.errors import InputError
from asf_core.i18n import msg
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
    in_force = as_in_force(plan)
    incident = worsened(in_force, forecast.perimeter_percent / 100, forecast.efficiency_percent / 100)
    solves = Solves(plan, budget)
    solves.begin(msg("Planning for the worse forecast"))
    return WorsePlan(plan, forecast, best_or_fail(incident, solves, plan))


ANALYSIS = Analysis("worse_forecast", WorseForecast, WorsePlan, plan_for_worse)
