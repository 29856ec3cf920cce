"""The standing fleet and its log, into and out of files. An import adds and replaces, and removes nothing."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, fields, replace
from datetime import UTC, date, datetime, tzinfo
from typing import Any, TypeVar

from asf_core.errors import InputError, Problem
from asf_core.files import DecimalMark, Source, Upload, aircraft_rows, read_tables, regulation_rows
from asf_core.files import fleet as tables
from asf_core.files.fleet import FLEET, FLIGHTS, KNOWN_TABLES, PLACES, TYPES, LoggedFlight
from asf_core.files.sources.features import MAX_MAP_BYTES
from asf_core.files.sources.upload import file_error, load
from asf_core.files.tables.book import Book
from asf_core.files.tables.columns import RULE_COLUMNS, SCHEMAS
from asf_core.files.tables.schema import Schema
from asf_core.files.write import Rows
from asf_core.geography import CATALOGUE
from asf_core.geography.places import BASES
from asf_core.i18n import Message, msg, plural
from asf_core.model import Aircraft, Place, Setting
from asf_core.standing import fleet, log
from asf_core.standing.fleet import Standing, name_key
from asf_core.store.database import transaction
from asf_core.store.flights import Flight

T = TypeVar("T")

# These hold for one fire or one day, and would be wrong for every other.
PASSING_COLUMNS = (
    *("arrival_min", "base_transit_min", "on_scene"),
    *("flown_since_rest_min", "rested_min", "flown_today_min", "on_duty_min"),
)
_BY_FIRE = [each.name for each in fields(Aircraft) if each.name.endswith("_of")]
_REGULATION = SCHEMAS["regulation"]


@dataclass(frozen=True)
class Imported:
    """`taken` says what came in, and `notices` what needs a second look."""

    taken: tuple[Message, ...]
    notices: tuple[Message, ...]


def import_file(
    source: Source,
    day: date | None = None,
    *,
    decimal: DecimalMark | None = None,
    day_first: bool | None = None,
    encoding: str | None = None,
    place_kind: str | None = None,
) -> Imported:
    """Take every table that a file holds, or none. `day` is that of flights that have only clock times.

    The other keywords answer the questions of `asf_core.files`.
    """
    upload = load(source, MAX_MAP_BYTES)
    held = _tables_in(upload, encoding)
    seen = fleet.load()
    changes: dict[str, Any] = {}
    taken: list[Message] = []
    notices: list[Message] = []
    if FLEET in held:
        aircraft = tables.read_fleet(upload, decimal=decimal, encoding=encoding)
        fleet.require_distinct_names(aircraft.records)
        changes["aircraft"] = _merged(seen.aircraft, [_lasting(each, seen) for each in aircraft.records], _by_name)
        taken.append(plural("{count} aircraft", "{count} aircraft", len(aircraft.records)))
        notices += [*aircraft.notices, *_passing_notice(aircraft.records)]
    if PLACES in held:
        places = tables.read_places(upload, place_kind, decimal=decimal, encoding=encoding)
        changes["places"] = _merged_places(seen.places, places.records)
        taken.append(plural("{count} place", "{count} places", len(places.records)))
        notices += places.notices
    if TYPES in held:
        types = tables.read_types(upload, decimal=decimal, encoding=encoding)
        changes["types"] = _merged(seen.types, types.records, _by_name)
        taken.append(plural("{count} type", "{count} types", len(types.records)))
        notices += types.notices
    if _REGULATION in held:
        reading = read_tables(upload, "regulation", decimal=decimal, day_first=day_first, encoding=encoding)
        given = set(reading.understood["regulation"].columns.values())
        rules = {each.name: getattr(reading.regulation, each.name) for each in RULE_COLUMNS if each.name in given}
        changes["regulation"] = replace(seen.regulation, **rules)
        changes |= {name: getattr(reading.setting, name) for name in ("currency", "time_zone") if name in given}
        taken.append(msg("the usual settings"))
        notices += reading.notices
    flights: tuple[LoggedFlight, ...] = ()
    if FLIGHTS in held:
        flights, remarks = tables.read_flights(upload, day or seen.today(), day_first=day_first, encoding=encoding)
        taken.append(plural("{count} flight", "{count} flights", len(flights)))
        notices += remarks
    with transaction(write=True) as connection:
        zone = fleet.write_standing(connection, changes, seen).zone
        try:
            log.record_in(connection, [flight_from(each, zone) for each in flights])
        except InputError as error:
            raise InputError(_named(each, flights, upload.name) for each in error.problems) from None
    return Imported(tuple(taken), tuple(dict.fromkeys(notices)))


def export_rows(standing: Standing, flights: Iterable[Flight] = ()) -> dict[str, Rows]:
    """By the name of the sheet. `import_file` reads each back, alone or in one workbook."""
    setting = Setting(time_zone=standing.time_zone, currency=standing.currency)
    kept = {"parameter", "currency", "time_zone", *(each.name for each in RULE_COLUMNS)}
    sheets = {
        "aircraft": aircraft_rows(map(standing.without_spent_balance, standing.aircraft)),
        "places": tables.place_rows(standing.places),
        "types": tables.type_rows(standing.types),
        "regulation": [row for row in regulation_rows(standing.regulation, setting) if row[0] in kept],
        "flights": tables.flight_rows(as_logged(each, standing.zone) for each in flights),
    }
    return {name: rows for name, rows in sheets.items() if len(rows) > 1}


def template_rows() -> dict[str, Rows]:
    """A few made-up rows of each table, to overwrite."""
    places = (Place("Base 1", "heliport", 42.1, -7.6), Place("Reservoir 1", "water", 42.2, -7.7))
    made_up = Standing((Aircraft("Helicopter 1", type=CATALOGUE[0].name, base=places[0].name),), places)
    flight = Flight(
        "Helicopter 1", datetime(2026, 8, 14, 14, tzinfo=UTC), datetime(2026, 8, 14, 16, tzinfo=UTC), "Base 1"
    )
    return {name: rows for name, rows in export_rows(made_up, [flight]).items() if name != "regulation"}


def flight_from(logged: LoggedFlight, zone: tzinfo) -> Flight:
    """An hour that comes twice, as summer time ends, is read so that the flight is the longer."""
    take_off = logged.take_off.replace(tzinfo=logged.take_off.tzinfo or zone)
    landing = logged.landing and logged.landing.replace(tzinfo=logged.landing.tzinfo or zone, fold=1)
    return Flight(logged.aircraft, take_off, landing, logged.landed_at)


def as_logged(flight: Flight, zone: tzinfo) -> LoggedFlight:
    def local(moment: datetime) -> datetime:
        return moment.astimezone(zone).replace(tzinfo=None, microsecond=0)

    return LoggedFlight(
        flight.aircraft, local(flight.take_off), flight.landing and local(flight.landing), flight.landed_at
    )


def _tables_in(upload: Upload, encoding: str | None) -> list[Schema]:
    if tables.holds_only_places(upload, encoding):
        return [PLACES]
    book = Book(upload, KNOWN_TABLES, encoding, PLACES.max_rows)
    if book.tables == [FLEET] and _lists_types({each.name for each in book.layout(FLEET).headings.values()}):
        return [TYPES]
    held = [each for each in book.tables if each is not SCHEMAS["fire"]]
    if not held:
        unknown = msg("No aircraft, places, types or flights were found. Compare the file with a template.")
        raise file_error(upload.name, unknown)
    return held


def _lists_types(columns: set[str]) -> bool:
    """Every column of a type is an aircraft's too. An aircraft would have a base, or both a name and a type."""
    return "tank_l" in columns and columns <= {*TYPES.named, "type"} and not {"name", "type"} <= columns


