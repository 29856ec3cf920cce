"""The running totals of a plan, changed one duty at a time, and the undoing of a move."""

import math

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from asf_core.solvers.compiled import inlined, inner
from asf_core.solvers.heuristic.duty import duty_cost, fit
from asf_core.solvers.heuristic.records import CURRENT, DRAFT, NOWHERE, SAVED, Day, Record

# Missing line is dearer the more of it there is: this many periods' work of one aircraft double its price.
STIFFNESS_PERIODS = 50.0
# Spare line earns a credit, up to this many periods' work, so that the edge of containment is no cliff.
SURPLUS_PERIODS = 1.0


@inlined
def held_output(day: Day, fire: int, time: int, group: int, holding: int) -> float:
    """What the aircraft in the lowest seats would do, were they not holding."""
    held = 0.0
    for word in range(day.seats.shape[3]):
        taken = day.seats[fire, time, group, word]
        while holding > 0 and taken:
            held += day.rates[day.seated[fire, 64 * word + np.int64(trailing_zeros(taken))], fire, time, 0]
            taken &= taken - np.uint64(1)
            holding -= 1
    return held


@inlined
def _enter(day: Day, aircraft: int, mark: int, time: int, sign: int) -> None:
    """Count an aircraft in to a fire for one period, or with a sign of -1, out."""
    index = mark >> 1
    craft = day.aircraft[aircraft]
    fire = day.fires[index]
    cell = day.cells[index, time]
    post = day.posts[index, time, craft.group]
    others = post.count if sign > 0 else post.count - 1
    post.count += sign
    output = sign * day.rates[aircraft, index, time, mark & 1]

    if others < post.least and others < post.most:
        fire.shortfall -= sign
    if fire.may_hold:
        seat = day.sites[aircraft, index].seat
        day.seats[index, time, craft.group, seat >> 6] ^= np.uint64(1) << np.uint64(seat & 63)
        if others >= post.most:
            held = held_output(day, index, time, craft.group, post.count - post.most)
            output -= held - post.held
            day.totals[0].idling += sign
            post.held = held
    elif others >= post.most:
        day.totals[0].clashes += sign
    if fire.separates and not craft.is_ground:
        day.totals[0].clashes += sign * (cell.flying - post.flying)
        cell.flying += sign
        post.flying += sign

    if fire.wants_water:
        lacking = cell.wanted - cell.output
        change = max(0.0, lacking - output) - max(0.0, lacking)
        fire.shortage += change
        fire.felt_shortage += change * cell.weight
    else:
        fire.line += output
        day.totals[0].haste += output * (fire.closes - time)
    cell.output += output


@inner
def lay(day: Day, aircraft: int, duty: Record) -> None:
    """Make this the aircraft's current duty. Only the periods that differ are counted again."""
    old = day.duties[CURRENT, aircraft]
    totals = day.totals[0]
    spare = len(day.aircraft)
    since = day.marks.shape[1]
    until = 0
    if old.size:
        since = old.arrives[0]
        until = old.leaves[old.size - 1]
    if duty.size:
        since = min(since, duty.arrives[0])
        until = max(until, duty.leaves[duty.size - 1])
    for index in range(duty.size):
        mark = 2 * duty.fire[index]
        edge = mark if day.fires[duty.fire[index]].may_hold else mark + 1
        for time in range(duty.arrives[index], duty.leaves[index]):
            day.marks[spare, time] = mark
        day.marks[spare, duty.arrives[index]] = edge
        day.marks[spare, duty.leaves[index] - 1] = edge

    for time in range(since, until):
        before = day.marks[aircraft, time]
        after = day.marks[spare, time]
        day.marks[spare, time] = NOWHERE
        if before != after:
            day.marks[aircraft, time] = after
            if before != NOWHERE:
                _enter(day, aircraft, before, time, -1)
            if after != NOWHERE:
                _enter(day, aircraft, after, time, 1)

    if day.aircraft[aircraft].must_work:
        totals.clashes += int(duty.size == 0) - int(old.size == 0)
    totals.cost += duty.cost - old.cost
    totals.idling += duty.idling - old.idling
    day.duties[CURRENT, aircraft] = duty


