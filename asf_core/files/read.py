"""Reading files: a whole incident, or one table at a time."""

from dataclasses import dataclass, replace

from asf_core.errors import InputError, Problem, Table
from asf_core.files.sources.upload import Source, file_error
from asf_core.files.tables.book import Book
from asf_core.files.tables.columns import SCHEMAS
from asf_core.files.tables.operation import assemble, checked_alone
from asf_core.files.tables.parsed import Parsed
from asf_core.files.tables.records import parse
from asf_core.files.tables.summary import Understanding, currency_notices, understanding_of
from asf_core.files.values import DecimalMark
from asf_core.i18n import Message, msg
from asf_core.model import Aircraft, FirePeriod, Incident, Regulation, Setting


@dataclass(frozen=True)
class Reading:
    """The tables that one file gave; the others are None. Each is sound in itself."""

    understood: dict[Table, Understanding]
    aircraft: tuple[Aircraft, ...] | None = None
    fire: tuple[FirePeriod, ...] | None = None
    regulation: Regulation | None = None
    setting: Setting | None = None

    @property
    def notices(self) -> tuple[Message, ...]:
        return tuple(dict.fromkeys(notice for each in self.understood.values() for notice in each.notices))


def read_incident(
    aircraft: Source,
    fire: Source | None = None,
    regulation: Source | None = None,
    *,
    decimal: DecimalMark | None = None,
) -> Incident:
    """Read three files, two, or one workbook. Raises `InputError` with the problems of all of them.

    A table without a file of its own is looked for in the workbooks given. `decimal` settles `1.000` in a file
    that does not settle it itself; without it, such a file raises `DecimalMarkError`.
    """
    return read_and_explain(aircraft, fire, regulation, decimal=decimal)[0]


def read_and_explain(
    aircraft: Source, fire: Source | None, regulation: Source | None, *, decimal: DecimalMark | None = None
) -> tuple[Incident, list[Understanding]]:
    """Like `read_incident`, and also says how each table was understood."""
    sources: dict[Table, Source | None] = {"aircraft": aircraft, "fire": fire, "regulation": regulation}
    books: dict[Source, Book] = {}
    tables: dict[Table, Parsed] = {}
    problems: list[Problem] = []
    for table, source in sources.items():
        try:
            if source is not None and source not in books:
                books[source] = Book(source, list(SCHEMAS.values()))
            holder = next(
                (book for book in books.values() if SCHEMAS[table] in book.tables and len(book.tables) > 1), None
            )
            if book := holder if source is None else books[source]:
                tables[table] = parse(book.layout(SCHEMAS[table]), decimal)
            elif table == "fire" and not problems:
                raise InputError(msg("The fire table is missing. Give its file, or a workbook that holds it."))
        except InputError as error:
            problems += error.problems
    incident = assemble(tables, problems)
    understood = [understanding_of(parsed) for parsed in tables.values()]
    notices = [notice for each in understood for notice in each.notices]
    notices += currency_notices(understood, incident.setting.currency)
    return (replace(incident, notices=tuple(dict.fromkeys(notices))) if notices else incident), understood


def read_tables(source: Source, table: Table | None = None, *, decimal: DecimalMark | None = None) -> Reading:
    """Read one table from a file, or else every table that it holds."""
    book = Book(source, list(SCHEMAS.values()))
    if not (wanted := [table] if table else [each.table for each in book.tables if each.table]):
        raise file_error(book.file, msg("No aircraft, fire or regulation table was found. Compare it with a template."))
    tables = {each: parse(book.layout(SCHEMAS[each]), decimal) for each in wanted}
    records = checked_alone(tables)
    return Reading(
        {each: understanding_of(parsed) for each, parsed in tables.items()},
        records.aircraft if "aircraft" in tables else None,
        records.fire if "fire" in tables else None,
        records.regulation if "regulation" in tables else None,
        records.setting if "regulation" in tables else None,
    )


def read_fire(source: Source, *, decimal: DecimalMark | None = None) -> tuple[FirePeriod, ...]:
    """A forecast alone. Use `read_tables` to get the remarks on it too."""
    return read_tables(source, "fire", decimal=decimal).fire or ()
