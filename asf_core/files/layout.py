"""Where a table is on its sheet: the headings, the rows of data, and what stands around them."""

import re
from dataclasses import dataclass, field

from asf_core.errors import Problem, Table
from asf_core.files.columns import COLUMNS, IMPLIED_HEADINGS
from asf_core.files.headings import Heading, match_heading, near_miss
from asf_core.files.numbers import split_number
from asf_core.files.sheet import Cell, Row, Sheet, shown
from asf_core.files.units import is_unit, words
from asf_core.i18n import Message, msg

HEADER_SEARCH_ROWS = 50
_REMARKS_SHOWN = 10
_TOTAL = re.compile(r"(grand )?total(s|es)?:?|suma?", re.IGNORECASE)


@dataclass
class Layout:
    """`headings` maps a cell's position to its column. `header` is None where each row names itself."""

    table: Table
    sheet: Sheet
    header: Row | None
    rows: list[Row] = field(default_factory=list)
    headings: dict[int, Heading] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    notices: list[Message] = field(default_factory=list)
    # For a regulation with one parameter in each row: the row of each position.
    row_of: dict[int, int] = field(default_factory=dict)

    def refuse(self, message: Message, row: int | None = None, column: str | None = None) -> None:
        self.problems.append(Problem(message, self.table, None, column, self.sheet.place or None, row))

    def heading_row(self, position: int) -> int | None:
        return self.row_of.get(position, self.header.number if self.header and self.sheet.file else None)


def known_columns(table: Table, row: Row) -> set[str]:
    found = (match_heading(table, cell) for cell in row.cells if isinstance(cell, str))
    return {each.column.name for each in found if each}


def find_header(table: Table, sheet: Sheet) -> Row | None:
    """The row that names most of the table's columns."""
    best = max(sheet.rows[:HEADER_SEARCH_ROWS], key=lambda row: len(known_columns(table, row)), default=None)
    return best if best and known_columns(table, best) else None


def lay_out(table: Table, sheet: Sheet, header: Row) -> Layout:
    below = [row for row in sheet.rows if row.number > header.number and row.cells != header.cells]
    texts = [cell if isinstance(cell, str) else shown(cell) for cell in header.cells]
    if below and _holds_units(below[0]):
        units = below.pop(0)
        texts = [
            f"{text} ({_unit(units.cell(at))})" if _unit(units.cell(at)) else text for at, text in enumerate(texts)
        ]
    layout = Layout(table, sheet, header, notices=list(sheet.notices))
    name_columns(layout, dict(enumerate(texts)))
    for row in sheet.rows[: sheet.rows.index(header)]:
        if sum(map(is_number, row.cells)) >= 3:
            layout.refuse(msg("This row of figures is above the headings. Move it below them."), row.number)
    layout.rows = _without_footer(layout, [row for row in below if not is_comment(row)])
    _check_widths(layout, header)
    return layout


def name_columns(layout: Layout, texts: dict[int, str]) -> None:
    """Fill in `headings`, and note those that are unknown, repeated or missing."""
    table = layout.table
    found = {at: heading for at, text in texts.items() if (heading := match_heading(table, text))}
    taken: dict[str, Heading] = {}
    for at, heading in sorted(found.items(), key=lambda each: each[1].weak):
        if first := taken.get(heading.name):
            if not heading.weak or first.text == heading.text:
                twice = msg("“{other}” already gives {name}. Keep only one.", other=first.text, name=heading.name)
                layout.refuse(twice, layout.heading_row(at), heading.text)
            continue
        taken[heading.name] = layout.headings[at] = heading
        if heading.bad_unit:
            layout.refuse(_bad_unit(heading), layout.heading_row(at), heading.text)
    layout.headings = dict(sorted(layout.headings.items()))
    unknown = {at: text for at, text in texts.items() if text and at not in layout.headings}
    meant = _note_unknown(layout, {at: text for at, text in unknown.items() if not _is_implied(text)}, set(taken))
    for name in (name for name, column in COLUMNS[table].items() if column.required and name not in taken):
        if name in meant:
            missing = msg(
                "The column {name} is missing. If “{heading}” is it, rename it.", name=name, heading=meant[name]
            )
        else:
            missing = msg("The column {name} is missing. Add it.", name=name)
        layout.refuse(missing, layout.heading_row(0))


def is_number(cell: Cell) -> bool:
    if isinstance(cell, str):
        return bool(cell) and not cell[0].isalpha() and split_number(cell) is not None
    return True


def is_comment(row: Row) -> bool:
    first = row.cells[0]
    return isinstance(first, str) and first.startswith("#") and not any(map(is_number, row.cells[1:]))


