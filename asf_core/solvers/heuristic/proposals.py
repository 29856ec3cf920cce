"""What to attempt next: to start afresh, to refine one of a few good plans, or to plan some of its fires anew."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from asf_core.solvers.heuristic.annealer import Pace, Sketch
from asf_core.solvers.heuristic.attempts import Attempt, thrifty
from asf_core.solvers.heuristic.records import CURRENT, MOST_VISITS, Day, Records

# The work of an attempt, in small moves for each aircraft and period. Later attempts are longer, up to a limit.
WORK_PER_CELL = 100
# Prices need this much to adapt, however small the day.
LEAST_USUAL_WORK = 12_000
WORK_IN_A_TURN = 400_000
FIRST_EFFORT = 0.1
MOST_FIRST_WORK = 300_000
MOST_EFFORT_ON_LINE = 3
MOST_EFFORT_ON_WATER = 10
LINE_PACE = Pace(sends_the_idle=True)
WATER_PACE = Pace(hot=0.3, ruin_share=0.25, learning=0.4, sends_the_idle=True)
# A shortage of less than this many periods' drops of one aircraft is nearly closed.
FEW_GAPS = 0.5

POOL_SIZE = 6
# Plans whose containment periods all differ by no more than this share compete for one place in the pool.
ALIKE = 0.2
# How often an attempt starts afresh in the long run, and otherwise how often from the very best plan.
FRESH_SHARE = 0.15
BEST_SHARE = 0.4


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
        self.usual = WATER_PACE if self.has_flows else LINE_PACE
        self._proposed = 0
        self._improved_at = 0

    def hear(self, found: Sketch | None) -> bool:
        """Put a plan in the pool, in place of worse ones that are much like it. True if it is the best so far."""
        if found is None:
            return False
        is_best = found.beats(self.pool[0] if self.pool else None)
        if is_best:
            self._improved_at = self._proposed
        if not any(each.beats(found) and self._are_alike(each, found) for each in self.pool):
            others = [each for each in self.pool if not self._are_alike(each, found)]
            self.pool = sorted([found, *others], key=lambda each: each.rank or ())[:POOL_SIZE]
        return is_best

    def _are_alike(self, plan: Sketch, other: Sketch) -> bool:
        if self.has_flows:
            return plan.family == other.family
        last = np.array([plan.fires["last"], other.fires["last"]])
        near = np.ptp(last, axis=0) <= np.maximum(2, ALIKE * last.max(axis=0))
        return bool(near.all() and (plan.fires["open"] == other.fires["open"]).all())

    def is_unbeatable(self) -> bool:
        """The best plan lacks nothing and costs nothing."""
        return bool(self.pool) and not any(self.pool[0].rank or ())

    def attempts_left(self) -> int:
        """Before it gives up, unless one finds a better plan. A large day has so many that the time limit ends it."""
        fires = self.empty.fires[self.burning]
        cells = self.size * int((fires["closes"] - fires["opens"]).sum())
        patience = 6 if len(fires) == 1 and not self.has_flows else 6 + int((cells / 260) ** 2.5)
        return 0 if self.is_unbeatable() else max(0, self._improved_at + patience - self._proposed)

    def first_effort(self) -> float:
        """Little enough for a plan at once, however large the day."""
        return min(FIRST_EFFORT, MOST_FIRST_WORK / self._usual_work(self.size, self.empty.fires[self.burning]))

    def afresh(self, effort: float) -> Attempt:
        """From nobody sent. Once there is a plan, mostly with containment periods drawn from about its span."""
        fires = self.empty.fires.copy()
        if self.pool and len(self.containable) > 1 and self.rng.random() < 0.7:
            drawn = self.rng.integers(1, 2 + 1.3 * self.pool[0].fires["last"].max(), len(fires))
            fires["last"] = np.minimum(fires["last"], np.maximum(fires["soonest"], drawn))
            effort *= 1.5
        return self._attempt(replace(self.empty, fires=fires), effort, len(self.containable), hot=2 * self.usual.hot)

    def repair(self, start: Sketch, effort: float) -> Attempt:
        return self._attempt(start, effort, len(self.containable), hot=self.usual.hot / 4, strictness=30)

    def guided(self, start: Sketch, effort: float) -> Attempt:
        """One fire keeps its containment period. Those of several can seldom all be met, so they are only a start."""
        if len(self.containable) > 1:
            return self._attempt(start, effort, hot=self.usual.hot / 2)
        return self._attempt(start, effort, hot=self.usual.hot / 4, keeps_periods=True)

    def attempts_in_a_turn(self) -> int:
        """As many as take about as long as a job on the bounds. A tiny day is soon proven, and needs only one."""
        work = self._usual_work(self.size, self.empty.fires[self.burning])
        return max(1, round(WORK_IN_A_TURN / work)) if work > 3 * LEAST_USUAL_WORK and not self.has_flows else 1

    def next_attempt(self, effort: float = 1.0) -> Attempt:
        rng = self.rng
        self._proposed += 1
        if self.has_flows:
            effort *= min(MOST_EFFORT_ON_WATER, 1 + self._proposed)
        else:
            effort *= min(MOST_EFFORT_ON_LINE, 1 + self._proposed / 50)
        if self._is_one_contained_fire() and rng.random() < 0.85:
            return self._refine(self.pool[0], self.containable, effort)
        if not self.pool or rng.random() < FRESH_SHARE + 1.5 / (2 + self._proposed):
            return self.afresh(effort)
        plan = self.pool[(rng.geometric(BEST_SHARE) - 1) % len(self.pool)]
        contained = np.flatnonzero(~plan.fires["open"])
        if self._only_cost_is_left() and rng.random() < 0.6:
            attempt = self._attempt(plan, effort / 2)
            return replace(attempt, pace=thrifty(attempt.pace))
        if len(contained) < len(self.containable) and rng.random() < 0.5:
            return self._contain_another(plan, effort)
        if len(contained) > 1 and rng.random() < 0.55:
            return self._replan_some(plan, contained, effort)
        if len(contained) and rng.random() < 0.6:
            return self._refine(plan, contained, effort)
        return self._reheat(plan, effort)

    def _is_one_contained_fire(self) -> bool:
        """The bounds have then pointed to about the right containment period."""
        return len(self.burning) == 1 and bool(self.pool) and not self.pool[0].fires["open"].all()

    def _only_cost_is_left(self) -> bool:
        """The flows cost something, and unrelated plans have come to the same shortage, which is likely the least."""
        ranks = [each.rank for each in self.pool[:2] if each.rank]
        return self.has_flows and len(ranks) == 2 and ranks[0][:-1] == ranks[1][:-1] and ranks[0][-1] > 0

    def _attempt(self, start: Sketch, effort: float, may_open: int = 0, **changes: Any) -> Attempt:
        """Its steps grow with the aircraft, the periods and the fires that it has to do with."""
        pace = replace(self.usual, **changes)
        work = self._usual_work(len(pace.movable) or self.size, start.fires[list(pace.focus) or self.burning])
        steps = int(effort * work / pace.work_per_step)
        return Attempt(start, replace(pace, steps=steps), int(self.rng.integers(2**62)), may_open)

    @staticmethod
    def _usual_work(aircraft: int, fires: Records) -> float:
        periods = np.where(fires["open"], fires["closes"], fires["last"]) - fires["opens"]
        return max(LEAST_USUAL_WORK, WORK_PER_CELL * aircraft * int(periods.max(initial=0)) * math.sqrt(len(fires)))

    def _reheat(self, plan: Sketch, effort: float) -> Attempt:
        hot = self.usual.hot * float(self.rng.choice([0.3, 1, 2]))
        if not self.has_flows:
            return self._attempt(plan, effort, hot=hot)
        gaps = (plan.fires["shortage"] / plan.fires["unit"]).sum()
        if 1e-6 < gaps < FEW_GAPS and self.rng.random() < 0.75:
            # What is left would hardly be felt at the usual temperature and weights.
            small_gap = float(self.rng.choice([0, 0.5]))
            return self._attempt(plan, effort, hot=0.1, cold=0.02, learning=3 - 3 * small_gap, small_gap=small_gap)
        return self._attempt(plan, effort, hot=hot, learning=self.usual.learning * float(self.rng.choice([0.5, 1, 3])))

    def _refine(self, plan: Sketch, contained: Records, effort: float) -> Attempt:
        """With the same containment periods, or one of them a little sooner or later; at times from nobody sent."""
        rng = self.rng
        fires = plan.fires.copy()
        fire = fires[rng.choice(contained)]
        fire["last"] = np.clip(fire["last"] + rng.choice([-1, 0, 0, 1]), fire["soonest"], fire["latest"])
        keeps_duties = rng.random() < 0.7
        start = replace(plan, fires=fires, duties=plan.duties if keeps_duties else self.empty.duties)
        hot = self.usual.hot / (rng.choice([1, 3]) if keeps_duties else 1)
        return self._attempt(start, effort, hot=hot, keeps_periods=True)

    def _replan_some(self, plan: Sketch, contained: Records, effort: float) -> Attempt:
        """Plan a few fires anew, with their own aircraft and the idle ones. One may have to be contained sooner."""
        rng = self.rng
        fires = plan.fires.copy()
        duties = plan.duties.copy()
        chosen = rng.choice(contained, min(len(contained), rng.choice([2, 3, 3, 4])), replace=False)
        chosen = chosen[np.argsort(-fires["last"][chosen])]
        serves = (np.isin(duties["fire"], chosen) & (np.arange(MOST_VISITS) < duties["size"][:, None])).any(axis=1)
        movable = serves | (duties["size"] == 0) | (rng.random(self.size) < 0.1)

        way = rng.choice(["same periods", "any periods", "hasten one", "swap two"], p=[0.3, 0.35, 0.25, 0.1])
        last = fires["last"][chosen]
        if way == "hasten one":
            sooner = fires["last"][contained][fires["last"][contained] < last[0] - 1]
            last[0] = rng.choice(sooner) if len(sooner) and rng.random() < 0.5 else last[0] * rng.uniform(0.6, 1)
        elif way == "swap two":
            last[[0, 1]] = last[[1, 0]]
            duties["size"][serves] = 0
        fires["last"][chosen] = np.clip(last, fires["soonest"][chosen], fires["latest"][chosen])
        fires["pinned"] = True
        fires["pinned"][chosen[1:] if way in ("hasten one", "swap two") else chosen] = False
        return self._attempt(
            replace(plan, duties=duties, fires=fires),
            effort,
            hot=self.usual.hot * float(rng.choice([0.5, 1])),
            strictness=2,
            keeps_periods=way == "same periods",
            movable=tuple(np.flatnonzero(movable).tolist()),
            focus=tuple(chosen.tolist()),
        )

    def _contain_another(self, plan: Sketch, effort: float) -> Attempt:
        """Try for a fire that was left open, at times in place of one that is no more urgent."""
        rng = self.rng
        fires = plan.fires.copy()
        fire = fires[rng.choice(self.containable[fires["open"][self.containable]])]
        rivals = np.flatnonzero(~fires["open"] & ~fires["must_contain"] & (fires["level"] >= fire["level"]))
        if len(rivals) and rng.random() < 0.6:
            fires["open"][rng.choice(rivals)] = True
        fire["open"] = False
        fire["last"] = rng.integers(fire["soonest"], fire["latest"] + 1)
        fires["line_price"] = 0
        return self._attempt(replace(plan, fires=fires), effort, may_open=1)
