"""Durations, clock times and dates as people write them. The `parse_` functions return None for another form."""

import re
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta, timezone
from typing import NamedTuple

from asf_core.files.sources.sheet import Cell, shown, tidy
from asf_core.files.values.questions import WHICH_DATE_ORDER, CellError
from asf_core.files.values.units import fold
from asf_core.i18n import Message, msg
from asf_core.model.clock import END_OF_DAY

# A date and time, a date, or the time since midnight.
Stamp = datetime | date | timedelta

MINUTES_PER_DAY = 24 * 60
_YEARS = range(1900, 2201)
_EXCEL_EPOCH = datetime(1899, 12, 30)
_EXCEL_SERIAL = re.compile(r"[3-7]\d{4}([.,]\d+)?")  # 1982 to 2119

_CLOCK = re.compile(r"(\d{1,4}):([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))? ?(?:([ap])\.? ?m\.?|h|hrs?)?", re.IGNORECASE)
_WHOLE_HOUR = re.compile(r"(\d{1,2}) ?([ap]\.? ?m\.?)", re.IGNORECASE)
_HOURS_AND_MINUTES = re.compile(r"(\d{1,4}) ?h ?([0-5]?\d) ?(?:m|mins?|')?", re.IGNORECASE)
_EAST_ASIAN_CLOCK = re.compile(r"(\d{1,4}) ?[时時시](?:[间間간])? ?(?:(\d{1,2}) ?[分분])? ?(?:(\d{1,2}) ?[秒초])?")
_EAST_ASIAN_HALF_DAY = re.compile(r"(?:(上午|午前|오전)|下午|午後|오후) ?(.+)")
_EAST_ASIAN_DATE = re.compile(r"(\d{4}) ?[年년] ?(\d{1,2}) ?[月월] ?(\d{1,2}) ?[日일] ?")

_MONTHS = "jan|ene feb mar apr|abr may jun jul aug|ago sep|set oct nov dec|dic"
_MONTH_NUMBER = {name: at for at, names in enumerate(_MONTHS.split(), 1) for name in names.split("|")}
_WEEKDAY = re.compile(
    r"(mon|tue|wed|thu|fri|sat|sun|lun|mar(?=tes|\.?,? \d+\D+[a-z]{3})|mie|jue|vie|sab|dom)[a-z]*\.?,? "
)
_DAY = r"(?P<day>\d{1,2})(?:st|nd|rd|th)?"
_MONTH = r"(?P<month>[a-z]{3})[a-z]{0,7}\.?"
_YEAR = r"(?P<year>\d{4}|\d\d(?![\d:]))"
_NAMED_MONTH = (
    re.compile(rf"{_DAY}(?: de | of |[ /-])?{_MONTH}(?: del? |, |[ /-])?{_YEAR}"),
    re.compile(rf"{_MONTH} {_DAY},? {_YEAR}"),
)
_NUMERIC_DATE = re.compile(r"(\d{4}|\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{1,2})(?!\d)\.?")
_COMPACT_DATE = re.compile(r"(\d{4})(\d\d)(\d\d)(?=t\d)")
_COMPACT_CLOCK = re.compile(r"(\d\d)([0-5]\d)([0-5]\d)?")
_BEFORE_CLOCK = re.compile(r"t|,? (?:at |a las? |- )?|[,_]")
_ZONE = re.compile(r" ?(?:z|utc|gmt|(?:utc|gmt)?([-+])([01]?\d):?([0-5]\d)?)$")


class _WrittenDate(NamedTuple):
    """`day_first` is the order that the date proves. Where it is `unclear`, `day` is the first of the two numbers."""

    year: int
    month: int
    day: int
    rest: str
    day_first: bool | None = None
    unclear: bool = False


def parse_duration(text: str) -> float | None:
    """Minutes in `1:30`, `1:30:00`, `1 h 30 min` or `1時30分`. Excel may save 0:20 as `12:20:00 AM`."""
    text = _western_clock(text)
    if found := _HOURS_AND_MINUTES.fullmatch(text):
        return int(found[1]) * 60 + int(found[2])
    if not (found := _CLOCK.fullmatch(text)):
        return None
    hours = int(found[1])
    if half_day := found[4]:
        if not 1 <= hours <= 12:
            return None
        hours = hours % 12 + (12 if half_day in "pP" else 0)
    seconds = float((found[3] or "0").replace(",", "."))
    return hours * 60 + int(found[2]) + seconds / 60


def parse_clock(text: str) -> time | None:
    """`14:30`, `14:30:00`, `2:30 PM` or `2 pm`."""
    text = _western_clock(text)
    minutes = parse_duration(text) if ":" in text else None
    return None if minutes is None else time_of_day(minutes)


def time_of_day(minutes: float) -> time | None:
    seconds = round(minutes * 60)
    if seconds == MINUTES_PER_DAY * 60:
        return END_OF_DAY
    return (datetime.min + timedelta(seconds=seconds)).time() if 0 <= seconds < MINUTES_PER_DAY * 60 else None


def read_clock(cell: Cell) -> time:
    """A time of day. Since nothing else can be meant, `1430`, `14.30` and `14h30` count too. Raises `CellError`."""
    clock: time | None
    if isinstance(cell, time):
        return cell
    if isinstance(cell, timedelta):
        clock = time_of_day(cell.total_seconds() / 60)
    else:
        minutes = _clock_minutes(tidy(shown(cell)))
        clock = None if minutes is None else time_of_day(minutes)
    if clock is None:
        raise CellError(msg("“{value}” is not a time of day. Write it as 14:30.", value=shown(cell)))
    return clock


