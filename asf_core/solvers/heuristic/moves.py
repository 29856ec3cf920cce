"""The small changes that the search tries. Each returns False if it came to nothing, and can be undone either way."""

from asf_core.solvers.compiled import inlined, inner
from asf_core.solvers.heuristic.chance import any_aircraft, any_fire, below, step, uniform
from asf_core.solvers.heuristic.duty import add_visit, put_visit, rest_gap
from asf_core.solvers.heuristic.ledger import adopt, draft, is_changed, move_last
from asf_core.solvers.heuristic.records import CURRENT, NOWHERE, Day, Record

STRETCH_SHARE = 0.6
PARTNER_TRIES = 12
# A first visit that begins within this many periods of the earliest is taken to mean "as soon as possible".
NEAR_PERIODS = 4


@inlined
def _move_end(totals: Record, duty: Record, index: int, growth: int) -> None:
    """Lengthen or shorten a visit at one end, at times with the end that faces it."""
    together = below(totals, 2)
    if below(totals, 2):
        duty.leaves[index] += growth
        if together and index + 1 < duty.size:
            duty.arrives[index + 1] += growth
    else:
        duty.arrives[index] -= growth
        if together and index:
            duty.leaves[index - 1] -= growth


@inlined
def _shift(totals: Record, duty: Record, index: int) -> None:
    """Move a visit in time, alone or with all before it, or all after it, or both."""
    by = step(totals)
    first = index if below(totals, 2) else 0
    last = index if below(totals, 2) else duty.size - 1
    for each in range(first, last + 1):
        duty.arrives[each] += by
        duty.leaves[each] += by


@inner
def _redirect(day: Day, aircraft: int, duty: Record, index: int, fire: int) -> None:
    """Send a visit to another fire, with the same take-off and landing."""
    old = duty.fire[index]
    if index == 0:
        duty.arrives[0] += day.sites[aircraft, fire].earliest - day.sites[aircraft, old].earliest
    else:
        origin = duty.fire[index - 1]
        route = day.routes[aircraft, origin, fire]
        old_route = day.routes[aircraft, origin, old]
        rests = duty.take_off[index] != duty.take_off[index - 1]
        duty.arrives[index] += route.from_base - old_route.from_base if rests else route.transfer - old_route.transfer
    duty.leaves[index] += day.sites[aircraft, old].transit - day.sites[aircraft, fire].transit
    duty.fire[index] = fire


@inner
def _stretch(day: Day, aircraft: int, duty: Record, index: int) -> None:
    """At times, let a visit that is new to an aircraft begin as soon as it can, or last as long."""
    totals = day.totals[0]
    if index >= duty.size or uniform(totals) > STRETCH_SHARE:
        return
    fire = duty.fire[index]
    way = below(totals, 3)
    if way != 0 and index == 0:
        earliest = day.sites[aircraft, fire].earliest
        if duty.arrives[0] <= earliest + NEAR_PERIODS:
            duty.arrives[0] = earliest
    elif way != 0:
        left = duty.leaves[index - 1]
        rested = left + rest_gap(day, aircraft, duty.fire[index - 1], fire)
        duty.arrives[index] = rested if duty.arrives[index] >= rested else left
    if way != 1:
        latest = day.fires[fire].last
        if index + 1 < duty.size:
            gap = rest_gap(day, aircraft, fire, duty.fire[index + 1])
            if duty.arrives[index + 1] - duty.leaves[index] < gap - 1:
                gap = day.routes[aircraft, fire, duty.fire[index + 1]].transfer
            latest = min(latest, max(0, duty.arrives[index + 1] - gap))
        duty.leaves[index] = latest


@inlined
def _insert(day: Day, aircraft: int, duty: Record, fire: int) -> None:
    """Add a visit: as early as can be, hard upon another, or anywhere."""
    totals = day.totals[0]
    last = day.fires[fire].last
    longest = min(day.aircraft[aircraft].max_flight, last)
    length = longest if below(totals, 2) else 1 + below(totals, longest)
    arrives = below(totals, last)
    way = below(totals, 4)
    if way == 0:
        arrives = day.sites[aircraft, fire].earliest
    elif way < 3 and duty.size:
        index = below(totals, duty.size)
        arrives = duty.leaves[index] + (rest_gap(day, aircraft, duty.fire[index], fire) if way == 1 else 0)
    if arrives < last:
        add_visit(duty, fire, arrives, arrives + length)


@inlined
def _split(day: Day, aircraft: int, duty: Record, index: int, fire: int) -> None:
    """Give the first or the last part of a visit to a fire. To the same fire, that leaves a gap."""
    totals = day.totals[0]
    old = duty.fire[index]
    arrives = duty.arrives[index]
    leaves = duty.leaves[index]
    cut = arrives + below(totals, leaves - arrives + 1)
    if below(totals, 2):
        duty.leaves[index] = cut
        add_visit(duty, fire, cut + 1, leaves + 1)
    else:
        duty.leaves[index] = min(cut, day.fires[fire].last)
        add_visit(duty, old, max(arrives, duty.leaves[index]) + 1, leaves)
        _redirect(day, aircraft, duty, index, fire)


