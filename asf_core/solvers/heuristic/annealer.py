"""One thread's annealer: from a sketch of a plan to the best plan that one run finds."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from asf_core.solvers.heuristic.annealing import anneal
from asf_core.solvers.heuristic.ranking import HASTE, rank_size
from asf_core.solvers.heuristic.records import BEST, BID, CURRENT, DRAFT, GAIN, LABEL, PACE, Day, Records, Scratch

MOST_LAYERS = 6
USUAL_ROUNDS = 1000
FEWEST_STEPS_IN_A_ROUND = 4
MOST_STEPS_IN_A_ROUND_OF_LEARNING = 150
# Work is counted in small moves. To ruin and recreate takes about as long as this many.
REBUILD_WORK = 40
WORK_BETWEEN_CHECKS = 30_000

# For one aircraft in one period, each aim weighs this many times as much as the next lower one.
ABOVE_NEXT_AIM = 8.0
CLASH_ABOVE_ALL = 1e5
TIE_WEIGHT = 1e-3

_CHANGING = ("fires", "cells", "posts", "seats", "duties", "marks", "changed", "movable", "focus", "totals")


@dataclass(frozen=True)
class Sketch:
    """Duties, and for each fire its last period, whether it is left open, and its line price (0 for none yet).

    Only one that has a `rank` is a legal plan.
    """

    duties: Records
    fires: Records
    rank: tuple[float, ...] | None = None
    family: int = 0  # shared by the plans that descend from one fresh start

    def beats(self, other: "Sketch | None") -> bool:
        return self.rank is not None and (other is None or other.rank is None or self.rank < other.rank)


@dataclass(frozen=True)
class Pace:
    """How one run goes. Temperatures are in periods' work of one aircraft, valued by the aims that are in play."""

    steps: int = 0
    hot: float = 1.5
    cold: float = 0.04
    ruin_share: float = 0.02
    learning: float = 0.0  # what a period's weight gains in a round in which it is short of water
    small_gap: float = 0.0  # a gap below this share of one aircraft's drops gains weight as if it were that large
    strictness: float = 1.0  # the price of shortfall at first, as a multiple of the temperature
    above_cost: float = 50.0  # how many times as much as the cost the next higher aim weighs
    first_water_share: float = 1.0  # of its full price
    cost_only: bool = False  # no other aim is in play
    settles_ties: bool = False
    keeps_periods: bool = False
    sends_the_idle: bool = False
    movable: tuple[int, ...] = ()  # the aircraft to pick from, if not all
    focus: tuple[int, ...] = ()  # and the fires

    @property
    def work_per_step(self) -> float:
        return 1 + REBUILD_WORK * self.ruin_share


