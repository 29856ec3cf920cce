"""The ways in which one field's values can be read as times."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta, tzinfo
from functools import partial
from typing import Any

from asf_core.errors import InputError, Problem
from asf_core.forecast.growth import Timeline
from asf_core.forecast.measures import MINUTES_PER_UNIT
from asf_core.forecast.stamps import from_hhmm, on_day, parse_stamp
from asf_core.i18n import msg
from asf_core.model.validation import MAX_MINUTES

_MINUTE = timedelta(minutes=1)
_DAY = timedelta(days=1)
_ANY_DAY = date(2001, 1, 1)


@dataclass(frozen=True)
class Times:
    """Each record's minutes after the earliest; None for a record without a time."""

    minutes: tuple[float | None, ...]
    timeline: Timeline


def as_number(value: object) -> float | None:
    try:
        number = float(str(value))
    except ValueError:
        return None
    return number if math.isfinite(number) else None


def from_numbers(values: Sequence[Any], unit: str) -> Times:
    numbers = _each(values, as_number)
    if unit == "hhmm":
        as_decimals = all(each is None or each <= 24 for each in numbers)
        return _from_clocks(_each(numbers, lambda each: from_hhmm(round(each * 100) if as_decimals else each)))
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
        stamp = parse_stamp(value, day_first=day_first)
        return stamp if isinstance(stamp, datetime) else on_day(stamp) if isinstance(stamp, date) else None

    instants = _each(days, instant)
    if clocks is not None:
        in_hours = all(0 <= (as_number(value) or 0) <= 24 for value in clocks)
        pairs = zip(instants, _each(clocks, partial(_time_of_day, in_hours=in_hours)), strict=True)
        instants = [None if day is None or clock is None else day + clock for day, clock in pairs]
    return _from_instants(instants, zone)


def _clock(value: object) -> timedelta | None:
    stamp = parse_stamp(value)
    return stamp if isinstance(stamp, timedelta) else None


def _time_of_day(value: object, *, in_hours: bool) -> timedelta | None:
    """14:00, 14 or 1400."""
    if (number := as_number(value)) is None:
        return _clock(value)
    if in_hours:
        return timedelta(hours=number) if number.is_integer() else None  # 14.30 has two meanings
    return from_hhmm(number)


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
    if not max(known) - first <= MAX_MINUTES:
        raise InputError(
            msg("The times span more than {days} days. Check them and their unit.", days=MAX_MINUTES // 1440)
        )
    # To the second, so that a stored 59.9999 min still fills an hour.
    return Times(
        tuple(None if each is None else round((each - first) * 60) / 60 for each in minutes), timeline or Timeline()
    )


def _from_clocks(clocks: Sequence[timedelta | None]) -> Times:
    """A step back of more than 12 h passes midnight, as from 23:00 to 01:00. A smaller one is a record out of order."""
    minutes: list[float | None] = []
    days, last = 0, None
    for clock in clocks:
        if clock is not None and last is not None and last - clock > _DAY / 2:
            days += 1
        minutes.append(None if clock is None else (clock + days * _DAY) / _MINUTE)
        last = last if clock is None else clock
    first = min((each for each in minutes if each is not None), default=0)
    return _from_minutes(minutes, Timeline(on_day(_ANY_DAY, first * _MINUTE)))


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
