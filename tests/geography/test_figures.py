"""Figures that follow from types and positions. The places are synthetic."""

import random
from dataclasses import replace
from datetime import datetime

import pytest
from pyproj import Geod

from asf_core import Aircraft, Incident, InputError, Setting, check
from asf_core.geography import CATALOGUE, as_typed, call_out, located, with_more_fires, workings
from asf_core.model import Fire, Place, Regulation, with_fire_named
from tests.tiny import fire

FIRE = Setting(latitude=42.3, longitude=-7.9)


def away(km, bearing=0):
    longitude, latitude, _ = Geod(ellps="WGS84").fwd(FIRE.longitude, FIRE.latitude, bearing, km * 1000)
    return {"latitude": latitude, "longitude": longitude}


POND = Place("Pond", "water", **away(4.5))
LAKE = Place("Lake", "open_water", **away(10, 90))
HELIPORT = Place("Hill", "heliport", **away(18, 180))
AIRFIELD = Place("Plain", "airfield", **away(60, 270))
PLACES = (AIRFIELD, HELIPORT, LAKE, POND)
OWN = {"loads_by": "bucket", "tank_l": 1200, "cruise_km_per_hour": 180, "turnaround_min": 2}
HELICOPTER = Aircraft("H", 2000, base="Plain", **OWN)


def derived(aircraft=HELICOPTER, places=PLACES, setting=FIRE):
    return located([aircraft], fire(), setting=setting, places=places).aircraft[0]


def refusal(*args, **values):
    with pytest.raises(InputError) as caught:
        derived(*args, **values)
    return str(caught.value)


def test_the_worked_example():
    operation = located([HELICOPTER], fire(), setting=FIRE, places=PLACES)
    (working,) = workings(operation)
    assert isinstance(operation, Incident)
    assert (working.loads_at, working.to_water.km, working.drops_per_hour) == (
        POND,
        pytest.approx(4.5),
        pytest.approx(12),
    )
    assert operation.aircraft[0].water_l_per_hour == pytest.approx(14_400)
    assert operation.aircraft[0].line_km_per_hour == pytest.approx(0.5357, abs=5e-5)
    assert operation.aircraft[0].arrival_min == pytest.approx(20)
    assert (working.rests_at, working.figures.base_transit_min) == (HELIPORT, pytest.approx(6))
    assert working.approach.bearing == pytest.approx(90, abs=1)


@pytest.mark.parametrize(
    ("loads_by", "places", "loads_at", "rests_at"),
    [
        ("bucket", PLACES, "Pond", "Hill"),
        ("bucket", (AIRFIELD, LAKE), "Lake", "Plain"),
        ("scoop", PLACES, "Lake", "Plain"),
        ("scoop", (AIRFIELD, HELIPORT, POND), "Plain", "Plain"),
        ("land", PLACES, "Plain", "Plain"),
    ],
)
def test_each_way_of_loading_has_its_places(loads_by, places, loads_at, rests_at):
    aircraft = derived(replace(HELICOPTER, loads_by=loads_by), places)
    assert (aircraft.loads_at, aircraft.rests_at) == (loads_at, rests_at)


def test_transit_to_a_far_base_is_not_the_regulations():
    assert derived(places=(AIRFIELD, POND)).base_transit_min == pytest.approx(20)
    adrift = replace(HELICOPTER, base="", **away(30))
    assert "H has nowhere to rest" in refusal(adrift, places=(POND,))


def test_a_typed_figure_wins_and_a_column_beats_the_type():
    typed = Aircraft("H", type="bell412", base="hill", tank_l=1000, arrival_min=33, base_transit_min=4, loads_at="lake")
    aircraft = derived(typed)
    assert (aircraft.arrival_min, aircraft.base_transit_min, aircraft.start_min) == (33, 4, None)
    assert aircraft.water_l_per_hour == pytest.approx(1000 * 60 / (2 * 4 + 2.25))
    assert as_typed(aircraft) == replace(typed, base="Hill", loads_at="Lake")


@pytest.mark.parametrize(("fuel", "factor"), [(None, 0.7), ("dense_shrub", 0.2), (0.9, 0.9), (101, 1)])
def test_the_fuel_scales_the_line(fuel, factor):
    assert derived(setting=replace(FIRE, fuel=fuel)).line_km_per_hour == pytest.approx(0.76526 * factor, abs=1e-4)


