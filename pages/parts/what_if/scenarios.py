"""An analyst's own runs, as scenarios for the outlook."""

from collections.abc import Callable
from functools import partial
from typing import NoReturn

import streamlit as st

from asf_core import standing
from asf_core.decisions import Scenario
from asf_core.decisions.scenarios import USUAL_SCENARIOS, growing_fires
from asf_core.errors import InputError
from asf_core.files import COLUMNS
from asf_core.forecast import Growth, Window, make_forecast
from asf_core.i18n import msg
from asf_core.model import Fire, FirePeriod, Operation
from pages.common.cells import text_of
from pages.common.failures import show_error
from pages.common.text import escape
from pages.parts.forecast.importing import ask_for_scenarios
from pages.parts.what_if.fields import optional_number, typed_number
from pages.parts.what_if.study import Study

_AMOUNT = COLUMNS["fire"]["damage_cost"]


def ask_scenarios(study: Study) -> Callable[[], tuple[Scenario, ...]]:
    """An analyst's runs, each with a name and perhaps a weight. Without any, the usual three."""
    tr = study.tr
    operation = study.plan.operation
    try:
        growths = ask_for_scenarios(tr, f"scenarios-of-{study.run.id}")
    except InputError as error:
        show_error(error, tr)
        return partial(_refuse, error)
    if not growths:
        return lambda: USUAL_SCENARIOS
    fires = {fire.name: fire for fire in growing_fires(operation)}
    fire = next(iter(fires.values()))
    if len(fires) > 1:
        fire = fires[st.selectbox(tr("For which fire?"), fires, width=320, **study.kept("scenario-fire"))]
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
                forecasts={fire.name: _forecast_for(growths[name], own_name, value_per_ha, operation, fire)},
                weight=optional_number(weight, f"{own_name}, {tr('Weight')}", _AMOUNT, tr),
            )
            for name, (own_name, weight) in typed.items()
        )

    return read


def _refuse(error: InputError) -> NoReturn:
    raise error


def _forecast_for(
    growth: Growth, name: str, value_per_ha: float, operation: Operation, fire: Fire
) -> tuple[FirePeriod, ...]:
    """A run with clock times is cut to the fire's own, and any other is taken to start when the fire was reported.

    Raises `InputError` if it does not cover those periods.
    """
    period_min = operation.regulation.period_min
    start = operation.clock.at(fire.reported_after)
    window = Window(
        start=start if start and growth.timeline.origin else 0.0,
        duration_min=(len(fire.forecast) - fire.reported_after) * period_min,
        period_min=period_min,
    )
    try:
        return fire.forecast[: fire.reported_after] + make_forecast(growth, value_per_ha, window).fire
    except InputError:
        raise InputError(
            msg(
                "The scenario {name} runs from {first} to {last}, and does not cover the plan's {periods} periods of "
                "{minutes} min. Make it for the same periods.",
                name=name,
                first=growth.timeline.label(0),
                last=growth.timeline.label(growth.last_minute),
                periods=len(fire.forecast) - fire.reported_after,
                minutes=float(period_min),
            )
        ) from None
