"""The records that the compiled search reads and writes.

A time is the number of periods that have passed, so a visit from `arrives` until `leaves` works in the periods
`arrives + 1` to `leaves`.
"""

from typing import Any, NamedTuple

import numpy as np

Record = Any  # one element of a record array; compiled code passes it by reference
Records = Any

MOST_VISITS = 32
NOWHERE = -1

WHOLE, REAL, FLAG = np.int64, np.float64, np.bool_
FOR_EACH_VISIT = np.dtype((np.int16, (MOST_VISITS,)))


def _record(**fields: Any) -> np.dtype:
    return np.dtype(list(fields.items()), align=True)


# Most of these are as in `Profile`.
AIRCRAFT = _record(
    max_flight=WHOLE,
    rest=WHOLE,
    engaged_left=WHOLE,
    flight_left=WHOLE,
    group=WHOLE,
    kept_at=WHOLE,
    period_cost=REAL,
    idle_cost=REAL,  # of its flight home, if it works no more
    early_rest=FLAG,
    whole_sorties=FLAG,
    is_ground=FLAG,
    must_work=FLAG,
)

# One aircraft at one fire.
SITE = _record(
    transit=WHOLE,
    end=WHOLE,  # its latest landing
    first_entry=WHOLE,  # its ways to begin there are the entries from this one
    last_entry=WHOLE,  # until this one
    earliest=WHOLE,  # the first time at which one of them has it at work
    seat=WHOLE,  # where too many are over the fire, those in the lowest seats hold
    resumes_at=WHOLE,  # when a run of work from before a replan can go on without an edge, or NOWHERE
    allowed=FLAG,
    diverts=FLAG,  # it may work there only once the fire that keeps it is contained
)

# From work at one fire to work at another: within a sortie, and from the take-off after a rest.
ROUTE = _record(transfer=np.int32, from_base=np.int32)

# A way to begin the first sortie that has work.
ENTRY = _record(
    earliest=WHOLE,  # take-off
    latest=WHOLE,
    lead=WHOLE,  # the flight before it can work
    counter=WHOLE,  # flight that already counts against the sortie
    engaged=WHOLE,  # periods before the take-off
    flight=WHOLE,  # the flight among them
    fixed_cost=REAL,
    waits=FLAG,  # a later take-off prolongs a rest, and does not put off the engagement
    whole=FLAG,  # it must be a whole sortie
)

# An aircraft's visits in order. `duty_cost` fills in all that follows `leaves`.
DUTY = _record(
    size=WHOLE,
    fire=FOR_EACH_VISIT,
    arrives=FOR_EACH_VISIT,
    leaves=FOR_EACH_VISIT,
    take_off=FOR_EACH_VISIT,
    landing=FOR_EACH_VISIT,
    entry=WHOLE,
    idling=WHOLE,  # its flight, with the periods without work counted twice
    cost=REAL,
)

FIRE = _record(
    level=WHOLE,  # of priority, from 0
    opens=WHOLE,  # work is possible from this time
    closes=WHOLE,  # until this one
    soonest=WHOLE,  # containment period
    latest=WHOLE,
    not_before=WHOLE,  # as the planner demands, or 0
    past_line=REAL,
    unit=REAL,  # a usual output of one aircraft in one period
    wants_water=FLAG,
    to_contain=FLAG,
    must_contain=FLAG,
    may_hold=FLAG,  # those who are too many hold; if not, they clash
    separates=FLAG,  # it keeps groups apart
    # What the search chooses.
    open=FLAG,  # it is not to be contained
    last=WHOLE,  # the containment period; for an open fire, `closes`
    floor=WHOLE,  # for a while `last` may not be earlier
    pinned=FLAG,  # in this run `last` may not become later
    # What the plan achieves there.
    line=REAL,
    shortfall=WHOLE,
    shortage=REAL,
    felt_shortage=REAL,  # with each period's weight
    # What turns that into money. A price goes no higher than its `top_`.
    line_price=REAL,  # of line that is missing for containment
    top_line_price=REAL,
    met_price=REAL,  # the line price when the line last sufficed
    usual_price=REAL,  # its running mean
    shortfall_price=REAL,
    top_shortfall_price=REAL,
    output_price=REAL,  # of an open fire's line or water
    top_output_price=REAL,
)

