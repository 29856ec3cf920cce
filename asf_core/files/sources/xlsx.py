"""Excel workbooks since 2007."""

import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries
from openpyxl.utils.datetime import from_excel

from asf_core.errors import InputError
from asf_core.files.sources.sheet import Cell, Percent, Sheet, Uncomputed
from asf_core.files.sources.spreadsheet import (
    Budget,
    Merge,
    check_sheet_count,
    elements_in,
    is_time_format,
    sheet_of,
    too_complex,
)
from asf_core.files.sources.upload import file_error
from asf_core.i18n import msg

_MAX_ELEMENTS = 1_200_000  # two for each cell of the largest fire table
_MAX_AT_ONCE = 100_000  # one row, or all the styles and shared text, are held in memory whole
_MAX_ROW_TAGS = 100_000
_SHEET_TAG = re.compile(rb"<(?:\w{1,20}:)?sheet\s")
_ROW_TAG = re.compile(rb"<(?:\w{1,20}:)?row[\s/>]")
_FORMULA = re.compile(rb"<(?:\w{1,20}:)?f[\s>/]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_HIDDEN_ROW = re.compile(rb'row [^<>]{0,200}hidden="(?:1|true)"')
_CALCULATION = re.compile(rb"<(?:\w{1,20}:)?calcPr\b[^>]*")
_COMPUTE_ON_LOAD = re.compile(rb"""(fullCalcOnLoad|forceFullCalc)=["'](1|true)|calcCompleted=["'](0|false)""")
_MANUAL = re.compile(rb"""(?=.*calcMode=["']manual).*calcOnSave=["'](0|false)""")
# Strict Open XML differs from the usual kind in the names of its namespaces.
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_FIRST_DAYS = datetime(1900, 1, 3)  # a time of 24:00 or more comes as a date in these


def read_xlsx(parts: dict[str, bytes], budget: Budget) -> list[Sheet]:
    """The visible sheets. Formulas give the value that was saved with them."""
    _check_size(budget.file, parts)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl remarks on every feature that it does not keep
            return list(_Workbook(parts, budget).sheets())
    except InputError:
        raise
    except Exception:  # openpyxl has no error type of its own for a damaged file
        raise file_error(budget.file, msg("This is not a readable .xlsx workbook. Save it as .xlsx or CSV.")) from None


def _check_size(file: str, parts: dict[str, bytes]) -> None:
    """Count the XML elements before any is parsed."""
    xml = {name: data for name, data in parts.items() if name.endswith((".xml", ".rels"))}
    books = [data for name, data in xml.items() if name.endswith("workbook.xml")]
    check_sheet_count(file, sum(len(_SHEET_TAG.findall(data)) for data in books))
    sheets = [data for name, data in xml.items() if re.search(r"worksheets/[^/]+$", name)]
    others = [data for name, data in xml.items() if not re.search(r"worksheets/[^/]+$|calcChain", name)]
    rows = [row for data in sheets for row in _ROW_TAG.split(data, _MAX_ROW_TAGS)]
    if (
        len(rows) > _MAX_ROW_TAGS
        or sum(map(elements_in, sheets)) > _MAX_ELEMENTS
        or max(sum(map(elements_in, others)), *map(elements_in, rows), 0) > _MAX_AT_ONCE
    ):
        raise too_complex(file)


class _Workbook:
    def __init__(self, parts: dict[str, bytes], budget: Budget) -> None:
        self._budget = budget
        self._parts = {
            name: _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", data)
            for name, data in parts.items()
            if name.endswith((".xml", ".rels"))
        }
        book = b"".join(data for name, data in self._parts.items() if name.endswith("workbook.xml"))
        calculation = b"".join(_CALCULATION.findall(book))
        # A program that cannot compute writes 0 for each result, and asks whoever opens the file to do it.
        self._trusts_zeros = bool(calculation) and not _COMPUTE_ON_LOAD.search(calculation)
        self._may_be_stale = bool(_MANUAL.match(calculation))

    def sheets(self) -> Iterator[Sheet]:
        has_formulas = any(map(_FORMULA.search, self._parts.values()))
        formulas = self._open(data_only=False) if has_formulas else None
        for sheet in self._open(data_only=True).worksheets:
            if sheet.sheet_state != "visible":
                continue
            xml = self._parts.pop(sheet._worksheet_path)  # a part that serves two sheets is an error
            sources = formulas[sheet.title] if formulas and _FORMULA.search(xml) else None
            cells = self._cells(sheet, sources)
            read = sheet_of(self._budget, sheet.title, cells, _merges(xml), bool(_HIDDEN_ROW.search(xml)))
            if sources and self._may_be_stale:
                stale = msg(
                    "{file} is set to manual calculation, so its formulas may be out of date. Recalculate and save it.",
                    file=read.place,
                )
                read = replace(read, notices=(*read.notices, stale))
            yield read

    def _open(self, data_only: bool) -> Any:
        # Packed again from the checked parts, so that openpyxl never inflates the original.
        with ZipFile(packed := BytesIO(), "w") as archive:
            for name, data in self._parts.items():
                archive.writestr(name, data)
        return load_workbook(packed, read_only=True, data_only=data_only, keep_links=False)

    def _cells(self, sheet: Any, formulas: Any) -> Iterator[tuple[int, list[Cell]]]:
        sheet.reset_dimensions()  # the declared size may be wrong, or huge
        if formulas:
            formulas.reset_dimensions()
        written = formulas.iter_rows() if formulas else None
        for number, row in enumerate(sheet.iter_rows(), start=1):
            self._budget.spend(len(row) + 1)
            sources = next(written) if written else [None] * len(row)
            if row:
                yield number, [self._value(cell, source) for cell, source in zip(row, sources, strict=True)]

    def _value(self, cell: Any, source: Any) -> Cell:
        if source is not None and source.data_type == "f":
            has_no_result = cell.value is None and cell.data_type not in ("s", "str")
            is_nothing = not cell.value or cell.value in ("0", time(0))
            if has_no_result or (is_nothing and not self._trusts_zeros):
                return Uncomputed(getattr(source.value, "text", source.value))
        return _saved_value(cell)


def _merges(xml: bytes) -> Iterator[Merge]:
    for found in _MERGED.finditer(xml):
        left, top, _, bottom = (int(each or 0) for each in range_boundaries(found[1].decode()))
        yield Merge(top, bottom, left)


def _saved_value(cell: Any) -> Cell:
    value = cell.value
    if type(value) in (int, float):
        if not cell.has_style:
            return float(value)
        if not is_time_format(cell.style_array.numFmtId):
            return Percent(value) if re.search(r"0 ?%", cell.number_format) else float(value)
        value = from_excel(value, cell.parent.parent.epoch)
    if isinstance(value, datetime) and value < _FIRST_DAYS:
        return _since_day_zero(value)
    return "" if value is None else value


def _since_day_zero(moment: datetime) -> timedelta:
    """Excel's day 1 is 1 January 1900. Strict Open XML dates a bare time on 30 December 1899."""
    day_zero = datetime(1899, 12, 30 if moment.date() == date(1899, 12, 30) else 31)
    return moment - day_zero
