"""The aircraft and fire tables, each with its errors, its file and its downloads."""

from collections.abc import Mapping
from dataclasses import replace

import streamlit as st

from asf_core.errors import Problem
from asf_core.files import COLUMNS, column_of
from asf_core.files.tables.columns import SETTING_COLUMNS
from asf_core.i18n import Translator, plural
from asf_core.model.notices import incident_notices
from asf_core.views.charts import forecast_chart
from pages.common.cells import label_of
from pages.common.draft import Draft, Grid
from pages.common.failures import show_faults
from pages.common.origin import notices_of
from pages.common.solving import next_step
from pages.common.text import bullets, escape
from pages.common.widgets import show_chart
from pages.common.workspace import link_to, workspace
from pages.parts.inputs.editor import EVERYDAY, columns_in_use, show_editor
from pages.parts.inputs.files import show_file_buttons, show_origin
from pages.parts.inputs.intake import show_refusals


def step_with_tabs(tabs: Mapping[str, str], tr: Translator) -> str:
    """The next step, naming the tabs that hold errors, since only one is in view."""
    draft = workspace().draft
    wrong = {_tab_of(problem) for problem in draft.problems}
    step, names = next_step(tr), [name for tab, name in tabs.items() if tab in wrong]
    return tr("{step} See: {tabs}.", step=step, tabs="; ".join(names)) if names else step


def show_notices(tr: Translator) -> None:
    """The warnings, and the errors that belong to no table or field."""
    draft = workspace().draft
    placeless = (
        each for each in draft.problems if each.table is None or (each.table, each.column) == ("regulation", None)
    )
    show_faults([problem.describe(tr) for problem in placeless])
    notices = incident_notices(draft.incident) if draft.incident else notices_of(draft.origins, draft.currency)
    if notices:
        title = tr(plural("{count} thing to check", "{count} things to check", len(notices)))
        st.warning(bullets(map(tr, notices)), icon=":material/warning:", title=title)
    # An edit cannot tell us which of a file's warnings it has dealt with, so the planner says when all are.
    if files := dict.fromkeys(each.file for each in draft.origins.values() if each.needs_checking):
        label = escape(tr("I have checked {files}: clear the warnings from reading", files=", ".join(files)))
        if st.button(label, key="files-checked", type="tertiary", icon=":material/check:"):
            workspace().edit(replace(draft, origins={table: each.checked() for table, each in draft.origins.items()}))
            st.rerun()


def show_aircraft(tr: Translator) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        show_file_buttons("aircraft", tr)
        extra = _choose_columns("aircraft", tr)
    _show_table("aircraft", extra, tr)
    st.caption(
        tr("Click a cell and type. Add a row at the bottom; to delete one, tick its left edge and press Delete.")
    )
    show_origin("aircraft", tr)


def show_fire(tr: Translator) -> None:
    draft = workspace().draft
    with st.container(horizontal=True, vertical_alignment="center"):
        show_file_buttons("fire", tr)
        extra = _choose_columns("fire", tr)
        link_to("forecast", icon=":material/air:")
    with st.container(key="fire-and-chart"):
        table, chart = st.columns([3, 2])
    regulation, setting = draft.rules
    with table:
        _show_table("fire", extra, tr)
        st.caption(
            tr("One row for each period of {minutes} min, as set under Regulation.", minutes=regulation.period_min)
        )
    with chart:
        if draft.forecast:
            show_chart(forecast_chart(draft.forecast, tr, regulation.period_min, setting), tr, "forecast-chart")
    show_origin("fire", tr)


def _show_table(grid: Grid, extra: list[str], tr: Translator) -> None:
    draft = workspace().draft
    above: list[str] = []
    below: list[str] = []
    for problem in (each for each in draft.problems if each.table == grid):
        # Those of the last row go under it, so that the table stays still while a new row is typed.
        in_last_row = problem.index == len(draft.records(grid)) - 1
        (below if in_last_row else above).append(_describe(problem, grid, draft, tr))
    with st.container():
        show_refusals(tr, grid)
        show_faults(above)
    show_editor(grid, extra, tr)
    with st.container():
        show_faults(below)


def _choose_columns(grid: Grid, tr: Translator) -> list[str]:
    draft = workspace().draft
    names = [*COLUMNS[grid], *(_keyed_columns(draft) if grid == "fire" else [])]
    key = f"columns-{grid}-{tr.language}-{draft.currency}"
    hidden = set(names) - {*EVERYDAY[grid], *columns_in_use(grid)} | set(st.session_state.get(key, ()))
    with st.popover(tr("More columns"), icon=":material/view_column:"):
        return st.multiselect(
            tr("Columns to add. Those that hold a value are always shown."),
            [name for name in names if name in hidden],
            format_func=lambda name: label_of(name, column_of(grid, name), draft.currency, tr),
            key=key,
            select_all=False,
            placeholder=tr("Choose columns"),
            persist_state="session",
        )


def _keyed_columns(draft: Draft) -> list[str]:
    groups = dict.fromkeys(each["group"] for each in draft.aircraft if "group" in each)
    limits = [f"{limit}.{group}" for group in groups for limit in ("min_aircraft", "max_aircraft")]
    return [*limits, *dict.fromkeys(f"efficiency.{each['name']}" for each in draft.aircraft if "name" in each)]


def _describe(problem: Problem, grid: Grid, draft: Draft, tr: Translator) -> str:
    """In the words of the table on screen, which has labels and no row numbers."""
    name = problem.column
    label = name and label_of(name, column_of(grid, name), draft.currency, tr)
    text = replace(problem, table=None, column=label).describe(tr)
    owner = draft.aircraft[problem.index].get("name") if grid == "aircraft" and problem.index is not None else None
    return f"{owner}, {text}" if owner else text[0].upper() + text[1:]


def _tab_of(problem: Problem) -> str | None:
    return "setting" if any(each.name == problem.column for each in SETTING_COLUMNS) else problem.table