@inlined
def draft(day: Day, aircraft: int) -> Record:
    """A copy of the aircraft's duty, to be altered and then adopted."""
    day.duties[DRAFT, aircraft] = day.duties[CURRENT, aircraft]
    return day.duties[DRAFT, aircraft]


@inner
def adopt(day: Day, aircraft: int) -> bool:
    """Fit its draft to the rules and make it current, as part of the move in hand. False if it is illegal."""
    duty = day.duties[DRAFT, aircraft]
    fit(day, aircraft, duty)
    duty.cost = duty_cost(day, aircraft, duty)
    if duty.cost == math.inf:
        return False
    if not is_changed(day, aircraft):
        totals = day.totals[0]
        day.changed[totals.changed] = aircraft
        totals.changed += 1
        day.duties[SAVED, aircraft] = day.duties[CURRENT, aircraft]
    lay(day, aircraft, duty)
    return True


@inlined
def is_changed(day: Day, aircraft: int) -> bool:
    found = False
    for index in range(day.totals[0].changed):
        found |= day.changed[index] == aircraft
    return found


@inlined
def set_last(day: Day, index: int, last: int) -> None:
    """Choose a fire's last period. Visits that go on past it must be fitted again."""
    fire = day.fires[index]
    fire.shortfall += day.cells[index, fire.last].least_after - day.cells[index, last].least_after
    fire.last = last


@inlined
def move_last(day: Day, index: int, last: int) -> None:
    """`set_last`, as part of the move in hand."""
    totals = day.totals[0]
    totals.moved_fire = index
    totals.moved_from = day.fires[index].last
    set_last(day, index, last)


@inlined
def keep(day: Day) -> None:
    """End the move in hand."""
    day.totals[0].changed = 0
    day.totals[0].moved_fire = NOWHERE


@inlined
def undo(day: Day) -> None:
    totals = day.totals[0]
    for index in range(totals.changed):
        lay(day, day.changed[index], day.duties[SAVED, day.changed[index]])
    if totals.moved_fire != NOWHERE:
        set_last(day, totals.moved_fire, totals.moved_from)
    keep(day)


@inlined
def missing_line(day: Day, index: int) -> float:
    """What a fire lacks to be contained in its last period; below 0 where there is line to spare."""
    return day.cells[index, day.fires[index].last].need - day.fires[index].line


@inlined
def early_line(day: Day, index: int, until: int) -> float:
    """The most by which the line passes the perimeter in a period before that one, or 0."""
    line = day.fires[index].past_line
    most = 0.0
    for time in range(day.fires[index].opens, until - 1):
        line += day.cells[index, time].output
        most = max(most, line - day.cells[index, time + 1].need + 1e-6)
    return most


@inlined
def energy(day: Day) -> float:
    """What the search minimises: the cost, and all that the plan lacks at its present prices."""
    totals = day.totals[0]
    total = totals.cost + totals.clash_price * totals.clashes
    total += totals.budget_price * max(0.0, totals.cost - totals.budget)
    total += totals.idling_price * totals.idling - totals.haste_price * totals.haste
    for index in range(len(day.fires)):
        fire = day.fires[index]
        total += day.cells[index, fire.last].damage + fire.shortfall_price * fire.shortfall
        if fire.open:
            total += fire.output_price * (fire.felt_shortage - fire.line)
            continue
        missing = missing_line(day, index)
        if missing > 0:
            total += fire.line_price * missing * (1 + missing / (2 * STIFFNESS_PERIODS * fire.unit))
        else:
            total += fire.line_price * totals.surplus_share * max(missing, -SURPLUS_PERIODS * fire.unit)
        if fire.not_before:
            total += fire.line_price * early_line(day, index, fire.not_before)
    return total
