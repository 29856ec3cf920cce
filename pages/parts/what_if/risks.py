"""The questions on the What if page about what could go wrong."""

import streamlit as st

from asf_core import decisions
from asf_core.decisions.showing import section_of
from asf_core.decisions.showing.risks import worse_forecast_name
from asf_core.decisions.what_ifs import still_working
from pages.parts.what_if.analyses import Study
from pages.parts.what_if.sections import show_result, show_words


def show_margin(study: Study) -> None:
    tr = study.tr
    if not study.analyses(decisions.task_kind(decisions.MeasureMargin)):
        study.run_here(decisions.MeasureMargin())  # for the report
    show_words(section_of(decisions.margin(study.plan), tr))
    st.subheader(tr("Plan for a worse forecast"))
    left, right = st.columns(2, gap="large")
    larger = left.slider(tr("Perimeter larger by"), 0, 100, 10, format="%d%%", **study.kept("larger"))
    lower = right.slider(tr("Efficiency lower by"), 0, 75, 0, format="%d%%", **study.kept("lower"))
    study.run_button(tr("Show the price"), decisions.WorseForecast, lambda: decisions.WorseForecast(larger, lower))
    if found := study.latest(decisions.WorseForecast):
        job, result = found
        use = study.opener(result.plan, worse_forecast_name(result.forecast, tr))
        show_result(job, result, tr, None if result.plan.contained else "bad", use)


def show_losses(study: Study) -> None:
    tr = study.tr
    st.write(tr("What would it do to lose one aircraft? To lose one in mid-plan, ground it on the Replan page."))
    label, everyone = tr("Aircraft to lose, one at a time"), tr("Each one in the plan")
    names = study.choose_aircraft(label, still_working(study.plan), "lost", placeholder=everyone)
    study.run_button(tr("Show each loss"), decisions.LoseAircraft, lambda: decisions.LoseAircraft(names))
    if found := study.latest(decisions.LoseAircraft):
        job, result = found
        plans = {tr("Without {name}", name=loss.name): loss.plan for loss in result.losses if loss.plan}
        show_result(job, result, tr, actions=study.chooser(job, plans))
