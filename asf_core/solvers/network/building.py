"""The flight rules, as the moves that lead from one flight state to the next.

A node is a flight state at a time, and an arc a move. Every path from the source to the sink is a legal duty, if it
keeps within the daily limits (see `paths`). A new rule for one aircraft belongs in the moves below, or if it only
changes how a duty may begin, in `openings`.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from asf_core.solvers.compiled import growing, inlined, kernel
from asf_core.solvers.network.problem import Flags, Indices
from asf_core.solvers.network.profile import (
    AT_BASE,
    LEAVING,
    ON_SCENE,
    OVER_FIRE,
    RESTING,
    UNDER_WAY,
    FlightState,
    Profile,
)

SOURCE, SINK = 0, 1
# Times are stored in 16 bits.
LATEST_TIME = 32_000


class Arc(NamedTuple):
    """From `start` it flies and then rests. On the way it is at `fire` from `arrives` until `leaves`."""

    tail: int
    head: int
    start: int
    flight: int = 0
    rest: int = 0
    fire: int = 0
    arrives: int = 0
    leaves: int = 0
    engages: int = 0  # 1 if it begins an engagement
    resumes: int = 0  # 1 if its work goes on with a run from before the replan


ARC = np.dtype([(name, np.int32 if name in ("tail", "head") else np.int16) for name in Arc._fields])
Arcs = NDArray[np.void]


class Rules(NamedTuple):
    """A `Profile` for compiled code."""

    max_flight: int
    rest: int
    early_rest: bool
    whole_sorties: bool
    may_hold: bool
    engaged: bool  # a replan finds it engaged already
    transit: Indices
    transfer: Indices
    from_base: Indices
    first_light: Indices
    end: Indices
    until: Indices  # by fire, the time at which all work there has ended
    may_work: Flags  # by fire and time


class Draft(NamedTuple):
    """A network while it grows. Nodes are numbered as they are found."""

    nodes: Any  # a list of (time, flight state)
    numbers: Any  # the reverse, as a dictionary
    arcs: Any


class NetworkTooLargeError(Exception):
    """The networks do not fit in the memory, or in the time, allowed."""


def build_network(profile: Profile, may_work: Flags, may_hold: bool, most_arcs: int) -> tuple[Arcs, int]:
    """The arcs, sorted by tail, and the number of nodes. Every arc leads to a higher node: the sink is the last.

    With `may_hold`, an arc is a sortie with the rest after it, and the aircraft may hold for any of its time at the
    fire. Otherwise it works for all of that time, and holds and transfers are arcs of their own.
    """
    worked = may_work.any(axis=1)
    rules = Rules(
        max_flight=profile.max_flight,
        rest=profile.rest,
        early_rest=profile.early_rest,
        whole_sorties=profile.whole_sorties,
        may_hold=may_hold,
        engaged=not all(each.new_engagement for each in profile.openings),
        transit=np.array(profile.transit, np.intp),
        transfer=np.array(profile.transfer, np.intp),
        from_base=np.array(profile.from_base, np.intp),
        first_light=np.array(profile.first_light, np.intp),
        end=np.minimum(profile.end, LATEST_TIME).astype(np.intp),
        until=(may_work.shape[1] - np.argmax(may_work[:, ::-1], axis=1)) * worked,
        may_work=may_work | may_hold,
    )
    table, order = _grow(rules, profile.now, _opening_table(profile), most_arcs)
    if len(table) > most_arcs:
        raise NetworkTooLargeError
    if not profile.must_work:
        idle = Arc(SOURCE, SINK, start=profile.now, flight=min(profile.idle_flight, LATEST_TIME))
        table = np.vstack([idle, table])
    number = np.argsort(np.argsort(order, kind="stable"))
    table[:, :2] = number[table[:, :2]]
    table = table[np.argsort(table[:, 0], kind="stable")]
    arcs = np.empty(len(table), ARC)
    for name, column in zip(Arc._fields, table.T, strict=True):
        arcs[name] = column
    return arcs, len(number)


def _opening_table(profile: Profile) -> Indices:
    rows = [
        (each.times.start, each.times.stop, each.new_engagement, each.flight_first, each.rest_first, *each.state)
        for each in profile.openings
    ]
    return np.array(rows, np.intp).reshape(len(rows), 5 + len(FlightState._fields))


@kernel
def _grow(rules: Rules, now: int, openings: Indices, most_arcs: int) -> tuple[Indices, Indices]:
    """The arcs as rows, and for each node a key that sorts it after all that lead to it."""
    nowhere = _state(0, 0)
    nodes = [(-1, nowhere), (2 * LATEST_TIME, nowhere)]
    draft = Draft(nodes, {_key(-1, nowhere): SOURCE}, [_arc(0, 0, 0)][:0])
    for row in openings:
        first, stop, engages, flight, rest = row[:5]
        state = FlightState(row[5], row[6], row[7], row[8], row[9], row[10], row[11])
        for time in range(first, min(stop, rules.until[state.fire] - state.lead)):
            draft.arcs.append(_arc(SOURCE, _node(draft, time, state), now, flight, rest, engages=engages))

    tail = SINK + 1
    while tail < len(draft.nodes) and len(draft.arcs) <= most_arcs:
        time, state = draft.nodes[tail]
        _moves(rules, draft, tail, time, state)
        tail += 1

    table = np.empty((len(draft.arcs), 10), np.intp)
    for index, arc in enumerate(draft.arcs):
        for column, value in enumerate(arc):
            table[index, column] = value
    return table, np.array([time * (OVER_FIRE + 1) + state.place for time, state in draft.nodes])


@growing
def _node(draft: Draft, time: int, state: FlightState) -> int:
    number: int = draft.numbers.setdefault(_key(time, state), len(draft.nodes))
    if number == len(draft.nodes):
        draft.nodes.append((time, state))
    return number


@growing
def _moves(rules: Rules, draft: Draft, tail: int, time: int, state: FlightState) -> None:
    if state.place == LEAVING:
        _go_home(rules, draft, _arc(tail, SINK, time, fire=state.fire), state.counter)
        for fire in range(len(rules.until)):
            # To work on at once would be the same run.
            flight = 1 if fire == state.fire else rules.transfer[state.fire, fire]
            _fly_to_fire(rules, draft, _arc(tail, SINK, time, flight, fire=fire), state.counter)
    elif state.place == OVER_FIRE:
        _work(rules, draft, tail, time, state)
        _fly_to_fire(rules, draft, _arc(tail, SINK, time, 1, fire=state.fire), state.counter)
    elif state.place == AT_BASE:
        for fire in range(len(rules.until)):
            _set_off(rules, draft, tail, time, _state(AT_BASE, fire, rules.from_base[state.fire, fire]))
    elif state.place != RESTING or state.has_worked or time >= rules.first_light[state.fire]:
        _set_off(rules, draft, tail, time, state)
        _rest_on_the_way(rules, draft, tail, time, state)
    if state.place in (AT_BASE, RESTING) and time + 1 < rules.until.max():
        draft.arcs.append(_arc(tail, _node(draft, time + 1, state), time, rest=1))


@growing
def _set_off(rules: Rules, draft: Draft, tail: int, time: int, state: FlightState) -> None:
    """Fly to the state's fire, in order to work there."""
    if not _whole_arc(rules, state) and not state.resumes:
        _fly_to_fire(rules, draft, _arc(tail, SINK, time, state.lead, fire=state.fire), state.counter)
        return
    _work(rules, draft, tail, time, state)
    if rules.whole_sorties and rules.engaged and state.place == RESTING and not state.has_worked:
        # An approach that began before a replan has no one length, so a longer one does not count as holding.
        for lead in range(state.lead + 1, min(rules.max_flight, rules.until[state.fire])):
            _work(rules, draft, tail, time, _state(RESTING, state.fire, lead))


