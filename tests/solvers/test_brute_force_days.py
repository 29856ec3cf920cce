"""Both modes against brute force on tiny days of several fires and fronts. Set ASF_SEEDS to try more of them."""

import re
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import pairwise

import pytest

from asf_core import Demands, NoPlanError, Options, solve
from asf_core.plan import rank
from asf_core.solvers.backends import installed_solvers
from tests.solvers.brute_force_days import AllPlans
from tests.solvers.random_days import random_day, random_replan
from tests.solvers.random_incidents import seeds
from tests.solvers.test_brute_force import without_local_search

USUAL_SEEDS = 60
SEEDS = seeds(USUAL_SEEDS)


@cache
def sample(seed):
    return AllPlans(random_day(seed))


@cache
def replanned_sample(seed):
    plans = sample(seed)
    if not plans.legal.any():
        plans = AllPlans(replace(plans.incident, demands=Demands()))
    return AllPlans(random_replan(seed, plans.any_plan(seed) if seed % 3 else plans.best()))


def assert_exact(plans, solver="highs"):
    day, best = plans.incident, plans.best()
    if best is None:
        with pytest.raises(NoPlanError) as caught:
            solve(day, Options(solver=solver))
        assert caught.value.proven
        return
    plan = solve(day, Options(solver=solver))
    assert rank(day, plan.outcome) == pytest.approx(rank(day, best.outcome), abs=1e-3), (plan.visits, best.visits)
    assert plan.proven_optimal
    assert plan.proven_uncontainable == (not (plans.legal & plans.all_contained).any())


def assert_honest_heuristic(plans):
    day, best = plans.incident, plans.best()
    try:
        plan = solve(day, Options(mode="heuristic"))
    except NoPlanError as error:
        assert day.demands
        assert best is None or not error.proven
        return
    found, optimum = rank(day, plan.outcome), rank(day, best.outcome)
    assert found >= optimum
    assert not (plan.proven_uncontainable and (plans.legal & plans.all_contained).any())
    if found[:-1] == optimum[:-1] and best.shortfall <= plan.shortfall:
        assert (plan.lower_bound or 0) <= best.cost.total + 0.01
        assert (plan.shortage_bound_l or 0) <= best.outcome.water_shortage_l + 0.01


@pytest.mark.parametrize("seed", SEEDS)
def test_the_model_alone_equals_brute_force(seed, monkeypatch):
    without_local_search(monkeypatch)
    if seed % 2:
        monkeypatch.setattr("asf_core.solvers.bounds.stage.TINY_ARCS", 0)  # it branches, as on a larger day
    assert_exact(sample(seed))
    assert_exact(replanned_sample(seed))


@pytest.mark.parametrize("seed", SEEDS[::3])
def test_both_modes_agree_with_brute_force(seed):
    for plans in (sample(seed), replanned_sample(seed)):
        assert_exact(plans)
        assert_honest_heuristic(plans)


@pytest.mark.parametrize("solver", [each for each in installed_solvers() if each != "highs"])
@pytest.mark.parametrize("seed", SEEDS[::9])
def test_the_other_solvers_equal_brute_force(seed, solver, monkeypatch):
    without_local_search(monkeypatch)
    assert_exact(sample(seed), solver)


def features(plan):
    """What a best plan makes use of, or comes up against."""
    day, fires = plan.incident, plan.outcome.fires
    now = day.history.after
    yield from ["a fire left burning"] * any(each.missing_km for each in fires)
    yield from ["water shortage"] * (plan.outcome.water_shortage_l > 0)
    yield from ["two priorities"] * (len(day.priorities) > 1)
    yield from ["no divert"] * bool(day.kept_at)
    yield from ["closed"] * any(fire.closed_after is not None for fire in day.fires)
    yield from ["separate groups"] * (day.regulation.separate_groups and len(plan.outcome.engaged) > 1)
    for name, visits in plan.visits.items():
        duty = plan.schedule[name]
        yield from ["whole sorties"] * (day.regulation.whole_sorties and bool(visits))
        yield from ["early rest"] * bool(day.regulation.early_rest and re.match(r"\.*[FW]{1,2}R", duty))
        ahead = [
            [each.fire for each in own if each.last > now][:1] for own in (visits, day.history.visits.get(name, ()))
        ]
        yield from ["diverted in the air"] * (duty[now - 1 : now] == "F" and all(ahead) and ahead[0] != ahead[1])
        for visit in visits:
            has_edges = day.fire_named[visit.fire].forecast[0].edge_efficiency is not None
            yield from ["edges"] * has_edges
            yield from ["a run with edges goes on"] * (has_edges and visit.first <= now < visit.last)
        for before, after in (pair for pair in pairwise(visits) if pair[0].fire != pair[1].fire):
            yield "transfer after a rest" if "R" in duty[before.last : after.first] else "transfer within a sortie"


def test_the_sample_covers_every_rule():
    plans = [each(seed).best() for seed in range(USUAL_SEEDS) for each in (sample, replanned_sample)]
    counts = Counter(feature for plan in plans if plan for feature in features(plan))
    assert len(counts) == 13, counts
