import math
from dataclasses import replace
from datetime import datetime, time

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
