"""Durations, clock times and dates as people write them. Each function returns None for text of another form."""

import re
from datetime import datetime, time

from asf_core.files.sources.sheet import shown
from asf_core.files.values.numbers import CellError
from asf_core.i18n import msg

_CLOCK = re.compile(r"(\d{1,4}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,6})?))? ?(?:([ap])\.? ?m\.?|h|hrs?)?", re.IGNORECASE)
_HOURS_AND_MINUTES = re.compile(r"(\d{1,4}) ?h ?([0-5]?\d) ?(?:m|mins?|')?", re.IGNORECASE)
_MONTHS = "jan|ene feb mar apr|abr may jun jul aug|ago sep oct nov dec|dic"
_NAMED_MONTH = re.compile(r"(\d{1,2})(?: de |[ -])([a-z]{3})[a-z]{0,7}\.?(?: de |[ -])(\d{4})", re.IGNORECASE)
_DATE = re.compile(r"(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})(?:T|,? )(.+)")


def parse_duration(text: str) -> float | None:
    """Minutes in `1:30`, `1:30:00` or `1 h 30 min`. Excel may save 0:20 as `12:20:00 AM`."""
    if found := _HOURS_AND_MINUTES.fullmatch(text):
        return int(found[1]) * 60 + int(found[2])
    if not (found := _CLOCK.fullmatch(text)):
        return None
    hours = int(found[1])
    if found[4]:
        if not 1 <= hours <= 12:
            return None
        hours = hours % 12 + (12 if found[4] in "pP" else 0)
    return hours * 60 + int(found[2]) + float(found[3] or 0) / 60


def parse_clock(text: str) -> time | None:
    """`14:30`, `14:30:00` or `2:30 PM`."""
    minutes = parse_duration(text) if ":" in text else None
    return None if minutes is None else time_of_day(minutes)


def time_of_day(minutes: float) -> time | None:
    seconds = round(minutes * 60)
    return time(seconds // 3600, seconds // 60 % 60, seconds % 60) if 0 <= seconds < 24 * 3600 else None


def parse_datetime(text: str) -> datetime | None:
    """Year first; or year last, if day and month cannot be confused. Raises `CellError` if they can."""
    found = _DATE.fullmatch(_NAMED_MONTH.sub(_year_first, text[:80]))
    if not found or (clock := parse_clock(found[4])) is None:
        return None
    first, second, third = (int(each) for each in found.groups()[:3])
    if len(found[1]) == 4:
        year, month, day = first, second, third
    elif len(found[3]) != 4:
        return None
    elif found.string[len(found[1])] == ".":  # dates with dots always begin with the day
        year, month, day = third, second, first
    elif first != second and max(first, second) <= 12:
        unclear = msg("In “{value}”, day and month could be swapped. Write it as 2026-08-14 15:30.", value=shown(text))
        raise CellError(unclear)
    else:
        year, month, day = third, min(first, second), max(first, second)
    try:
        return datetime.combine(datetime(year, month, day), clock)
    except ValueError:
        return None


def _year_first(found: re.Match[str]) -> str:
    month = next((at for at, names in enumerate(_MONTHS.split(), 1) if found[2].lower() in names.split("|")), 0)
    return f"{found[3]}-{month}-{found[1]}"
