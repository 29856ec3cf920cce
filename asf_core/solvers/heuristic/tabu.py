"""Tabu search over a pool of duties.

A move gives one aircraft another duty, and every move is valued at once. Missing line, excess shortfall and excess
cost are allowed at a price that rises while they last, so the search swings across the edge of what is feasible.
"""

import math
from collections.abc import Callable

import numpy as np

from asf_core.solvers.bounds.relaxation import Relaxation
from asf_core.solvers.heuristic.pool import Pool
from asf_core.solvers.network.duties import Flights
from asf_core.solvers.network.graph import Floats, Indices

STEPS_PER_START = 100
PRICE_UP, PRICE_DOWN = 1.3, 0.6
AIRCRAFT_TENURE, DUTY_TENURE = 4, 30


class Tabu:
    """`best` is the best value found so far. `offer` takes a better plan, and may refuse it."""

    def __init__(
        self, relaxation: Relaxation, rng: np.random.Generator, offer: Callable[[Flights, float], bool]
    ) -> None:
        self.goal, self.rng, self.offer, self.best = relaxation.goal, rng, offer, math.inf
        goal, fleet, prices = self.goal, self.goal.fleet, relaxation.prices
        self.pool, self.size = Pool(relaxation, rng), len(relaxation.graph)
        self._least_prices = np.array(
            [
                max(prices.line, 0.1 * goal.unit / fleet.typical_rate),
                max(prices.shortfall, goal.unit),
                max(prices.budget, 0.1 * goal.unit / fleet.typical_cost),
            ]
        )
        self._everyone = np.arange(len(fleet.kind_of))
        self._rate, self._group = goal.rate[fleet.kind_of], fleet.group[fleet.kind_of]
        self._members = (self._group == np.arange(len(goal.least))[:, None]).astype(np.float32)
        self._gains = np.zeros((len(self._everyone), goal.period, 2), np.float32)

        # Line rates by group, seat and period. The top seat outranks everyone, and stands in where none may work.
        self._seat = (np.cumsum(self._members, axis=1) - 1)[self._group, self._everyone].astype(int)
        self._seats = np.zeros((len(goal.least), self._seat.max() + 3, goal.period))
        self._seats[:, -1] = 1e30
        groups, times = np.indices(goal.most.shape)
        last_seat = self._seats.shape[1] - 1 - goal.most
        self._slowest_working = np.ravel_multi_index((groups, last_seat, times), self._seats.shape)

    def run(self) -> None:
        """Search from a fresh rounding of the LP's solution."""
        pool, rng = self.pool, self.rng
        choice, prices = pool.draw(rng), self._least_prices
        banned_until, frozen_until = np.where(pool.real, 0.0, np.inf), np.zeros((len(self._everyone), 1))
        for step in range(min(STEPS_PER_START, 10 + self.size // 5)):
            value, faults = self._moves(choice)
            if (move := self._improving_move(choice, value, faults)) is None:
                score = value + (prices @ faults.reshape(3, -1)).reshape(value.shape)
                score[np.maximum(banned_until, frozen_until) > step] = np.inf
                score[self._everyone, choice] = np.inf
                move = divmod(int(score.argmin()), score.shape[1])
                if score[move] == np.inf:
                    continue
            aircraft, duty = move
            banned_until[aircraft, choice[aircraft]] = step + DUTY_TENURE * (0.5 + rng.random())
            frozen_until[aircraft] = step + 1 + AIRCRAFT_TENURE * rng.random()
            choice[aircraft] = duty
            broken = faults[:, aircraft, duty] > 0
            prices = np.where(broken, prices * PRICE_UP, np.maximum(self._least_prices, prices * PRICE_DOWN))

    def _improving_move(self, choice: Indices, value: Floats, faults: Floats) -> tuple[int, int] | None:
        """A move to a new best plan is made even if it is banned."""
        feasible = np.where(faults.any(axis=0) | ~self.pool.real, np.inf, value)
        aircraft, duty = move = divmod(int(feasible.argmin()), value.shape[1])
        if feasible[move] >= self.best - 1e-4:
            return None
        better = choice.copy()
        better[aircraft] = duty
        if not self.offer(self.pool.flights(better), float(feasible[move])):
            return None
        self.best = float(feasible[move])
        return move

    def _moves(self, choice: Indices) -> tuple[Floats, Floats]:
        """After each move: the plan's value, and its missing line, excess shortfall and excess cost."""
        goal, aim, pool, everyone, group = self.goal, self.goal.aim, self.pool, self._everyone, self._group
        present = pool.present[everyone, choice]
        building = present * self._rate
        self._seats[group, self._seat] = building
        ranked = np.sort(self._seats, axis=1)
        slowest, first_holding = ranked.take(self._slowest_working), ranked.take(self._slowest_working - goal.period)
        line_now = np.maximum(0, building - slowest[group]).sum() + (slowest * goal.most).sum()
        missing = goal.least - self._members @ present

        # What an aircraft adds by being there, given all the others: it may displace a slower one.
        displaced = np.where(building >= slowest[group], first_holding[group], slowest[group])
        self._gains[:, :, 0] = np.maximum(0, self._rate - displaced)
        self._gains[:, :, 1] = missing[group] + present > 0
        added = pool.present @ self._gains
        change = added - added[everyone, choice][:, None]

        own_cost = pool.cost[everyone, choice]
        cost = pool.cost + (own_cost.sum() - own_cost)[:, None]
        line, shortfall = line_now + change[:, :, 0], np.maximum(0, missing).sum() - change[:, :, 1]
        value = goal.constant + aim.cost_weight * cost + aim.shortfall_weight * shortfall - aim.line_weight * line
        faults = np.array([goal.line - line, shortfall - goal.max_shortfall, cost - goal.fleet.budget])
        return value, np.maximum(0, faults, out=faults)
