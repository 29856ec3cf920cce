"""One aircraft's best duty, given all the others, by dynamic programming over its sorties.

A label is the best way found to be rested at a time with so much flight used. It carries the start of the engagement
and the line built at its last fire, so the result is exact only where neither matters. A sortie serves one fire, or
stays at one for as long as it can and then goes on to another.
"""

import math

from asf_core.solvers.compiled import inlined, inner
from asf_core.solvers.heuristic.chance import below, uniform
from asf_core.solvers.heuristic.duty import add_visit
from asf_core.solvers.heuristic.ledger import held_output, missing_line
from asf_core.solvers.heuristic.records import DRAFT, NOWHERE, SAVED, Day, Record, Scratch

# The last row of the labels has the best whole duty so far, and the sortie that is being tried.
FINISHED, TAKING_OFF = range(2)
# Each period's gain is off by up to this share, so that the same aircraft can come out with other duties.
NOISE = 0.1


@inlined
def _line_value(bid: Record, line: float) -> float:
    return bid.price * min(line, bid.lacks)


@inlined
def _worth(fire: Record, cell: Record, output: float) -> float:
    """What output is worth where it can be judged in its own period."""
    if fire.wants_water:
        return fire.output_price * cell.weight * min(output, max(0.0, cell.wanted - cell.output))
    return fire.output_price * output if fire.open else 0.0


@inlined
def _fill_gains(day: Day, scratch: Scratch, aircraft: int, slot: int) -> None:
    """What the aircraft would add in each period at one of the fires on offer, with some noise."""
    totals = day.totals[0]
    craft = day.aircraft[aircraft]
    index = scratch.bids[slot].fire
    fire = day.fires[index]
    worth = 0.0
    line = 0.0
    useful = 0
    for time in range(fire.opens, fire.last):
        gain = scratch.gains[slot, time]
        cell = day.cells[index, time]
        post = day.posts[index, time, craft.group]
        output = day.rates[aircraft, index, time, 0]
        at_edge = day.rates[aircraft, index, time, 1]
        clashes = cell.flying - post.flying if fire.separates and not craft.is_ground else 0
        if post.count >= post.most and fire.may_hold:
            displaced = held_output(day, index, time, craft.group, post.count - post.most + 1) - post.held
            output = at_edge = max(0.0, output - displaced) if post.most else 0.0
        elif post.count >= post.most:
            clashes += 1
        blur = 1 + NOISE * (2 * uniform(totals) - 1)
        here = _worth(fire, cell, output)
        gain.worth = worth
        gain.line = line
        gain.useful = useful
        gain.edge_worth = blur * (_worth(fire, cell, at_edge) - here)
        gain.edge_line = at_edge - output
        gain.free_from = time + (clashes > 0 and not craft.whole_sorties)
        if post.count < min(post.least, post.most):
            here += fire.shortfall_price
        useful += here > 0 or (scratch.bids[slot].lacks > 0 and output > 0)
        if not fire.open:
            worth += (blur - 1) * scratch.bids[slot].price * output / 4
        worth += blur * here - totals.clash_price * clashes
        line += output

    end = scratch.gains[slot, fire.last]
    end.worth = worth
    end.line = line
    end.useful = useful
    end.free_from = fire.last
    end.free_until = fire.last
    for time in range(fire.last - 1, fire.opens - 1, -1):
        gain = scratch.gains[slot, time]
        following = scratch.gains[slot, time + 1]
        if gain.free_from > time:
            gain.free_from = following.free_from
            gain.free_until = time
        else:
            gain.free_until = following.free_until


@inlined
def _visit(scratch: Scratch, slot: int, arrives: int, leaves: int, built: float) -> tuple[float, float]:
    """The value of a visit by an aircraft that has `built` line there already, and its line there afterwards."""
    first = scratch.gains[slot, arrives]
    after = scratch.gains[slot, leaves]
    worth = after.worth - first.worth + first.edge_worth
    line = built + after.line - first.line + first.edge_line
    if leaves - arrives > 1:
        worth += scratch.gains[slot, leaves - 1].edge_worth
        line += scratch.gains[slot, leaves - 1].edge_line
    bid = scratch.bids[slot]
    return worth + _line_value(bid, line) - _line_value(bid, built), line


