"""Random numbers from a state that the search owns, so that a seed repeats its plan in any thread."""

import numpy as np

from asf_core.solvers.compiled import inlined
from asf_core.solvers.heuristic.records import Day, Record


@inlined
def _bits(totals: Record) -> int:
    """The top 32 bits of a linear congruential generator with Knuth's constants."""
    totals.random = totals.random * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return int(np.int64(totals.random >> np.uint64(32)))


@inlined
def below(totals: Record, count: int) -> int:
    """A whole number from 0 to `count` - 1."""
    return (_bits(totals) * count) >> 32


@inlined
def uniform(totals: Record) -> float:
    """A number above 0 and below 1."""
    return (_bits(totals) + 0.5) / 4294967296.0


@inlined
def step(totals: Record) -> int:
    """A small step either way: mostly 1, and at times up to 6."""
    size = 1 if below(totals, 3) else 1 + below(totals, 1 + below(totals, 6))
    return size if below(totals, 2) else -size


@inlined
def any_aircraft(day: Day) -> int:
    return day.movable[below(day.totals[0], day.totals[0].movable)]


@inlined
def any_fire(day: Day) -> int:
    return day.focus[below(day.totals[0], day.totals[0].focus)]
