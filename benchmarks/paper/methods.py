"""The methods that are compared, and how long each may take on a case."""

from dataclasses import replace

from asf_core import Options
from benchmarks.cases import Case

# Exact mode comes first: on a generated case it sets the reference for the others.
METHODS = {
    "exact": Options(),
    "heuristic": Options(mode="heuristic"),
    "exact-scip": Options(solver="scip"),
    "published": Options(published=True),
    "published-scip": Options(published=True, solver="scip"),
    "published-heuristic": Options(published=True, mode="heuristic"),
}
OURS = ("exact", "heuristic")

# Which methods run in each section, and their limits in seconds.
LIMITS = {
    "original": {
        "exact": 30,
        "heuristic": 30,
        "exact-scip": 10,
        "published": 30,
        "published-scip": 5,
        "published-heuristic": 5,
    },
    "original-early": {"exact": 20, "heuristic": 30, "exact-scip": 5},
    "mixed": {"exact": 30, "heuristic": 30, "exact-scip": 5},
    "fleets": {"exact": 20, "heuristic": 30, "exact-scip": 5, "published": 3, "published-heuristic": 3},
    "fleets-early": {"exact": 30, "heuristic": 30},
    "large": {"exact": 60, "heuristic": 30, "published-heuristic": 3},
}
HARD_CASE_LIMITS = {"published": 100, "published-heuristic": 15}
EXACT_LIMIT_AT_100X84 = 20
SHORT_LIMIT = 3
CLOSE_ENOUGH = 0.01


def options_for(case: Case, method: str, time_limit: float | None = None) -> Options:
    """The method's options, with the section's limit unless another is given."""
    usual = LIMITS[case.section].get(method, SHORT_LIMIT)
    if case.hard:
        usual = HARD_CASE_LIMITS.get(method, usual)
    elif METHODS[method].published and case.expected and not case.expected.contained:
        usual = SHORT_LIMIT  # it has no answer to give
    elif method == "exact" and case.size == "100x84":
        usual = EXACT_LIMIT_AT_100X84
    return replace(METHODS[method], time_limit=time_limit or usual)


def stopping_gap(case: Case, method: str) -> float | None:
    """Where the target is a gap and not a proof, the run ends on reaching it, and its seconds say when."""
    return CLOSE_ENOUGH if method == "exact" and (case.section == "fleets-early" or case.size == "30x84") else None
