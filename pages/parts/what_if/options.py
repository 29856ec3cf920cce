"""The questions on the What if page that end in several plans to choose from."""

import streamlit as st

from asf_core import decisions
from asf_core.decisions.showing import section_of
from asf_core.decisions.showing.remedies import remedy_name
from asf_core.decisions.wording import containment_text
from pages.common.widgets import show_chart
from pages.parts.what_if.analyses import Study
from pages.parts.what_if.sections import show_actions, show_result, show_whole_table, show_words


def show_trade_off(study: Study) -> None:
    tr = study.tr
    st.write(tr("What would it cost to contain the fire sooner, or later? Each possible time gets its cheapest plan."))
    study.run_button(tr("Draw the chart"), decisions.TimeAgainstMoney, decisions.TimeAgainstMoney)
    if not (found := study.latest(decisions.TimeAgainstMoney)):
        return
    job, result = found
    section = section_of(result, tr)
    plans = {tr("Containment: {when}", when=containment_text(plan, tr)): plan for plan in result.points}
    with st.container(key="result-trade_off", border=True):
        show_words(section)
        for figure in section.figures:
            st.caption(tr("Click a bar to open its plan."))
            figure.update_layout(dragmode=False)
            chosen = show_chart(figure, tr, f"points-{job.id}", on_select="rerun", selection_mode="points")
            periods = {point["x"] for point in chosen["selection"]["points"]}
            for name, plan in plans.items():
                if plan.contained_period in periods:
                    study.open_plan(plan, name, job, job.name)
        show_actions(job, tr, study.chooser(job, plans, carry=True))
        for table in section.tables:
            show_whole_table(table, tr)


def show_remedies(study: Study) -> None:
    tr = study.tr
    st.write(tr("ASF tries more aircraft at work at once, extra aircraft of each type, and early rests."))
    study.run_button(tr("Find what would contain it"), decisions.FindRemedies, decisions.FindRemedies)
    if found := study.latest(decisions.FindRemedies):
        job, result = found
        plans = {remedy_name(each, tr): each.plan for each in result.confirmed}
        show_result(job, result, tr, "good" if plans else "bad", study.chooser(job, plans))
