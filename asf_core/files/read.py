"""Reading files: a whole incident, or one table at a time."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from typing import NamedTuple

from asf_core.errors import InputError, Problem, Table
from asf_core.files.fleet import KNOWN_TABLES, holds_only_places, read_places, read_types
from asf_core.files.sources.features import MAX_MAP_BYTES
from asf_core.files.sources.upload import Source, Upload, file_error, load, name_of
from asf_core.files.tables.book import Book
from asf_core.files.tables.catalogue import TYPES, types_of
from asf_core.files.tables.columns import SCHEMAS
from asf_core.files.tables.operation import Surroundings, assemble, checked_alone
from asf_core.files.tables.parsed import Loaded, Parsed
from asf_core.files.tables.places import PLACES, PlaceKindError, places_in_table
from asf_core.files.tables.records import parse
from asf_core.files.tables.schema import Schema
from asf_core.files.tables.summary import Understanding, currency_notices, understanding_of
from asf_core.files.values import DecimalMark, Notation
from asf_core.geography import CATALOGUE, AircraftType
from asf_core.geography.names import folded
from asf_core.i18n import Message, msg
from asf_core.model import Aircraft, Fire, FirePeriod, Operation, Place, Regulation, Setting


@dataclass(frozen=True)
class Reading:
    """The tables that one file gave, as typed; the others are None. Each is sound in itself.

    `fires` is the whole fire table. `fire` is its forecast, if it has only one.
    """

    understood: dict[Table, Understanding]
    aircraft: tuple[Aircraft, ...] | None = None
    fire: tuple[FirePeriod, ...] | None = None
    regulation: Regulation | None = None
    setting: Setting | None = None
    fires: tuple[Fire, ...] | None = None
    places: tuple[Place, ...] | None = None
    other_notices: tuple[Message, ...] = ()

    @property
    def notices(self) -> tuple[Message, ...]:
        of_tables = (notice for each in self.understood.values() for notice in each.notices)
        return tuple(dict.fromkeys((*of_tables, *self.other_notices)))


class InputFiles(NamedTuple):
    """The arguments of `read_incident` that say what to read."""

    aircraft: Source
    fire: Source | None = None
    regulation: Source | None = None
    places: Source | Sequence[Place] | None = None
    catalogue: Source | Sequence[AircraftType] | None = None
    place_kind: str | None = None


def read_incident(
    aircraft: Source,
    fire: Source | None = None,
    regulation: Source | None = None,
    *,
    decimal: DecimalMark | None = None,
    day_first: bool | None = None,
    encoding: str | None = None,
    places: Source | Sequence[Place] | None = None,
    catalogue: Source | Sequence[AircraftType] | None = None,
    place_kind: str | None = None,
) -> Operation:
    """Read three files, two, or one workbook. Raises `InputError` with the problems of all of them.

    The result is an `Incident` unless the fire table names its fires. A table without a file of its own is looked for
    in the workbooks given. `decimal` settles `1.000`, and `day_first` settles `05/09/2026`, in a file that does not
    settle it itself; without them, such a file raises `DecimalMarkError` or `DateOrderError`. `encoding` is that of
    text files that are not Unicode.

    Missing figures are derived from `places` and from the `catalogue` of types, which is ours by default. Each is a
    file, or its records. `place_kind` is the kind of the places in a file that does not say.
    """
    files = InputFiles(aircraft, fire, regulation, places, catalogue, place_kind)
    return read_and_explain(files, Notation(decimal, day_first, encoding))[0]


def read_and_explain(files: InputFiles, notation: Notation) -> tuple[Operation, list[Understanding]]:
    """Like `read_incident`, and also says how each table was understood."""
    sources: dict[Table, Source | None] = {
        "aircraft": files.aircraft,
        "fire": files.fire,
        "regulation": files.regulation,
    }
    books: dict[Source, Book] = {}
    tables: dict[Table, Parsed] = {}
    problems: list[Problem] = []
    for table, source in sources.items():
        try:
            if source is not None and source not in books:
                books[source] = Book(source, KNOWN_TABLES, notation.encoding)
            if book := _holder(SCHEMAS[table], books.values()) if source is None else books[source]:
                tables[table] = parse(book.layout(SCHEMAS[table]), notation.decimal, notation.day_first)
            elif table == "fire" and not problems:
                raise InputError(msg("The fire table is missing. Give its file, or a workbook that holds it."))
        except InputError as error:
            problems += error.problems
    places: Loaded[Place] = Loaded(())
    types: Loaded[AircraftType] = Loaded(CATALOGUE)
    try:
        places = _places(files, books.values(), notation)
        types = _types(files, books.values(), notation)
    except PlaceKindError:
        raise
    except InputError as error:
        problems += error.problems
    operation = assemble(tables, Surroundings(places.records, types.records), problems)
    understood = [understanding_of(parsed) for parsed in tables.values()]
    notices = [notice for each in understood for notice in each.notices]
    notices += [*places.notices, *types.notices, *currency_notices(understood, operation.setting.currency)]
    if notices:
        operation = replace(operation, notices=tuple(dict.fromkeys((*notices, *operation.notices))))
    return operation, understood


def read_tables(
    source: Source,
    table: Table | None = None,
    *,
    decimal: DecimalMark | None = None,
    day_first: bool | None = None,
    encoding: str | None = None,
    place_kind: str | None = None,
) -> Reading:
    """Read one table from a file, or else every table that it holds, and its places."""
    if table is None and holds_only_places(upload := load(source, MAX_MAP_BYTES), encoding):
        places = read_places(upload, place_kind, decimal=decimal, encoding=encoding)
        return Reading({}, places=places.records, other_notices=places.notices)
    book = Book(source, KNOWN_TABLES, encoding)
    if table is None and not {*book.tables} & {*SCHEMAS.values(), PLACES}:
        raise file_error(book.file, msg("No aircraft, fire or regulation table was found. Compare it with a template."))
    wanted = [table] if table else [each.table for each in book.tables if each.table]
    has_places = table is None and PLACES in book.tables
    places = places_in_table(book.layout(PLACES), place_kind, decimal) if has_places else Loaded(())
    tables = {each: parse(book.layout(SCHEMAS[each]), decimal, day_first) for each in wanted}
    records = checked_alone(tables)
    return Reading(
        understood={each: understanding_of(parsed) for each, parsed in tables.items()},
        aircraft=records.aircraft if "aircraft" in tables else None,
        fire=records.fires[0].forecast if "fire" in tables and len(records.fires) == 1 else None,
        regulation=records.regulation if "regulation" in tables else None,
        setting=records.setting if "regulation" in tables else None,
        fires=records.fires if "fire" in tables else None,
        places=places.records if has_places else None,
        other_notices=places.notices,
    )


def read_fire(source: Source, *, decimal: DecimalMark | None = None) -> tuple[FirePeriod, ...]:
    """One forecast alone. Use `read_tables` for several, or to get the remarks on it too."""
    forecast = read_tables(source, "fire", decimal=decimal).fire
    if forecast is None:
        raise file_error(name_of(source), msg("This table has several fires or fronts. Give the forecast of one."))
    return forecast


def _holder(schema: Schema, books: Iterable[Book]) -> Book | None:
    """The workbook that holds this table beside others."""
    return next((book for book in books if schema in book.tables and len(book.tables) > 1), None)


def _places(files: InputFiles, books: Iterable[Book], notation: Notation) -> Loaded[Place]:
    if isinstance(files.places, Upload | str | PathLike):
        return read_places(files.places, files.place_kind, decimal=notation.decimal, encoding=notation.encoding)
    if files.places is None and (book := _holder(PLACES, books)):
        return places_in_table(book.layout(PLACES), files.place_kind, notation.decimal)
    return Loaded(tuple(files.places or ()))


def _types(files: InputFiles, books: Iterable[Book], notation: Notation) -> Loaded[AircraftType]:
    """The types in a file add to ours, or replace those of the same name. Records are the whole catalogue."""
    if isinstance(files.catalogue, Upload | str | PathLike):
        own = read_types(files.catalogue, decimal=notation.decimal, encoding=notation.encoding)
    elif files.catalogue is None and (book := _holder(TYPES, books)):
        own = types_of(parse(book.layout(TYPES), notation.decimal))
    else:
        return Loaded(CATALOGUE if files.catalogue is None else tuple(files.catalogue))
    names = {folded(each.name) for each in own.records}
    return Loaded((*own.records, *(each for each in CATALOGUE if folded(each.name) not in names)), own.notices)
