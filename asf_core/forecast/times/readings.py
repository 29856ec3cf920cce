"""The ways in which one field's values can be read as times."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta, tzinfo
from functools import partial
from typing import Any

from asf_core.errors import InputError, Problem
from asf_core.files.values import Stamp, from_excel_serial, read_stamp
from asf_core.forecast.growth import Timeline
from asf_core.i18n import msg
from asf_core.model.validation import MAX_MINUTES

MINUTES_PER_UNIT = {"min": 1.0, "h": 60.0, "s": 1 / 60, "days": 1440.0}

_MINUTE = timedelta(minutes=1)
_DAY = timedelta(days=1)
_ANY_DAY = date(2001, 1, 1)
_LEAP_YEAR = 2000
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)(?:[ _]?(\d\d)(\d\d)?(\d\d)?)?")  # 20260814, 202608141530


@dataclass(frozen=True)
class Times:
    """Each record's minutes after the earliest; None for a record without a time. `columns` are their source."""

    minutes: tuple[float | None, ...]
    timeline: Timeline
    columns: tuple[str, ...] = ()

    @property
    def days(self) -> list[date | None]:
        moments = (None if minute is None else self.timeline.at(minute) for minute in self.minutes)
        return [moment.date() if moment else None for moment in moments]

    def differ(self, other: "Times") -> bool:
        """In their intervals, by more than rounding."""
        pairs = zip(self.minutes, other.minutes, strict=True)
        return any(a != b and (a is None or b is None or abs(a - b) > 1) for a, b in pairs)

    def agree(self, other: "Times") -> bool:
        """In their intervals, and on the clock if both tell it. A start and an end may be a constant time apart."""
        mine = self.timeline.origin
        theirs = other.timeline.origin
        if self.differ(other) or mine is None or theirs is None:
            return not self.differ(other)
        if not (mine.tzinfo and theirs.tzinfo):
            mine = mine.replace(tzinfo=None)
            theirs = theirs.replace(tzinfo=None)
        apart = abs(mine - theirs)
        return (
            apart if self.timeline.dated and other.timeline.dated else (apart + _MINUTE) % _DAY - _MINUTE
        ) <= _MINUTE


def as_number(value: object) -> float | None:
    try:
        number = float(str(value))
    except ValueError:
        return None
    return number if math.isfinite(number) else None


def as_stamp(value: object, day_first: bool = True, *, serial: bool = False) -> Stamp | None:
    """As in any table, and as GIS programs write a date in digits alone. With `serial`, also as Excel counts days."""
    text = f"{value:.0f}" if isinstance(value, float) and value.is_integer() else str(value)
    if compact := _COMPACT.fullmatch(text):
        year, month, day, hour, minute, second = compact.groups("00")
        value = f"{year}-{month}-{day}" + (f" {hour}:{minute}:{second}" if compact[4] else "")
    stamp = read_stamp(value, day_first)
    return from_excel_serial(text) if stamp is None and serial else stamp


def from_numbers(values: Sequence[Any], unit: str) -> Times:
    numbers = _each(values, as_number)
    if unit == "hhmm":
        as_decimals = all(each is None or each <= 24 for each in numbers)
        return _from_clocks(_each(numbers, lambda each: _from_hhmm(round(each * 100) if as_decimals else each)))
    return _from_minutes([None if each is None else each * MINUTES_PER_UNIT[unit] for each in numbers])


def from_hours_of_day(values: Sequence[Any]) -> Times:
    return _from_clocks([None if each is None else timedelta(hours=each) for each in _each(values, as_number)])


def from_clocks(values: Sequence[Any], *, elapsed: bool) -> Times:
    clocks = _each(values, _clock)
    return (
        _from_minutes([None if each is None else each / _MINUTE for each in clocks])
        if elapsed
        else _from_clocks(clocks)
    )


def from_epoch(values: Sequence[Any], zone: tzinfo | None) -> Times:
    """Seconds since 1970, or milliseconds as ArcGIS writes them."""

    def instant(value: object) -> datetime | None:
        number = as_number(value) or 0
        seconds = number / 1000 if number > 1e11 else number
        return datetime.fromtimestamp(seconds, UTC) if 1e8 < seconds < 5e9 else None

    return _from_instants(_each(values, instant), zone)


def from_dates(days: Sequence[Any], clocks: Sequence[Any] | None, day_first: bool, zone: tzinfo | None) -> Times:
    """Dates, with their time of day in the same value or in `clocks`."""

    def instant(value: object) -> datetime | None:
        stamp = as_stamp(value, day_first, serial=True)
        return stamp if isinstance(stamp, datetime) else _midnight(stamp) if isinstance(stamp, date) else None

    instants = _each(days, instant)
    if clocks is not None:
        pairs = zip(instants, _times_of_day(clocks), strict=True)
        instants = [None if day is None or clock is None else day + clock for day, clock in pairs]
    return _from_instants(instants, zone)


