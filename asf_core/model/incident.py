"""The planner's input, in the planner's units. An `Incident` that exists is valid."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, time
from functools import cached_property

from asf_core.errors import InputError
from asf_core.i18n import Message
from asf_core.model.clock import Clock
from asf_core.model.periods import Limits, limits_in_periods
from asf_core.model.validation import find_problems

# Minutes after the plan starts, or a clock time on the day that it starts.
Moment = float | time

# Aircraft name -> duty string: `.` not engaged, `F` flying, `W` working, `R` resting.
Schedule = Mapping[str, str]


@dataclass(frozen=True)
class Aircraft:
    """An aircraft or a ground resource. A limit that is None is the regulation's."""

    name: str
    cost_per_hour: float
    line_km_per_hour: float
    arrival_min: float
    fixed_cost: float = 0.0
    flown_since_rest_min: float = 0.0
    rested_min: float = 0.0
    flown_today_min: float = 0.0
    on_duty_min: float | None = None
    group: str = ""
    max_flight_min: float | None = None
    rest_min: float | None = None
    max_daily_min: float | None = None
    base_transit_min: float | None = None
    max_duty_min: float | None = None
    available_from: Moment | None = None
    available_until: Moment | None = None
    ground: bool | None = None
    left_out: bool = False

    @property
    def is_ground(self) -> bool:
        """Ground resources travel, and work on after dark. Unless stated, they are those whose own rest is 0."""
        return self.rest_min == 0 if self.ground is None else self.ground


@dataclass(frozen=True)
class FirePeriod:
    """The forecast for one period. The `*_of` mappings replace the plain value for one aircraft or one group."""

    perimeter_km: float
    damage_cost: float
    efficiency: float = 1.0
    min_aircraft: int = 0
    max_aircraft: int | None = None
    efficiency_of: Mapping[str, float] = field(default_factory=dict)
    min_aircraft_of: Mapping[str, int] = field(default_factory=dict)
    max_aircraft_of: Mapping[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Regulation:
    """The flight rules. The defaults are Spain's; a coordination threshold of 0 is switched off."""

    period_min: float = 10.0
    max_flight_min: float = 120.0
    rest_min: float = 40.0
    max_daily_min: float = 480.0
    base_transit_min: float = 10.0
    max_aircraft: int = 10
    early_rest: bool = False
    max_duty_min: float | None = None
    shortfall_price: float | None = None
    coordination_at_once: int = 5
    coordination_dispatched: int = 8


@dataclass(frozen=True)
class Setting:
    """Which fire this is, and when and where. `start` is local time, without a zone."""

    name: str = ""
    start: datetime | None = None
    time_zone: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    last_light: Moment | None = None
    currency: str = "EUR"


@dataclass(frozen=True)
class Demands:
    """What the planner insists on. `not_before` and `deadline` bound the containment period."""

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


@dataclass(frozen=True)
class History:
    """The part of the day that a replan cannot change.

    `schedule` is the plan in force, whole; its first `after` periods have been flown. `line_km` holds the line
    that was measured at the end of a period, which replaces the computed figure. `joined` gives the period after
    which an aircraft was added; its carried-over state is as of then. To ground an aircraft, leave it out.
    """

    after: int = 0
    schedule: Schedule = field(default_factory=dict)
    line_km: Mapping[int, float] = field(default_factory=dict)
    joined: Mapping[str, int] = field(default_factory=dict)
    call_outs: tuple[CallOut, ...] = ()

    def flown(self, name: str) -> str:
        """The fixed part of a duty string, exactly `after` letters long."""
        return self.schedule.get(name, "")[: self.after].ljust(self.after, ".")


@dataclass(frozen=True)
class Incident:
    """A fleet, a forecast and the rules. Periods count from 1. `notices` are remarks on how the files were read."""

    aircraft: tuple[Aircraft, ...]
    fire: tuple[FirePeriod, ...]
    regulation: Regulation = Regulation()
    setting: Setting = Setting()
    demands: Demands = Demands()
    history: History = field(default_factory=History)
    notices: tuple[Message, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        if problems := find_problems(self):
            raise InputError(problems)

    @property
    def periods(self) -> int:
        return len(self.fire)

    @cached_property
    def by_name(self) -> dict[str, Aircraft]:
        return {aircraft.name: aircraft for aircraft in self.aircraft}

    @cached_property
    def groups(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(aircraft.group for aircraft in self.aircraft))

    @cached_property
    def clock(self) -> Clock:
        return Clock(self.setting, self.regulation.period_min)

    @cached_property
    def limits(self) -> dict[str, Limits]:
        """Each aircraft's limits and carried-over state, in whole periods."""
        return {each.name: limits_in_periods(each, self.regulation, self.clock) for each in self.aircraft}

    def line_km(self, aircraft: Aircraft, period: int) -> float:
        """The line that an aircraft builds by working in that period."""
        forecast = self.fire[period - 1]
        efficiency = forecast.efficiency_of.get(aircraft.name, forecast.efficiency)
        return aircraft.line_km_per_hour * self.regulation.period_min / 60 * efficiency

    def period_cost(self, aircraft: Aircraft) -> float:
        return aircraft.cost_per_hour * self.regulation.period_min / 60

    def least_at_work(self, group: str, period: int) -> int:
        forecast = self.fire[period - 1]
        return forecast.min_aircraft_of.get(group, forecast.min_aircraft)

    def most_at_work(self, group: str, period: int) -> int:
        forecast = self.fire[period - 1]
        most = forecast.max_aircraft_of.get(group, forecast.max_aircraft)
        return self.regulation.max_aircraft if most is None else most
