"""Reading and writing what outlasts one incident: the standing fleet, places, the catalogue of types, and flights."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from asf_core.errors import InputError
from asf_core.files.editing import Edited, aircraft_from_rows, parse_edited
from asf_core.files.sources.archives import is_zip
from asf_core.files.sources.features import MAX_MAP_BYTES, is_map, read_features
from asf_core.files.sources.sheet import MAX_ROWS
from asf_core.files.sources.upload import Source, Upload, load
from asf_core.files.tables.book import Book
from asf_core.files.tables.catalogue import TYPES, types_of
from asf_core.files.tables.columns import SCHEMAS
from asf_core.files.tables.flights import FLIGHTS, LoggedFlight, flights_of
from asf_core.files.tables.layout import Layout
from asf_core.files.tables.operation import checked_alone
from asf_core.files.tables.parsed import Loaded
from asf_core.files.tables.places import PLACES, PlaceKindError, places_in_features, places_in_table
from asf_core.files.tables.records import parse
from asf_core.files.tables.schema import Schema
from asf_core.files.values import DecimalMark
from asf_core.files.write import Rows, table_rows
from asf_core.geography import AircraftType
from asf_core.model import Aircraft, Place

__all__ = [
    "FLEET",
    "FLIGHTS",
    "PLACES",
    "TYPES",
    "Loaded",
    "LoggedFlight",
    "PlaceKindError",
    "flight_rows",
    "place_rows",
    "read_fleet",
    "read_flights",
    "read_places",
    "read_types",
    "records_from_rows",
    "type_rows",
]

FLEET = SCHEMAS["aircraft"]
# The kinds of table that are told apart in a workbook. On a tie the first wins.
KNOWN_TABLES = (*SCHEMAS.values(), PLACES, TYPES, FLIGHTS)


def read_fleet(source: Source, *, decimal: DecimalMark | None = None, encoding: str | None = None) -> Loaded[Aircraft]:
    """An aircraft table as typed. A name, a type and a base are enough."""
    layout = _layout(source, FLEET, encoding)
    return Loaded(checked_alone({"aircraft": parse(layout, decimal)}).aircraft, tuple(layout.notices))


def read_places(
    source: Source, kind: str | None = None, *, decimal: DecimalMark | None = None, encoding: str | None = None
) -> Loaded[Place]:
    """A table, or a KML, KMZ, GPX or GeoJSON file.

    `kind` is for the places that do not say what they are. Without it, those raise `PlaceKindError`.
    """
    upload = load(source, MAX_MAP_BYTES)
    if is_map(upload):
        return places_in_features(read_features(upload, encoding), upload.name, kind)
    book = Book(upload, KNOWN_TABLES, encoding, PLACES.max_rows)
    return places_in_table(book.layout(PLACES), kind, decimal)


def holds_only_places(upload: Upload, encoding: str | None = None) -> bool:
    """Whether it is a map, or a text table of places. Those may be larger than any other input."""
    if is_map(upload):
        return True
    if upload.data.count(b"\n") < MAX_ROWS or is_zip(upload.data):
        return False
    top = Upload(upload.name, b"\n".join(upload.data.split(b"\n", 100)[:100]))
    try:
        return Book(top, KNOWN_TABLES, encoding).tables == [PLACES]
    except InputError:
        return False


def read_types(
    source: Source, *, decimal: DecimalMark | None = None, encoding: str | None = None
) -> Loaded[AircraftType]:
    return types_of(parse(_layout(source, TYPES, encoding), decimal))


def read_flights(
    source: Source, day: date | None = None, *, day_first: bool | None = None, encoding: str | None = None
) -> Loaded[LoggedFlight]:
    """`day` is that of a clock time in a row without a date."""
    return flights_of(parse(_layout(source, FLIGHTS, encoding), day_first=day_first), day)


def records_from_rows(schema: Schema, rows: Edited, day: date | None = None) -> tuple[Any, ...]:
    """An editor's table of `FLEET`, `PLACES`, `TYPES` or `FLIGHTS`. See `editing` for its errors."""
    if schema is FLEET:
        return aircraft_from_rows(rows)
    parsed = parse_edited(schema, rows)
    if schema is PLACES:
        return places_in_table(parsed.layout, None).records
    return (types_of(parsed) if schema is TYPES else flights_of(parsed, day)).records


def place_rows(places: Iterable[Place]) -> Rows:
    return table_rows(PLACES, [vars(each) for each in places], every_column=True)


def type_rows(types: Iterable[AircraftType]) -> Rows:
    return table_rows(TYPES, [vars(each) for each in types], every_column=True)


def flight_rows(flights: Iterable[LoggedFlight]) -> Rows:
    return [LoggedFlight._fields, *flights]


def _layout(source: Source, schema: Schema, encoding: str | None) -> Layout:
    return Book(source, KNOWN_TABLES, encoding).layout(schema)
