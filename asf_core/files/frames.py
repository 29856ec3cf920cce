"""The tables of `editing` as DataFrames. The package does not import this module, because pandas is slow to import."""

from collections.abc import Iterable, Mapping
from datetime import date, time, timedelta
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from asf_core.errors import Table
from asf_core.files.editing import (
    aircraft_from_rows,
    fires_from_rows,
    operation_from_rows,
    regulation_from_values,
    regulation_values,
)
from asf_core.files.tables.columns import column_of
from asf_core.files.tables.schema import Column
from asf_core.files.write import Rows, aircraft_rows, cell_text, fire_rows
from asf_core.model import Aircraft, Fire, FirePeriod, Operation

__all__ = [
    "aircraft_frame",
    "aircraft_from_frame",
    "fire_frame",
    "fire_from_frame",
    "frame_rows",
    "incident_from_frames",
    "regulation_from_values",
    "regulation_values",
]


def aircraft_frame(aircraft: Iterable[Aircraft] = ()) -> pd.DataFrame:
    """Every column. Numbers are floats, flags are nullable booleans, and moments are text (`14:30` or `90`)."""
    return _frame("aircraft", aircraft_rows(aircraft, every_column=True))


def fire_frame(fire: Iterable[FirePeriod] | Iterable[Fire] = ()) -> pd.DataFrame:
    """Every plain column, and the keyed ones in use, such as `min_aircraft.<group>`."""
    return _frame("fire", fire_rows(fire, every_column=True))


def aircraft_from_frame(frame: pd.DataFrame) -> tuple[Aircraft, ...]:
    return aircraft_from_rows(frame_rows(frame))


def fire_from_frame(frame: pd.DataFrame) -> tuple[FirePeriod, ...]:
    """The forecast of the first fire."""
    return fires_from_rows(frame_rows(frame))[0].forecast


def incident_from_frames(aircraft: pd.DataFrame, fire: pd.DataFrame, regulation: Mapping[str, Any]) -> Operation:
    return operation_from_rows(
        frame_rows(aircraft), frame_rows(fire), {name: _plain(value) for name, value in regulation.items()}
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
    if column.kind in ("moment", "fuel"):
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
