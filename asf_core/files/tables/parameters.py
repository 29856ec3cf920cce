"""The regulation's layout: one parameter in each row, or all of them in one wide row."""

from dataclasses import replace

from asf_core.files.sources.sheet import Cell, Row, Sheet, shown
from asf_core.files.tables.columns import SCHEMAS
from asf_core.files.tables.grid import (
    find_header,
    is_number,
    known_columns,
    lay_out,
    too_many_values,
    top_rows,
    unit_in,
)
from asf_core.files.tables.header import name_columns
from asf_core.files.tables.headings import match_heading
from asf_core.files.tables.layout import Layout
from asf_core.files.values.units import heading_key, is_unit, words
from asf_core.i18n import msg

_REGULATION = SCHEMAS["regulation"]
_ROLES = {
    **dict.fromkeys(("parameter", "parameters", "parametro", "parametros", "setting", "key", "name"), "parameter"),
    **dict.fromkeys(("value", "values", "valor", "valores"), "value"),
    **dict.fromkeys(("unit", "units", "unidad", "unidades"), "unit"),
}


def is_role(text: str) -> bool:
    return heading_key(text[:40]) in _ROLES


def lay_out_regulation(sheet: Sheet) -> Layout | None:
    """None if the sheet names no parameter and has no `parameter,value` header."""
    sheet = replace(sheet, rows=[row for row in sheet.rows if not _is_comment(row)])
    for row in top_rows(sheet):
        roles = {_ROLES.get(heading_key(shown(cell))): at for at, cell in reversed(list(enumerate(row.cells[:20])))}
        if "parameter" in roles and "value" in roles:
            name_at = roles["parameter"]
            # Sorting a sheet moves some parameters above the header.
            rows = [each for each in sheet.rows if each.number > row.number or _is_parameter(each.cell(name_at))]
            rows = [each for each in rows if each.cells != row.cells]
            return _long(sheet, row, rows, name_at, roles["value"], roles.get("unit"))
    if not (header := find_header(_REGULATION, sheet)):
        return None
    named = [row for row in top_rows(sheet) if known_columns(_REGULATION, row)]
    if _is_wide(sheet, header, named):
        return _wide(sheet, header)
    at = next(at for at, cell in enumerate(header.cells) if match_heading(_REGULATION, str(cell)))
    rows = [row for row in sheet.rows if row.number >= named[0].number or is_number(row.cell(at + 1))]
    return _long(sheet, None, rows, at, at + 1, None)


def _is_comment(row: Row) -> bool:
    """A parameter that is commented out does not count."""
    return shown(row.cells[0]).startswith(("#", "```"))


def _is_parameter(cell: Cell) -> bool:
    heading = match_heading(_REGULATION, str(cell))
    return heading is not None and not heading.weak


def _is_wide(sheet: Sheet, header: Row, named: list[Row]) -> bool:
    if any(map(is_number, header.cells)):
        return False
    rows_below = sum(row.number > header.number for row in sheet.rows)
    return len(known_columns(_REGULATION, header)) > 1 or len(named) == rows_below == 1


def _wide(sheet: Sheet, header: Row) -> Layout:
    layout = lay_out(_REGULATION, sheet, header)
    if len(layout.rows) > 1:
        layout.refuse(msg("The regulation has more than one row of values. Keep one."), layout.rows[1].number)
    layout.rows = layout.rows[:1] or [Row(header.number + 1, [], 0)]
    return layout


def _long(
    sheet: Sheet, header: Row | None, rows: list[Row], name_at: int, value_at: int, unit_at: int | None
) -> Layout:
    """Turned into one wide row, in which each cell remembers the row that it came from."""
    layout = Layout(_REGULATION, sheet, header, notices=list(sheet.notices))
    texts = {}
    for at, row in enumerate(rows):
        layout.row_of[at] = row.number
        texts[at] = name if isinstance(name := row.cell(name_at), str) else shown(name)
        unit = unit_in(row.cell(value_at + 1 if unit_at is None else unit_at))
        if unit and (unit_at is not None or is_unit(words(unit))):
            texts[at] += f" ({unit})"
        beyond = row.cells[len(header.cells) if header else value_at + 1 :]
        is_text = isinstance(value := row.cell(value_at), str) and not is_number(value)
        if sheet.separator and (any(map(is_number, beyond)) or (header and beyond and is_text)):
            layout.refuse(too_many_values(row), row.number)
        if not texts[at] and value != "":
            layout.refuse(
                msg("“{value}” has no parameter beside it. Name it, or remove it.", value=shown(value)), row.number
            )
    if rows and all(row.cell(value_at) == "" for row in rows):
        layout.refuse(msg("No parameter has a value. Put each value in the cell beside its parameter."))
    name_columns(layout, texts)
    layout.rows = [Row(0, [row.cell(value_at) for row in rows], len(rows))]
    return layout
