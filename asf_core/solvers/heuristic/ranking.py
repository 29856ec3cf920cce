"""The planner's order of plans, which decides what is kept, whatever prices steer the search."""

from asf_core.solvers.compiled import inlined, inner
from asf_core.solvers.heuristic.ledger import keep, missing_line
from asf_core.solvers.heuristic.moves import move_containment
from asf_core.solvers.heuristic.records import BEST, CURRENT, NOWHERE, Day, Scratch

# Each level of priority has these aims. Then come the line at each level, the cost, and what settles ties.
UNCONTAINED, SHORTFALL, SHORTAGE = range(3)
AIMS_PER_LEVEL = 3
COST, HASTE, IDLING = -3, -2, -1
FLOAT_NOISE = 1e-7


def rank_size(levels: int) -> int:
    return (AIMS_PER_LEVEL + 1) * levels - COST


@inlined
def _rank(day: Day, scratch: Scratch) -> bool:
    """Rank the current plan. False if it breaks a rule or one of the planner's demands."""
    totals = day.totals[0]
    ranks = scratch.ranks
    if totals.clashes or totals.cost > totals.budget:
        return False
    for aim in range(ranks.shape[1]):
        ranks[CURRENT, aim] = 0.0
    cost = totals.cost
    for index in range(len(day.fires)):
        fire = day.fires[index]
        aims = AIMS_PER_LEVEL * fire.level
        shortfall = fire.shortfall
        last = fire.last
        uncontained = fire.to_contain and (fire.open or missing_line(day, index) > 0)
        if uncontained:
            if fire.must_contain:
                return False
            shortfall += day.cells[index, last].least_after
            last = fire.closes
            ranks[CURRENT, aims + UNCONTAINED] += 1
            ranks[CURRENT, AIMS_PER_LEVEL * totals.levels + fire.level] -= fire.line
        if uncontained or totals.shortfall_price < 0:
            ranks[CURRENT, aims + SHORTFALL] += shortfall
        else:
            cost += totals.shortfall_price * shortfall
        ranks[CURRENT, aims + SHORTAGE] += fire.shortage
        cost += day.cells[index, last].damage
    ranks[CURRENT, COST] = cost
    if totals.idling_price:
        ranks[CURRENT, HASTE] = -totals.haste
        ranks[CURRENT, IDLING] = totals.idling
    return True


@inlined
def _beats_best(scratch: Scratch) -> bool:
    for aim in range(scratch.ranks.shape[1]):
        ours = scratch.ranks[CURRENT, aim]
        best = scratch.ranks[BEST, aim]
        if abs(ours - best) > FLOAT_NOISE + 1e-11 * abs(ours):
            return ours < best
    return False


@inlined
def _contained_sooner(day: Day, index: int) -> int:
    """The period in which a fire is contained, if the search has not allowed for that."""
    fire = day.fires[index]
    line = fire.past_line
    for time in range(fire.opens + 1, fire.last + fire.open if fire.to_contain else 0):
        line += day.cells[index, time - 1].output
        if line >= day.cells[index, time].need - 2e-7:
            return time
    return NOWHERE


@inlined
def works(day: Day, aircraft: int, fire: int, time: int) -> bool:
    """Whether an aircraft that is over a fire works there, rather than holds."""
    group = day.aircraft[aircraft].group
    post = day.posts[fire, time, group]
    if post.count <= post.most:
        return True
    ahead = 0
    for seat in range(day.sites[aircraft, fire].seat + 1, len(day.aircraft)):
        other = day.seated[fire, seat]
        ahead += day.marks[other, time] >> 1 == fire and day.aircraft[other].group == group
    return ahead < post.most


@inlined
def _visits_are_legal(day: Day) -> bool:
    """No visit may be all holding, or divert an aircraft from a fire that keeps it and is not contained after all."""
    for aircraft in range(len(day.aircraft)):
        duty = day.duties[CURRENT, aircraft]
        for visit in range(duty.size):
            keeper = day.aircraft[aircraft].kept_at
            diverts = day.sites[aircraft, duty.fire[visit]].diverts
            if diverts and not day.fires[keeper].open and missing_line(day, keeper) > 0:
                return False
            time = duty.arrives[visit]
            while not works(day, aircraft, duty.fire[visit], time):
                time += 1
                if time == duty.leaves[visit]:
                    return False
    return True


@inner
def keep_if_best(day: Day, scratch: Scratch) -> bool:
    """Keep the current plan if it is legal and the best so far. True if it was first cut short at a containment."""
    cut_short = False
    while _rank(day, scratch) and _beats_best(scratch):
        sooner = NOWHERE
        for index in range(len(day.fires)):
            fire = day.fires[index]
            sooner = _contained_sooner(day, index)
            if sooner == NOWHERE:
                continue
            if not fire.soonest <= sooner <= fire.latest:
                return cut_short
            fire.open = False
            fire.floor = 0
            move_containment(day, index, sooner)
            keep(day)
            cut_short = True
            break
        if sooner == NOWHERE:
            if _visits_are_legal(day):
                _save(day, scratch)
            break
    return cut_short


@inlined
def _save(day: Day, scratch: Scratch) -> None:
    for aircraft in range(len(day.aircraft)):
        day.duties[BEST, aircraft] = day.duties[CURRENT, aircraft]
    for index in range(len(day.fires)):
        scratch.best_fires[index] = day.fires[index]
    for aim in range(scratch.ranks.shape[1]):
        scratch.ranks[BEST, aim] = scratch.ranks[CURRENT, aim]
    day.totals[0].records += 1
