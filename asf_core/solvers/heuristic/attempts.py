"""One attempt at a better plan: a run of annealing, and the shorter runs that settle what it leaves undecided."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from asf_core.solvers.heuristic.annealer import Annealer, Pace, Sketch


@dataclass(frozen=True)
class Attempt:
    """It may leave up to `may_open` more fires uncontained, if it finds that it cannot contain them all."""

    start: Sketch
    pace: Pace
    seed: int
    may_open: int = 0
    name: str = ""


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
        anneal(given_up, replace(pace, movable=(), focus=()))
    if best is None or stopped():
        return best

    fires = best.fires
    if (~fires["open"]).any() and not pace.keeps_periods:
        anneal(best, replace(pace, steps=pace.steps // 3, hot=0.4, leniency=1, keeps_periods=True))
    if (fires["open"] & (fires["to_contain"] | fires["wants_water"])).any() and annealer.has_costs:
        anneal(best, replace(pace, steps=pace.steps // 4, hot=1, leniency=1, learning=0, polishes=True))
    return best


def _with_fewer_contained(annealer: Annealer, best: Sketch | None) -> Sketch | None:
    """Where the last run never contained all that it tried to: its end, with the least urgent fire given up."""
    ended = annealer.current()
    fires = ended.fires
    may_open = ~fires["open"] & ~fires["must_contain"]
    if best and (best.fires["open"] <= fires["open"]).all() and not annealer.missed(best).any():
        return None
    missed = annealer.missed(ended)
    if not missed.any() or not may_open.any():
        return None
    need = annealer.blank.cells["need"][np.arange(len(fires)), fires["last"]]
    lacking = np.where(missed, (need - fires["line"]) / fires["unit"], 0)
    given_up = max(np.flatnonzero(may_open), key=lambda index: (fires["level"][index], lacking[index], need[index]))
    fires["open"][given_up] = True
    fires["line_price"] = 0
    return ended
