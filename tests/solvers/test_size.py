"""Days too large for exact mode, large amounts of money, and a solver that fails."""

from dataclasses import replace

import pytest

from asf_core import Options, solve
from asf_core.solvers.exact import proof
from asf_core.solvers.optimiser import TOO_LARGE
from benchmarks.generator import synthetic_incident
from tests.solvers.random_incidents import random_incident
from tests.solvers.test_brute_force import sample, without_local_search
from tests.tiny import fire, incident

CASE = synthetic_incident(12, 30, seed=3)


@pytest.fixture(scope="module")
def optimum():
    plan = solve(CASE, Options(time_limit=600))
    assert plan.proven_optimal
    return plan


@pytest.mark.parametrize("mode", ["exact", "heuristic"])
def test_past_the_size_limit_the_heuristic_plans_and_exact_mode_says_so(mode, optimum, monkeypatch):
    monkeypatch.setattr("asf_core.solvers.network.networks.MAX_ARCS", 400)
    plan = solve(CASE, Options(mode, time_limit=600))
    assert (plan.contained, plan.proven_optimal, plan.ending) == (True, False, "finished")
    assert 0 < plan.lower_bound <= optimum.cost.total
    assert (TOO_LARGE in plan.warnings) == (mode == "exact")


def test_a_model_that_would_be_too_large_leaves_the_bound_of_the_lp(optimum, monkeypatch):
    monkeypatch.setattr("asf_core.solvers.exact.choices.MOST_ARCS", 1)
    plan = solve(CASE, Options(time_limit=600))
    assert (plan.proven_optimal, plan.notes) == (False, (TOO_LARGE,))
    assert 0.95 * optimum.cost.total < plan.lower_bound <= optimum.cost.total


def test_a_solver_that_fails_does_not_lose_the_plan(monkeypatch):
    def fail(*_, **__):
        raise RuntimeError("licence server gone")

    monkeypatch.setattr(proof, "solve_model", fail)
    plan = solve(CASE, Options(time_limit=600))
    assert (plan.contained, plan.proven_optimal) == (True, False)
    assert "licence server gone" in str(plan.notes[0])


def test_an_error_in_the_callers_callback_is_not_blamed_on_the_solver(monkeypatch):
    def disk_full(progress):
        if progress.plan.contained:
            raise OSError("disk full")

    without_local_search(monkeypatch)
    with pytest.raises(OSError, match="disk full"):
        solve(incident(fire=fire(perimeter_km=1)), on_progress=disk_full)


def test_the_search_ends_once_it_is_within_the_gap_asked_for(optimum):
    plan = solve(CASE, Options(time_limit=600, gap=0.05))
    assert (plan.ending, plan.proven_optimal) == ("finished", False)
    assert plan.lower_bound <= optimum.cost.total <= plan.cost.total <= plan.lower_bound / 0.95


def in_another_currency(case, factor):
    fleet = [
        replace(a, cost_per_hour=a.cost_per_hour * factor, fixed_cost=a.fixed_cost * factor) for a in case.aircraft
    ]
    forecast = [replace(each, damage_cost=each.damage_cost * factor) for each in case.fire]
    price = case.regulation.shortfall_price
    regulation = replace(case.regulation, shortfall_price=price and price * factor)
    return replace(case, aircraft=tuple(fleet), fire=tuple(forecast), regulation=regulation)


@pytest.mark.parametrize("factor", [1e3, 1e6])
def test_proofs_hold_at_any_scale_of_currency(factor, optimum, monkeypatch):
    plan = solve(in_another_currency(CASE, factor), Options(time_limit=600))
    assert plan.proven_optimal
    assert plan.cost.total == pytest.approx(factor * optimum.cost.total, rel=1e-7)

    without_local_search(monkeypatch)
    for seed in (seed for seed in range(40) if not random_incident(seed).demands):
        best = sample(seed).best()
        plan = solve(in_another_currency(best.incident, factor))
        assert (plan.proven_optimal, plan.contained) == (True, best.contained)
        assert plan.incident.regulation.shortfall_price or plan.cost.total == pytest.approx(factor * best.cost.total)
