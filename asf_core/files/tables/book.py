"""Which table a sheet holds."""

from collections.abc import Sequence

from asf_core.errors import InputError, Problem, Table
from asf_core.files.sources.formats import read_sheets
from asf_core.files.sources.sheet import Row, Sheet
from asf_core.files.sources.upload import Source, Upload
from asf_core.files.tables.columns import COLUMNS
from asf_core.files.tables.grid import find_header, known_columns, lay_out
from asf_core.files.tables.headings import is_heading
from asf_core.files.tables.layout import Layout
from asf_core.files.tables.parameters import is_role, lay_out_regulation
from asf_core.files.values.units import heading_key
from asf_core.i18n import Message, msg

TABLE_NAMES: dict[Table, Message] = {
    "aircraft": msg("the aircraft table"),
    "fire": msg("the fire table"),
    "regulation": msg("the regulation"),
}
_SHEET_NAMES: dict[Table, tuple[str, ...]] = {
    "aircraft": ("aircraft", "fleet", "resources", "aeronaves", "medios", "flota"),
    "fire": ("fire", "forecast", "incendio", "prevision"),
    "regulation": ("regulation", "regulations", "rules", "normativa"),
}


class Book:
    """A file's sheets, each with the table that it seems to hold."""

    def __init__(self, source: Source) -> None:
        self.file = source.name if isinstance(source, Upload) else str(source)
        self.sheets = [
            each for each in read_sheets(source, lambda text: is_heading(text) or is_role(text)) if each.rows
        ]
        self._holds = [(_table_on(sheet), sheet) for sheet in self.sheets]

    @property
    def tables(self) -> list[Table]:
        return [table for table in COLUMNS if any(held == table for held, _ in self._holds)]

    def layout(self, table: Table) -> Layout:
        """Raises `InputError` if the file does not hold that table, or holds it twice."""
        if table == "regulation" and not self.sheets:
            return Layout(table, Sheet(self.file, []), None, [Row(0, [], 0)], notices=[self._empty_regulation()])
        sheets = [sheet for held, sheet in self._holds if held == table]
        named = [sheet for sheet in sheets if heading_key(sheet.name) in _SHEET_NAMES[table]]
        if len(named or sheets) > 1:
            raise self._error(table, _several(table, sheets))
        if not sheets and self.tables:
            swapped = msg(
                "This file holds {found}, not {wanted}. Check that the files are not swapped.",
                found=TABLE_NAMES[self.tables[0]],
                wanted=TABLE_NAMES[table],
            )
            raise self._error(table, swapped)
        for sheet in named or sheets or self.sheets:
            if layout := _lay_out(table, sheet):
                layout.notices += self._unused(table, sheet)
                return layout
        raise self._error(table, _no_headings(table) if self.sheets else msg("The file is empty. Choose another."))

    def _unused(self, table: Table, used: Sheet) -> list[Message]:
        unused = [sheet for held, sheet in self._holds if held in (table, None) and sheet is not used]
        return [msg("The sheet {sheet} was ignored.", sheet=sheet.place) for sheet in unused]

    def _empty_regulation(self) -> Message:
        return msg("{file} is empty, so the default regulation applies.", file=self.file)

    def _error(self, table: Table, message: Message) -> InputError:
        return InputError(Problem(message, table, file=self.file))


def _table_on(sheet: Sheet) -> Table | None:
    for table in ("aircraft", "fire"):
        required = {name for name, column in COLUMNS[table].items() if column.required}
        if (header := find_header(table, sheet)) and len(required & known_columns(table, header)) >= 2:
            return table
    if (layout := lay_out_regulation(sheet)) and _is_regulation(layout):
        return "regulation"
    return next((table for table, names in _SHEET_NAMES.items() if heading_key(sheet.name) in names), None)


def _is_regulation(layout: Layout) -> bool:
    """A sheet of other data may well have a column named Period or Start."""
    known = sum(not each.weak for each in layout.headings.values())
    if layout.header and layout.row_of:  # under `parameter,value`, a misspelt limit counts too
        return bool(known or layout.problems)
    return known >= max(len(layout.ignored), 2 if layout.problems else 1)


def _lay_out(table: Table, sheet: Sheet) -> Layout | None:
    if table == "regulation":
        return lay_out_regulation(sheet)
    header = find_header(table, sheet)
    return lay_out(table, sheet, header) if header else None


def _several(table: Table, sheets: Sequence[Sheet]) -> Message:
    return msg(
        "Several sheets hold {wanted}: {sheets}. Keep one, or name the right one “{name}”.",
        wanted=TABLE_NAMES[table],
        sheets=", ".join(sheet.name for sheet in sheets),
        name=table,
    )


def _no_headings(table: Table) -> Message:
    required = [name for name, column in COLUMNS[table].items() if column.required]
    return msg(
        "No headings of {wanted} were found. Begin it with a row such as: {headings}",
        wanted=TABLE_NAMES[table],
        headings=",".join(required or ["parameter", "value"]),
    )
