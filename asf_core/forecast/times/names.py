"""A time that is part of the name of a file or a feature: `fire_20260814_1530.kml`, `front_2h`, `Perimeter 15:30`."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from asf_core.files.values import read_stamp
from asf_core.forecast.sources.field_names import time_unit_in
from asf_core.forecast.times.readings import MINUTES_PER_UNIT

_CLOCK = r"(?P<hour>[01]\d|2[0-3]|\d(?=[:h]))[-_:.h]?(?P<minute>[0-5]\d)(?:[-_:.m]?(?P<second>[0-5]\d))?"
_HALF_DAY = r"(?: ?(?P<half>[ap]m)(?![a-z]))?"
_ZONE = r"(?:[ _]?(?P<zone>z|utc|gmt|[-+][01]\d:[0-5]\d)(?![a-z]))?"
_AND_CLOCK = rf"(?:[-_t ,/]{{0,3}}(?:{_CLOCK}|(?<=\D)(?P<whole>[01]\d|2[0-3])(?=[hz]|$)h?){_HALF_DAY}{_ZONE})?(?!\d)"
_DATES = [
    re.compile(rf"(?<!\d)(?P<date>{pattern}){_AND_CLOCK}", re.IGNORECASE)
    for pattern in (
        r"(?:19|20)\d\d(?P<mark>[-_./]?)(?:0[1-9]|1[0-2])(?P=mark)[0-3]\d",
        r"[0-3]?\d(?P<mark>[-_./])[0-3]?\d(?P=mark)(?:19|20)\d\d",
        r"[0-3]?\d[-_ ]?(?:jan|ene|feb|ma[ry]|a[pb]r|ju[nl]|aug|ago|sep|oct|nov|d[ei]c)[a-z]*[-_ ]?(?:19|20)\d\d",
        r"[0-3]\d[0-3]\d20\d\d",
    )
]
_TIME_OF_DAY = re.compile(r"(?<![\d:])(\d{1,2})[:h]([0-5]\d)(?![\d]|m)( ?[ap]m\b)?", re.IGNORECASE)
_UNIT = r"h|hrs?|hours?|horas?|mins?|minutes?|minutos?|s|secs?|seconds?|days?|d[ií]as?"
_NUMBER = r"\d+(?:\.\d+)?"
_ELAPSED = re.compile(rf"({_NUMBER})[-_ ]?({_UNIT}|(?<=\d)m(?=\b|_))(?![a-zñ])", re.IGNORECASE)
_UNIT_FIRST = re.compile(rf"(?<![a-z])(h|hour|hora|minute|day|d[ií]a)[-_ +]?({_NUMBER})", re.IGNORECASE)
_SUFFIX = re.compile(r"\.(shp|kml|kmz|zip|geojson|json|gpkg)\b", re.IGNORECASE)


class NamedTimes(NamedTuple):
    """Dates and clock times as text, or numbers. `unit` is that of the numbers, if the names state it."""

    values: list[Any]
    unit: str | None = None


def times_in_names(names: Sequence[Any]) -> NamedTimes | None:
    """The first kind of time that differs between the names. A date that all of them share joins their clock times."""
    texts = _distinct(names)
    dates = {name: _date_and_clock(text) for name, text in texts.items()}
    if _varies(dates):
        return NamedTimes([dates.get(name) for name in names])
    clocks = {name: _time_of_day(text) for name, text in texts.items()}
    if _varies(clocks):
        day = next(filter(None, dates.values()), "").partition(" ")[0]
        return NamedTimes([(clock := clocks.get(name)) and f"{day} {clock}".strip() for name in names])
    minutes = {name: _elapsed_min(text) for name, text in texts.items()}
    return NamedTimes([minutes.get(name) for name in names], "min") if _varies(minutes) else None


def numbers_in_names(names: Sequence[Any]) -> NamedTimes | None:
    """The one number in which the names differ, as in `isochrones_3600`. It may as well be a mere count."""
    numbers = {name: re.findall(r"\d+", text) for name, text in _distinct(names).items()}
    if len({len(each) for each in numbers.values()}) != 1:
        return None
    places = [at for at, column in enumerate(zip(*numbers.values(), strict=True)) if len(set(column)) > 1]
    if len(places) != 1:
        return None
    return NamedTimes([int(numbers[name][places[0]][:20]) if name in numbers else None for name in names])


def _distinct(names: Sequence[Any]) -> dict[str, str]:
    return {name: _SUFFIX.sub("", name[-200:]) for name in names if isinstance(name, str)}


def _varies(values: dict[str, Any]) -> bool:
    return len(set(values.values()) - {None}) > 1


def _date_and_clock(text: str) -> str | None:
    """Written so that the reader of dates takes it. In a path, the last date is the file's own."""
    for pattern in _DATES:
        for found in reversed(list(pattern.finditer(text))):
            written = f"{_date(found['date'])} {_clock(found)}".strip()
            if read_stamp(written, True):
                return written
    return None


def _date(text: str) -> str:
    if not text.isdecimal():
        return re.sub("[_ ]", "-", text)
    if text.startswith(("19", "20")) and int(text[4:6]) <= 12:
        return f"{text[:4]}-{text[4:6]}-{text[6:]}"
    return f"{text[:2]}/{text[2:4]}/{text[4:]}"


def _clock(found: re.Match[str]) -> str:
    if not (hour := found["hour"] or found["whole"]):
        return ""
    return f"{hour}:{found['minute'] or '00'}:{found['second'] or '00'}{found['half'] or ''}{found['zone'] or ''}"


def _time_of_day(text: str) -> str | None:
    found = _TIME_OF_DAY.search(text)
    return found and f"{found[1]}:{found[2]}{found[3] or ''}"


def _elapsed_min(text: str) -> float | None:
    """`90min`, `2 hours`, `1h30m` or `hour_3`. Of several that stand apart, the last."""
    total = None
    end = 0
    for found in _ELAPSED.finditer(text):
        continues = total is not None and not text[end : found.start()].strip()
        if found[2].lower() == "m" and not continues:
            continue  # by itself, it is as likely to be metres
        total = _minutes(found[1], found[2]) + (total if continues and total else 0)
        end = found.end()
    if total is None and (first := _UNIT_FIRST.search(text)):
        return _minutes(first[2], first[1])
    return total


def _minutes(number: str, unit: str) -> float:
    plain = "days" if unit[0] in "dD" else time_unit_in(unit.lower()) or "min"
    return float(number) * MINUTES_PER_UNIT[plain]
