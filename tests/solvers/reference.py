"""The reference cases by name, read when a test first asks for one."""

from functools import cache
from itertools import product

from benchmarks.cases import reference_cases
from tests.shared_files import CASES, SHARED

PAPER_EXAMPLE = "Aeronaves1 Incendio2 max6"
ORIGINAL_2017 = [
    PAPER_EXAMPLE,
    *(f"Aeronaves{fleet} Incendio{fire} max{most}" for fleet, fire, most in product((1, 2), (1, 2, 3, 4), (10, 4))),
    "Aeronaves1 Incendio4 max4-early",
    "Aeronaves2 Incendio4 max4-early",
]
ORIGINAL_2018 = ["feasible", "oia", "infeasible"]
SMALL_FLEETS = ["12x30-a", "12x30-b", "15x36-a", "15x36-b"]


@cache
def cases():
    """Our fleets are in the repository. The original tools' cases are there only with the reference files."""
    folder = SHARED / "cases" if SHARED.is_dir() else CASES / "fleet"
    return {case.name: case for case in reference_cases(folder)}


def assert_expected(plan, expected):
    assert (plan.contained, plan.shortfall) == (expected.contained, expected.shortfall)
    assert plan.cost.total < expected.cost + 0.01
    if expected.proven:
        assert plan.cost.total > expected.cost - 0.01
    if not expected.contained:
        assert abs(plan.line_km - expected.line_km) < 1e-4
