"""Fires come one after another, and each is planned from the fleet's state and issued. The log is then read afresh."""

import random
import re
from dataclasses import replace
from datetime import timedelta
from itertools import pairwise

import pytest

from asf_core import Aircraft, FirePeriod, Options, Setting, solve, standing
from asf_core.decisions import Budget, Changes, replan
from asf_core.decisions.changes.records import FireNews
from asf_core.geography import located
from asf_core.model import Fire
from tests.standing.samples import DAY, MADRID, at, issued

MINUTE = timedelta(minutes=1)


def plan_for_a_fire(start, rng):
    fleet, state = standing.load(), standing.fleet_at(start)
    size = rng.uniform(0.5, 4)
    forecast = tuple(FirePeriod(size + 0.02 * period, 2000) for period in range(20))
    local = start.astimezone(MADRID).replace(tzinfo=None)
    setting = Setting(start=local, latitude=rng.uniform(42.15, 42.3), longitude=rng.uniform(-7.9, -7.75))
    operation = located(state.aircraft, forecast, fleet.regulation, setting, fleet.places, fleet.types)
    return solve(operation, Options(gap=0.05))


@pytest.mark.parametrize("seed", range(2))
def test_plans_made_from_the_log_are_never_refused_and_together_break_no_rule(seed, fleet, set_now):
    rng = random.Random(seed)
    rules = replace(fleet.regulation, early_rest=True, max_daily_min=300, max_rolling_min=700)
    rules = replace(rules, max_duty_min=540 if seed % 2 else None)
    aircraft = [Aircraft(f"H{number}", type="Ka-32", base="Home") for number in range(3)]
    standing.save(aircraft=[replace(aircraft[0], flown_earlier_days_min=400), *aircraft[1:]], regulation=rules)
    for days in range(2):
        start = at("08:00", days)
        while (start := start + rng.randrange(20, 240) * MINUTE) < at("20:00", days):
            set_now(start)
            issued(plan_for_a_fire(start, rng))

    totals = []
    for each in aircraft:
        by_day = [
            [one for one in standing.flights_on(DAY + timedelta(days)) if one.aircraft == each.name]
            for days in range(2)
        ]
        for flights in filter(None, by_day):
            assert max(one.minutes for one in flights) <= 120
            assert all(later.take_off - earlier.landing >= 40 * MINUTE for earlier, later in pairwise(flights))
            assert sum(one.minutes for one in flights) <= 300
            assert flights[-1].landing - flights[0].take_off <= (rules.max_duty_min or 1440) * MINUTE
        totals.append(sum(one.minutes for flights in by_day for one in flights))
    assert totals[0] <= 300 < max(totals) <= 700


@pytest.mark.parametrize("seed", range(3))
def test_after_replans_on_time_the_log_is_the_last_plan(seed, fleet, set_now):
    """The second replan adds a fire, so that aircraft are diverted and land elsewhere."""
    rng = random.Random(seed)
    aircraft = [Aircraft(f"H{number}", type="Bell 412", base="Home") for number in range(4)]
    standing.save(aircraft=aircraft, regulation=replace(fleet.regulation, early_rest=True))
    plan = plan_for_a_fire(at("14:00"), rng)
    incident_id = issued(plan).incident_id
    second = Fire("Second", (FirePeriod(0.02, 5000),) * 18, latitude=42.05, longitude=-7.55)
    for changes in (
        Changes(rng.randrange(2, 5), grounded=(next(name for name, duty in plan.schedule.items() if duty),)),
        Changes(
            rng.randrange(5, 8),
            fires=(second,),
            news={"": FireNews(priority=2)},
            from_now=True,
            lone_fire="First",
            places=fleet.places,
        ),
    ):
        set_now(at("14:00") + 10 * changes.after * MINUTE)
        plan = replan(plan, changes, Budget(60)).plan
        issued(plan, incident_id)
    for name, duty in plan.schedule.items():
        sorties = [[at("14:00") + 10 * end * MINUTE for end in each.span()] for each in re.finditer("[FW]+", duty)]
        assert [[each.take_off, each.landing] for each in standing.flights_on(DAY) if each.aircraft == name] == sorties
    assert any("Second" in each.fire for each in standing.flights_on(DAY))
