"""Decisions around a plan: replan it, put conditions on it, and weigh it against the alternatives.

Each analysis takes a plan, leaves it as it was, and returns a frozen result whose plans have passed the audit.
"""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from asf_core.decisions.budget import Budget, Step
from asf_core.decisions.changes import Changes, changed_incident, replan_periods
from asf_core.decisions.comparison import CompareWith, Comparison, compare
from asf_core.decisions.conditions import Conditions, PricedConditions, price_conditions
from asf_core.decisions.differences import OrderChange, change_lines, order_changes
from asf_core.decisions.margins import Margin, MeasureMargin, margin, worsened
from asf_core.decisions.own_schedule import OwnSchedule, PastedSchedule, audit_schedule, schedule_text
from asf_core.decisions.remedies import FindRemedies, Remedies, Remedy, find_remedies
from asf_core.decisions.replanning import Replan, replan
from asf_core.decisions.tasks import Json, make_task, read_request, read_result, run_task, task_kind
from asf_core.decisions.trade_offs import TimeAgainstMoney, TradeOff, trade_off
from asf_core.decisions.what_ifs import (
    EarlyRestPlan,
    EarlyRests,
    LoseAircraft,
    Loss,
    Losses,
    WorseForecast,
    WorsePlan,
    losses,
    plan_for_worse,
    plan_with_early_rests,
)
from asf_core.i18n import Translator

if TYPE_CHECKING:
    from asf_core.views.report import Section

__all__ = [
    "Budget",
    "Changes",
    "CompareWith",
    "Comparison",
    "Conditions",
    "EarlyRestPlan",
    "EarlyRests",
    "FindRemedies",
    "LoseAircraft",
    "Loss",
    "Losses",
    "Margin",
    "MeasureMargin",
    "OrderChange",
    "OwnSchedule",
    "PastedSchedule",
    "PricedConditions",
    "Remedies",
    "Remedy",
    "Replan",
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


def report_sections(results: Iterable[Json], tr: Translator) -> "list[Section]":
    """A section for each answer of `run_task`. Of those that asked the same question, the first is kept."""
    # Imported here so that a worker, which draws nothing, does not wait for pandas and Plotly.
    from asf_core.decisions.showing import section_of

    distinct: dict[str, Json] = {}
    for each in results:
        distinct.setdefault(repr((each.get("kind"), each.get("request"))), each)
    return [section_of(read_result(each), tr) for each in distinct.values()]
