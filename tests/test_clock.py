import math
from dataclasses import replace
from datetime import UTC, datetime, time, timedelta
from itertools import product
from zoneinfo import ZoneInfo

import pytest

from asf_core import Setting
from asf_core.model.clock import Clock

MADRID = Setting(start=datetime(2026, 6, 21, 14), time_zone="Europe/Madrid", latitude=40.42, longitude=-3.70)


def test_a_period_is_named_by_its_end():
    assert Clock(MADRID, 10).label(2) == "14:20"
    assert str(Clock(Setting(), 10).label(9)) == "period 9"


def test_time_runs_past_midnight():
    assert Clock(MADRID, 60).at(11) == datetime(2026, 6, 22, 1)


def test_the_change_to_summer_time_skips_an_hour():
    clock = Clock(replace(MADRID, start=datetime(2026, 3, 29, 1, 30)), 30)
    assert (clock.label(2), clock.minutes(time(3, 30))) == ("03:30", 60)


def test_midsummer_daylight_in_madrid_is_from_0645_to_2148():
    assert Clock(MADRID, 10).daylight_min == pytest.approx((-435, 468), abs=2)


def test_daylight_is_that_of_the_local_day_far_from_greenwich():
    sydney = Setting(start=datetime(2026, 12, 21, 8), time_zone="Australia/Sydney", latitude=-33.87, longitude=151.21)
    assert Clock(sydney, 10).daylight_min == pytest.approx((-139, 725), abs=3)


def test_a_typed_last_light_replaces_sunset():
    assert Clock(replace(MADRID, last_light=time(20, 30)), 10).last_light_min == 390
    assert Clock(replace(MADRID, last_light=45), 10).last_light_min == 45
    assert Clock(Setting(), 10).last_light_min == math.inf


def test_the_sun_may_set_after_midnight():
    reykjavik = replace(MADRID, time_zone="Atlantic/Reykjavik", latitude=64.15, longitude=-21.94)
    assert 600 < Clock(reykjavik, 10).last_light_min < 610


@pytest.mark.parametrize(("month", "last_light"), [(6, math.inf), (12, -math.inf)])
def test_polar_day_and_night(month, last_light):
    svalbard = Setting(start=datetime(2026, month, 21, 12), time_zone="Europe/Oslo", latitude=78, longitude=15)
    assert Clock(svalbard, 10).last_light_min == last_light


def test_sunset_holds_on_the_day_when_sunrise_crosses_midnight_in_utc():
    kathmandu = Setting(start=datetime(2027, 4, 11, 17), time_zone="Asia/Kathmandu", latitude=27.7, longitude=85.3)
    assert Clock(kathmandu, 10).last_light_min == pytest.approx(87, abs=2)


def sun_is_up(latitude, longitude, instant):
    """By the almanac's short formula, which shares nothing with the library. None within its error of the horizon."""
    days = (instant - datetime(2000, 1, 1, 12, tzinfo=UTC)).total_seconds() / 86400
    anomaly = math.radians(357.529 + 0.98560028 * days)
    along = math.radians(280.459 + 0.98564736 * days + 1.915 * math.sin(anomaly) + 0.02 * math.sin(2 * anomaly))
    tilt, north = math.radians(23.436), math.radians(latitude)
    declination = math.asin(math.sin(tilt) * math.sin(along))
    ascension = math.atan2(math.cos(tilt) * math.sin(along), math.cos(along))
    hour_angle = math.radians(280.46062 + 360.98564737 * days + longitude) - ascension
    sine = math.sin(north) * math.sin(declination) + math.cos(north) * math.cos(declination) * math.cos(hour_angle)
    above = math.degrees(math.asin(sine)) + 0.79
    return None if abs(above) < 0.05 else above > 0


ZONES = {-157: "Pacific/Kiritimati", -92: "America/Chicago", 18: "Europe/Oslo", 85: "Asia/Kathmandu", 178: "UTC"}


@pytest.mark.parametrize("latitude", [-67, -34, 0, 28, 62, 69, 80])
def test_on_every_day_of_a_year_aircraft_fly_while_the_sun_is_up_and_only_then(latitude):
    for (longitude, zone), day in product(ZONES.items(), range(365)):
        start = datetime(2027, 1, 1, 9) + timedelta(days=day)
        clock = Clock(Setting(start=start, time_zone=zone, latitude=latitude, longitude=longitude), 10)
        first, last = clock.daylight_min
        in_utc = start.replace(tzinfo=ZoneInfo(zone)).astimezone(UTC)
        allowed = [each for each in (*range(0, 2880, 60), first, last) if first <= each <= last and 0 <= each < 2880]
        outside = [each for each in (first - 1, last + 1) if math.isfinite(each)] if first < last else range(0, 900, 60)
        for minutes, expected in [*product(allowed, [True]), *product(outside, [False])]:
            is_up = sun_is_up(latitude, longitude, in_utc + timedelta(minutes=minutes))
            assert is_up in (expected, None), (longitude, start, minutes)
