"""The rules for the fleet as a whole, and the planner's demands."""

from collections.abc import Iterator

from asf_core.audit.violation import Rule, Violation
from asf_core.i18n import msg
from asf_core.model import Incident, Schedule
from asf_core.model.outcome import Outcome


def fire_violations(incident: Incident, schedule: Schedule, outcome: Outcome) -> Iterator[Violation]:
    for group, counts in outcome.at_work.items():
        for period, count in enumerate(counts, start=1):
            if count > (most := incident.most_at_work(group, period)):
                message = msg("Most at work: {count} are working; the limit is {most}.", count=count, most=most)
                if group:
                    message = msg("{message} Group: {group}.", message=message, group=group)
                yield Violation(Rule.MAX_AIRCRAFT, message, period=period)
    for name, duty in schedule.items():
        if (late := duty.find("W", outcome.last_period)) >= 0:
            if outcome.contained:
                message = msg("Work after containment: it works when the fire is already contained.")
            else:
                message = msg("Work after the forecast: it works past the last period.")
            yield Violation(Rule.WORK_AFTER_CONTAINMENT, message, name, late + 1)


def demand_violations(incident: Incident, schedule: Schedule, outcome: Outcome) -> Iterator[Violation]:
    demands, contained = incident.demands, outcome.contained_period
    for name in demands.required:
        if "W" not in schedule.get(name, ""):
            yield Violation(Rule.DEMAND, msg("Your conditions: it is required, and does not work."), name)
    if demands.deadline is not None and (contained is None or contained > demands.deadline):
        yield Violation(Rule.DEMAND, msg("Your conditions: the fire is not contained by the deadline."))
    if demands.not_before is not None and (contained is None or contained < demands.not_before):
        yield Violation(Rule.DEMAND, msg("Your conditions: the fire is not contained at the chosen time."))
    if demands.max_flying_cost is not None and outcome.cost.flying > demands.max_flying_cost + 1e-6:
        yield Violation(Rule.DEMAND, msg("Your conditions: the flying cost is above the cap."))
