"""How a fire grows: the one form that estimates, perimeter files and sparse tables are all brought to."""

from bisect import bisect_left
from calendar import isleap
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from typing import Any

import numpy as np
from shapely.geometry.base import BaseGeometry

from asf_core.errors import InputError
from asf_core.forecast.placement import Placement
from asf_core.i18n import Message, msg
from asf_core.model import Outline, Position

M2_PER_HA = 10_000


@dataclass(frozen=True)
class Sample:
    """The whole fire at one moment. `outline` is in metres, on a plane shared by all samples.

    A table may give the `damage` so far in place of the area, and other fields of `FirePeriod` as `conditions`.
    """

    minute: float
    perimeter_km: float
    area_ha: float
    outline: BaseGeometry | None = None
    damage: float | None = None
    conditions: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Timeline:
    """What minute 0 is on the clock, where the source tells. Unless `dated`, only its time of day is known.

    With `without_year`, its month and day are known as well.
    """

    origin: datetime | None = None
    dated: bool = False
    without_year: bool = False

    def near(self, day: date) -> "Timeline":
        """With a full date: on that day, or where month and day are known, in the year that brings them nearest."""
        if self.origin is None or self.dated:
            return self
        if self.without_year:
            month_and_day = (self.origin.month, self.origin.day)
            years = [year for year in range(day.year - 4, day.year + 2) if isleap(year) or month_and_day != (2, 29)]
            day = min((date(year, *month_and_day) for year in years), key=lambda each: abs(each - day))
        return Timeline(datetime.combine(day, self.origin.timetz()), dated=True)

    def at(self, minute: float) -> datetime | None:
        if self.origin is None:
            return None
        if self.origin.tzinfo is None:
            return self.origin + timedelta(minutes=minute)
        # Arithmetic in UTC stays right across a change to or from summer time.
        return (self.origin.astimezone(UTC) + timedelta(minutes=minute)).astimezone(self.origin.tzinfo)

    def label(self, minute: float, *, with_date: bool = True) -> Message | str:
        """`2026-08-14 15:30`, `15:30`, `15:30 (+1 d)` or `90 min`, by what is known."""
        moment = self.at(minute)
        if moment is None or self.origin is None:
            return msg("{minutes} min", minutes=float(minute))
        if self.dated:
            return f"{moment:%Y-%m-%d %H:%M}" if with_date else f"{moment:%H:%M}"
        days = (moment.date() - self.origin.date()).days
        return f"{moment:%H:%M}" + (f" (+{days} d)" if days else "")

    def on_one_day(self, first: float, last: float) -> bool:
        start = self.at(first)
        end = self.at(last)
        return start is not None and end is not None and start.date() == end.date()

    def minute_of(self, moment: float | time | datetime) -> float:
        """A number stays as it is. A time of day is its first occurrence from minute 0."""
        if not isinstance(moment, date | time):
            return moment
        if self.origin is None:
            raise InputError(msg("This forecast has no clock times. Give the start in minutes after its first time."))
        if isinstance(moment, datetime) and (self.dated or self.without_year):
            return self.near(moment.date())._since_origin(moment)
        today = datetime.combine(self.origin.date(), moment.time() if isinstance(moment, datetime) else moment)
        minute = self._since_origin(today)
        return minute if minute > -1 else self._since_origin(today + timedelta(days=1))

    def _since_origin(self, moment: datetime) -> float:
        assert self.origin is not None
        if self.origin.tzinfo is None:
            return (moment.replace(tzinfo=None) - self.origin) / timedelta(minutes=1)
        aware = moment if moment.tzinfo else moment.replace(tzinfo=self.origin.tzinfo)
        return (aware.timestamp() - self.origin.timestamp()) / 60


@dataclass(frozen=True)
class Growth:
    """Samples in time order, from minute 0. `notes` say how the source was read; `warnings` need a second look.

    `units_inferred` are the units of coordinates that were told from evidence, since nobody stated them.
    `placement` puts the outlines on the globe, where the source tells. A raster has a `cell_m`.
    """

    samples: tuple[Sample, ...]
    timeline: Timeline = Timeline()
    notes: tuple[Message, ...] = ()
    warnings: tuple[Message, ...] = ()
    units_inferred: str | None = None
    placement: Placement | None = None
    cell_m: float | None = None

    @property
    def last_minute(self) -> float:
        return self.samples[-1].minute

    @property
    def states_damage(self) -> bool:
        return self.samples[0].damage is not None

    def perimeter_km(self, minutes: np.ndarray) -> np.ndarray:
        return self._curve(minutes, np.array([sample.perimeter_km for sample in self.samples]))

    def area_ha(self, minutes: np.ndarray) -> np.ndarray:
        """Ground that has burnt stays burnt, so this never falls."""
        return self._curve(minutes, np.maximum.accumulate([sample.area_ha for sample in self.samples]))

    def damage(self, minutes: np.ndarray, value_per_ha: float) -> np.ndarray:
        """The damage so far."""
        if self.states_damage:
            return self._curve(minutes, np.array([sample.damage for sample in self.samples]))
        return self.area_ha(minutes) * value_per_ha

    def position_at(self, minute: float) -> Position | None:
        shape = self._shape_at(minute)
        return self.placement.position(shape) if self.placement and shape else None

    def outline_at(self, minute: float) -> Outline:
        shape = self._shape_at(minute)
        return self.placement.rings(shape) if self.placement and shape else ()

    def _shape_at(self, minute: float) -> BaseGeometry | None:
        """The last outline by that minute or, where nothing has burnt yet, the first one after it."""
        drawn = [sample for sample in self.samples if sample.outline is not None and sample.area_ha > 0]
        so_far = [sample for sample in drawn if sample.minute <= minute + 1e-6] or drawn[:1]
        return so_far[-1].outline if so_far else None

    def conditions_at(self, end: float) -> Mapping[str, Any]:
        """As in the fire table, a row's conditions hold for the time that leads up to it."""
        index = bisect_left(self.samples, end - 1e-6, key=lambda sample: sample.minute)
        return self.samples[min(index, len(self.samples) - 1)].conditions

    def _curve(self, minutes: np.ndarray, values: np.ndarray) -> np.ndarray:
        """Straight lines between samples. Past the last one its rate of growth goes on, but never a decline."""
        known = [sample.minute for sample in self.samples]
        last_rate = max(0.0, (values[-1] - values[-2]) / (known[-1] - known[-2]))
        return np.interp(minutes, known, values) + last_rate * np.maximum(minutes - known[-1], 0)
