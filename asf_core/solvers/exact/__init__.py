"""Exact mode: start from the heuristic's plan, then prove each priority in turn."""

import math

from asf_core.errors import InputError
from asf_core.i18n import msg
from asf_core.solvers.bounds.goal import LINE_WEIGHT, Aim
from asf_core.solvers.bounds.stage import Workspace
from asf_core.solvers.continuity import keep_current_duties
from asf_core.solvers.exact.proof import prove
from asf_core.solvers.heuristic import find_plan, needs_local_search, search_locally
from asf_core.solvers.search import Search


def run(search: Search) -> None:
    if needs_local_search(search):
        search_locally(search)
        return
    workspace = Workspace(search)
    _refuse_if_too_large(workspace)
    find_plan(workspace)
    search.proven_optimal = _prove_containment(workspace) and (
        search.contained or search.incident.demands.needs_containment or _prove_best_effort(workspace)
    )
    keep_current_duties(search)


def _refuse_if_too_large(workspace: Workspace) -> None:
    fleet = workspace.fleet
    if workspace.stride(workspace.estimates.first_containment or fleet.periods) > 1:
        raise InputError(msg("This incident is too large for exact mode. Use heuristic mode, or longer periods."))


def _prove_containment(workspace: Workspace) -> bool:
    """True if the best plan is the best that contains the fire, or if none does."""
    search, price = workspace.search, workspace.search.incident.regulation.shortfall_price
    if search.proven_uncontainable:
        return True
    first = Aim(shortfall_weight=1) if price is None else Aim(cost_weight=1, shortfall_weight=price)
    if not prove(workspace.stage(first)):
        return False
    search.proven_uncontainable = not search.contained
    search.proven_least_shortfall = price is None and search.contained
    if price is None and search.best and search.contained:
        return prove(workspace.stage(Aim(cost_weight=1, max_shortfall=search.best.shortfall)))
    return True


def _prove_best_effort(workspace: Workspace) -> bool:
    search = workspace.search
    if not prove(workspace.stage(Aim(shortfall_weight=1, line=0))):
        return False
    if search.best is None:
        return True
    shortfall, search.proven_least_shortfall = search.best.shortfall, True
    if not prove(workspace.stage(Aim(line_weight=LINE_WEIGHT, max_shortfall=shortfall, line=0))):
        return False
    stage = workspace.stage(Aim(cost_weight=1, max_shortfall=shortfall, line=search.best.line_km))
    proven = prove(stage)
    if math.isfinite(stage.bound):
        search.raise_bound(stage.bound)
    return proven
