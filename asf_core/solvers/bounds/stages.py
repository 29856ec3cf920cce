"""The stages of one search: one for each criterion, with limits that follow the best plan."""

from itertools import compress

import numpy as np

from asf_core.solvers.bounds.estimates import NOT_CONTAINED, Estimates
from asf_core.solvers.bounds.prices import Duties
from asf_core.solvers.bounds.stage import Stage, may_hold
from asf_core.solvers.criteria import ALL_UNCONTAINED, Objective, criteria_of, objectives_for
from asf_core.solvers.network.building import NetworkTooLargeError
from asf_core.solvers.network.networks import Networks, build_networks, plainly_too_large
from asf_core.solvers.network.problem import Indices, Problem
from asf_core.solvers.network.timetable import from_orders
from asf_core.solvers.search import Search

# Networks that reach further than needed by no more than this factor are used again.
REUSE = 1.3


class Stages:
    """No penalty ever enters a proof: a plan is optimal once it is proven best in each stage."""

    def __init__(self, search: Search, problem: Problem) -> None:
        self.search = search
        self.problem = problem
        self.estimates = Estimates(problem)
        self.possible_ends = self.estimates.possible_ends()
        soonest = np.minimum([min(own, default=0) for own in self.possible_ends], problem.closes)
        self.too_large = plainly_too_large(problem, soonest)
        self._stages: dict[Objective, Stage] = {}
        self._networks: tuple[Indices, Networks] | None = None

    def unsettled(self) -> list[Stage]:
        """Pass every bound on to the search, and return the stages that are worth more work."""
        search = self.search
        objectives = self._objectives()
        self._stages = {each: stage for each, stage in self._stages.items() if each in objectives}
        unsettled = []
        bounds = {}
        for objective in objectives:
            stage = self._stage(objective)
            stage.update(search.best)
            bounds[objective] = stage.bound
            if not stage.within(search.options.gap):
                unsettled.append(stage)
                if not objective.criterion.is_count:
                    break  # the limits of later stages would change with every better plan
        to_contain = compress(self.possible_ends, self.problem.to_contain)
        search.proven_uncontainable |= bounds[objectives[0]] >= 1 or (NOT_CONTAINED,) in to_contain
        search.raise_bounds(bounds)
        return unsettled

    def all_proven(self) -> bool:
        return all(self._stage(each).proven for each in self._objectives())

    def too_large_to_prove(self) -> bool:
        """Whether a proof is still open for lack of room, in the networks or in a MILP."""
        subproblems = [each for objective in self._objectives() for each in self._stage(objective).subproblems]
        return any(self.too_large or each.too_large for each in subproblems)

    def containing_all(self) -> Stage | None:
        """A stage that is proven if no plan contains every fire. None if that is known either way."""
        plan = self.search.best
        if not plan or self.search.proven_uncontainable or not ALL_UNCONTAINED.value(plan.operation, plan.outcome):
            return None
        stage = self._stage(Objective(ALL_UNCONTAINED))
        stage.best = 1
        stage.update(None)
        return stage

    def give_networks(self, stage: Stage) -> bool:
        """Let a stage have networks that reach its latest ends. False if they would be too large."""
        if stage.networks or self.too_large or stage.proven:
            return stage.networks is not None
        problem = self.problem
        until = np.minimum([own[-1] for own in stage.subproblems[0].ends], problem.closes)
        if not self._networks or (self._networks[0] < until).any() or self._networks[0].sum() > REUSE * until.sum():
            try:
                self._networks = until, build_networks(problem, until, may_hold(problem), self.search.stopped)
            except NetworkTooLargeError:
                self.too_large = not self.search.stopped()
                return False
        stage.networks = self._networks[1]
        return True

    def _objectives(self) -> list[Objective]:
        plan = self.search.best
        return objectives_for(plan) if plan else [Objective(criteria_of(self.search.incident)[0])]

    def _stage(self, objective: Objective) -> Stage:
        if objective not in self._stages:
            self._stages[objective] = Stage(self.problem, self.estimates, objective, self.possible_ends, self._seeds())
        return self._stages[objective]

    def _seeds(self) -> Duties:
        problem, plan = self.problem, self.search.best
        if plan is None:
            return Duties(np.zeros(0, np.intp), np.zeros((0, problem.width), np.int16))
        return Duties(problem.kind_of, from_orders(problem, plan.schedule, plan.visits))
