"""Whether a schedule and its visits can be read at all."""

from collections.abc import Iterator, Sequence

from asf_core.audit.violation import Breach, Breaches, Rule, Violation
from asf_core.i18n import msg
from asf_core.model import Operation, Schedule, Visit, Visits
from asf_core.model.validation import unknown_aircraft, unknown_fire


def reading_violations(operation: Operation, schedule: Schedule, visits: Visits) -> Iterator[Violation]:
    for name in dict.fromkeys([*schedule, *(name for name in visits if len(operation.fires) > 1)]):
        duty = schedule.get(name, "")
        if name not in operation.by_name:
            yield Violation(Rule.DUTY_STRING, unknown_aircraft(name), name)
        elif not set(duty) <= set(".FWR"):
            yield Violation(Rule.DUTY_STRING, msg("Duty string: use only . F W and R."), name)
        elif len(operation.fires) > 1:
            for rule, period, message in _visit_breaches(operation, duty, visits.get(name, ())):
                yield Violation(rule, message, name, period)


def _visit_breaches(operation: Operation, duty: str, visits: Sequence[Visit]) -> Breaches:
    working = [period for period, letter in enumerate(duty, start=1) if letter == "W"]
    for visit in visits:
        if visit.fire not in operation.fire_named:
            yield Breach(Rule.VISITS, visit.first, msg("Visits: {fault}", fault=unknown_fire(visit.fire)))
        elif visit.first > visit.last or visit.first not in working or visit.last not in working:
            yield Breach(Rule.VISITS, visit.first, msg("Visits: a visit must begin and end with a period of work."))
    for period in working:
        if sum(each.first <= period <= each.last for each in visits) != 1:
            yield Breach(Rule.VISITS, period, msg("Visits: every period of work must lie in exactly one visit."))
            return
