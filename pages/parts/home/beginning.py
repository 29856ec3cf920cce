"""The ways to begin an incident."""

from typing import NoReturn

import streamlit as st

from asf_core.examples import DEFAULT_EXAMPLE, EXAMPLES, Example
from asf_core.files.write import short_template_rows, to_xlsx
from asf_core.i18n import Translator
from pages.common.draft import Draft
from pages.common.solving import next_step, solve_now
from pages.common.text import escape
from pages.common.widgets import download
from pages.common.workspace import go_to, link_to, workspace
from pages.parts.inputs.intake import show_refusals, take_files


def show_open_incident(tr: Translator) -> None:
    space = workspace()
    if space.incident_id is None:
        return
    with st.container(key="resume", border=True, horizontal=True, vertical_alignment="center"):
        state = "" if space.run_id else next_step(tr)
        st.markdown(escape(f"{tr('“{name}” is open.', name=space.name)} {state}"), width="stretch")
        if space.run_id:
            link_to("results", tr("Go to the plan"), ":material/arrow_forward:")
        else:
            link_to("inputs", tr("Go to the inputs"), ":material/arrow_forward:")


def show_own_files(tr: Translator, has_fleet: bool) -> None:
    st.subheader(tr("Plan from files") if has_fleet else tr("Plan a new fire"))
    label = tr("Upload the aircraft, the fire forecast and, if you have one, the regulation: CSV files or a workbook.")
    take_files(label, tr, "new")
    show_refusals(tr, "new")
    st.caption(tr("No files yet?"))
    with st.container(gap="xxsmall"):
        if not has_fleet:
            label = tr("Enter your fleet once, then plan from a fire's position")
            if st.button(label, "to-fleet", icon=":material/flight:", type="tertiary"):
                go_to("fleet")
        if st.button(tr("Make a forecast from wind and spread"), icon=":material/air:", type="tertiary"):
            _begin_at("forecast")
        if st.button(tr("Type the tables in"), icon=":material/table_edit:", type="tertiary"):
            _begin_at("inputs")
        download(
            tr("Download a template (Excel)"), lambda: to_xlsx(short_template_rows()), "template.xlsx", type="tertiary"
        )


def show_examples(tr: Translator) -> None:
    st.subheader(tr("Try an example"))
    first = EXAMPLES[DEFAULT_EXAMPLE]
    st.markdown(f"**{escape(tr(first.title))}**  \n{escape(tr(first.description))}")
    if st.button(tr("Solve this example"), key="example", type="primary", icon=":material/play_arrow:"):
        _solve(first, tr)
    st.caption(tr("Or solve another:"))
    with st.container(key="examples", gap="xxsmall"):
        for other in (each for each in EXAMPLES.values() if each is not first):
            title = escape(tr(other.title))
            description = escape(tr(other.description))
            if st.button(title, f"example-{other.key}", description, type="tertiary", icon=":material/play_arrow:"):
                _solve(other, tr)


def _begin_at(page: str) -> NoReturn:
    workspace().close()
    go_to(page)


def _solve(example: Example, tr: Translator) -> NoReturn:
    name = tr("Example: {title}", title=example.title)
    workspace().begin(Draft.of(example.load()).with_values({"incident_name": name}))
    solve_now()
