"""Minutes as whole periods, rounded to the safe side. The solvers plan with these; the audit does not use them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from asf_core.model.aircraft import Aircraft
from asf_core.model.daylight import ALWAYS_LIGHT
from asf_core.model.figures import from_base_min, transfer_min
from asf_core.model.fire import Fire
from asf_core.model.regulation import Regulation, own_limit

if TYPE_CHECKING:
    from asf_core.model.operation import Operation

NEVER = 10**9
_NOISE = 1e-9


def round_up(minutes: float, period_min: float) -> int:
    return math.ceil(_clamp(minutes / period_min) - _NOISE)


def round_down(minutes: float, period_min: float) -> int:
    return math.floor(_clamp(minutes / period_min) + _NOISE)


def _clamp(periods: float) -> float:
    return min(max(periods, 0), NEVER)


@dataclass(frozen=True)
class Limits:
    """One aircraft's rules and state in periods, with its figures for one fire.

    A new engagement may begin in `first_available`, and must end by `last_available`. It may take off for this fire
    from `first_light`, and must land at this fire's base by `last_light`.
    """

    arrival: int
    max_flight: int
    rest: int
    base_transit: int
    max_daily: int
    max_duty: int | None
    early_rest: bool
    flown_since_rest: int
    rested: int
    on_ground: bool
    flown_today: int
    on_duty: int
    first_available: int
    last_available: int
    first_light: int
    last_light: int
    on_scene: bool = False
    may_work: bool = True
    rolling_left: int = NEVER  # the flight, from period 1, that the limit over several days leaves

    @property
    def takes_breaks(self) -> bool:
        return self.rest > 0

    @property
    def engaged_left(self) -> int:
        """The periods for which it may be engaged from period 1, rests included, under every limit on that."""
        return self.max_daily - self.flown_today if self.max_duty is None else self.max_duty - self.on_duty

    @property
    def flight_left(self) -> int:
        """The periods for which it may fly from period 1, under every limit on that."""
        return min(self.max_daily - self.flown_today, self.rolling_left)


class Route(NamedTuple):
    """Periods of flight to work at a fire: from work at another, and from a rest at that other's base."""

    transfer: int
    from_base: int


def route_in_periods(aircraft: Aircraft, regulation: Regulation, origin: Fire, destination: Fire) -> Route:
    """`NEVER` or more where the flight is not known."""
    period = regulation.period_min
    return Route(
        transfer=round_up(transfer_min(aircraft, regulation, origin, destination), period),
        from_base=sum(round_up(part, period) for part in from_base_min(aircraft, regulation, origin, destination)),
    )


def limits_in_periods(operation: Operation, aircraft: Aircraft, fire: Fire) -> Limits:
    regulation = operation.regulation

    def up(minutes: float | None) -> int:
        return round_up(minutes or 0, regulation.period_min)

    def down(minutes: float | None) -> int:
        return round_down(minutes or 0, regulation.period_min)

    def limit(name: str) -> float | None:
        return own_limit(aircraft, regulation, name)

    figures = operation.figures(aircraft, fire)
    light = ALWAYS_LIGHT if aircraft.is_ground else operation.light(aircraft, fire)
    max_flight = down(limit("max_flight_min"))
    flown = up(aircraft.flown_since_rest_min)
    on_ground = aircraft.rested_min > 0 or flown >= max_flight
    under_way = figures.on_scene or (flown > 0 and not on_ground)
    opens = 0 if aircraft.available_from is None else up(operation.clock.minutes(aircraft.available_from))
    closes = NEVER if aircraft.available_until is None else down(operation.clock.minutes(aircraft.available_until))
    rolling = None if aircraft.is_ground else limit("max_rolling_min")
    flown_in_window = aircraft.flown_earlier_days_min + aircraft.flown_today_min
    return Limits(
        arrival=up(figures.arrival_min),
        max_flight=max_flight,
        rest=up(limit("rest_min")),
        base_transit=up(figures.base_transit_min),
        max_daily=down(limit("max_daily_min")),
        max_duty=None if limit("max_duty_min") is None else down(limit("max_duty_min")),
        early_rest=regulation.early_rest,
        flown_since_rest=flown,
        rested=down(aircraft.rested_min),
        on_ground=on_ground,
        flown_today=up(aircraft.flown_today_min),
        on_duty=up(aircraft.flown_today_min if aircraft.on_duty_min is None else aircraft.on_duty_min),
        first_available=max(opens, _started_up(operation, aircraft, under_way)) + 1,
        last_available=closes,
        first_light=up(light.first) + 1,
        last_light=down(light.last),
        on_scene=figures.on_scene,
        may_work=figures.may_work,
        rolling_left=NEVER if rolling is None else down(rolling - flown_in_window),
    )


def _started_up(operation: Operation, aircraft: Aircraft, under_way: bool) -> int:
    """The earliest take-off if it is called now. One that the plan in force has called is starting up already."""
    history = operation.history
    start_up = round_up(aircraft.start_min or 0, operation.regulation.period_min)
    joined = history.joined.get(aircraft.name, 0)
    if not start_up or (under_way and joined == history.after):
        return 0
    planned = history.planned_take_off(aircraft.name)
    return history.after + start_up if planned is None else min(planned, history.after + start_up)
