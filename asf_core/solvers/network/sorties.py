"""One aircraft's duties as a network: a node is "ready to fly at this time", and an arc a sortie or a wait.

Every path from the source to the sink is a legal duty. A node carries what is left of the daily limits, capped at
what the horizon could use, so that nodes merge wherever those limits cannot bind.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from asf_core.solvers.network.stances import Opening, Profile, Stance

SINK, SOURCE = 0, 1

# The columns of an arc. It flies and then rests from START, and is over the fire from ARRIVES until LEAVES.
# It is of use only if the fire is still burning until time NEEDS.
TAIL, HEAD, START, FLIGHT, REST, ARRIVES, LEAVES, NEEDS, ENGAGES = range(9)

Node = tuple[int, Stance, int, int]  # time, stance, engaged periods left, flight periods left


class NetworkTooLargeError(Exception):
    """The network does not fit in the arcs, or in the time, allowed."""


@dataclass(frozen=True)
class Network:
    arcs: NDArray[np.int32]
    node_times: NDArray[np.int32]  # -1 for the source


def build_network(profile: Profile, horizon: int, stride: int, most_arcs: int, stopped: Callable[[], bool]) -> Network:
    """All duties that work within the horizon, or with a stride above 1 a thinned-out set of them."""
    builder = _Builder(profile, horizon, stride)
    if not profile.must_work:
        builder.arcs.append((SOURCE, SINK, profile.now, profile.idle_flight, 0, 0, 0, 0, 0))
    for opening in profile.openings:
        builder.open(opening)
    for index, node in enumerate(builder.nodes):  # the list grows on the way
        builder.expand(index + 2, node)
        if len(builder.arcs) + builder.last_sortie_count > most_arcs or (index % 512 == 0 and stopped()):
            raise NetworkTooLargeError
    return builder.finish()


def flat_out(profile: Profile, opening: Opening, time: int, horizon: int) -> Iterator[tuple[int, int, int]]:
    """The take-off, arrival and leaving times of the duty that works as early and as much as the rules allow."""
    stance = opening.stance
    end = min(profile.end, horizon + profile.transit, time + _engaged_left(profile, opening))
    flight_left = profile.flight_left - opening.flight_first
    if stance.resting:
        time = max(time, profile.first_light)
    while profile.first_light <= time < horizon:
        room = profile.max_flight - stance.counter
        length = min(room, end - time, flight_left)
        if length <= 0:
            return
        yield time, time + stance.lead, time + length - profile.transit
        if length < room:
            return
        time, stance = time + length + profile.rest, _after_rest(stance, length, profile.transit)
        flight_left -= length


def _engaged_left(profile: Profile, opening: Opening) -> int:
    return profile.engaged_left - opening.flight_first - opening.rest_first


@lru_cache(maxsize=65536)
def _after_rest(stance: Stance, length: int, transit: int) -> Stance:
    lead = max(transit, stance.approach + 2 * transit - length)
    return Stance(lead, lead, resting=True)


class _Builder:
    def __init__(self, profile: Profile, horizon: int, stride: int) -> None:
        self.profile, self.horizon, self.stride = profile, horizon, stride
        self.end = min(profile.end, horizon + profile.transit)
        self.nodes: list[Node] = []
        self.ids: dict[Node, int] = {}
        self.arcs: list[tuple[int, ...]] = []
        self.last_sorties: list[tuple[int, int, int, int]] = []
        self.last_sortie_count = 0

    def open(self, opening: Opening) -> None:
        profile = self.profile
        engaged, flight = _engaged_left(profile, opening), profile.flight_left - opening.flight_first
        for time in range(opening.times.start, min(opening.times.stop, self.horizon), self.stride):
            if head := self._node(time, opening.stance, engaged, flight):
                first = (profile.now, opening.flight_first, opening.rest_first)
                self.arcs.append((SOURCE, head, *first, 0, 0, time + opening.stance.lead + 1, opening.new_engagement))

    def expand(self, tail: int, node: Node) -> None:
        time, stance, engaged, flight = node
        profile, transit, rest = self.profile, self.profile.transit, self.profile.rest
        if stance.resting and (head := self._node(time + self.stride, stance, engaged - self.stride, flight)):
            self.arcs.append((tail, head, time, 0, self.stride, 0, 0, time + self.stride + stance.lead + 1, 0))
        if time < profile.first_light:
            return
        room, shortest = profile.max_flight - stance.counter, stance.lead + 1 + transit
        if (longest := min(room, flight)) >= shortest:
            count = (longest - shortest) // self.stride + 1
            self.last_sorties.append((tail, time, stance.lead, longest))
            self.last_sortie_count += count
        if not rest:
            return
        for length in range(longest, 0, -self.stride) if profile.early_rest else (room,):
            works = length >= shortest
            # A sortie without work pays only if the aircraft is already up, or if it shortens the approach.
            if length < max(1, stance.owed) or not (works or stance.pinned or length > 2 * transit):
                continue
            after, ready = _after_rest(stance, length, transit), time + length + rest
            if head := self._node(ready, after, engaged - length - rest, flight - length):
                over_fire = (time + stance.lead, time + length - transit) if works else (0, 0)
                self.arcs.append((tail, head, time, length, rest, *over_fire, ready + after.lead + 1, 0))

    def _node(self, time: int, stance: Stance, engaged: int, flight: int) -> int | None:
        """The node's number, or None if no work can follow it."""
        profile = self.profile
        engaged = min(engaged, self.end - time)
        cycles, remainder = divmod(max(0, engaged), profile.max_flight + profile.rest)
        if flight >= cycles * profile.max_flight + min(remainder, profile.max_flight):
            flight = engaged
        if flight <= stance.lead + profile.transit:
            return None
        node = (time, stance, engaged, flight)
        if (known := self.ids.get(node)) is None:
            known = self.ids[node] = len(self.nodes) + 2
            self.nodes.append(node)
        return known

    def finish(self) -> Network:
        # Last sorties are most of the arcs, so their lengths are spread out in one go.
        transit = self.profile.transit
        tail, time, lead, longest = np.array(self.last_sorties, dtype=np.int32).reshape(-1, 4).T
        counts = (longest - lead - 1 - transit) // self.stride + 1
        each, step = spread(counts)
        length = longest[each] - step * self.stride
        last = np.zeros((len(each), 9), dtype=np.int32)
        last[:, TAIL], last[:, START], last[:, FLIGHT] = tail[each], time[each], length
        last[:, ARRIVES] = time[each] + lead[each]
        last[:, LEAVES] = last[:, NEEDS] = time[each] + length - transit
        arcs = np.concatenate([np.array(self.arcs, dtype=np.int32).reshape(-1, 9), last])
        return Network(arcs, np.array([self.horizon, -1, *(node[0] for node in self.nodes)], dtype=np.int32))


def spread(counts: NDArray[np.integer]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """For counts [2, 3]: the owners [0, 0, 1, 1, 1] and the steps [0, 1, 0, 1, 2]."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]
