"""Decisions around a plan: replan it, put conditions on it, and weigh it against the alternatives.

Each analysis takes a plan, leaves it as it was, and returns a frozen result whose plans have passed the audit.
"""

from importlib import import_module
from typing import Any

from asf_core.decisions.analyses.comparison import CompareWith, Comparison, compare
from asf_core.decisions.analyses.conditions import Conditions, PricedConditions, price_conditions
from asf_core.decisions.analyses.early_rests import EarlyRestPlan, EarlyRests, plan_with_early_rests
from asf_core.decisions.analyses.losses import LoseAircraft, Loss, Losses, losses
from asf_core.decisions.analyses.margin import Margin, MeasureMargin, margin, worsened
from asf_core.decisions.analyses.outlook import LookAhead, Outlook, outlook
from asf_core.decisions.analyses.own_schedule import OwnSchedule, PastedSchedule, audit_schedule, schedule_text
from asf_core.decisions.analyses.remedies import FindRemedies, Remedies, Remedy, find_remedies
from asf_core.decisions.analyses.replan import Replan, replan
from asf_core.decisions.analyses.trade_off import TimeAgainstMoney, TradeOff, trade_off
from asf_core.decisions.analyses.worse_forecast import WorseForecast, WorsePlan, plan_for_worse
from asf_core.decisions.budget import Budget, Step
from asf_core.decisions.changes import Changes, FireNews, changed_incident, replan_periods
from asf_core.decisions.scenarios import Scenario
from asf_core.decisions.tasks import make_task, read_request, read_result, run_task, task_kind

# Public names that put results into words, and so live in a higher layer. They are imported on first use.
_IN_VIEWS = {
    "OrderChange": "asf_core.views.analyses.common.changed_orders",
    "change_lines": "asf_core.views.analyses.common.changed_orders",
    "order_changes": "asf_core.views.analyses.common.changed_orders",
    "report_sections": "asf_core.views.analyses",
}

__all__ = [
    "Budget",
    "Changes",
    "CompareWith",
    "Comparison",
    "Conditions",
    "EarlyRestPlan",
    "EarlyRests",
    "FindRemedies",
    "FireNews",
    "LookAhead",
    "LoseAircraft",
    "Loss",
    "Losses",
    "Margin",
    "MeasureMargin",
    "OrderChange",
    "Outlook",
    "OwnSchedule",
    "PastedSchedule",
    "PricedConditions",
    "Remedies",
    "Remedy",
    "Replan",
    "Scenario",
    "Step",
    "TimeAgainstMoney",
    "TradeOff",
    "WorseForecast",
    "WorsePlan",
    "audit_schedule",
    "change_lines",
    "changed_incident",
    "compare",
    "find_remedies",
    "losses",
    "make_task",
    "margin",
    "order_changes",
    "outlook",
    "plan_for_worse",
    "plan_with_early_rests",
    "price_conditions",
    "read_request",
    "read_result",
    "replan",
    "replan_periods",
    "report_sections",
    "run_task",
    "schedule_text",
    "task_kind",
    "trade_off",
    "worsened",
]


def __getattr__(name: str) -> Any:
    if name not in _IN_VIEWS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_IN_VIEWS[name]), name)
