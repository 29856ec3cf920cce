"""The day's log: reading it, correcting it by hand, and importing take-offs and landings."""

import sqlite3
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta

from asf_core.errors import InputError, Problem
from asf_core.i18n import Message, msg
from asf_core.model.validation import unknown_aircraft
from asf_core.standing import clock
from asf_core.standing.fleet import ChangedError, Standing, base_fault, load, name_key, read_standing
from asf_core.standing.tally import overlap
from asf_core.store.database import transaction
from asf_core.store.flights import Flight, flights_since, replace_flights

LONGEST_FLIGHT = timedelta(hours=24)


def flights_on(day: date, days: int = 1) -> list[Flight]:
    """Those that take off on that day of the fleet's time zone, or in that many days up to it.

    One without a landing is listed until it has one.
    """
    zone = load().zone
    begins = clock.midnight(day - (days - 1) * clock.DAY, zone)
    ends = clock.midnight(day + clock.DAY, zone)
    with transaction() as connection:
        found = flights_since(connection, begins)
    return [each for each in found if each.take_off < ends and (each.take_off >= begins or each.landing is None)]


def correct(seen: Sequence[Flight], corrected: Sequence[Flight]) -> list[Flight]:
    """Put `corrected` in the place of `seen`, which came from the log, and return them as they are stored.

    Raises `ChangedError` if those that were seen have changed since.
    """
    if not seen and not corrected:
        return []
    with transaction(write=True) as connection:
        standing = read_standing(connection)
        logged = flights_since(connection, min(each.take_off for each in (*seen, *corrected)) - LONGEST_FLIGHT)
        if not set(seen) <= set(logged):
            raise ChangedError
        untouched = set(seen)
        corrected = [each if each in untouched else _as_recorded(each, standing) for each in corrected]
        others = [each for each in logged if each not in untouched]
        _require_sound(corrected, standing, others, excused=untouched)
        replace_flights(connection, [each for each in logged if each in untouched], corrected)
    return list(corrected)


def record(flights: Sequence[Flight]) -> int:
    """Add real take-offs and landings, whole or not at all. Returns how many flights of the log they replaced.

    Each replaces those of its aircraft that it overlaps, so the same file may be imported again.
    """
    with transaction(write=True) as connection:
        return record_in(connection, flights)


def record_in(connection: sqlite3.Connection, flights: Sequence[Flight]) -> int:
    if not flights:
        return 0
    standing = read_standing(connection)
    flights = [_as_recorded(each, standing) for each in flights]
    _require_sound(flights, standing, others=[], excused=set())
    logged = _by_aircraft(flights_since(connection, min(each.take_off for each in flights) - LONGEST_FLIGHT))
    replaced: set[Flight] = set()
    added = []
    for flight in flights:
        same = [each for each in logged.get(name_key(flight.aircraft), ()) if overlap(each, flight)]
        replaced.update(same)
        added.append(_in_place_of(flight, same[0], same[-1]) if same else flight)
    replace_flights(connection, replaced, added)
    return len(replaced)


def _as_recorded(flight: Flight, standing: Standing) -> Flight:
    """No longer a plan's, and with names as the fleet spells them."""
    aircraft = standing.aircraft_named(flight.aircraft)
    place = standing.place_named(flight.landed_at)
    return replace(
        flight,
        aircraft=aircraft.name if aircraft else flight.aircraft,
        landed_at=place.name if place else flight.landed_at,
        ordered=False,
    )


def _in_place_of(flight: Flight, first: Flight, last: Flight) -> Flight:
    """It belongs to the same orders. While it is in the air, the landing that they gave still holds."""
    landing = flight.landing or (last.landing if last.end > clock.now() or not last.ordered else None)
    landed_at = flight.landed_at or last.landed_at
    return replace(first, take_off=flight.take_off, landing=landing, landed_at=landed_at, ordered=False)


def _by_aircraft(flights: Sequence[Flight]) -> dict[str, list[Flight]]:
    grouped: dict[str, list[Flight]] = {}
    for flight in flights:
        grouped.setdefault(name_key(flight.aircraft), []).append(flight)
    return grouped


def _require_sound(flights: Sequence[Flight], standing: Standing, others: list[Flight], excused: set[Flight]) -> None:
    """`excused` flights were in the log already, perhaps for an aircraft or a base that has gone since."""
    problems = []
    known = _by_aircraft([*others, *(each for each in flights if each in excused)])
    for index, flight in enumerate(flights):
        if flight in excused:
            continue
        same_aircraft = known.setdefault(name_key(flight.aircraft), [])
        faults = _faults(flight, standing, same_aircraft)
        problems += [Problem(message, index=index, column=column) for column, message in faults]
        same_aircraft.append(flight)
    if problems:
        raise InputError(problems)


def _faults(flight: Flight, standing: Standing, same_aircraft: list[Flight]) -> Iterator[tuple[str, Message]]:
    if standing.aircraft_named(flight.aircraft) is None:
        yield "aircraft", unknown_aircraft(flight.aircraft)
    if flight.landed_at and (fault := base_fault(flight.landed_at, standing)):
        yield "landed_at", fault
    if flight.landing and flight.landing <= flight.take_off:
        yield "landing", msg("The landing is not after the take-off. Correct one of them.")
    elif flight.end - flight.take_off > LONGEST_FLIGHT:
        yield "landing", msg("This flight lasts more than a day. Check its dates.")
    elif other := next((each for each in same_aircraft if overlap(each, flight)), None):
        message = msg(
            "{name} is already flying then, since {time}. Correct or delete one of the two flights.",
            name=flight.aircraft,
            time=f"{other.take_off.astimezone(standing.zone):%H:%M}",
        )
        yield "take_off", message
