"""The original tools' files, unchanged, and the small fleets give the answers in expected.csv."""

from unittest.mock import Mock

import pytest

from asf_core import Options, solve
from asf_core.solvers import backends
from tests.shared_files import needs_shared
from tests.solvers.reference import ORIGINAL_2017, ORIGINAL_2018, PAPER_EXAMPLE, SMALL_FLEETS, assert_expected, cases

GENEROUS = 600


def authors(*names):
    return [pytest.param(name, marks=needs_shared) for name in names]


@needs_shared
def test_every_original_row_is_tested():
    originals = {name for name, case in cases().items() if case.section not in ("fleets", "large")}
    assert originals == {*ORIGINAL_2017, *ORIGINAL_2018}


@pytest.mark.parametrize("name", [*authors(*ORIGINAL_2017, *ORIGINAL_2018), *SMALL_FLEETS])
def test_exact_mode_reproduces_the_row(name):
    case, costs = cases()[name], []
    expected = case.expected
    plan = solve(
        case.incident,
        Options(time_limit=GENEROUS),
        on_progress=lambda progress: costs.append(progress.plan.cost.total if progress.plan.contained else 1e9),
        # A best-known value only has to be matched.
        should_stop=lambda: not expected.proven and bool(costs) and costs[-1] < expected.cost + 0.01,
    )
    assert_expected(plan, expected)
    if expected.proven:
        assert (plan.proven_optimal, plan.proven_uncontainable) == (True, not expected.contained)
        assert plan.lower_bound == plan.cost.total
    if name == PAPER_EXAMPLE:
        assert (plan.contained_period, round(plan.cost.total, 2)) == (21, 24345.83)


@pytest.mark.parametrize("name", [*authors(PAPER_EXAMPLE, "Aeronaves2 Incendio4 max4", "feasible"), "12x30-a"])
def test_the_heuristic_is_within_one_percent_and_its_bound_is_valid(name):
    case = cases()[name]
    plan = solve(case.incident, Options(mode="heuristic", time_limit=GENEROUS))
    assert (plan.contained, plan.shortfall) == (True, case.expected.shortfall)
    assert plan.lower_bound - 0.01 <= case.expected.cost <= plan.cost.total + 0.01 <= 1.01 * case.expected.cost


@pytest.mark.parametrize("name", authors("Aeronaves1 Incendio4 max4", "Aeronaves2 Incendio4 max4"))
def test_scip_reproduces_the_row(name, monkeypatch):
    scip = Mock(wraps=backends._scip)
    monkeypatch.setattr(backends, "_scip", scip)
    plan = solve(cases()[name].incident, Options(solver="scip", time_limit=GENEROUS))
    assert_expected(plan, cases()[name].expected)
    assert plan.proven_optimal
    assert scip.called


@needs_shared
@pytest.mark.parametrize(("name", "words"), [("feasible", ["aeroplane1", "airplane1"]), ("oia", ["implausible"])])
def test_the_faults_of_the_2018_files_get_a_warning(name, words):
    plan = solve(cases()[name].incident, Options(mode="heuristic", time_limit=GENEROUS), should_stop=lambda: True)
    assert any(all(word in str(warning) for word in words) for warning in plan.warnings)
