"""Excel workbooks."""

import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from asf_core.errors import InputError
from asf_core.files.sources.archives import unzip
from asf_core.files.sources.sheet import MAX_CELLS, Cell, Percent, Row, Sheet, collect_rows, too_many_cells
from asf_core.files.sources.upload import Upload, file_error
from asf_core.i18n import msg

MAX_SHEETS = 30
_MAX_ELEMENTS = 1_200_000  # two for each cell of the largest fire table
_MAX_AT_ONCE = 100_000  # one row, or all the styles and shared text, are held in memory whole
_MAX_ROW_TAGS = 100_000
_MAX_SCANNED = 2 * MAX_CELLS  # empty rows and cells count too
_SHEET_TAG = re.compile(rb"<(?:\w{1,20}:)?sheet\s")
_ROW_TAG = re.compile(rb"<(?:\w{1,20}:)?row[\s/>]")
_FORMULA = re.compile(rb"<(?:\w{1,20}:)?f[\s>/]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_HIDDEN_ROW = re.compile(rb'row [^<>]{0,200}hidden="(?:1|true)"')


def read_workbook(upload: Upload) -> list[Sheet]:
    """The visible sheets. Formulas give the value that was saved with them."""
    parts = unzip(upload)
    _check_size(upload.name, parts)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl remarks on every feature that it does not keep
            return list(_Workbook(upload.name, parts).sheets())
    except InputError:
        raise
    except Exception:  # openpyxl has no error type of its own for a damaged file
        raise file_error(upload.name, msg("This is not a readable .xlsx workbook. Save it as .xlsx or CSV.")) from None


def _check_size(file: str, parts: dict[str, bytes]) -> None:
    """Count the XML elements before any is parsed."""
    xml = {name: data for name, data in parts.items() if name.endswith((".xml", ".rels"))}
    if sum(len(_SHEET_TAG.findall(data)) for name, data in xml.items() if name.endswith("workbook.xml")) > MAX_SHEETS:
        raise file_error(file, msg("The workbook has more than {most} sheets. Remove some.", most=MAX_SHEETS))
    sheets = [data for name, data in xml.items() if re.search(r"worksheets/[^/]+$", name)]
    others = [data for name, data in xml.items() if not re.search(r"worksheets/[^/]+$|calcChain", name)]
    rows = [row for data in sheets for row in _ROW_TAG.split(data, _MAX_ROW_TAGS)]
    if (
        len(rows) > _MAX_ROW_TAGS
        or sum(map(_elements, sheets)) > _MAX_ELEMENTS
        or max(sum(map(_elements, others)), *map(_elements, rows), 0) > _MAX_AT_ONCE
    ):
        raise file_error(file, msg("The workbook holds too many cells or formats. Copy the table into a new one."))


def _elements(xml: bytes) -> int:
    return xml.count(b"<") - xml.count(b"</")


class _Workbook:
    def __init__(self, file: str, parts: dict[str, bytes]) -> None:
        self._file, self._scanned = file, 0
        self._parts = {name: data for name, data in parts.items() if name.endswith((".xml", ".rels"))}

    def sheets(self) -> Iterator[Sheet]:
        has_formulas = any(map(_FORMULA.search, self._parts.values()))
        formulas = self._open(data_only=False) if has_formulas else None
        for sheet in self._open(data_only=True).worksheets:
            if sheet.sheet_state != "visible":
                continue
            xml = self._parts.pop(sheet._worksheet_path)  # a part that serves two sheets is an error
            cells = self._cells(sheet, formulas[sheet.title] if formulas and _FORMULA.search(xml) else None)
            read = Sheet(self._file, self._unmerged(collect_rows(self._file, cells), xml), sheet.title)
            if _HIDDEN_ROW.search(xml):
                hidden = msg("{file} has hidden rows, which were read like the others.", file=read.place)
                read = replace(read, notices=(hidden,))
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
        written = formulas.iter_rows(values_only=True) if formulas else None
        for number, row in enumerate(sheet.iter_rows(), start=1):
            self._spend(len(row) + 1)
            sources = next(written) if written else [None] * len(row)
            if row:
                yield number, [_value(cell, source) for cell, source in zip(row, sources, strict=True)]

    def _unmerged(self, rows: list[Row], xml: bytes) -> list[Row]:
        """A cell that is merged down several rows holds for each of them."""
        cells = {row.number: list(row.cells) for row in rows}
        for found in _MERGED.finditer(xml):
            left, top, _, bottom = (int(each or 0) for each in range_boundaries(found[1].decode()))
            if left <= len(cells.get(top, ())):
                self._spend(abs(bottom - top) * left)
                for below in filter(None, map(cells.get, range(top + 1, bottom + 1))):
                    below += [""] * (left - len(below))
                    below[left - 1] = cells[top][left - 1]
        return [replace(row, cells=cells[row.number]) for row in rows]

    def _spend(self, cells: int) -> None:
        self._scanned += cells
        if self._scanned > _MAX_SCANNED:
            raise file_error(self._file, too_many_cells())


def _value(cell: Any, source: Any) -> Cell:
    value = cell.value
    if value is None:
        # A formula that was never computed must not pass for an empty cell.
        return "" if source is None or cell.data_type in ("s", "str") else str(getattr(source, "text", source))
    if type(value) in (int, float):
        return Percent(value) if cell.has_style and re.search(r"0 ?%", cell.number_format) else float(value)
    return value
