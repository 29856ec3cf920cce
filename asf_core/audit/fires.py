"""The rules for each fire and for the fleet as a whole, and the planner's demands."""

from collections import defaultdict
from collections.abc import Iterator

from asf_core.audit.violation import Rule, Violation
from asf_core.i18n import Message, msg
from asf_core.model import Fire, FireOutcome, Operation, Outcome, Schedule, Visits


def fire_violations(operation: Operation, runs: Visits, outcome: Outcome) -> Iterator[Violation]:
    for fire, fared in zip(operation.fires, outcome.fires, strict=True):
        yield from _most_at_work(operation, fire, fared)
        yield from _work_in_time(fire, fared, runs)
        if operation.regulation.separate_groups:
            yield from _separate_groups(operation, fire, runs)
    yield from _no_divert(operation, runs, outcome)


def _at(fire: Fire, message: Message) -> Message:
    return msg("{message} Fire or front: {fire}.", message=message, fire=fire.name) if fire.name else message


def _most_at_work(operation: Operation, fire: Fire, fared: FireOutcome) -> Iterator[Violation]:
    for group, counts in fared.at_work.items():
        for period, count in enumerate(counts, start=1):
            if count and count > (most := operation.most_at_work(group, period, fire)):
                message = msg("Most at work: {count} are working; the limit is {most}.", count=count, most=most)
                if group:
                    message = msg("{message} Group: {group}.", message=message, group=group)
                yield Violation(Rule.MAX_AIRCRAFT, _at(fire, message), period=period)


def _work_in_time(fire: Fire, fared: FireOutcome, runs: Visits) -> Iterator[Violation]:
    if fared.contained:
        too_late = msg("Work after containment: it works when the fire is already contained.")
    elif fire.closed_after is not None:
        too_late = msg("Work after closing: it works when the fire has been closed.")
    else:
        too_late = msg("Work after the forecast: it works past the last period.")
    for name, own_runs in runs.items():
        here = [each for each in own_runs if each.fire == fire.name]
        if here and here[0].first <= fire.reported_after:
            message = msg("May not work: the fire has not been reported yet.")
            yield Violation(Rule.MAY_NOT_WORK, _at(fire, message), name, here[0].first)
        if late := [max(each.first, fared.last_period + 1) for each in here if each.last > fared.last_period]:
            yield Violation(Rule.WORK_AFTER_CONTAINMENT, _at(fire, too_late), name, late[0])


def _separate_groups(operation: Operation, fire: Fire, runs: Visits) -> Iterator[Violation]:
    groups: dict[int, set[str]] = defaultdict(set)
    for aircraft in (each for each in operation.aircraft if not each.is_ground):
        for run in (each for each in runs[aircraft.name] if each.fire == fire.name):
            for period in range(max(run.first, operation.history.after + 1), run.last + 1):
                groups[period].add(aircraft.group)
    for period in sorted(each for each in groups if len(groups[each]) > 1):
        message = msg("Separate groups: {groups} work at the same time.", groups=", ".join(sorted(groups[period])))
        yield Violation(Rule.SEPARATE_GROUPS, _at(fire, message), period=period)


def _no_divert(operation: Operation, runs: Visits, outcome: Outcome) -> Iterator[Violation]:
    """An aircraft that a fire keeps works no other fire while that one burns. It may move between its fronts."""
    now = operation.history.after
    for name, keeper in operation.kept_at.items():
        burns_until = outcome.fire_named[keeper.name].last_period
        elsewhere = (each for each in runs[name] if operation.fire_named[each.fire].whole != keeper.whole)
        periods = [max(each.first, now + 1) for each in elsewhere if each.last > now]
        if periods and periods[0] <= burns_until:
            message = msg("No divert: it works elsewhere while {fire} still burns.", fire=keeper.name)
            yield Violation(Rule.NO_DIVERT, message, name, periods[0])


def demand_violations(operation: Operation, schedule: Schedule, outcome: Outcome) -> Iterator[Violation]:
    demands = operation.demands
    contained = outcome.contained_period
    for name in demands.required:
        if "W" not in schedule.get(name, ""):
            yield Violation(Rule.DEMAND, msg("Your conditions: it is required, and does not work."), name)
    if demands.deadline is not None and (contained is None or contained > demands.deadline):
        yield Violation(Rule.DEMAND, msg("Your conditions: the fire is not contained by the deadline."))
    if demands.not_before is not None and (contained is None or contained < demands.not_before):
        yield Violation(Rule.DEMAND, msg("Your conditions: the fire is not contained at the chosen time."))
    if demands.max_flying_cost is not None and outcome.cost.flying > demands.max_flying_cost + 1e-6:
        yield Violation(Rule.DEMAND, msg("Your conditions: the flying cost is above the cap."))
