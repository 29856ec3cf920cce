"""A first plan in milliseconds: the best value for money goes first, flat out, as soon as there is room."""

import numpy as np
from numpy.typing import NDArray

from asf_core.model import Schedule
from asf_core.solvers.network.duties import to_schedule
from asf_core.solvers.network.fleet import Fleet
from asf_core.solvers.network.sorties import ARRIVES, LEAVES, flat_out
from asf_core.solvers.network.stances import Opening, Profile

STARTS_TRIED = 40
LEAST_USEFUL_SHARE = 0.8
NO_FLIGHT = np.zeros((0, 9), np.int32)


def idle_schedule(fleet: Fleet) -> Schedule:
    return to_schedule(fleet, [NO_FLIGHT] * len(fleet.kind_of))


def greedy_schedule(fleet: Fleet) -> Schedule:
    room = fleet.most.copy()
    flights = [NO_FLIGHT] * len(fleet.kind_of)
    value = fleet.rate.mean(axis=1) ** 2 / (fleet.period_cost + 1e-9)
    for aircraft in np.argsort(-value[fleet.kind_of], kind="stable"):
        kind = fleet.kinds[fleet.kind_of[aircraft]]
        flights[aircraft] = _first_fit(kind.profile, room[kind.group])
        for arc in flights[aircraft]:
            room[kind.group, arc[ARRIVES] : arc[LEAVES]] -= 1
    return to_schedule(fleet, flights)


def _first_fit(profile: Profile, room: NDArray[np.integer]) -> NDArray[np.int32]:
    free = np.cumsum(np.append(0, room > 0)).tolist()
    for opening in profile.openings:
        for start in opening.times[:: max(1, len(opening.times) // STARTS_TRIED)]:
            sorties = list(flat_out(profile, opening, start, len(room)))
            visits = [(arrives, leaves) for _, arrives, leaves in sorties if arrives < leaves]
            useful = sum(free[leaves] - free[arrives] for arrives, leaves in visits)
            if useful and useful >= LEAST_USEFUL_SHARE * sum(leaves - arrives for arrives, leaves in visits):
                return _as_arcs(profile, opening, sorties)
    return NO_FLIGHT


def _as_arcs(profile: Profile, opening: Opening, sorties: list[tuple[int, int, int]]) -> NDArray[np.int32]:
    first_rest = sorties[0][0] - profile.now if opening.stance.resting else 0
    arcs = [(0, 0, profile.now, opening.flight_first, first_rest, 0, 0, 0, 0)]
    for start, arrives, leaves in sorties:
        visit = (arrives, leaves) if arrives < leaves else (0, 0)
        arcs.append((0, 0, start, leaves + profile.transit - start, profile.rest, *visit, 0, 0))
    return np.array(arcs, np.int32)
