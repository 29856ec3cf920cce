"""Each example shows what its description says."""

from dataclasses import replace
from functools import cache

import pytest

from asf_core import Options, Regulation, solve
from asf_core.examples import DEFAULT_EXAMPLE, DEFAULT_PRESET, EXAMPLES, PRESETS
from asf_core.model.notices import cautions, incident_notices
from asf_core.resources import DATA_DIR


@cache
def best(key, mode="exact"):
    return solve(EXAMPLES[key].load(), Options(mode, time_limit=300))


def rests(plan):
    return sum("R" in duty for duty in plan.schedule.values())


def test_data_holds_exactly_the_listed_files():
    listed = {path for each in EXAMPLES.values() for path in each.paths} | {each.path for each in PRESETS.values()}
    listed |= {each.places for each in EXAMPLES.values() if each.places}
    assert set(DATA_DIR.glob("**/*.csv")) == listed


@pytest.mark.parametrize("key", EXAMPLES)
def test_examples_are_clean_and_marked_as_synthetic(key):
    incident = EXAMPLES[key].load()
    assert (cautions if EXAMPLES[key].places else incident_notices)(incident) == []
    assert "synthetic" in incident.setting.name
    assert all(path.read_text("utf-8").startswith("# Synthetic") for path in EXAMPLES[key].paths)


def test_initial_attack_needs_part_of_the_fleet_for_under_an_hour():
    plan = best("initial-attack")
    assert plan.proven_optimal and plan.contained_period <= 6 and not plan.shortfall
    assert len(plan.outcome.engaged) < len(plan.incident.aircraft) == 5


def test_nine_aircraft_need_rests():
    plan = best(DEFAULT_EXAMPLE)
    assert plan.proven_optimal and plan.contained_period > 12 and not plan.shortfall
    assert len(plan.incident.aircraft) == 9 and rests(plan) >= 2


def test_regional_day():
    plan = best("regional-day", "heuristic")
    assert len(plan.incident.aircraft) == 30 and plan.incident.periods >= 60
    assert plan.contained and rests(plan) and not plan.shortfall


def test_out_of_reach_is_proven_so():
    plan = best("out-of-reach")
    assert plan.proven_uncontainable and plan.outcome.missing_km > 1


def test_last_light_bites_in_the_mixed_evening():
    plan = best("mixed-evening")
    incident = plan.incident
    dusk = incident.limits["AS350-1"].last_light
    last_periods = {each.is_ground: 0 for each in incident.aircraft}
    for each in incident.aircraft:
        last_periods[each.is_ground] = max(last_periods[each.is_ground], len(plan.schedule[each.name]))
    assert plan.proven_optimal and last_periods[False] == dusk < last_periods[True] == plan.contained_period
    endless_day = replace(incident, setting=replace(incident.setting, latitude=None, longitude=None))
    assert solve(endless_day, Options("heuristic")).cost.total < plan.cost.total


def test_presets():
    assert PRESETS[DEFAULT_PRESET].load() == Regulation()
    assert PRESETS["spain-16b-duty"].load() == Regulation(max_duty_min=720)
    us = PRESETS["us-interagency"].load()
    assert (us.max_daily_min, us.max_duty_min, us.coordination_at_once, us.coordination_dispatched) == (480, 840, 0, 0)
    rolling = {key: (each.load().max_rolling_min, each.load().rolling_days) for key, each in PRESETS.items()}
    assert [rolling[key] for key in ("spain-28-days", "us-interagency", "canada")] == [(4800, 28), (2160, 6), (3600, 7)]
    assert all("operator's manual" in each.path.read_text("utf-8") for each in PRESETS.values())


def test_the_region_types_nothing_but_types_and_bases():
    plan = best("region", "heuristic")
    assert plan.contained
    assert all({"arrival_min", "line_km_per_hour"} <= set(each.derived) for each in plan.operation.aircraft)


def test_aircraft_move_between_the_several_fires():
    plan = best("several-fires", "heuristic")
    assert plan.contained and any(len({each.fire for each in visits}) > 1 for visits in plan.visits.values())


def test_the_large_fire_is_short_of_water_only_until_aircraft_arrive():
    north, *others = best("large-fire", "heuristic").outcome.fires
    short = [at for at, wanted in enumerate(north.water_wanted_l, 1) if north.water_dropped_l[at - 1] < wanted]
    assert short == [1, 2] and not any(each.water_shortage_l for each in others)
