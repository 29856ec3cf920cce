"""The regulation and the incident's setting, as forms that save each field as it is left."""

from collections.abc import Sequence
from datetime import datetime
from functools import cache
from typing import Any
from zoneinfo import available_timezones

import streamlit as st

from asf_core.files import COLUMNS
from asf_core.files.tables.records import values_of
from asf_core.i18n import Translator
from asf_core.model import Regulation
from asf_core.model.clock import Clock
from asf_core.model.fire import DEFAULT_FUEL
from asf_core.views.times import last_light, time_text
from asf_core.views.vocabulary import fuel_texts
from pages.common.cells import label_of, read_typed, text_of
from pages.common.changes import on_change
from pages.common.presets import show_presets
from pages.common.text import escape
from pages.common.workspace import workspace
from pages.parts.inputs.files import show_file_buttons, show_origin
from pages.parts.inputs.intake import show_refusals

# A preset sets the rules, and leaves alone what belongs to this fire and its forecast.
_OF_THIS_FIRE = ("period_min", "base_transit_min", "max_aircraft", "shortfall_price")
FRONT_RULES = ("separate_groups", "whole_sorties")
_NOT_RULES = (*_OF_THIS_FIRE, *FRONT_RULES, "transfer_min")
_SEVERAL_DAYS = ("max_rolling_min", "rolling_days")
_COORDINATION = ("coordination_at_once", "coordination_dispatched")
_FIRST_START = datetime(1900, 1, 1)
_LAST_START = datetime(2200, 12, 31, 23, 59)


def show_regulation(tr: Translator) -> None:
    with st.container(horizontal=True):
        show_file_buttons("regulation", tr)
    with st.container():
        show_refusals(tr, "regulation")
    with st.container(border=True):
        _show_presets(tr)
        _show_row(("max_flight_min", "rest_min", "max_daily_min", "max_duty_min"), tr)
        show_field("early_rest", tr)
        _show_folded(tr("Flight over several days"), _SEVERAL_DAYS, tr)
        _show_folded(tr("When a coordination aircraft is needed"), _COORDINATION, tr)
        _show_folded(tr("Over the fronts of a large fire"), FRONT_RULES, tr)
    with st.container(border=True):
        st.markdown(f"**{tr('For this fire')}**")
        _show_row(_OF_THIS_FIRE, tr)
    show_origin("regulation", tr)


def show_setting(tr: Translator) -> None:
    st.caption(tr("All optional. With a start, the plan shows clock times. With a position, aircraft land by sunset."))
    _show_row(("incident_name", "start", "currency"), tr)
    _show_row(("latitude", "longitude", "time_zone"), tr)
    draft = workspace().draft
    last_light_column, fuel_column, _ = st.columns(3)
    with last_light_column:
        show_field("last_light", tr)
    with fuel_column:
        if "fuel" in draft.regulation or (draft.derives_figures and "" in draft.sheets):
            show_field("fuel", tr)
    regulation, setting = draft.rules
    clock = Clock(setting, regulation.period_min)
    if (instant := last_light(clock)) is not None:
        st.info(
            tr("Aircraft must be on the ground by {time}.", time=time_text(clock, instant)),
            icon=":material/wb_twilight:",
        )


def _show_presets(tr: Translator) -> None:
    space = workspace()

    def apply(rules: dict[str, Any]) -> None:
        space.replace_draft(space.draft.with_values(rules))

    names = [name for name in values_of(Regulation()) if name not in _NOT_RULES]
    show_presets(space.draft.rules[0], names, apply, f"preset-{space.generation}", tr)


def _show_folded(title: str, names: Sequence[str], tr: Translator) -> None:
    with st.expander(title, expanded=any(each.column in names for each in workspace().draft.problems)):
        _show_row(names, tr)


def _show_row(names: Sequence[str], tr: Translator) -> None:
    for name, column in zip(names, st.columns(len(names)), strict=True):
        with column:
            show_field(name, tr)


def show_field(name: str, tr: Translator, label: str = "") -> None:
    """One parameter of the regulation or the setting, with its errors."""
    space = workspace()
    draft = space.draft
    column = COLUMNS["regulation"][name]
    key = f"field-{name}-{space.generation}-{tr.language}"

    def save(typed: Any) -> None:
        space.edit(space.draft.with_values({name: read_typed(typed, column, tr)}))

    label = escape(label or label_of(name, column, draft.currency, tr))
    value = draft.value(name)
    common: dict[str, Any] = on_change(key, save) | {"help": escape(tr(column.help))}
    if column.kind == "flag":
        st.checkbox(label, bool(value), **common)
    elif name == "start":
        start = draft.rules[1].start
        st.datetime_input(label, start, _FIRST_START, _LAST_START, format="YYYY-MM-DD", step=600, **common)
    elif name == "time_zone":
        zones: list[Any] = list(dict.fromkeys(filter(None, (value, st.context.timezone, *_time_zones()))))
        st.selectbox(
            label, zones, 0 if value else None, placeholder=draft.rules[1].time_zone or tr("Choose or type"), **common
        )
    elif name == "fuel":
        fuels: dict[Any, str] = fuel_texts(tr)
        fuels.setdefault(value or DEFAULT_FUEL, text_of(value, tr))
        st.selectbox(label, list(fuels), list(fuels).index(value or DEFAULT_FUEL), fuels.__getitem__, **common)
    else:
        st.text_input(label, text_of(value, tr), placeholder=text_of(column.default, tr), **common)
    for problem in draft.problems:
        if (problem.table, problem.column) == ("regulation", name):
            st.markdown(f":red[:material/error: {escape(tr(problem.message))}]")


@cache
def _time_zones() -> list[str]:
    return sorted(available_timezones())
