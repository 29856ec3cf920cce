import random
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from types import SimpleNamespace

import pyomo.environ as pyo
import pytest

from asf_core import InputError
from asf_core.solvers import backends
from asf_core.solvers.backends import ModelResult, installed_solvers, require_solver, solve_model

every_solver = pytest.mark.parametrize("solver", installed_solvers())


def knapsack(least_weight=9):
    """The cheapest choice that weighs 9 is items 1 and 2, for 11. The constant would hide it from a relative gap."""
    model = pyo.ConcreteModel()
    model.take = pyo.Var(range(4), domain=pyo.Binary)
    model.weight = pyo.Constraint(expr=pyo.sum_product([3, 4, 5, 7], model.take, index=range(4)) >= least_weight)
    model.cost = pyo.Objective(expr=1e6 + pyo.sum_product([4, 5, 6, 8], model.take, index=range(4)))
    return model


def market_split(planted=None):
    """Easy to satisfy, and hours of work to prove. The `planted` items leave nothing short."""
    rng, items = random.Random(0), range(50)
    model = pyo.ConcreteModel()
    model.take = pyo.Var(items, domain=pyo.Binary)
    model.short = pyo.Var(range(6), domain=pyo.NonNegativeReals)
    model.rows = pyo.ConstraintList()
    for short in model.short.values():
        weights = [rng.randrange(100) for _ in items]
        target = sum(weights[item] for item in planted) if planted else sum(weights) // 2
        model.rows.add(pyo.sum_product(weights, model.take, index=items) + short == target)
    model.cost = pyo.Objective(expr=7 + sum(model.short.values()))
    return model


@every_solver
def test_the_optimum_is_loaded_in_silence(solver, capfd):
    model = knapsack()
    result = solve_model(model, solver, seconds=60)
    assert (result.status, result.has_solution) == ("optimal", True)
    assert (result.objective, result.bound) == pytest.approx((1e6 + 11, 1e6 + 11), abs=0.005)
    assert [each.value for each in model.take.values()] == [0, 1, 1, 0]
    assert capfd.readouterr() == ("", "")


@every_solver
def test_a_fixed_variable_stays_fixed(solver):
    model = knapsack()
    model.take[1].fix(0)
    assert solve_model(model, solver, seconds=60).objective == pytest.approx(1e6 + 12, abs=0.005)


@every_solver
def test_an_infeasible_model_has_no_solution(solver):
    result = solve_model(knapsack(least_weight=20), solver, seconds=60)
    assert (result.status, result.has_solution, result.objective) == ("infeasible", False, None)


@every_solver
def test_cancelling_keeps_the_best_reported_incumbent(solver):
    model, seen = market_split(), []
    result = solve_model(
        model,
        solver,
        seconds=600,
        on_solution=lambda: seen.append(pyo.value(model.cost)),
        should_stop=lambda: bool(seen),
    )
    assert (result.status, result.has_solution) == ("stopped", True)
    assert pyo.value(model.cost) == pytest.approx(min(seen))


@every_solver
def test_the_search_begins_from_a_given_solution(solver):
    planted, seen = range(0, 50, 2), []
    model = market_split(planted)
    result = solve_model(
        model,
        solver,
        seconds=60,
        start=[(model.take[item], 1) for item in planted],
        on_solution=lambda: seen.append(pyo.value(model.cost)),
        should_stop=lambda: bool(seen),
    )
    assert result.objective == pytest.approx(7)


@every_solver
def test_the_time_limit_ends_the_search(solver):
    assert solve_model(market_split(), solver, seconds=0.2).status == "stopped"
    assert solve_model(knapsack(), solver, seconds=0) == ModelResult("stopped")


@every_solver
def test_an_error_in_a_callback_reaches_the_caller(solver):
    with pytest.raises(ZeroDivisionError):
        solve_model(market_split(), solver, seconds=600, on_solution=lambda: 1 / 0)


def test_only_installed_solvers_are_offered(monkeypatch):
    monkeypatch.setattr(backends, "find_spec", lambda package: None)
    assert installed_solvers() == ["highs"]
    with pytest.raises(InputError, match=r"SCIP is not installed\. Run pip install pyscipopt"):
        require_solver("scip")


def test_an_unknown_solver_is_named():
    with pytest.raises(InputError, match="cplex is not a solver"):
        solve_model(knapsack(), "cplex", seconds=1)


def test_a_gurobi_licence_failure_is_a_clear_error(monkeypatch):
    class GurobiError(Exception):
        pass

    def refuse(model, run):
        raise GurobiError("License expired")

    monkeypatch.setitem(sys.modules, "gurobipy", SimpleNamespace(GurobiError=GurobiError))
    monkeypatch.setattr(backends, "find_spec", lambda package: True)
    monkeypatch.setattr(backends, "_licensed_gurobi", refuse)
    with pytest.raises(InputError, match=r"License expired\. Check its licence, or choose highs"):
        solve_model(knapsack(), "gurobi", seconds=1)


def test_two_threads_never_share_a_gurobi_environment(monkeypatch):
    gurobipy = pytest.importorskip("gurobipy")
    environments, both_solving = [], Barrier(2, timeout=60)
    run_gurobi = backends._run_gurobi

    def together(interface, run):
        environments.append(interface.env())
        both_solving.wait()
        return run_gurobi(interface, run)

    monkeypatch.setattr(backends, "_run_gurobi", together)
    with ThreadPoolExecutor(2) as threads:
        results = list(threads.map(lambda model: solve_model(model, "gurobi", seconds=60), [knapsack(9), knapsack(12)]))
    assert [each.objective for each in results] == pytest.approx([1e6 + 11, 1e6 + 14], abs=0.005)
    assert environments[0] is not environments[1]
    with pytest.raises(gurobipy.GurobiError):  # it has given its licence back
        gurobipy.Model(env=environments[0])


def test_a_thread_that_has_run_highs_ends_its_scheduler(monkeypatch):
    resets = []
    monkeypatch.setattr("highspy.Highs.resetThreadScheduler", staticmethod(resets.append))
    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(solve_model, knapsack(), "highs", seconds=60).result().status == "optimal"
    assert resets == [False]
