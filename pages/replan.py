"""Replan from now: what has been flown stays, and the rest of the day is planned again."""

import streamlit as st

from asf_core.decisions import Changes, Replan
from asf_core.views import outcome_text, period_end_text
from asf_core.views.analyses import section_of
from asf_core.views.charts import gantt_chart
from pages.common.page import page
from pages.common.runs import require_plan
from pages.common.text import escape
from pages.common.widgets import show_chart
from pages.parts.replan.form import ask_changes
from pages.parts.what_if.sections import show_latest, show_parts, show_words
from pages.parts.what_if.study import ORIGIN, Study, result_of


def show_plan_in_force(study: Study, after: int) -> None:
    tr = study.tr
    figure = gantt_chart(study.plan, tr)
    # On this page "now" is the time that is chosen above, and no longer that of the last replan.
    operation = study.plan.operation
    when = period_end_text(operation.clock, operation.history.after, tr)
    for label in figure.layout.annotations:
        label.text = label.text.replace(tr("Now: {when}", when=when), tr("Replanned: {when}", when=when))
    figure.add_vrect(0, after, fillcolor="grey", opacity=0.3, line_width=0)
    st.subheader(tr("The plan in force"))
    st.caption(tr("The shaded part has been flown, and stays as it is."))
    show_chart(figure, tr, "in-force-chart")
    for job in study.analyses(ORIGIN):
        if isinstance(origin := result_of(job.id), Replan):
            with st.expander(tr("What this plan changed"), icon=":material/history:"):
                show_words(section := section_of(origin, tr))
                show_parts(section, job.id, tr)


with page("replan") as tr:
    study = Study(*require_plan(tr), tr)
    st.title(tr("Replan from now"))
    st.caption(escape(tr("This plan: {outcome}", outcome=outcome_text(study.plan, tr))))
    after, read_changes = ask_changes(study)
    operation = study.plan.operation
    if len(operation.fires) == 1 and after > (study.plan.contained_period or after):
        st.caption(
            tr("The plan had the fire contained by then, so it counts as burning until then. Give its size or line.")
        )
    study.run_button(tr("Plan the rest again"), Changes, read_changes)
    if not show_latest(study, Changes):
        with st.container(key="in-force"):
            show_plan_in_force(study, after)
