"""Periods as clock times, and daylight."""

from __future__ import annotations

import math
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta, tzinfo
from functools import cached_property
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from astral import Observer, sun

from asf_core.i18n import Message, msg

if TYPE_CHECKING:
    from asf_core.model.incident import Moment, Setting


@dataclass(frozen=True)
class Clock:
    """Period t runs from `at(t - 1)` to `at(t)`. Times are local and carry no zone."""

    setting: Setting
    period_min: float

    def at(self, periods: float) -> datetime | None:
        """The time when that many periods have passed, or None if the incident has no start."""
        return self.after_minutes(periods * self.period_min)

    def after_minutes(self, minutes: float) -> datetime | None:
        if self.setting.start is None:
            return None
        return (self._utc(self.setting.start) + timedelta(minutes=minutes)).astimezone(self._zone).replace(tzinfo=None)

    def label(self, period: int) -> Message | str:
        """A name for the end of a period: `14:20`, or `period 9`."""
        end = self.at(period)
        return msg("period {period}", period=period) if end is None else f"{end:%H:%M}"

    def minutes(self, moment: Moment) -> float:
        """Minutes from the start of the plan; negative before it."""
        if not isinstance(moment, time):
            return moment
        assert self.setting.start is not None, "validation refuses a clock time without a start"
        return self._since_start(self._utc(datetime.combine(self.setting.start.date(), moment)))

    @cached_property
    def daylight_min(self) -> tuple[float, float] | None:
        """Sunrise and sunset in minutes from the start, if the position is known. Infinite near the poles."""
        setting = self.setting
        if setting.start is None or setting.latitude is None or setting.longitude is None:
            return None
        place, day = Observer(setting.latitude, setting.longitude), setting.start.date()
        try:
            sunrise, sunset = sun.sunrise(place, day, self._zone), sun.sunset(place, day, self._zone)
            if sunset < sunrise:  # the sun sets after midnight
                sunset = sun.sunset(place, day + timedelta(days=1), self._zone)
        except ValueError:
            sun_is_up = sun.elevation(place, sun.noon(place, day, self._zone)) > 0
            return (-math.inf, math.inf) if sun_is_up else (math.inf, -math.inf)
        return self._since_start(sunrise), self._since_start(sunset)

    @property
    def first_light_min(self) -> float:
        return self.daylight_min[0] if self.daylight_min else -math.inf

    @property
    def last_light_min(self) -> float:
        """When aircraft must be on the ground: as typed in, or else sunset. Infinite if there is no such time."""
        if self.setting.last_light is not None:
            return self.minutes(self.setting.last_light)
        return self.daylight_min[1] if self.daylight_min else math.inf

    @property
    def _zone(self) -> tzinfo:
        return ZoneInfo(self.setting.time_zone) if self.setting.time_zone else UTC

    def _utc(self, local: datetime) -> datetime:
        # Arithmetic in UTC stays right across a change to or from summer time.
        return local.replace(tzinfo=self._zone).astimezone(UTC)

    def _since_start(self, instant: datetime) -> float:
        assert self.setting.start is not None
        return (instant - self._utc(self.setting.start)).total_seconds() / 60
