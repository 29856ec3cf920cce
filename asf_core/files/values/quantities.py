"""A number in our own unit, from a value that may carry another."""

import re
from datetime import time, timedelta

from asf_core.files.sources.sheet import Cell, Percent, tidy
from asf_core.files.values.numbers import not_a_number, split_number
from asf_core.files.values.questions import CellError, DecimalMark
from asf_core.files.values.times import parse_duration
from asf_core.files.values.units import NEVER_THOUSANDS, Kind, unit_factor, words
from asf_core.i18n import msg

_NOT_FINITE = re.compile(r"[-+]?(nan|inf|infinity|∞)", re.IGNORECASE)


def read_number(text: str, kind: Kind = "number", decimal: DecimalMark | None = None) -> float:
    """A typed number such as `2,5`, `1 250`, `95%`, `1:30` or `300 m`, in the unit of its kind. Raises `CellError`.

    `decimal` is the mark of the typist's language. It makes `1,500` fifteen hundred in English, but does not make
    `1.500` one and a half, since such a number is far more often meant in thousands.
    """
    text = tidy(text)
    written = split_number(text)
    if written and written.ambiguous and kind in NEVER_THOUSANDS:
        decimal = written.own_mark
    elif written and written.ambiguous and decimal in (None, written.own_mark):
        raise CellError(msg("Is “{value}” in thousands? Write it with no separator, or two decimals.", value=text))
    number = read_quantity(text, kind, decimal)
    if number != number or abs(number) == float("inf"):
        raise CellError(not_a_number(text))
    return number


def read_quantity(cell: Cell, kind: Kind, decimal: DecimalMark | None, factor: float | None = 1) -> float:
    """`factor` converts a plain number, which is in its heading's unit. It is None under a heading of h:mm."""
    if isinstance(cell, Percent) and kind == "fraction":
        return float(cell)
    if type(cell) in (int, float):
        return _scaled(float(cell), kind, factor)  # type: ignore[arg-type]
    text = f"{cell:.0%}" if isinstance(cell, Percent) else str(cell)
    if text.isdecimal() and len(text) < 20:
        return _scaled(float(text), kind, factor)
    if kind == "minutes" and (minutes := duration_in(cell)) is not None:
        return float(minutes)
    if _NOT_FINITE.fullmatch(text):
        return float(text.replace("∞", "inf"))
    if not (written := split_number(text)):
        raise CellError(not_a_number(text))
    if not written.unit:
        return _scaled(written.value(decimal), kind, factor)
    try:
        unit = words(written.unit)
        own_factor = unit_factor(kind, unit) if unit else None
    except KeyError:
        own_factor = None
    if own_factor is None:
        raise CellError(not_a_number(text))
    if kind == "hourly" and own_factor == 1 and "hour" not in unit:  # a currency sign says nothing of the time unit
        own_factor = factor or 1
    return _product(written.value(decimal), own_factor)


def duration_in(cell: Cell) -> float | None:
    """The minutes of a cell that is written as hours and minutes."""
    if isinstance(cell, timedelta):
        return cell.total_seconds() / 60
    return parse_duration(str(cell)) if isinstance(cell, str | time) else None


def _scaled(value: float, kind: Kind, factor: float | None) -> float:
    if factor is None and value:
        raise CellError(msg("The heading says h:mm, but this is a plain {value}. Write it as 1:30.", value=value))
    if kind == "fraction" and factor != 1 and 0 < value <= 1:
        raise CellError(
            msg("The heading says %, but {value} looks like a fraction. Write it as 95 or 95%.", value=value)
        )
    return _product(value, factor or 1)


def _product(value: float, factor: float) -> float:
    # Twelve digits drop the noise of the product: 95% is exactly 0.95.
    return value if factor == 1 else float(f"{value * factor:.12g}")
