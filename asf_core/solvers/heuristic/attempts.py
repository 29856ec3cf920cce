"""One attempt at a better plan: a run of annealing, and the shorter runs that settle what it leaves undecided."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from asf_core.solvers.heuristic.annealer import Annealer, Pace, Sketch

# With this weight no saving makes up for a loss in a higher aim.
FAR_ABOVE_COST = 1e4
STEPS_FOR_TIES = 300  # for each aircraft that is sent


@dataclass(frozen=True)
class Attempt:
    """It may leave up to `may_open` more fires uncontained, if it finds that it cannot contain them all."""

    start: Sketch
    pace: Pace
    seed: int
    may_open: int = 0


def carry_out(attempt: Attempt, annealer: Annealer, stopped: Callable[[], bool]) -> Sketch | None:
    """The best legal plan that it comes across."""
    rng = np.random.default_rng(attempt.seed)
    best = None

    def anneal(start: Sketch, pace: Pace) -> None:
        nonlocal best
        found = annealer.run(start, pace, int(rng.integers(2**62)), stopped)
        if found and found.beats(best):
            best = replace(found, family=attempt.start.family or attempt.seed)

    pace = attempt.pace
    anneal(attempt.start, pace)
    for _ in range(attempt.may_open):
        if stopped() or (given_up := _with_fewer_contained(annealer, best)) is None:
            break
        anneal(given_up, pace)
    if best is None or stopped():
        return best

    fires = best.fires
    strict = replace(pace, steps=pace.steps // 3, strictness=math.inf, keeps_periods=True)
    if (~fires["open"]).any() and not pace.keeps_periods:
        anneal(best, replace(strict, hot=0.4))
    if fires["wants_water"].any() and annealer.has_costs and not pace.cost_only:
        anneal(best, thrifty(strict))
    if (fires["open"] & (fires["to_contain"] | fires["wants_water"])).any() and annealer.has_costs:
        frugal = replace(strict, steps=pace.steps // 6, hot=1, cost_only=True, learning=0, above_cost=FAR_ABOVE_COST)
        anneal(_at_top_prices(best), frugal)
    return best


def thrifty(pace: Pace) -> Pace:
    """To keep the flows at less cost. Water starts hardly dearer than flying, so that a sortie can be done without."""
    return replace(pace, hot=0.5, cost_only=True, first_water_share=2 / pace.above_cost)


def with_ties_settled(plan: Sketch, annealer: Annealer) -> Sketch | None:
    """After only such moves as lose nothing: to build line sooner, or else to fly and hold less."""
    pace = Pace(
        steps=STEPS_FOR_TIES * int((plan.duties["size"] > 0).sum()),
        hot=1e-8,
        cold=1e-8,
        ruin_share=0,
        strictness=math.inf,
        above_cost=FAR_ABOVE_COST,
        cost_only=True,
        settles_ties=True,
        keeps_periods=True,
    )
    return annealer.run(_at_top_prices(plan), pace, seed=0)


def _at_top_prices(plan: Sketch) -> Sketch:
    fires = plan.fires.copy()
    fires["line_price"] = np.where(fires["open"], 0, math.inf)
    return replace(plan, fires=fires)


def _with_fewer_contained(annealer: Annealer, best: Sketch | None) -> Sketch | None:
    """Where the last run never contained all that it tried to: its end, with the least urgent fire given up."""
    ended = annealer.current()
    fires = ended.fires
    if best and (best.fires["open"] <= fires["open"]).all() and not annealer.missing_line(best).any():
        return None
    missing = annealer.missing_line(ended) / fires["unit"]
    may_open = np.flatnonzero(~fires["open"] & ~fires["must_contain"])
    if not missing.any() or not len(may_open):
        return None
    given_up = max(may_open, key=lambda index: (missing[index] > 0, fires["level"][index], missing[index]))
    fires["open"][given_up] = True
    fires["line_price"] = 0
    return ended
