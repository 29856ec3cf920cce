import pytest
import shapely
from pyproj import Geod

from asf_core import InputError
from asf_core.forecast import FirstReport

GEOD = Geod(ellps="WGS84")
HERE = {"latitude": 42.3, "longitude": -7.8}


def estimate(*values, **named):
    return FirstReport(*values, **named).forecast(value_per_ha=1000, duration_min=120, period_min=5)


def warned(forecast, words):
    return any(words in str(each) for each in forecast.warnings)


def test_the_wind_at_10_m_is_brought_down_to_the_flames_and_the_shelter_is_stated():
    assert FirstReport(5, 8, 23).ellipse.midflame_wind_km_per_h == pytest.approx(8)
    assert FirstReport(5, 8, 23, shelter="dense_forest").ellipse.midflame_wind_km_per_h == pytest.approx(2)
    assert "8 km/h at the flames, for a fire in the open" in str(estimate(5, 8, 23).growth.notes[-1])


@pytest.mark.parametrize("wind_from", [None, 0, 225])
def test_the_outline_has_the_reported_size_around_the_reported_position(wind_from):
    forecast = estimate(5, 8, 30, wind_from, **HERE)
    (ring,) = forecast.outline
    assert abs(GEOD.geometry_area_perimeter(shapely.Polygon(ring))[0]) == pytest.approx(50_000, rel=0.01)
    assert forecast.position == pytest.approx((42.3, -7.8), abs=1e-5)
    assert len(forecast.fire) == 24


def test_the_head_runs_downwind():
    growth = estimate(5, 8, 30, 225, **HERE).growth
    later = growth.placement.position(growth.samples[-1].outline)
    assert GEOD.inv(-7.8, 42.3, later.longitude, later.latitude)[0] == pytest.approx(45, abs=0.1)


def test_without_a_position_there_is_no_outline_and_a_fire_just_lit_has_one():
    assert (estimate(5, 8, 30).position, estimate(5, 8, 30).outline) == (None, ())
    assert estimate(0, 8, 30, 90, **HERE).position == pytest.approx((42.3, -7.8), abs=1e-3)


@pytest.mark.parametrize(
    ("spread", "fuel", "expected"),
    [(13.4, None, False), (13.5, None, True), (26.8, "short_grass", False), (27, "short_grass", True)],
)
def test_a_head_too_fast_for_drops_gets_a_warning(spread, fuel, expected):
    assert warned(estimate(5, spread, 20, fuel=fuel), "drops do not hold") == expected


def test_a_class_of_spread_is_said_to_be_typical():
    assert estimate(5, "moderate", 20).fire == estimate(5, 5, 20).fire
    assert warned(estimate(5, "moderate", 20), "typical")
    assert not warned(estimate(5, 5, 20), "typical")


@pytest.mark.parametrize(
    "fault", [{"area_ha": -1}, {"spread": "brisk"}, {"shelter": "cave"}, {"wind_from_deg": 400}, {"latitude": 91}]
)
def test_an_impossible_report_is_refused(fault):
    with pytest.raises(InputError):
        FirstReport(**{"area_ha": 5, "spread": 8, "wind_km_per_h": 20} | fault)
