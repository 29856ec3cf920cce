"""Simulated annealing over duties and containment periods."""

import math

from asf_core.solvers.compiled import inlined, lean_kernel
from asf_core.solvers.heuristic.chance import any_aircraft, any_fire, step, uniform
from asf_core.solvers.heuristic.ledger import adopt, energy, keep, undo
from asf_core.solvers.heuristic.moves import alter_one, alter_two, move_containment
from asf_core.solvers.heuristic.prices import adapt_prices
from asf_core.solvers.heuristic.ranking import keep_if_best
from asf_core.solvers.heuristic.records import Day, Record, Records, Scratch
from asf_core.solvers.heuristic.ruin import ruin_and_recreate, send_the_idle

CONTAINMENT_SHARE = 0.06
PAIR_SHARE = 0.55


@inlined
def _try_move(day: Day, scratch: Scratch, pace: Record) -> bool:
    totals = day.totals[0]
    if uniform(totals) < pace.ruin_share:
        return ruin_and_recreate(day, scratch, pace.keeps_periods)
    choice = uniform(totals)
    if choice < CONTAINMENT_SHARE and not pace.keeps_periods:
        index = any_fire(day)
        return move_containment(day, index, day.fires[index].last + step(totals))
    aircraft = any_aircraft(day)
    return alter_two(day, aircraft) if choice < PAIR_SHARE else alter_one(day, aircraft)


@lean_kernel
def anneal(day: Day, scratch: Scratch, paces: Records, since: int, until: int) -> None:
    """Run some rounds, with new prices for each. Round 0 begins by adopting the drafts, in a day that is empty."""
    pace = paces[0]
    totals = day.totals[0]
    if since == 0:
        for aircraft in range(len(day.aircraft)):
            adopt(day, aircraft)
            keep(day)
        keep_if_best(day, scratch)
        adapt_prices(day, pace, 0.0)
        if pace.sends_the_idle:
            send_the_idle(day, scratch)
            keep(day)
            keep_if_best(day, scratch)

    for done in range(since, until):
        progress = (done + 1) / pace.rounds
        temperature = pace.hot * (pace.cold / pace.hot) ** progress
        adapt_prices(day, pace, progress)
        current = energy(day)
        for _ in range(pace.steps):
            tried = energy(day) if _try_move(day, scratch, pace) else math.inf
            rise = tried - current
            if rise > 0 and (rise > 20 * temperature or rise > -temperature * math.log(uniform(totals))):
                undo(day)
                continue
            keep(day)
            current = energy(day) if keep_if_best(day, scratch) else tried
