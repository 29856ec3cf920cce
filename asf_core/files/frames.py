"""Tables as DataFrames for editors. A frame is a draft: it may be incomplete or wrong.

Converting one gives records, or an `InputError` whose problems have the table, the row's position (`index`) and our
column name. Blank rows are skipped. The package does not import this module, because pandas is slow to import.
"""

from collections.abc import Iterable, Mapping
from datetime import date, time, timedelta
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from asf_core.errors import Table
from asf_core.files.sources.sheet import Cell, Row, Sheet, tidy
from asf_core.files.tables.cells import safe_cell
from asf_core.files.tables.columns import SCHEMAS, column_of
from asf_core.files.tables.header import name_columns
from asf_core.files.tables.layout import Layout
from asf_core.files.tables.operation import assemble, checked_alone
from asf_core.files.tables.parsed import Parsed, Values
from asf_core.files.tables.records import parse
from asf_core.files.tables.schema import Column
from asf_core.files.write import Rows, aircraft_rows, cell_text, fire_rows, regulation_rows
from asf_core.model import Aircraft, FirePeriod, Incident, Regulation, Setting


def aircraft_frame(aircraft: Iterable[Aircraft] = ()) -> pd.DataFrame:
    """Every column. Numbers are floats, flags are nullable booleans, and moments are text (`14:30` or `90`)."""
    return _frame("aircraft", aircraft_rows(aircraft, every_column=True))


def fire_frame(fire: Iterable[FirePeriod] = ()) -> pd.DataFrame:
    """Every plain column, and the keyed ones in use, such as `min_aircraft.<group>`."""
    return _frame("fire", fire_rows(fire, every_column=True))


def regulation_values(regulation: Regulation, setting: Setting | None = None) -> Values:
    """Every parameter by its column name, for a form."""
    return dict(regulation_rows(regulation, setting)[1:])  # type: ignore[arg-type]


def aircraft_from_frame(frame: pd.DataFrame) -> tuple[Aircraft, ...]:
    return checked_alone({"aircraft": _parsed("aircraft", frame_rows(frame))}).aircraft


def fire_from_frame(frame: pd.DataFrame) -> tuple[FirePeriod, ...]:
    return checked_alone({"fire": _parsed("fire", frame_rows(frame))}).fire


def regulation_from_values(values: Mapping[str, Any]) -> tuple[Regulation, Setting]:
    """A value may be text, as in a file. One that is absent or None is the default."""
    records = checked_alone({"regulation": _parsed_regulation(values)})
    return records.regulation, records.setting


def incident_from_frames(aircraft: pd.DataFrame, fire: pd.DataFrame, regulation: Mapping[str, Any]) -> Incident:
    return assemble(
        {
            "aircraft": _parsed("aircraft", frame_rows(aircraft)),
            "fire": _parsed("fire", frame_rows(fire)),
            "regulation": _parsed_regulation(regulation),
        }
    )


def frame_rows(frame: pd.DataFrame) -> Rows:
    """A draft as it stands, for `to_csv` and `to_xlsx`."""
    return [list(map(str, frame.columns)), *([_plain(cell) for cell in row] for row in frame.to_numpy(dtype=object))]


def _frame(table: Table, rows: Rows) -> pd.DataFrame:
    names, *records = rows
    return pd.DataFrame(
        {name: _series(column_of(table, name), [row[at] for row in records]) for at, name in enumerate(names)}
    )


def _series(column: Column, values: list[Any]) -> pd.Series:
    if column.kind == "moment":
        return pd.Series([cell_text(value) for value in values], dtype="str")
    return pd.Series(values, dtype={"text": "str", "flag": "boolean"}.get(column.kind, "float64"))


def _plain(value: Any) -> Any:
    if value is None or value is pd.NA or value is pd.NaT or value != value:
        return None
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, pd.Timestamp):
        return value.to_pydatetime()
    if isinstance(value, Real):
        return float(value)
    return value if isinstance(value, date | time | timedelta) else str(value)


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        text = tidy(value)
        return safe_cell(text) if text.startswith("'") else text  # an apostrophe typed here is part of the text
    return "" if value is None else value


def _parsed(table: Table, rows: Rows) -> Parsed:
    names, *records = rows
    layout = Layout(SCHEMAS[table], Sheet("", []), None)
    name_columns(layout, dict(enumerate(names)))
    for number, record in enumerate(records, start=1):
        cells = [_cell(value) for value in record]
        # An editor's new row has its ticks off, and nothing else.
        if table == "regulation" or any(cell != "" and cell is not False for cell in cells):
            layout.rows.append(Row(number, cells, len(cells)))
    return parse(layout)


def _parsed_regulation(values: Mapping[str, Any]) -> Parsed:
    return _parsed("regulation", [list(values), [_plain(value) for value in values.values()]])
