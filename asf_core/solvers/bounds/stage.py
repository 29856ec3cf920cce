"""One objective, bounded by branching on the fires' ends."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from asf_core.plan import Plan
from asf_core.solvers.bounds.coupling import Coupling
from asf_core.solvers.bounds.estimates import Ends, Estimates
from asf_core.solvers.bounds.prices import Duties, Guess, Pricing
from asf_core.solvers.bounds.relaxation import Relaxation
from asf_core.solvers.criteria import Objective
from asf_core.solvers.network.networks import Networks
from asf_core.solvers.network.problem import Floats, Problem

# A subproblem is closed once its bound is within this share of the tolerance of the best plan.
SHARE_OF_TOLERANCE = 0.95
# How closely the LP is solved (see `Relaxation.advance`), before branching and for a single choice of ends.
BRANCH_PRECISION, LEAF_PRECISION = 0.1, 0.005
TINY_ARCS = 2500


@dataclass(eq=False)
class Subproblem:
    """The plans in which each fire has one of the given ends. None of them is better than `bound`."""

    ends: Ends
    bound: float
    seeds: Duties  # duties and prices to start from
    guess: Guess | None = None
    depth: int = 0
    relaxation: Relaxation | None = None
    effort: float = 0.0  # spent on it in the last round
    roundings: int = 0  # how often its LP has been made into a plan
    models: int = 0  # how many MILPs have been solved for it
    spent: bool = False  # nothing more can be done for it
    too_large: bool = False  # for a MILP

    @property
    def is_leaf(self) -> bool:
        return all(len(own) == 1 for own in self.ends)

    @property
    def is_relaxed(self) -> bool:
        return self.relaxation is not None and self.relaxation.converged


class Stage:
    """`subproblems` hold every plan that might beat `best`, the value of the best plan so far."""

    def __init__(self, problem: Problem, estimates: Estimates, objective: Objective, ends: Ends, seeds: Duties) -> None:
        self.problem = problem
        self.estimates = estimates
        self.objective = objective
        self.best = math.inf
        self.subproblems = [Subproblem(ends, -math.inf, seeds)]
        self.networks: Networks | None = None
        self.has_prover = False
        self.effort = 0.0
        self.last_branched: Relaxation | None = None

    @property
    def tolerance(self) -> float:
        known = self.best if math.isfinite(self.best) else self.bound
        return self.objective.criterion.tolerance(known if math.isfinite(known) else 0.0)

    @property
    def cutoff(self) -> float:
        return self.best - SHARE_OF_TOLERANCE * self.tolerance

    def cutoff_for(self, plan: Plan | None) -> float:
        """The cutoff once this plan is known. If it is better in an earlier criterion, nothing here can beat it."""
        if plan is None:
            return self.cutoff
        figures = [each.value(plan.operation, plan.outcome) - most for each, most in self.objective.limits]
        if min(figures, default=0) < -1e-6:
            return -math.inf
        value = self.objective.criterion.value(plan.operation, plan.outcome)
        return min(self.cutoff, value - SHARE_OF_TOLERANCE * self.objective.criterion.tolerance(value))

    @property
    def bound(self) -> float:
        bound = min([self.best, *(each.bound for each in self.subproblems)])
        return math.ceil(bound - 0.05) if self.objective.criterion.is_count and math.isfinite(bound) else bound

    @property
    def proven(self) -> bool:
        """No plan is better than the best so far; or, if there is none, no plan meets the objective's limits."""
        return not self.subproblems

    def within(self, gap: float) -> bool:
        return self.proven or (math.isfinite(self.best) and self.best - self.bound <= gap * abs(self.best))

    def update(self, plan: Plan | None) -> None:
        """Take note of the best plan, which is within the objective's limits, and drop what cannot beat it."""
        if plan:
            self.best = min(self.best, self.objective.criterion.value(plan.operation, plan.outcome))
        cutoff = self.cutoff
        for each in list(self.subproblems):
            self.effort += each.effort
            each.effort = 0
            if each.relaxation is None and not each.depth:
                each.ends, bound = self.estimates.narrowed(each.ends, self.objective, cutoff)
                each.bound = max(each.bound, bound)
            elif each.is_relaxed and not (each.is_leaf or self._is_left_whole(each)) and each.bound < cutoff:
                self._branch(each)
        hopeful = (each for each in self.subproblems if each.bound < cutoff)
        self.subproblems = sorted(hopeful, key=self._order)

    def _is_left_whole(self, subproblem: Subproblem) -> bool:
        """On a tiny day, one MILP that chooses the ends is quicker than one for each leaf."""
        tiny = self.networks is not None and len(self.networks.arcs) <= TINY_ARCS and not self.may_hold
        return self.has_prover and tiny and not (subproblem.depth or subproblem.spent)

    def _order(self, subproblem: Subproblem) -> tuple[float, int]:
        """The lowest bound first. Counts often tie, and then the deepest is the nearest to a plan."""
        is_count = self.objective.criterion.is_count and math.isfinite(subproblem.bound)
        return math.ceil(subproblem.bound - 0.05) if is_count else subproblem.bound, -subproblem.depth

    @cached_property
    def may_hold(self) -> bool:
        return may_hold(self.problem)

    def relax(self, subproblem: Subproblem, effort: float, stopped: Callable[[], bool]) -> None:
        """Go on with a subproblem's LP."""
        assert self.networks
        spent = subproblem.relaxation.effort if subproblem.relaxation else 0.0
        if subproblem.relaxation is None:
            pricing = Pricing(Coupling(self.problem, self.estimates, self.objective, subproblem.ends), self.may_hold)
            subproblem.relaxation = Relaxation(pricing, self.networks, subproblem.seeds, subproblem.guess)
        relaxation = subproblem.relaxation
        relaxation.advance(self.cutoff, LEAF_PRECISION if subproblem.is_leaf else BRANCH_PRECISION, effort, stopped)
        subproblem.bound = max(subproblem.bound, relaxation.bound)
        subproblem.effort = relaxation.effort - spent

    def _branch(self, parent: Subproblem) -> None:
        """Replace a subproblem by parts, in which one fire has fewer ends."""
        relaxation = parent.relaxation
        assert relaxation
        pricing = relaxation.pricing
        bounds = [relaxation.bound + each for each in pricing.end_reduced_costs(relaxation.prices)]
        kept = [np.flatnonzero(each < self.cutoff) for each in bounds]
        shares = [own[places] + 1e-9 for own, places in zip(relaxation.end_shares(), kept, strict=True)]
        fire = max(range(len(kept)), key=lambda each: self._doubt(each, shares[each]))

        self.subproblems.remove(parent)
        self.last_branched = relaxation
        guess = pricing.as_guess(relaxation.prices)
        seeds = relaxation.promising_duties()
        for part in _parts(shares[fire]):
            places = [*kept[:fire], kept[fire][part], *kept[fire + 1 :]]
            ends = tuple(tuple(own[each] for each in at) for own, at in zip(parent.ends, places, strict=True))
            ends, estimate = self.estimates.narrowed(ends, self.objective, self.cutoff)
            bound = max(parent.bound, estimate, bounds[fire][places[fire]].min(initial=np.inf))
            self.subproblems.append(Subproblem(ends, bound, seeds, guess, parent.depth + 1))

    def _doubt(self, fire: int, shares: Floats) -> float:
        """How much the LP gains by mixing a fire's ends."""
        if len(shares) < 2:
            return -1.0
        places = np.arange(len(shares))
        spread = np.average(np.abs(places - np.average(places, weights=shares)), weights=shares)
        return float(spread * (self.problem.damage[fire].mean() + self.problem.typical_cost))


def _parts(shares: Floats) -> list[slice]:
    """Split where the LP's mix of ends is centred. An end that the LP chose outright gets a part of its own."""
    if len(shares) < 2:
        return [slice(None)]
    centre = float(np.average(np.arange(len(shares)), weights=shares))
    if shares.max() < 0.999 * shares.sum():
        return [slice(math.floor(centre) + 1), slice(math.floor(centre) + 1, None)]
    chosen = int(shares.argmax())
    return [slice(chosen, chosen + 1), slice(chosen), slice(chosen + 1, None)]


def may_hold(problem: Problem) -> bool:
    """Whether a sortie can be one arc, with who holds decided apart.

    That takes one plain fire, at which more line is never worse and a run of work may be broken anywhere.
    """
    operation = problem.operation
    regulation, demands = operation.regulation, operation.demands
    plain_fire = len(operation.fires) == 1 and not problem.wants_water[0] and problem.reported[0] <= problem.now
    plain_work = not (regulation.whole_sorties or regulation.separate_groups or demands.required or demands.not_before)
    return plain_fire and plain_work and np.array_equal(problem.rate, problem.edge_rate)
