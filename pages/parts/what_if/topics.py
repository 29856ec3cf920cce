"""The questions on the What if page that end in one other plan."""

import streamlit as st

from asf_core import decisions
from asf_core.decisions.conditions import under_conditions
from asf_core.files import COLUMNS
from asf_core.views import Tone, period_end_text
from pages.common.failures import errors_shown
from pages.common.text import escape
from pages.parts.what_if.analyses import Study
from pages.parts.what_if.fields import typed_number
from pages.parts.what_if.sections import show_result

_LINE_PX = 22
_UNWRAPPED = "<style>.st-key-duties textarea { font-family: monospace; white-space: pre; overflow-x: auto; }</style>"


def show_conditions(study: Study) -> None:
    incident, tr = study.plan.incident, study.tr
    st.write(tr("You have the last word. Set your conditions, and see what they cost against the free optimum."))
    names = [each.name for each in incident.aircraft if not each.left_out]
    left, right = st.columns(2)
    with left:
        required = study.choose_aircraft(tr("Must work"), names, "required")
    with right:
        excluded = study.choose_aircraft(tr("Must not be used"), names, "excluded")
    left, right = st.columns(2)
    deadline = left.selectbox(
        tr("Contain the fire by"),
        range(max(1, incident.history.after), incident.periods + 1),
        None,
        lambda period: period_end_text(incident.clock, period, tr),
        placeholder=tr("No deadline"),
        **study.kept("deadline"),
    )
    label = tr("Cap on flying cost ({currency})", currency=incident.setting.currency)
    spent = tr("No cap. This plan: {amount}", amount=tr.number(study.plan.cost.flying))
    explanation = tr("Hourly and fixed costs together, without the damage.")
    cap = right.text_input(escape(label), placeholder=spent, help=explanation, **study.kept("cap"))

    def read() -> decisions.Conditions:
        amount = typed_number(cap, label, COLUMNS["fire"]["damage_cost"], tr) if cap.strip() else None
        conditions = decisions.Conditions(required, excluded, deadline, amount)
        under_conditions(incident, conditions)  # a fault is shown at once, and no job is made
        return conditions

    study.run_button(tr("Price these conditions"), decisions.Conditions, read)
    if found := study.latest(decisions.Conditions):
        job, result = found
        use = study.opener(result.plan, tr("Your conditions"), carry=job)
        show_result(job, result, tr, None if result.plan and result.plan.contained else "bad", use)


def show_own_schedule(study: Study) -> None:
    plan, tr = study.plan, study.tr
    st.write(tr("Edit this schedule or paste another, and have it checked against every rule and costed."))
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
        if found := study.latest(decisions.PastedSchedule):
            job, result = found
            use = study.opener(result.plan, tr("Your own schedule"))
            tone: Tone = "bad" if result.plan is None else "good" if result.plan.contained else "caution"
            show_result(job, result, tr, tone, use)


def show_early_rests(study: Study) -> None:
    tr = study.tr
    st.write(
        tr("The regulation now lets a crew rest only after a sortie of full length. What if it could rest sooner?")
    )
    study.run_button(tr("Plan with early rests"), decisions.EarlyRests, decisions.EarlyRests)
    if found := study.latest(decisions.EarlyRests):
        job, result = found
        show_result(job, result, tr, actions=study.opener(result.plan, tr("With early rests")))
