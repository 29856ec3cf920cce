"""Flights as take-offs and landings."""

from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from asf_core.files.sources.sheet import MAX_ROWS
from asf_core.files.tables.parsed import Loaded, Parsed
from asf_core.files.tables.schema import Schema, column
from asf_core.files.values import CellError, Stamp
from asf_core.i18n import msg

# fmt: off
FLIGHTS = Schema(
    msg("the flights"),
    (
        column("aircraft", "text", msg("Aircraft"), msg("Its name in the fleet."),
               "name, callsign, registration, aeronave, nombre, medio, indicativo, matrícula", required=True),
        column("date", "stamp", msg("Date"), msg("The day, where the times have none."), "day, fecha, día"),
        column("take_off", "stamp", msg("Take-off"), msg("A local time, with or without its date."),
               "take-off time, departure, ATD, despegue, hora de despegue, salida, hora de salida", required=True),
        column("landing", "stamp", msg("Landing"), msg("Empty while it is in the air."),
               "landing time, landed, arrival, ATA, aterrizaje, hora de aterrizaje, toma, llegada, hora de llegada"),
        column("landed_at", "text", msg("Landed at"), msg("The name of the place where it landed."),
               "destination, aterrizó en, lugar de aterrizaje, destino", default=""),
    ),
    MAX_ROWS,
    sheet_names=("flights", "log", "vuelos"),
    also_telltale=("landing",),
)
# fmt: on


class LoggedFlight(NamedTuple):
    """A time is local unless it has a zone."""

    aircraft: str
    take_off: datetime
    landing: datetime | None = None
    landed_at: str = ""


def flights_of(parsed: Parsed, day: date | None) -> Loaded[LoggedFlight]:
    """`day` is that of a clock time in a row without a date."""
    flights = []
    for index, values in enumerate(parsed.sound().values):
        own_day = values.get("date")
        column = "date"
        try:
            if isinstance(own_day, timedelta):
                raise CellError(msg("This is a time, not a date. Write the date as 2026-08-14."))
            column = "take_off"
            take_off = _moment(values["take_off"], own_day or day)
            column = "landing"
            landing = None if values.get("landing") is None else _landing(values["landing"], take_off)
            flights.append(LoggedFlight(values["aircraft"], take_off, landing, values.get("landed_at", "")))
        except CellError as error:
            parsed.refuse(error.message, index, column)
    parsed.sound()
    return Loaded(tuple(flights), tuple(parsed.layout.notices))


def _moment(stamp: Stamp, day: date | None) -> datetime:
    if isinstance(stamp, datetime):
        return stamp
    if isinstance(stamp, date):
        raise CellError(msg("This date has no time. Write it as 2026-08-14 15:30."))
    if day is None:
        raise CellError(msg("This time has no date. Write it as 2026-08-14 15:30."))
    return datetime.combine(day, time()) + stamp


def _landing(stamp: Stamp, take_off: datetime) -> datetime:
    """A landing without a date or a zone has those of its take-off."""
    landing = _moment(stamp, take_off.date())
    landing = landing.replace(tzinfo=landing.tzinfo or take_off.tzinfo)
    if (landing.tzinfo is None) != (take_off.tzinfo is None):
        raise CellError(msg("Only the landing has a time zone. Give both times in the same way."))
    if landing <= take_off:
        raise CellError(msg("The landing is not after the take-off. Correct it; past midnight, give its date."))
    return landing
