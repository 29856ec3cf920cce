"""Parsed tables as one operation. The operation's own faults are reported with the reader's, at their cells."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, time
from itertools import islice
from typing import NamedTuple

from asf_core.errors import InputError, Problem, Table
from asf_core.files.tables.fires import fires_of
from asf_core.files.tables.parsed import MAX_PROBLEMS, Parsed
from asf_core.files.tables.records import aircraft_of, regulation_of
from asf_core.files.tables.spellings import match_fires, match_names, match_routes
from asf_core.files.values import input_error
from asf_core.geography import AircraftType, located
from asf_core.i18n import msg
from asf_core.model import Aircraft, Fire, FirePeriod, Operation, Outline, Place, Regulation, Setting
from asf_core.model.validation import MAX_FIRES, MAX_RESOURCES, MIN_PERIOD_MIN

# What stands in for a table that is not there: nothing in another table can contradict it.
_ANY_REGULATION = Regulation(period_min=MIN_PERIOD_MIN, max_aircraft=10**9)
_ANY_SETTING = Setting(start=datetime(2000, 1, 1), time_zone="UTC")
_ANY_FIRES = (Fire("", (FirePeriod(),)),)

NO_PLACES = msg("No places were given. Add the file of bases and water points.")


class Records(NamedTuple):
    """The three tables as they were typed, with nothing derived."""

    aircraft: tuple[Aircraft, ...]
    fires: tuple[Fire, ...]
    regulation: Regulation
    setting: Setting


@dataclass(frozen=True)
class Surroundings:
    """What an operation takes from beyond its three tables. `outlines` are by fire, and the lone fire's name is ""."""

    places: Sequence[Place] = ()
    catalogue: Sequence[AircraftType] | None = None
    outlines: Mapping[str, Outline] = field(default_factory=dict)


def assemble(tables: Mapping[Table, Parsed], surroundings: Surroundings, known: Sequence[Problem] = ()) -> Operation:
    """`known` are the problems of files that could not be parsed at all."""
    records = _records(tables, stand_in=bool(known))
    lacks_a_name = len(records.fires) > 1 and not all(fire.name for fire in records.fires)
    if known or lacks_a_name or any(parsed.problems for parsed in tables.values()):
        problems = _problems_alone(records, tables, has_start=not known or "regulation" in tables)
        raise input_error(_in_reading_order([*known, *problems]))
    try:
        return _operation(records, surroundings)
    except InputError as error:
        found = error.problems if surroundings.places else _without_places(error.problems)
        problems = [_placed(each, tables, records) for each in found[: MAX_PROBLEMS + 1]]
        raise InputError(_in_reading_order(problems)) from None


def checked_alone(tables: Mapping[Table, Parsed]) -> Records:
    """The records of some tables, checked as far as they can be without the others. The rest are stand-ins."""
    records = _records(tables, stand_in=True)
    if problems := _problems_alone(records, tables, has_start="regulation" in tables):
        raise input_error(_in_reading_order(problems))
    return records


def _records(tables: Mapping[Table, Parsed], stand_in: bool) -> Records:
    fires = fires_of(tables["fire"]) if "fire" in tables else _ANY_FIRES
    aircraft = aircraft_of(tables["aircraft"]) if "aircraft" in tables else _any_fleet(fires)
    regulation = _ANY_REGULATION if stand_in else Regulation()
    setting = _ANY_SETTING if stand_in else Setting()
    if "regulation" in tables:
        regulation, setting = regulation_of(tables["regulation"])
    fires = tuple(replace(fire, forecast=match_names(fire.forecast, aircraft)) for fire in fires)
    return Records(match_fires(aircraft, fires), fires, match_routes(regulation, fires), setting)


def _operation(records: Records, surroundings: Surroundings) -> Operation:
    aircraft, fires, regulation, setting = _with_outlines(_with_positions_shared(records), surroundings.outlines)
    return located(aircraft, fires, regulation, setting, surroundings.places, surroundings.catalogue)


def _with_positions_shared(records: Records) -> Records:
    """The regulation's fuel holds for a fire without its own, and so does its position if there is only one fire."""
    fires = records.fires
    setting = records.setting
    if not fires[0].name:
        return _with_lone_fire_settled(records)
    if len({fire.whole for fire in fires}) == 1 and all(fire.latitude is None for fire in fires):
        fires = (replace(fires[0], latitude=setting.latitude, longitude=setting.longitude), *fires[1:])
    with_fuel = {fire.whole for fire in fires if fire.fuel}
    return records._replace(
        fires=tuple(fire if fire.whole in with_fuel else replace(fire, fuel=setting.fuel) for fire in fires)
    )