# One fire in one period.
CELL = _record(
    output=REAL,
    flying=WHOLE,  # the aircraft there, where groups are kept apart
    wanted=REAL,
    weight=REAL,  # of its shortage
    # If this time is the fire's last:
    need=REAL,  # the line that contains it
    damage=REAL,
    least_after=WHOLE,  # the shortfall that is spared
)

# One group at one fire in one period. `held` is the output of those who are there and may not work.
POST = _record(count=np.int16, flying=np.int16, least=np.int16, most=np.int16, held=REAL)

# The whole plan's running totals, their prices, and the state of the search.
TOTALS = _record(
    cost=REAL,  # of flying
    budget=REAL,
    budget_price=REAL,
    clashes=WHOLE,  # breaches of the rules on who may and must work
    clash_price=REAL,
    haste=REAL,  # the line so far, summed over the periods
    haste_price=REAL,
    idling=WHOLE,
    idling_price=REAL,
    shortfall_price=REAL,  # the planner's, or -1
    surplus_share=REAL,  # of the line price, that spare line earns
    levels=WHOLE,
    random=np.uint64,
    movable=WHOLE,  # how many of `Day.movable` count; likewise the next two
    focus=WHOLE,
    changed=WHOLE,
    moved_fire=WHOLE,  # whose last period the move in hand has changed
    moved_from=WHOLE,
    records=WHOLE,  # how often this run has found a better plan
)

# One run of annealing. See `annealer.Pace`; here temperatures are in money.
PACE = _record(
    rounds=WHOLE,
    steps=WHOLE,  # in each round
    hot=REAL,
    cold=REAL,
    ruin_share=REAL,
    learning=REAL,
    small_gap=REAL,
    first_shortfall_price=REAL,
    first_water_share=REAL,
    keeps_periods=FLAG,
    sends_the_idle=FLAG,
)

# What one more aircraft would add at a fire.
GAIN = _record(
    # Sums up to this time.
    worth=REAL,
    line=REAL,
    useful=WHOLE,  # periods that add anything
    # What those change by if this is the first or last period of a visit.
    edge_worth=REAL,
    edge_line=REAL,
    free_from=WHOLE,  # the next time at which work can begin
    free_until=WHOLE,  # and until when work that begins now can go on
)

# The best way found to be rested at a time.
LABEL = _record(
    value=REAL,
    start=WHOLE,  # of the engagement
    flight=WHOLE,
    line=REAL,  # built at its last fire
    # Its last sortie: the label that it took off from, its last visit, and any visit before that.
    parent_layer=WHOLE,
    parent_time=WHOLE,
    fire=WHOLE,
    arrives=WHOLE,
    leaves=WHOLE,
    first_fire=WHOLE,
    first_arrives=WHOLE,
    first_leaves=WHOLE,
    whole=FLAG,
)

# A fire that is on offer while a duty is rebuilt. It pays `price` for line, up to what it `lacks`.
BID = _record(fire=WHOLE, lacks=REAL, price=REAL)

# The layers of `Day.duties`.
CURRENT, DRAFT, SAVED, BEST = range(4)


class Day(NamedTuple):
    """The problem, and one plan for it. Each thread has its own."""

    aircraft: Records  # [aircraft]
    sites: Records  # [aircraft, fire]
    routes: Records  # [aircraft, fire, fire]
    entries: Records
    rates: Records  # [aircraft, fire, time, whether at the edge of a visit], in km or litres
    seated: Records  # [fire, seat]: the aircraft
    fires: Records  # [fire]
    cells: Records  # [fire, time]
    posts: Records  # [fire, time, group]
    seats: Records  # [fire, time, group, word]: a bit for each seat that is taken
    duties: Records  # [layer, aircraft]
    marks: Records  # [aircraft, time]: 2 x fire + whether at the edge, or NOWHERE; the last row is scratch
    changed: Records  # the aircraft that the move in hand has changed
    movable: Records  # the aircraft that this run picks from
    focus: Records  # and the fires
    totals: Records  # [1]


class Scratch(NamedTuple):
    """Room to rebuild a duty, and to rank a plan."""

    gains: Records  # [bid, time]
    labels: Records  # [sorties' worth of flight used, time]
    bids: Records
    ranks: Records  # [CURRENT or BEST, aim]
    best_fires: Records  # [fire]: as they were in the best plan
