"""The outlook in full: its table, an analyst's own scenarios, and the price of planning for a worse forecast."""

from collections.abc import Callable

import streamlit as st

from asf_core import decisions
from asf_core.decisions import LookAhead, Outlook
from asf_core.decisions.analyses.outlook import require_answerable, usually_known_after
from asf_core.views.analyses.common.outlook_words import scenario_name
from asf_core.views.analyses.common.wording import instant_text
from pages.common.text import escape
from pages.parts.what_if.outlook_line import outlook_job, plan_for_case, withheld_from
from pages.parts.what_if.scenarios import ask_scenarios
from pages.parts.what_if.sections import show_latest, show_result
from pages.parts.what_if.study import Study


def show_outlook(study: Study) -> None:
    tr = study.tr
    outlook_job(study)
    if found := study.latest(LookAhead):
        job, result = found
        # The usual outlook would only be worked out again, but the planner's own may give way to it.
        is_own = any(case.scenario.name for case in result.cases)
        show_result(study, job, result, actions=lambda: _offer_cases(study, result), discards=is_own)
    with st.expander(
        tr("Your own scenarios, or another time"), icon=":material/tune:", key=f"scenarios-{study.run.id}"
    ):
        study.run_button(tr("Work out the outlook"), LookAhead, _ask_request(study))
    with st.expander(tr("Plan for a worse forecast"), bool(study.analyses("worse_forecast")), icon=":material/shield:"):
        left, right = st.columns(2, gap="large")
        larger = left.slider(tr("Perimeter larger by"), 0, 100, 10, format="%d%%", **study.kept("larger"))
        lower = right.slider(tr("Efficiency lower by"), 0, 75, 0, format="%d%%", **study.kept("lower"))
        study.run_button(tr("Show the price"), decisions.WorseForecast, lambda: decisions.WorseForecast(larger, lower))
        show_latest(study, decisions.WorseForecast)


def _offer_cases(study: Study, result: Outlook) -> None:
    for number, case in enumerate(result.cases):
        label = study.tr("Plan for: {case}", case=scenario_name(case.scenario, study.tr))
        if st.button(escape(label), key=f"plan-for-{number}"):
            plan_for_case(study, case.scenario)


def _ask_request(study: Study) -> Callable[[], LookAhead]:
    plan = study.plan
    tr = study.tr
    times = range(plan.operation.history.after, plan.operation.periods + 1)
    known_after = st.selectbox(
        tr("You expect to know how it grows by"),
        times,
        times.index(usually_known_after(plan)),
        lambda period: instant_text(plan.operation, period, tr),
        help=tr("The orders stand until then."),
        width=320,
        **study.kept("known-after"),
    )
    read_scenarios = ask_scenarios(study)

    def read() -> LookAhead:
        request = LookAhead(read_scenarios(), known_after, withheld_from(study))
        require_answerable(request, plan.operation)  # a fault is shown at once, and no job is made
        return request

    return read
