"""Shortest paths through the networks, at given prices and within the daily limits.

A backward pass finds the length of the best way onward from every node. Where that path would pass a daily limit,
the pass is repeated over states: a node together with what is left of the limits.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from asf_core.solvers.compiled import growing, inlined, inner, kernel
from asf_core.solvers.network.building import Arcs
from asf_core.solvers.network.networks import Networks
from asf_core.solvers.network.problem import Flags, Floats, Indices
from asf_core.solvers.network.timetable import AT_REST, FLYING, HOLDING, OFF, Timetable

NO_STATE = -1


class Tariff(NamedTuple):
    """What each kind pays for being engaged and earns by working. An arc's length is the one less the other."""

    period_cost: Floats
    fixed_cost: Floats
    earned_by: Floats  # by kind, fire and time: the earnings of all periods before
    edge_loss: Floats  # by kind, fire and time: how much less it earns in the first or last period of a run
    resume_gain: Floats
    holds: Flags  # by kind, fire and time: it earns more by holding, and its arcs let it
    since: Indices  # by kind and fire: the times between which it may be there
    until: Indices


@inlined
def _length(tariff: Tariff, kind: int, arc: Any) -> float:
    length: float = tariff.period_cost[kind] * (arc["flight"] + arc["rest"]) + tariff.fixed_cost[kind] * arc["engages"]
    fire = arc["fire"]
    arrives = arc["arrives"]
    leaves = arc["leaves"]
    if leaves == 0:
        return length
    if leaves > tariff.until[kind, fire] or arrives < tariff.since[kind, fire]:
        return np.inf
    length += tariff.earned_by[kind, fire, arrives] - tariff.earned_by[kind, fire, leaves]
    length += tariff.edge_loss[kind, fire, leaves - 1]
    if arc["resumes"]:
        length -= tariff.resume_gain[kind]
    elif leaves - arrives > 1:
        length += tariff.edge_loss[kind, fire, arrives]
    return length


@inlined
def _state(node: Any, engaged: int, flight: int) -> int:
    """The number of a node's state with that much left of each limit."""
    across = min(engaged, node["most_engaged"]) - node["least_engaged"]
    down = min(flight, node["most_flight"]) - node["least_flight"]
    if across < 0 or down < 0:
        return NO_STATE
    state: int = node["first_state"] + down * (node["most_engaged"] - node["least_engaged"] + 1) + across
    return state


@inlined
def _arcs_of(networks: Networks, kind: int) -> tuple[int, int]:
    nodes, first_node = networks.nodes, networks.first_node
    return nodes[first_node[kind]]["first_arc"], nodes[first_node[kind + 1]]["first_arc"]


@inner
def _onward_from_nodes(networks: Networks, tariff: Tariff, kind: int, onward: Floats) -> None:
    """The best way from each node to the sink, whatever the daily limits."""
    sink = networks.first_node[kind + 1] - 1
    for node in range(networks.first_node[kind], sink):
        onward[node] = np.inf
    onward[sink] = 0
    first, stop = _arcs_of(networks, kind)
    for index in range(stop - 1, first - 1, -1):
        arc = networks.arcs[index]
        if onward[arc["head"]] < np.inf:
            onward[arc["tail"]] = min(onward[arc["tail"]], _length(tariff, kind, arc) + onward[arc["head"]])


@inner
def _onward_from_states(networks: Networks, tariff: Tariff, kind: int, freely: Floats, onward: Floats) -> None:
    """The best way from each state to the sink. `freely` is the result of `_onward_from_nodes`."""
    for state in range(networks.states[kind] - 1):
        onward[state] = np.inf
    onward[networks.states[kind] - 1] = 0
    first, stop = _arcs_of(networks, kind)
    for index in range(stop - 1, first - 1, -1):
        arc = networks.arcs[index]
        length = _length(tariff, kind, arc)
        if length + freely[arc["head"]] == np.inf:
            continue
        tail = networks.nodes[arc["tail"]]
        head = networks.nodes[arc["head"]]
        engaged = arc["flight"] + arc["rest"]
        least = max(tail["least_engaged"], head["least_engaged"] + engaged)
        count = tail["most_engaged"] - least + 1
        for flight in range(max(tail["least_flight"], head["least_flight"] + arc["flight"]), tail["most_flight"] + 1):
            if count > 0:
                here = _state(tail, least, flight)
                there = _state(head, least - engaged, flight - arc["flight"])
                last = _state(head, head["most_engaged"], flight - arc["flight"])
                _relax(onward[here : here + count], onward[there : last + 1], length)


@inlined
def _relax(tails: Floats, heads: Floats, length: float) -> None:
    """Step by step, until the heads run out; the last of them stands for all with more left."""
    paired = min(len(tails), len(heads))
    for step in range(paired):
        through = length + heads[step]
        tails[step] = through if through < tails[step] else tails[step]
    through = length + heads[len(heads) - 1]
    others = tails[paired:]
    for step in range(len(others)):
        others[step] = through if through < others[step] else others[step]


class _Walk(NamedTuple):
    """Lengths onward for one kind: by state if `limited`, or else by node."""

    networks: Networks
    tariff: Tariff
    kind: int
    onward: Floats
    limited: bool


@inlined
def _through(walk: _Walk, index: int, engaged: int, flight: int) -> float:
    """The length of the best way onward that begins with this arc."""
    arc = walk.networks.arcs[index]
    place: int = arc["head"]
    if walk.limited:
        place = _state(walk.networks.nodes[place], engaged - arc["flight"] - arc["rest"], flight - arc["flight"])
    length: float = np.inf if place == NO_STATE else _length(walk.tariff, walk.kind, arc) + walk.onward[place]
    return length


