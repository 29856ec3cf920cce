"""What would contain a fire that the plan does not. Every remedy comes with the plan that confirms it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from asf_core.decisions import levers
from asf_core.decisions.analyses.conditions import NOTHING_TO_CONTAIN
from asf_core.decisions.budget import Budget, Solves
from asf_core.decisions.registry import Analysis
from asf_core.decisions.stored import StoredPlan
from asf_core.errors import InputError
from asf_core.i18n import Message, msg
from asf_core.model import Aircraft, Operation
from asf_core.model.validation import MAX_RESOURCES
from asf_core.plan import Plan

MOST_EXTRA_AIRCRAFT = 16

Lever = Literal["more_search", "no_cap", "most_at_work", "early_rests", "extra_aircraft", "extra_and_most_at_work"]


@dataclass(frozen=True)
class FindRemedies:
    """Asks what would contain the fire."""


@dataclass(frozen=True)
class Remedy:
    """One lever, tried. With a `plan`, `amount` of it contains the fire, and `proven` says that less does not.

    Without one, `amount` is the most that was tried, and `proven` says that it is not enough.
    `like` is the aircraft that the extra ones resemble.
    """

    lever: Lever
    amount: int
    plan: StoredPlan | None
    proven: bool
    like: Aircraft | None = None


@dataclass(frozen=True)
class Remedies:
    before: StoredPlan
    tried: tuple[Remedy, ...]

    @property
    def confirmed(self) -> tuple[Remedy, ...]:
        return tuple(each for each in self.tried if each.plan)


@dataclass(frozen=True)
class _Trial:
    lever: Lever
    most: int
    apply: Callable[[int], Operation]
    doing: Message
    like: Aircraft | None = None


def find_remedies(plan: Plan, budget: Budget | None = None) -> Remedies:
    """Try each lever alone, and two together if none will do."""
    if plan.contained:
        raise InputError(msg("This plan contains the fire, so it needs no remedy."))
    if not any(fire.to_be_contained for fire in plan.operation.fires):
        raise InputError(NOTHING_TO_CONTAIN)
    solves = Solves(plan, budget)
    needed = plan.proven_uncontainable
    if not needed:
        solves.begin(msg("Checking that the fire cannot be contained as things are"))
        unchanged = solves.any_containing(plan.incident, share=0.25)
        if unchanged.plan:
            return Remedies(plan, _cheapened([Remedy("more_search", 0, unchanged.plan, proven=True)], solves))
        needed = unchanged.impossible
    tried = _try_all(list(_single_levers(plan.incident)), solves, needed)
    if not any(each.plan for each in tried):
        tried += _try_all(list(_paired_levers(plan.incident)), solves, needed)
    return Remedies(plan, _cheapened(tried, solves))


def _single_levers(incident: Operation) -> Iterator[_Trial]:
    if incident.demands.max_flying_cost is not None:
        yield _Trial("no_cap", 1, lambda _: levers.without_cap(incident), msg("Trying without your cap"))
    if rise := levers.useful_rise(incident):
        yield _Trial("most_at_work", rise, partial(levers.with_more_at_work, incident), msg("Trying more at work"))
    if not incident.regulation.early_rest:
        yield _Trial("early_rests", 1, lambda _: levers.with_early_rests(incident), msg("Trying early rests"))
    yield from _extra_aircraft(incident, "extra_aircraft", levers.with_extra_aircraft)


def _paired_levers(incident: Operation) -> Iterator[_Trial]:
    def both(incident: Operation, kind: Aircraft, extra: int) -> Operation:
        return levers.with_more_at_work(levers.with_extra_aircraft(incident, kind, extra), extra)

    return _extra_aircraft(incident, "extra_and_most_at_work", both)


def _extra_aircraft(
    incident: Operation, lever: Lever, add: Callable[[Operation, Aircraft, int], Operation]
) -> Iterator[_Trial]:
    most = min(MOST_EXTRA_AIRCRAFT, MAX_RESOURCES - len(incident.aircraft))
    for kind in levers.aircraft_types(incident) if most else ():
        yield _Trial(lever, most, partial(add, incident, kind), msg("Trying more like {name}", name=kind.name), kind)


def _try_all(trials: list[_Trial], solves: Solves, needed: bool) -> list[Remedy]:
    tried = []
    for done, trial in enumerate(trials):
        solves.begin(trial.doing, done, len(trials))
        # Few solves need their share, so each may take more than an equal one.
        tried.append(_least(trial, solves, needed, share=max(0.1, 0.5 / (len(trials) - done))))
    return tried


def _least(trial: _Trial, solves: Solves, needed: bool, share: float) -> Remedy:
    """Double the amount until it is enough, then bisect. More of a lever never contains less."""
    too_little = 0
    proven = needed
    enough = trial.most + 1
    plan = None
    while enough - too_little > 1 and not solves.stopped:
        amount = (too_little + enough) // 2 if plan else min(trial.most, max(1, 2 * too_little))
        attempt = solves.any_containing(trial.apply(amount), share)
        if attempt.plan:
            enough = amount
            plan = attempt.plan
        else:
            too_little = amount
            proven = attempt.impossible
    amount = enough if plan else trial.most
    return Remedy(trial.lever, amount, plan, proven and enough - too_little == 1, trial.like)


def _cheapened(tried: list[Remedy], solves: Solves) -> tuple[Remedy, ...]:
    """The first plan that contains the fire is rarely the cheapest: spend the time left on the cost."""
    plans = solves.polished({index: each.plan for index, each in enumerate(tried) if each.plan})
    return tuple(replace(each, plan=plans.get(index)) for index, each in enumerate(tried))


ANALYSIS = Analysis("remedies", FindRemedies, Remedies, lambda plan, _, budget: find_remedies(plan, budget))