def _with_lone_fire_settled(records: Records) -> Records:
    """A fire without a name has its position and fuel in the setting, whichever table gave them."""
    (fire,) = records.fires
    setting = records.setting
    if fire.latitude is not None or fire.longitude is not None:
        setting = replace(setting, latitude=fire.latitude, longitude=fire.longitude)
    setting = replace(setting, fuel=fire.fuel or setting.fuel)
    fire = replace(fire, priority=1, latitude=setting.latitude, longitude=setting.longitude, fuel=setting.fuel)
    return records._replace(fires=(fire,), setting=setting)


def _with_outlines(records: Records, outlines: Mapping[str, Outline]) -> Records:
    fires = tuple(replace(fire, outline=fire.pick(outlines, ())) for fire in records.fires)
    return records._replace(
        fires=fires, setting=replace(records.setting, outline=() if fires[0].name else fires[0].outline)
    )


def _problems_alone(records: Records, tables: Mapping[Table, Parsed], has_start: bool) -> list[Problem]:
    """The faults that show without the figures between aircraft and fires, which another file may yet give."""
    problems = [problem for parsed in tables.values() for problem in parsed.problems]
    fleet = tuple(map(_with_any_figures, records.aircraft))
    regulation = replace(records.regulation, transfer_min=1, transfer_min_of={})
    setting = replace(records.setting, time_zone=records.setting.time_zone or "UTC")  # a position gives it
    try:
        Operation(fleet, records.fires, regulation, setting)
    except InputError as error:
        real = (each for each in error.problems if not _is_false(each, tables, records.aircraft, has_start))
        problems += [_placed(each, tables, records) for each in islice(real, MAX_PROBLEMS + 1)]
    return problems


def _without_places(problems: Sequence[Problem]) -> Sequence[Problem]:
    """Where no places were given at all, one aircraft's faults stand for those of the whole fleet."""
    for_places = [
        each for each in problems if each.table == "aircraft" and each.column in ("base", "loads_at", "rests_at")
    ]
    if not for_places:
        return problems
    none_given = Problem(NO_PLACES)
    return [none_given, *(each for each in problems if each not in for_places or each.index == for_places[0].index)]


def _with_any_figures(aircraft: Aircraft) -> Aircraft:
    return replace(
        aircraft,
        cost_per_hour=aircraft.cost_per_hour or 0,
        arrival_min=1,
        line_km_per_hour=1,
        water_l_per_hour=1,
        **{name: {} for name in vars(aircraft) if name.endswith("_of")},  # type: ignore[arg-type]
    )


def _any_fleet(fires: Sequence[Fire]) -> tuple[Aircraft, ...]:
    periods = (each for fire in fires for each in fire.forecast)
    groups = list(dict.fromkeys(key for each in periods for key in (*each.min_aircraft_of, *each.max_aircraft_of)))
    if not groups or any(fire.part_of or fire.wants_water for fire in fires):
        groups = list(dict.fromkeys([*groups, ""]))  # a front may be left to a group that no column names
    return tuple(Aircraft(f"#{at}", group=group) for at, group in enumerate(groups[:MAX_RESOURCES]))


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


def _placed(problem: Problem, tables: Mapping[Table, Parsed], records: Records) -> Problem:
    if problem.table is None or problem.table not in tables:
        return problem
    index = problem.index
    column = "incident_name" if (problem.table, problem.column) == ("regulation", "name") else problem.column
    if (problem.table, index, column) == ("fire", None, None) and len(records.fires) > MAX_FIRES:
        index = sum(len(fire.forecast) for fire in records.fires[:MAX_FIRES])
        column = "front" if records.fires[MAX_FIRES].part_of else "fire"
    parsed = tables[problem.table]
    headings = {each.column.name for each in parsed.layout.headings.values()}
    if column in ("loads_at", "rests_at") and column not in headings and {"type", "loads_by"} & headings:
        column = "loads_by" if "loads_by" in headings else "type"  # the cell that asks for such a place
    return parsed.place(problem.message, index, column)


def _in_reading_order(problems: list[Problem]) -> list[Problem]:
    tables = [None, "aircraft", "fire", "regulation"]
    ordered = sorted(dict.fromkeys(problems), key=lambda each: (tables.index(each.table), each.row or each.index or 0))
    if len(ordered) > MAX_PROBLEMS:
        ordered[MAX_PROBLEMS:] = [Problem(msg("There are more errors. Correct these first."))]
    return ordered
