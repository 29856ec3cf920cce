"""The records that the compiled search reads and writes.

A time is the number of periods that have passed, so a visit from `arrives` until `leaves` works in the periods
`arrives + 1` to `leaves`. Line, cost and shortfall are those still to come.
"""

from typing import Any, NamedTuple

import numpy as np

Record = Any  # one element of a record array; compiled code passes it by reference
Records = Any

MOST_VISITS = 32
NOWHERE = -1


def _record(whole: str = "", real: str = "", flags: str = "", lists: str = "") -> np.dtype:
    fields: list[tuple[Any, ...]] = [(name, np.int64) for name in whole.split()]
    fields += [(name, np.float64) for name in real.split()]
    fields += [(name, np.int16, (MOST_VISITS,)) for name in lists.split()]
    fields += [(name, np.bool_) for name in flags.split()]
    return np.dtype(fields, align=True)


# `idle_cost` is that of its flight home if it works no more. `mixes` exempts it from keeping groups apart.
# `kept_at` is the no-divert fire that keeps it, or NOWHERE.
AIRCRAFT = _record(
    whole="max_flight rest engaged_left flight_left group kept_at",
    real="period_cost idle_cost",
    flags="early_rest whole_sorties one_fire mixes must_work",
)

# One aircraft at one fire. It lands by `end`. Its ways to begin there are the entries from `first_entry` until
# `last_entry`. Where too many are over the fire, those in the lowest `seat` hold. If it `diverts`, it may work there
# only once the fire that keeps it is contained.
SITE = _record(whole="transit end first_entry last_entry earliest seat", flags="allowed diverts")

# From work at one fire to work at another: within a sortie, and from the take-off after a rest.
ROUTE = np.dtype([("transfer", np.int32), ("from_base", np.int32)])

# A way to begin the first sortie that has work: a take-off from `earliest` to `latest`, with `counter` periods already
# flown, and `lead` to go. `engaged` and `flight` come before it. If it `waits`, a later take-off prolongs a rest.
# `whole` says that it must be a whole sortie.
ENTRY = _record(whole="earliest latest lead counter engaged flight", real="fixed_cost", flags="waits whole")

# An aircraft's visits in order. Each has the take-off and landing of its sortie, which `duty_cost` fills in.
DUTY = _record(whole="size entry idling", real="cost", lists="fire arrives leaves take_off landing")

# Work is possible from `opens` until `closes`. The search chooses `last`, from `soonest` to `latest`, as the period in
# which it is contained, unless it is `open`: then `last` is `closes`. The prices turn what it lacks into money.
# For a while `last` may be held at `floor` or later. `met_price` is the price at which the line last sufficed.
FIRE = _record(
    whole="level opens closes soonest latest not_before floor last shortfall",
    real="past_line line shortage felt_shortage unit line_price met_price usual_price top_line_price output_price "
    "shortfall_price top_shortfall_price",
    flags="wants_water to_contain must_contain open pinned may_hold separates",
)

# One fire in one period. `need`, `damage` and `least_after` hold if this time is the fire's last.
CELL = _record(whole="flying least least_after", real="output wanted weight need damage")

# One group at one fire in one period. `held` is the output of those who are there and may not work.
POST = np.dtype([("count", np.int16), ("flying", np.int16), ("least", np.int16), ("most", np.int16), ("held", float)])

# The whole plan's running totals, and the state of the search. A `clash` is one breach of a limit on who may work.
TOTALS = np.dtype(
    [
        ("random", np.uint64),
        *_record(
            whole="clashes changed moved_fire moved_from levels records movable focus most_ruined offers idling",
            real="cost budget budget_price clash_price shortfall_price surplus_share noise stiffness surplus_periods stretch haste haste_price thrift_price handover",
        ).descr,
    ],
    align=True,
)

# What one more aircraft would add at a fire. `worth`, `line` and the count of `useful` periods are sums up to this time.
# The `edge_` values are what they change by in the first or last period of a visit. Work can begin at `free_from`, and
# go on until `free_until`.
GAIN = _record(whole="free_from free_until useful", real="worth line edge_worth edge_line")

# The best way found to be rested at a time: its last sortie, and the label that it took off from.
LABEL = _record(
    whole="start flight parent_layer parent_time fire arrives leaves first_fire first_arrives first_leaves",
    real="value line",
    flags="whole",
)

# How a fire's line is valued while a duty is rebuilt: at `price` up to what it lacks.
BID = _record(whole="fire", real="lacks price")

# One run of annealing, which cools from `hot` to `cold` in `rounds` of `steps` each. After each round the prices adapt
# by `adaptation`. Those of shortfall and clashes start at the share `leniency` of their full value.
PACE = _record(
    whole="rounds steps",
    real="hot cold first_shortfall_price containment_share adaptation patience ruin_share learning forgetting surplus_share fade together freeze pair_share",
    flags="keeps_periods",
)

# The layers of `Day.duties`.
CURRENT, DRAFT, SAVED, BEST = range(4)


class Day(NamedTuple):
    """The problem, one plan for it, and room to work. Each thread has its own."""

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
    movable: Records  # the first `totals.movable` are the aircraft that this run may pick
    focus: Records  # and the first `totals.focus` its fires
    totals: Records  # [1]


class Scratch(NamedTuple):
    """Room to rebuild a duty, and to rank a plan."""

    gains: Records  # [bid, time]
    labels: Records  # [sorties' worth of flight used, time]
    bids: Records
    ranks: Records  # [CURRENT or BEST, aim]
    best_fires: Records  # [fire]: as they were in the best plan
