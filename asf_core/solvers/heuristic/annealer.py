"""One thread's annealer: from a sketch of a plan to the best plan that one run finds."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from asf_core.solvers.heuristic.annealing import anneal
from asf_core.solvers.heuristic.ranking import rank_size
from asf_core.solvers.heuristic.records import (
    BEST,
    BID,
    CURRENT,
    DRAFT,
    GAIN,
    LABEL,
    PACE,
    Day,
    Records,
    Scratch,
)

MOST_LAYERS = 6
STEPS_PER_CALL = 40_000
# To ruin and recreate takes about as long as this many small moves.
REBUILD_WORK = 40
_CHANGING = ("fires", "cells", "posts", "seats", "duties", "marks", "changed", "movable", "focus", "totals")

# How much more each aim weighs than the next lower one, and the lowest than the cost, for one aircraft in one period.
ABOVE_COST = 50.0
ABOVE_NEXT_AIM = 8.0
CLASH_ABOVE_ALL = 1e5


@dataclass(frozen=True)
class Sketch:
    """Duties, and for each fire its last period, whether it is left open, and its price of line.

    Only one that has a `rank` is a legal plan. A price of 0 stands for none yet.
    """

    duties: Records
    fires: Records
    rank: tuple[float, ...] | None = None
    family: int = 0  # shared by the plans that descend from one fresh start

    def beats(self, other: "Sketch | None") -> bool:
        return self.rank is not None and (other is None or other.rank is None or self.rank < other.rank)


@dataclass(frozen=True)
class Pace:
    """How one run goes. Temperatures are in periods' work of one aircraft, on the highest aim that is still in play."""

    steps: int
    hot: float = 2.0
    cold: float = 0.02
    leniency: float = 0.002
    adaptation: float = 0.02
    ruin_share: float = 0.02
    noise: float = 0.1
    surplus_share: float = 0.85
    learning: float = 1.0
    forgetting: float = 0.1
    patience: float = 4.0
    stiffness: float = 20.0
    surplus_periods: float = 1.0
    stretch: float = 0.5
    fade: float = 2.0
    together: float = 0.3
    freeze: float = 100
    pair_share: float = 0.4
    handover: float = 0.1
    most_ruined: int = 5
    offers: int = 2
    rounds: int = 1000
    keeps_periods: bool = False
    sends_the_idle: bool = False
    polishes: bool = False  # only the cost is in play
    movable: tuple[int, ...] = ()  # the aircraft to pick, if not all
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
        self.has_costs = bool(fixed_cost or blank.aircraft["period_cost"].any() or blank.cells["damage"].any())
        self.period_cost = float(blank.aircraft["period_cost"].mean() + fixed_cost / 20) or 1.0

    def run(self, start: Sketch, pace: Pace, seed: int, stopped: Callable[[], bool]) -> Sketch | None:
        """The best legal plan of this run."""
        self._load(start, pace, seed)
        paces = self._paces(pace)
        rounds = int(paces["rounds"][0])
        stride = max(1, int(STEPS_PER_CALL / pace.work_per_step) // max(1, int(paces["steps"][0])))
        for since in range(0, rounds, stride):
            anneal(self.day, self.scratch, paces, since, min(rounds, since + stride), pace.sends_the_idle)
            if stopped():
                break
        if not self.day.totals["records"][0]:
            return None
        rank = tuple(self.scratch.ranks[BEST].round(5).tolist())
        self.scratch.best_fires["pinned"] = False
        return Sketch(self.day.duties[BEST].copy(), self.scratch.best_fires.copy(), rank)

    def ranked(self, sketch: Sketch) -> Sketch | None:
        """The sketch as a plan, if it is legal."""
        return self.run(sketch, Pace(0, keeps_periods=True), 0, lambda: False)

    def missed(self, sketch: Sketch) -> Records:
        """For each fire, whether it was to be contained and is not."""
        fires = sketch.fires
        return ~fires["open"] & (self.blank.cells["need"][np.arange(len(fires)), fires["last"]] > fires["line"])

    def current(self) -> Sketch:
        """Where the last run ended."""
        return Sketch(self.day.duties[CURRENT].copy(), self.day.fires.copy())

    def _load(self, start: Sketch, pace: Pace, seed: int) -> None:
        day = self.day
        for name in _CHANGING:
            getattr(day, name)[...] = getattr(self.blank, name)
        day.duties[DRAFT] = start.duties
        fires = day.fires
        fires["open"] = start.fires["open"]
        fires["last"] = np.where(fires["open"], fires["closes"], start.fires["last"])
        fires["pinned"] = start.fires["pinned"]
        fires["line_price"] = start.fires["line_price"]
        fires["shortfall"] -= day.cells["least_after"][np.arange(len(fires)), fires["last"]]
        for name in ("movable", "focus"):
            chosen = getattr(pace, name) or getattr(self.blank, name)
            getattr(day, name)[: len(chosen)] = chosen
            day.totals[name] = len(chosen)
        day.totals["random"] = seed
        for name in ("noise", "stiffness", "surplus_periods", "stretch", "handover", "most_ruined", "offers"):
            day.totals[name] = getattr(pace, name)
        self.scratch.ranks[BEST] = math.inf

    def _paces(self, pace: Pace) -> Records:
        lowest, highest, top = self._set_prices(pace.polishes)
        paces = np.zeros(1, PACE)
        for name in (
            "leniency",
            "adaptation",
            "patience",
            "ruin_share",
            "learning",
            "forgetting",
            "keeps_periods",
            "surplus_share",
            "fade",
            "together",
            "freeze",
            "pair_share",
        ):
            paces[name] = getattr(pace, name)
        paces["rounds"] = max(1, min(pace.rounds, pace.steps // 10))
        paces["steps"] = pace.steps // paces["rounds"]
        paces["hot"] = pace.hot * highest
        paces["cold"] = pace.cold * lowest
        paces["top_clash_price"] = CLASH_ABOVE_ALL * top
        return paces

    def _set_prices(self, polishes: bool) -> tuple[float, float, float]:
        """Weigh the aims, lowest first. Returns the weights of the lowest and highest in play, and of the very top."""
        fires, unit = self.day.fires, self.period_cost
        weights = [unit]

        def next_weight() -> float:
            weights.append(weights[-1] * (ABOVE_COST if len(weights) == 1 else ABOVE_NEXT_AIM))
            return weights[-1]

        levels = [fires["level"] == level for level in reversed(range(int(self.day.totals["levels"][0])))]
        outputs = []
        for level in levels:
            if (chosen := level & fires["open"] & fires["to_contain"]).any():
                outputs.append(next_weight())
                fires["output_price"][chosen] = outputs[-1] / fires["unit"][chosen].mean()
        for level in levels:
            if (chosen := level & fires["wants_water"]).any():
                outputs.append(next_weight())
                fires["output_price"][chosen] = outputs[-1] / fires["unit"][chosen].mean()
            if self.day.cells["least_after"][level].any():
                fires["top_shortfall_price"][level] = next_weight()
            if (chosen := level & ~fires["open"]).any():
                fires["top_line_price"][chosen] = ABOVE_NEXT_AIM * next_weight() / fires["unit"][chosen]
        in_play = outputs if outputs and not polishes else [unit]
        unpriced = fires["line_price"] == 0
        fires["line_price"][unpriced] = 2 * in_play[-1] / fires["unit"][unpriced]
        fires["met_price"] = fires["line_price"]
        return in_play[0], in_play[-1], weights[-1]
