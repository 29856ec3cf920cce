"""The plan's charts and tables, one tab at a time."""

from collections.abc import Callable, Collection
from functools import partial

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.store import Job
from asf_core.views import Periods, charts, tables, time_text
from pages.common.text import escape
from pages.common.widgets import show_chart, show_table

Filters = tuple[Collection[str] | None, Periods | None]
_FEW_ROWS = 12


def show_views(run: Job, plan: Plan, tr: Translator) -> None:
    views: dict[str, Callable[[], None]] = {
        tr("Schedule"): lambda: _show_schedule(run, plan, tr),
        tr("Orders"): lambda: show_table(tables.orders_table(plan, tr, *_filters(run, plan, tr)), tr),
        tr("Compliance"): lambda: _show_compliance(plan, tr),
        tr("Line and perimeter"): lambda: _show(charts.line_chart(plan, tr), tables.line_table(plan, tr), tr),
        tr("At work"): lambda: _show(charts.at_work_chart(plan, tr), tables.at_work_table(plan, tr), tr),
        tr("Line per period"): lambda: _show(
            charts.line_per_period_chart(plan, tr), tables.line_per_period_table(plan, tr), tr
        ),
    }
    tabs = st.tabs(list(views), key=f"view-{tr.language}", on_change="rerun")
    for tab, show in zip(tabs, views.values(), strict=True):
        if tab.open:
            with tab:
                show()


def _show(figure: go.Figure, table: pd.DataFrame, tr: Translator) -> None:
    show_chart(figure, tr)
    _show_as_table(table, tr)


def _show_as_table(table: pd.DataFrame, tr: Translator) -> None:
    with st.expander(tr("As a table"), icon=":material/table:"):
        show_table(table, tr)


def _show_schedule(run: Job, plan: Plan, tr: Translator) -> None:
    if not plan.outcome.engaged:
        st.info(tr("This plan sends nobody."), icon=":material/info:")
        return
    above, chart, below = st.container(), st.container(), st.container()
    # A short chart needs no filter, and should be in view at once.
    with above if len(plan.outcome.engaged) > _FEW_ROWS else below:
        filters = _filters(run, plan, tr)
    with chart:
        show_chart(charts.gantt_chart(plan, tr, *filters), tr, "gantt")
    _show_as_table(tables.schedule_table(plan, tr, *filters), tr)


def _show_compliance(plan: Plan, tr: Translator) -> None:
    st.caption(escape(tables.compliance_note(plan, tr)))
    show_table(tables.compliance_table(plan, tr), tr)


def _filters(run: Job, plan: Plan, tr: Translator) -> Filters:
    """The schedule and the orders share them."""
    who, when = st.columns(2, gap="large")
    names = who.multiselect(
        tr("Show only these"),
        plan.outcome.engaged,
        key=f"names-{run.id}",
        placeholder=tr("All resources"),
        persist_state="page",
        select_all=False,  # its label cannot be translated
    )
    with when:
        return names or None, _choose_periods(f"times-{run.id}", plan, tr)


def _choose_periods(key: str, plan: Plan, tr: Translator) -> Periods | None:
    """By the clock or by period, as the chart's axis is."""
    clock, last = plan.incident.clock, max(2, *map(len, plan.schedule.values()), plan.outcome.last_period)
    if clock.setting.start:
        label, texts = tr("Show only this time"), partial(time_text, clock)
        start, end = st.select_slider(label, range(last + 1), (0, last), texts, key=key, persist_state="page")
        first = min(start + 1, last)
    else:
        first, end = st.slider(tr("Show only these periods"), 1, last, (1, last), key=key, persist_state="page")
    return None if (first, end) == (1, last) else (first, max(first, end))