@inlined
def _note(label: Record, sortie: Record, value: float, line: float, leaves: int, flight: int) -> None:
    label.value = value
    label.line = line
    label.leaves = leaves
    label.flight = flight
    label.start = sortie.start
    label.parent_layer = sortie.parent_layer
    label.parent_time = sortie.parent_time
    label.fire = sortie.fire
    label.arrives = sortie.arrives
    label.first_fire = sortie.first_fire
    label.first_arrives = sortie.first_arrives
    label.first_leaves = sortie.first_leaves


@inlined
def _land(
    day: Day, scratch: Scratch, aircraft: int, slot: int, sortie: Record, take_off: int, room: int, layers: int
) -> None:
    """Try every end of a sortie whose last visit begins at `sortie.arrives`, as the day's last and before a rest."""
    craft = day.aircraft[aircraft]
    site = day.sites[aircraft, sortie.fire]
    finished = scratch.labels[-1, FINISHED]
    lands_by = min(take_off + min(room, craft.flight_left - sortie.flight), site.end, sortie.start + craft.engaged_left)
    latest = min(lands_by - site.transit, scratch.gains[slot, sortie.arrives].free_until)
    soonest = max(sortie.arrives + 1, take_off + room - site.transit if sortie.whole else 0)
    for leaves in range(soonest, latest + 1):
        value, line = _visit(scratch, slot, sortie.arrives, leaves, sortie.line)
        landing = leaves + site.transit
        value += sortie.value - craft.period_cost * (landing - take_off)
        if value > finished.value:
            _note(finished, sortie, value, line, leaves, 0)
        lands = landing if craft.early_rest else take_off + room
        ready = lands + craft.rest
        if craft.rest == 0 or lands > lands_by or ready >= scratch.labels.shape[1]:
            continue
        value -= craft.period_cost * (ready - landing)
        flight = sortie.flight + lands - take_off
        layer = 0 if layers == 1 else min(layers - 1, (flight - 1) // craft.max_flight)
        if value > scratch.labels[layer, ready].value:
            _note(scratch.labels[layer, ready], sortie, value, line, leaves, flight)


@inlined
def _opens(day: Day, aircraft: int, fire: int) -> int:
    if day.sites[aircraft, fire].diverts:
        return max(day.fires[fire].opens, day.fires[day.aircraft[aircraft].kept_at].last)
    return day.fires[fire].opens


@inlined
def _fly(
    day: Day, scratch: Scratch, aircraft: int, slot: int, offers: int, take_off: int, lead: int, room: int, layers: int
) -> None:
    """Try the sorties that take off as the label `TAKING_OFF` says, and begin at one fire."""
    craft = day.aircraft[aircraft]
    sortie = scratch.labels[-1, TAKING_OFF]
    index = scratch.bids[slot].fire
    fire = day.fires[index]
    opens = _opens(day, aircraft, index)
    arrives = max(take_off + lead, opens)
    if arrives >= fire.last or (sortie.whole and arrives > take_off + lead):
        return
    arrives = scratch.gains[slot, arrives].free_from
    leaves = scratch.gains[slot, arrives].free_until
    sortie.fire = index
    sortie.arrives = arrives
    sortie.first_fire = NOWHERE
    _land(day, scratch, aircraft, slot, sortie, take_off, room, layers)
    if craft.whole_sorties or craft.is_ground or not arrives < leaves < take_off + room - 1:
        return

    sortie.value += _visit(scratch, slot, arrives, leaves, sortie.line)[0]
    sortie.line = 0.0
    sortie.first_fire = index
    sortie.first_arrives = arrives
    sortie.first_leaves = leaves
    for other in range(offers):
        sortie.fire = scratch.bids[other].fire
        onward = max(leaves + day.routes[aircraft, index, sortie.fire].transfer, _opens(day, aircraft, sortie.fire))
        if onward < day.fires[sortie.fire].last:
            sortie.arrives = scratch.gains[other, onward].free_from
            _land(day, scratch, aircraft, other, sortie, take_off, room, layers)


@inlined
def _make_bids(day: Day, scratch: Scratch, aircraft: int, wanted: int, most: int, eagerness: float) -> int:
    """Choose the fires on offer: the one that is wanted, those that it served, and others by chance."""
    totals = day.totals[0]
    before = day.duties[SAVED, aircraft]
    count = len(day.fires)
    offset = below(totals, count)
    offers = 0
    for turn in range(count):
        index = (turn + offset) % count
        fire = day.fires[index]
        chosen = index == wanted or below(totals, count) < (most if fire.open else most // 2)
        for visit in range(before.size):
            chosen |= before.fire[visit] == index
        chosen |= not fire.open and missing_line(day, index) > fire.unit
        if not chosen or not day.sites[aircraft, index].allowed or fire.last <= fire.opens:
            continue
        bid = scratch.bids[offers]
        bid.fire = index
        bid.lacks = 0.0 if fire.open else max(0.0, missing_line(day, index))
        bid.price = 0.0 if fire.open else fire.line_price * (1 + eagerness * uniform(totals))
        offers += 1
    return offers


@inlined
def _earliest_start(day: Day, aircraft: int, horizon: int) -> int:
    """Where the limit on its engagement binds, a time by chance before which it may not begin."""
    totals = day.totals[0]
    before = day.duties[SAVED, aircraft]
    slack = horizon - day.aircraft[aircraft].engaged_left
    if slack < 0:
        return 0
    if before.size and below(totals, 2):
        return before.take_off[0] - below(totals, 4)
    return below(totals, slack + 4) - 1


@inlined
def _may_pay(day: Day, scratch: Scratch, aircraft: int, slot: int, take_off: int) -> bool:
    """False where a fire has nothing to offer a sortie that takes off then."""
    bid = scratch.bids[slot]
    fire = day.fires[bid.fire]
    first = scratch.gains[slot, min(max(take_off, fire.opens), fire.last)]
    after = scratch.gains[slot, min(max(take_off + day.aircraft[aircraft].max_flight, fire.opens), fire.last)]
    return after.useful > first.useful


@inner
def rebuild(day: Day, scratch: Scratch, aircraft: int, wanted: int, most_fires: int, eagerness: float) -> None:
    """Draft the best duty for an aircraft that has been taken out of the plan."""
    craft = day.aircraft[aircraft]
    labels = scratch.labels
    offers = _make_bids(day, scratch, aircraft, wanted, most_fires, eagerness)
    horizon = 0
    for slot in range(offers):
        _fill_gains(day, scratch, aircraft, slot)
        horizon = max(horizon, day.fires[scratch.bids[slot].fire].last)
    layers = 1
    if craft.flight_left < min(craft.engaged_left, horizon):
        layers = max(1, min(len(labels) - 1, craft.flight_left // craft.max_flight))
    for layer in range(layers):
        for time in range(horizon + 1):
            labels[layer, time].value = -math.inf
    finished = labels[-1, FINISHED]
    finished.value = -math.inf if craft.must_work else -craft.idle_cost
    finished.fire = NOWHERE
    sortie = labels[-1, TAKING_OFF]
    not_before = _earliest_start(day, aircraft, horizon)

    for time in range(horizon):
        for slot in range(offers):
            index = scratch.bids[slot].fire
            site = day.sites[aircraft, index]
            if not craft.must_work and not _may_pay(day, scratch, aircraft, slot, time):
                continue
            entries = site.last_entry - site.first_entry
            for source in range(-entries, layers):
                if source < 0:
                    entry = day.entries[site.last_entry + source]
                    if not max(entry.earliest, min(not_before, entry.latest)) <= time <= entry.latest:
                        continue
                    sortie.start = (entry.earliest if entry.waits else time) - entry.engaged
                    sortie.value = -entry.fixed_cost - craft.period_cost * (time - sortie.start)
                    sortie.flight = entry.flight
                    sortie.line = 0.0
                    sortie.whole = entry.whole
                    lead = entry.lead
                    room = craft.max_flight - entry.counter
                else:
                    label = labels[source, time]
                    if label.value == -math.inf or (craft.is_ground and label.fire != index):
                        continue
                    sortie.start = label.start
                    sortie.value = label.value
                    sortie.flight = label.flight
                    sortie.line = label.line if label.fire == index else 0.0
                    sortie.whole = craft.whole_sorties
                    lead = day.routes[aircraft, label.fire, index].from_base
                    room = craft.max_flight
                sortie.parent_layer = source
                sortie.parent_time = time
                _fly(day, scratch, aircraft, slot, offers, time, lead, room, layers)
        for layer in range(layers):
            label = labels[layer, time]
            if label.value - craft.period_cost > labels[layer, time + 1].value:
                labels[layer, time + 1] = label
                labels[layer, time + 1].value -= craft.period_cost

    duty = day.duties[DRAFT, aircraft]
    duty.size = 0
    label = finished
    while label.fire != NOWHERE:
        add_visit(duty, label.fire, label.arrives, label.leaves)
        if label.first_fire != NOWHERE:
            add_visit(duty, label.first_fire, label.first_arrives, label.first_leaves)
        if label.parent_layer < 0:
            break
        label = labels[label.parent_layer, label.parent_time]
