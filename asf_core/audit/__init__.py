"""Checks any schedule against the rules. It shares no code with the solvers."""

from dataclasses import dataclass

from asf_core.audit.day import Day, Usage
from asf_core.audit.fire import demand_violations, fire_violations
from asf_core.audit.violation import Rule, Violation
from asf_core.i18n import ENGLISH, Translator, msg
from asf_core.model import Incident, Schedule
from asf_core.model.outcome import Outcome, evaluate
from asf_core.model.validation import unknown_aircraft

__all__ = ["Audit", "Rule", "Usage", "Violation", "check"]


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


def check(incident: Incident, schedule: Schedule) -> Audit:
    """Audit and cost a schedule. An aircraft that it does not name is not engaged."""
    violations, readable = [], {}
    for name, duty in schedule.items():
        if name not in incident.by_name:
            violations.append(Violation(Rule.DUTY_STRING, unknown_aircraft(name), name))
        elif not set(duty) <= set(".FWR"):
            violations.append(Violation(Rule.DUTY_STRING, msg("Duty string: use only . F W and R."), name))
        else:
            readable[name] = duty

    usage = {}
    for aircraft in incident.aircraft:
        day = Day(incident, aircraft, readable.get(aircraft.name, ""))
        violations += [Violation(rule, message, aircraft.name, period) for rule, period, message in day.breaches()]
        if day.engagements:
            usage[aircraft.name] = day.usage()

    outcome = evaluate(incident, readable)
    violations += fire_violations(incident, readable, outcome)
    violations += demand_violations(incident, readable, outcome)
    return Audit(tuple(violations), outcome, usage)
