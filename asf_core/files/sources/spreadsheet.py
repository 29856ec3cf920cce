"""What the readers of .xlsx, .xls and .ods share: their limits, merged cells and hidden rows."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from asf_core.errors import InputError
from asf_core.files.sources.sheet import MAX_CELLS, Cell, Row, Sheet, collect_rows, too_many_cells
from asf_core.files.sources.upload import file_error
from asf_core.i18n import msg

MAX_SHEETS = 30
_MAX_SCANNED = 2 * MAX_CELLS  # empty rows and cells count too
# Built-in formats of dates and times whose codes depend on the language: Chinese, Japanese, Korean and Thai.
_LOCAL_TIME_FORMATS = {*range(27, 37), *range(50, 59), *range(71, 82)}


class Merge(NamedTuple):
    """Cells merged from one row down to another. Rows and columns count from 1."""

    top: int
    bottom: int
    column: int


class Budget:
    """The cells that one file may make us look at."""

    def __init__(self, file: str, max_rows: int) -> None:
        self.file = file
        self.max_rows = max_rows
        self._left = _MAX_SCANNED

    def spend(self, cells: int, most: int = _MAX_SCANNED) -> None:
        self._left -= cells
        if self._left < 0 or cells > most:
            raise file_error(self.file, too_many_cells(self.max_rows))


def sheet_of(
    budget: Budget, name: str, rows: Iterable[tuple[int, Sequence[Cell]]], merges: Iterable[Merge], hides_rows: bool
) -> Sheet:
    sheet = Sheet(budget.file, _unmerged(collect_rows(budget.file, rows, budget.max_rows), merges, budget), name)
    hidden = msg("{file} has hidden rows, which were read like the others.", file=sheet.place)
    return replace(sheet, notices=(hidden,)) if hides_rows else sheet


def check_sheet_count(file: str, count: int) -> None:
    if count > MAX_SHEETS:
        raise file_error(file, msg("The workbook has more than {most} sheets. Remove some.", most=MAX_SHEETS))


def too_complex(file: str) -> InputError:
    return file_error(file, msg("The workbook holds too many cells or formats. Copy the table into a new one."))


def elements_in(xml: bytes) -> int:
    return xml.count(b"<") - xml.count(b"</")


def is_time_format(format_id: int) -> bool:
    return format_id in _LOCAL_TIME_FORMATS


def _unmerged(rows: list[Row], merges: Iterable[Merge], budget: Budget) -> list[Row]:
    """A cell that is merged down several rows holds for each of them."""
    cells = {row.number: list(row.cells) for row in rows}
    for top, bottom, column in merges:
        if column <= len(cells.get(top, ())):
            budget.spend(abs(bottom - top) * column)
            for below in filter(None, map(cells.get, range(top + 1, bottom + 1))):
                below += [""] * (column - len(below))
                below[column - 1] = cells[top][column - 1]
    return [replace(row, cells=cells[row.number]) for row in rows]
