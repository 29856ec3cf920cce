"""Both modes against brute force on tiny incidents. Set ASF_SEEDS to try more of them."""

import re
from dataclasses import replace
from functools import cache
from itertools import product

import pytest

from asf_core import Demands, FirePeriod, NoPlanError, Options, check, solve
from asf_core.plan import rank
from asf_core.solvers.heuristic.local_search import LocalSearch
from tests.solvers.brute_force import all_plans, cheapest_duties, legal_duties
from tests.solvers.random_incidents import random_incident, random_replan, seeds
from tests.tiny import fire, incident, plane

USUAL_SEEDS = 150
SEEDS = seeds(USUAL_SEEDS)
# Rare corners: a required aircraft when the fire would be contained too early, or when it can no longer work, and
# plans whose line differs only by float noise.
RARE_SEEDS = {379, 458, 772, 1101, 1316, 1454}
RARE_REPLAN_SEEDS = {981, 1166, 2426}


@cache
def sample(seed):
    return all_plans(random_incident(seed))


@cache
def replanned_sample(seed):
    plans = sample(seed)
    if not plans.legal.any():
        plans = all_plans(replace(plans.incident, demands=Demands()))
    return all_plans(random_replan(seed, plans.any_plan(seed) if seed % 2 else plans.best()))


def assert_exact(plans, solver="highs"):
    case, best, options = plans.incident, plans.best(), Options(solver=solver)
    if best is None:
        with pytest.raises(NoPlanError) as caught:
            solve(case, options)
        assert caught.value.proven
        return None
    plan = solve(case, options)
    assert rank(case, plan.outcome) == pytest.approx(rank(case, best.outcome), abs=1e-3), (plan.schedule, best.schedule)
    assert (plan.proven_optimal, plan.proven_uncontainable) == (True, not best.contained)
    return plan


def without_local_search(monkeypatch):
    """It solves most tiny days by itself, which would hide a bound that prunes too much."""
    for method in ("first_plans", "improve", "run", "settle_ties"):
        monkeypatch.setattr(LocalSearch, method, lambda *_, **__: None)
    monkeypatch.setattr("asf_core.solvers.exact.proof.FIRST_ARCS", 4)


def assert_honest_heuristic(plans):
    case, best = plans.incident, plans.best()
    try:
        plan = solve(case, Options(mode="heuristic"))
    except NoPlanError as error:
        assert case.demands
        assert best is None or not error.proven
        return
    found, optimum = rank(case, plan.outcome), rank(case, best.outcome)
    assert check(case, plan.schedule).legal
    assert found >= optimum
    assert not plan.proven_optimal or found == pytest.approx(optimum, abs=0.01)
    assert not (plan.proven_uncontainable and best.contained)
    assert (plan.lower_bound or 0) <= plans.least_cost_like(plan) + 0.01


@pytest.mark.parametrize("seed", sorted({*SEEDS, *RARE_SEEDS}))
def test_exact_mode_equals_brute_force(seed):
    assert_exact(sample(seed))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_heuristic_is_legal_and_claims_no_more_than_is_true(seed):
    assert_honest_heuristic(sample(seed))


@pytest.mark.parametrize("seed", sorted({*SEEDS[::3], *RARE_REPLAN_SEEDS}))
def test_a_replan_equals_brute_force(seed):
    assert_exact(replanned_sample(seed))
    assert_honest_heuristic(replanned_sample(seed))


@pytest.mark.parametrize("seed", SEEDS[::2])
def test_the_model_alone_finds_the_best_plan(seed, monkeypatch):

    without_local_search(monkeypatch)
    assert_exact(sample(seed))
    if seed % 3 == 0:
        assert_exact(replanned_sample(seed))


@pytest.mark.parametrize("seed", SEEDS[::5])
def test_scip_equals_brute_force(seed):
    assert_exact(sample(seed), "scip")


def test_a_sortie_without_work_followed_by_a_rest_can_be_optimal():
    # On scene, so it must start now; only a fresh sortie reaches periods 7 and 8, where work counts.
    forecast = [FirePeriod(2, 0, efficiency=0, max_aircraft=0)] * 6 + [FirePeriod(2, 0)] * 2
    plan = assert_exact(all_plans(incident(plane(arrival_min=0, flown_since_rest_min=10), fire=forecast)))
    assert plan.schedule == {"a": "FFFRRFWWF"}


