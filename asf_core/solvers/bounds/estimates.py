"""Bounds that need no network, to rule out most containment periods at once."""

import math
from bisect import bisect_left
from functools import cached_property

import numpy as np

from asf_core.solvers.bounds.goal import Aim, Goal
from asf_core.solvers.bounds.prices import Prices
from asf_core.solvers.network.fleet import Fleet
from asf_core.solvers.network.graph import Floats
from asf_core.solvers.network.sorties import flat_out

_LINE_PRICES = np.geomspace(0.05, 50, 48)


class Estimates:
    """No duty reaches its n-th period of work sooner, or more cheaply, than one that flies flat out."""

    def __init__(self, fleet: Fleet) -> None:
        self.fleet = fleet
        shape = (len(fleet.kinds), fleet.periods + 1)
        self._cost = np.full(shape, np.inf)  # by number of periods worked
        self._most_work = np.zeros(shape, int)  # by time
        for index, kind in enumerate(fleet.kinds):
            profile = kind.profile
            if not profile.must_work:
                self._cost[index, 0] = kind.period_cost * profile.idle_flight
            for opening in (each for each in profile.openings if each.times):
                start = opening.times.start
                sorties = flat_out(profile, opening, start, fleet.periods)
                done = np.array([time + 1 for _, arrives, leaves in sorties for time in range(arrives, leaves)], int)
                engaged = done + profile.transit - start + opening.flight_first + opening.rest_first
                costs = self._cost[index, 1 : len(done) + 1]
                np.minimum(costs, kind.period_cost * engaged + kind.fixed_cost * opening.new_engagement, out=costs)
                most_work = np.searchsorted(done, np.arange(shape[1]), side="right")
                np.maximum(self._most_work[index], most_work, out=self._most_work[index])

        arrived = self._most_work[:, 1:] > 0
        self._rate = fleet.rate * arrived
        self._best_rate = self._rate.max(axis=1)
        builds = self._best_rate > 0
        self._least_cost_per_km = float(min(fleet.period_cost[builds] / self._best_rate[builds], default=0))
        shortfall, line = np.zeros(fleet.periods), np.zeros(fleet.periods)
        for group in range(len(fleet.least)):
            members = fleet.kind_of[fleet.group[fleet.kind_of] == group]
            shortfall += np.maximum(0, fleet.least[group] - arrived[members].sum(axis=0))
            fastest = -np.sort(-self._rate[members], axis=0)
            line += (fastest * (np.arange(len(members))[:, None] < fleet.most[group])).sum(axis=0)
        self._least_shortfall, self._most_line = np.cumsum([0, *shortfall]), np.cumsum([0, *line])

    def least_shortfall(self, period: int) -> float:
        """For the whole day up to that period."""
        return self.fleet.past_shortfall + float(self._least_shortfall[period])

    @cached_property
    def first_containment(self) -> int | None:
        """No plan contains the fire sooner. None if no plan contains it at all."""
        periods = self.fleet.containment_periods()
        return next((each for each in periods if self._may_build(self.fleet.line_to_contain(each), each)), None)

    def quick_bound(self, aim: Aim, period: int) -> float:
        """The damage, and all the line at the best price per kilometre."""
        fleet = self.fleet
        if aim.line is not None:
            return -math.inf
        if self.first_containment is None or period < self.first_containment:
            return math.inf
        line_cost = max(0.0, fleet.line_to_contain(period)) * self._least_cost_per_km
        return aim.cost_weight * (float(fleet.damage[period]) + line_cost)

    def bound(self, goal: Goal) -> tuple[float, Prices]:
        """A lower bound that ignores how aircraft fit together, and the price of line that gave it."""
        fleet, aim, period = self.fleet, goal.aim, goal.period
        prices = Prices(0.0, 0.0, 0.0, np.zeros(goal.least.shape))
        if self.least_shortfall(period) > aim.max_shortfall or not self._may_build(goal.line, period):
            return math.inf, prices
        line, possible = self._line_by_periods_worked(period)
        cost = self._cost[:, : line.shape[1]]
        possible &= np.isfinite(cost)
        weighted = np.where(possible, aim.cost_weight * np.where(possible, cost, 0), np.inf)
        line_prices = np.append(0, _LINE_PRICES * goal.unit / fleet.typical_rate)

        def bound_at(index: int) -> float:
            price = line_prices[index]
            return price * goal.line + fleet.count @ (weighted - (price + aim.line_weight) * line).min(axis=1)

        # The bound is concave in the price, so its peak is where it stops rising.
        peak = bisect_left(range(len(line_prices) - 1), True, key=lambda index: bound_at(index + 1) <= bound_at(index))
        bound = goal.constant + aim.shortfall_weight * self._least_shortfall[period] + bound_at(peak)
        return float(bound), Prices(line_prices[peak], 0.0, 0.0, prices.work)

    def _may_build(self, needed: float, period: int) -> bool:
        if self._most_line[period] < needed:
            return False
        if self.fleet.count @ (self._most_work[:, period] * self._best_rate) < needed:
            return False
        line, possible = self._line_by_periods_worked(period)
        return bool(self.fleet.count @ (line * possible).max(axis=1) >= needed)

    def _line_by_periods_worked(self, period: int) -> tuple[Floats, np.ndarray]:
        most_work = self._most_work[:, period]
        best_first = -np.sort(-self._rate[:, :period], axis=1)[:, : most_work.max()]
        line = np.pad(np.cumsum(best_first, axis=1), ((0, 0), (1, 0)))
        return line, np.arange(line.shape[1]) <= most_work[:, None]
