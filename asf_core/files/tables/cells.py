"""One cell as the value of its column."""

import re
from datetime import datetime, time, timedelta
from typing import Any

from asf_core.files.sources.sheet import Cell, Percent, shown
from asf_core.files.tables.headings import Heading
from asf_core.files.values.numbers import CellError, DecimalMark, not_a_number, split_number
from asf_core.files.values.times import parse_clock, parse_datetime, parse_duration, time_of_day
from asf_core.files.values.units import heading_key, unit_factor, words
from asf_core.i18n import msg
from asf_core.model.validation import number_fault

_FLAGS = {
    **dict.fromkeys(("yes", "y", "si", "s", "true", "verdadero", "on", "x", "1"), True),
    **dict.fromkeys(("no", "n", "false", "falso", "off", "0"), False),
}
_NONE = re.compile(r"none|null|n/?a|no limit|ningun[oa]|sin l[ií]mite", re.IGNORECASE)
_DASH = re.compile(r"[€$£]? ?[-–—] ?[€$£]?")  # how accounting formats show 0
_NOT_FINITE = re.compile(r"[-+]?(nan|inf|infinity|∞)", re.IGNORECASE)
_FORMULA_START = re.compile(r"'*[=+\-@\t\r\n]")
_PADDED_CLOCK = re.compile(r"0[1-9][0-5]\d")  # 0930
_LONGEST_ARRIVAL_MIN = 7 * 60  # when written as h:mm


def safe_cell(value: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets an apostrophe, which our readers take off again."""
    return f"'{value}" if isinstance(value, str) and _FORMULA_START.match(value) else value


def parse_cell(cell: Cell, heading: Heading, decimal: DecimalMark | None) -> Any:
    """Raises `CellError`."""
    column = heading.column
    if cell == "":
        if column.required:
            raise CellError(msg("This cell is empty. Fill it in."))
        return column.default
    if column.kind == "text":
        return _text(cell)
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
        return _datetime(cell)
    if column.kind == "moment":
        return _moment(cell, heading, decimal)
    return _checked(_number(cell, heading, decimal), heading)


def _text(cell: Cell) -> str:
    if not isinstance(cell, str):
        return shown(cell)
    return cell[1:] if cell.startswith("'") and _FORMULA_START.match(cell) else cell


def _flag(cell: Cell) -> bool:
    text = shown(cell)
    if text.isalnum() and (key := heading_key(text)) in _FLAGS:
        return _FLAGS[key]
    raise CellError(msg("“{value}” is not yes or no. Enter one of them.", value=text))


def _datetime(cell: Cell) -> datetime:
    value = parse_datetime(cell) if isinstance(cell, str) else cell
    if not isinstance(value, datetime):
        raise CellError(msg("“{value}” is not a local date and time. Write it as 2026-08-14 15:30.", value=shown(cell)))
    return value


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


def _duration(cell: Cell, heading: Heading) -> float | None:
    minutes = cell.total_seconds() / 60 if isinstance(cell, timedelta) else parse_duration(str(cell))
    if minutes is not None and minutes >= _LONGEST_ARRIVAL_MIN and heading.name == "arrival_min":
        raise CellError(
            msg("“{value}” looks like a time of day. Enter the minutes needed to arrive.", value=shown(cell))
        )
    return minutes


def _number(cell: Cell, heading: Heading, decimal: DecimalMark | None) -> float:
    kind = heading.column.kind
    if isinstance(cell, Percent) and kind == "fraction":
        return float(cell)
    if type(cell) in (int, float):
        return _scaled(float(cell), heading)  # type: ignore[arg-type]
    text = f"{cell:.0%}" if isinstance(cell, Percent) else str(cell)
    if text.isdecimal() and len(text) < 20:
        return _scaled(float(text), heading)
    if kind == "minutes" and (minutes := _duration(cell, heading)) is not None:
        return float(minutes)
    if _NOT_FINITE.fullmatch(text):
        return float(text.replace("∞", "inf"))
    if heading.name == "period" and (parse_clock(text) or isinstance(cell, datetime | timedelta)):
        timed = msg(
            "“{value}” is a time, not a period. Number the rows 1, 2, 3 and so on, or make a forecast from this "
            "table (asf forecast).",
            value=shown(cell),
        )
        raise CellError(timed)
    if not (written := split_number(text)):
        raise CellError(not_a_number(text))
    if not written.unit:
        return _scaled(written.value(decimal), heading)
    try:
        unit = words(written.unit)
        factor = unit_factor(kind, unit) if unit else None
    except KeyError:
        factor = None
    if factor is None:
        raise CellError(not_a_number(text))
    if kind == "hourly" and factor == 1:  # a currency sign says nothing of the time unit
        factor = 1 if "hour" in unit else heading.factor or 1
    return _times(written.value(decimal), factor)


def _scaled(value: float, heading: Heading) -> float:
    """A plain number, which is in the heading's unit."""
    if heading.factor is None and value:
        raise CellError(msg("The heading says h:mm, but this is a plain {value}. Write it as 1:30.", value=value))
    if heading.column.kind == "fraction" and heading.factor != 1 and 0 < value <= 1:
        raise CellError(
            msg("The heading says %, but {value} looks like a fraction. Write it as 95 or 95%.", value=value)
        )
    return _times(value, heading.factor or 1)


def _times(value: float, factor: float) -> float:
    # Twelve digits drop the noise of the product: 95% is exactly 0.95.
    return value if factor == 1 else float(f"{value * factor:.12g}")


def _checked(value: float, heading: Heading) -> float:
    name = heading.column.name
    # A perimeter may shrink, so its growth may be negative.
    if fault := number_fault(name, abs(value) if heading.growth else value):
        raise CellError(fault)
    if name == "period" and (value < 1 or value != int(value)):
        raise CellError(msg("{value} is not a period. Number the periods 1, 2, 3 and so on.", value=value))
    return int(value) if heading.column.kind == "count" else value
