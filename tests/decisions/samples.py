"""Small synthetic incidents whose answers can be worked out by hand. Each aircraft builds 1 km in a period."""

from dataclasses import replace
from datetime import datetime
from functools import cache

from hypothesis import settings
from hypothesis import strategies as st

from asf_core import FirePeriod, Regulation, Setting, solve
from asf_core.decisions import Budget
from asf_core.model import Fire, Operation
from tests import tiny
from tests.tiny import fire, plane

START = Setting(start=datetime(2026, 8, 14, 15, 0))


seeds = st.integers(0, 10**6)
PATIENT = Budget(time_limit=300)


def seeded(examples):
    return settings(max_examples=examples, derandomize=True, deadline=None, database=None)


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


def growing(start_km, km_per_period, periods=14, damage_cost=400):
    return tuple(FirePeriod(start_km + km_per_period * period, damage_cost) for period in range(1, periods + 1))


@cache
def on_a_growing_fire():
    """The perimeter is 5 km at the start and grows by 0.5 km in a period. `near` and `next` contain it in period 5."""
    return solve(incident(*fleet(), fire=growing(5, 0.5), setting=START))


@cache
def on_two_fires():
    """A needs 8 km and B 3 km, 10 min apart."""
    fires = (Fire("A", fire(8, 12, damage_cost=400)), Fire("B", fire(3, 12, damage_cost=400)))
    return solve(Operation(fleet(), fires, Regulation(transfer_min=10), START))


@cache
def on_two_fronts():
    """Each front wants the 6,000 L/h that one helicopter gives. The third helicopter is dear."""
    helicopters = tuple(
        replace(each, water_l_per_hour=6000, arrival_min=0, on_scene=False, group="helicopter") for each in fleet()
    )
    wanted = (FirePeriod(water_l_per_hour=6000),) * 6
    fronts = tuple(Fire(name, wanted, part_of="Big") for name in ("North", "South"))
    return solve(Operation(helicopters, fronts, Regulation(transfer_min=10), START))
