"""Heuristic mode: a compiled local search, guided and bounded by the linear relaxation."""

from asf_core.solvers.continuity import keep_current_duties
from asf_core.solvers.heuristic.local_search import LocalSearch
from asf_core.solvers.optimiser import Optimiser
from asf_core.solvers.search import Search


def run(search: Search) -> None:
    Optimiser(search, LocalSearch).run()
    keep_current_duties(search)
