"""One time limit, one progress report and one cancel button for all the solves of an analysis."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

from asf_core.errors import InputError, NoPlanError
from asf_core.i18n import Message, msg
from asf_core.model import Incident, Schedule
from asf_core.options import Mode, Options
from asf_core.plan import Ending, Plan
from asf_core.solvers import Progress, load_solver, solve

Key = TypeVar("Key")

DEFAULT_SECONDS = 14.0
_SHORTEST_SOLVE_SECONDS = 0.05
_REPORT_EVERY_SECONDS = 0.5


@dataclass(frozen=True)
class Step:
    """The seconds that an analysis has spent and may spend, and what it is doing now."""

    done: float
    total: float
    message: Message


@dataclass(frozen=True)
class Attempt:
    """The end of one solve. Without a plan, `impossible` tells a proof from a search that ran out of time."""

    plan: Plan | None
    impossible: bool = False


@dataclass(frozen=True)
class Budget:
    """What one analysis may spend. When time is up or `should_stop` returns true, it returns what it has."""

    time_limit: float = DEFAULT_SECONDS
    on_progress: Callable[[Step], None] | None = None
    should_stop: Callable[[], bool] | None = None
    mode: Mode = "exact"

    def __post_init__(self) -> None:
        Options(self.mode, self.time_limit)  # refuses what is not a mode or a time limit


class Solves:
    """Runs an analysis's solves within its budget, with the solver and seed of the plan under study."""

    def __init__(self, plan: Plan, budget: Budget | None) -> None:
        self._budget = budget or Budget()
        # The paper's methods know nothing of a past or of conditions.
        self._options = replace(plan.options or Options(), mode=self._budget.mode, published=False)
        load_solver(self._options)
        self._ends = time.perf_counter() + self._budget.time_limit
        self._doing: Message | None = None
        self._best: Plan | None = None
        self._reported = 0.0

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._ends - time.perf_counter())

    @property
    def cancelled(self) -> bool:
        return bool(self._budget.should_stop and self._budget.should_stop())

    @property
    def stopped(self) -> bool:
        return self.cancelled or not self.seconds_left

    def begin(self, doing: Message, done: int = 0, total: int = 1) -> None:
        """Name the next step, which comes after `done` of `total` like it."""
        counted = msg("{doing} ({number} of {total})", doing=doing, number=done + 1, total=total)
        self._doing, self._best = counted if total > 1 else doing, None
        self._report()

    def best(self, incident: Incident, share: float = 1.0, start_from: Schedule | None = None) -> Attempt:
        """The best plan that this share of the remaining time can find."""
        return self._attempt(incident, share, start_from, first_will_do=False)

    def any_containing(self, incident: Incident, share: float) -> Attempt:
        """Stops at the first plan that contains the fire, or at the proof that none does."""
        demands = replace(incident.demands, deadline=incident.demands.deadline or incident.periods)
        attempt = self._attempt(replace(incident, demands=demands), share, None, first_will_do=True)
        if attempt.plan is None:
            return attempt
        ending: Ending = "finished" if attempt.plan.proven_optimal else "time_limit"
        return Attempt(replace(attempt.plan, incident=incident, ending=ending))

    def polished(self, plans: dict[Key, Plan]) -> dict[Key, Plan]:
        """Share the time that is left among the plans whose search was cut short."""
        plans, rough = dict(plans), [key for key, plan in plans.items() if plan.ending == "time_limit"]
        for done, key in enumerate(rough):
            if self.stopped:
                break
            old, share = plans[key], 1 / (len(rough) - done)
            if self.seconds_left * share <= old.seconds:
                continue  # a search starts afresh, so a shorter one would get no further
            self.begin(msg("Looking for cheaper plans, and for proofs"), done, len(rough))
            if new := self.best(old.incident, share, old.schedule).plan:
                plans[key] = replace(new, notes=tuple(dict.fromkeys((*old.notes, *new.notes))))
        return plans

    def _attempt(self, incident: Incident, share: float, start_from: Schedule | None, first_will_do: bool) -> Attempt:
        def keep(progress: Progress) -> None:
            self._best = progress.plan

        def should_stop() -> bool:
            if time.perf_counter() - self._reported > _REPORT_EVERY_SECONDS:
                self._report()
            return self.cancelled or (first_will_do and self._best is not None)

        self._best = None
        options = replace(self._options, time_limit=max(_SHORTEST_SOLVE_SECONDS, self.seconds_left * share))
        try:
            return Attempt(solve(incident, options, start_from=start_from, on_progress=keep, should_stop=should_stop))
        except NoPlanError as error:
            return Attempt(None, error.proven)
        except InputError:
            if options.mode == "heuristic":
                raise
        # Exact mode refuses an incident that is too large for it, or a solver that is not installed here.
        self._options = replace(self._options, mode="heuristic", solver=Options().solver)
        return self._attempt(incident, share, start_from, first_will_do)

    def _report(self) -> None:
        self._reported = time.perf_counter()
        message, best, limit = self._doing, self._best, self._budget.time_limit
        if message and self._budget.on_progress:
            if best and best.contained:
                cost, currency = float(round(best.cost.total)), best.incident.setting.currency
                message = msg("{doing}. Best so far: {cost} {currency}", doing=message, cost=cost, currency=currency)
            self._budget.on_progress(Step(limit - self.seconds_left, limit, message))


def no_plan_in_time() -> NoPlanError:
    return NoPlanError(msg("The search ended before it found a plan. Run it again with more time."))
