"""A grid of cells as the user sees it, whatever file it came from."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, time, timedelta

from asf_core.files.sources.upload import file_error
from asf_core.i18n import Message, msg

MAX_ROWS = 20_000
MAX_COLUMNS = 2_000
MAX_CELLS = 1_000_000

# An empty cell is "". Text files hold only text; a workbook's cells have types.
Cell = str | float | bool | date | time | timedelta

_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ud800-\udfff\ufeff\ufffe\uffff]"
)


class Percent(float):
    """A fraction that its workbook shows as a percentage."""


class Uncomputed(str):
    """A formula that was saved without a result that can be trusted."""


@dataclass(frozen=True)
class Row:
    """`number` is the line or row that the user sees. `width` counts the empty cells at the end too."""

    number: int
    cells: Sequence[Cell]
    width: int

    def cell(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    """The rows that are not blank. A text file has an `encoding` and a `separator`; a workbook's sheet has a `name`."""

    file: str
    rows: list[Row] = field(repr=False)
    name: str = ""
    encoding: str = ""
    separator: str = ""
    notices: tuple[Message, ...] = ()

    @property
    def place(self) -> str:
        return f"{self.file} [{self.name}]" if self.name else self.file


def tidy(text: str) -> str:
    """Text without the differences that a reader cannot see."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def shown(cell: Cell) -> str:
    """A cell, short enough for a message."""
    text = f"{cell:.15g}" if isinstance(cell, float) else str(cell)
    return text if len(text) <= 60 else text[:60] + "…"


def collect_rows(file: str, numbered: Iterable[tuple[int, Sequence[Cell]]], max_rows: int = MAX_ROWS) -> list[Row]:
    """Tidy the cells and drop blank rows, within the limits."""
    rows: list[Row] = []
    total = 0
    for number, raw in numbered:
        if not (filled := len(raw) - raw.count("")):
            continue
        if filled > MAX_CELLS // 10:
            raise file_error(file, too_many_cells(), number)
        cells = [tidy(cell) if cell and type(cell) is str else cell for cell in raw]
        while cells and cells[-1] == "":
            cells.pop()
        total += len(cells)
        if len(rows) == max_rows or len(cells) > MAX_COLUMNS or total > MAX_CELLS:
            raise file_error(file, too_many_cells(max_rows), number)
        if cells:
            rows.append(Row(number, cells, len(raw)))
    return rows


def too_many_cells(max_rows: int = MAX_ROWS) -> Message:
    return msg(
        "The file has more than {rows} rows, {columns} columns or {cells} cells. Remove what is not needed.",
        rows=float(max_rows),
        columns=float(MAX_COLUMNS),
        cells=float(MAX_CELLS),
    )