def _by_name(record: Any) -> str:
    return name_key(record.name)


def _merged(old: Sequence[T], new: Sequence[T], key: Callable[[T], Hashable]) -> list[T]:
    return list({key(each): each for each in (*old, *new)}.values())


def _merged_places(old: Sequence[Place], new: Sequence[Place]) -> list[Place]:
    """A base is known by its name. Many ponds share one, so a water point is known by its position."""
    return _merged(old, new, lambda each: _by_name(each) if each.kind in BASES else each.position)


def _lasting(aircraft: Aircraft, standing: Standing) -> Aircraft:
    """Without the passing figures. A file that is silent neither clears a grounding nor a balance."""
    known = standing.aircraft_named(aircraft.name) or aircraft
    cleared: dict[str, Any] = {name: getattr(Aircraft, name) for name in PASSING_COLUMNS}
    cleared |= {name: {} for name in _BY_FIRE}
    return replace(
        aircraft,
        **cleared,
        left_out=aircraft.left_out or known.left_out,
        flown_earlier_days_min=aircraft.flown_earlier_days_min or known.flown_earlier_days_min,
    )


def _passing_notice(aircraft: Sequence[Aircraft]) -> list[Message]:
    given = [name for name in (*PASSING_COLUMNS, *_BY_FIRE) if any(getattr(each, name) for each in aircraft)]
    if not given:
        return []
    columns = ", ".join(dict.fromkeys(name.removesuffix("_of") for name in given))
    return [
        msg(
            "These hold for one fire or one day, and were not kept: {columns}. Enter today's flights in the log.",
            columns=columns,
        )
    ]


def _named(problem: Problem, flights: Sequence[LoggedFlight], file: str) -> Problem:
    """The log counts flights, not a file's rows, so the flight is named in place of its row."""
    flight = flights[problem.index or 0]
    which = f"{flight.aircraft} {flight.take_off:%Y-%m-%d %H:%M}"
    return replace(
        problem, message=msg("{name}: {message}", name=which, message=problem.message), index=None, file=file
    )
