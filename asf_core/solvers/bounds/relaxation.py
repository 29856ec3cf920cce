"""The linear relaxation of a subproblem, by generating whole duties as columns.

The bound is Lagrangian, so it never rests on the LP's accuracy or on its having converged.
"""

import math
from collections.abc import Callable

import numpy as np

from asf_core.solvers.bounds.master import Master, Solution
from asf_core.solvers.bounds.prices import Duties, Guess, Pricing
from asf_core.solvers.network.networks import Networks
from asf_core.solvers.network.paths import best_duties
from asf_core.solvers.network.problem import Floats
from asf_core.solvers.network.timetable import Timetable, idle_duties

DUTIES_PER_KIND = 3
# Pricing this far from the best prices towards the LP's damps the LP's swings.
STEP = 0.5
# The effort of looking at one arc, against that of one nonzero in one simplex iteration.
ARC_EFFORT = 10


class Relaxation:
    """`bound` only rises, and `prices` are those that gave it. It can be advanced in several steps."""

    def __init__(self, pricing: Pricing, networks: Networks, seeds: Duties, guess: Guess | None) -> None:
        self.pricing = pricing
        self.networks = networks
        self.bound = -math.inf
        self.prices = np.zeros(len(pricing.lower)) if guess is None else pricing.from_guess(guess)
        self.converged = False
        self.solution: Solution | None = None
        # A measure of the work done so far, which unlike the time taken is the same in every run.
        self.effort = 0.0
        problem = pricing.problem
        may_idle = np.flatnonzero([not problem.profiles[each].must_work for each in problem.leaders])
        idle = Duties(may_idle, idle_duties(problem)[problem.leaders[may_idle]])
        self.duties = idle.joined(seeds.chosen(pricing.allows(seeds))).joined(self._price(self.prices))
        self._master: Master | None = None

    def advance(self, cutoff: float, precision: float, effort: float, stopped: Callable[[], bool]) -> None:
        """Generate duties until the bound reaches the cutoff, the LP is solved, or that much effort is spent.

        The LP counts as solved once its value is within `precision` of the bound, as a share of the way to the cutoff.
        """
        last_effort = self.effort + effort
        while not self.converged and self.bound < cutoff and self.effort < last_effort and not stopped():
            master = self._master = self._master or Master(self.pricing, self.duties)
            solution = self.solution = master.solve()
            self.duties = master.duties
            self.effort += solution.effort
            enough = 1e-7 * master.unit
            if not solution.uses_slack and math.isfinite(cutoff):
                enough = max(enough, precision * (cutoff - solution.value))
            if solution.value - self.bound <= enough or not self._add_duties(master, solution):
                self.converged |= not (solution.uses_slack and master.raise_penalty())
        if self.converged:
            self._master = None

    def end_shares(self) -> list[Floats]:
        """For each fire, how much of each of its ends the LP takes."""
        assert self.solution
        return [self.solution.variables[own].clip(min=0) if own else np.ones(1) for own in self.pricing.end_variables]

    def promising_duties(self) -> Duties:
        """The duties that the LP uses, or nearly would."""
        assert self.solution
        reduced = self.solution.reduced_costs
        return self.duties.chosen(np.argsort(reduced, kind="stable")[: 2 * (reduced < 1e-7).sum()])

    def rounded(self, rng: np.random.Generator) -> tuple[tuple[int, ...], Timetable]:
        """An end for each fire and a duty for each aircraft, drawn from the LP's solution. They may miss its rows."""
        assert self.solution
        problem, weights = self.pricing.problem, self.solution.weights.clip(min=0)
        timetable = idle_duties(problem)
        for kind, members in enumerate(problem.kinds):
            own = np.flatnonzero(self.duties.kinds == kind)
            # Evenly spaced draws give each duty its weight, rounded up or down.
            drawn = np.searchsorted(np.cumsum(weights[own]), rng.random() + np.arange(len(members)))
            if own.size:
                timetable[members] = self.duties.times[own[drawn.clip(max=len(own) - 1)]]
        ends = zip(self.pricing.coupling.ends, self.end_shares(), strict=True)
        return tuple(own[np.searchsorted(np.cumsum(shares), shares.sum() / 2)] for own, shares in ends), timetable

    def _add_duties(self, master: Master, solution: Solution) -> bool:
        """Find duties that the LP would take, first near the best prices and then at its own."""
        pricing = self.pricing
        for step in (STEP, 1):
            duties = self._price(pricing.valid(self.prices + step * (solution.prices - self.prices)))
            costs, table = pricing.columns(duties)
            earned = np.einsum("dr,r", table, solution.prices)  # `@` would wake the threads of BLAS, which then spin
            wanted = costs - earned - solution.kind_prices[duties.kinds] < -1e-6 * master.unit
            if wanted.any():
                master.add(duties.chosen(wanted), (costs[wanted], table[wanted]))
                return True
        return False

    def _price(self, prices: Floats) -> Duties:
        """Each kind's best duties at those prices, which also give a bound."""
        pricing = self.pricing
        problem = pricing.problem
        everyone = np.ones(len(problem.counts), np.bool_)
        duties, lengths = best_duties(self.networks, pricing.tariff(prices), everyone, DUTIES_PER_KIND, problem.width)
        self.effort += ARC_EFFORT * len(self.networks.arcs)
        bound = pricing.lagrangian_bound(prices, lengths[:, 0])
        if bound > self.bound:
            self.bound = bound
            self.prices = prices
        if bound > pricing.ceiling:
            self.bound = math.inf
            self.converged = True
        found = np.isfinite(lengths)
        return Duties(np.nonzero(found)[0], duties[found])
