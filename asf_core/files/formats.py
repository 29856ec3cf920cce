"""From a file of any supported kind to its sheets. The content decides the kind, not the name."""

from collections.abc import Callable

from asf_core.files.archives import is_zip
from asf_core.files.delimited import read_delimited
from asf_core.files.sheet import Sheet
from asf_core.files.upload import Source, file_error, load
from asf_core.i18n import msg

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def read_sheets(source: Source, is_heading: Callable[[str], bool] | None = None) -> list[Sheet]:
    """One sheet for a text file; each visible sheet for a workbook."""
    upload = load(source)
    if upload.data.startswith(_OLD_OFFICE):
        old = msg("This is an old .xls workbook, or one locked by a password. Save it as plain .xlsx or CSV.")
        raise file_error(upload.name, old)
    if upload.data.startswith((b"%PDF", b"{\\rtf", b"<?xml", b"<html", b"<!DOCTYPE")):
        raise file_error(upload.name, msg("This is a document, not a table. Save the table as .xlsx or CSV."))
    if is_zip(upload.data):
        from asf_core.files.workbook import read_workbook  # openpyxl is slow to import

        return read_workbook(upload)
    return [read_delimited(upload, is_heading)]