def from_calendar(parts: Mapping[str, Sequence[Any]], zone: tzinfo | None) -> Times:
    """From a field for each of `month`, `day` and `hour`, and perhaps `year` and `minute`."""
    numbers = {part: _each(values, as_number) for part, values in parts.items() if part != "hour"}
    clocks = _times_of_day(parts["hour"])
    months = numbers["month"]
    usual_year = _LEAP_YEAR if (2, 29) in zip(months, numbers["day"], strict=True) else _ANY_DAY.year
    passes_new_year = 12 in months and 1 in months

    def instant(at: int) -> datetime | None:
        year = numbers["year"][at] if "year" in numbers else usual_year + (passes_new_year and months[at] < 7)
        minutes = numbers["minute"][at] if "minute" in numbers else 0
        try:
            return datetime(int(year), int(months[at]), int(numbers["day"][at])) + clocks[at] + minutes * _MINUTE
        except (ValueError, OverflowError):
            return None

    filled = [at if all(values[at] is not None for values in parts.values()) else None for at in range(len(clocks))]
    if "year" in parts:
        return _from_instants(_each(filled, instant), zone)
    times = _from_instants(_each(filled, instant), None)
    return replace(times, timeline=Timeline(times.timeline.origin, without_year=True))


def require_short_span(minutes: float) -> None:
    if not minutes <= MAX_MINUTES:
        raise InputError(
            msg("The times span more than {days} days. Check them and their unit.", days=MAX_MINUTES // 1440)
        )


def _midnight(day: date) -> datetime:
    return datetime(day.year, day.month, day.day)


def _from_hhmm(number: float) -> timedelta | None:
    hours, minutes = divmod(number, 100)
    return timedelta(hours=hours, minutes=minutes) if 0 <= hours <= 24 and minutes < 60 else None


def _times_of_day(values: Sequence[Any]) -> list[Any]:
    """The whole field decides between hours, hhmm and hhmmss. `0015` is no count of hours."""
    numbers = [as_number(value) or 0 for value in values]
    padded = any(isinstance(value, str) and len(value) > 2 and value.isdecimal() for value in values)
    if max(numbers, default=0) > 2400 and all(len(str(value)) >= 5 for value in values if as_number(value)):
        return _each(values, lambda value: _from_hhmm((as_number(value) or 0) // 100))
    in_hours = not padded and all(0 <= number <= 24 for number in numbers)
    return _each(values, partial(_time_of_day, in_hours=in_hours))


def _clock(value: object) -> timedelta | None:
    stamp = as_stamp(value)
    return stamp if isinstance(stamp, timedelta) else None


def _time_of_day(value: object, *, in_hours: bool) -> timedelta | None:
    """14:00, 14 or 1400."""
    if (number := as_number(value)) is None:
        return _clock(value)
    if in_hours:
        return timedelta(hours=number) if number.is_integer() else None  # 14.30 has two meanings
    return _from_hhmm(number)


def _each(values: Sequence[Any], read: Callable[[Any], Any]) -> list[Any]:
    """Blanks stay None. Any other value that cannot be read is an error."""
    results = [None if value is None else read(value) for value in values]
    problems = [
        Problem(msg("{value} is not a time like the others. Correct it.", value=str(value)[:40]), index=index)
        for index, (value, result) in enumerate(zip(values, results, strict=True))
        if value is not None and result is None
    ]
    if problems:
        raise InputError(problems[:20])
    return results


def _from_minutes(minutes: Sequence[float | None], timeline: Timeline | None = None) -> Times:
    known = [each for each in minutes if each is not None] or [0]
    first = min(known)
    require_short_span(max(known) - first)
    # To the second, so that a stored 59.9999 min still fills an hour.
    return Times(
        tuple(None if each is None else round((each - first) * 60) / 60 for each in minutes), timeline or Timeline()
    )


def _from_clocks(clocks: Sequence[timedelta | None]) -> Times:
    """A step back of more than 12 h passes midnight, as from 23:00 to 01:00. A smaller one is a record out of order."""
    minutes: list[float | None] = []
    days = 0
    last = None
    for clock in clocks:
        if clock is not None and last is not None and last - clock > _DAY / 2:
            days += 1
        minutes.append(None if clock is None else (clock + days * _DAY) / _MINUTE)
        last = last if clock is None else clock
    first = min((each for each in minutes if each is not None), default=0)
    return _from_minutes(minutes, Timeline(_midnight(_ANY_DAY) + first * _MINUTE))


def _from_instants(instants: Sequence[datetime | None], zone: tzinfo | None) -> Times:
    known = [each for each in instants if each is not None]
    if len({each.tzinfo is None for each in known}) > 1 and zone is None:
        raise InputError(msg("Some times have a time zone and some do not. Give the incident's time zone."))

    def seconds(instant: datetime) -> float:
        return (instant if instant.tzinfo else instant.replace(tzinfo=zone or UTC)).timestamp()

    origin = min(known, key=seconds, default=None)
    if origin and zone:
        origin = datetime.fromtimestamp(seconds(origin), zone)
    minutes = [None if each is None else seconds(each) / 60 for each in instants]
    return _from_minutes(minutes, Timeline(origin, dated=True))
