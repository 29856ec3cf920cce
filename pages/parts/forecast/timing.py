"""Which stretch of an imported forecast the plan covers."""

from dataclasses import replace
from datetime import datetime

import numpy as np
import streamlit as st

from asf_core.forecast import Growth, Window
from asf_core.forecast.growth import Timeline
from asf_core.i18n import Translator, msg
from asf_core.model.periods import round_up
from pages.common.fields import choice_field, kept, local_now, number_field
from pages.common.workspace import workspace

_STEPS_MIN = (5, 10, 30, 60, 120)
_MOST_STARTS = 1000


def on_the_clock(growth: Growth) -> Growth:
    """Times of day without a date are put on the incident's day, or on today."""
    origin = growth.timeline.origin
    if origin is None or growth.timeline.dated:
        return growth
    day = (workspace().draft.rules[1].start or local_now()).date()
    note = msg("The file gives no full date, so its first time is put on {date}.", date=day.isoformat())
    timeline = Timeline(datetime.combine(day, origin.timetz()), dated=True)
    return replace(growth, timeline=timeline, notes=(*growth.notes, note))


def ask_for_window(growth: Growth, files_id: str, tr: Translator) -> Window | None:
    """None while the length is wrong."""
    period_min = workspace().draft.rules[0].period_min
    starts = {minute: tr(growth.timeline.label(minute)) for minute in _starts(growth)}
    help = tr("Any time from the first perimeter. What has burnt before it is not counted as damage.")
    start = choice_field(st.selectbox, tr("The plan starts at"), f"from-{files_id}", starts, 0, help=help)
    name, help = f"hours-{files_id}", tr("If empty, the fire table reaches to the last perimeter.")
    hours = number_field(tr("Hours ahead"), name, tr, help=help, placeholder=tr("To the end"))
    if hours is None:
        return None if st.session_state[kept(name)["key"]].strip() else Window(start, period_min=period_min)
    extrapolate = False
    if start + round_up(hours * 60, period_min) * period_min > growth.last_minute + 1e-6:
        label = tr("Extrapolate past the last perimeter, at its last rate of growth")
        extrapolate = st.checkbox(label, **kept(f"extrapolate-{files_id}"))
    return Window(start, hours * 60, period_min, extrapolate)


def _starts(growth: Growth) -> list[float]:
    """The times of the perimeters, and round times between them."""
    step = next(each for each in _STEPS_MIN if growth.last_minute / each <= _MOST_STARTS)
    origin = growth.timeline.origin
    past_round = (origin.minute + origin.second / 60) % step if origin else 0
    between = np.arange(step - past_round, growth.last_minute, step).round(4).tolist()
    return sorted({*between, *(sample.minute for sample in growth.samples[:-1])})
