"""Which field holds the times, and in what unit. Only evidence decides; otherwise the planner is asked."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta, tzinfo
from functools import partial
from typing import Any
from zoneinfo import ZoneInfo

from asf_core.errors import InputError, Problem
from asf_core.forecast.measures import name_words, time_unit_in
from asf_core.forecast.questions import DATE_ORDERS, TIME_UNITS, Answers, Question
from asf_core.forecast.sources.features import KML_TIME
from asf_core.forecast.stamps import parse_stamp
from asf_core.forecast.times import readings
from asf_core.forecast.times.readings import Times, as_number
from asf_core.i18n import Message, msg

_TIME_WORD = re.compile(r"elaps\w*|time\w*|date\w*|arrival|tiempo|fecha\w*|transcurrido")
# In the singular it may be the hour of the day, or 1430.
_HOUR = re.compile(r"hour|hora", re.IGNORECASE)
_SAMPLED = 20
_LISTED = 12


@dataclass(frozen=True)
class _Field:
    """`ways` has one reading for each answer that `question` can get; with no question there is only one."""

    name: str
    ways: Mapping[str, Callable[[], Times]]
    question: Question | None = None

    def readings(self) -> dict[str, Times]:
        found, errors = {}, []
        for way, read in self.ways.items():
            try:
                found[way] = read()
            except InputError as error:
                errors.append(error)
        if not found:
            fewest = min(errors, key=lambda error: len(error.problems))
            raise InputError(replace(problem, column=self.name) for problem in fewest.problems)
        return found

    def read(self) -> tuple[Times, Message]:
        (way, times), *others = self.readings().items()
        if self.question and (self.question.topic == "time_unit" or any(_differ(times, each) for _, each in others)):
            raise self.question
        if any(each.timeline != times.timeline for _, each in others):
            # 03/04 or 04/03: the intervals are the same, so only the date is in doubt.
            times = replace(times, timeline=replace(times.timeline, dated=False))
        if way in TIME_UNITS:
            return times, msg("Times are read from {field}, in {unit}.", field=self.name, unit=TIME_UNITS[way])
        return times, msg("Times are read from {field}.", field=self.name)


def find_times(columns: Mapping[str, Sequence[Any]], answers: Answers) -> tuple[Times, Message]:
    """The records' times, and how they were read. `columns` holds each field's values, with None for a blank."""
    fields = _time_fields(columns, answers)
    chosen = _named(answers.time_field, fields, columns, answers) if answers.time_field else _evident(fields, columns)
    times, note = chosen.read()
    if times.timeline.origin is None:  # FARSITE has the elapsed time in one field, and the clock in another
        clocks = (each.timeline for field in fields for each in _possible(field) if not _differ(times, each))
        times = replace(times, timeline=next((each for each in clocks if each.origin), times.timeline))
    return times, note


def _differ(one: Times, other: Times) -> bool:
    pairs = zip(one.minutes, other.minutes, strict=True)
    return any(a != b and (a is None or b is None or abs(a - b) > 1) for a, b in pairs)


def _possible(field: _Field) -> list[Times]:
    with suppress(InputError):
        return list(field.readings().values())
    return []


def _evident(fields: list[_Field], columns: Mapping[str, Sequence[Any]]) -> _Field:
    """The field made for the purpose, the only one that varies, or one that all the others agree with."""
    possible = {field.name: _possible(field) for field in fields}
    varying = [each for each in fields if not possible[each.name] or any(possible[each.name][0].minutes)] or fields[:1]
    made_for_it = [each for each in varying if each.name == KML_TIME or each.name.lower().startswith("elapsed_mi")]
    if made_for_it or len(varying) == 1:
        return (made_for_it or varying)[0]
    for field in varying:
        with suppress(InputError):
            times, _ = field.read()
            if all(any(not _differ(times, each) for each in possible[other.name]) for other in varying):
                return field
    if varying:
        question = msg("Several fields look like times, and they disagree. Which one is the time of the perimeter?")
        raise Question(question, "time_field", {each.name: each.name for each in varying})
    raise _no_times(columns)


def _no_times(columns: Mapping[str, Sequence[Any]]) -> InputError:
    for name in filter(_names_time, columns):
        if value := next(filter(None, columns[name]), None):
            message = msg("“{value}” is not a time. Write it as 2026-08-14 15:30 or 15:30.", value=str(value)[:40])
            return InputError(Problem(message, column=name))
    numeric = [name for name, values in columns.items() if _kind(values) is float and len(set(values)) > 1]
    if numeric:
        question = msg("No times were found. Does one of the other fields hold them? If not, export them too.")
        return Question(question, "time_field", {name: name for name in numeric})
    return InputError(msg("The file has no times. Export it with the time of each perimeter."))


def _named(name: str, fields: list[_Field], columns: Mapping[str, Sequence[Any]], answers: Answers) -> _Field:
    for field in fields:
        if name.lower() in (field.name.lower(), *field.name.lower().split(" + ")):
            return field
    for column, values in columns.items():
        if column.lower() == name.lower():
            return _numeric(column, values, answers)
    listed = ", ".join(list(columns)[:_LISTED])
    raise InputError(msg("There is no field named {name}. The fields are: {fields}.", name=name, fields=listed))


def _kind(values: Sequence[Any]) -> type | None:
    """What most of the first values are: `datetime`, `date`, `timedelta` or `float`."""
    sample = [value for value in values if value is not None][:_SAMPLED]
    stamps = [parse_stamp(value, day_first=False) or parse_stamp(value) for value in sample]
    dates = [each for each in stamps if isinstance(each, date)]
    timed = any(isinstance(each, datetime) and (each.hour or each.minute or each.tzinfo) for each in dates)
    counts = {
        datetime if timed else date: len(dates),
        timedelta: sum(isinstance(each, timedelta) for each in stamps),
        float: sum(as_number(value) is not None for value in sample),
    }
    kind = max(counts, key=lambda each: counts[each])
    return kind if counts[kind] * 2 >= len(sample) > 0 else None


def _time_fields(columns: Mapping[str, Sequence[Any]], answers: Answers) -> list[_Field]:
    """Those with dates come first, since they tell most."""
    kinds = {name: _kind(values) for name, values in columns.items()}
    days, clocks = ([name for name in columns if kinds[name] is kind] for kind in (date, timedelta))
    numbers = [name for name in columns if kinds[name] is float and _names_time(name)]
    fields = [_dated(name, columns[name], None, answers) for name in columns if kinds[name] is datetime]
    beside = clocks or [name for name in numbers if name.lower() == "time" or _HOUR.fullmatch(name)]
    if len(days) == 1 and len(beside) == 1:
        fields.append(_dated(f"{days[0]} + {beside[0]}", columns[days[0]], columns[beside[0]], answers))
        days, clocks, numbers = [], [], [name for name in numbers if name not in beside]
    fields += [_dated(name, columns[name], None, answers) for name in days]
    for name in clocks:
        elapsed = bool({"elapsed", "transcurrido"} & {*name_words(name)})
        fields.append(_Field(name, {"": partial(readings.from_clocks, columns[name], elapsed=elapsed)}))
    return fields + [_numeric(name, columns[name], answers) for name in numbers]


def _names_time(name: str) -> bool:
    parts = name_words(name)
    if "per" in parts:  # a rate
        return False
    leads = parts[:1] in (["hour"], ["t"]) or parts == ["min"]
    return leads or any(map(_TIME_WORD.fullmatch, parts)) or bool(re.search("minut|hours|horas", name.lower()))


def _zone(answers: Answers) -> tzinfo | None:
    try:
        return ZoneInfo(answers.time_zone) if answers.time_zone else None
    except (KeyError, ValueError, OSError) as error:
        zone = str(answers.time_zone)
        raise InputError(msg("{zone} is not a time zone. Use a name like Europe/Madrid.", zone=zone)) from error


def _dated(name: str, days: Sequence[Any], clocks: Sequence[Any] | None, answers: Answers) -> _Field:
    orders = [answers.date_order] if answers.date_order else list(DATE_ORDERS)
    ways = {order: partial(readings.from_dates, days, clocks, order == "dmy", _zone(answers)) for order in orders}
    question = msg("The dates in {field} can be read in two ways. Which comes first, the day or the month?", field=name)
    return _Field(name, ways, Question(question, "date_order", DATE_ORDERS))


def _numeric(name: str, values: Sequence[Any], answers: Answers) -> _Field:
    numbers = [number for value in values if (number := as_number(value)) is not None] or [0]
    unit = answers.time_unit or (None if _HOUR.fullmatch(name) else time_unit_in(name))
    if unit is None and min(numbers) > 1e8:
        return _Field(name, {"": partial(readings.from_epoch, values, _zone(answers))})
    if unit is None and _HOUR.fullmatch(name) and _are_plain_hours(numbers):
        if numbers[0] > 1 and max(numbers) <= 24:  # elapsed hours would count from 0 or 1
            return _Field(name, {"h": partial(readings.from_hours_of_day, values)})
        unit = "h"
    ways = {each: partial(readings.from_numbers, values, each) for each in ([unit] if unit else TIME_UNITS)}
    question = msg("The times in {field} are plain numbers. What is their unit?", field=name)
    return _Field(name, ways, None if unit else Question(question, "time_unit", TIME_UNITS))


def _are_plain_hours(numbers: list[float]) -> bool:
    """Whole, since 14.30 may be half past two; and not all of the form 1430."""
    may_be_hhmm = max(numbers) >= 100 and all(number % 100 < 60 for number in numbers)
    return not may_be_hhmm and all(number >= 0 and number % 1 == 0 for number in numbers)
