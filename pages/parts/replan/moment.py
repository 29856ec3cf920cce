"""The time from which the day is planned again."""

from datetime import UTC, timedelta, timezone
from zoneinfo import ZoneInfo

import streamlit as st

from asf_core import standing
from asf_core.decisions import replan_periods
from asf_core.model.periods import round_up
from asf_core.plan import Plan
from asf_core.views.analyses.common.wording import instant_text
from pages.parts.what_if.study import Study


def ask_time(study: Study) -> int:
    """It follows the clock until the planner chooses another time."""
    plan = study.plan
    tr = study.tr
    periods = replan_periods(plan)
    present = present_period(plan)
    default = periods[min(1, len(periods) - 1)] if present is None else present
    state = st.session_state
    kept = study.kept("now")
    last_default = f"{kept['key']}-default"
    if kept["key"] not in state or state[kept["key"]] == state.get(last_default):
        state[kept["key"]] = default
    state[last_default] = default
    return st.selectbox(
        tr("Time now"),
        periods,
        format_func=lambda period: instant_text(plan.operation, period, tr),
        help=tr("What has been flown until then stays as it is."),
        **kept,
    )


def present_period(plan: Plan) -> int | None:
    """The period under way, which is flown as ordered. None unless the plan is being flown as we speak."""
    setting = plan.operation.setting
    if setting.start is None:
        return None
    start = setting.start.replace(tzinfo=ZoneInfo(setting.time_zone) if setting.time_zone else _browser_zone())
    minutes = (standing.now() - start.astimezone(UTC)).total_seconds() // 60
    period_min = plan.operation.regulation.period_min
    period = max(round_up(minutes, period_min), plan.operation.history.after)
    return period if minutes >= -period_min and period in replan_periods(plan) else None


def _browser_zone() -> timezone:
    return timezone(-timedelta(minutes=st.context.timezone_offset or 0))
