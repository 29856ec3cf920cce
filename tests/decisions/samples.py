"""Small synthetic incidents whose answers can be worked out by hand. Each aircraft builds 1 km in a period."""

from datetime import datetime
from functools import cache

from asf_core import Setting, solve
from tests import tiny
from tests.tiny import fire, plane

START = Setting(start=datetime(2026, 8, 14, 15, 0))


def incident(*aircraft, **values):
    """With sorties long enough that nobody needs a rest."""
    return tiny.incident(*aircraft, **{"max_flight_min": 120, **values})


def fleet():
    """`near` and `next` are 10 min away and cheap; `spare` is 20 min away and dear."""
    return (
        plane("near", arrival_min=10, cost_per_hour=600, line_km_per_hour=6, fixed_cost=50),
        plane("next", arrival_min=10, cost_per_hour=660, line_km_per_hour=6, fixed_cost=50),
        plane("spare", arrival_min=20, cost_per_hour=3000, line_km_per_hour=6, fixed_cost=900),
    )


def small_fire(perimeter_km=10, periods=10, **values):
    return incident(*fleet(), fire=fire(perimeter_km, periods, damage_cost=400), setting=START, **values)


@cache
def two_of_three():
    """`near` and `next` fly FWWWWWF, and contain the fire at 16:00, in period 6."""
    return solve(small_fire())
