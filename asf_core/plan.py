"""An audited schedule, with what is known about how good it is."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from asf_core.audit import Audit, check
from asf_core.errors import AsfError, Problem
from asf_core.i18n import Message, msg
from asf_core.model import Incident, Schedule
from asf_core.model.notices import incident_notices, schedule_notices
from asf_core.model.outcome import Cost, Outcome
from asf_core.options import Options

Ending = Literal["finished", "running", "time_limit", "cancelled"]


class IllegalPlanError(AsfError):
    """A schedule that was meant to be a plan breaks a rule."""


@dataclass(frozen=True)
class Plan:
    """A `Plan` that exists has passed the audit.

    `lower_bound` is a cost that no plan can beat unless it is worse in a higher priority. `proven_uncontainable`
    says that no plan contains the fire. `options` is None for a schedule that no solver made.
    """

    incident: Incident
    schedule: Schedule
    proven_optimal: bool = False
    proven_uncontainable: bool = False
    proven_least_shortfall: bool = False
    lower_bound: float | None = None
    seconds: float = 0.0
    options: Options | None = None
    ending: Ending = "finished"
    notes: tuple[Message, ...] = ()
    audit: Audit = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        audit = check(self.incident, self.schedule)
        if not audit.legal:
            raise IllegalPlanError(
                Problem(
                    msg("{name}: {message}", name=each.aircraft, message=each.message)
                    if each.aircraft
                    else each.message
                )
                for each in audit.violations
            )
        object.__setattr__(self, "audit", audit)
        duties = {each.name: self.schedule.get(each.name, "").rstrip(".") for each in self.incident.aircraft}
        object.__setattr__(self, "schedule", duties)

    @property
    def outcome(self) -> Outcome:
        return self.audit.outcome

    @property
    def contained(self) -> bool:
        return self.outcome.contained

    @property
    def contained_period(self) -> int | None:
        return self.outcome.contained_period

    @property
    def shortfall(self) -> int:
        return self.outcome.shortfall

    @property
    def line_km(self) -> float:
        return self.outcome.line_km

    @property
    def cost(self) -> Cost:
        return self.outcome.cost

    @property
    def gap(self) -> float | None:
        """The share of the cost that a better plan might still save."""
        if self.lower_bound is None:
            return None
        return max(0.0, 1 - self.lower_bound / self.cost.total) if self.cost.total else 0.0

    @cached_property
    def warnings(self) -> tuple[Message, ...]:
        return (*schedule_notices(self.incident, self.schedule), *self.notes, *incident_notices(self.incident))


def rank(incident: Incident, outcome: Outcome) -> tuple[float, ...]:
    """A sort key that puts the better plan first. Rounding makes plans that differ by float noise equal."""
    price = incident.regulation.shortfall_price
    if not outcome.contained:
        return (1, outcome.shortfall, -round(outcome.line_km, 6), round(outcome.cost.total, 4))
    if price is None:
        return (0, outcome.shortfall, 0, round(outcome.cost.total, 4))
    return (0, 0, 0, round(outcome.cost.total + price * outcome.shortfall, 4))
