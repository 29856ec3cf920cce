"""The regulation's layout: one parameter in each row, or all of them in one wide row."""

from asf_core.files.headings import match_heading
from asf_core.files.layout import (
    HEADER_SEARCH_ROWS,
    Layout,
    find_header,
    is_comment,
    is_number,
    known_columns,
    lay_out,
    name_columns,
    too_many_values,
)
from asf_core.files.sheet import Row, Sheet, shown
from asf_core.files.units import heading_key, is_unit, words
from asf_core.i18n import msg

_ROLES = {
    **dict.fromkeys(("parameter", "parameters", "parametro", "parametros", "setting", "key", "name"), "parameter"),
    **dict.fromkeys(("value", "values", "valor", "valores"), "value"),
    **dict.fromkeys(("unit", "units", "unidad", "unidades"), "unit"),
}


def is_role(text: str) -> bool:
    return heading_key(text[:40]) in _ROLES


def lay_out_regulation(sheet: Sheet) -> Layout | None:
    """None if the sheet names no parameter and has no `parameter,value` header."""
    for row in sheet.rows[:HEADER_SEARCH_ROWS]:
        roles = {_ROLES.get(heading_key(shown(cell))): at for at, cell in reversed(list(enumerate(row.cells[:20])))}
        if "parameter" in roles and "value" in roles:
            rows = [each for each in sheet.rows if each.number > row.number and each.cells != row.cells]
            return _long(sheet, row, rows, roles["parameter"], roles["value"], roles.get("unit"))
    if not (header := find_header("regulation", sheet)):
        return None
    named = [row for row in sheet.rows[:HEADER_SEARCH_ROWS] if known_columns("regulation", row)]
    if _is_wide(sheet, header, named):
        return _wide(sheet, header)
    at = next(at for at, cell in enumerate(header.cells) if match_heading("regulation", shown(cell)))
    rows = [row for row in sheet.rows if row.number >= named[0].number or is_number(row.cell(at + 1))]
    return _long(sheet, None, rows, at, at + 1, None)


def _is_wide(sheet: Sheet, header: Row, named: list[Row]) -> bool:
    if any(map(is_number, header.cells)):
        return False
    if len(known_columns("regulation", header)) > 1:
        return True
    below = [row for row in sheet.rows if row.number > header.number]
    return len(named) == 1 and len(below) == 1 and not is_comment(below[0])


def _wide(sheet: Sheet, header: Row) -> Layout:
    layout = lay_out("regulation", sheet, header)
    if len(layout.rows) > 1:
        layout.refuse(msg("The regulation has more than one row of values. Keep one."), layout.rows[1].number)
    layout.rows = layout.rows[:1] or [Row(header.number + 1, [], 0)]
    return layout


def _long(
    sheet: Sheet, header: Row | None, rows: list[Row], name_at: int, value_at: int, unit_at: int | None
) -> Layout:
    """Turned into one wide row, in which each cell remembers the row that it came from."""
    layout = Layout("regulation", sheet, header, notices=list(sheet.notices))
    rows = [row for row in rows if not is_comment(row)]
    texts = {}
    for at, row in enumerate(rows):
        layout.row_of[at], texts[at] = row.number, shown(row.cell(name_at))
        unit = shown(row.cell(value_at + 1 if unit_at is None else unit_at))
        if unit.strip("-– ") and (unit_at is not None or is_unit(words(unit))):
            texts[at] += f" ({unit})"
        beyond = row.cells[len(header.cells) if header else value_at + 1 :]
        is_text = isinstance(value := row.cell(value_at), str) and not is_number(value)
        if sheet.separator and (any(map(is_number, beyond)) or (header and beyond and is_text)):
            layout.refuse(too_many_values(row), row.number)
        if not texts[at] and value != "":
            layout.refuse(
                msg("“{value}” has no parameter beside it. Name it, or remove it.", value=shown(value)), row.number
            )
    name_columns(layout, texts)
    layout.rows = [Row(0, [row.cell(value_at) for row in rows], len(rows))]
    return layout
