"""Excel 97-2003 workbooks."""

import re
import struct
from collections.abc import Iterator
from datetime import timedelta
from io import StringIO
from typing import Any

import xlrd

from asf_core.errors import InputError
from asf_core.files.sources.sheet import Cell, Percent, Sheet, Uncomputed
from asf_core.files.sources.spreadsheet import Budget, Merge, check_sheet_count, is_time_format, sheet_of
from asf_core.files.sources.upload import Upload, file_error
from asf_core.i18n import msg

_FORMULA_RECORD = 0x0006
_START_RECORD = 0x0809
_NO_RESULT = (bytes(8), b"\x03\0\0\0\0\0\xff\xff")  # the number 0, and empty text
_COMPUTE_ON_LOAD = 0b11


def read_xls(upload: Upload, budget: Budget) -> list[Sheet]:
    """The visible sheets."""
    try:
        with xlrd.open_workbook(
            file_contents=upload.data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=StringIO()
        ) as book:
            check_sheet_count(upload.name, book.nsheets)
            return list(_sheets(book, budget))
    except InputError:
        raise
    except Exception:  # xlrd raises whatever a damaged file leads to
        unreadable = msg("This is an old .xls workbook that is damaged or locked by a password. Save it as .xlsx.")
        raise file_error(upload.name, unreadable) from None


def _sheets(book: Any, budget: Budget) -> Iterator[Sheet]:
    uncomputed = _uncomputed_cells(book)
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        budget.spend(sum(map(sheet.row_len, range(sheet.nrows))) + sheet.nrows)
        if not sheet.visibility:
            rows = [[_value(cell, book) for cell in sheet.row(at)] for at in range(sheet.nrows)]
            for row, column in uncomputed.get(book._sh_abs_posn[index], ()):
                rows[row][column] = Uncomputed("=…")  # xlrd does not give its text
            merges = [Merge(top + 1, bottom, left + 1) for top, bottom, left, _ in sheet.merged_cells]
            hides_rows = any(row.hidden for row in sheet.rowinfo_map.values())
            yield sheet_of(budget, sheet.name, enumerate(rows, 1), merges, hides_rows)
        book.unload_sheet(index)


def _uncomputed_cells(book: Any) -> dict[int, list[tuple[int, int]]]:
    """By the position of their sheet, all formulas, if none has a result: a program wrote them, not a spreadsheet.

    xlrd gives only results, so the records are walked here.
    """
    cells: dict[int, list[tuple[int, int]]] = {}
    at = sheet = book.base
    while at + 4 <= book.base + book.stream_len:
        record, length = struct.unpack_from("<HH", book.mem, at)
        if record == _START_RECORD:
            sheet = at
        elif record == _FORMULA_RECORD:
            row, column, _, result, flags = struct.unpack_from("<HHH8sH", book.mem, at + 4)
            if result not in _NO_RESULT or (result == bytes(8) and not flags & _COMPUTE_ON_LOAD):
                return {}
            cells.setdefault(sheet, []).append((row, column))
        at += 4 + length
    return cells


def _value(cell: Any, book: Any) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code[cell.value]
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return cell.value
    format_id = book.xf_list[cell.xf_index].format_key
    code = book.format_map[format_id].format_str or ""
    if cell.ctype == xlrd.XL_CELL_DATE or is_time_format(format_id):
        is_duration = cell.value < 2 or "[h" in code.lower()
        if is_duration:
            return timedelta(seconds=round(cell.value * 86_400))
        return xlrd.xldate_as_datetime(cell.value, book.datemode)
    return Percent(cell.value) if re.search(r"0 ?%", code) else float(cell.value)