@inlined
def alter_one(day: Day, aircraft: int) -> bool:
    """Make a small change to one duty."""
    totals = day.totals[0]
    duty = draft(day, aircraft)
    fire = any_fire(day)
    index = below(totals, duty.size)
    choice = below(totals, 16)
    if duty.size == 0 or choice == 0:
        _insert(day, aircraft, duty, fire)
    elif choice == 1:
        if index and below(totals, 2):
            duty.leaves[index - 1] = duty.leaves[index]
        duty.leaves[index] = duty.arrives[index]
    elif choice < 4 and fire != duty.fire[index]:
        _redirect(day, aircraft, duty, index, fire)
        _stretch(day, aircraft, duty, index)
    elif choice < 10 or day.aircraft[aircraft].whole_sorties:
        _shift(totals, duty, index)
    elif choice == 10:
        _split(day, aircraft, duty, index, fire)
    else:
        _move_end(totals, duty, index, step(totals))
    return adopt(day, aircraft)


@inlined
def _visit_at(duty: Record, time: int) -> int:
    """The first visit that is not over by then, or else the last."""
    index = 0
    while index + 1 < duty.size and duty.leaves[index] <= time:
        index += 1
    return index


@inner
def someone_at(day: Day, fire: int, time: int) -> int:
    """An aircraft by chance that the move has not changed, and if one is soon found, that is at the fire then."""
    found = NOWHERE
    for _ in range(PARTNER_TRIES):
        aircraft = any_aircraft(day)
        if not is_changed(day, aircraft):
            found = aircraft
            if day.marks[aircraft, time] >> 1 == fire:
                break
    return found


@inlined
def _swap_tails(first: Record, second: Record, first_cut: int, second_cut: int, spare: Record) -> None:
    """`spare` is a copy of the first duty."""
    first.size = first_cut
    for index in range(second_cut, second.size):
        add_visit(first, second.fire[index], second.arrives[index], second.leaves[index])
    second.size = second_cut
    for index in range(first_cut, spare.size):
        add_visit(second, spare.fire[index], spare.arrives[index], spare.leaves[index])


@inlined
def alter_two(day: Day, aircraft: int) -> bool:
    """Trade work between two aircraft."""
    totals = day.totals[0]
    own = draft(day, aircraft)
    if own.size == 0:
        return False
    index = below(totals, own.size)
    fire = own.fire[index]
    time = own.arrives[index] + below(totals, own.leaves[index] - own.arrives[index])
    choice = below(totals, 8)
    if choice < 3:
        time = min(max(0, time + 2 * step(totals)), day.fires[fire].last - 1)
    partner = someone_at(day, fire, time) if choice < 3 else any_aircraft(day)
    if partner in (aircraft, NOWHERE):
        return False
    other = draft(day, partner)
    match = _visit_at(other, time)

    if choice >= 6 or other.size == 0:
        whole = below(totals, 2)
        cut = 0 if whole else match + (other.size > 0 and other.leaves[match] <= time)
        _swap_tails(own, other, 0 if whole else index, cut, day.duties[CURRENT, aircraft])
        _stretch(day, aircraft, own, 0 if whole else index)
        _stretch(day, partner, other, cut)
    elif choice < 2 and not day.aircraft[aircraft].whole_sorties:
        _move_end(totals, own, index, abs(step(totals)))
        _move_end(totals, other, match, -abs(step(totals)))
    elif choice < 3:
        _shift(totals, own, index)
        _shift(totals, other, match)
    elif choice < 5 and other.fire[match] != fire:
        _redirect(day, aircraft, own, index, other.fire[match])
        _redirect(day, partner, other, match, fire)
        _stretch(day, aircraft, own, index)
        _stretch(day, partner, other, match)
    else:
        was = day.duties[CURRENT, aircraft]
        put_visit(own, index, other.fire[match], other.arrives[match], other.leaves[match])
        put_visit(other, match, fire, was.arrives[index], was.leaves[index])
        _stretch(day, aircraft, own, index)
        _stretch(day, partner, other, match)
    return adopt(day, aircraft) and adopt(day, partner)


@inlined
def take_out(day: Day, aircraft: int) -> None:
    """Leave an aircraft without work, as part of the move in hand."""
    draft(day, aircraft).size = 0
    adopt(day, aircraft)


@inner
def move_containment(day: Day, index: int, last: int) -> bool:
    """Contain a fire sooner or later. Those who worked it to the end still do."""
    fire = day.fires[index]
    was = fire.last
    if fire.open or last == was or not max(fire.soonest, fire.floor) <= last <= fire.latest:
        return False
    if fire.pinned and last > was:
        return False
    move_last(day, index, last)
    follows = below(day.totals[0], 2)
    for aircraft in range(len(day.aircraft)):
        current = day.duties[CURRENT, aircraft]
        for visit in range(current.size):
            if current.fire[visit] != index or current.leaves[visit] < min(was, last + 1):
                continue
            duty = draft(day, aircraft)
            if last > was:
                duty.leaves[visit] = last
            if follows and visit + 1 < duty.size:
                duty.arrives[visit + 1] += last - current.leaves[visit]
            if not adopt(day, aircraft) and last < was:
                take_out(day, aircraft)
            break
        if day.aircraft[aircraft].kept_at == index and last > was:
            draft(day, aircraft)
            if not adopt(day, aircraft):
                take_out(day, aircraft)
    return True
