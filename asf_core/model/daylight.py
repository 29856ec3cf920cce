"""Sunrise and sunset, found from the sun's elevation, so that they hold at every latitude and in every time zone."""

import math
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import lru_cache
from typing import NamedTuple

from astral import Observer, refraction_at_zenith, sun

from asf_core.model.places import Position

# The elevation of the sun's centre when its upper edge is seen on the horizon.
HORIZON_DEGREES = -sun.SUN_APPARENT_RADIUS - refraction_at_zenith(90 + sun.SUN_APPARENT_RADIUS)
# A sun that stays up for this many days counts as never setting.
_POLAR_DAYS = 30
_HALF_A_DAY = timedelta(hours=12)


class Light(NamedTuple):
    """The time in which aircraft may fly, in minutes from the start. Infinite where there is no limit, or no light."""

    first: float
    last: float

    def shared_with(self, other: "Light") -> "Light":
        return Light(max(self.first, other.first), min(self.last, other.last))


ALWAYS_LIGHT = Light(-math.inf, math.inf)
NEVER_LIGHT = Light(math.inf, -math.inf)


@lru_cache(maxsize=4096)
def daylight(position: Position, start: datetime, zone: tzinfo) -> Light:
    """The unbroken daylight around noon of the local day on which `start`, a time in UTC, falls."""
    observer = Observer(*position)
    noon = _solar_noon(observer, start.astimezone(zone).date(), zone)
    if not _sun_is_up(observer, noon):
        return NEVER_LIGHT

    def crossing(light: datetime, dark: datetime) -> float:
        while abs(dark - light) > timedelta(seconds=0.1):
            middle = light + (dark - light) / 2
            light, dark = (middle, dark) if _sun_is_up(observer, middle) else (light, middle)
        return (light - start).total_seconds() / 60

    night_before = noon - _HALF_A_DAY
    nights_after = (noon + _HALF_A_DAY + timedelta(days=days) for days in range(_POLAR_DAYS))
    night = next((each for each in nights_after if not _sun_is_up(observer, each)), None)
    return Light(
        first=-math.inf if _sun_is_up(observer, night_before) else crossing(noon, night_before),
        last=math.inf if night is None else crossing(night - _HALF_A_DAY, night),
    )


def _sun_is_up(observer: Observer, instant: datetime) -> bool:
    return sun.elevation(observer, instant, with_refraction=False) > HORIZON_DEGREES


def _solar_noon(observer: Observer, day: date, zone: tzinfo) -> datetime:
    """The one nearest to 12:00 on the local clock. Near the date line it belongs to another day in UTC."""
    by_the_clock = datetime.combine(day, time(12), zone).astimezone(UTC)
    noons = (sun.noon(observer, day + timedelta(days=days)) for days in (-1, 0, 1))
    return min(noons, key=lambda noon: abs(noon - by_the_clock))
