"""From flights to duty strings: who works and who holds, and where each duty ends."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from asf_core.model import Schedule
from asf_core.model.outcome import LINE_TOLERANCE_KM
from asf_core.solvers.network import sorties
from asf_core.solvers.network.fleet import Fleet

# Rows of arcs (see `sorties`), one array for each single aircraft, in the order of `Fleet.kind_of`.
Flights = Sequence[NDArray[np.int32]]
Flags = NDArray[np.bool_]


def over_fire(fleet: Fleet, flights: Flights) -> Flags:
    present = np.zeros((len(flights), fleet.periods), bool)
    for row, arcs in zip(present, flights, strict=True):
        for arc in arcs:
            row[arc[sorties.ARRIVES] : arc[sorties.LEAVES]] = True
    return present


def fastest_work(fleet: Fleet, present: Flags) -> Flags:
    """Where too many are over the fire, the fastest work. A required aircraft gets at least one period."""
    rate, group = fleet.rate[fleet.kind_of], fleet.group[fleet.kind_of]
    priority = np.where(present, rate, -1.0)
    for aircraft, kind in enumerate(fleet.kind_of):
        chances = np.flatnonzero(present[aircraft] & (fleet.most[group[aircraft]] > 0))
        if fleet.kinds[kind].profile.must_work and len(chances):
            rivals = priority[group == group[aircraft]][:, chances]
            ahead = (rivals > priority[aircraft, chances]).sum(axis=0) - fleet.most[group[aircraft], chances]
            priority[aircraft, chances[np.argmin(np.maximum(ahead, -1))]] = np.inf
    works = np.zeros_like(present)
    for index, most in enumerate(fleet.most):
        place = np.argsort(np.argsort(-priority[group == index], axis=0, kind="stable"), axis=0)
        works[group == index] = present[group == index] & (place < most)
    return works


def to_schedule(fleet: Fleet, flights: Flights, works: Flags | None = None) -> Schedule:
    """Work stops at containment, and each aircraft flies home after its last work."""
    if works is None:
        works = fastest_work(fleet, over_fire(fleet, flights))
    line = fleet.past_line + np.cumsum((works * fleet.rate[fleet.kind_of]).sum(axis=0))
    contained = line >= fleet.perimeter[1:] - LINE_TOLERANCE_KM
    contained[: max(0, fleet.now - 1)] = False
    last = int(np.argmax(contained)) + 1 if contained.any() else fleet.periods

    names = [name for names in fleet.names for name in names]
    schedule = {}
    for name, kind, arcs, row in zip(names, fleet.kind_of, flights, works, strict=True):
        profile, past = fleet.kinds[kind].profile, fleet.incident.history.flown(name)
        worked = np.flatnonzero(row[:last])
        if not len(worked):
            schedule[name] = past + "F" * profile.idle_flight
            continue
        letters = list(past.ljust(worked[-1] + 1, "."))
        for start, flight, rest in arcs[:, sorties.START : sorties.REST + 1].tolist():
            if start <= worked[-1]:
                letters[start : start + flight + rest] = "F" * flight + "R" * rest
        for time in worked:
            letters[time] = "W"
        schedule[name] = "".join(letters[: worked[-1] + 1]) + "F" * profile.transit
    return schedule
