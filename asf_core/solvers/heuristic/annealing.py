"""Simulated annealing over duties and containment periods, with prices that adapt to what the plan lacks."""

import math

from asf_core.solvers.compiled import inlined, inner, lean_kernel
from asf_core.solvers.heuristic.chance import any_aircraft, any_fire, below, step, uniform
from asf_core.solvers.heuristic.ledger import adopt, early_line, energy, keep, missing_line, undo
from asf_core.solvers.heuristic.moves import alter_one, alter_two, move_containment, ruin_and_recreate, send_the_idle
from asf_core.solvers.heuristic.ranking import keep_if_best
from asf_core.solvers.heuristic.records import Day, Record, Records, Scratch

CONTAINMENT_SHARE = 0.01
PAIR_SHARE = 0.4
# By this share of a run, shortfall and clashes have their full price.
STRICT_FROM = 0.7
LOWEST_PRICE_SHARE = 1e-9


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
        fire.line_price = math.sqrt(fire.line_price * fire.met_price)
        fire.met_price *= 1.2


@inner
def _adapt_prices(day: Day, pace: Record, progress: float) -> None:
    """A price rises while its limit is missed, and falls while it is met. In the end all must be met together."""
    totals = day.totals[0]
    leniency = max(0.0, 1 - progress / STRICT_FROM)
    rise = 1 + pace.adaptation * (1 + progress * progress * totals.focus * pace.together)
    totals.surplus_share = pace.surplus_share * min(1.0, (1 - progress) * pace.fade)
    fall = 1 - pace.adaptation * max(0.0, 1 - (progress / pace.freeze) ** 4)
    totals.budget_price = min(1e6, max(0.1, totals.budget_price * (rise if totals.cost > totals.budget else fall)))
    for index in range(len(day.fires)):
        fire = day.fires[index]
        priced = totals.shortfall_price >= 0 and not (fire.open and fire.to_contain)
        top = fire.top_shortfall_price
        rising = top * min(1.0, pace.first_shortfall_price / top) ** leniency if top else 0.0
        fire.shortfall_price = totals.shortfall_price if priced else rising
        if not fire.open:
            missed = missing_line(day, index) > 0 or early_line(day, index, fire.not_before) > 0
            price = fire.line_price * (rise if missed else fall)
            fire.line_price = min(fire.top_line_price, max(LOWEST_PRICE_SHARE * fire.top_line_price, price))
            if progress < STRICT_FROM:
                fire.usual_price *= (fire.line_price / fire.usual_price) ** (5 / (5 + pace.rounds))
            if not missed:
                fire.met_price = fire.line_price
                fire.floor -= 1
            elif fire.line_price > pace.patience * fire.met_price and not (pace.keeps_periods or fire.pinned):
                _postpone(day, index)
        if fire.wants_water:
            fire.felt_shortage = 0.0
            for time in range(fire.opens, fire.last):
                cell = day.cells[index, time]
                lacking = max(0.0, cell.wanted - cell.output)
                cell.weight += pace.learning * (lacking > 0) - pace.forgetting * (cell.weight - 1)
                fire.felt_shortage += cell.weight * lacking


@inlined
def _try_move(day: Day, scratch: Scratch, pace: Record) -> bool:
    totals = day.totals[0]
    if uniform(totals) < pace.ruin_share:
        return ruin_and_recreate(day, scratch, pace.keeps_periods)
    choice = uniform(totals)
    if choice < pace.containment_share and not pace.keeps_periods:
        index = any_fire(day)
        return move_containment(day, index, day.fires[index].last + step(totals))
    aircraft = any_aircraft(day)
    return alter_two(day, aircraft) if choice < pace.pair_share else alter_one(day, aircraft)


@lean_kernel
def anneal(day: Day, scratch: Scratch, paces: Records, since: int, until: int, sends_the_idle: bool) -> None:
    """Run some rounds. Round 0 begins by adopting the drafts, in a day that is empty."""
    pace = paces[0]
    totals = day.totals[0]
    if since == 0:
        for aircraft in range(len(day.aircraft)):
            adopt(day, aircraft)
            keep(day)
        keep_if_best(day, scratch)
        _adapt_prices(day, pace, 0.0)
        if sends_the_idle:
            send_the_idle(day, scratch)
            keep(day)
            keep_if_best(day, scratch)

    for done in range(since, until):
        progress = (done + 1) / pace.rounds
        temperature = pace.hot * (pace.cold / pace.hot) ** progress
        _adapt_prices(day, pace, progress)
        current = energy(day)
        for _ in range(pace.steps):
            tried = energy(day) if _try_move(day, scratch, pace) else math.inf
            rise = tried - current
            if rise > 0 and (rise > 20 * temperature or rise > -temperature * math.log(uniform(totals))):
                undo(day)
                continue
            keep(day)
            current = energy(day) if keep_if_best(day, scratch) else tried
