"""The form for a forecast from files: the value of what burns, and the stretch that the plan covers."""

from dataclasses import replace

import numpy as np
import streamlit as st

from asf_core.files import to_csv
from asf_core.forecast import Forecast, Growth, Window, make_forecast
from asf_core.i18n import Translator, msg
from asf_core.model.periods import round_up
from pages.common.fields import choice_field, kept, local_now, number_field, value_field
from pages.common.text import decimal_mark
from pages.common.widgets import download
from pages.common.workspace import workspace
from pages.parts.forecast.importing import ask_for_growth, files_id
from pages.parts.forecast.target import shared_start

_KEY = "forecast"
_TEMPLATE = [("time", "perimeter_km", "area_ha"), ("14:00", 0.9, 5), ("15:00", 2.1, 28), ("16:00", 3.4, 70)]
_STEPS_MIN = (5, 10, 30, 60, 120)
_MOST_STARTS = 1000


def ask_for_file(tr: Translator) -> Forecast | None:
    growth = ask_for_growth(tr, _KEY)
    if (chosen := files_id(_KEY)) is None:
        template = to_csv(_TEMPLATE, decimal_mark(tr))
        download(tr("Download a sample table"), lambda: template, "hourly-forecast.csv", type="tertiary")
    if growth is None or chosen is None:
        return None
    growth = _on_the_calendar(growth)
    value = 0 if growth.states_damage else value_field(tr)
    window = _ask_for_window(growth, chosen, tr)
    return None if value is None or window is None else make_forecast(growth, value, window)


def _on_the_calendar(growth: Growth) -> Growth:
    """Times without a full date are put on the incident's day or today, or as near to it as their month and day are."""
    timeline = growth.timeline.near((workspace().draft.rules[1].start or local_now()).date())
    if timeline.origin is None or growth.timeline.dated:
        return growth
    note = msg("The file gives no full date, so its first time is put on {date}.", date=f"{timeline.origin:%Y-%m-%d}")
    return replace(growth, timeline=timeline, notes=(*growth.notes, note))


def _ask_for_window(growth: Growth, chosen: str, tr: Translator) -> Window | None:
    """None while the length is wrong."""
    period_min = workspace().draft.rules[0].period_min
    usual = _usual_start(growth)
    starts = {minute: tr(growth.timeline.label(minute)) for minute in sorted({usual, *_starts(growth)})}
    help = tr("Any time from the first perimeter. What has burnt before it is not counted as damage.")
    start = choice_field(st.selectbox, tr("The plan starts at"), f"from-{chosen}", starts, usual, help=help)
    name = f"hours-{chosen}"
    help = tr("If empty, the fire table reaches to the last perimeter.")
    hours = number_field(tr("Hours ahead"), name, tr, help=help, placeholder=tr("To the end"))
    if hours is None:
        return None if st.session_state[kept(name)["key"]].strip() else Window(start, period_min=period_min)
    extrapolate = False
    if start + round_up(hours * 60, period_min) * period_min > growth.last_minute + 1e-6:
        label = tr("Extrapolate past the last perimeter, at its last rate of growth")
        extrapolate = st.checkbox(label, **kept(f"extrapolate-{chosen}"))
    return Window(start, hours * 60, period_min, extrapolate)


def _usual_start(growth: Growth) -> float:
    """The first time or, on a day with several fires, the day's start if the forecast covers it."""
    start = shared_start()
    minute = growth.timeline.minute_of(start) if start and growth.timeline.origin else 0
    return minute if 0 < minute < growth.last_minute else 0


def _starts(growth: Growth) -> list[float]:
    """The times of the perimeters, and round times between them."""
    step = next(each for each in _STEPS_MIN if growth.last_minute / each <= _MOST_STARTS)
    origin = growth.timeline.origin
    past_round = (origin.minute + origin.second / 60) % step if origin else 0
    between = np.arange(step - past_round, growth.last_minute, step).round(4).tolist()
    return [*between, *(sample.minute for sample in growth.samples[:-1])]
