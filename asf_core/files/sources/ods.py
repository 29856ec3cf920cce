"""OpenDocument spreadsheets, as LibreOffice saves them."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import fromstring

from asf_core.files.sources.sheet import MAX_COLUMNS, Cell, Percent, Sheet, Uncomputed
from asf_core.files.sources.spreadsheet import Budget, Merge, check_sheet_count, elements_in, sheet_of, too_complex
from asf_core.files.sources.upload import file_error
from asf_core.i18n import msg

_MAX_ELEMENTS = 400_000  # the whole tree is held in memory
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_CELLS = (f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell")
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_SPREADSHEETS = re.compile(rb"generator>[^<]*(Office|Gnumeric|Calligra)", re.IGNORECASE)


def is_ods(parts: dict[str, bytes]) -> bool:
    return "content.xml" in parts and b"spreadsheet" in parts.get("mimetype", b"spreadsheet")


def read_ods(parts: dict[str, bytes], budget: Budget) -> list[Sheet]:
    """The visible sheets."""
    if elements_in(parts["content.xml"]) > _MAX_ELEMENTS:
        raise too_complex(budget.file)
    # Other programs write a formula with 0 for its result, and leave the computing to whoever opens the file.
    trusts_zeros = bool(_SPREADSHEETS.search(parts.get("meta.xml", b"")))
    try:
        return list(_sheets(budget, fromstring(parts["content.xml"]), trusts_zeros))
    except (ParseError, ValueError, OverflowError, LookupError, RecursionError):
        unreadable = msg("This is not a readable .ods workbook. Save it without a password, or as .xlsx or CSV.")
        raise file_error(budget.file, unreadable) from None


def _sheets(budget: Budget, content: Element, trusts_zeros: bool) -> Iterator[Sheet]:
    hidden_styles = {
        style.get(f"{_STYLE}name")
        for style in content.iter(f"{_STYLE}style")
        if any(each.get(f"{_TABLE}display") == "false" for each in style)
    }
    tables = content.findall(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table")
    check_sheet_count(budget.file, len(tables))
    for table in tables:
        if table.get(f"{_TABLE}style-name") not in hidden_styles:
            yield _sheet(budget, table, trusts_zeros)


def _sheet(budget: Budget, table: Element, trusts_zeros: bool) -> Sheet:
    rows: list[tuple[int, list[Cell]]] = []
    merges: list[Merge] = []
    hides_rows = False
    number = 1
    for row in table.iter(f"{_TABLE}table-row"):
        cells: list[Cell] = []
        column = 0
        for cell in (each for each in row if each.tag in _CELLS):
            repeats = _count(cell, "number-columns-repeated")
            if (value := _value(cell, trusts_zeros)) != "":  # empty cells are repeated to the edge of the sheet
                budget.spend(column + repeats - len(cells), most=MAX_COLUMNS)
                cells += [""] * (column - len(cells)) + [value] * repeats
                merges.append(Merge(number, number + _count(cell, "number-rows-spanned") - 1, column + 1))
            column += repeats
        repeats = _count(row, "number-rows-repeated")
        if cells:
            budget.spend(repeats, most=budget.max_rows)
            budget.spend(len(cells) * (repeats - 1))
            rows += [(number + each, cells) for each in range(repeats)]
            hides_rows |= row.get(f"{_TABLE}visibility", "visible") != "visible"
        number += repeats
    merges = [each for each in merges if each.bottom > each.top]
    return sheet_of(budget, table.get(f"{_TABLE}name", ""), rows, merges, hides_rows)


def _count(element: Element, attribute: str) -> int:
    return max(1, int(element.get(_TABLE + attribute, 1)))


def _value(cell: Element, trusts_zeros: bool) -> Cell:
    value = _saved_value(cell)
    formula = cell.get(f"{_TABLE}formula")
    has_no_result = value == "" and not len(cell) and not cell.get(f"{_OFFICE}value-type")
    if formula and (has_no_result or (not value and not trusts_zeros)):
        return Uncomputed(re.sub(r"^\w+:|\[\.|\]", "", formula))
    return value


def _saved_value(cell: Element) -> Cell:
    kind = "string" if cell.get(f"{_CALC}value-type") == "error" else cell.get(f"{_OFFICE}value-type")
    if kind in ("float", "currency", "percentage") and (number := cell.get(f"{_OFFICE}value")):
        return Percent(number) if kind == "percentage" else float(number)
    if kind == "date":
        return datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"])
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value", "").lower() == "true"
    if kind == "time" and (found := _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", ""))):
        days, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
        length = timedelta(days=days, hours=hours, minutes=minutes, seconds=round(seconds))
        return -length if found[1] else length
    text = " ".join(_text(paragraph) for paragraph in cell.findall(f"{_TEXT}p"))
    return text or cell.get(f"{_OFFICE}string-value", "")


def _text(element: Element) -> str:
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " "
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
