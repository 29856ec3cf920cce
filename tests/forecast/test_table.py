from datetime import datetime, time
from zoneinfo import ZoneInfo

import pytest

from asf_core import InputError
from asf_core.forecast import Growth, Sample, Window, make_forecast
from asf_core.forecast.growth import Timeline

GROWTH = Growth(
    (Sample(0, 1, 10), Sample(60, 4, 40), Sample(125, 5.3, 170)), Timeline(datetime(2026, 8, 14, 23, 0), dated=True)
)


def rows(forecast):
    return [(each.perimeter_km, each.damage_cost) for each in forecast.fire]


def warned(forecast):
    return " ".join(map(str, forecast.warnings))


def test_a_period_has_the_perimeter_at_its_end_and_the_value_of_the_area_added():
    forecast = make_forecast(GROWTH, 100, Window(period_min=30))
    assert rows(forecast) == [(2.5, 1500), (4, 1500), (4.6, 6000), (5.2, 6000)]
    assert forecast.start == datetime(2026, 8, 14, 23, 0)
    assert "last 5 min of the forecast do not fill a period" in warned(forecast)


@pytest.mark.parametrize("start", [45, time(23, 45), datetime(2026, 8, 14, 23, 45)])
def test_a_start_between_perimeters(start):
    forecast = make_forecast(GROWTH, 100, Window(start, period_min=40))
    assert rows(forecast) == [(4.5, 5750), (5.3, 8000)]
    assert not forecast.warnings


def test_a_time_of_day_may_fall_after_midnight():
    assert make_forecast(GROWTH, 1, Window(time(0, 30))).start == datetime(2026, 8, 15, 0, 30)


def test_the_start_is_right_across_the_end_of_summer_time():
    timeline = Timeline(datetime(2026, 10, 25, 1, 0, tzinfo=ZoneInfo("Europe/Madrid")), dated=True)
    assert timeline.minute_of(time(4, 0)) == 240
    assert timeline.label(240) == "2026-10-25 04:00"


def test_extrapolation_must_be_asked_for_and_is_announced():
    with pytest.raises(InputError, match=r"after the last perimeter \(2026-08-15 01:05\)"):
        make_forecast(GROWTH, 100, Window(duration_min=180, period_min=60))
    forecast = make_forecast(GROWTH, 100, Window(duration_min=180, period_min=60, extrapolate=True))
    assert rows(forecast)[-1] == (6.4, 12000)
    assert "last 55 min of the fire table are extrapolated" in warned(forecast)


def test_a_shrinking_fire_earns_no_money_back():
    growth = Growth((Sample(0, 3, 30), Sample(10, 2, 20), Sample(20, 4, 35)))
    forecast = make_forecast(growth, 1)
    assert rows(forecast) == [(2, 0), (4, 5)]
    assert "area falls at 10 min" in warned(forecast)
    assert "perimeter gets shorter at 10 min" in warned(forecast)


def test_a_long_forecast_stops_at_the_limit_and_says_so():
    forecast = make_forecast(Growth((Sample(0, 1, 1), Sample(20_000, 9, 9))), 1)
    assert len(forecast.fire) == 1000
    assert "limit of 1000 periods" in warned(forecast)


@pytest.mark.parametrize(
    ("value", "window", "said"),
    [
        (1, Window(-5), "outside the forecast"),
        (1, Window(time(12, 0)), "from 2026-08-14 23:00 to 2026-08-15 01:05"),
        (1, Window(float("nan")), "outside the forecast"),
        (1, Window(120), "Less than one period"),
        (1, Window(period_min=0), "at least 0.5 min"),
        (1, Window(duration_min=0), "from 1 to 1000 periods"),
        (1, Window(duration_min=20_000, extrapolate=True), "from 1 to 1000 periods"),
        (-1, Window(), "value_per_ha: -1 is negative"),
        (float("inf"), Window(), "not a finite number"),
        (1e12, Window(), "damage_cost.*too large"),
    ],
)
def test_refusals(value, window, said):
    with pytest.raises(InputError, match=said):
        make_forecast(GROWTH, value, window)


def test_a_clock_time_needs_a_clock():
    with pytest.raises(InputError, match="no clock times"):
        make_forecast(Growth(GROWTH.samples), 1, Window(time(14, 0)))
