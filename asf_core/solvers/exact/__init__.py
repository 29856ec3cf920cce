"""Exact mode: the search of heuristic mode, with a MILP that closes whatever gap the LP leaves."""

from asf_core.solvers.continuity import keep_current_duties
from asf_core.solvers.exact.proof import deepen
from asf_core.solvers.heuristic.local_search import LocalSearch
from asf_core.solvers.optimiser import Optimiser
from asf_core.solvers.search import Search


def run(search: Search) -> None:
    Optimiser(search, LocalSearch, deepen).run()
    keep_current_duties(search)
