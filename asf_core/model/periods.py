"""Minutes as whole periods, always rounded to the safe side."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from asf_core.model.clock import Clock
    from asf_core.model.incident import Aircraft, Regulation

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
    """One aircraft's rules and state in periods.

    It may be engaged from `first_available` to `last_available`, and fly from `first_light` to `last_light`.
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

    @property
    def takes_breaks(self) -> bool:
        return self.rest > 0


def own_limit(aircraft: Aircraft, regulation: Regulation, name: str) -> float | None:
    """An aircraft's own value of a limit in minutes, or else the regulation's."""
    own = getattr(aircraft, name)
    return getattr(regulation, name) if own is None else own


def limits_in_periods(aircraft: Aircraft, regulation: Regulation, clock: Clock) -> Limits:
    def up(minutes: float | None) -> int:
        return round_up(minutes or 0, regulation.period_min)

    def down(minutes: float | None) -> int:
        return round_down(minutes or 0, regulation.period_min)

    def limit(name: str) -> float | None:
        return own_limit(aircraft, regulation, name)

    max_flight, flown = down(limit("max_flight_min")), up(aircraft.flown_since_rest_min)
    opens, closes = aircraft.available_from, aircraft.available_until
    return Limits(
        arrival=up(aircraft.arrival_min),
        max_flight=max_flight,
        rest=up(limit("rest_min")),
        base_transit=up(limit("base_transit_min")),
        max_daily=down(limit("max_daily_min")),
        max_duty=None if limit("max_duty_min") is None else down(limit("max_duty_min")),
        early_rest=regulation.early_rest,
        flown_since_rest=flown,
        rested=down(aircraft.rested_min),
        on_ground=aircraft.rested_min > 0 or flown >= max_flight,
        flown_today=up(aircraft.flown_today_min),
        on_duty=up(aircraft.flown_today_min if aircraft.on_duty_min is None else aircraft.on_duty_min),
        first_available=1 if opens is None else up(clock.minutes(opens)) + 1,
        last_available=NEVER if closes is None else down(clock.minutes(closes)),
        first_light=1 if aircraft.is_ground else up(clock.first_light_min) + 1,
        last_light=NEVER if aircraft.is_ground else down(clock.last_light_min),
    )
