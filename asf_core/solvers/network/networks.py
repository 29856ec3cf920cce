"""The networks of the whole fleet in one table, with the daily limits that a path must keep."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from asf_core.solvers.compiled import kernel
from asf_core.solvers.network.building import LATEST_TIME, Arcs, NetworkTooLargeError, build_network
from asf_core.solvers.network.problem import Flags, Indices, Problem
from asf_core.solvers.network.profile import Profile

# For each fire, and in all.
MAX_ARCS_PER_FIRE, MAX_ARCS = 3_000_000, 14_000_000
# The states of one kind: nodes times what may be left of the daily limits there.
MAX_STATES = 20_000_000
_UNREACHED = 10**12

# What may be left of the limits at a node matters only from `least` to `most`: with less no path goes on, and more is
# as good as `most`. Each pair of values is a *state*, numbered from `first_state` within its kind.
NODE = np.dtype(
    [
        (name, np.int32)
        for name in ("first_arc", "first_state", "least_engaged", "most_engaged", "least_flight", "most_flight")
    ]
)


class Networks(NamedTuple):
    """One network for each kind of aircraft. Kind k has the nodes from its source, `first_node[k]`, to its sink,
    which is the last before `first_node[k + 1]`. Arcs are sorted by tail, and lead to higher nodes.
    """

    arcs: Arcs
    nodes: NDArray[np.void]  # with one more at the end, where the last arcs stop
    first_node: Indices
    engaged_left: Indices
    flight_left: Indices
    states: Indices  # how many each kind has

    def kind_of(self, nodes: NDArray[np.integer]) -> Indices:
        return np.searchsorted(self.first_node, nodes, side="right") - 1

    def only(self, keep: Flags) -> "Networks":
        """The duties that use no other arcs."""
        return _arranged(self.arcs[keep], self.first_node, self.engaged_left, self.flight_left)


def build_networks(problem: Problem, until: Indices, may_hold: bool, stopped: Callable[[], bool]) -> Networks:
    """Every duty whose work at each fire ends by that fire's time in `until`.

    Raises `NetworkTooLargeError` past `MAX_ARCS` or `MAX_STATES`, or when the search is stopped.
    """
    in_time = np.arange(problem.periods) < until[:, None]
    profiles = [problem.profiles[members[0]] for members in problem.kinds]
    built: dict[tuple[Profile, int], tuple[Arcs, int]] = {}
    parts = []
    first_node = [0]
    most_arcs = _most_arcs(problem)
    total = 0
    for members, profile in zip(problem.kinds, profiles, strict=True):
        group = int(problem.group[members[0]])
        key = replace(profile, engaged_left=0, flight_left=0), group
        if key not in built:
            may_work = (problem.most[:, group] > 0) & in_time & np.array(profile.may_work)[:, None]
            built[key] = build_network(profile, may_work, may_hold, most_arcs - total)
        arcs, nodes = built[key]
        total += len(arcs)
        # A fleet that is far too large shows it long before the end.
        if total > most_arcs * min(1, 0.1 + 2 * len(first_node) / len(profiles)) or stopped():
            raise NetworkTooLargeError
        parts.append(arcs.copy())
        parts[-1]["tail"] += first_node[-1]
        parts[-1]["head"] += first_node[-1]
        first_node.append(first_node[-1] + nodes)
    engaged_left, flight_left = np.array([_limits_left(each) for each in profiles], np.intp).T.copy()
    arcs = np.concatenate(parts)
    del built, parts
    return _arranged(arcs, np.array(first_node, np.intp), engaged_left, flight_left)


def plainly_too_large(problem: Problem, until: Indices) -> bool:
    """Without building anything: a kind has an arc or more for each fire, time and length of a sortie."""
    horizons = (until - problem.opens).clip(min=0)
    profiles = (problem.profiles[each] for each in problem.leaders)
    arcs = (horizons @ np.minimum(horizons, each.max_flight) for each in profiles if each.openings)
    return bool(sum(arcs) > _most_arcs(problem))


def _most_arcs(problem: Problem) -> int:
    return min(MAX_ARCS, MAX_ARCS_PER_FIRE * len(problem.closes))


def _limits_left(profile: Profile) -> tuple[int, int]:
    """The limit on flight is dropped where the limit on the engagement leaves no room to pass it."""
    least = 0 if profile.must_work else profile.idle_flight
    engaged = max(least, min(profile.engaged_left, LATEST_TIME))
    cycles, remainder = divmod(engaged, profile.max_flight + profile.rest)
    most_flight = cycles * profile.max_flight + min(remainder, profile.max_flight)
    return engaged, max(least, profile.flight_left) if profile.flight_left < most_flight else 2 * LATEST_TIME


def _arranged(arcs: Arcs, first_node: Indices, engaged_left: Indices, flight_left: Indices) -> Networks:
    """Drop the arcs that lie on no path within the limits, and number the states."""
    keep = np.ones(len(arcs), np.bool_)
    nodes = np.zeros(first_node[-1] + 1, NODE)
    nodes["least_engaged"], nodes["most_engaged"] = _limit_ranges(arcs, first_node, engaged_left, 1, keep)
    nodes["least_flight"], nodes["most_flight"] = _limit_ranges(arcs, first_node, flight_left, 0, keep)
    arcs = arcs[keep]
    nodes["first_arc"] = np.searchsorted(arcs["tail"], np.arange(len(nodes), dtype=np.int32))

    engaged_values = nodes["most_engaged"] - nodes["least_engaged"] + 1
    flight_values = nodes["most_flight"] - nodes["least_flight"] + 1
    before = np.append(0, np.cumsum(engaged_values.astype(np.intp) * flight_values))
    states = np.diff(before[first_node])
    if states.max() > MAX_STATES:
        raise NetworkTooLargeError
    nodes["first_state"][:-1] = before[:-2] - np.repeat(before[first_node[:-1]], np.diff(first_node))
    return Networks(arcs, nodes, first_node, engaged_left, flight_left, states)


@kernel
def _limit_ranges(
    arcs: Arcs, first_node: Indices, limit: Indices, rest_counts: int, keep: Flags
) -> tuple[Indices, Indices]:
    """For one limit, each node's least and most that matter. Clears `keep` for arcs that cannot stay within it."""
    size = first_node[-1] + 1
    most_left = np.full(size, -_UNREACHED)
    least_left = np.full(size, _UNREACHED)
    least_needed = np.full(size, _UNREACHED)
    most_needed = np.full(size, -_UNREACHED)
    for kind in range(len(limit)):
        source = first_node[kind]
        sink = first_node[kind + 1] - 1
        most_left[source] = least_left[source] = limit[kind]
        least_needed[sink] = most_needed[sink] = 0

    for index in range(len(arcs)):
        arc = arcs[index]
        used = arc["flight"] + rest_counts * arc["rest"]
        if keep[index]:
            most_left[arc["head"]] = max(most_left[arc["head"]], most_left[arc["tail"]] - used)
            least_left[arc["head"]] = min(least_left[arc["head"]], least_left[arc["tail"]] - used)
    for index in range(len(arcs) - 1, -1, -1):
        arc = arcs[index]
        used = arc["flight"] + rest_counts * arc["rest"]
        keep[index] &= most_left[arc["tail"]] - used >= least_needed[arc["head"]]
        if keep[index]:
            least_needed[arc["tail"]] = min(least_needed[arc["tail"]], least_needed[arc["head"]] + used)
            most_needed[arc["tail"]] = max(most_needed[arc["tail"]], most_needed[arc["head"]] + used)

    for node in range(size):
        most_left[node] = max(0, min(most_left[node], most_needed[node]))
        least_left[node] = min(most_left[node], max(least_left[node], least_needed[node]))
    return least_left, most_left
