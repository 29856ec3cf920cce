"""From a file of any supported kind to its sheets. The content decides the kind, not the name."""

import re
from collections.abc import Callable
from dataclasses import replace

from asf_core.errors import InputError
from asf_core.files.sources.archives import is_zip, unzip
from asf_core.files.sources.delimited import read_delimited
from asf_core.files.sources.ods import is_ods, read_ods
from asf_core.files.sources.sheet import MAX_ROWS, Sheet
from asf_core.files.sources.spreadsheet import Budget
from asf_core.files.sources.upload import MAX_FILE_BYTES, Source, Upload, file_error, load
from asf_core.i18n import msg

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
# How GeoTIFF, a shapefile, GeoPackage, an ASCII grid, KML and GeoJSON begin.
_MAP = re.compile(
    rb"II[*+]\0|MM\0[*+]|\0\0'\n|SQLite format 3|(?i:ncols)\s+\d|<.{0,200}?\bkml\b|\{.{0,200}?FeatureCollection",
    re.DOTALL,
)


def read_sheets(
    source: Source,
    is_heading: Callable[[str], bool] | None = None,
    encoding: str | None = None,
    max_rows: int = MAX_ROWS,
) -> list[Sheet]:
    """One sheet for a text file; each visible sheet for a workbook."""
    upload = load(source)
    if _MAP.match(upload.data):
        raise _not_a_table(upload)
    if upload.data.startswith((b"%PDF", b"{\\rtf", b"<?xml", b"<html", b"<!DOCTYPE")):
        raise file_error(upload.name, msg("This is a document, not a table. Save the table as .xlsx or CSV."))
    is_workbook = is_zip(upload.data) or upload.data.startswith(_OLD_OFFICE)
    sheets = (
        _read_workbook(upload, Budget(upload.name, max_rows))
        if is_workbook
        else [read_delimited(upload, is_heading, encoding, max_rows)]
    )
    return [_split_again(sheet, is_heading) for sheet in sheets]


def _not_a_table(upload: Upload) -> InputError:
    advice = msg(
        "This is a map or a raster, not a table. If it is a fire's forecast, first make the fire table from it, in the "
        "dashboard or with asf forecast."
    )
    return file_error(upload.name, advice)


def _read_workbook(upload: Upload, budget: Budget) -> list[Sheet]:
    """xlrd and openpyxl are slow to import, so each waits for a file of its kind."""
    if upload.data.startswith(_OLD_OFFICE):
        from asf_core.files.sources.xls import read_xls

        return read_xls(upload, budget)
    if is_ods(parts := unzip(upload)):
        return read_ods(parts, budget)
    from asf_core.files.sources.xlsx import read_xlsx

    return read_xlsx(parts, budget)


def _split_again(sheet: Sheet, is_heading: Callable[[str], bool] | None) -> Sheet:
    """A spreadsheet that expects another separator puts each whole line in one cell, and saves it so."""
    lines = [str(row.cells[0]) for row in sheet.rows if len(row.cells) == 1]
    if not lines or len(lines) < len(sheet.rows) or sum(map(len, lines)) > MAX_FILE_BYTES:
        return sheet
    if sum("," in line or ";" in line for line in lines) <= len(lines) / 2:
        return sheet
    try:
        split = read_delimited(Upload(sheet.file, "\n".join(lines).encode()), is_heading)
    except InputError:
        return sheet
    rows = [replace(row, number=sheet.rows[row.number - 1].number) for row in split.rows]
    return replace(sheet, rows=rows, separator=split.separator, encoding=sheet.encoding or split.encoding)
