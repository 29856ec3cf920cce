"""The fleet as a new plan finds it: where each aircraft is, what it has flown, and when it is free."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, time, tzinfo
from typing import Literal

from asf_core.geography import with_type
from asf_core.i18n import Message, msg
from asf_core.model import Aircraft, Place, Regulation
from asf_core.model.fields import Moment
from asf_core.model.regulation import own_limit
from asf_core.standing.clock import DAY, MINUTE, clock_text
from asf_core.standing.fleet import Standing, name_key, read_standing
from asf_core.standing.tally import Tally, tally
from asf_core.store.database import transaction
from asf_core.store.flights import Flight, flights_since, in_utc

Condition = Literal["ready", "resting", "busy", "out_of_hours", "not_landed", "grounded"]


@dataclass(frozen=True)
class Status:
    """One aircraft at one moment. `free_at` is when its flights and the rest after them are over, if that is later.

    `place` is where it last lands today, or else its base.
    """

    aircraft: Aircraft
    condition: Condition
    free_at: datetime | None
    place: str
    tally: Tally


@dataclass(frozen=True)
class FleetState:
    """`notices` name each aircraft that a plan cannot have at once, and belong on that plan."""

    statuses: tuple[Status, ...]
    notices: tuple[Message, ...]

    @property
    def aircraft(self) -> tuple[Aircraft, ...]:
        """Ready for `geography.located`. Times are minutes from the moment of this state."""
        return tuple(each.aircraft for each in self.statuses)


def fleet_at(start: datetime, regulation: Regulation | None = None) -> FleetState:
    """The fleet for a plan that starts then, under that regulation or the usual one. `start` needs its time zone."""
    start = in_utc(start)
    with transaction() as connection:
        standing = read_standing(connection)
        regulation = regulation or standing.regulation
        log = log_by_aircraft(connection, start, regulation)
    statuses = tuple(_status(each, log[name_key(each.name)], start, standing, regulation) for each in standing.aircraft)
    return FleetState(statuses, tuple(_notices(statuses, start, standing.zone)))


def log_by_aircraft(connection: sqlite3.Connection, at: datetime, regulation: Regulation) -> dict[str, list[Flight]]:
    """Every flight that can count at that moment, by `name_key`."""
    log = defaultdict(list)
    for flight in flights_since(connection, at - (min(regulation.rolling_days, 3660) + 2) * DAY):
        log[name_key(flight.aircraft)].append(flight)
    return log


def _status(kept: Aircraft, flights: list[Flight], at: datetime, standing: Standing, regulation: Regulation) -> Status:
    counted = tally(kept, flights, at, standing.zone, regulation, standing.balanced_on.get(kept.name))
    last = counted.last
    free_at = last.end + counted.rest if last and last.end + counted.rest > at else None
    busy = last is not None and last.end >= at
    opens, closes = _window(kept, counted, at, standing.zone, regulation)
    if busy and free_at:
        # A plan can carry flight over only into its first period, so one that joins later must come rested.
        opens = max(opens, (free_at - at) / MINUTE)
    aircraft = replace(
        with_type(kept, standing.types),
        rested_min=(at - last.end) / MINUTE if last and free_at and not busy else 0.0,
        flown_today_min=counted.daily_min,
        on_duty_min=counted.duty_min(free_at or at) if last else None,
        flown_earlier_days_min=counted.other_days_min,
        available_from=opens or None,
        available_until=closes if closes is not None and closes > opens else None,
    )
    place = standing.place_named(last.landed_at) if last else None
    if place:
        aircraft = _placed(aircraft, place)

    condition: Condition = "busy" if busy else "resting" if free_at else "ready"
    if kept.left_out:
        condition = "grounded"
    elif counted.unfinished:
        condition = "not_landed"
    elif not busy and not _has_hours(aircraft, counted, regulation):
        condition = "out_of_hours"
    if closes is not None and closes <= opens:
        condition = "out_of_hours" if condition in ("ready", "resting") else condition
        aircraft = replace(aircraft, left_out=True)
    if counted.unfinished:
        aircraft = replace(aircraft, left_out=True)
    return Status(aircraft, condition, free_at, place.name if place else kept.base, counted)


def _window(
    aircraft: Aircraft, counted: Tally, at: datetime, zone: tzinfo, regulation: Regulation
) -> tuple[float, float | None]:
    """From and until when it may be engaged, in minutes: by its own hours, its duty limit and tomorrow's orders."""

    def minutes(moment: Moment) -> float:
        if isinstance(moment, time):
            return (in_utc(datetime.combine(at.astimezone(zone).date(), moment, zone)) - at) / MINUTE
        return moment

    closes = [] if aircraft.available_until is None else [minutes(aircraft.available_until)]
    max_duty = own_limit(aircraft, regulation, "max_duty_min")
    if counted.today and max_duty is not None:
        # Duty runs on while it waits to be called, which a plan's own count would miss.
        closes.append((counted.today[0].take_off - at) / MINUTE + max_duty)
    if counted.next_take_off:
        closes.append((counted.next_take_off - counted.rest - at) / MINUTE)
    return max(0.0, minutes(aircraft.available_from or 0.0)), min(closes, default=None)


def _has_hours(aircraft: Aircraft, counted: Tally, regulation: Regulation) -> bool:
    rolling = None if aircraft.is_ground else own_limit(aircraft, regulation, "max_rolling_min")
    if rolling is not None and counted.other_days_min + counted.daily_min >= rolling:
        return False
    return counted.daily_min < (own_limit(aircraft, regulation, "max_daily_min") or 0)


def _placed(aircraft: Aircraft, place: Place) -> Aircraft:
    if name_key(place.name) == name_key(aircraft.base):
        return replace(aircraft, latitude=None, longitude=None)
    return replace(aircraft, latitude=place.latitude, longitude=place.longitude)


def _notices(statuses: Sequence[Status], at: datetime, zone: tzinfo) -> Iterator[Message]:
    def named(chosen: Iterable[Status], timed: bool = False) -> str:
        today = at.astimezone(zone).date()
        return ", ".join(
            f"{each.aircraft.name} ({clock_text(each.free_at, zone, today)})"
            if timed and each.free_at
            else each.aircraft.name
            for each in chosen
        )

    having: dict[Condition, list[Status]] = defaultdict(list)
    for status in statuses:
        having[status.condition].append(status)
    if names := named(having["busy"], timed=True):
        yield msg("Busy with other flights, and not booked before they have landed and rested: {names}.", names=names)
    if names := named(having["resting"], timed=True):
        yield msg("Resting, and not booked before the rest is over: {names}.", names=names)
    if names := named(having["out_of_hours"]):
        yield msg("No hours left today: {names}.", names=names)
    if names := named(having["not_landed"]):
        yield msg("Left out, because the log has a take-off without a landing: {names}.", names=names)
    if names := named(having["grounded"]):
        yield msg("Grounded, and left out: {names}.", names=names)
