"""Tables as CSV and Excel files that we read back to the same values, and that run no formula."""

import csv
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime, time
from io import BytesIO, StringIO
from typing import Any

from asf_core.errors import Table
from asf_core.files.sources.sheet import tidy
from asf_core.files.tables.cells import safe_cell
from asf_core.files.tables.columns import COLUMNS, PER_FIRE_COLUMNS, SCHEMAS, column_of
from asf_core.files.tables.parsed import Values
from asf_core.files.tables.records import values_of
from asf_core.files.tables.schema import Column, Heading, Schema
from asf_core.files.values import DecimalMark
from asf_core.files.values.numbers import number_text
from asf_core.model import Aircraft, Fire, FirePeriod, Incident, Operation, Regulation, Setting
from asf_core.model.clock import END_OF_DAY

# The headings, then the records.
Rows = Sequence[Sequence[Any]]
# What one fire with known figures can use. Types, places, several fires and fronts each have an example instead.
_SHORT_TEMPLATE = """
    name cost_per_hour line_km_per_hour arrival_min fixed_cost flown_since_rest_min rested_min flown_today_min
    on_duty_min group max_flight_min rest_min max_daily_min base_transit_min max_duty_min available_from
    available_until ground left_out period perimeter_km damage_cost efficiency min_aircraft max_aircraft
"""
_SHORT_REGULATION = """
    parameter period_min max_flight_min rest_min max_daily_min base_transit_min max_aircraft early_rest max_duty_min
    shortfall_price coordination_at_once coordination_dispatched incident_name start time_zone latitude longitude
    last_light currency
"""


def aircraft_rows(aircraft: Iterable[Aircraft], every_column: bool = False) -> Rows:
    """A column that holds only its default is left out, unless `every_column`."""
    return table_rows(SCHEMAS["aircraft"], [values_of(each) for each in aircraft], every_column)


def fire_rows(fire: Iterable[FirePeriod] | Iterable[Fire], every_column: bool = False) -> Rows:
    """The table of one forecast, or of several fires."""
    given: tuple[Any, ...] = tuple(fire)
    fires = given if given and isinstance(given[0], Fire) else (Fire("", given),)
    ranked = any(each.priority != 1 for each in fires)
    return table_rows(SCHEMAS["fire"], [row for each in fires for row in _fire_values(each, ranked)], every_column)


def regulation_rows(regulation: Regulation, setting: Setting | None = None) -> Rows:
    values = values_of(regulation) | values_of(setting or Setting())
    return [
        ("parameter", "value"),
        *((name, _cell(column_of("regulation", name), value)) for name, value in values.items()),
    ]


def incident_rows(incident: Operation, every_column: bool = False) -> dict[Table, Rows]:
    return {
        "aircraft": aircraft_rows(incident.aircraft, every_column),
        "fire": fire_rows(incident.fires, every_column),
        "regulation": regulation_rows(incident.regulation, incident.setting),
    }


def template_rows() -> dict[Table, Rows]:
    """Every column, with a few made-up rows to overwrite."""
    aircraft = (Aircraft("Helicopter 1", 2000, 2.1, 20, 600), Aircraft("Helicopter 2", 1500, 1.4, 10, 400))
    fire = tuple(FirePeriod(round(1 + period / 10, 1), 400 + 50 * period) for period in range(12))
    return incident_rows(Incident(aircraft, fire), every_column=True)


def short_template_rows() -> dict[Table, Rows]:
    """The templates that a planner downloads: only the columns for one fire with known figures."""
    rows = template_rows()
    for table in ("aircraft", "fire"):
        kept = [at for at, name in enumerate(rows[table][0]) if name in _SHORT_TEMPLATE.split()]
        rows[table] = [[row[at] for at in kept] for row in rows[table]]
    rows["regulation"] = [row for row in rows["regulation"] if row[0] in _SHORT_REGULATION.split()]
    return rows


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
    if value == END_OF_DAY:
        return "24:00"
    if isinstance(value, datetime | time):
        text = value.isoformat(timespec="seconds" if value.second else "minutes")
        return text.replace("T", " ")
    return safe_cell(tidy(value)) if isinstance(value, str) else number_text(value, decimal)


def table_rows(schema: Schema, records: Sequence[Values], every_column: bool = False) -> Rows:
    """The columns that are needed or in use, or else all, and then the keyed ones."""
    used = dict.fromkeys(
        name
        for each in records
        for name, value in each.items()
        if value is not None and ("." in name or value != schema.named[name].default)
    )
    keyed = {name: schema.named[name.partition(".")[0]] for name in used if "." in name}
    headings = [Heading(column, key="") for column in keyed.values()]
    needed = schema.needed([*headings, *(Heading(schema.named[name]) for name in used if name not in keyed)])
    columns = {name: each for name, each in schema.named.items() if every_column or name in used or name in needed}
    columns |= dict(sorted(keyed.items(), key=lambda each: schema.columns.index(each[1])))
    return [list(columns), *([_cell(column, each.get(name)) for name, column in columns.items()] for each in records)]


def _fire_values(fire: Fire, ranked: bool) -> Iterator[Values]:
    """What holds for the whole fire goes in its first row. A lone fire has its position and fuel in the regulation."""
    names = {"fire": fire.whole, "front": fire.name if fire.part_of else ""}
    blank = Fire("", ())
    own = {each.name: getattr(fire, each.name) for each in PER_FIRE_COLUMNS if each.name not in names}
    own = {
        name: value for name, value in own.items() if value != getattr(blank, name) or (name == "priority" and ranked)
    }
    if not fire.name:
        own = {name: value for name, value in own.items() if name not in COLUMNS["regulation"]}
    for period, forecast in enumerate(fire.forecast, 1):
        values = values_of(forecast)
        if fire.wants_water:
            values |= {name: values[name] or None for name in ("perimeter_km", "damage_cost")}
        yield {**names, **(own if period == 1 else {}), "period": period, **values}


def _cell(column: Column, value: Any) -> Any:
    # 14.5 alone would look like a clock time.
    if isinstance(value, float) and not value.is_integer() and column.kind == "moment":
        return f"{number_text(value)} min"
    return value


def _put(cell: Any, value: Any) -> None:
    if isinstance(value, bool) or getattr(value, "tzinfo", None):  # a workbook has no time zones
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
