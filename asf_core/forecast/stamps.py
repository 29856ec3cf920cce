"""One time value, in the forms that simulators, GIS programs and spreadsheets write."""

import re
from datetime import date, datetime, time, timedelta

from asf_core.files.values.times import parse_duration

Stamp = datetime | date | timedelta

_DATE = re.compile(r"(\d{4}|\d{1,2})[-/.](\d{1,2})[-/.](\d{4}|\d{1,2})(?:[T ,]+(.+))?")
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d{8}T")


def parse_stamp(value: object, *, day_first: bool = True) -> Stamp | None:
    """A date and time, a date, or a time of day as the time since midnight. None if it is none of these."""
    if isinstance(value, time):
        return timedelta(hours=value.hour, minutes=value.minute, seconds=value.second)
    try:
        stamp = value if isinstance(value, date | timedelta) else _from_text(str(value).strip(), day_first)
    except (ValueError, OverflowError):
        return None
    return None if isinstance(stamp, date) and not 1900 <= stamp.year <= 2200 else stamp


def on_day(day: date, since_midnight: timedelta | None = None) -> datetime:
    return datetime(day.year, day.month, day.day) + (since_midnight or timedelta())


def from_hhmm(number: float) -> timedelta | None:
    hours, minutes = divmod(number, 100)
    return timedelta(hours=hours, minutes=minutes) if 0 <= hours <= 24 and minutes < 60 else None


def _from_text(text: str, day_first: bool) -> Stamp | None:
    if found := _DATE.fullmatch(text):
        day = _day(*found.groups()[:3], day_first=day_first)
        if found[4] is None:
            return day
        if (clock := _clock(found[4])) is not None:
            return on_day(day, clock)
        with_zone = re.sub(r"\s*(UTC|GMT)$", "Z", found[4]).replace(" ", "")
        return datetime.combine(day, time.fromisoformat(with_zone))
    return datetime.fromisoformat(text) if _ISO_DATE.match(text) else _clock(text)


def _day(first: str, second: str, third: str, *, day_first: bool) -> date:
    if len(first) == 4:
        return date(int(first), int(second), int(third))
    day, month = (first, second) if day_first else (second, first)
    return date(int(third) + (2000 if len(third) < 4 else 0), int(month), int(day))


def _clock(text: str) -> timedelta | None:
    minutes = parse_duration(text)
    return None if minutes is None else timedelta(minutes=minutes)