@inner
def _write_best_duty(walk: _Walk, index: int, duty: Timetable) -> bool:
    """Write out the best path that begins with this arc. False if it passes a daily limit."""
    networks, kind = walk.networks, walk.kind
    engaged = networks.engaged_left[kind]
    flight = networks.flight_left[kind]
    for time in range(len(duty)):
        duty[time] = OFF
    while True:
        arc = networks.arcs[index]
        engaged -= arc["flight"] + arc["rest"]
        flight -= arc["flight"]
        if engaged < 0 or flight < 0:
            return False
        _write_arc(arc, walk.tariff.holds[kind], duty)
        if arc["head"] == networks.first_node[kind + 1] - 1:
            return True
        shortest = np.inf
        for each in range(networks.nodes[arc["head"]]["first_arc"], networks.nodes[arc["head"] + 1]["first_arc"]):
            length = _through(walk, each, engaged, flight)
            if length < shortest:
                shortest = length
                index = each


@inner
def _write_arc(arc: Any, holds: Flags, duty: Timetable) -> None:
    lands = arc["start"] + arc["flight"]
    for time in range(arc["start"], lands + arc["rest"]):
        duty[time] = FLYING if time < lands else AT_REST
    for time in range(arc["arrives"], arc["leaves"]):
        duty[time] = HOLDING if holds[arc["fire"], time] else arc["fire"]


@kernel
def write_arcs(arcs: Arcs, holds: Flags, duty: Timetable) -> None:
    """Write a path into a duty. `holds` is by fire and time."""
    for arc in arcs:
        _write_arc(arc, holds, duty)


@growing
def _write_best_duties(walk: _Walk, duties: Timetable, lengths: Floats) -> bool:
    """The best duty for each of the best first arcs. False if the very best passes a daily limit."""
    networks, kind = walk.networks, walk.kind
    first = networks.nodes[networks.first_node[kind]]["first_arc"]
    through = np.empty(networks.nodes[networks.first_node[kind] + 1]["first_arc"] - first)
    for step in range(len(through)):
        through[step] = _through(walk, first + step, networks.engaged_left[kind], networks.flight_left[kind])
    lengths[:] = np.inf
    for place in range(min(len(lengths), len(through))):
        step = int(np.argmin(through))
        if through[step] < np.inf and _write_best_duty(walk, first + step, duties[place]):
            lengths[place] = through[step]
        elif through[step] < np.inf and place == 0:
            return False
        through[step] = np.inf
    return True


@kernel
def best_duties(networks: Networks, tariff: Tariff, wanted: Flags, most: int, width: int) -> tuple[Timetable, Floats]:
    """For each wanted kind, its best duty and then up to `most - 1` good ones, with their lengths.

    Both are indexed by kind and then by place. A length is infinite where there is no duty.
    """
    duties = np.empty((len(wanted), most, width), np.int16)
    lengths = np.full((len(wanted), most), np.inf)
    freely = np.empty(len(networks.nodes))
    onward = np.empty(networks.states.max())
    for kind in range(len(wanted)):
        if wanted[kind]:
            _onward_from_nodes(networks, tariff, kind, freely)
            for limited in (False, True):
                if limited:
                    _onward_from_states(networks, tariff, kind, freely, onward)
                walk = _Walk(networks, tariff, kind, onward if limited else freely, limited)
                if _write_best_duties(walk, duties[kind], lengths[kind]):
                    break
    return duties, lengths


@kernel
def reduced_costs(networks: Networks, tariff: Tariff, below: float, listed: bool) -> tuple[Floats, NDArray[np.float64]]:
    """For each arc, how much longer the best path through it is than its kind's best path; infinite from `below` on.

    If `listed`, also a row for each way to use an arc below that: the arc, its two states, and the reduced cost.
    """
    reduced = np.full(len(networks.arcs), np.inf)
    uses = [0.0][:0]
    freely = np.empty(len(networks.nodes))
    onward = np.empty(networks.states.max())
    for kind in range(len(networks.states)):
        _onward_from_nodes(networks, tariff, kind, freely)
        _onward_from_states(networks, tariff, kind, freely, onward)
        so_far = np.full(networks.states[kind], np.inf)
        so_far[0] = -onward[0]
        first, stop = _arcs_of(networks, kind)
        for index in range(first, stop if onward[0] < np.inf else first):
            arc = networks.arcs[index]
            length = _length(tariff, kind, arc)
            tail = networks.nodes[arc["tail"]]
            head = networks.nodes[arc["head"]]
            for flight in range(tail["least_flight"], tail["most_flight"] + 1):
                for engaged in range(tail["least_engaged"], tail["most_engaged"] + 1):
                    here = _state(tail, engaged, flight)
                    if so_far[here] == np.inf:
                        continue
                    there = _state(head, engaged - arc["flight"] - arc["rest"], flight - arc["flight"])
                    excess = np.inf if there == NO_STATE else so_far[here] + length + onward[there]
                    if excess < below:
                        so_far[there] = min(so_far[there], so_far[here] + length)
                        reduced[index] = min(reduced[index], excess)
                        if listed:
                            uses.extend((float(index), float(here), float(there), excess))
    return reduced, np.array(uses).reshape(-1, 4)
