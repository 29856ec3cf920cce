"""The plan's charts and tables. Only the open tab is built."""

from collections.abc import Callable
from functools import partial

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from asf_core.i18n import Translator
from asf_core.views import charts, tables
from asf_core.views.charts.style import WIDE
from asf_core.views.fires import perimeter_fires, water_fronts
from asf_core.views.unused import unused_lines
from asf_core.views.workings import working_note
from pages.common.text import bullets, escape
from pages.common.widgets import show_chart, show_table
from pages.parts.results.drawn import Drawn
from pages.parts.results.filters import choose_fire, choose_rows
from pages.parts.results.orders import show_orders

Tab = Callable[[Drawn, str | None], None]

_CHEAP_CELLS = 500  # a larger table is sent only when it is unfolded


def show_views(drawn: Drawn) -> None:
    fire = choose_fire(drawn)
    views = _tabs(drawn)
    tabs = st.tabs(list(views), key=f"view-{drawn.tr.language}", on_change="rerun")
    for tab, show in zip(tabs, views.values(), strict=True):
        if tab.open:
            with tab:
                show(drawn, fire)


def _tabs(drawn: Drawn) -> dict[str, Tab]:
    """Those that have something to show for this day."""
    tr = drawn.tr
    operation = drawn.plan.operation
    has_line = bool(perimeter_fires(operation))
    tabs: list[tuple[bool, str, Tab]] = [
        (True, tr("Schedule"), _show_schedule),
        (bool(water_fronts(operation)), tr("Water"), partial(_show_series, charts.water_chart, tables.water_table)),
        (True, tr("Orders"), show_orders),
        (charts.has_map(operation), tr("Map"), _show_map),
        (True, tr("Compliance"), _show_compliance),
        (has_line, tr("Line and perimeter"), partial(_show_series, charts.line_chart, tables.line_table)),
        (True, tr("At work"), partial(_show_series, charts.at_work_chart, tables.at_work_table)),
        (
            has_line,
            tr("Line per period"),
            partial(_show_series, charts.line_per_period_chart, tables.line_per_period_table),
        ),
        (any(each.derived for each in operation.aircraft), tr("Derived figures"), _show_workings),
    ]
    return {label: show for wanted, label, show in tabs if wanted}


def _show_series(
    chart: Callable[..., go.Figure], table: Callable[..., pd.DataFrame], drawn: Drawn, fire: str | None
) -> None:
    rows = drawn(table, fire=fire)
    if rows.empty:
        st.caption(drawn.tr("Nothing to list."))
        return
    show_chart(drawn(chart, fire=fire), drawn.tr, chart.__name__.removesuffix("_chart"))
    _show_as_table(rows, drawn)


def _show_figure(figure: go.Figure, tr: Translator, key: str) -> None:
    with st.container(key="wide-chart" if figure.layout.meta == WIDE else None):
        show_chart(figure, tr, key)


def _show_as_table(table: pd.DataFrame, drawn: Drawn) -> None:
    large = table.size > _CHEAP_CELLS
    fold = st.expander(drawn.tr("As a table"), icon=":material/table:", on_change="rerun" if large else "ignore")
    if fold.open or not large:
        with fold:
            show_table(table, drawn.tr)


def _show_schedule(drawn: Drawn, fire: str | None) -> None:
    tr = drawn.tr
    if not drawn.plan.outcome.engaged:
        st.info(tr("This plan sends nobody."), icon=":material/info:")
        _show_unused(drawn)
        return
    rows, view = choose_rows(drawn)
    with view:
        _show_figure(drawn(charts.gantt_chart, **rows, fire=fire), tr, "gantt")
        _show_unused(drawn)
    _show_as_table(drawn(tables.schedule_table, **rows, fire=fire), drawn)


def _show_unused(drawn: Drawn) -> None:
    if lines := drawn(unused_lines):
        gap = " · " if len(lines) == 1 else "\n\n"
        st.container(key="unused").caption(f"**{drawn.tr('Not used')}**{gap}{bullets(lines)}")


def _show_map(drawn: Drawn, fire: str | None) -> None:
    tr = drawn.tr
    if not charts.has_map(drawn.plan.operation, fire):
        st.caption(tr("Give this fire's position to see it on the map."))
        return
    close_up = charts.has_close_up(drawn.plan, fire) and st.toggle(tr("Close-up of the fire and its water"))
    _show_figure(drawn(charts.plan_map, fire=fire, close_up=close_up), tr, "map")


def _show_compliance(drawn: Drawn, fire: str | None) -> None:
    st.caption(escape(drawn(tables.compliance_note)))
    show_table(drawn(tables.compliance_table, fire=fire), drawn.tr)


def _show_workings(drawn: Drawn, fire: str | None) -> None:
    operation = drawn.plan.operation
    st.caption(escape(working_note(operation, drawn.tr)))
    show_table(tables.working_table(operation, drawn.tr, fire=fire), drawn.tr)
