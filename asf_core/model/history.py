"""What the planner insists on, and the part of the day that a replan cannot change."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from asf_core.model.fields import keyed
from asf_core.model.fire import Fire
from asf_core.model.schedule import Schedule, Visit


@dataclass(frozen=True)
class Demands:
    """What the planner insists on. `not_before` and `deadline` bound the period in which the last fire is contained."""

    required: tuple[str, ...] = ()
    not_before: int | None = None
    deadline: int | None = None
    max_flying_cost: float | None = None

    def __bool__(self) -> bool:
        return self != Demands()

    @property
    def needs_containment(self) -> bool:
        return self.not_before is not None or self.deadline is not None


@dataclass(frozen=True)
class CallOut:
    """A released or unused aircraft may begin a new engagement after this period, from this far away."""

    name: str
    after: int
    arrival_min: float
    arrival_min_of: Mapping[str, float] = keyed()

    def arrival_at(self, fire: Fire) -> float:
        return fire.pick(self.arrival_min_of, self.arrival_min)


@dataclass(frozen=True)
class History:
    """The part of the day that a replan cannot change.

    `schedule` and `visits` are the plan in force, whole; its first `after` periods have been flown. `line_km` holds
    the line that was measured at the end of a period, which replaces the computed figure; with named fires it is
    `line_km_of`. `joined` gives the period after which an aircraft was added; its carried-over state is as of then.
    `contained` gives the period of each fire that is out already; every other one has burnt until now.
    To ground an aircraft, leave it out.
    """

    after: int = 0
    schedule: Schedule = field(default_factory=dict)
    line_km: Mapping[int, float] = field(default_factory=dict)
    joined: Mapping[str, int] = field(default_factory=dict)
    call_outs: tuple[CallOut, ...] = ()
    visits: Mapping[str, tuple[Visit, ...]] = field(default_factory=dict)
    contained: Mapping[str, int] = field(default_factory=dict)
    line_km_of: Mapping[str, Mapping[int, float]] = field(default_factory=dict)
    sized: Mapping[str, int] = field(default_factory=dict)  # fire -> the period at whose end its size was last reported

    def flown(self, name: str) -> str:
        """The fixed part of a duty string, exactly `after` letters long."""
        return self.schedule.get(name, "")[: self.after].ljust(self.after, ".")

    def call_out(self, name: str, since: int, until: int) -> CallOut | None:
        """The latest call-out of an aircraft that was given from one time to another."""
        calls = [each for each in self.call_outs if each.name == name and since <= each.after <= until]
        return calls[-1] if calls else None

    def planned_take_off(self, name: str) -> int | None:
        """The time at which the plan in force begins the aircraft's next engagement, if it has one still to come."""
        duty = "." + self.schedule.get(name, "")
        return next((time for time in range(self.after, len(duty) - 1) if duty[time] == "." != duty[time + 1]), None)
