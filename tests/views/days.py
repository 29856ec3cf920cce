"""Synthetic plans with places, several fires and fronts, written by hand."""

from dataclasses import replace

from pyproj import Geod

from asf_core import Aircraft, FirePeriod, Plan, Regulation
from asf_core.geography import located
from asf_core.model import Fire, History, Operation, Place, Visit
from tests.views.plans import START, fire, helicopter

FIRE_AT = (42.0, -8.0)


def away(bearing, km):
    longitude, latitude, _ = Geod(ellps="WGS84").fwd(FIRE_AT[1], FIRE_AT[0], bearing, 1000 * km)
    return latitude, longitude


def two_fires(far_km=3, far=None, **parts):
    """Every flight between them takes a period. Ridge needs 2 km of line, and Valley `far_km`."""
    fires = (Fire("Ridge", fire(2, periods=12)), Fire("Valley", fire(far_km, periods=12), **(far or {})))
    fleet = (helicopter("H1"), helicopter("H2"), helicopter("Spare"))
    return Operation(fleet, fires, Regulation(transfer_min=10), START, **parts)


def two_fires_plan(far_km=3, **far):
    """H1 contains Ridge at 14:40 and moves on. With H2 it has built 3 km at Valley by 15:00."""
    visits = {"H1": [Visit("Ridge", 3, 4), Visit("Valley", 6, 6)], "H2": [Visit("Valley", 5, 6)]}
    return Plan(two_fires(far_km, far), {"H1": "FFWWFWF", "H2": "..FFWWF"}, visits=visits)


def diverted_plan():
    """At 14:10, H1 is half way to Ridge and is sent to Valley instead."""
    history = History(1, {"H1": "FFWWF"}, visits={"H1": (Visit("Ridge", 3, 4),)})
    return Plan(two_fires(history=history), {"H1": "FFFWWWF"}, visits={"H1": [Visit("Valley", 4, 6)]})


def fronts_plan(north=(0, 0, 6, 6, 6, 6, 6, 6), south=(0, 0, 6, 6, 0, 0, 0, 0)):
    """Flows are in thousands of litres an hour, and each helicopter drops 6. North has none from 14:40 to 15:00."""
    fronts = tuple(
        Fire(name, tuple(FirePeriod(water_l_per_hour=1000 * each) for each in flows), part_of="Sierra")
        for name, flows in (("North", north), ("South", south))
    )
    fleet = tuple(helicopter(name, water_l_per_hour=6000) for name in ("H1", "H2"))
    visits = {"H1": [Visit("North", 3, 4)], "H2": [Visit("South", 3, 4), Visit("North", 7, 8)]}
    operation = Operation(fleet, fronts, Regulation(transfer_min=10), START)
    return Plan(operation, {"H1": "FFWWF", "H2": "FFWWFFWWF"}, visits=visits)


def located_plan(**typed):
    """1,200 L at 180 km/h, from a base 30 km to the south, with water 4.5 km to the east."""
    places = [Place("Laza", "heliport", *away(180, 30)), Place("Reservoir", "water", *away(90, 4.5))]
    own = Aircraft("H1", 2000, loads_by="bucket", tank_l=1200, cruise_km_per_hour=180, turnaround_min=2, base="Laza")
    fleet = [replace(own, **typed), Aircraft("H2", type="Bell 412", base="Laza")]
    outline = (tuple(away(bearing, 0.3)[::-1] for bearing in range(0, 361, 30)),)
    setting = replace(START, latitude=FIRE_AT[0], longitude=FIRE_AT[1], outline=outline)
    operation = located(fleet, fire(100), Regulation(early_rest=True), setting, places)
    return Plan(operation, {"H1": "FWWFRRRRFWF"})
