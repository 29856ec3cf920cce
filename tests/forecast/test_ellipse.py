import math
from datetime import datetime

import pytest

from asf_core import InputError
from asf_core.forecast import Ellipse, quick_estimate

CHAIN_KM, ACRE_HA, MILE_KM = 0.0201168, 0.40468564224, 1.609344
BEHAVE = Ellipse(29.7328 * CHAIN_KM * 1000 / 60, 5 * MILE_KM)


def test_behaves_published_values():
    assert BEHAVE.length_to_breadth == pytest.approx(1.590064, rel=1e-6)
    assert BEHAVE.area_ha(60) / ACRE_HA == pytest.approx(55.2836, rel=1e-5)
    assert BEHAVE.perimeter_km(60) / CHAIN_KM == pytest.approx(86.7148, rel=1e-5)


def test_the_table_of_the_first_hour_adds_up_to_the_published_fire():
    fire = quick_estimate(BEHAVE, burning_min=0, value_per_ha=1000, duration_min=60).fire
    assert len(fire) == 6
    assert fire[-1].perimeter_km == pytest.approx(86.7148 * CHAIN_KM, rel=1e-5)
    assert sum(each.damage_cost for each in fire) == pytest.approx(55.2836 * ACRE_HA * 1000, rel=1e-5)
    assert fire[1].damage_cost == pytest.approx(3 * fire[0].damage_cost, rel=1e-4)


def test_the_current_size_gives_the_time_since_ignition_and_is_not_damage():
    age = BEHAVE.minutes_to_reach(55.2836 * ACRE_HA)
    assert age == pytest.approx(60, rel=1e-5)
    fire = quick_estimate(BEHAVE, burning_min=age, value_per_ha=1, duration_min=60).fire
    assert sum(each.damage_cost for each in fire) == pytest.approx(3 * 55.2836 * ACRE_HA, rel=1e-3)


def test_no_wind_makes_a_circle_and_a_gale_is_capped():
    assert Ellipse(10, 0).perimeter_km(100) == pytest.approx(2 * math.pi)
    assert Ellipse(10, 1e6).length_to_breadth == 8


def test_the_outline_has_the_stated_size_and_its_head_has_run_at_the_rate_of_spread():
    outline = BEHAVE.outline(60)
    assert outline.area / 10_000 == pytest.approx(BEHAVE.area_ha(60), rel=1e-3)
    assert outline.bounds[2] == pytest.approx(BEHAVE.spread_m_per_min * 60)


def test_it_is_labelled_as_an_estimate_and_keeps_its_start():
    start = datetime(2026, 8, 14, 15, 30)
    forecast = quick_estimate(Ellipse(5, 60), burning_min=30, value_per_ha=1, duration_min=25, start=start)
    assert (forecast.start, len(forecast.fire)) == (start, 3)
    label, wind = map(str, forecast.warnings)
    assert "estimate" in label
    assert "10 m" in wind


@pytest.mark.parametrize(("spread", "wind"), [(0, 5), (-1, 5), (5, -1), (math.nan, 5), (5, math.inf)])
def test_impossible_weather_is_refused(spread, wind):
    with pytest.raises(InputError):
        Ellipse(spread, wind)
