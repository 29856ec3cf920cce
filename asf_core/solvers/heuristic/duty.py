"""The flight rules for one aircraft's list of visits. It rests between two visits whenever there is time to."""

import math

from asf_core.solvers.compiled import inlined, inner
from asf_core.solvers.heuristic.records import MOST_VISITS, Day, Record

NO_LIMIT = 1 << 30


@inlined
def put_visit(duty: Record, index: int, fire: int, arrives: int, leaves: int) -> None:
    duty.fire[index] = fire
    duty.arrives[index] = arrives
    duty.leaves[index] = leaves


@inner
def add_visit(duty: Record, fire: int, arrives: int, leaves: int) -> None:
    """Insert a visit in order of arrival, if there is room in the list."""
    index = duty.size
    if index == MOST_VISITS:
        return
    while index and duty.arrives[index - 1] > arrives:
        put_visit(duty, index, duty.fire[index - 1], duty.arrives[index - 1], duty.leaves[index - 1])
        index -= 1
    put_visit(duty, index, fire, arrives, leaves)
    duty.size += 1


@inlined
def rest_gap(day: Day, aircraft: int, origin: int, fire: int) -> int:
    """The least time from leaving one fire to working another, with a rest between."""
    rest = day.aircraft[aircraft].rest
    if rest == 0:
        return NO_LIMIT
    return day.sites[aircraft, origin].transit + rest + day.routes[aircraft, origin, fire].from_base


@inlined
def _first_sortie_ends(day: Day, site: Record, max_flight: int, arrives: int) -> tuple[int, bool]:
    """The latest landing of a first sortie that is at work by then, and whether that sortie must be whole."""
    latest = -1
    whole = False
    for index in range(site.first_entry, site.last_entry):
        entry = day.entries[index]
        take_off = min(arrives - entry.lead, entry.latest)
        if take_off >= entry.earliest and take_off + max_flight - entry.counter > latest:
            latest = take_off + max_flight - entry.counter
            whole = entry.whole
    return latest, whole


@inlined
def fit(day: Day, aircraft: int, duty: Record) -> None:
    """Delay, shorten, join or drop visits so that they are likely to be legal. `duty_cost` has the last word."""
    craft = day.aircraft[aircraft]
    kept = 0
    lands_by = 0
    for index in range(duty.size):
        fire = duty.fire[index]
        site = day.sites[aircraft, fire]
        if not site.allowed:
            continue
        arrives = max(duty.arrives[index], day.fires[fire].opens)
        if site.diverts:
            arrives = max(arrives, day.fires[craft.kept_at].last)
        sortie_ends = lands_by
        whole = craft.whole_sorties
        joins = False
        if kept == 0:
            arrives = max(arrives, site.earliest)
            sortie_ends, whole = _first_sortie_ends(day, site, craft.max_flight, arrives)
        else:
            origin = duty.fire[kept - 1]
            left = duty.leaves[kept - 1]
            route = day.routes[aircraft, origin, fire]
            rested = left + rest_gap(day, aircraft, origin, fire)
            arrives = max(arrives, left + route.transfer)
            if arrives >= rested or craft.whole_sorties or arrives + site.transit >= lands_by:
                arrives = max(arrives, rested)
                sortie_ends = arrives - route.from_base + craft.max_flight
            else:
                joins = origin == fire and arrives == left

        ends = min(day.fires[fire].last, site.end - site.transit)
        leaves = sortie_ends - site.transit
        if not whole:
            leaves = min(leaves, duty.leaves[index], ends)
        if leaves <= arrives or leaves > ends or duty.leaves[index] <= duty.arrives[index]:
            continue
        lands_by = sortie_ends
        if joins:
            duty.leaves[kept - 1] = leaves
        else:
            put_visit(duty, kept, fire, arrives, leaves)
            kept += 1
    duty.size = kept


@inlined
def _take_off(craft: Record, whole: bool, room: int, by: int, back: int, next_take_off: int) -> tuple[int, int]:
    """The latest take-off, and its landing, for a sortie that is up `by` one time and `back` no sooner than another.

    The landing is -1 if there is no such sortie. `room` is the flight that it is allowed.
    """
    if whole:
        return by, back if back - by == room and back + craft.rest <= next_take_off else -1
    if craft.early_rest or next_take_off == NO_LIMIT:
        return by, back if back - by <= room and back + craft.rest <= next_take_off else -1
    take_off = min(by, next_take_off - craft.rest - room)
    return take_off, take_off + room if take_off + room >= back else -1


@inlined
def duty_cost(day: Day, aircraft: int, duty: Record) -> float:
    """The cost of the cheapest way to fly fitted visits, or infinity. It notes that way in the duty.

    Sorties are placed from the last to the first, each as late as it can be, which keeps the engagement short.
    """
    craft = day.aircraft[aircraft]
    duty.idling = 0
    if duty.size == 0:
        return craft.idle_cost
    next_take_off = NO_LIMIT
    flight = 0
    last = duty.size - 1
    done = duty.leaves[last] + day.sites[aircraft, duty.fire[last]].transit
    for first in range(duty.size - 1, 0, -1):
        origin = duty.fire[first - 1]
        fire = duty.fire[first]
        if craft.is_ground and origin != fire:
            return math.inf
        if duty.arrives[first] - duty.leaves[first - 1] < rest_gap(day, aircraft, origin, fire):
            continue
        by = duty.arrives[first] - day.routes[aircraft, origin, fire].from_base
        back = duty.leaves[last] + day.sites[aircraft, duty.fire[last]].transit
        take_off, landing = _take_off(craft, craft.whole_sorties, craft.max_flight, by, back, next_take_off)
        if landing < 0 or landing > day.sites[aircraft, duty.fire[last]].end:
            return math.inf
        _note_sortie(duty, first, last, take_off, landing)
        flight += landing - take_off
        next_take_off = take_off
        last = first - 1

    site = day.sites[aircraft, duty.fire[0]]
    home = day.sites[aircraft, duty.fire[last]]
    back = duty.leaves[last] + home.transit
    if duty.arrives[0] == site.resumes_at and duty.leaves[0] == site.resumes_at + 1:
        return math.inf  # the rates do not allow for a resumed run that ends at once
    worked = 0
    for index in range(duty.size):
        worked += duty.leaves[index] - duty.arrives[index]
    cheapest = math.inf
    for index in range(site.first_entry, site.last_entry):
        entry = day.entries[index]
        by = duty.arrives[0] - entry.lead
        if entry.whole and by > entry.latest:
            continue
        room = craft.max_flight - entry.counter
        take_off, landing = _take_off(craft, entry.whole, room, min(by, entry.latest), back, next_take_off)
        if landing < 0 or landing > home.end or take_off < entry.earliest:
            continue
        engaged = entry.engaged + done - (entry.earliest if entry.waits else take_off)
        cost = entry.fixed_cost + craft.period_cost * engaged
        within_limits = (
            engaged <= craft.engaged_left and entry.flight + flight + landing - take_off <= craft.flight_left
        )
        if within_limits and cost < cheapest:
            cheapest = cost
            duty.entry = index
            duty.idling = 2 * (entry.flight + flight + landing - take_off) - worked
            _note_sortie(duty, 0, last, take_off, landing)
    return cheapest


@inlined
def _note_sortie(duty: Record, first: int, last: int, take_off: int, landing: int) -> None:
    for index in range(first, last + 1):
        duty.take_off[index] = take_off
        duty.landing[index] = landing
