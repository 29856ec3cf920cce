"""One question of the What if page: its fields, its button and its latest result."""

from collections.abc import Callable

import streamlit as st

from asf_core import decisions
from asf_core.decisions.registry import Analysis
from asf_core.views.analyses import Question
from pages.common.text import escape
from pages.parts.what_if import forms
from pages.parts.what_if.outlook import show_outlook
from pages.parts.what_if.own_schedule import show_own_schedule
from pages.parts.what_if.sections import show_latest
from pages.parts.what_if.study import Study

# A question that is in neither of these has a button alone, and asks with its request's defaults.
_FORMS: dict[type, Callable[[Study], Callable[[], object]]] = {
    decisions.Conditions: forms.ask_conditions,
    decisions.LoseAircraft: forms.ask_losses,
}
_OWN_LAYOUTS: dict[type, Callable[[Study], None]] = {
    decisions.LookAhead: show_outlook,
    decisions.PastedSchedule: show_own_schedule,
}


def show_question(study: Study, analysis: Analysis, question: Question) -> None:
    tr = study.tr
    if obstacle := question.obstacle(study.plan):
        st.info(escape(tr(obstacle)), icon=":material/info:")
        return
    st.write(escape(tr(question.intro)))
    if layout := _OWN_LAYOUTS.get(analysis.request):
        layout(study)
        return
    form = _FORMS.get(analysis.request)
    study.run_button(tr(question.button), analysis.request, form(study) if form else analysis.request)
    show_latest(study, analysis.request)