class Annealer:
    """`blank` is the day with nobody sent, and is never changed."""

    def __init__(self, blank: Day) -> None:
        self.blank = blank
        self.day = blank._replace(**{name: getattr(blank, name).copy() for name in _CHANGING})
        fires, times = blank.cells.shape
        self.scratch = Scratch(
            gains=np.zeros((fires, times), GAIN),
            labels=np.zeros((MOST_LAYERS + 1, times + 1), LABEL),
            bids=np.zeros(fires, BID),
            ranks=np.zeros((BEST + 1, rank_size(int(blank.totals["levels"][0])))),
            best_fires=blank.fires.copy(),
        )
        fixed_cost = blank.entries["fixed_cost"].mean() if len(blank.entries) else 0.0
        damage = np.diff(blank.cells["damage"]).mean()
        period_cost = blank.aircraft["period_cost"].mean() + fixed_cost / 20
        self.has_costs = bool(period_cost or damage)
        # What one aircraft for one period is worth. Where damage dwarfs the flying, so does the value of its work.
        self.unit = float(max(period_cost, damage / len(blank.aircraft) / 4)) or 1.0

    def run(self, start: Sketch, pace: Pace, seed: int, stopped: Callable[[], bool] = lambda: False) -> Sketch | None:
        """The best legal plan of this run."""
        self._load(start, pace, seed)
        paces = self._compiled_pace(pace)
        rounds = int(paces["rounds"][0])
        stride = 1 + int(WORK_BETWEEN_CHECKS / pace.work_per_step / (1 + paces["steps"][0]))
        for since in range(0, rounds, stride):
            anneal(self.day, self.scratch, paces, since, min(rounds, since + stride))
            if stopped():
                break
        if not self.day.totals["records"][0]:
            return None
        fires = self.scratch.best_fires.copy()
        fires["pinned"] = False
        fires["line_price"] = self.day.fires["usual_price"]
        return Sketch(self.day.duties[BEST].copy(), fires, tuple(self.scratch.ranks[BEST, :HASTE].round(5).tolist()))

    def ranked(self, sketch: Sketch) -> Sketch | None:
        """The sketch as a plan, if it is legal."""
        return self.run(sketch, Pace(keeps_periods=True), seed=0)

    def current(self) -> Sketch:
        """Where the last run ended."""
        return Sketch(self.day.duties[CURRENT].copy(), self.day.fires.copy())

    def missing_line(self, sketch: Sketch) -> Records:
        """For each fire that was to be contained, the line that it lacks."""
        fires = sketch.fires
        missing = self.blank.cells["need"][np.arange(len(fires)), fires["last"]] - fires["line"]
        return np.where(fires["open"], 0, missing.clip(0))

    def _load(self, start: Sketch, pace: Pace, seed: int) -> None:
        day = self.day
        for name in _CHANGING:
            getattr(day, name)[...] = getattr(self.blank, name)
        day.duties[DRAFT] = start.duties
        fires = day.fires
        for name in ("open", "pinned", "line_price"):
            fires[name] = start.fires[name]
        fires["last"] = np.where(fires["open"], fires["closes"], start.fires["last"])
        fires["shortfall"] -= day.cells["least_after"][np.arange(len(fires)), fires["last"]]
        for name in ("movable", "focus"):
            chosen = getattr(pace, name) or getattr(self.blank, name)
            getattr(day, name)[: len(chosen)] = chosen
            day.totals[name] = len(chosen)
        day.totals["random"] = seed
        self.scratch.ranks[BEST] = math.inf

    def _compiled_pace(self, pace: Pace) -> Records:
        in_play = self._weigh_aims(pace)
        rounds = min(USUAL_ROUNDS, pace.steps // FEWEST_STEPS_IN_A_ROUND)
        if pace.learning:
            rounds = max(rounds, pace.steps // MOST_STEPS_IN_A_ROUND_OF_LEARNING)
        paces = np.zeros(1, PACE)
        for name in ("ruin_share", "learning", "small_gap", "first_water_share", "keeps_periods", "sends_the_idle"):
            paces[name] = getattr(pace, name)
        paces["rounds"] = 1 if pace.settles_ties else max(1, rounds)
        paces["steps"] = pace.steps // paces["rounds"]
        paces["hot"] = pace.hot * max(in_play)
        paces["cold"] = pace.cold * min(in_play)
        paces["first_shortfall_price"] = pace.strictness * paces["hot"]
        return paces

    def _weigh_aims(self, pace: Pace) -> list[float]:
        """Set the top prices, lowest aim first. Returns the weights of the aims whose amounts are in play."""
        fires, totals = self.day.fires, self.day.totals
        weights = [self.unit]
        in_play = []

        def next_weight() -> float:
            weights.append(weights[-1] * (pace.above_cost if len(weights) == 1 else ABOVE_NEXT_AIM))
            return weights[-1]

        def weigh_output(chosen: Records) -> None:
            if chosen.any():
                in_play.append(next_weight())
                fires["top_output_price"][chosen] = in_play[-1] / fires["unit"][chosen].mean()

        levels = [fires["level"] == level for level in reversed(range(int(totals["levels"][0])))]
        for level in levels:
            weigh_output(level & fires["open"] & fires["to_contain"])
        for level in levels:
            weigh_output(level & fires["wants_water"])
            if self.day.cells["least_after"][level].any():
                weights[-1] = max(weights[-1], float(totals["shortfall_price"][0]))
                fires["top_shortfall_price"][level] = next_weight()
            if (chosen := level & ~fires["open"]).any():
                fires["top_line_price"][chosen] = ABOVE_NEXT_AIM * next_weight() / fires["unit"][chosen]
        totals["clash_price"] = CLASH_ABOVE_ALL * weights[-1]
        if pace.settles_ties:
            totals["haste_price"] = TIE_WEIGHT * self.unit / (fires["unit"] * fires["closes"].clip(1)).min()
            totals["idling_price"] = TIE_WEIGHT**2 * self.unit

        in_play = in_play if in_play and not pace.cost_only else [self.unit]
        first_price = np.where(fires["line_price"] > 0, fires["line_price"], 2 * max(in_play) / fires["unit"])
        first_price = np.where(fires["open"], first_price, np.minimum(first_price, fires["top_line_price"]))
        fires["line_price"] = fires["met_price"] = fires["usual_price"] = first_price
        return in_play
