"""The settings that every new fire starts with."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any
from zoneinfo import available_timezones

import streamlit as st

from asf_core import standing
from asf_core.errors import InputError
from asf_core.files import COLUMNS, Column, editing
from asf_core.files.values import CellError
from asf_core.i18n import Translator, msg
from asf_core.model import Setting
from asf_core.standing import Standing
from pages.common.cells import label_of, read_typed, text_of
from pages.common.changes import on_change
from pages.common.fields import read_amount
from pages.common.presets import show_presets
from pages.common.text import escape

_ROLLING = "max_rolling_min"  # shown in hours, as regulations give it
_LIMITS = ("max_flight_min", "rest_min", "max_daily_min", "max_duty_min")
_COORDINATION = ("coordination_at_once", "coordination_dispatched")
_PRESET_RULES = (*_LIMITS, _ROLLING, "rolling_days", *_COORDINATION)
_FIELDS = {
    **COLUMNS["regulation"],
    _ROLLING: replace(COLUMNS["regulation"][_ROLLING], kind="number", label=msg("Limit over several days (h)")),
    "value_per_ha": Column(
        "value_per_ha", "money", msg("Value per hectare"), msg("The damage for each hectare that burns.")
    ),
}


def show_usual(fleet: Standing, tr: Translator) -> None:
    st.caption(tr("Every new fire starts with these. Incidents that are already saved keep their own."))
    with st.container(border=True):
        _show_row(("currency", "value_per_ha", "time_zone"), fleet, tr)
    with st.container(border=True):
        show_presets(fleet.regulation, _PRESET_RULES, _apply_preset, "usual-preset", tr)
        _show_row(_LIMITS, fleet, tr)
        _show_row((_ROLLING, "rolling_days", "max_aircraft"), fleet, tr)
        with st.expander(tr("When a coordination aircraft is needed")):
            _show_row(_COORDINATION, fleet, tr)


def _apply_preset(rules: dict[str, Any]) -> None:
    standing.save(regulation=replace(standing.load().regulation, **rules))
    _refused().clear()


def _show_row(names: Sequence[str], fleet: Standing, tr: Translator) -> None:
    for name, column in zip(names, st.columns(len(names)), strict=True):
        with column:
            _show_field(name, fleet, tr)


def _show_field(name: str, fleet: Standing, tr: Translator) -> None:
    column = _FIELDS[name]
    value = _values(fleet)[name]
    label = escape(label_of(name, column, fleet.currency, tr))
    # The value is in the key, so that a field follows a preset or another tab.
    common = on_change(f"usual-{name}-{value}-{tr.language}", lambda typed: _save(name, typed, tr))
    if name == "time_zone":
        zones = sorted(available_timezones() | {value} - {None})
        automatic = tr("As at the first base: {zone}", zone=str(fleet.zone)) if fleet.bases else "UTC"
        explanation = tr("Where the fleet's days begin and end.")
        st.selectbox(
            label, zones, zones.index(value) if value else None, placeholder=automatic, help=explanation, **common
        )
    else:
        st.text_input(label, text_of(value, tr), help=escape(tr(column.help)), **common)
    if (refusal := _refused().get(name)) and refusal[0] == st.session_state[common["key"]]:
        st.markdown(f":red[:material/error: {escape(tr('Not saved.'))} {escape(refusal[1])}]")


def _save(name: str, typed: str | None, tr: Translator) -> None:
    """One field at a time, on top of what is stored now, so that two tabs do not undo each other."""
    try:
        if name == "value_per_ha":
            standing.save(value_per_ha=read_amount(typed, tr) if typed and typed.strip() else None)
            return
        fleet = standing.load()
        values = editing.regulation_values(
            fleet.regulation, Setting(time_zone=fleet.time_zone, currency=fleet.currency)
        )
        cell = read_typed(typed, _FIELDS[name], tr)
        values[name] = 60 * cell if name == _ROLLING and isinstance(cell, float) else cell
        regulation, setting = editing.regulation_from_values(values)
        standing.save(fleet, regulation=regulation, currency=setting.currency, time_zone=setting.time_zone)
    except CellError as error:
        _refused()[name] = (typed, tr(error.message))
    except InputError as error:
        _refused()[name] = (typed, tr(error.problems[0].message))


def _values(fleet: Standing) -> Mapping[str, Any]:
    minutes = fleet.regulation.max_rolling_min
    return vars(fleet.regulation) | vars(fleet) | {_ROLLING: minutes and minutes / 60}


def _refused() -> dict[str, tuple[str | None, str]]:
    """By field: what was typed, and why it was not saved."""
    return st.session_state.setdefault("usual-refused", {})
