"""An audited schedule, with what is known about how good it is."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from asf_core.audit import Audit, check
from asf_core.errors import AsfError, Problem
from asf_core.i18n import Message, msg
from asf_core.model import Cost, Itinerary, Operation, Outcome, Schedule, Visit, notices
from asf_core.model.itinerary import itinerary_of
from asf_core.options import Options

Ending = Literal["finished", "running", "time_limit", "cancelled"]


class IllegalPlanError(AsfError):
    """A schedule that was meant to be a plan breaks a rule."""


@dataclass(frozen=True)
class Plan:
    """A `Plan` that exists has passed the audit.

    `lower_bound` is a cost that no plan can beat unless it is worse in a higher priority. `proven_uncontainable`
    says that no plan contains every fire. `options` is None for a schedule that no solver made. `visits` are needed
    with several fires, and become one for each unbroken run of work. No plan that is as good in the higher priorities
    builds more than `line_bound_km` on the fires that are not contained, or is short of less than `shortage_bound_l`.
    """

    incident: Operation
    schedule: Schedule
    proven_optimal: bool = False
    proven_uncontainable: bool = False
    proven_least_shortfall: bool = False
    lower_bound: float | None = None
    seconds: float = 0.0
    options: Options | None = None
    ending: Ending = "finished"
    notes: tuple[Message, ...] = ()
    visits: Mapping[str, tuple[Visit, ...]] = field(default_factory=dict)
    line_bound_km: float | None = None
    shortage_bound_l: float | None = None
    audit: Audit = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        audit = check(self.incident, self.schedule, self.visits)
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
        object.__setattr__(self, "visits", self.incident.runs_of_work(duties, self.visits))

    @property
    def operation(self) -> Operation:
        """The same as `incident`, which is an `Incident` if it has one fire without a name."""
        return self.incident

    @cached_property
    def itineraries(self) -> dict[str, Itinerary]:
        """Each aircraft's legs, in time order."""
        return {
            each.name: itinerary_of(self.operation, each, self.schedule[each.name], self.visits[each.name])
            for each in self.operation.aircraft
        }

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
    def cautions(self) -> tuple[Message, ...]:
        """The warnings that ask the planner to act."""
        operation = self.operation
        return (*notices.coordination_notices(operation, self.itineraries), *self.notes, *notices.cautions(operation))

    @cached_property
    def remarks(self) -> tuple[Message, ...]:
        """The warnings that are routine."""
        return tuple(notices.remarks(self.operation))

    @property
    def warnings(self) -> tuple[Message, ...]:
        return self.cautions + self.remarks


def rank(incident: Operation, outcome: Outcome) -> tuple[float, ...]:
    """A sort key that puts the better plan first. Rounding makes plans that differ by float noise equal.

    For each priority: the fires not contained, the shortfall, and on a day with flows the water shortage. Then for
    each priority, minus the line on the fires not contained. Last, the cost. A price moves shortfall into the cost,
    except that of a fire that is not contained.
    """
    price = incident.regulation.shortfall_price
    has_flows = any(fire.wants_water for fire in incident.fires)
    needs: list[float] = []
    lines = []
    cost = outcome.cost.total
    for priority in incident.priorities:
        fires = [fared for fire, fared in zip(incident.fires, outcome.fires, strict=True) if fire.priority == priority]
        burning = [each for each in fires if incident.fire_named[each.name].to_be_contained and not each.contained]
        shortfall = sum(each.shortfall for each in fires)
        unpriced = shortfall if price is None else sum(each.shortfall for each in burning)
        needs += [len(burning), unpriced]
        if has_flows:
            needs.append(round(sum(each.water_shortage_l for each in fires), 4))
        lines.append(-round(sum(each.line_km for each in burning), 6))
        cost += (price or 0) * (shortfall - unpriced)
    return (*needs, *lines, round(cost, 4))
