"""Tables keep their numbers as numbers. These helpers show them in the reader's format."""

from collections.abc import Callable
from functools import cache
from numbers import Real
from typing import TYPE_CHECKING, Any

import pandas as pd

from asf_core.i18n import Translator

if TYPE_CHECKING:
    from pandas.io.formats.style import Styler

_MOST_DECIMALS = 3


def as_text(table: pd.DataFrame, tr: Translator) -> pd.DataFrame:
    """The same table with every cell as text."""
    columns = [list(map(_formatter(column, tr), column)) for _, column in table.items()]
    return pd.DataFrame(list(zip(*columns, strict=True)), columns=table.columns, dtype=str)


def styled(table: pd.DataFrame, tr: Translator) -> "Styler | pd.DataFrame":
    """For a data grid: it shows the reader's number format, and still sorts numbers as numbers."""
    if not any(map(_needs_format, (column for _, column in table.items()))):
        return table  # a Styler is slow to build and to send
    if table.size > pd.get_option("styler.render.max_elements"):
        return as_text(table, tr)
    return table.style.format({name: _formatter(column, tr) for name, column in table.items()})


def split_wide(table: pd.DataFrame, most: int, naming: int = 1) -> list[pd.DataFrame]:
    """A wide table as several, each with the `naming` first columns and at most `most` of the others.

    Each is without the rows that it leaves blank.
    """
    names = list(table.columns[:naming])
    others = list(table.columns[naming:])
    parts = [others[start : start + most] for start in range(0, len(others), most)]
    return [table[names + part].dropna(subset=part, how="all") for part in parts]


def is_number(cell: Any) -> bool:
    return isinstance(cell, Real) and not pd.api.types.is_bool(cell) and not pd.isna(cell)


def _needs_format(column: pd.Series) -> bool:
    """Text, and whole numbers below a thousand, look the same in every language."""
    if pd.api.types.is_string_dtype(column):
        return False
    return not all(is_number(cell) and abs(cell) < 1000 and cell == int(cell) for cell in column)


def _formatter(column: pd.Series, tr: Translator) -> Callable[[Any], str]:
    """A column gets the fewest decimals that show all of its numbers."""
    numbers = {round(float(cell), _MOST_DECIMALS) for cell in column if is_number(cell)}
    number_text = cache(tr.number)  # slow, and columns repeat their values
    decimals = next(n for n in range(_MOST_DECIMALS + 1) if all(round(each, n) == each for each in numbers))

    def text(cell: Any) -> str:
        if pd.api.types.is_bool(cell):
            return tr("yes") if cell else tr("no")
        if is_number(cell):
            return number_text(float(cell), decimals)
        return "" if pd.isna(cell) else str(cell)

    return text
