from dataclasses import replace
from datetime import datetime

import pytest

from asf_core import Setting
from asf_core.model.clock import Clock
from asf_core.views import duration_text, span_text, time_text
from tests.views.plans import EN, ES, START


@pytest.mark.parametrize(
    ("setting", "period_min", "instant", "text"),
    [
        (START, 10, 2, "14:20"),
        (START, 10, 61, "00:10 (+1 d)"),
        (START, 7.5, 1, "14:07:30"),
        (replace(START, start=datetime(2026, 3, 29, 1, 50), time_zone="Europe/Madrid"), 10, 2, "03:10"),
        (Setting(), 10, 0, "+0:00"),
        (Setting(), 10, 8, "+1:20"),
        (Setting(), 0.5, 3, "+0:01:30"),
    ],
)
def test_time_text(setting, period_min, instant, text):
    assert time_text(Clock(setting, period_min), instant) == text


def test_a_span_is_in_clock_time_or_in_periods():
    assert span_text(Clock(START, 10), 1, 4, EN) == "14:10–14:40"
    assert span_text(Clock(Setting(), 10), 1, 4, EN) == "periods 2–4"
    assert span_text(Clock(Setting(), 10), 1, 2, ES) == "periodo 2"


def test_durations():
    assert [duration_text(each, ES) for each in (0, 7.5, 120, 130)] == ["0 min", "7,5 min", "2 h", "2 h 10 min"]
