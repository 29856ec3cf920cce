"""Your own schedule."""

import streamlit as st

from asf_core import decisions
from pages.common.failures import errors_shown
from pages.common.text import escape
from pages.parts.what_if.sections import show_latest
from pages.parts.what_if.study import Study

_LINE_PX = 22
_UNWRAPPED = "<style>.st-key-duties textarea { font-family: monospace; white-space: pre; overflow-x: auto; }</style>"


def show_own_schedule(study: Study) -> None:
    plan, tr = study.plan, study.tr
    legend = tr(
        "One letter for each {minutes} min: F flying or travelling, W working, R resting, . not engaged.",
        minutes=plan.incident.regulation.period_min,
    )
    st.html(_UNWRAPPED)
    text = st.container(key="duties").text_area(
        escape(legend),
        decisions.schedule_text(plan),
        height=60 + _LINE_PX * min(max(len(plan.schedule), 4), 20),
        **study.kept("duties"),
    )
    clicked = st.button(tr("Check this schedule"), type="primary", icon=":material/rule:")
    with errors_shown(tr):
        if clicked:
            study.run_here(decisions.PastedSchedule(text))
        show_latest(study, decisions.PastedSchedule)
