"""Solving after a change that may have put the planner's conditions out of reach."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from asf_core.audit import check
from asf_core.decisions.budget import Solves, no_plan_in_time
from asf_core.i18n import Message, msg
from asf_core.model import Demands, Operation
from asf_core.plan import Plan


def best_within_reach(
    incident: Operation,
    solves: Solves,
    share: float = 1.0,
    start_from: Plan | None = None,
    *,
    gap: float = 0.0,
    looser: Plan | None = None,
) -> Plan | None:
    """The best plan under as many of the conditions as can be met. Its notes name those that were set aside."""
    demands = incident.demands
    chosen = start_from or incident.history
    if demands.not_before is not None and not check(incident, chosen.schedule, chosen.visits).legal:
        # A chosen time belongs to the plan that was chosen. Once that is void, nobody should wait for it.
        demands = replace(demands, not_before=None)
    for kept, notes in _relaxations(demands, incident):
        attempt = solves.best(
            incident if kept == incident.demands else replace(incident, demands=kept),
            share / 2 if kept else share,
            start_from,
            gap=gap,
            looser=looser if looser and kept == looser.incident.demands else None,
        )
        if attempt.plan:
            return replace(attempt.plan, notes=(*notes, *attempt.plan.notes)) if notes else attempt.plan
        if solves.cancelled:
            break
    return None


def best_or_fail(incident: Operation, solves: Solves, start_from: Plan | None = None) -> Plan:
    """Like `best_within_reach` with all the time that is left, for an analysis that has no answer without a plan."""
    best = best_within_reach(incident, solves, start_from=start_from)
    if best is None:
        raise no_plan_in_time()
    return best


def _relaxations(demands: Demands, incident: Operation) -> Iterator[tuple[Demands, list[Message]]]:
    """All the conditions, then ever fewer. The deadline goes first, since a changed fire most often breaks it."""
    notes = {}
    if demands.deadline is not None:
        notes["deadline"] = deadline_set_aside(incident.clock.label(demands.deadline))
    if demands.required:
        notes["required"] = no_longer_required(demands.required)
    if demands.max_flying_cost is not None:
        notes["max_flying_cost"] = msg("No plan was found within your cap on flying cost, so it was set aside.")
    for count in range(len(notes) + 1):
        for dropped in combinations(notes, count):
            kept = replace(demands, **{name: getattr(Demands(), name) for name in dropped})
            yield replace(kept, not_before=None) if dropped else kept, [notes[name] for name in dropped]


def deadline_set_aside(when: Message | str) -> Message:
    return msg("No plan was found that meets your deadline ({when}), so it was set aside.", when=when)


def no_longer_required(names: tuple[str, ...]) -> Message:
    return msg("Your condition that {names} must work cannot be kept, so it was set aside.", names=", ".join(names))
