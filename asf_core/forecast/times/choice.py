"""Which field holds the times. Only evidence decides; otherwise the planner is asked."""

import re
from contextlib import suppress
from dataclasses import replace

from asf_core.errors import InputError, Problem
from asf_core.forecast.questions import Answers, Question
from asf_core.forecast.sources.features import FILE_NAME, KML_END, KML_TIME
from asf_core.forecast.times.fields import (
    Columns,
    TimeField,
    field_label,
    field_of_names,
    kind_of_values,
    names_time,
    numeric_field,
    time_fields,
)
from asf_core.forecast.times.names import numbers_in_names
from asf_core.forecast.times.readings import Times
from asf_core.i18n import Message, msg

_NEVER_A_TIME = re.compile(
    r"(object|ogc_f|[fgo]|)_?id_?\d*|cat|(shape_)?(area|leng|perim).*|acres|lon|lat", re.IGNORECASE
)
_LISTED = 12


class NoTimesError(InputError):
    """Nothing in the file could be a time."""


class OneTimeError(InputError):
    """The files of other times may be yet to come."""

    def __init__(self) -> None:
        super().__init__(
            msg(
                "There is only one time: all the outlines have the same time, so the growth is unknown. "
                "Export at least two times, or give the files of several times together."
            )
        )


def find_times(columns: Columns, answers: Answers) -> tuple[Times, Message]:
    """The records' times, and how they were read."""
    fields = time_fields(columns, answers)
    chosen = _named(answers.time_field, fields, columns, answers) if answers.time_field else _evident(fields, columns)
    times, note = chosen.read()
    if times.timeline.origin is None:  # FARSITE has the elapsed time in one field, and the clock in others
        clocks = (each.timeline for field in fields for each in field.possible if not times.differ(each))
        times = replace(times, timeline=next((each for each in clocks if each.origin), times.timeline))
    return times, note


def count_times(columns: Columns) -> int:
    """The most different times that any field holds."""
    return max((field.distinct_times for field in time_fields(columns, Answers())), default=0)


def _evident(fields: list[TimeField], columns: Columns) -> TimeField:
    """The field made for the purpose, the only one that varies, or one that all the others agree with."""
    varying = _telling([field for field in fields if field.distinct_times != 1])
    made_for_it = [each for each in varying if each.name == KML_TIME or each.name.lower().startswith("elapsed_mi")]
    if made_for_it or len(varying) == 1:
        return (made_for_it or varying)[0]
    for field in varying:
        with suppress(InputError):
            times, _ = field.read()
            if all(any(times.agree(each) for each in other.possible) for other in varying):
                return field
    if varying:
        question = msg("Several fields look like times, and they disagree. Which one is the time of the perimeter?")
        raise Question(question, "time_field", {each.name: field_label(each.name) for each in varying})
    raise _no_growth(fields, columns)


def _telling(fields: list[TimeField]) -> list[TimeField]:
    """Without those that another field makes needless."""
    own = [field for field in fields if not field.from_names]
    most = max((field.distinct_times for field in own), default=0)
    # Names count only where they tell more times apart than any field.
    fields = own + [field for field in fields if field.from_names and field.distinct_times > most]
    if any(field.name == KML_TIME for field in fields):
        fields = [field for field in fields if field.name != KML_END]
    timed = [field for field in fields if not field.whole_days and field.possible]
    return [field for field in fields if not (field.whole_days and any(_outranks(each, field) for each in timed))]


def _outranks(timed: TimeField, days: TimeField) -> bool:
    """A date with its own field for the time of day beats a bare date, and so do times on those same days."""
    return len(timed.columns) > 1 or any(one.days == other.days for one in timed.possible for other in days.possible)


def _no_growth(fields: list[TimeField], columns: Columns) -> InputError:
    """No field has two times."""
    by_number = numbers_in_names(columns.get(FILE_NAME, ()))
    if fields and not by_number:
        return OneTimeError()
    for name in filter(names_time, columns) if not fields else ():
        if value := next(filter(None, columns[name]), None):
            message = msg("“{value}” is not a time. Write it as 2026-08-14 15:30 or 15:30.", value=str(value)[:40])
            return InputError(Problem(message, column=name))
    numeric = [
        name
        for name, values in columns.items()
        if kind_of_values(name, values) is float and len(set(values)) > 1 and not _NEVER_A_TIME.fullmatch(name)
    ]
    if others := [FILE_NAME] * bool(by_number) + numeric:
        question = msg("No times were found. Does one of the other fields hold them? If not, export them too.")
        return Question(question, "time_field", {name: field_label(name) for name in others})
    return NoTimesError(msg("The file has no times. Export it with the time of each perimeter."))


def _named(name: str, fields: list[TimeField], columns: Columns, answers: Answers) -> TimeField:
    wanted = name.lower()
    whole = (field for field in fields if field.name.lower() == wanted)
    in_part = (field for field in fields if wanted in map(str.lower, field.columns))
    if field := next(whole, None) or next(in_part, None):
        return field
    for column, values in columns.items():
        if column.lower() != wanted:
            continue
        if kind_of_values(column, values) is None and (numbers := numbers_in_names(values)):
            return field_of_names(column, numbers, answers)
        return numeric_field(column, values, answers)
    listed = ", ".join([each for each in columns if each != FILE_NAME][:_LISTED])
    raise InputError(msg("There is no field named {name}. The fields are: {fields}.", name=name, fields=listed))
