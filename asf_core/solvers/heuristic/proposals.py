"""What to attempt next: to start afresh, to refine a good plan, or to plan some of its fires anew."""

import math
from dataclasses import replace

import numpy as np

from asf_core.solvers.heuristic.annealer import Pace, Sketch
from asf_core.solvers.heuristic.attempts import Attempt
from asf_core.solvers.heuristic.records import CURRENT, MOST_VISITS, Day

STEPS_PER_CELL = 100
FEWEST_STEPS = 200
LINE_PACE = Pace(0, sends_the_idle=True)
WATER_PACE = Pace(0, hot=0.4, ruin_share=0.2, sends_the_idle=True)
TUNE: dict = {}


class Proposer:
    """Draws attempts from one stream of random numbers."""

    def __init__(self, blank: Day, seed: list[int]) -> None:
        self.rng = np.random.default_rng(seed)
        self.empty = Sketch(blank.duties[CURRENT], blank.fires)
        self.size = len(blank.aircraft)
        fires = blank.fires
        self.burning = np.flatnonzero((fires["to_contain"] | fires["wants_water"]) & (fires["opens"] < fires["closes"]))
        self.containable = np.flatnonzero(~fires["open"])
        self.usual = WATER_PACE if fires["wants_water"][self.burning].any() else LINE_PACE
        self.usual = replace(self.usual, **TUNE.get("pace", {}))

    def attempt(self, name: str, start: Sketch, effort: float, may_open: int = 0, **changes: object) -> Attempt:
        """Its steps grow with the aircraft, the periods and the fires that it has to do with."""
        pace = replace(self.usual, **changes)  # type: ignore[arg-type]
        fires = start.fires[list(pace.focus) or self.burning]
        periods = np.where(fires["open"], fires["closes"], fires["last"]) - fires["opens"]
        cells = (len(pace.movable) or self.size) * periods.max(initial=0) * math.sqrt(len(fires))
        steps = max(FEWEST_STEPS, int(effort * STEPS_PER_CELL * cells / pace.work_per_step))
        return Attempt(start, replace(pace, steps=steps), int(self.rng.integers(2**62)), may_open, name)

    def afresh(self, effort: float) -> Attempt:
        return self.attempt("fresh", self.empty, effort, len(self.containable), hot=2 * self.usual.hot)

    def from_plan(self, plan: Sketch, effort: float) -> Attempt:
        """One of the ways to go on from a plan, by chance."""
        contained = np.flatnonzero(~plan.fires["open"])
        choice = self.rng.random()
        if len(contained) < len(self.containable) and choice < 0.3:
            return self._contain_another(plan, effort)
        choice = self.rng.random()
        if len(contained) > 1 and choice < TUNE.get("replan", 0.7):
            return self._replan_some(plan, contained, effort)
        if len(contained) and self.rng.random() < 0.5:
            return self._refine(plan, contained, effort)
        hot = float(self.rng.choice([0.5, 1, 2]))
        return self.attempt(f"reheat{hot}", plan, effort, hot=hot * self.usual.hot)

    def _refine(self, plan: Sketch, contained: np.ndarray, effort: float) -> Attempt:
        """With the same containment periods, or with one of them a little sooner or later."""
        fires = plan.fires.copy()
        fire = fires[self.rng.choice(contained)]
        by = self.rng.choice([-1, 0, 0, 1])
        fire["last"] = np.clip(fire["last"] + by, fire["soonest"], fire["latest"])
        hot = float(self.rng.choice([0.5, 1]))
        return self.attempt(f"refine{by} {hot}", Sketch(plan.duties, fires), effort, hot=hot, keeps_periods=True)

    def _replan_some(self, plan: Sketch, contained: np.ndarray, effort: float) -> Attempt:
        """Take the aircraft off a few fires, give those other containment periods, and leave the rest as it is."""
        rng = self.rng
        chosen = rng.choice(contained, min(len(contained), rng.choice([2, 2, 3, 3, 4])), replace=False)
        fires = plan.fires.copy()
        duties = plan.duties.copy()
        serves = (np.isin(duties["fire"], chosen) & (np.arange(MOST_VISITS) < duties["size"][:, None])).any(axis=1)
        movable = serves | (duties["size"] == 0) | (rng.random(self.size) < 0.1)
        way = rng.integers(4)
        last = fires["last"][chosen]
        if way == 0:
            last = np.roll(last, 1)
        elif way == 1:
            last[0] = rng.integers(fires["soonest"][chosen[0]], max(last.max(), fires["soonest"][chosen[0]]) + 1)
            last[1:] += rng.integers(0, 1 + last.max() // 2, len(last) - 1)
        elif way == 2:
            last[:] = fires["last"][contained].max()
        fires["last"][chosen] = np.clip(last, fires["soonest"][chosen], fires["latest"][chosen])
        if way < 3:
            duties["size"][serves] = 0
        if way < 2:
            fires["line_price"][chosen] *= 1.5
        hot = float(rng.choice([1, 2.5]))
        return self.attempt(
            f"replan{way} {hot}" if TUNE.get("by") != "k" else f"replan k{len(chosen)}",
            Sketch(duties, fires),
            effort * TUNE.get("replan_effort", 1),
            hot=hot,
            leniency=0.02,
            movable=tuple(np.flatnonzero(movable).tolist()),
            focus=tuple(chosen.tolist()),
        )

    def _contain_another(self, plan: Sketch, effort: float) -> Attempt:
        """Try for a fire that was left open, at times in place of one that is no more urgent."""
        fires = plan.fires.copy()
        fire = fires[self.rng.choice(self.containable[fires["open"][self.containable]])]
        rivals = np.flatnonzero(~fires["open"] & ~fires["must_contain"] & (fires["level"] >= fire["level"]))
        if len(rivals) and self.rng.random() < 0.6:
            fires["open"][self.rng.choice(rivals)] = True
        fire["open"] = False
        fire["last"] = self.rng.integers(fire["soonest"], fire["latest"] + 1)
        fires["line_price"] = 0
        return self.attempt("another", Sketch(plan.duties, fires), effort, may_open=1)
