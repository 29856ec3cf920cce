"""Why this plan, and what if: one question at a time."""

import streamlit as st

from asf_core import store
from asf_core.views import outcome_text
from asf_core.views.analyses import questions_for
from pages.common.page import page
from pages.common.runs import require_plan
from pages.common.text import escape
from pages.parts.what_if.questions import show_question
from pages.parts.what_if.study import Study

with page("what_if") as tr:
    run, plan = require_plan(tr)
    study = Study(run, plan, tr)
    questions = {analysis.kind: (analysis, question) for analysis, question in questions_for(plan)}
    offered = list(questions)
    kept = study.kept("question")
    if st.session_state.get(kept["key"]) not in offered:
        # After a refresh, go back to the question that was asked last. The outlook is made unasked.
        asked = (job.name for job in store.list_analyses(run.id) if job.name in offered and job.name != "outlook")
        first = next(kind for kind, (_, question) in questions.items() if not question.obstacle(plan))
        st.session_state[kept["key"]] = next(asked, first)
    st.title(tr("What if"))
    st.caption(escape(tr("This plan: {outcome}", outcome=outcome_text(plan, tr))))
    kind = st.segmented_control(
        tr("Question"),
        offered,
        required=True,
        format_func=lambda kind: tr(questions[kind][1].label),
        label_visibility="collapsed",
        wrap=True,
        **kept,
    )
    with st.container(key=f"question-{kind}"):
        show_question(study, *questions[kind])
