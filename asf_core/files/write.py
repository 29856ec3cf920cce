"""Tables as CSV and Excel files that we read back to the same values, and that run no formula."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, time
from io import BytesIO, StringIO
from typing import Any

from asf_core.errors import Table
from asf_core.files.sources.sheet import tidy
from asf_core.files.tables.cells import safe_cell
from asf_core.files.tables.columns import COLUMNS, column_of
from asf_core.files.tables.parsed import Values
from asf_core.files.tables.records import values_of
from asf_core.files.values import DecimalMark
from asf_core.files.values.numbers import number_text
from asf_core.model import Aircraft, FirePeriod, Incident, Regulation, Setting

# The headings, then the records.
Rows = Sequence[Sequence[Any]]


def aircraft_rows(aircraft: Iterable[Aircraft], every_column: bool = False) -> Rows:
    """A column that holds only its default is left out, unless `every_column`."""
    return _rows("aircraft", [values_of(each) for each in aircraft], every_column)


def fire_rows(fire: Iterable[FirePeriod], every_column: bool = False) -> Rows:
    return _rows("fire", [{"period": at, **values_of(each)} for at, each in enumerate(fire, 1)], every_column)


def regulation_rows(regulation: Regulation, setting: Setting | None = None) -> Rows:
    values = values_of(regulation) | values_of(setting or Setting())
    return [("parameter", "value"), *((name, _cell("regulation", name, value)) for name, value in values.items())]


def incident_rows(incident: Incident, every_column: bool = False) -> dict[Table, Rows]:
    return {
        "aircraft": aircraft_rows(incident.aircraft, every_column),
        "fire": fire_rows(incident.fire, every_column),
        "regulation": regulation_rows(incident.regulation, incident.setting),
    }


def template_rows() -> dict[Table, Rows]:
    """Every column, with a few made-up rows to overwrite."""
    aircraft = (Aircraft("Helicopter 1", 2000, 2.1, 20, 600), Aircraft("Helicopter 2", 1500, 1.4, 10, 400))
    fire = tuple(FirePeriod(round(1 + period / 10, 1), 400 + 50 * period) for period in range(12))
    return incident_rows(Incident(aircraft, fire), every_column=True)


def to_csv(rows: Rows, decimal: DecimalMark = "point") -> bytes:
    """UTF-8 with the mark that Excel needs. Decimal commas bring semicolons, as Excel in Spanish expects."""
    writer = csv.writer(text := StringIO(), delimiter="," if decimal == "point" else ";")
    writer.writerows([cell_text(cell, decimal) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def to_xlsx(sheets: Mapping[Any, Rows]) -> bytes:
    """A workbook with a sheet for each name."""
    from openpyxl import Workbook  # slow to import
    from openpyxl.styles import Font

    book = Workbook()
    book.remove(book.worksheets[0])
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for number, row in enumerate(rows, start=1):
            for at, value in enumerate(row, start=1):
                _put(sheet.cell(number, at), value)
        for cell, *below in sheet.iter_cols(max_row=30):
            cell.font = Font(bold=True)
            widest = max(len(str(each.value or "")) for each in (cell, *below))
            sheet.column_dimensions[cell.column_letter].width = min(max(widest + 3, 10), 50)
        sheet.freeze_panes = "B2"
    book.save(data := BytesIO())
    return data.getvalue()


def cell_text(value: Any, decimal: DecimalMark = "point") -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime | time):
        text = value.isoformat(timespec="seconds" if value.second else "minutes")
        return text.replace("T", " ")
    return safe_cell(tidy(value)) if isinstance(value, str) else number_text(value, decimal)


def _rows(table: Table, records: list[Values], every_column: bool) -> Rows:
    columns = COLUMNS[table]
    names = [
        name
        for name, column in columns.items()
        if every_column or column.required or any(each[name] != column.default for each in records)
    ]
    names += dict.fromkeys(name for each in records for name in each if name not in columns)
    return [names, *([_cell(table, name, each.get(name)) for name in names] for each in records)]


def _cell(table: Table, name: str, value: Any) -> Any:
    # 14.5 alone would look like a clock time.
    if isinstance(value, float) and not value.is_integer() and column_of(table, name).kind == "moment":
        return f"{number_text(value)} min"
    return value


def _put(cell: Any, value: Any) -> None:
    if isinstance(value, bool):
        cell.value = cell_text(value)
    elif isinstance(value, str):
        text = tidy(value)
        cell.value = safe_cell(text) if text.startswith("'") else text
        cell.data_type = "s"  # never a formula
        cell.quotePrefix = safe_cell(text) != text
    elif isinstance(value, float) and float(f"{value:.16g}") != value:
        cell.value, cell.data_type = repr(float(value)), "n"  # openpyxl would drop the last digit
    else:
        cell.value = value
