"""What the plan lacks is priced, so that the search can cross from one good plan to another through worse ones.

A price rises while its limit is missed and falls while it is met, so the search swings about the edge of what is
feasible. Shortfall starts cheap and is at its full price well before the end of a run.
"""

from asf_core.solvers.compiled import inlined, inner
from asf_core.solvers.heuristic.chance import below
from asf_core.solvers.heuristic.ledger import early_line, keep, missing_line
from asf_core.solvers.heuristic.moves import move_containment
from asf_core.solvers.heuristic.records import Day, Record

# Shares of a run, or changes in one round of it.
STRICT_FROM = 0.7
ADAPTATION = 0.02
FORGETTING = 0.05
MOST_MAGNIFIED = 20.0
# Late in a run, prices rise faster by this share for each fire, since all must be met together.
URGENCY = 0.3
SURPLUS_SHARE = 0.85
LOWEST_PRICE_SHARE = 1e-9
# A containment period is given up once the line price has grown this many times over without effect.
PATIENCE = 4.0


@inner
def adapt_prices(day: Day, pace: Record, progress: float) -> None:
    totals = day.totals[0]
    leniency = max(0.0, 1 - progress / STRICT_FROM)
    rise = 1 + ADAPTATION * (1 + URGENCY * totals.focus * progress * progress)
    totals.surplus_share = SURPLUS_SHARE * min(1.0, 2 * (1 - progress))
    budget_price = totals.budget_price * (rise if totals.cost > totals.budget else 1 - ADAPTATION)
    totals.budget_price = min(totals.clash_price, max(0.1, budget_price))
    for index in range(len(day.fires)):
        fire = day.fires[index]
        top = fire.top_shortfall_price
        if totals.shortfall_price >= 0 and not (fire.open and fire.to_contain):
            fire.shortfall_price = totals.shortfall_price
        elif top:
            fire.shortfall_price = top * min(1.0, pace.first_shortfall_price / top) ** leniency
        fire.output_price = fire.top_output_price
        if fire.wants_water:
            fire.output_price *= pace.first_water_share**leniency
            _weigh_shortage(day, index, pace)
        elif not fire.open:
            _adapt_line_price(day, index, pace, rise)
            if leniency:
                fire.usual_price *= (fire.line_price / fire.usual_price) ** (5 / (5 + pace.rounds))


@inlined
def _weigh_shortage(day: Day, index: int, pace: Record) -> None:
    """A period weighs more for as long as it is short, so the search does not settle for the same gaps."""
    fire = day.fires[index]
    fire.shortage = 0.0
    fire.felt_shortage = 0.0
    for time in range(fire.opens, fire.last):
        cell = day.cells[index, time]
        lacking = max(0.0, cell.wanted - cell.output)
        cell.weight -= FORGETTING * (cell.weight - 1)
        if lacking > 1e-6:
            cell.weight += pace.learning * min(MOST_MAGNIFIED, max(1.0, pace.small_gap * fire.unit / lacking))
        fire.shortage += lacking
        fire.felt_shortage += cell.weight * lacking


@inlined
def _adapt_line_price(day: Day, index: int, pace: Record, rise: float) -> None:
    fire = day.fires[index]
    missed = missing_line(day, index) > 0 or early_line(day, index, fire.not_before) > 0
    price = fire.line_price * (rise if missed else 1 - ADAPTATION)
    fire.line_price = min(fire.top_line_price, max(LOWEST_PRICE_SHARE * fire.top_line_price, price))
    if not missed:
        fire.met_price = fire.line_price
        fire.floor -= 1
    elif fire.line_price > PATIENCE * fire.met_price and not (pace.keeps_periods or fire.pinned):
        _postpone(day, index)


@inlined
def _postpone(day: Day, index: int) -> None:
    """Force a later containment. A step at a time, the search would not cross the periods in which most are resting.

    From the last period it begins again, since a fire may outgrow the fleet late in the day.
    """
    fire = day.fires[index]
    last = min(fire.latest, fire.last + 1 + below(day.totals[0], 2 + (fire.last - fire.opens) // 3))
    if fire.last == fire.latest:
        last = fire.soonest + below(day.totals[0], 1 + (fire.latest - fire.soonest) // 2)
    fire.floor = last
    if move_containment(day, index, last):
        keep(day)
        fire.line_price = (fire.line_price * fire.met_price) ** 0.5
        fire.met_price *= 1.2
