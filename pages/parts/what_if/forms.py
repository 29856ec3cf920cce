"""The fields of the questions that have any. Each form draws them, and returns a function that gives the request."""

from collections.abc import Callable

import streamlit as st

from asf_core import decisions
from asf_core.decisions.analyses.conditions import under_conditions
from asf_core.decisions.analyses.losses import still_working
from asf_core.files import COLUMNS
from asf_core.views import period_end_text
from pages.common.text import escape
from pages.parts.what_if.fields import typed_number
from pages.parts.what_if.study import Study


def ask_conditions(study: Study) -> Callable[[], decisions.Conditions]:
    incident = study.plan.incident
    tr = study.tr
    names = [each.name for each in incident.aircraft if not each.left_out]
    left, right = st.columns(2)
    with left:
        required = study.choose_aircraft(tr("Must work"), names, "required")
    with right:
        excluded = study.choose_aircraft(tr("Must not be used"), names, "excluded")
    left, right = st.columns(2)
    deadline = left.selectbox(
        tr("Contain the fire by") if len(incident.fires) == 1 else tr("Contain every fire by"),
        range(max(1, incident.history.after), incident.periods + 1),
        None,
        lambda period: period_end_text(incident.clock, period, tr),
        placeholder=tr("No deadline"),
        disabled=not any(fire.to_be_contained for fire in incident.fires),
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

    return read


def ask_losses(study: Study) -> Callable[[], decisions.LoseAircraft]:
    tr = study.tr
    label = tr("Aircraft to lose, one at a time")
    names = study.choose_aircraft(label, still_working(study.plan), "lost", placeholder=tr("Each one in the plan"))
    return lambda: decisions.LoseAircraft(names)
