"""Ruin and recreate: a few aircraft are taken out of the plan, and each is then given its best duty."""

from asf_core.solvers.compiled import inlined, inner
from asf_core.solvers.heuristic.chance import any_aircraft, any_fire, below, step, uniform
from asf_core.solvers.heuristic.ledger import adopt, is_changed, missing_line
from asf_core.solvers.heuristic.moves import move_containment, someone_at, take_out
from asf_core.solvers.heuristic.rebuild import rebuild
from asf_core.solvers.heuristic.records import CURRENT, NOWHERE, Day, Scratch

MOST_RUINED = 5
OTHER_FIRES_ON_OFFER = 2
HANDOVER_SHARE = 0.15
SPOTS_TRIED = 30


@inlined
def ruin_and_recreate(day: Day, scratch: Scratch, keeps_periods: bool) -> bool:
    """Around one fire and time, and now and then with another containment period."""
    totals = day.totals[0]
    fire, time = _sore_spot(day)
    if not keeps_periods and below(totals, 8) == 0:
        move_containment(day, fire, day.fires[fire].last + step(totals))
    since = totals.changed
    if day.fires[fire].separates and uniform(totals) < HANDOVER_SHARE:
        return _hand_over(day, scratch, fire, time, since)
    for _ in range(1 + below(totals, 1 + below(totals, MOST_RUINED))):
        near = min(max(0, time + step(totals)), day.marks.shape[1] - 1)
        aircraft = someone_at(day, fire if below(totals, 2) else any_fire(day), near)
        if below(totals, 3) == 0:
            aircraft = any_aircraft(day)
        if aircraft != NOWHERE:
            take_out(day, aircraft)
    _recreate(day, scratch, since, fire, OTHER_FIRES_ON_OFFER)
    return True


@inlined
def send_the_idle(day: Day, scratch: Scratch) -> None:
    """Give a duty to each aircraft without one that is worth sending."""
    for aircraft in day.movable[: day.totals[0].movable]:
        if day.duties[CURRENT, aircraft].size == 0:
            take_out(day, aircraft)
    _recreate(day, scratch, 0, NOWHERE, len(day.fires))


@inlined
def _sore_spot(day: Day) -> tuple[int, int]:
    """A fire and a time by chance, more often where something is lacking."""
    totals = day.totals[0]
    index = 0
    time = 0
    for _ in range(1 + below(totals, SPOTS_TRIED)):
        index = any_fire(day)
        fire = day.fires[index]
        time = fire.opens + below(totals, max(0, fire.last - fire.opens))
        cell = day.cells[index, time]
        if cell.output < cell.wanted or (not fire.open and missing_line(day, index) > 0):
            break
    return index, time


@inlined
def _hand_over(day: Day, scratch: Scratch, fire: int, time: int, since: int) -> bool:
    """Where groups are kept apart, clear a front of the others for one aircraft's sortie, and let it choose first."""
    totals = day.totals[0]
    newcomer = any_aircraft(day)
    craft = day.aircraft[newcomer]
    if is_changed(day, newcomer) or not day.sites[newcomer, fire].allowed:
        return False
    length = max(1, min(craft.max_flight - 2 * day.sites[newcomer, fire].transit, day.fires[fire].last))
    begins = time - below(totals, length)
    take_out(day, newcomer)
    for aircraft in range(len(day.aircraft)):
        if day.aircraft[aircraft].group == craft.group or day.aircraft[aircraft].is_ground:
            continue
        duty = day.duties[CURRENT, aircraft]
        for visit in range(duty.size):
            if duty.fire[visit] == fire and duty.arrives[visit] < begins + length and duty.leaves[visit] > begins:
                take_out(day, aircraft)
                break
    if below(totals, 2):
        take_out(day, any_aircraft(day))
    rebuild(day, scratch, newcomer, fire, 0, 0.0)
    adopt(day, newcomer)
    _recreate(day, scratch, since + 1, fire, OTHER_FIRES_ON_OFFER)
    return True


@inner
def _recreate(day: Day, scratch: Scratch, since: int, wanted: int, other_fires: int) -> None:
    """Rebuild the aircraft that were taken out, from the `since`th of the move on, in any order."""
    totals = day.totals[0]
    eagerness = uniform(totals) ** 2
    for turn in range(since, totals.changed):
        other = turn + below(totals, totals.changed - turn)
        aircraft = day.changed[other]
        day.changed[other] = day.changed[turn]
        day.changed[turn] = aircraft
        rebuild(day, scratch, aircraft, wanted, other_fires, eagerness)
        adopt(day, aircraft)
