"""The fields that may hold the times, each with the ways in which it can be read."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta, tzinfo
from functools import cached_property, partial
from typing import Any
from zoneinfo import ZoneInfo

from asf_core.errors import InputError
from asf_core.files.values import from_excel_serial
from asf_core.forecast.questions import DATE_ORDERS, TIME_UNITS, Answers, Question
from asf_core.forecast.sources.features import FILE_NAME
from asf_core.forecast.sources.field_names import name_words, time_unit_in
from asf_core.forecast.times import readings
from asf_core.forecast.times.names import NamedTimes, times_in_names
from asf_core.forecast.times.readings import Times, as_number, as_stamp
from asf_core.i18n import Message, msg

Columns = Mapping[str, Sequence[Any]]  # each field's values, with None for a blank

_TIME_WORD = re.compile(r"elaps\w*|time\w*|date\w*|arrival|toa|tiempo|fecha\w*|transcurrido")
_DATE_OR_CLOCK_WORD = re.compile(r"date|time|fecha|hour|hhmm|acq|utc|local")
# In the singular it may be the hour of the day, or 1430.
_HOUR = re.compile(r"hour|hora", re.IGNORECASE)
_CALENDAR_PARTS = {"year": "year ano yr", "month": "month mes", "day": "day dia", "hour": "hour", "minute": "min"}
_EPOCH_MILLISECONDS = (9e11, 4e12)  # 1998 to 2096: no size or count is as large
_SAMPLED = 20
_MOST_SERIAL_DAYS = 30


@dataclass(frozen=True)
class TimeField:
    """`ways` has one reading for each answer that `question` can get; with no question there is only one.

    A field may be made of several `columns`, such as a date and a time of day.
    """

    columns: tuple[str, ...]
    ways: Mapping[str, Callable[[], Times]]
    question: Question | None = None
    whole_days: bool = False
    from_names: bool = False

    @property
    def name(self) -> str:
        return " + ".join(self.columns)

    @cached_property
    def possible(self) -> list[Times]:
        """Every reading that works."""
        with suppress(InputError):
            return list(self._readings().values())
        return []

    @property
    def distinct_times(self) -> int:
        return len(set(self.possible[0].minutes) - {None}) if self.possible else 0

    def read(self) -> tuple[Times, Message]:
        """The times, and how they were read. Raises the question if the readings differ."""
        (way, times), *others = self._readings().items()
        if self.question and (self.question.topic == "time_unit" or any(times.differ(each) for _, each in others)):
            raise self.question
        if any(each.timeline != times.timeline for _, each in others):
            # 03/04 or 04/03: the intervals are the same, so only the date is in doubt.
            times = replace(times, timeline=replace(times.timeline, dated=False))
        times = replace(times, columns=self.columns)
        if self.columns == (FILE_NAME,):
            return times, msg("Times are read from the names of the files.")
        if way in TIME_UNITS:
            return times, msg("Times are read from {field}, in {unit}.", field=self.name, unit=TIME_UNITS[way])
        return times, msg("Times are read from {field}.", field=self.name)

    def _readings(self) -> dict[str, Times]:
        found = {}
        errors = []
        for way, read in self.ways.items():
            try:
                found[way] = read()
            except InputError as error:
                errors.append(error)
        if not found:
            fewest = min(errors, key=lambda error: len(error.problems))
            raise InputError(replace(problem, column=self.name) for problem in fewest.problems)
        return found


def time_fields(columns: Columns, answers: Answers) -> list[TimeField]:
    """Those with dates come first, since they tell most."""
    kinds = {name: kind_of_values(name, values) for name, values in columns.items() if name != FILE_NAME}
    fields = [_dated((name,), columns, answers) for name, kind in kinds.items() if kind is datetime]
    fields += [_dated(pair, columns, answers) for pair in _dates_with_clocks(kinds)]
    fields += _calendar_fields(columns, kinds, answers)
    used = {name for field in fields for name in field.columns}
    for name in (name for name in kinds if name not in used):
        if kinds[name] is date:
            fields.append(replace(_dated((name,), columns, answers), whole_days=True))
        elif kinds[name] is timedelta:
            fields.append(_clocked(name, columns[name]))
        elif kinds[name] is float and (names_time(name) or _are_epoch_milliseconds(columns[name])):
            fields.append(numeric_field(name, columns[name], answers))
    for name in (name for name in columns if kinds.get(name) is None):
        if named := times_in_names(columns[name]):
            fields.append(field_of_names(name, named, answers))
    return fields


def field_of_names(name: str, named: NamedTimes, answers: Answers) -> TimeField:
    kind = kind_of_values(name, named.values)
    if kind in (date, datetime):
        field = replace(_dated((name,), {name: named.values}, answers), whole_days=kind is date)
    elif kind is timedelta:
        field = _clocked(name, named.values)
    elif named.unit:
        field = TimeField((name,), {"": partial(readings.from_numbers, named.values, named.unit)})
    else:
        field = numeric_field(name, named.values, answers)
    return replace(field, from_names=True)


def kind_of_values(name: str, values: Sequence[Any]) -> type | None:
    """What most of the first values are: `datetime`, `date`, `timedelta` or `float`."""
    sample = [value for value in values if value is not None][:_SAMPLED]
    of_dates = bool(re.search("date|fecha", name, re.IGNORECASE)) or _are_excel_moments(name, sample)
    stamps = [as_stamp(value, serial=of_dates) for value in sample]
    dates = [each for each in stamps if isinstance(each, date)]
    timed = any(isinstance(each, datetime) and (each.hour or each.minute or each.tzinfo) for each in dates)
    counts = {
        datetime if timed else date: len(dates),
        timedelta: sum(isinstance(each, timedelta) for each in stamps),
        float: sum(as_number(value) is not None for value in sample),
    }
    if counts[float] and not names_time(name) and name != FILE_NAME and not timed:
        return float  # 20260814 may be a date, but as well an identifier or an area in square metres
    kind = max(counts, key=lambda each: counts[each])
    return kind if counts[kind] * 2 >= len(sample) > 0 else None


def _are_excel_moments(name: str, values: Sequence[Any]) -> bool:
    """Such as 46248.5 and 46248.625: nobody counts that many minutes or seconds in so small steps."""
    if not (_HOUR.fullmatch(name) or (names_time(name) and not time_unit_in(name))):
        return False
    numbers = [as_number(value) or 0 for value in values]
    timed = any(number % 1 for number in numbers)
    return timed and all(map(from_excel_serial, values)) and max(numbers) - min(numbers) < _MOST_SERIAL_DAYS


def names_time(name: str) -> bool:
    parts = name_words(name)
    if "per" in parts:  # a rate
        return False
    leads = parts[:1] in (["hour"], ["t"]) or parts == ["min"]
    return leads or any(map(_TIME_WORD.fullmatch, parts)) or bool(re.search("minut|hours|horas", name.lower()))


def numeric_field(name: str, values: Sequence[Any], answers: Answers) -> TimeField:
    numbers = [number for value in values if (number := as_number(value)) is not None] or [0]
    if min(numbers) > 1e8:
        return TimeField((name,), {"": partial(readings.from_epoch, values, zone_of(answers))})
    unit = answers.time_unit or (None if _HOUR.fullmatch(name) else time_unit_in(name))
    if unit is None and _HOUR.fullmatch(name) and _are_plain_hours(numbers):
        if numbers[0] > 1 and max(numbers) <= 24:  # elapsed hours would count from 0 or 1
            return TimeField((name,), {"h": partial(readings.from_hours_of_day, values)})
        unit = "h"
    ways = {each: partial(readings.from_numbers, values, each) for each in ([unit] if unit else TIME_UNITS)}
    question = msg("The times in {field} are plain numbers. What is their unit?", field=field_label(name))
    return TimeField((name,), ways, None if unit else Question(question, "time_unit", TIME_UNITS))


def field_label(name: str) -> Message | str:
    return msg("the names of the files") if name == FILE_NAME else name


def zone_of(answers: Answers) -> tzinfo | None:
    try:
        return ZoneInfo(answers.time_zone) if answers.time_zone else None
    except (KeyError, ValueError, OSError) as error:
        zone = str(answers.time_zone)
        raise InputError(msg("{zone} is not a time zone. Use a name like Europe/Madrid.", zone=zone)) from error


def _dates_with_clocks(kinds: Mapping[str, type | None]) -> list[tuple[str, str]]:
    """Each field of times of day with its date: the one named like it (START_TIME, START_DATE), or else any."""
    days = [name for name, kind in kinds.items() if kind is date]
    clocks = [name for name, kind in kinds.items() if kind in (timedelta, float) and _may_be_clock(name, kind)]
    alike = [(day, clock) for clock in clocks for day in days if _subject(day) == _subject(clock)]
    plain = [name for name in clocks if kinds[name] is timedelta or not _subject(name)]
    return alike or [(day, clock) for clock in plain[:3] for day in days[:3]]


def _may_be_clock(name: str, kind: type | None) -> bool:
    if _is_elapsed(name):
        return False
    return kind is timedelta or bool(_HOUR.fullmatch(name) or re.search(r"time|hhmm|hora(?!s)", name, re.IGNORECASE))


def _is_elapsed(name: str) -> bool:
    return bool({"elapsed", "transcurrido"} & {*name_words(name)})


def _subject(name: str) -> str:
    return _DATE_OR_CLOCK_WORD.sub("", "".join(name_words(name)))


def _calendar_fields(columns: Columns, kinds: Mapping[str, type | None], answers: Answers) -> list[TimeField]:
    """FARSITE's `Month`, `Day` and `Hour`, with a year and a minute where there are any."""
    numeric = {" ".join(name_words(name)): name for name, kind in kinds.items() if kind in (float, timedelta)}
    found = {
        part: numeric[word] for part, names in _CALENDAR_PARTS.items() for word in names.split() if word in numeric
    }
    if not {"month", "day", "hour"} <= found.keys():
        return []
    parts = {part: columns[name] for part, name in found.items()}
    return [TimeField(tuple(found.values()), {"": partial(readings.from_calendar, parts, zone_of(answers))})]