@growing
def _fly_to_fire(rules: Rules, draft: Draft, arc: Arc, counter: int) -> None:
    """Add a flight after which it is over the arc's fire, if there is still time to work there."""
    time = arc.start + arc.flight
    if time < rules.until[arc.fire] and counter + arc.flight < rules.max_flight:
        state = _state(OVER_FIRE, arc.fire, counter=_counted(rules, counter + arc.flight))
        draft.arcs.append(_arc(arc.tail, _node(draft, time, state), arc.start, arc.flight))


@growing
def _work(rules: Rules, draft: Draft, tail: int, time: int, state: FlightState) -> None:
    """Fly the state's lead, and stay at the fire for every length of time that the rules allow."""
    fire = state.fire
    arrives = time + state.lead
    for leaves in range(arrives + 1, min(rules.until[fire], time + rules.max_flight - state.counter) + 1):
        if not rules.may_work[fire, leaves - 1]:
            return
        arc = Arc(tail, SINK, time, leaves - time, 0, fire, arrives, leaves, 0, state.resumes)
        counter = state.counter + arc.flight
        if not _whole_arc(rules, state):
            head = _node(draft, leaves, _state(LEAVING, fire, counter=_counted(rules, counter)))
            draft.arcs.append(_extended(arc, head, 0, 0))
        elif not rules.whole_sorties or counter + rules.transit[fire] == rules.max_flight:
            _go_home(rules, draft, arc, counter)