def read_stamp(cell: object, day_first: bool | None = None) -> Stamp | None:
    """A date and time (with its zone, if written), a date, or the time since midnight. None if it is none of these.

    Raises `CellError` if day and month could be swapped and `day_first` is None. A plain number is no stamp.
    """
    if isinstance(cell, time):
        return timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second)
    try:
        stamp = cell if isinstance(cell, date | timedelta) else _parse_stamp(tidy(str(cell)[:80]), day_first)
    except (ValueError, OverflowError):
        return None
    return None if isinstance(stamp, date) and stamp.year not in _YEARS else stamp


def read_datetime(cell: Cell, day_first: bool | None = None) -> datetime:
    """A local date and time, written out or as Excel's serial number. Raises `CellError`."""
    stamp = read_stamp(cell, day_first) or from_excel_serial(cell)
    if not isinstance(stamp, datetime) or stamp.tzinfo:
        raise CellError(msg("“{value}” is not a local date and time. Write it as 2026-08-14 15:30.", value=shown(cell)))
    return stamp


def from_excel_serial(cell: Cell) -> datetime | date | None:
    """Days since 1900, as a date shows once its format is lost. A whole number is a date without a time."""
    if not _EXCEL_SERIAL.fullmatch(text := shown(cell)):
        return None
    days = float(text.replace(",", "."))
    # Saved with five decimals, a whole minute is up to half a second out.
    moment = _EXCEL_EPOCH + timedelta(seconds=round(days * MINUTES_PER_DAY * 60))
    return moment.date() if days.is_integer() else moment


def settle_day_first(cells: Iterable[object]) -> bool | None:
    """Whether these dates put the day before the month, unless they prove neither order, or both."""
    written = (_split_date(tidy(cell[:80])) for cell in cells if isinstance(cell, str))
    orders = {each.day_first for each in written if each} - {None}
    return orders.pop() if len(orders) == 1 else None


def _western_clock(text: str) -> str:
    if found := _WHOLE_HOUR.fullmatch(text):
        return f"{found[1]}:00 {found[2]}"
    if text.isascii():
        return text
    text = text.replace("\N{FULLWIDTH COLON}", ":")
    half_day = ""
    if found := _EAST_ASIAN_HALF_DAY.fullmatch(text):
        half_day = " am" if found[1] else " pm"
        text = found[2]
    if found := _EAST_ASIAN_CLOCK.fullmatch(text):
        text = ":".join(f"{int(part or 0):02}" for part in found.groups())
    return text + half_day


def _clock_minutes(text: str) -> float | None:
    """For text that is known to be a time of day. Not `0.25`, which is how a spreadsheet holds 6:00."""
    if found := _COMPACT_CLOCK.fullmatch(text):
        text = ":".join(filter(None, found.groups()))
    return parse_duration(re.sub(r"^([1-9]|\d\d)\.(\d\d)(?!\d)", r"\1:\2", text))


def _parse_stamp(text: str, day_first: bool | None) -> Stamp | None:
    if not (written := _split_date(text)):
        minutes = parse_duration(text)
        return None if minutes is None else timedelta(minutes=minutes)
    if written.unclear and day_first is None:
        raise CellError(Message(WHICH_DATE_ORDER.template, {"value": shown(text)}))
    if written.unclear and not day_first:
        written = written._replace(month=written.day, day=written.month)
    midnight = datetime(written.year, written.month, written.day)
    if not written.rest:
        return midnight.date()
    if not (joint := _BEFORE_CLOCK.match(written.rest)):
        return None
    clock = written.rest[joint.end() :]
    if zone := _ZONE.search(clock):
        offset = timedelta(hours=int(zone[2] or 0), minutes=int(zone[3] or 0))
        midnight = midnight.replace(tzinfo=timezone(-offset if zone[1] == "-" else offset))
        clock = clock[: zone.start()]
    minutes = _clock_minutes(clock)
    return None if minutes is None or minutes > MINUTES_PER_DAY else midnight + timedelta(minutes=minutes)


def _split_date(text: str) -> _WrittenDate | None:
    if found := _EAST_ASIAN_DATE.match(text):
        rest = text[found.end() :]
        return _WrittenDate(int(found[1]), int(found[2]), int(found[3]), rest and f" {rest}")
    text = "".join(fold(each) if each < "\u0250" else each for each in text)  # folding would take Hangul apart
    if weekday := _WEEKDAY.match(text):
        text = text[weekday.end() :]
    if found := _COMPACT_DATE.match(text):
        return _WrittenDate(int(found[1]), int(found[2]), int(found[3]), text[found.end() :])
    if found := _NUMERIC_DATE.match(text):
        return _numeric_date(found)
    for pattern in _NAMED_MONTH:
        if (found := pattern.match(text)) and (month := _MONTH_NUMBER.get(found["month"])):
            return _WrittenDate(_year(found["year"]), month, int(found["day"]), text[found.end() :])
    return None


def _numeric_date(found: re.Match[str]) -> _WrittenDate | None:
    first = int(found[1])
    second = int(found[3])
    rest = found.string[found.end() :]
    if len(found[1]) == 4:
        return _WrittenDate(first, second, int(found[4]), rest)
    if len(found[4]) == 1:
        return None
    year = _year(found[4])
    if found[2] == "." or first > 12:  # dates with dots always begin with the day
        return _WrittenDate(year, second, first, rest, day_first=True)
    if second > 12:
        return _WrittenDate(year, first, second, rest, day_first=False)
    return _WrittenDate(year, second, first, rest, unclear=first != second)


def _year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0)
