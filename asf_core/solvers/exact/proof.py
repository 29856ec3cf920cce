"""Closes the gap of a subproblem with the MILP solver.

Solving the model on the arcs up to some reduced cost either finds the best plan, or raises the bound by that much.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from asf_core.errors import AsfError
from asf_core.solvers.backends import solve_model
from asf_core.solvers.bounds.stage import Stage, Subproblem
from asf_core.solvers.exact.choices import best_choices
from asf_core.solvers.exact.model import DutyModel
from asf_core.solvers.network.building import NetworkTooLargeError
from asf_core.solvers.network.finishing import until_contained
from asf_core.solvers.network.timetable import to_orders
from asf_core.solvers.optimiser import SolverFailedError
from asf_core.solvers.search import Search

FIRST_ARCS, GROWTH = 250, 3
SHARE_OF_GAP = 0.98
# The model is scaled so that the least gain that counts is this much, whatever the currency.
MODEL_TOLERANCE = 0.01

# With a good plan in hand the trees are small, and these features of HiGHS cost more time than they save.
PROVING: dict[str, object] = {
    "mip_allow_restart": False,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_find_analytic_centre": False,
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_pscost_minreliable": 1,
    # Free-column substitution, doubleton equations and aggregation would remove the model's team totals.
    "presolve_rule_off": 1 << 8 | 1 << 9 | 1 << 12,
}


def deepen(search: Search, stage: Stage, subproblem: Subproblem) -> None:
    """Solve the model on more arcs than last time."""
    relaxation = subproblem.relaxation
    assert relaxation
    pricing = relaxation.pricing
    most_arcs = FIRST_ARCS * GROWTH**subproblem.models if subproblem.is_leaf else len(relaxation.networks.arcs)
    subproblem.models += 1
    good_enough = _good_enough(search, stage)
    best = min(stage.best, good_enough, pricing.ceiling + 1)
    gap = min(stage.cutoff, best) - relaxation.bound + 0.01 * stage.tolerance
    tariff = pricing.tariff(relaxation.prices)
    try:
        choices, depth = best_choices(relaxation.networks, tariff, pricing.problem.counts, gap, most_arcs)
    except NetworkTooLargeError:
        subproblem.spent = subproblem.too_large = True
        return

    scale = 1.0 if stage.objective.criterion.is_count else MODEL_TOLERANCE / stage.tolerance
    model = DutyModel(pricing, choices, best, scale)
    bound = _solve(search, stage, model, scale)
    is_open = bound < min(stage.cutoff_for(search.best), good_enough - stage.tolerance, pricing.ceiling)
    if is_open and not pricing.may_hold and not search.stopped():
        # Its best solution contained a fire early, and was no plan for it.
        model.burn_until_the_end()
        bound = max(bound, _solve(search, stage, model, scale))
    subproblem.bound = max(subproblem.bound, min(relaxation.bound + depth, bound))
    subproblem.spent = math.isinf(depth)


def _good_enough(search: Search, stage: Stage) -> float:
    """The bound that would close the gap which the options allow. Showing only that takes a far smaller tree."""
    if not search.options.gap or math.isinf(stage.best) or stage.objective.criterion.is_count:
        return math.inf
    return stage.best - SHARE_OF_GAP * search.options.gap * abs(stage.best)


def _solve(search: Search, stage: Stage, model: DutyModel, scale: float) -> float:
    """Offer every plan found, and return a bound on the plans in this model."""
    pricing = model.pricing

    def offer() -> None:
        if not model.gave_up:
            orders = to_orders(model.problem, until_contained(model.problem, model.timetable()))
            (search.offer if pricing.may_hold else search.offer_if_legal)(*orders)

    # To gain a whole fire or unit of shortfall takes quite another plan, which the solver's heuristics help to find.
    near_the_best = math.isfinite(stage.best) and not stage.objective.criterion.is_count
    callers_errors: list[Exception] = []  # they pass through the solver, but are not its fault

    def noting_errors(callback: Callable[[], Any]) -> Any:
        try:
            return callback()
        except Exception as error:
            callers_errors.append(error)
            raise

    try:
        result = solve_model(
            model.model,
            search.options.solver,
            seconds=search.seconds_left,
            should_stop=partial(noting_errors, search.stopped),
            on_solution=partial(noting_errors, offer),
            absolute_gap=0.8 * stage.tolerance * scale,
            seed=search.options.seed,
            start=[(model.model.give_up, 1)],
            highs_options=PROVING if near_the_best else None,
        )
    except Exception as error:
        if callers_errors:
            raise
        raise SolverFailedError(error.problems[0].message if isinstance(error, AsfError) else repr(error)) from error
    if result.has_solution:
        offer()
    if result.bound is None:
        return -math.inf
    bound = pricing.constant + result.bound / scale
    return math.inf if bound > pricing.ceiling else bound
