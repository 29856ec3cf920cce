"""A report section on the page, so that both say the same."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from asf_core import store
from asf_core.decisions.showing import section_of
from asf_core.i18n import Translator
from asf_core.store import Job
from asf_core.views import Tone
from asf_core.views.report import Section
from asf_core.views.tables.formatting import as_text
from pages.common.text import bullets, escape
from pages.common.widgets import show_chart, show_table

_ROWS_IN_FULL = 40
_LINES_WITHOUT_SCROLLING = 20


def show_result(
    job: Job, result: object, tr: Translator, tone: Tone | None = None, actions: Callable[[], None] | None = None
) -> None:
    """The answer, what can be done with it, and then the details."""
    section = section_of(result, tr)
    with st.container(key=f"result-{job.name}", border=True):
        show_words(section, tone)
        show_exhibits(section, job.id, tr)
        show_actions(job, tr, actions)
        show_parts(section, job.id, tr)


def show_words(section: Section, tone: Tone | None = None) -> None:
    answer, *rest = section.paragraphs
    st.subheader(escape(section.title))
    {"good": st.success, "caution": st.warning, "bad": st.error, None: st.info}[tone](f"**{escape(answer)}**")
    if rest:
        st.markdown("  \n".join(map(escape, rest)))


def show_actions(job: Job, tr: Translator, actions: Callable[[], None] | None = None) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if actions:
            actions()
        st.space("stretch")
        reason = tr("This result is in the plan's report until you discard it.")
        if st.button(tr("Discard"), key=f"discard-{job.id}", help=reason, type="tertiary", icon=":material/delete:"):
            store.delete_job(job.id)
            st.rerun()


def show_exhibits(section: Section, key: str, tr: Translator) -> None:
    for number, figure in enumerate(section.figures):
        show_chart(figure, tr, f"chart-{key}-{number}")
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