@growing
def _go_home(rules: Rules, draft: Draft, arc: Arc, counter: int) -> None:
    """Follow an arc that ends in work with the flight to that fire's base: to end the day there, or to rest."""
    fire = arc.fire
    time = arc.start + arc.flight
    room = rules.max_flight - counter
    transit = rules.transit[fire]
    if transit > room or time + transit > rules.end[fire]:
        return
    draft.arcs.append(_extended(arc, SINK, transit, 0))

    # Without early rests it holds until its sortie is full. An arc that is a sortie already includes that holding.
    flight = transit if rules.early_rest or arc.leaves else room
    ready = time + flight + rules.rest
    may_rest = rules.rest > 0 and (rules.early_rest or flight == room)
    if may_rest and time + flight <= rules.end[fire] and ready < rules.until.max():
        draft.arcs.append(_extended(arc, _node(draft, ready, _state(AT_BASE, fire)), flight, rules.rest))


@growing
def _rest_on_the_way(rules: Rules, draft: Draft, tail: int, time: int, state: FlightState) -> None:
    """A sortie without work, before the first work. Its rest adds a trip to base and back to the approach."""
    fire = state.fire
    if state.has_worked or rules.rest == 0 or (rules.whole_sorties and state.place != UNDER_WAY):
        return
    transit = rules.transit[fire]
    longest = rules.max_flight - state.counter
    if rules.early_rest:
        # To fly more gains nothing over resting longer. To fly less only moves flight into the next sortie.
        longest = min(longest, max(1, state.approach + transit))
    shortest = 1 if rules.early_rest and rules.whole_sorties else max(1, longest)
    for flight in range(shortest, min(longest, rules.end[fire] - time) + 1):
        lead = max(transit, state.approach + 2 * transit - flight)
        ready = time + flight + rules.rest
        gains = state.place in (ON_SCENE, UNDER_WAY) or lead < state.lead
        if gains and ready + lead < rules.until[fire]:
            head = _node(draft, ready, _state(RESTING, fire, lead, lead))
            draft.arcs.append(_arc(tail, head, time, flight, rules.rest))


@inlined
def _whole_arc(rules: Rules, state: FlightState) -> bool:
    """Whether the rest of this sortie is one arc. One that is under way at a replan need not be a whole sortie."""
    return rules.may_hold or (rules.whole_sorties and state.place not in (UNDER_WAY, OVER_FIRE))


@inlined
def _key(time: int, state: FlightState) -> tuple[int, ...]:
    return (time, *state[:])


@inlined
def _counted(rules: Rules, counter: int) -> int:
    """One that takes no breaks needs no counter, so its states merge."""
    return counter if rules.rest else 0


@inlined
def _extended(arc: Arc, head: int, flight: int, rest: int) -> Arc:
    return Arc(arc.tail, head, arc.start, arc.flight + flight, rest, arc.fire, arc.arrives, arc.leaves, 0, arc.resumes)


@inlined
def _state(place: int, fire: int, lead: int = 0, approach: int = 0, counter: int = 0) -> FlightState:
    """Compiled code does not see a record's defaults."""
    return FlightState(place, fire, lead, approach, counter, 0, 0)


@inlined
def _arc(tail: int, head: int, start: int, flight: int = 0, rest: int = 0, fire: int = 0, engages: int = 0) -> Arc:
    """An arc without work."""
    return Arc(tail, head, start, flight, rest, fire, 0, 0, engages, 0)