def test_a_rest_under_way_in_period_1_can_be_prolonged():
    forecast = [FirePeriod(2, 0, efficiency=0)] * 4 + [FirePeriod(2, 0)] * 2
    plan = assert_exact(all_plans(incident(plane(arrival_min=0, rested_min=10), fire=forecast)))
    assert plan.schedule == {"a": "RRRFWWF"}


def test_rests_on_the_way_add_to_the_approach():
    plan = assert_exact(all_plans(incident(plane(arrival_min=60), fire=fire(1, periods=15))))
    assert plan.schedule == {"a": "FFFFRRFFFFRRFFWF"}


@pytest.mark.parametrize(
    "aircraft",
    [plane(max_flight_min=10, base_transit_min=0), plane(arrival_min=0, flown_since_rest_min=20), plane(rest_min=0)],
)
def test_pruning_loses_no_pattern_that_the_audit_accepts(aircraft):
    case = incident(aircraft, fire=fire(periods=4), rest_min=10, early_rest=True)
    strings = ("".join(letters) for letters in product(".FWR", repeat=5))
    accepted = cheapest_duties(case, aircraft, (duty for duty in strings if check(case, {aircraft.name: duty}).legal))
    pruned = cheapest_duties(case, aircraft, legal_duties(case, aircraft))
    assert len(accepted) > 1
    assert {works: cost for works, (cost, _) in pruned.items()} == {w: cost for w, (cost, _) in accepted.items()}


def features(plans):
    """What the best plan makes use of, or comes up against."""
    case, best = plans.incident, plans.best()
    if best is None:
        return {"no plan meets the demands": True}
    demands, outcome = case.demands, best.outcome
    found = {
        "uncontainable": not best.contained,
        "shortfall": best.shortfall > 0,
        "priced shortfall": best.contained and best.shortfall > plans.shortfall[plans.legal & plans.contained].min(),
        "two groups at work": sum(any(counts) for counts in outcome.at_work.values()) == 2,
        "required aircraft": bool(demands.required),
        "deadline": demands.deadline is not None,
        "not before": demands.not_before is not None,
        "cost cap": demands.max_flying_cost is not None,
    }
    for name in outcome.engaged:
        found = {key: value or found.get(key) for key, value in (found | duty_features(best, name)).items()}
    return found


def duty_features(plan, name):
    case, duty, used = plan.incident, plan.schedule[name], plan.audit.usage[name]
    limits = case.limits[name]
    airborne = limits.takes_breaks and limits.flown_since_rest and not limits.on_ground
    resting = limits.takes_breaks and limits.on_ground
    sorties = re.findall("[FW]+(?=R)", duty)
    return {
        "airborne, starts at once": airborne and duty[0] != ".",
        "airborne, starts fresh": airborne and duty[0] == ".",
        "resting on scene": resting and duty[0] == "R",
        "resting elsewhere": resting and duty[0] == ".",
        "flown to the limit": resting and not case.by_name[name].rested_min,
        "rest on the way": limits.arrival and re.match(r"\.*F+R", duty),
        "rest after a full sortie": not limits.early_rest and sorties,
        "early rest": not airborne and any(len(each) < limits.max_flight for each in sorties),
        "zero transit": not limits.base_transit and "WR" in duty,
        "zero efficiency": any(not case.line_km(case.by_name[name], w.end()) for w in re.finditer("W", duty)),
        "no breaks": not limits.takes_breaks and len(duty.strip(".")) > limits.max_flight,
        "window opens": len(duty) - len(duty.lstrip(".")) + 1 == limits.first_available > 1,
        "window closes": len(duty) == limits.last_available,
        "last light": len(duty) == limits.last_light,
        "daily limit": used.daily_min == used.max_daily_min,
        "duty limit": used.duty_min == used.max_duty_min,
        "flies home after the forecast": len(duty) > case.periods,
    }


def test_the_sample_covers_every_rule():
    seen = [features(sample(seed)) for seed in range(USUAL_SEEDS)]
    counts = {key: sum(bool(each.get(key)) for each in seen) for each in seen for key in each}
    assert len(counts) == 26
    assert min(counts.values()) >= 2, counts