def test_it_takes_off_only_after_its_start_up():
    operation = located([Aircraft("H", type="AS350", base="Hill")], fire(), setting=FIRE, places=PLACES)
    assert "needs 10 min from the call" in check(operation, {"H": "FWF"}).describe()[0]
    assert check(operation, {"H": ".FWF"}).legal
    assert operation.limits["H"].first_available == 2


def test_the_catalogues_amphibian_meets_its_makers_figure():
    places = (AIRFIELD, Place("Sea", "open_water", **away(3)))
    assert derived(Aircraft("C", type="CL-415", base="Plain"), places).water_l_per_hour > 100_000
    assert all(derived(Aircraft("A", type=each.name, base="Plain")).line_km_per_hour > 0 for each in CATALOGUE)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"aircraft": Aircraft("H", type="Bell 421", base="Hill")}, "column type: H is of the type Bell 421"),
        (
            {"aircraft": replace(HELICOPTER, base="Hil")},
            "column base: H: there is no place named Hil. Did you mean Hill",
        ),
        ({"aircraft": replace(HELICOPTER, latitude=95, longitude=0)}, "column latitude: H: 95 is out of range"),
        ({"aircraft": replace(HELICOPTER, loads_by="scoop", loads_at="Pond")}, "H cannot use Pond"),
        ({"setting": Setting()}, "column latitude: The fire has no position, so no figures follow for H"),
        ({"places": (AIRFIELD,)}, "H has nowhere to load"),
        ({"places": (*PLACES, Place("Moon", "water", 99, 0))}, "Moon: 99 is out of range"),
        ({"setting": Setting(latitude=-7.9, longitude=42.3)}, "latitude and longitude seem to be swapped"),
        ({"setting": Setting(latitude=42.3, longitude=7.9)}, "south and west are negative"),
        ({"setting": Setting(latitude=142.3, longitude=7.9)}, "142.3 is out of range"),
        ({"setting": replace(FIRE, fuel="jelly")}, "jelly is not a fuel"),
    ],
)
def test_one_message_names_what_is_wrong(values, words):
    (line,) = refusal(**values).splitlines()
    assert words in line


def test_a_fire_that_is_far_but_possible_gets_a_warning():
    (notice,) = located([HELICOPTER], fire(), setting=Setting(**away(400)), places=PLACES).notices
    assert "km from the nearest base" in str(notice)


def test_a_type_and_base_that_nothing_depends_on_are_only_labels():
    labelled = Aircraft("H", 2000, 1.5, 20, type="helicopter", base="Somewhere")
    operation = located([labelled], fire())
    assert operation.aircraft == (labelled,)
    assert ["not in the catalogue" in str(each) for each in operation.notices] == [True]


def test_the_time_zone_fills_itself_in():
    setting = replace(FIRE, start=datetime(2026, 8, 14, 15))
    assert located([HELICOPTER], fire(), setting=setting, places=PLACES).setting.time_zone == "Europe/Madrid"


def test_of_thousands_of_places_the_nearest_is_used_and_few_are_kept():
    rng = random.Random(1)
    ponds = [Place("Pond", "water", **away(rng.uniform(5, 150), rng.uniform(0, 360))) for _ in range(5000)]
    operation = located([HELICOPTER], fire(), setting=FIRE, places=(*ponds, *PLACES))
    assert workings(operation)[0].to_water.km == pytest.approx(4.5)
    assert len(operation.places) < 20


def two_fires():
    fires = [Fire("A", fire(), **away(0)), Fire("B", fire(), **away(36, 0))]
    return located([HELICOPTER], fires, Regulation(period_min=1), places=PLACES)


def test_between_fires_it_flies_straight_and_from_the_base_too():
    operation = two_fires()
    assert operation.route(operation.aircraft[0], *operation.fires) == (12, 18)


def test_a_fire_that_is_added_gets_its_own_figures():
    first = with_fire_named(located([HELICOPTER], fire(), Regulation(period_min=1), FIRE, PLACES), "A")
    both = with_more_fires(first, [*first.fires, Fire("B", fire(), **away(36, 0))])
    assert [each.figures for each in workings(both)] == [each.figures for each in workings(two_fires())]
    assert as_typed(both.aircraft[0]) == HELICOPTER


def test_a_released_aircraft_is_called_back_from_its_rest_base():
    operation = two_fires()
    call = call_out(operation, operation.aircraft[0], operation.fires[0], after=5)
    assert call.arrival_min_of == pytest.approx({"A": 6, "B": 18})
