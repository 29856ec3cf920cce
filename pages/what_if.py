"""Why this plan, and what if: one question at a time."""

import streamlit as st

from asf_core import store
from asf_core.views import outcome_text
from pages.common.page import page
from pages.common.runs import require_plan
from pages.common.text import escape
from pages.parts.what_if import options, risks, topics
from pages.parts.what_if.analyses import Study

with page("what_if") as tr:
    run, plan = require_plan(tr)
    study = Study(run, plan, tr)
    # By the kind of analysis that each one runs: its label, its form, and whether it applies to this plan.
    questions = {
        "remedies": (tr("What would contain it?"), options.show_remedies, not plan.contained),
        "trade_off": (tr("Time against money"), options.show_trade_off, not plan.proven_uncontainable),
        "worse_forecast": (tr("Margin"), risks.show_margin, plan.contained),
        "losses": (tr("Losing an aircraft"), risks.show_losses, bool(plan.outcome.engaged)),
        "conditions": (tr("Your conditions"), topics.show_conditions, True),
        "own_schedule": (tr("Your own schedule"), topics.show_own_schedule, True),
        "early_rests": (
            tr("Early rests"),
            topics.show_early_rests,
            plan.contained and not plan.incident.regulation.early_rest,
        ),
    }
    offered = [kind for kind, (_, _, applies) in questions.items() if applies]
    kept = study.kept("question")
    if st.session_state.get(kept["key"]) not in offered:
        # After a refresh, go back to the question that was asked last.
        asked = (job.name for job in store.list_analyses(run.id) if job.name in offered)
        st.session_state[kept["key"]] = next(asked, offered[0])
    st.title(tr("What if"))
    st.caption(escape(tr("This plan: {outcome}", outcome=outcome_text(plan, tr))))
    kind = st.segmented_control(
        tr("Question"),
        offered,
        required=True,
        format_func=lambda kind: questions[kind][0],
        label_visibility="collapsed",
        wrap=True,
        **kept,
    )
    with st.container(key=f"question-{kind}"):
        questions[kind][1](study)
