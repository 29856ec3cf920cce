"""Periods as clock times, and daylight."""

from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta, tzinfo
from zoneinfo import ZoneInfo

from asf_core.i18n import Message, msg
from asf_core.model.daylight import ALWAYS_LIGHT, Light, daylight
from asf_core.model.fields import Moment
from asf_core.model.places import Position, position_from
from asf_core.model.regulation import Setting

END_OF_DAY = time(23, 59, 59)  # stands for 24:00, which a `time` cannot hold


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
        local = datetime.combine(self.setting.start.date(), moment)
        return self._since_start(self._utc(local + timedelta(seconds=moment == END_OF_DAY)))

    def sun_at(self, position: Position | None) -> Light | None:
        """Sunrise and sunset at a position, or else at the setting's. None without a position or a start."""
        position = position or position_from(self.setting.latitude, self.setting.longitude)
        if self.setting.start is None or position is None:
            return None
        return daylight(position, self._utc(self.setting.start), self._zone)

    def light_at(self, position: Position | None) -> Light:
        """When aircraft may fly there. A typed last light takes the place of sunset."""
        light = self.sun_at(position) or ALWAYS_LIGHT
        typed = self.setting.last_light
        return light if typed is None else light._replace(last=self.minutes(typed))

    @property
    def daylight_min(self) -> Light | None:
        """Sunrise and sunset at the setting's position, in minutes from the start."""
        return self.sun_at(None)

    @property
    def first_light_min(self) -> float:
        return self.light_at(None).first

    @property
    def last_light_min(self) -> float:
        """When aircraft must be on the ground: as typed in, or else sunset. Infinite if there is no such time."""
        return self.light_at(None).last

    @property
    def _zone(self) -> tzinfo:
        return ZoneInfo(self.setting.time_zone) if self.setting.time_zone else UTC

    def _utc(self, local: datetime) -> datetime:
        # Arithmetic in UTC stays right across a change to or from summer time.
        return local.replace(tzinfo=self._zone).astimezone(UTC)

    def _since_start(self, instant: datetime) -> float:
        assert self.setting.start is not None
        return (instant - self._utc(self.setting.start)).total_seconds() / 60