def _dated(names: tuple[str, ...], columns: Columns, answers: Answers) -> TimeField:
    """`names` are those of the date and, if it is apart, of the time of day."""
    days = columns[names[0]]
    clocks = columns[names[1]] if len(names) > 1 else None
    orders = [answers.date_order] if answers.date_order else list(DATE_ORDERS)
    ways = {order: partial(readings.from_dates, days, clocks, order == "dmy", zone_of(answers)) for order in orders}
    question = msg(
        "The dates in {field} can be read in two ways. Which comes first, the day or the month?",
        field=field_label(" + ".join(names)),
    )
    return TimeField(names, ways, Question(question, "date_order", DATE_ORDERS))


def _clocked(name: str, values: Sequence[Any]) -> TimeField:
    return TimeField((name,), {"": partial(readings.from_clocks, values, elapsed=_is_elapsed(name))})


def _are_epoch_milliseconds(values: Sequence[Any]) -> bool:
    """ArcGIS writes dates so, and a shapefile cuts `created_date` to `created_da`."""
    numbers = [as_number(value) or 0 for value in values if value is not None]
    return all(_EPOCH_MILLISECONDS[0] < number < _EPOCH_MILLISECONDS[1] for number in numbers)


def _are_plain_hours(numbers: list[float]) -> bool:
    """Whole, since 14.30 may be half past two; and not all of the form 1430."""
    may_be_hhmm = max(numbers) >= 100 and all(number % 100 < 60 for number in numbers)
    return not may_be_hhmm and all(number >= 0 and number % 1 == 0 for number in numbers)
