"""The search of both modes: local search for plans, and branching on the fires' ends for bounds.

It works in rounds of two jobs, one for each core. Effort is counted in steps and not in seconds, and a job hears of
the other's plans only after the round, so the same input and seed give the same plan.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain, islice
from typing import Protocol

import numpy as np

from asf_core.i18n import Message, msg
from asf_core.solvers.apart import offer_apart
from asf_core.solvers.bounds.estimates import NOT_CONTAINED
from asf_core.solvers.bounds.relaxation import Relaxation
from asf_core.solvers.bounds.stage import Stage, Subproblem
from asf_core.solvers.bounds.stages import Stages
from asf_core.solvers.network.problem import Problem
from asf_core.solvers.network.timetable import Timetable, idle_duties, to_orders
from asf_core.solvers.search import LANES, Search

# The LP's effort in one job (see `Relaxation.effort`), and in the whole of heuristic mode.
JOB_EFFORT = 4e8
HEURISTIC_EFFORT = 4e9
FLOW_EFFORT = 8e8
# How often the local search starts from a leaf's LP before each MILP, and how often otherwise from any LP.
ROUNDINGS = 1
# Where a gap is allowed, a slightly better plan often makes the MILP needless.
ROUNDINGS_FOR_A_GAP = 6
# In heuristic mode on one fire, no MILP follows to mend a plan that is a little off.
ROUNDINGS_WITHOUT_PROOF = 4
# The most attempts of the local search in one job.
MOST_ATTEMPTS = 27
GUIDED_SHARE = 0.4
APART_AFTER_ROUNDS = 12
# On a day of more aircraft x fires x periods, a wide gap may be the plan's fault as much as the bound's.
SOON_PROVEN_SIZE = 600
WIDE_GAP = 0.03
LONG_PATIENCE = 30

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

    def settle_ties(self) -> None: ...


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
        self._roundings = ROUNDINGS_FOR_A_GAP if search.options.gap and search.hint else ROUNDINGS
        self.problem = Problem(search.incident)
        if prover is None and len(self.problem.closes) == 1 and not search.options.gap:
            self._roundings = ROUNDINGS_WITHOUT_PROOF
        self.improver = improver(self.problem, search)
        self.stages = Stages(search, self.problem)
        self._rng = np.random.default_rng(search.options.seed)
        self._make_improver = improver
        self._planned_apart = False
        self._rounds = 0
        self._vain_attempts = 0

    def run(self) -> None:
        search, stages = self.search, self.stages
        given = search.best
        search.offer_if_legal(*to_orders(self.problem, idle_duties(self.problem)))
        if all(stages.possible_ends):
            self.improver.first_plans()
        if self.problem.wants_water.any():
            # With flows the LP guides little, and only small days can be proven. So the local search comes first.
            self._branch_and_bound(FLOW_EFFORT, proving=False)
            self._search_on()
        self._branch_and_bound(HEURISTIC_EFFORT, proving=True)
        self._search_on()
        if self.prover and stages.too_large_to_prove():
            search.notes.append(TOO_LARGE)
        if self.prover or search.best is None:
            search.proven_optimal = stages.all_proven()
        if search.proven_optimal and (stage := stages.containing_all()):
            self._prove_uncontainable(stage)
        # An analysis asks for many plans that are only close to the best, and their ties are not worth the time.
        if search.best is not given and not (search.hint and search.options.gap):
            self.improver.settle_ties()

    def _branch_and_bound(self, effort: float, proving: bool) -> None:
        """Work in rounds while there are jobs. Without a prover, each stage's LPs get no more than that effort."""
        search = self.search
        while (stages := self.stages.unsettled()) and not search.stopped():
            prover = self.prover if proving else None
            if not (jobs := self._round_of(stages, math.inf if prover else effort, prover)):
                return
            before = search.best
            search.side_by_side(jobs)
            if search.best is not before:
                self._vain_attempts = 0
            if self._rounds == APART_AFTER_ROUNDS:
                self._plan_apart()

    def _plan_apart(self) -> None:
        """Once, unless a proof has come first: a joint plan must be no worse than one fire at a time."""
        if not self._planned_apart and self.stages.unsettled() and not self.search.stopped():
            self._planned_apart = True
            offer_apart(self.search, lambda own: Optimiser(own, self._make_improver, self.prover).run())

    def _search_on(self) -> None:
        """Give both cores to the local search."""
        self._plan_apart()
        if self.stages.unsettled() and not self.search.stopped():
            self.improver.run(until=lambda: not self.stages.unsettled())
            self.stages.unsettled()

    def _prove_uncontainable(self, stage: Stage) -> None:
        """The best plan may give up a fire for the sake of a higher priority. That does not put it beyond reach."""
        while not (self.search.stopped() or any(each.spent and each.is_leaf for each in stage.subproblems)):
            if not (jobs := list(islice(self._bounding_jobs(stage, math.inf, self.prover, 0), LANES))):
                break
            self.search.side_by_side(jobs)
            stage.update(None)
        self.search.proven_uncontainable = stage.proven

    def _round_of(self, stages: list[Stage], effort: float, prover: Prover | None) -> list[Job]:
        """The next jobs. The local search takes one lane at most, and the stages take turns at the others."""
        stages = [each for each in stages if self.stages.give_networks(each)]
        self._rounds += 1
        turn = self._rounds % max(1, len(stages))
        in_turn = (self._bounding_jobs(each, effort, prover, self._roundings) for each in stages[turn:] + stages[:turn])
        jobs = list(islice(chain.from_iterable(in_turn), LANES))
        urgent = (islice((each for each in stage.subproblems if not each.spent), LANES) for stage in stages)
        leaves = [each for each in chain.from_iterable(urgent) if each.is_relaxed]
        if leaf := next((each for each in leaves if each.roundings < self._roundings_due(each)), None):
            # Beside a lone MILP there is time for many attempts, and more as the models grow.
            lane_is_free = len(jobs) < LANES and leaf.roundings >= self._roundings
            attempts = min(MOST_ATTEMPTS, 3 ** (1 + leaf.models)) if lane_is_free else 1
            leaf.roundings += 1
            return [*jobs[: LANES - 1], partial(self._round_off, leaf, attempts)]
        if jobs and self._improver_has_a_turn(stages):
            self._vain_attempts += 1
            guide = stages[turn].last_branched if self._rng.random() < GUIDED_SHARE else None
            return [*jobs[: LANES - 1], partial(self._improve_from, guide)]
        return jobs

    def _roundings_due(self, leaf: Subproblem) -> int:
        """A better plan makes the next, larger MILP much smaller."""
        return self._roundings + 1 + leaf.models

    def _improver_has_a_turn(self, stages: list[Stage]) -> bool:
        """It keeps its lane for some rounds after each better plan. Far from a proof, it never gives up altogether."""
        problem = self.problem
        if len(problem.closes) == 1 and not problem.wants_water[0]:
            return False
        size = problem.rate.size
        far_from_proof = size > SOON_PROVEN_SIZE and not all(each.within(WIDE_GAP) for each in stages)
        if far_from_proof and not problem.wants_water.any():
            return self._vain_attempts < LONG_PATIENCE or self._rounds % 3 == 0
        return bool(self._vain_attempts < 2 + size / 300)

    def _bounding_jobs(self, stage: Stage, effort: float, prover: Prover | None, roundings: int) -> Iterator[Job]:
        """What is to be done for a stage's bound, most urgent first. A MILP waits for that many roundings."""
        stage.has_prover = self.prover is not None
        for subproblem in stage.subproblems if self.stages.give_networks(stage) else ():
            if not subproblem.is_relaxed:
                if stage.effort < effort:
                    yield partial(stage.relax, subproblem, JOB_EFFORT, self.search.stopped)
            elif prover and not subproblem.spent and subproblem.roundings >= roundings:
                yield partial(self._prove, prover, stage, subproblem)

    def _prove(self, prover: Prover, stage: Stage, subproblem: Subproblem) -> None:
        """If the MILP solver fails, the search goes on without it."""
        try:
            prover(self.search, stage, subproblem)
        except SolverFailedError as error:
            self.prover = None
            self.search.notes[:] = [msg("The solver failed, so this plan is not proven: {reason}", reason=error.reason)]

    def _round_off(self, leaf: Subproblem, attempts: int) -> None:
        for _ in range(attempts):
            if not self.search.stopped():
                self._improve_from(leaf.relaxation)

    def _improve_from(self, relaxation: Relaxation | None) -> None:
        """One attempt of the local search: from an LP's solution, or else of its own choice."""
        if relaxation is None:
            self.improver.improve()
            return
        ends, timetable = relaxation.rounded(self._rng)
        pricing = relaxation.pricing
        prices = pricing.line_prices(relaxation.prices).tolist() if pricing.cost_weight else None
        self.improver.improve([None if end == NOT_CONTAINED else end for end in ends], prices, timetable)
