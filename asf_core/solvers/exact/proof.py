"""Closes the gap of a stage with the MILP solver, on two cores.

A plan that uses an arc is worth at least the relaxation's bound plus that arc's detour. So solving the model on the
arcs with a detour up to some depth either finds the best plan, or raises the bound by that depth.
"""

import math
from collections import Counter
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait

import numpy as np

from asf_core.solvers.backends import solve_model
from asf_core.solvers.bounds.goal import COST_TOLERANCE
from asf_core.solvers.bounds.prices import arc_lengths
from asf_core.solvers.bounds.stage import Candidate, Stage
from asf_core.solvers.exact.model import SortieModel
from asf_core.solvers.network.duties import to_schedule

THREADS = 2
GRACE_SECONDS = 0.3
FIRST_ARCS, GROWTH = 250, 3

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
    "mip_pscost_minreliable": 2,
    # Free-column substitution, doubleton equations and aggregation would remove the model's team totals.
    "presolve_rule_off": 1 << 8 | 1 << 9 | 1 << 12,
}


def prove(stage: Stage) -> bool:
    """Improve the plan and the bound until they meet, or the search is stopped."""
    running: dict[Future[bool], Candidate] = {}
    rounds, spent = Counter[Candidate](), list[Candidate]()
    search, threads = stage.search, ThreadPoolExecutor(THREADS)
    with search.cancelled_on_error():
        while not (stage.proven or search.stopped()):
            while len(running) < THREADS and (candidate := stage.most_promising([*running.values(), *spent])):
                arcs = int(FIRST_ARCS * GROWTH ** rounds[candidate])
                running[threads.submit(_deepen, stage, candidate, arcs)] = candidate
                rounds[candidate] += 1
            stage.report_bound()
            if not running:
                break
            for finished in wait(running, timeout=0.1, return_when=FIRST_COMPLETED).done:
                candidate = running.pop(finished)
                if not finished.result():
                    spent.append(candidate)
        # A solver can take seconds to notice a stop. Its bound is worth a short wait, and no more.
        for finished in wait(running, timeout=GRACE_SECONDS).done:
            finished.result()
    threads.shutdown(wait=False)
    stage.report_bound()
    return stage.proven


def _deepen(stage: Stage, candidate: Candidate, most_arcs: int) -> bool:
    """Solve the model on the arcs with the least detour. True if more arcs are worth trying."""
    relaxation, depth = candidate.relaxation, stage.cutoff
    assert relaxation
    goal, graph, demands = relaxation.goal, relaxation.graph, stage.search.incident.demands
    least_value = relaxation.bound + graph.detours(arc_lengths(goal, graph, relaxation.prices))
    useful = np.sort(least_value[least_value < depth])
    if partial := len(useful) > 1.3 * most_arcs:
        depth = float(useful[most_arcs])
    kept = graph.subgraph(least_value < depth + 1e-9 * abs(relaxation.bound) + 1e-6)

    cutoff = min(stage.best, goal.ceiling + 1)
    bound = _solve(stage, candidate, SortieModel(goal, kept, cutoff, burns_throughout=False))
    if (demands.required or demands.not_before) and bound < min(stage.cutoff, goal.ceiling):
        # Its best plan contained the fire too early for the demands.
        bound = max(bound, _solve(stage, candidate, SortieModel(goal, kept, cutoff, burns_throughout=True)))
    candidate.raise_bound(min(depth, math.inf if bound > goal.ceiling else bound))
    return partial


def _solve(stage: Stage, candidate: Candidate, model: SortieModel) -> float:
    """Offer every plan found, and return a bound on the plans in this model."""
    search = stage.search

    def offer() -> None:
        if not model.gave_up:
            search.offer(to_schedule(model.fleet, *model.solution()))

    result = solve_model(
        model.model,
        search.options.solver,
        seconds=search.seconds_left,
        should_stop=lambda: search.stopped() or candidate.promise >= stage.cutoff,
        on_solution=offer,
        absolute_gap=0.8 * COST_TOLERANCE,
        seed=search.options.seed,
        start=[(model.model.give_up, 1)],
        highs_options=PROVING if math.isfinite(stage.best) else None,
    )
    if result.has_solution:
        offer()
    return -math.inf if result.bound is None else model.goal.constant + result.bound
