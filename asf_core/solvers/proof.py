"""Closes the gap of a stage with the MILP solver, on two cores.

A plan that uses an arc is worth at least the relaxation's bound plus that arc's detour. So solving the model on the
arcs with a detour up to some depth either finds the best plan, or raises the bound by that depth.
"""

import math
from collections import Counter
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait

import numpy as np

from asf_core.solvers.backends import solve_model
from asf_core.solvers.duties import to_schedule
from asf_core.solvers.goal import Goal
from asf_core.solvers.graph import Graph
from asf_core.solvers.model import InfeasibleModelError, SortieModel
from asf_core.solvers.relaxation import arc_lengths
from asf_core.solvers.stage import Candidate, Stage

THREADS = 2
FIRST_ARCS, GROWTH = 1500, 3
HIGHS_OPTIONS: dict[str, object] = {}


def prove(stage: Stage) -> bool:
    """Improve the plan and the bound until they meet, or the search is stopped."""
    running: dict[Future[bool], Candidate] = {}
    rounds, spent = Counter[Candidate](), list[Candidate]()
    with ThreadPoolExecutor(THREADS) as threads, stage.search.cancelled_on_error():
        while True:
            while len(running) < THREADS and (candidate := stage.most_promising([*running.values(), *spent])):
                arcs = int(FIRST_ARCS * GROWTH ** rounds[candidate])
                running[threads.submit(_deepen, stage, candidate, arcs)] = candidate
                rounds[candidate] += 1
            stage.report_bound()
            if not running:
                return stage.proven
            for finished in wait(running, return_when=FIRST_COMPLETED).done:
                candidate = running.pop(finished)
                if not finished.result():
                    spent.append(candidate)


def _deepen(stage: Stage, candidate: Candidate, most_arcs: int) -> bool:
    """Solve the model on the arcs with the least detour. True if more arcs are worth trying."""
    relaxation, cutoff = candidate.relaxation, stage.cutoff
    assert relaxation
    goal, graph = relaxation.goal, relaxation.graph
    least_value = relaxation.bound + graph.detours(arc_lengths(goal, graph, relaxation.prices))
    useful = np.sort(least_value[least_value < cutoff])
    whole = len(useful) <= 1.3 * most_arcs
    depth = cutoff if whole else float(useful[most_arcs])
    noise = 1e-9 * abs(relaxation.bound) + 1e-6
    kept = graph.subgraph(least_value < depth + noise)
    candidate.raise_bound(min(depth, _solve(stage, candidate, goal, kept, cutoff)))
    return not whole


def _solve(stage: Stage, candidate: Candidate, goal: Goal, graph: Graph, cutoff: float) -> float:
    """Offer every plan found, and return a bound on the plans in this graph that are below the cutoff."""
    search = stage.search
    try:
        model = SortieModel(goal, graph)
    except InfeasibleModelError:
        return math.inf

    def offer() -> None:
        search.offer(to_schedule(goal.fleet, *model.solution()))

    result = solve_model(
        model.model,
        search.options.solver,
        seconds=search.seconds_left,
        should_stop=lambda: search.stopped() or candidate.promise >= stage.cutoff,
        on_solution=offer,
        absolute_gap=0.8 * stage.aim.tolerance,
        seed=search.options.seed,
        cutoff=cutoff - goal.constant,
        highs_options=HIGHS_OPTIONS,
    )
    if result.has_solution:
        offer()
    if result.status == "infeasible":
        return math.inf
    bound = result.objective if result.bound is None and result.status == "optimal" else result.bound
    return -math.inf if bound is None else goal.constant + bound
