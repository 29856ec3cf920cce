"""Heuristic mode: tabu search in the most promising containment periods, guided by their relaxations.

Its effort is counted in steps and not in seconds, so a seed always gives the same plan.
"""

import math
from functools import partial

import numpy as np

from asf_core.audit import check
from asf_core.solvers.bounds.goal import LINE_WEIGHT, Aim, Goal
from asf_core.solvers.bounds.stage import Candidate, Stage, Workspace
from asf_core.solvers.continuity import keep_current_duties
from asf_core.solvers.heuristic.greedy import greedy_schedule, idle_schedule
from asf_core.solvers.heuristic.local_search import LocalSearch
from asf_core.solvers.heuristic.tabu import Tabu
from asf_core.solvers.network.duties import Flights, to_schedule
from asf_core.solvers.network.problem import Problem
from asf_core.solvers.search import Search

MOST_PERIODS_TRIED = 10
FIRST_STARTS = 2
MOST_STARTS, PATIENCE, ARCS_PER_START = 40, 16, 100
CLOSE_ENOUGH, WIDE_GAP = 0.001, 0.01
# While the least shortfall is unknown, a unit of it weighs as much as this many periods of one aircraft.
SHORTFALL_IN_UNITS = 100


def run(search: Search) -> None:
    if needs_local_search(search):
        search_locally(search)
    else:
        find_plan(Workspace(search))
    keep_current_duties(search)


def needs_local_search(search: Search) -> bool:
    operation = search.incident
    problem = Problem(operation)
    rules = operation.regulation.whole_sorties or operation.regulation.separate_groups
    plain = problem.to_contain.all() and not problem.reported.any() and (problem.closes == problem.periods).all()
    return bool(len(operation.fires) > 1 or rules or not plain or (problem.rate != problem.edge_rate).any())


def search_locally(search: Search) -> None:
    local = LocalSearch(Problem(search.incident), search)
    local.first_plans()
    local.run()


def find_plan(workspace: Workspace) -> None:
    search, fleet = workspace.search, workspace.fleet
    if not search.offer(greedy_schedule(fleet)) and search.best is None:
        search.offer(idle_schedule(fleet))
    rng = np.random.default_rng(search.options.seed)
    _contain(workspace, rng)
    if not search.contained and not search.incident.demands.needs_containment:
        _best_effort(workspace, rng)


def _contain(workspace: Workspace, rng: np.random.Generator) -> None:
    search, fleet, estimates = workspace.search, workspace.fleet, workspace.estimates
    if (first := estimates.first_containment) is None:
        search.proven_uncontainable = True
        return
    if (price := search.incident.regulation.shortfall_price) is not None:
        stage = _improve(workspace.stage(Aim(cost_weight=1, shortfall_weight=price)), rng)
    else:
        # Usually the only shortfall is the one that no plan can avoid.
        stage = _improve(workspace.stage(Aim(cost_weight=1, max_shortfall=estimates.least_shortfall(first))), rng)
        search.proven_least_shortfall = math.isfinite(stage.best)
        if math.isinf(stage.best):
            weight = SHORTFALL_IN_UNITS * Goal(fleet, Aim(cost_weight=1), first).unit
            stage = _improve(workspace.stage(Aim(cost_weight=1, shortfall_weight=weight)), rng)
            if search.best and search.contained:
                _improve(workspace.stage(Aim(cost_weight=1, max_shortfall=search.best.shortfall)), rng)
    search.proven_uncontainable = math.isinf(stage.bound)


def _best_effort(workspace: Workspace, rng: np.random.Generator) -> None:
    search = workspace.search
    weight = SHORTFALL_IN_UNITS * LINE_WEIGHT * workspace.fleet.typical_rate
    _improve(workspace.stage(Aim(shortfall_weight=weight, line_weight=LINE_WEIGHT, line=0)), rng)
    if plan := search.best:
        _improve(workspace.stage(Aim(cost_weight=1, max_shortfall=plan.shortfall, line=plan.line_km)), rng)


def _improve(stage: Stage, rng: np.random.Generator) -> Stage:
    """Try each promising period briefly, then go on with those that did best."""
    tried: dict[Candidate, Tabu] = {}
    while (len(tried) < MOST_PERIODS_TRIED or math.isinf(stage.best)) and (candidate := stage.most_promising(tried)):
        assert candidate.relaxation
        tried[candidate] = Tabu(candidate.relaxation, rng, partial(_offer, stage))
        for _ in range(FIRST_STARTS):
            if _worth_trying(stage, candidate):
                tried[candidate].run()
        stage.report_bound()

    def prospect(candidate: Candidate) -> float:
        """Weighs what a period could give against what it has given."""
        return candidate.promise + min(tried[candidate].best, stage.best + WIDE_GAP * abs(stage.best))

    usual_starts = max((tabu.size for tabu in tried.values()), default=0) // ARCS_PER_START
    best, improved_at = stage.best, 0
    for done in range(MOST_STARTS):
        if stage.best < best:
            best, improved_at = stage.best, done
        hopeful = sorted((each for each in tried if _worth_trying(stage, each)), key=prospect)
        narrow_gap = stage.best - stage.bound < WIDE_GAP * abs(stage.bound)
        if not hopeful or done - improved_at >= PATIENCE or (narrow_gap and done >= usual_starts):
            break
        tried[hopeful[(rng.geometric(0.5) - 1) % len(hopeful)]].run()
    stage.report_bound()
    return stage


def _worth_trying(stage: Stage, candidate: Candidate) -> bool:
    margin = 0 if stage.aim.line_weight else CLOSE_ENOUGH * abs(candidate.promise)
    return candidate.promise + margin < stage.cutoff and not stage.search.stopped()


def _offer(stage: Stage, flights: Flights, value: float) -> bool:
    """False if the flights miss the planner's demands, which the tabu search does not see."""
    incident = stage.search.incident
    if value >= stage.best and not incident.demands:
        return True
    schedule = to_schedule(stage.workspace.fleet, flights)
    return stage.search.offer(schedule) or not incident.demands or check(incident, schedule).legal
