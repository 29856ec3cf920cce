"""Parsed tables as one incident. The incident's own faults are reported with the reader's, at their cells."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime, time
from itertools import islice
from typing import Any, NamedTuple

from asf_core.errors import InputError, Problem, Table
from asf_core.files.tables.parsed import MAX_PROBLEMS, Parsed
from asf_core.files.tables.records import aircraft_of, fire_of, regulation_of
from asf_core.files.values import input_error
from asf_core.files.values.units import fold
from asf_core.i18n import msg
from asf_core.model import Aircraft, FirePeriod, Incident, Regulation, Setting
from asf_core.model.validation import MAX_RESOURCES, MIN_PERIOD_MIN

# What stands in for a table that is not there: nothing in another table can contradict it.
_ANY_REGULATION = Regulation(period_min=MIN_PERIOD_MIN, max_aircraft=10**9), Setting(start=datetime(2000, 1, 1))
_ANY_FIRE = (FirePeriod(0, 0),)


class Records(NamedTuple):
    aircraft: tuple[Aircraft, ...]
    fire: tuple[FirePeriod, ...]
    regulation: Regulation
    setting: Setting


def assemble(tables: Mapping[Table, Parsed], known: Sequence[Problem] = ()) -> Incident:
    """`known` are the problems of tables that could not be parsed at all."""
    records = _records(tables, _ANY_REGULATION if known else (Regulation(), Setting()))
    incident, problems = _attempt(records, tables, has_start=not known or "regulation" in tables)
    if incident is None or known or problems:
        raise input_error(_in_reading_order([*known, *problems]))
    return incident


def checked_alone(tables: Mapping[Table, Parsed]) -> Records:
    """The records of some tables, checked as far as they can be without the others. The rest are stand-ins."""
    records = _records(tables, _ANY_REGULATION)
    if problems := _attempt(records, tables, "regulation" in tables)[1]:
        raise input_error(_in_reading_order(problems))
    return records


def _records(tables: Mapping[Table, Parsed], otherwise: tuple[Regulation, Setting]) -> Records:
    fire = fire_of(tables["fire"]) if "fire" in tables else _ANY_FIRE
    aircraft = aircraft_of(tables["aircraft"]) if "aircraft" in tables else _any_fleet(fire)
    rules = regulation_of(tables["regulation"]) if "regulation" in tables else otherwise
    return Records(aircraft, match_names(fire, aircraft), *rules)


def _attempt(
    records: Records, tables: Mapping[Table, Parsed], has_start: bool
) -> tuple[Incident | None, list[Problem]]:
    problems = [problem for parsed in tables.values() for problem in parsed.problems]
    try:
        return Incident(*records), problems
    except InputError as error:
        real = (each for each in error.problems if not _is_false(each, tables, records.aircraft, has_start))
        return None, problems + [_placed(each, tables) for each in islice(real, MAX_PROBLEMS + 1)]


def match_names(fire: Sequence[FirePeriod], aircraft: Sequence[Aircraft]) -> tuple[FirePeriod, ...]:
    """Give the fire table's keyed columns the fleet's spelling, where only case, accents or spacing differ."""
    names, groups = [each.name for each in aircraft], [each.group for each in aircraft]
    for field, known in (("efficiency_of", names), ("min_aircraft_of", groups), ("max_aircraft_of", groups)):
        if spelling := _spellings({key for each in fire for key in getattr(each, field)}, set(known)):
            renamed: list[Any] = [
                {spelling.get(key, key): cell for key, cell in getattr(each, field).items()} for each in fire
            ]
            fire = [replace(each, **{field: cells}) for each, cells in zip(fire, renamed, strict=True)]
    return tuple(fire)


def _spellings(written: set[str], known: set[str]) -> dict[str, str]:
    alike: dict[str, tuple[list[str], list[str]]] = {}
    for name in written ^ known:
        alike.setdefault("".join(filter(str.isalnum, fold(name))), ([], []))[name in known].append(name)
    return {ours[0]: theirs[0] for key, (ours, theirs) in alike.items() if key and len(ours) == len(theirs) == 1}


def _any_fleet(fire: Sequence[FirePeriod]) -> tuple[Aircraft, ...]:
    groups = list(dict.fromkeys(key for each in fire for key in (*each.min_aircraft_of, *each.max_aircraft_of)))
    return tuple(Aircraft(f"#{at}", 0, 0, 0, group=group) for at, group in enumerate(groups[:MAX_RESOURCES] or [""]))


def _is_false(problem: Problem, tables: Mapping[Table, Parsed], aircraft: Sequence[Aircraft], has_start: bool) -> bool:
    """Whether a problem may come from a stand-in, and not from what the user wrote."""
    if not (parsed := tables.get(problem.table)):  # type: ignore[arg-type]
        return False
    if parsed.layout.problems and (problem.column is None or problem.column not in next(iter(parsed.values), ())):
        return True
    if (problem.index or 0, problem.column) in parsed.unread:
        return True
    if problem.table == "fire" and problem.index is None and problem.column and "aircraft" in tables:
        return bool(tables["aircraft"].layout.problems)  # a group may seem empty because its rows were not read
    if "regulation" in tables and (0, "start") in tables["regulation"].unread:
        return problem.column in ("last_light", "available_from", "available_until")
    if problem.column == "available_until" and problem.index is not None and not has_start:
        each = aircraft[problem.index]
        return isinstance(each.available_from, time) != isinstance(each.available_until, time)
    return False


def _placed(problem: Problem, tables: Mapping[Table, Parsed]) -> Problem:
    if problem.table is None or problem.table not in tables:
        return problem
    column = "incident_name" if (problem.table, problem.column) == ("regulation", "name") else problem.column
    return tables[problem.table].place(problem.message, problem.index, column)


def _in_reading_order(problems: list[Problem]) -> list[Problem]:
    tables = [None, "aircraft", "fire", "regulation"]
    ordered = sorted(dict.fromkeys(problems), key=lambda each: (tables.index(each.table), each.row or each.index or 0))
    if len(ordered) > MAX_PROBLEMS:
        ordered[MAX_PROBLEMS:] = [Problem(msg("There are more errors. Correct these first."))]
    return ordered
