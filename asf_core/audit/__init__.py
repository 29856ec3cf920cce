"""Checks any schedule against the rules. It works in minutes, and shares no rule with the solvers."""

from dataclasses import dataclass

from asf_core.audit.day import Day, Usage
from asf_core.audit.fires import demand_violations, fire_violations
from asf_core.audit.violation import Rule, Violation
from asf_core.audit.visits import reading_violations
from asf_core.i18n import ENGLISH, Translator, msg
from asf_core.model import Operation, Schedule, Visits
from asf_core.model.outcome import Outcome, evaluate
from asf_core.model.validation import unknown_aircraft

__all__ = ["Audit", "Rule", "Usage", "Violation", "check", "msg", "unknown_aircraft"]


@dataclass(frozen=True)
class Audit:
    """`usage` has an entry for each engaged aircraft."""

    violations: tuple[Violation, ...]
    outcome: Outcome
    usage: dict[str, Usage]

    @property
    def legal(self) -> bool:
        return not self.violations

    def describe(self, tr: Translator = ENGLISH) -> list[str]:
        """One line for each violation."""
        lines = []
        for each in self.violations:
            when = tr("period {period}", period=each.period) if each.period else None
            place = ", ".join(filter(None, [each.aircraft, when]))
            lines.append(f"{place}: {tr(each.message)}" if place else tr(each.message))
        return lines


def check(incident: Operation, schedule: Schedule, visits: Visits | None = None) -> Audit:
    """Audit and cost a schedule. An aircraft that it does not name is not engaged.

    With several fires, `visits` says where each period of work is done.
    """
    violations = list(reading_violations(incident, schedule, visits or {}))
    unreadable = {each.aircraft for each in violations}
    readable = {name: duty for name, duty in schedule.items() if name not in unreadable}
    runs = incident.runs_of_work(readable, visits)

    usage = {}
    for aircraft in (each for each in incident.aircraft if each.name not in unreadable):
        day = Day(incident, aircraft, readable.get(aircraft.name, ""), runs[aircraft.name])
        violations += [Violation(rule, message, aircraft.name, period) for rule, period, message in day.breaches()]
        if day.engagements:
            usage[aircraft.name] = day.usage

    outcome = evaluate(incident, readable, runs)
    violations += fire_violations(incident, runs, outcome)
    violations += demand_violations(incident, readable, outcome)
    return Audit(tuple(violations), outcome, usage)
