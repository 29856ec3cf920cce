"""Heuristic mode: tabu search in the most promising containment periods, guided by their relaxations.

Its effort is counted in steps and not in seconds, so a seed always gives the same plan.
"""

import math

import numpy as np

from asf_core.audit import check
from asf_core.solvers.continuity import keep_current_duties
from asf_core.solvers.duties import Flights, to_schedule
from asf_core.solvers.goal import LINE_WEIGHT, Aim, Goal
from asf_core.solvers.greedy import greedy_schedule, idle_schedule
from asf_core.solvers.search import Search
from asf_core.solvers.stage import Candidate, Stage, Workspace
from asf_core.solvers.tabu import STEPS_PER_START, Tabu

MOST_PERIODS_TRIED = 10
FIRST_STARTS = 2
MOST_STARTS = 40
ARCS_PER_START = 100
CLOSE_ENOUGH = 0.001
SHORTFALL_IN_UNITS = 100


def run(search: Search) -> None:
    find_plan(Workspace(search))
    keep_current_duties(search)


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
    search, tried = stage.search, dict[Candidate, Tabu]()

    def offer(flights: Flights, value: float) -> bool:
        if value >= stage.best and not search.incident.demands:
            return True
        schedule = to_schedule(stage.workspace.fleet, flights)
        return search.offer(schedule) or not search.incident.demands or check(search.incident, schedule).legal

    def worth_trying(candidate: Candidate) -> bool:
        margin = 0 if stage.aim.line_weight else CLOSE_ENOUGH * abs(candidate.promise)
        return candidate.promise + margin < stage.cutoff

    def start(candidate: Candidate) -> None:
        if worth_trying(candidate) and not search.stopped():
            tried[candidate].run(min(STEPS_PER_START, 10 + tried[candidate].size // 8))

    while (len(tried) < MOST_PERIODS_TRIED or math.isinf(stage.best)) and (candidate := stage.most_promising(tried)):
        assert candidate.relaxation
        tried[candidate] = Tabu(candidate.relaxation, rng, offer)
        for _ in range(FIRST_STARTS):
            start(candidate)
        stage.report_bound()

    size = max((tabu.size for tabu in tried.values()), default=0)
    for _ in range(min(MOST_STARTS, int(size // ARCS_PER_START))):
        # Midway between what a period has given and what it could give; the best is picked most often.
        hopeful = sorted(
            filter(worth_trying, tried), key=lambda each: each.promise + min(tried[each].best, 1.01 * abs(stage.best))
        )
        if hopeful:
            start(hopeful[(rng.geometric(0.5) - 1) % len(hopeful)])
    stage.report_bound()
    return stage
