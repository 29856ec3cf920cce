"""Incidents with too many duties to hold them all. The limits are lowered, so that a small fleet passes them."""

import pytest

from asf_core import InputError, Options, solve
from benchmarks.generator import synthetic_incident

CASE = synthetic_incident(12, 30, seed=3)


@pytest.fixture
def few_sorties(monkeypatch):
    monkeypatch.setattr("asf_core.solvers.bounds.stage.MAX_SORTIES", 500)
    monkeypatch.setattr("asf_core.solvers.bounds.stage.THINNED_SORTIES", 500)


@pytest.fixture(scope="module")
def optimum():
    plan = solve(CASE)
    assert plan.proven_optimal
    return plan


def test_exact_mode_refuses_and_points_to_the_heuristic(few_sorties):
    with pytest.raises(InputError, match="Use heuristic mode"):
        solve(CASE)


def test_the_heuristic_still_contains_the_fire_with_a_valid_bound(optimum, few_sorties):
    plan = solve(CASE, Options(mode="heuristic"))
    assert plan.contained
    assert (plan.lower_bound or 0) <= optimum.cost.total


def test_a_thinned_graph_proves_nothing(optimum, monkeypatch):
    monkeypatch.setattr("asf_core.solvers.network.graph.MAX_ARCS", 400)
    plan = solve(CASE)
    assert plan.contained
    assert not plan.proven_optimal
    assert (plan.lower_bound or 0) <= optimum.cost.total
