"""One cell as the value of its column."""

import re
from datetime import datetime, time, timedelta
from functools import cache
from typing import Any

from asf_core.files.sources.sheet import Cell, Uncomputed, shown, tidy
from asf_core.files.tables.schema import Column, Heading
from asf_core.files.values.numbers import split_number
from asf_core.files.values.positions import read_degrees, read_position
from asf_core.files.values.quantities import duration_in, read_number, read_quantity
from asf_core.files.values.questions import CellError, DecimalMark
from asf_core.files.values.times import (
    Stamp,
    from_excel_serial,
    parse_clock,
    read_clock,
    read_datetime,
    read_stamp,
    time_of_day,
)
from asf_core.files.values.units import heading_key
from asf_core.i18n import Message, msg
from asf_core.model.validation import number_fault

EMPTY_CELL = msg("This cell is empty. Fill it in.")
_FLAGS = {
    **dict.fromkeys(("yes", "y", "si", "s", "true", "verdadero", "on", "x", "1"), True),
    **dict.fromkeys(("no", "n", "false", "falso", "off", "0"), False),
}
_NONE = re.compile(r"none|null|n/?a|no limit|ningun[oa]|sin l[ií]mite", re.IGNORECASE)
_DASH = re.compile(r"[€$£]? ?[-–—] ?[€$£]?")  # how accounting formats show 0
_FORMULA_START = re.compile(r"'*[=+\-@\t\r\n]")
_PADDED_CLOCK = re.compile(r"0[1-9][0-5]\d")  # 0930
_LONGEST_ARRIVAL_MIN = 7 * 60  # when written as h:mm


def safe_cell(value: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets an apostrophe, which our readers take off again."""
    return f"'{value}" if isinstance(value, str) and _FORMULA_START.match(value) else value


def read_typed(text: str, column: Column, decimal: DecimalMark | None = None, day_first: bool | None = None) -> Any:
    """A field's text, read as a cell of that column. Raises `CellError`. See `read_number` for `decimal`."""
    text = tidy(text)
    written = split_number(text) if column.is_number else None
    if written and written.ambiguous:
        return _checked(read_number(text, column.kind, decimal), Heading(column))
    return parse_cell(text, Heading(column), decimal, day_first)


def parse_cell(cell: Cell, heading: Heading, decimal: DecimalMark | None, day_first: bool | None = None) -> Any:
    """Raises `CellError`."""
    column = heading.column
    if cell == "":
        if column.required:
            raise CellError(EMPTY_CELL)
        return column.default
    if isinstance(cell, Uncomputed):
        raise CellError(uncomputed(cell))
    if column.kind == "text":
        return _choice(cell, column) if column.choices else _text(cell)
    if isinstance(cell, str) and not cell[0].isdigit():
        if _DASH.fullmatch(cell) and len(cell) > 1 and column.kind in ("money", "hourly"):
            return 0.0
        if not column.required and column.default is None and _NONE.fullmatch(cell):
            return None
        if not column.required and not column.default and _DASH.fullmatch(cell):
            return column.default
    if column.kind == "flag":
        return _flag(cell)
    if column.kind == "datetime":
        return read_datetime(cell, day_first)
    if column.kind == "fuel":
        return _fuel(cell, heading)
    if column.kind == "stamp":
        return _stamp(cell, day_first)
    if column.kind == "position":
        return read_position(shown(cell) if not isinstance(cell, str) else cell)
    if column.kind == "degrees":
        return read_degrees(cell, "latitude" if column.name.endswith("latitude") else "longitude")
    if column.kind == "moment":
        return _moment(cell, heading, decimal)
    return _checked(_number(cell, heading, decimal), heading)


def uncomputed(formula: Uncomputed) -> Message:
    return msg(
        "The formula {formula} has not been computed. Open the file in a spreadsheet, recalculate and save it, "
        "or type the value.",
        formula=shown(formula),
    )


def choice_in(cell: Cell, column: Column) -> str | None:
    """The value that a cell names, among those of its column."""
    return _choice_words(tuple(column.choices.items())).get(heading_key(shown(cell)))


@cache
def _choice_words(choices: tuple[tuple[str, str], ...]) -> dict[str, str]:
    return {heading_key(word): value for value, others in choices for word in (value, *others.split(", ")) if word}


def _fuel(cell: Cell, heading: Heading) -> str | float:
    """What is neither a name nor a number is left for the model to refuse, with the names."""
    written = split_number(shown(cell))
    if written and not written.unit:
        return written.value(written.own_mark)
    return choice_in(cell, heading.column) or shown(cell)


def _choice(cell: Cell, column: Column) -> str:
    if value := choice_in(cell, column):
        return value
    known = ", ".join(column.choices)
    raise CellError(msg("“{value}” is not known here. Enter one of: {choices}.", value=shown(cell), choices=known))


def _text(cell: Cell) -> str:
    if not isinstance(cell, str):
        return shown(cell)
    return cell[1:] if cell.startswith("'") and _FORMULA_START.match(cell) else cell


def _flag(cell: Cell) -> bool:
    text = shown(cell)
    if text.isalnum() and (key := heading_key(text)) in _FLAGS:
        return _FLAGS[key]
    raise CellError(msg("“{value}” is not yes or no. Enter one of them.", value=text))


def _stamp(cell: Cell, day_first: bool | None) -> Stamp | None:
    stamp = read_stamp(cell, day_first)
    if stamp is None:
        stamp = from_excel_serial(cell)
    return read_stamp(read_clock(cell)) if stamp is None else stamp


def _moment(cell: Cell, heading: Heading, decimal: DecimalMark | None) -> time | float:
    written = split_number(cell) if isinstance(cell, str) else None
    moment: time | float | None
    if written or isinstance(cell, float):
        moment = _checked(_number(cell, heading, decimal), heading)
        if moment < 24 and moment % 1 and not (written and written.unit):
            moment = None  # 14.30 is how some write a clock time
        elif _PADDED_CLOCK.fullmatch(str(cell)):
            moment = None
    elif isinstance(cell, timedelta):
        moment = time_of_day(cell.total_seconds() / 60)
    else:
        moment = parse_clock(str(cell))
    if moment is None:
        raise CellError(
            msg("“{value}” is not a time. Enter a clock time such as 14:30, or whole minutes.", value=shown(cell))
        )
    return moment


def _number(cell: Cell, heading: Heading, decimal: DecimalMark | None) -> float:
    if heading.column.name in ("arrival_min", "start_min") and (duration_in(cell) or 0) >= _LONGEST_ARRIVAL_MIN:
        raise CellError(
            msg("“{value}” looks like a time of day. Enter the minutes needed to arrive.", value=shown(cell))
        )
    if heading.name == "period" and (parse_clock(str(cell)) or isinstance(cell, datetime | timedelta)):
        timed = msg(
            "“{value}” is a time, not a period. Number the rows 1, 2, 3 and so on, or make a forecast from this "
            "table (asf forecast).",
            value=shown(cell),
        )
        raise CellError(timed)
    return read_quantity(cell, heading.column.kind, decimal, heading.factor)


def _checked(value: float, heading: Heading) -> float:
    name = heading.column.name
    # A perimeter may shrink, so its growth may be negative.
    if fault := number_fault(name, abs(value) if heading.growth else value):
        raise CellError(fault)
    if name == "period" and (value < 1 or value != int(value)):
        raise CellError(msg("{value} is not a period. Number the periods 1, 2, 3 and so on.", value=value))
    if heading.column.kind == "count" and value != int(value):
        raise CellError(msg("{value} is not a whole number. Enter one.", value=value))
    return int(value) if heading.column.kind == "count" else value