def too_many_values(row: Row) -> Message:
    return msg(
        "This row has more values than there are headings (the last is “{value}”). "
        "Put quotes around a value that holds the separator, or add the heading.",
        value=shown(row.cells[-1]),
    )


def _is_implied(text: str) -> bool:
    return text.upper() in IMPLIED_HEADINGS


def _unit(cell: Cell) -> str:
    return str(cell).strip("()[]-– ")


def _holds_units(row: Row) -> bool:
    return not any(map(is_number, row.cells)) and sum(is_unit(words(shown(cell))) for cell in row.cells[:50]) >= 2


def _bad_unit(heading: Heading) -> Message:
    if unit := heading.column.unit():
        return msg(
            "The unit in this heading is unclear. Give the values in {unit}, under {name}.",
            unit=unit,
            name=heading.name,
        )
    return msg("The unit in this heading is unclear. Head the column {name}.", name=heading.name)


def _note_unknown(layout: Layout, unknown: dict[int, str], taken: set[str]) -> dict[str, str]:
    """Say what is ignored. Returns the columns that were nearly named, each with its heading."""
    meant, plain, file = {}, [], layout.sheet.place
    for count, (at, text) in enumerate(unknown.items()):
        layout.ignored.append(heading := shown(text))
        if not (name := near_miss(layout.table, text, taken) if count < 200 else None):
            plain.append(f"“{heading}”")
        elif layout.table == "regulation":  # going on would plan under the default in place of the user's limit
            unclear = msg(
                "“{heading}” is not a parameter. Did you mean {name}? Rename or remove it.", heading=heading, name=name
            )
            layout.refuse(unclear, layout.heading_row(at))
        else:
            meant[name] = heading
            layout.notices.append(
                msg(
                    "{file}: the column “{heading}” was ignored. Did you mean {name}?",
                    file=file,
                    heading=heading,
                    name=name,
                )
            )
    if plain:
        layout.notices.append(msg("{file}: not known, and so ignored: {headings}.", file=file, headings=listed(plain)))
    return meant


def listed(items: list[str]) -> str:
    return ", ".join(items[:_REMARKS_SHOWN]) + (", …" if len(items) > _REMARKS_SHOWN else "")


def _without_footer(layout: Layout, rows: list[Row]) -> list[Row]:
    """Drop a total, and notes that are set apart from the table or read like a sentence."""
    end = len(rows)
    while end > 1 and not any(map(is_number, rows[end - 1].cells)):
        end -= 1
    while end < len(rows) and not _is_note(rows[end], rows[end - 1]):
        end += 1
    if end > 1 and _TOTAL.fullmatch(shown(next(cell for cell in rows[end - 1].cells if cell != ""))):
        end -= 1
    if footer := [f"{row.number} (“{shown(next(cell for cell in row.cells if cell != ''))}”)" for row in rows[end:]]:
        layout.notices.append(
            msg(
                "{file}: these rows are not data, and were ignored: {rows}.",
                file=layout.sheet.place,
                rows=listed(footer),
            )
        )
    return rows[:end]


def _is_note(row: Row, above: Row) -> bool:
    text = " ".join(map(str, row.cells))
    return row.number > above.number + 1 or ":" in text or len(text.split()) > 3


def _check_widths(layout: Layout, header: Row) -> None:
    """In a text file, a row of another width than the header may have slipped by a column."""
    is_text, file = bool(layout.sheet.separator), layout.sheet.place
    blank = [at for at, cell in enumerate(header.cells) if cell == ""]
    unheaded, short = set(), []
    for row in layout.rows:
        beyond = row.cells[len(header.cells) :]
        if is_text and (len(row.cells) > header.width or any(map(is_number, beyond))):
            layout.refuse(too_many_values(row), row.number)
        elif is_text and row.width <= max(layout.headings, default=0):
            short.append(str(row.number))
        unheaded |= {at + 1 for at in (*blank, *range(len(header.cells), len(row.cells))) if row.cell(at) != ""}
    slipped = {problem.row for problem in layout.problems} - {header.number}
    layout.rows = [row for row in layout.rows if row.number not in slipped]
    if short:
        fewer = msg(
            "{file}: these rows have fewer values than there are headings: {rows}. Check them.",
            file=file,
            rows=listed(short),
        )
        layout.notices.append(fewer)
    if unheaded:
        columns = listed([str(each) for each in sorted(unheaded)])
        layout.notices.append(
            msg("{file}: values without a heading were ignored, in column {columns}.", file=file, columns=columns)
        )
