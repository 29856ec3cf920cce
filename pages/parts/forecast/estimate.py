"""The form of the quick estimate."""

from datetime import datetime

import streamlit as st

from asf_core.files.values.units import unit_factor
from asf_core.forecast import FirstReport, Forecast
from asf_core.forecast.estimate.ellipse import SPREAD_IN_M_PER_MIN
from asf_core.forecast.estimate.wind import SHELTERS, WIND_IN_KM_PER_H
from asf_core.forecast.times.readings import MINUTES_PER_UNIT
from asf_core.i18n import Translator
from pages.common.fields import choice_field, example, kept, local_now, measure_field, number_field, value_field
from pages.common.workspace import workspace
from pages.parts.forecast.target import shared_start, target_fire

_DEFAULT_HOURS = "6"


def ask_for_estimate(tr: Translator) -> Forecast | None:
    """None until every field is filled in. The weather has no defaults, so that none is used unseen."""
    by_size, extent = _ask_extent(tr)
    help = tr("How fast the front advances in the direction of the wind.")
    spread = measure_field(tr("Head rate of spread"), "spread", SPREAD_IN_M_PER_MIN, tr, help, example(8, tr))
    wind, shelter = _ask_wind(tr)
    value = value_field(tr)
    start, hours = _ask_times(tr)
    if extent is None or spread is None or wind is None or value is None or hours is None:
        return None
    report = FirstReport(
        extent if by_size else 0,
        spread,
        wind,
        shelter=shelter,
        fuel=fire.fuel if (fire := target_fire()) else workspace().draft.rules[1].fuel,
    )
    return (report if by_size else report.after(extent)).forecast(
        value_per_ha=value,
        duration_min=hours * 60,
        period_min=workspace().draft.rules[0].period_min,
        start=start,
    )


def _ask_extent(tr: Translator) -> tuple[bool, float | None]:
    """Whether the size is known, and then hectares; or else minutes since ignition."""
    known = {"size": tr("Its size"), "age": tr("When it began")}
    label = tr("What do you know about the fire?")
    if choice_field(st.radio, label, "known", known, "size", horizontal=True) == "size":
        areas = {unit: unit_factor("area", [unit]) or 1 for unit in ("ha", "acres")}
        help = tr("The area that has burnt when the plan starts.")
        return True, measure_field(tr("Current size"), "size", areas, tr, help, example(5, tr))
    times = {unit: MINUTES_PER_UNIT[unit] for unit in ("min", "h")}
    help = tr("How long the fire has burnt when the plan starts.")
    return False, measure_field(tr("Time since ignition"), "age", times, tr, help, example(45, tr))


def _ask_wind(tr: Translator) -> tuple[float | None, str | None]:
    """The speed in km/h and, if it is a weather forecast's, what shelters the fire from it."""
    heights = {"midflame": tr("At the flames"), "10m": tr("From a weather forecast")}
    if choice_field(st.radio, tr("Which wind do you have?"), "height", heights, "midflame", horizontal=True) == "10m":
        help = tr("The wind at 10 m in the open. It is converted to the wind at the flames.")
        wind = measure_field(tr("Wind at 10 m"), "wind-10m", WIND_IN_KM_PER_H, tr, help, example(25, tr))
        shelters = {name: tr(shelter.label) for name, shelter in SHELTERS.items()}
        return wind, choice_field(st.selectbox, tr("The fire burns"), "shelter", shelters, "open")
    help = tr("The wind at half the height of the flames. The 10 m wind of a weather forecast is much stronger.")
    return measure_field(tr("Midflame wind"), "wind", WIND_IN_KM_PER_H, tr, help, example(10, tr)), None


def _ask_times(tr: Translator) -> tuple[datetime | None, float | None]:
    space = workspace()
    saved = space.draft.rules[1].start
    start = shared_start() or st.datetime_input(
        tr("The plan starts at"),
        saved or local_now(),
        datetime(1900, 1, 1),
        datetime(2200, 1, 1),
        format="YYYY-MM-DD",
        step=300,
        **kept(f"start-{space.incident_id}-{saved}"),
    )
    help = tr("How far the fire table reaches. The fire has to be contained within it.")
    return start, number_field(tr("Hours ahead"), "hours", tr, value=_DEFAULT_HOURS, help=help)
