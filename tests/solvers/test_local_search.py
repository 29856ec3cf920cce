"""The local search by itself, without the bounds that guide it. Set ASF_SEEDS to try more tiny days."""

from dataclasses import replace

import pytest

from asf_core import Aircraft, FirePeriod, Incident, Options, Plan, Regulation, solve
from asf_core.plan import rank
from asf_core.solvers.apart import plan_apart
from asf_core.solvers.heuristic import local_search
from asf_core.solvers.heuristic.local_search import LocalSearch
from asf_core.solvers.network.problem import Problem
from asf_core.solvers.search import Search
from benchmarks.cases import read_folder
from benchmarks.generator import synthetic_day, synthetic_incident
from tests.shared_files import CASES
from tests.solvers import random_days, random_incidents
from tests.solvers.random_incidents import seeds

GENEROUS = 600


def local(operation, start=None, seed=0):
    search = Search(operation, Options(seed=seed, time_limit=GENEROUS))
    if start:
        search.offer(*start)
    return LocalSearch(Problem(operation), search)


def searched(operation, seed=0):
    """Its best plan, or None. A plan that breaks a flight rule raises."""
    it = local(operation, seed=seed)
    it.first_plans()
    it.run()
    it.settle_ties()
    return it.search.best


def order(plan):
    return rank(plan.operation, plan.outcome)


@pytest.mark.parametrize(
    ("draw", "replan"),
    [
        (random_incidents.random_incident, random_incidents.random_replan),
        (random_days.random_day, random_days.random_replan),
    ],
)
def test_its_plans_are_legal_and_mostly_the_best(draw, replan):
    found = []
    for seed in seeds(15):
        day = draw(seed)
        if plan := searched(day):
            replanned = searched(replan(seed, plan))
            found += [plan, replanned] if replanned else [plan]
    missed = [plan for plan in found if order(solve(plan.operation)) != pytest.approx(order(plan), abs=1e-3)]
    assert len(found) > 20
    assert len(missed) <= 0.15 * len(found)


def test_a_seed_gives_the_same_plan_on_any_number_of_cores(monkeypatch):
    day = synthetic_day(6, 3, 18, seed=1)
    plans = []
    for cores in (1, 3):
        monkeypatch.setattr(local_search.os, "cpu_count", lambda cores=cores: cores)
        plans.append(searched(day, seed=7))
    assert (plans[0].schedule, plans[0].visits) == (plans[1].schedule, plans[1].visits)


def test_it_contains_fires_that_planning_one_at_a_time_does_not():
    day = read_folder(CASES / "region" / "12x3x36-a")
    apart = plan_apart(day, lambda fire: solve(fire, Options(mode="heuristic", time_limit=GENEROUS)))
    it = local(day)
    it.first_plans()
    it.run(until=lambda: it.search.best.contained)
    assert sum(each.contained for each in apart.outcome.fires) == 2
    assert it.search.best.contained


def test_it_repairs_a_plan_that_no_longer_contains_the_fire():
    incident = synthetic_incident(12, 30, seed=1)
    it = local(incident)
    it.first_plans()
    busiest = max(it.search.best.schedule, key=lambda name: it.search.best.schedule[name].count("W"))
    fleet = tuple(replace(each, left_out=each.name == busiest) for each in incident.aircraft)
    again = local(replace(incident, aircraft=fleet), start=({**it.search.best.schedule, busiest: ""},))
    assert not again.search.best.contained
    again.first_plans()
    assert again.search.best.contained


def test_it_keeps_to_the_containment_period_that_it_is_given():
    incident = synthetic_incident(12, 30, seed=1)
    best = solve(incident, Options(mode="heuristic")).contained_period
    it = local(incident)
    it.improve(last_periods=[best + 4])
    assert it.search.best.contained_period == best + 4


def test_of_equal_plans_it_prefers_line_sooner_and_less_holding():
    fleet = (Aircraft("slow", 600, 6, 10), Aircraft("late", 600, 12, 60))
    incident = Incident(fleet, (FirePeriod(4, 100),) * 7, Regulation(early_rest=True))
    dawdling = {"slow": "...FWWF", "late": "FFFFFFWF"}
    it = local(incident, start=(dawdling,))
    it.settle_ties()
    assert order(it.search.best) <= order(Plan(incident, dawdling))
    assert it.search.best.schedule["slow"].startswith("FW")
