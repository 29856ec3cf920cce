"""From an incident to an audited plan."""

from collections.abc import Callable
from importlib import import_module

from asf_core.model import Operation, Schedule
from asf_core.options import Options
from asf_core.plan import Plan
from asf_core.solvers.backends import require_solver
from asf_core.solvers.search import Progress, Search

__all__ = ["Progress", "load_solver", "solve"]


def load_solver(options: Options) -> Callable[[Search], None]:
    """Import a method on demand, since Pyomo is slow to import. A worker calls this ahead of its first job."""
    if not options.published:
        import_module("asf_core.solvers.compiled").compile_kernels()
    return import_module(f"asf_core.solvers.{'published' if options.published else options.mode}").run


def solve(
    incident: Operation,
    options: Options | None = None,
    *,
    start_from: Plan | Schedule | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Plan:
    """Find the best plan, or the best so far when time is up or `should_stop` returns true.

    A legal `start_from` (by default, a replan's plan in force) is kept unless a strictly better plan is found.
    With several fires it must be a `Plan`, which has the visits.
    The callbacks may be called from another thread. Raises `NoPlanError` if no plan meets the incident's demands.
    """
    options = options or Options()
    require_solver(options.solver)
    run = load_solver(options)
    search = Search(incident, options, on_progress, should_stop)
    if isinstance(start_from, Plan):
        search.start_from(start_from)
    elif start_from:
        search.offer_if_legal(start_from)
    elif incident.history.schedule:
        search.offer_if_legal(incident.history.schedule, incident.history.visits)
    try:
        run(search)
    finally:
        search.close()
    return search.result()
