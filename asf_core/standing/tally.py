"""One aircraft's flights, added up against each limit. Whatever is in doubt counts as flown."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta, tzinfo

from asf_core.model import Aircraft, Regulation
from asf_core.model.regulation import own_limit
from asf_core.standing.clock import DAY, MINUTE, midnight
from asf_core.store.flights import Flight

# A shorter stop does not end the pilot's day, even if midnight passes.
SHORTEST_NIGHT = timedelta(hours=4)


@dataclass(frozen=True)
class Tally:
    """What an aircraft has flown, and is committed to fly, as seen from one moment.

    `today` holds the flights of that working day, those still to come included. `next_take_off` is on a later day.
    `unfinished` is a flight without a landing.
    """

    today: tuple[Flight, ...]
    other_days_min: float
    next_take_off: datetime | None
    unfinished: Flight | None
    rest: timedelta
    rests_count_as_flight: bool

    @property
    def last(self) -> Flight | None:
        return self.today[-1] if self.today else None

    @property
    def flight_min(self) -> float:
        return sum(each.minutes for each in self.today)

    @property
    def daily_min(self) -> float:
        """What counts against the daily limit. Without a duty limit, so do the rests within an engagement."""
        if not self.rests_count_as_flight:
            return self.flight_min
        stops = zip(self.today, self.today[1:], strict=False)
        rests = (min(later.rest_before_min, (later.take_off - earlier.end) / MINUTE) for earlier, later in stops)
        return self.flight_min + sum(rests)

    def duty_min(self, until: datetime) -> float:
        """From the day's first take-off."""
        return max(0.0, (until - self.today[0].take_off) / MINUTE) if self.today else 0.0


def tally(
    aircraft: Aircraft,
    flights: Iterable[Flight],
    at: datetime,
    zone: tzinfo,
    regulation: Regulation,
    balanced_on: date | None,
) -> Tally:
    """`aircraft.flown_earlier_days_min` is its opening balance, for the days before `balanced_on`."""
    flights = list(flights)
    day = at.astimezone(zone).date()
    closed = joined(each for each in flights if each.landing)
    first, after_last = _working_day(closed, at, midnight(day, zone), midnight(day + DAY, zone))
    window_opens = midnight(day - (regulation.rolling_days - 1) * DAY, zone)
    earlier = [each for each in closed[:first] if each.end > window_opens]
    # Orders for later days were given in the belief that today's hours were left.
    later = [each for each in closed[after_last:] if each.take_off < at + regulation.rolling_days * DAY]
    balance_ends = midnight(balanced_on or day, zone)
    balance = aircraft.flown_earlier_days_min if balance_ends > window_opens else 0.0
    within_balance = sum(each.minutes for each in earlier if each.end <= balance_ends)
    return Tally(
        today=tuple(closed[first:after_last]),
        other_days_min=sum(each.minutes for each in (*earlier, *later)) + max(0.0, balance - within_balance),
        next_take_off=later[0].take_off if later else None,
        unfinished=next((each for each in flights if each.landing is None), None),
        rest=(own_limit(aircraft, regulation, "rest_min") or 0) * MINUTE,
        rests_count_as_flight=own_limit(aircraft, regulation, "max_duty_min") is None,
    )


def joined(flights: Iterable[Flight]) -> list[Flight]:
    """One aircraft's flights in order, with those that touch or overlap made one."""
    result: list[Flight] = []
    for flight in sorted(flights, key=lambda each: each.take_off):
        previous = result[-1] if result else None
        if previous is None or flight.take_off > previous.end:
            result.append(flight)
        elif flight.end >= previous.end:
            result[-1] = replace(flight, take_off=previous.take_off, rest_before_min=previous.rest_before_min)
    return result


def overlap(one: Flight, other: Flight) -> bool:
    return one.take_off == other.take_off or (one.take_off < other.end and other.take_off < one.end)


def _working_day(flights: Sequence[Flight], at: datetime, begins: datetime, ends: datetime) -> tuple[int, int]:
    """The slice of the flights that belongs to the day: the calendar's, and beyond it until there is a night."""
    first = sum(each.end <= begins for each in flights)
    after_last = sum(each.take_off < ends for each in flights)
    earliest = min([at, *(each.take_off for each in flights[first:after_last])])
    latest = max([at, *(each.end for each in flights[first:after_last])])
    while first > 0 and earliest - flights[first - 1].end < SHORTEST_NIGHT:
        first -= 1
        earliest = flights[first].take_off
    while after_last < len(flights) and flights[after_last].take_off - latest < SHORTEST_NIGHT:
        latest = flights[after_last].end
        after_last += 1
    return first, after_last
