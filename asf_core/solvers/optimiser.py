"""The search of both modes: local search for plans, and branching on the fires' ends for bounds.

It works in rounds of two jobs, one for each core. Effort is counted in steps and not in seconds, and a job hears of
the other's plans only after the round, so the same input and seed give the same plan.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Protocol

import numpy as np

from asf_core.i18n import Message, msg
from asf_core.solvers.bounds.estimates import NOT_CONTAINED
from asf_core.solvers.bounds.stage import Stage, Subproblem
from asf_core.solvers.bounds.stages import Stages
from asf_core.solvers.network.problem import Problem
from asf_core.solvers.network.timetable import Timetable, idle_duties, to_orders
from asf_core.solvers.search import LANES, Search
from asf_core.solvers.tidying import tidy

# The LP's effort in one job (see `Relaxation.effort`), and in the whole of heuristic mode.
JOB_EFFORT = 4e8
HEURISTIC_EFFORT = 4e9
ROUNDINGS = 1

TOO_LARGE = msg(
    "This day is too large to prove a plan the best, so heuristic mode was used. Longer periods would help."
)


class SolverFailedError(Exception):
    """The MILP solver raised an error of its own."""

    def __init__(self, reason: Message | str) -> None:
        self.reason = reason


class Improver(Protocol):
    """The local search. See `heuristic.local_search`."""

    def first_plans(self) -> None: ...

    def improve(
        self,
        last_periods: Sequence[int | None] | None = None,
        line_prices: Sequence[float] | None = None,
        start: Timetable | None = None,
        effort: float = 1.0,
    ) -> None: ...

    def run(self, until: Callable[[], bool]) -> None: ...


# Raises the bound of a subproblem whose LP is solved, with a MILP.
Prover = Callable[[Search, Stage, Subproblem], None]
Job = Callable[[], object]


class Optimiser:
    """Without a `prover` it ends when more effort is unlikely to pay, and claims no optimum."""

    def __init__(
        self, search: Search, improver: Callable[[Problem, Search], Improver], prover: Prover | None = None
    ) -> None:
        self.search = search
        self.prover = prover
        self.problem = Problem(search.incident)
        self.improver = improver(self.problem, search)
        self.stages = Stages(search, self.problem)
        self._rng = np.random.default_rng(search.options.seed)
        self._vain_attempts = 0

    def run(self) -> None:
        search, stages = self.search, self.stages
        given = search.best
        search.offer_if_legal(*to_orders(self.problem, idle_duties(self.problem)))
        if all(stages.possible_ends):
            self.improver.first_plans()
        while (unsettled := stages.unsettled()) and not search.stopped() and (jobs := self._jobs(unsettled)):
            before = search.best
            search.side_by_side(jobs)
            self._vain_attempts *= search.best is before
        if stages.too_large and self.prover:
            search.notes.append(TOO_LARGE)
        if unsettled and not search.stopped():
            self.improver.run(until=lambda: not stages.unsettled())
            stages.unsettled()
        if self.prover or search.best is None:
            search.proven_optimal = stages.all_proven()
        if search.proven_optimal and (stage := stages.containing_all()):
            self._prove_uncontainable(stage)
        if search.best is not given:
            tidy(search, self.problem)

    def _prove_uncontainable(self, stage: Stage) -> None:
        """The best plan may give up a fire for the sake of a higher priority. That does not put it beyond reach."""
        while not (self.search.stopped() or any(each.spent for each in stage.subproblems)):
            if not (jobs := [job for job, _ in islice(self._tree_jobs([stage], roundings=0), LANES)]):
                break
            self.search.side_by_side(jobs)
            stage.update(None)
        self.search.proven_uncontainable = stage.proven

    def _jobs(self, stages: list[Stage]) -> list[Job]:
        """The next round. The local search runs in one lane at most."""
        jobs: list[Job] = []
        improving = False
        wanted = LANES - self._worth_improving()
        for job, improves in self._tree_jobs(stages, ROUNDINGS):
            if not (improves and improving):
                jobs.append(job)
                improving |= improves
            if len(jobs) - improving >= wanted or len(jobs) == LANES:
                break
        if jobs and len(jobs) < LANES and not improving and self._worth_improving():
            self._vain_attempts += 1
            jobs.append(self.improver.improve)
        return jobs

    def _worth_improving(self) -> bool:
        problem = self.problem
        if len(problem.closes) == 1 and not problem.wants_water[0]:
            return False
        return bool(self._vain_attempts < 2 + problem.rate.size / 300)

    def _tree_jobs(self, stages: list[Stage], roundings: int) -> Iterator[tuple[Job, bool]]:
        """What is to be done for the subproblems, most urgent first, and whether it takes the local search."""
        for stage in (each for each in stages if self.stages.give_networks(each)):
            for subproblem in stage.subproblems:
                if not subproblem.is_relaxed:
                    if self.prover or stage.effort < HEURISTIC_EFFORT:
                        yield partial(stage.relax, subproblem, JOB_EFFORT, self.search.stopped), False
                elif subproblem.roundings < roundings:
                    yield partial(self._round, subproblem), True
                elif self.prover and not subproblem.spent:
                    yield partial(self._prove, self.prover, stage, subproblem), False

    def _prove(self, prover: Prover, stage: Stage, subproblem: Subproblem) -> None:
        """If the MILP solver fails, the search goes on without it."""
        try:
            prover(self.search, stage, subproblem)
        except SolverFailedError as error:
            self.prover = None
            self.search.notes[:] = [msg("The solver failed, so this plan is not proven: {reason}", reason=error.reason)]

    def _round(self, subproblem: Subproblem) -> None:
        """Start the local search from the LP's solution."""
        relaxation = subproblem.relaxation
        assert relaxation
        subproblem.roundings += 1
        ends, timetable = relaxation.rounded(self._rng)
        pricing = relaxation.pricing
        prices = pricing.line_prices(relaxation.prices).tolist() if pricing.cost_weight else None
        self.improver.improve([None if end == NOT_CONTAINED else end for end in ends], prices, timetable)
