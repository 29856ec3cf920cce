"""Which table a sheet holds."""

from collections.abc import Sequence

from asf_core.errors import InputError, Problem
from asf_core.files.sources.formats import read_sheets
from asf_core.files.sources.sheet import MAX_ROWS, Row, Sheet
from asf_core.files.sources.upload import Source, name_of
from asf_core.files.tables.cells import choice_in
from asf_core.files.tables.columns import POSITION, SCHEMAS
from asf_core.files.tables.grid import find_header, known_columns, lay_out
from asf_core.files.tables.headings import match_heading
from asf_core.files.tables.layout import Layout
from asf_core.files.tables.parameters import is_role, lay_out_regulation
from asf_core.files.tables.schema import Heading, Schema
from asf_core.files.values.units import heading_key
from asf_core.i18n import Message, msg
from asf_core.model.notices import routine

_OTHER_ROWS = 100  # titles, headings and notes


class NoTableError(InputError):
    """The file has none of the table's headings."""


def find_table(source: Source, schema: Schema, encoding: str | None = None) -> Layout:
    """Where a table of that kind is in a CSV file or a workbook. Raises `InputError` if it is not there."""
    return Book(source, [schema], encoding).layout(schema)


class Book:
    """A file's sheets, each with the kind of table that it seems to hold, among `schemas`."""

    def __init__(
        self, source: Source, schemas: Sequence[Schema], encoding: str | None = None, max_rows: int = 0
    ) -> None:
        def is_heading(text: str) -> bool:
            return any(match_heading(schema, text) for schema in schemas) or is_role(text)

        self.file = name_of(source)
        self.sheets = [
            each
            for each in read_sheets(source, is_heading, encoding, max(max_rows + _OTHER_ROWS, MAX_ROWS))
            if each.rows
        ]
        self._holds = [(_table_on(sheet, schemas), sheet) for sheet in self.sheets]
        self.tables = [schema for schema in schemas if any(held is schema for held, _ in self._holds)]

    def layout(self, table: Schema) -> Layout:
        """Raises `InputError` if the file does not hold that table, or holds it twice."""
        if table.table == "regulation" and not self.sheets:
            return Layout(table, Sheet(self.file, []), None, [Row(0, [], 0)], notices=[self._empty_regulation()])
        sheets = [sheet for held, sheet in self._holds if held is table]
        if not sheets and len(self.sheets) == 1 and _fit(table, self.sheets[0]) and self._may_pass_for(table):
            sheets = self.sheets
        named = [sheet for sheet in sheets if heading_key(sheet.name) in table.sheet_names]
        if len(named or sheets) > 1:
            raise self._error(table, _several(table, sheets))
        if not sheets and self.tables:
            swapped = msg(
                "This file holds {found}, not {wanted}. Check that the files are not swapped.",
                found=self.tables[0].title,
                wanted=table.title,
            )
            raise self._error(table, swapped)
        for sheet in named or sheets or self.sheets:
            if layout := _lay_out(table, sheet):
                layout.notices += self._unused(table, sheet)
                return layout
        missing = _no_headings(table) if self.sheets else msg("The file is empty. Choose another.")
        raise NoTableError(self._error(table, missing).problems)

    def _may_pass_for(self, table: Schema) -> bool:
        """A fleet, its types and its places share many headings, so a close call goes to the table asked for."""
        held, sheet = self._holds[0]
        return held is None or _fit(table, sheet) >= _fit(held, sheet) - 1

    def _unused(self, table: Schema, used: Sheet) -> list[Message]:
        unused = [sheet for held, sheet in self._holds if held in (table, None) and sheet is not used]
        return [routine(msg("The sheet {sheet} was ignored.", sheet=sheet.place)) for sheet in unused]

    def _empty_regulation(self) -> Message:
        return msg("{file} is empty, so the default regulation applies.", file=self.file)

    def _error(self, table: Schema, message: Message) -> InputError:
        return InputError(Problem(message, table.table, file=self.file))


def _table_on(sheet: Sheet, schemas: Sequence[Schema]) -> Schema | None:
    fits = {schema: _fit(schema, sheet) for schema in schemas if schema.table != "regulation"}
    best = max(fits, key=fits.__getitem__, default=None)
    if best and fits[best] and best.table:
        return best
    layout = lay_out_regulation(sheet) if SCHEMAS["regulation"] in schemas else None
    if layout and _is_regulation(layout) and len(layout.headings) > max(fits.values(), default=0):
        return SCHEMAS["regulation"]
    if best and fits[best]:
        return best
    if layout and _is_regulation(layout):
        return SCHEMAS["regulation"]
    return next((schema for schema in schemas if heading_key(sheet.name) in schema.sheet_names), None)


def _fit(schema: Schema, sheet: Sheet) -> int:
    """How many of its columns the sheet has, less those it lacks; 0 without two telltale ones. Names count too."""
    header = find_header(schema, sheet)
    if not header or len((known := known_columns(schema, header)) & schema.telltale) < 2:
        return 0
    is_named = heading_key(sheet.name) in schema.sheet_names
    words = (cell for row in sheet.rows[:10] if row.number > header.number for cell in row.cells[:20])
    has_choice = any(choice_in(cell, column) for cell in words for column in schema.columns if column.choices)
    missing = set(schema.needed([Heading(schema.named.get(name, POSITION)) for name in known])) - known
    return max(1, len(known) - len(missing) + has_choice) + len(schema.columns) * is_named


def _is_regulation(layout: Layout) -> bool:
    """A sheet of other data may well have a column named Period or Start."""
    known = sum(not each.weak for each in layout.headings.values())
    if layout.header and layout.row_of:  # under `parameter,value`, a misspelt limit counts too
        return bool(known or layout.problems)
    return known >= max(len(layout.ignored), 2 if layout.problems else 1)


def _lay_out(table: Schema, sheet: Sheet) -> Layout | None:
    if table.table == "regulation":
        return lay_out_regulation(sheet)
    header = find_header(table, sheet)
    return lay_out(table, sheet, header) if header else None


def _several(table: Schema, sheets: Sequence[Sheet]) -> Message:
    return msg(
        "Several sheets hold {wanted}: {sheets}. Keep one, or name the right one “{name}”.",
        wanted=table.title,
        sheets=", ".join(sheet.name for sheet in sheets),
        name=table.sheet_names[0] if table.sheet_names else sheets[0].name,
    )


def _usual_headings(table: Schema) -> list[str]:
    if table.table == "regulation":
        return ["parameter", "value"]
    return table.required if table.table else list(table.named)[:5]


def _no_headings(table: Schema) -> Message:
    return msg(
        "No headings of {wanted} were found. Begin it with a row such as: {headings}",
        wanted=table.title,
        headings=",".join(_usual_headings(table)),
    )
