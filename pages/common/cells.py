"""Cells are shown and typed as text, and read as a file's are, so that `2,5`, `95%` and `1:30` all work.

A number widget would drop the sign that it does not know, and take `2,5` for 25.
"""

from collections.abc import Mapping
from datetime import datetime, time
from typing import Any

from asf_core.files import Column
from asf_core.files.tables import cells
from asf_core.files.values import CellError
from asf_core.files.values.numbers import number_text
from asf_core.files.write import cell_text
from asf_core.i18n import Translator
from pages.common.text import decimal_mark

# A number that could not be read stays as the text that was typed.
Cell = bool | float | str
# Column name -> cell. Empty cells are left out.
Record = dict[str, Cell]


def record_of(values: Mapping[str, Any]) -> Record:
    return {name: _cell(value) for name, value in values.items() if value is not None and value != ""}


def text_of(cell: Cell | None, tr: Translator) -> str:
    if cell is None or isinstance(cell, str):
        return cell or ""
    return number_text(float(f"{cell:.12g}"), decimal_mark(tr))


def read_typed(typed: Cell | None, column: Column, tr: Translator) -> Cell | None:
    """A number if the text is one. Otherwise the text stays, and the draft's check says what is wrong with it."""
    if not isinstance(typed, str):
        return typed
    if not (text := " ".join(typed.split())) or not column.is_number:
        return text or None
    try:
        return cells.read_typed(text, column, decimal_mark(tr))
    except CellError:
        return text


def label_of(name: str, column: Column, currency: str, tr: Translator) -> str:
    """Plain text, with the unit, and with the group or aircraft of a column such as `efficiency.Ka32`."""
    label, key, unit = tr(column.label), name.partition(".")[2], column.unit(currency)
    return f"{label}: {key}" if key else f"{label} ({unit})" if unit else label


def _cell(value: Any) -> Cell:
    if isinstance(value, datetime | time):
        return cell_text(value)
    return value if isinstance(value, bool | str) else float(value)
