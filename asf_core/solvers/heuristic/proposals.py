"""What to attempt next: to start afresh, to refine one of a few good plans, or to plan some of its fires anew."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from asf_core.solvers.heuristic.annealer import Pace, Sketch
from asf_core.solvers.heuristic.attempts import Attempt
from asf_core.solvers.heuristic.records import CURRENT, MOST_VISITS, Day, Records

# The work of an attempt, in small moves for each aircraft and period.
WORK_PER_CELL = 100
FEWEST_STEPS = 200
LINE_PACE = Pace(sends_the_idle=True)
WATER_PACE = Pace(hot=0.3, ruin_share=0.25, learning=0.4, sends_the_idle=True)

POOL_SIZE = 6
# Plans whose containment periods all differ by less than this share compete for one place in the pool.
ALIKE = 0.2
TUNE: dict = {}


class Proposer:
    """Draws attempts from one stream of random numbers, and keeps a pool of unlike plans, the best first."""

    def __init__(self, blank: Day, seed: int) -> None:
        self.rng = np.random.default_rng(seed)
        self.empty = Sketch(blank.duties[CURRENT], blank.fires)
        self.pool: list[Sketch] = []
        self.size = len(blank.aircraft)
        fires = blank.fires
        self.burning = np.flatnonzero((fires["to_contain"] | fires["wants_water"]) & (fires["opens"] < fires["closes"]))
        self.containable = np.flatnonzero(~fires["open"])
        self.has_flows = bool(fires["wants_water"][self.burning].any())
        self.usual = replace(WATER_PACE if self.has_flows else LINE_PACE, **TUNE.get("pace", {}))
        self._proposed = 0
        self._improved_at = 0

    def hear(self, found: Sketch | None) -> bool:
        """Put a plan in the pool, in place of worse ones that are much like it. True if it is the best so far."""
        if found is None:
            return False
        is_best = found.beats(self.pool[0] if self.pool else None)
        if is_best:
            self._improved_at = self._proposed
        if not any(each.beats(found) and _are_alike(each, found) for each in self.pool):
            others = [each for each in self.pool if not _are_alike(each, found)]
            self.pool = sorted([found, *others], key=lambda each: each.rank or ())[:POOL_SIZE]
        return is_best

    def is_unbeatable(self) -> bool:
        """The best plan lacks nothing and costs nothing."""
        return bool(self.pool) and not any(self.pool[0].rank or ())

    def attempts_left(self) -> int:
        """Before it gives up, unless one of them finds a better plan. One fire that is to be contained needs few."""
        fires = self.empty.fires[self.burning]
        cells = self.size * int((fires["closes"] - fires["opens"]).sum())
        patience = 2 + cells // 20 + cells**2 // 10_000
        if len(fires) == 1 and not self.has_flows:
            patience = min(patience, 4)
        return 0 if self.is_unbeatable() else max(0, self._improved_at + patience - self._proposed)

    def afresh(self, effort: float) -> Attempt:
        attempt = self._attempt("fresh", self.empty, effort, len(self.containable), hot=2 * self.usual.hot)
        fires = self.empty.fires.copy()
        if self.pool and self.rng.random() < TUNE.get("early", 0.7):
            longest = self.pool[0].fires["last"].max()
            fires["last"] = np.minimum(
                fires["last"], np.maximum(fires["soonest"], self.rng.integers(1, 2 + 1.3 * longest, len(fires)))
            )
            attempt = self._attempt(
                "fresh early",
                Sketch(self.empty.duties, fires),
                1.5 * effort,
                len(self.containable),
                hot=2 * self.usual.hot,
            )
        return attempt

    def repair(self, start: Sketch, effort: float) -> Attempt:
        return self._attempt("repair", start, effort, len(self.containable), hot=self.usual.hot / 4, strictness=30)

    def guided(self, start: Sketch, effort: float) -> Attempt:
        """With the containment periods that it is given."""
        hot = self.usual.hot / (4 if len(self.burning) == 1 else 2)
        return self._attempt("guided", start, effort, hot=hot, keeps_periods=True)

    def next_attempt(self, effort: float = 1.0) -> Attempt:
        rng = self.rng
        effort *= TUNE.get("effort", 1)
        self._proposed += 1
        if self.has_flows:
            effort *= min(TUNE.get("most", 12), 1 + self._proposed)
        if not self.pool or rng.random() < TUNE.get("fresh", 0.03) + 2 / (2 + self._proposed):
            return self.afresh(effort)
        plan = self.pool[(rng.geometric(TUNE.get("greed", 0.4)) - 1) % len(self.pool)]
        contained = np.flatnonzero(~plan.fires["open"])
        if len(contained) < len(self.containable) and rng.random() < 0.3:
            return self._contain_another(plan, effort)
        if len(contained) > 1 and rng.random() < TUNE.get("replan", 0.65):
            return self._replan_some(plan, contained, effort)
        if len(contained) and rng.random() < 0.7:
            return self._refine(plan, contained, effort)
        hot = float(rng.choice([0.3, 1, 2]))
        learning = self.usual.learning * float(rng.choice([0.5, 1, 3]))
        return self._attempt(f"reheat{hot} {learning:.1f}", plan, effort, hot=hot * self.usual.hot, learning=learning)

    def _attempt(self, name: str, start: Sketch, effort: float, may_open: int = 0, **changes: Any) -> Attempt:
        """Its steps grow with the aircraft, the periods and the fires that it has to do with."""
        pace = replace(self.usual, **changes)
        fires = start.fires[list(pace.focus) or self.burning]
        periods = np.where(fires["open"], fires["closes"], fires["last"]) - fires["opens"]
        cells = (len(pace.movable) or self.size) * periods.max(initial=0) * math.sqrt(len(fires))
        steps = max(FEWEST_STEPS, int(effort * WORK_PER_CELL * cells / pace.work_per_step))
        return Attempt(start, replace(pace, steps=steps), int(self.rng.integers(2**62)), may_open, name)

    def _refine(self, plan: Sketch, contained: Records, effort: float) -> Attempt:
        """With the same containment periods, or with one of them a little sooner or later."""
        fires = plan.fires.copy()
        fire = fires[self.rng.choice(contained)]
        by = self.rng.choice([-1, 0, 0, 1])
        fire["last"] = np.clip(fire["last"] + by, fire["soonest"], fire["latest"])
        hot = float(self.rng.choice([0.5, 1.5, 1.51]))
        plan = replace(plan, duties=self.empty.duties) if hot > 1.5 else plan
        return self._attempt(f"refine{hot}", replace(plan, fires=fires), effort, hot=hot, keeps_periods=True)

    def _replan_some(self, plan: Sketch, contained: Records, effort: float) -> Attempt:
        """Plan a few fires anew, with their own aircraft and the idle ones. One may have to be contained sooner."""
        rng = self.rng
        fires = plan.fires.copy()
        duties = plan.duties.copy()
        count = min(len(contained), rng.choice(TUNE.get("k", [2, 3, 3, 4])))
        chosen = rng.choice(contained, count, replace=False)
        chosen = chosen[np.argsort(-fires["last"][chosen])]
        serves = (np.isin(duties["fire"], chosen) & (np.arange(MOST_VISITS) < duties["size"][:, None])).any(axis=1)
        movable = serves | (duties["size"] == 0) | (rng.random(self.size) < 0.1)

        way = rng.choice(["keep", "free", "hasten", "swap"], p=TUNE.get("ways", [0.3, 0.25, 0.3, 0.15]))
        last = fires["last"][chosen]
        if way == "hasten":
            sooner = fires["last"][contained][fires["last"][contained] < last[0] - 1]
            last[0] = rng.choice(sooner) if len(sooner) and rng.random() < 0.5 else last[0] * rng.uniform(0.6, 1)
        elif way == "swap":
            last[[0, 1]] = last[[1, 0]]
            duties["size"][serves] = 0
        fires["last"][chosen] = np.clip(last, fires["soonest"][chosen], fires["latest"][chosen])
        fires["pinned"] = ~np.isin(np.arange(len(fires)), chosen)
        fires["pinned"][chosen[0]] = way in ("hasten", "swap")
        hot = float(rng.choice([0.7, 1.5]))
        return self._attempt(
            f"{way} {hot}" if TUNE.get("by") != "k" else f"replan k{len(chosen)}",
            replace(plan, duties=duties, fires=fires),
            effort * TUNE.get("replan_effort", 1),
            hot=hot,
            strictness=TUNE.get("strict", 2),
            keeps_periods=way == "keep",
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
        return self._attempt("another", replace(plan, fires=fires), effort, may_open=1)


def _are_alike(plan: Sketch, other: Sketch) -> bool:
    if plan.fires["wants_water"].any():
        return plan.family == other.family
    last = plan.fires["last"]
    other_last = other.fires["last"]
    near = np.abs(last - other_last) <= np.maximum(TUNE.get("near", 2), ALIKE * np.maximum(last, other_last))
    return bool(near.all() and (plan.fires["open"] == other.fires["open"]).all())
