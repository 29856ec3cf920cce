"""A report section on the page, so that both say the same."""

from collections.abc import Callable
from contextlib import nullcontext

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from asf_core import store
from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.store import Job
from asf_core.views import Tone
from asf_core.views.analyses import view_of
from asf_core.views.report import Section
from asf_core.views.tables.formatting import as_text
from pages.common.text import bullets, escape
from pages.common.widgets import show_chart, show_table
from pages.parts.what_if.study import ORIGIN, Study

_ROWS_IN_FULL = 40
_LINES_WITHOUT_SCROLLING = 20


def show_latest(study: Study, request_type: type) -> bool:
    """The latest analysis of a kind, or its progress. Returns whether there was a result to show."""
    found = study.latest(request_type)
    if found:
        show_result(study, *found)
    return bool(found)


def show_result(
    study: Study, job: Job, result: object, actions: Callable[[], None] | None = None, discards: bool = True
) -> None:
    """The answer, what can be done with it, and then the details."""
    tr = study.tr
    view = view_of(result)
    section = view.section(result, tr)
    plans = view.plans(result, tr)

    def open_plan(name: str) -> None:
        # Under its own kind, a result with several plans lets the choice be made again from the new run.
        carried_as = job.name if len(plans) > 1 else ORIGIN
        study.open_plan(plans[name], name, job if view.explains_plans else None, carried_as)

    with st.container(key=f"result-{job.name}", border=True):
        show_words(section, view.tone(result))
        for number, figure in enumerate(section.figures):
            if clicked := _show_chart_of_plans(figure, plans, f"chart-{job.id}-{number}", tr):
                open_plan(clicked)
        for table in section.tables:
            show_whole_table(table, tr)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            if chosen := _choose_plan(list(plans), job, tr):
                open_plan(chosen)
            if actions:
                actions()
            st.space("stretch")
            if discards:
                _discard_button(job, tr)
        show_parts(section, job.id, tr)


def _show_chart_of_plans(figure: go.Figure, plans: dict[str, Plan], key: str, tr: Translator) -> str | None:
    """A chart of several plans has their containment periods as its x. Returns the plan that was clicked."""
    if len(plans) < 2:
        show_chart(figure, tr, key)
        return None
    st.caption(tr("Click a bar to open its plan."))
    figure.update_layout(dragmode=False)
    chosen = show_chart(figure, tr, key, on_select="rerun", selection_mode="points")
    periods = {point["x"] for point in chosen["selection"]["points"]}
    return next((name for name, plan in plans.items() if plan.contained_period in periods), None)


def _choose_plan(names: list[str], job: Job, tr: Translator) -> str | None:
    """The name of the plan to open, once its button has been pressed."""
    if not names:
        return None
    name = names[0]
    label = tr("Use this plan")
    if len(names) > 1:
        name = st.selectbox(tr("Open one of these plans"), names, key=f"choice-{job.id}", width=440)
        label = tr("Open")
    keeps = tr("It is saved as a new run. The current one is kept.")
    return (
        name if st.button(label, key=f"use-{job.name}", type="primary", help=keeps, icon=":material/check:") else None
    )


def _discard_button(job: Job, tr: Translator) -> None:
    reason = tr("This result is in the plan's report until you discard it.")
    if st.button(tr("Discard"), key=f"discard-{job.id}", help=reason, type="tertiary", icon=":material/delete:"):
        store.delete_job(job.id)
        st.rerun()


def show_words(section: Section, tone: Tone | None = None) -> None:
    st.subheader(escape(section.title))
    show_answer(section, tone)


def show_answer(section: Section, tone: Tone | None = None) -> None:
    answer, *rest = section.paragraphs
    {"good": st.success, "caution": st.warning, "bad": st.error, None: st.info}[tone](f"**{escape(answer)}**")
    if rest:
        st.markdown("  \n".join(map(escape, rest)))


def show_exhibits(section: Section, key: str, tr: Translator) -> None:
    for number, figure in enumerate(section.figures):
        show_chart(figure, tr, f"chart-{key}-{number}")
    with st.expander(tr("In full"), icon=":material/table:") if section.folded else nullcontext():
        for table in section.tables:
            show_whole_table(table, tr)


def show_parts(section: Section, key: str, tr: Translator) -> None:
    for number, part in enumerate(section.subsections):
        st.markdown(f"**{escape(part.title)}**")
        if part.paragraphs:
            scrolls = len(part.paragraphs) > _LINES_WITHOUT_SCROLLING
            st.container(height=420 if scrolls else "content", border=False).markdown(bullets(part.paragraphs))
        show_exhibits(part, f"{key}-{number}", tr)


def show_whole_table(table: pd.DataFrame, tr: Translator) -> None:
    """A short table wraps its text and needs no scrolling. Its cells are Markdown."""
    if len(table) > _ROWS_IN_FULL:
        show_table(table, tr)
    elif len(table):
        st.table(as_text(table, tr).map(escape).rename(columns=escape), border="horizontal", hide_index=True)
