"""The outlook in full: its table, an analyst's own scenarios, and the price of planning for a worse forecast."""

from collections.abc import Callable
from typing import NoReturn

import streamlit as st

from asf_core import decisions, standing
from asf_core.decisions import LookAhead, Outlook, Scenario
from asf_core.decisions.analyses.outlook import require_answerable, usually_known_after
from asf_core.decisions.scenarios import USUAL_SCENARIOS, growing_fires
from asf_core.errors import InputError
from asf_core.files import COLUMNS
from asf_core.views.analyses.common.outlook_words import scenario_name
from asf_core.views.analyses.common.wording import instant_text
from pages.common.cells import text_of
from pages.common.failures import show_error
from pages.common.text import escape
from pages.parts.forecast.importing import ask_for_scenarios
from pages.parts.what_if.fields import optional_number, typed_number
from pages.parts.what_if.outlook_line import outlook_job, plan_for_case, withheld_from
from pages.parts.what_if.scenarios import forecast_for
from pages.parts.what_if.sections import show_latest, show_result
from pages.parts.what_if.study import Study

_AMOUNT = COLUMNS["fire"]["damage_cost"]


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
    read_scenarios = _ask_scenarios(study)

    def read() -> LookAhead:
        request = LookAhead(read_scenarios(), known_after, withheld_from(study))
        require_answerable(request, plan.operation)  # a fault is shown at once, and no job is made
        return request

    return read


def _ask_scenarios(study: Study) -> Callable[[], tuple[Scenario, ...]]:
    """An analyst's runs, each with a name and perhaps a weight. Without any, the usual three."""
    tr = study.tr
    operation = study.plan.operation
    try:
        growths = ask_for_scenarios(tr, f"scenarios-of-{study.run.id}")
    except InputError as error:
        show_error(error, tr)
        return lambda fault=error: _refuse(fault)  # type: ignore[misc]
    if not growths:
        return lambda: USUAL_SCENARIOS
    fires = {fire.name: fire for fire in growing_fires(operation)}
    fire = fires[
        st.selectbox(tr("For which fire?"), fires, width=320, **study.kept("scenario-fire"))
        if len(fires) > 1
        else next(iter(fires))
    ]
    label = tr("Value per hectare ({currency})", currency=operation.setting.currency)
    saved = standing.load()
    usual = text_of(saved.value_per_ha, tr) if saved.currency == operation.setting.currency else ""
    needs_value = not all(each.states_damage for each in growths.values())
    value = st.text_input(escape(label), usual, width=320, **study.kept("scenario-value")) if needs_value else "0"
    typed = {}
    for name in growths:
        with st.container(horizontal=True):
            own_name = st.text_input(tr("Name"), name, max_chars=60, width=320, **study.kept(f"scenario-{name}"))
            weight = st.text_input(tr("Weight"), placeholder=tr("Optional"), width=120, **study.kept(f"weight-{name}"))
        typed[name] = " ".join(own_name.split()) or name, weight

    def read() -> tuple[Scenario, ...]:
        value_per_ha = typed_number(value, label, _AMOUNT, tr)
        return tuple(
            Scenario(
                own_name,
                forecasts={fire.name: forecast_for(growths[name], own_name, value_per_ha, operation, fire)},
                weight=optional_number(weight, f"{own_name}, {tr('Weight')}", _AMOUNT, tr),
            )
            for name, (own_name, weight) in typed.items()
        )

    return read


def _refuse(error: InputError) -> NoReturn:
    raise error
