"""Finding a table's header on its sheet, and telling its rows of data from titles, units, totals and notes."""

import math
import re
from collections.abc import Iterator

from asf_core.files.sources.sheet import MAX_COLUMNS, Cell, Row, Sheet, shown
from asf_core.files.tables.header import name_columns
from asf_core.files.tables.headings import match_heading
from asf_core.files.tables.layout import Layout, listed
from asf_core.files.tables.schema import Schema
from asf_core.files.values.numbers import split_number
from asf_core.files.values.units import is_unit, words
from asf_core.i18n import Message, msg
from asf_core.model.notices import routine

_TOP_ROWS = 50
_TOTAL = re.compile(r"(grand )?total(s|es)?:?|suma?", re.IGNORECASE)


def top_rows(sheet: Sheet) -> Iterator[Row]:
    """The rows in which headings are looked for."""
    cells = 0
    for row in sheet.rows[:_TOP_ROWS]:
        if cells > MAX_COLUMNS:
            return
        cells += len(row.cells)
        yield row


def known_columns(schema: Schema, row: Row) -> set[str]:
    found = (match_heading(schema, cell) for cell in row.cells if isinstance(cell, str))
    return {each.column.name for each in found if each}


def find_header(schema: Schema, sheet: Sheet) -> Row | None:
    """The row that names most of the table's columns, and is not mostly figures."""
    rows = (
        row
        for row in top_rows(sheet)
        if schema.table == "regulation" or sum(map(is_number, row.cells)) * 2 <= len(row.cells)
    )
    best = max(rows, key=lambda row: len(known_columns(schema, row)), default=None)
    return best if best and known_columns(schema, best) else None


def lay_out(schema: Schema, sheet: Sheet, header: Row) -> Layout:
    above = sheet.rows[: sheet.rows.index(header)]
    below = [row for row in sheet.rows[len(above) :] if row.cells != header.cells and not _is_comment(row)]
    del below[schema.max_rows + _TOP_ROWS :]  # too long in any case, which the incident will say
    texts = {at: cell if isinstance(cell, str) else shown(cell) for at, cell in enumerate(header.cells)}
    if below and _holds_units(below[0]):
        units = dict(enumerate(map(unit_in, below.pop(0).cells)))
        texts = {at: f"{text} ({units[at]})" if units.get(at) else text for at, text in texts.items()}
    layout = Layout(schema, sheet, header, notices=list(sheet.notices))
    name_columns(layout, texts)
    for row in above:
        if sum(map(is_number, row.cells)) >= 3:
            layout.refuse(msg("This row of figures is above the headings. Move it below them."), row.number)
    layout.rows = below if schema.table == "regulation" else _without_footer(layout, below)
    _check_widths(layout, header)
    return layout


def is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or (not cell[:1].isalpha() and split_number(cell) is not None)


def unit_in(cell: Cell) -> str:
    return shown(cell).strip("()[]-–—: ")


def too_many_values(row: Row) -> Message:
    return msg(
        "This row has more values than there are headings (the last is “{value}”). "
        "Put quotes around a value that holds the separator, or add the heading.",
        value=shown(row.cells[-1]),
    )


def _is_comment(row: Row) -> bool:
    return shown(row.cells[0]).startswith(("#", "```")) and not any(map(is_number, row.cells[1:]))


def _holds_units(row: Row) -> bool:
    units = [is_unit(words(unit)) for unit in map(unit_in, row.cells) if unit]
    return not any(map(is_number, row.cells)) and (all(units) or sum(units) >= 2)


def _filled(row: Row) -> list[str]:
    return [shown(cell) for cell in row.cells if cell != ""]


def _without_footer(layout: Layout, rows: list[Row]) -> list[Row]:
    end = len(rows)
    while end > 1 and not _has_data(rows[end - 1], layout):
        end -= 1
    while end < len(rows) and not _is_note(rows[end], rows[end - 1]):
        end += 1
    if end > 1 and _TOTAL.fullmatch(_filled(rows[end - 1])[0]):
        end -= 1
    if footer := listed([f"{row.number} (“{_filled(row)[0]}”)" for row in rows[end:]]):
        ignored = msg(
            "{file}: these rows are not data, and were ignored: {rows}.", file=layout.sheet.place, rows=footer
        )
        layout.notices.append(routine(ignored))
    return rows[:end]


def _has_data(row: Row, layout: Layout) -> bool:
    """A row has figures, or else is as full as a table of names alone would be."""
    filled = sum(row.cell(at) != "" for at in layout.headings)
    return any(map(is_number, row.cells)) or filled >= max(2, min(3, len(layout.headings)))


def _is_note(row: Row, above: Row) -> bool:
    """A row without figures is a note if it is set apart from the table, or reads like a sentence."""
    first = _filled(row)[0]
    return row.number > above.number + 1 or ":" in first or len(first.split()) > 3


def _check_widths(layout: Layout, header: Row) -> None:
    """In a text file, a row of another width than the header may have slipped by a column."""
    is_text = bool(layout.sheet.separator)
    file = layout.sheet.place
    blank = [at for at, cell in enumerate(header.cells) if cell == ""]
    least = max(layout.headings, default=0) + 1
    # A decimal comma without quotes adds a value, which an empty last column would hide.
    narrowest = min((row.width for row in layout.rows), default=0)
    most = max(header.width, narrowest) if layout.sheet.separator == "," else math.inf
    unheaded = set()
    uneven = []
    for row in layout.rows:
        beyond = row.cells[len(header.cells) :]
        if is_text and (len(row.cells) > header.width or any(map(is_number, beyond))):
            layout.refuse(too_many_values(row), row.number)
        elif is_text and not least <= row.width <= most:
            uneven.append(str(row.number))
        unheaded |= {at + 1 for at in (*blank, *range(len(header.cells), len(row.cells))) if row.cell(at) != ""}
    slipped = {problem.row for problem in layout.problems} - {header.number}
    layout.rows = [row for row in layout.rows if row.number not in slipped]
    if uneven:
        unlike = msg(
            "{file}: these rows do not have one value for each heading: {rows}. Check them.",
            file=file,
            rows=listed(uneven),
        )
        layout.notices.append(unlike)
    if unheaded:
        columns = listed([str(each) for each in sorted(unheaded)])
        layout.notices.append(
            msg("{file}: values without a heading were ignored, in column {columns}.", file=file, columns=columns)
        )
