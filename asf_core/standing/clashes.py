"""What speaks against issuing a plan. It was legal when it was made, but the fleet or the log may have changed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from asf_core.errors import AsfError, Problem
from asf_core.i18n import Message, msg
from asf_core.model import Aircraft, Regulation
from asf_core.model.regulation import own_limit
from asf_core.standing.clock import MINUTE, clock_text
from asf_core.standing.fleet import Standing
from asf_core.standing.tally import Tally, joined, overlap, tally
from asf_core.store.flights import Flight

LATE_MIN = 15
_NOISE_MIN = 1e-3


@dataclass(frozen=True)
class Clash:
    """One that `refuses` cannot be overruled: the log or the plan has to change."""

    message: Message
    refuses: bool = True


class ClashError(AsfError):
    """The orders were not issued."""

    def __init__(self, clashes: Sequence[Clash]) -> None:
        super().__init__(Problem(each.message) for each in clashes)
        self.clashes = tuple(clashes)


@dataclass(frozen=True)
class Booking:
    """What a plan asks of one aircraft of the fleet, beside what the log holds for it.

    `planned` is the aircraft as the plan has it, and `ordered` the plan's flights. `earlier` and `resulting` are this
    incident's flights in the log, before and after the issue. `others` are all the aircraft's other flights.
    """

    kept: Aircraft
    planned: Aircraft
    regulation: Regulation
    standing: Standing
    ordered: Sequence[Flight]
    earlier: Sequence[Flight]
    resulting: Sequence[Flight]
    others: Sequence[Flight]
    start: datetime
    fixed_until: datetime  # a replan takes what lies before this as flown
    works: bool  # after that

    @cached_property
    def ahead(self) -> list[Flight]:
        return [each for each in self.ordered if each.end > self.fixed_until]

    @property
    def has_unknown_flights(self) -> bool:
        """Whether the log has more of its day elsewhere than the plan carried over."""
        counted = self.tally_of(self.others)
        return bool(counted.unfinished) or counted.flight_min > self.planned.flown_today_min + _NOISE_MIN

    def tally_of(self, flights: Sequence[Flight]) -> Tally:
        """By the plan's limits, and the fleet's opening balance."""
        aircraft = Aircraft(
            self.kept.name,
            rest_min=self.planned.rest_min,
            max_duty_min=self.planned.max_duty_min,
            flown_earlier_days_min=self.kept.flown_earlier_days_min,
        )
        balanced_on = self.standing.balanced_on.get(self.kept.name)
        at = self.ahead[0].take_off if self.ahead else self.start
        return tally(aircraft, flights, at, self.standing.zone, self.regulation, balanced_on)

    def limit(self, name: str) -> float | None:
        return own_limit(self.planned, self.regulation, name)

    def clock(self, moment: datetime) -> str:
        zone = self.standing.zone
        return clock_text(moment, zone, self.fixed_until.astimezone(zone).date())


def find_clashes(bookings: Sequence[Booking], now: datetime) -> tuple[Clash, ...]:
    clashes: list[Clash] = []
    for booking in (each for each in bookings if each.works):
        checks = (_without_rest, _over_daily_limits, _over_several_days, _moved, _uncounted)
        clashes += list(_unavailable(booking)) or [clash for check in checks for clash in check(booking)]
    return (*clashes, *_late(bookings, now))


def _unavailable(it: Booking) -> Iterator[Clash]:
    name = it.kept.name
    if it.kept.left_out:
        yield Clash(msg("{name} is grounded.", name=name))
    for flight in (each for each in (*it.others, *it.earlier) if each.landing is None):
        yield Clash(
            msg("{name} took off at {time}, and the log has no landing.", name=name, time=it.clock(flight.take_off))
        )
    if taken := [other for other in it.others if other.landing and any(overlap(other, each) for each in it.ahead)]:
        yield Clash(
            msg(
                "{name} is busy from {start} until {end} ({fire}).",
                name=name,
                start=it.clock(taken[0].take_off),
                end=it.clock(max(each.end for each in (*taken, *it.tally_of(it.others).today))),
                fire=taken[0].fire or msg("a flight in the log"),
            )
        )


def _without_rest(it: Booking) -> Iterator[Clash]:
    """Flights that no whole rest parts count as one sortie."""
    rest_min = it.limit("rest_min")
    limit = it.limit("max_flight_min")
    if not rest_min or limit is None:
        return
    sorties: list[list[Flight]] = []
    for flight in joined([*it.others, *it.resulting]):
        if sorties and (flight.take_off - sorties[-1][-1].end) / MINUTE < rest_min - _NOISE_MIN:
            sorties[-1].append(flight)
        else:
            sorties.append([flight])
    for sortie in sorties:
        flown = sum(each.minutes for each in sortie)
        if flown > limit + _NOISE_MIN and _meet(sortie, it.ahead):
            message = msg(
                "{name} would fly {flown} min from {time} without a whole rest; the limit is {limit} min.",
                name=it.kept.name,
                flown=round(flown, 1),
                time=it.clock(sortie[0].take_off),
                limit=limit,
            )
            yield Clash(message, refuses=_meet(sortie, it.others))


def _over_daily_limits(it: Booking) -> Iterator[Clash]:
    counted = it.tally_of([*it.others, *it.resulting])
    shares_day = _meet(counted.today, it.others)
    name = it.kept.name
    used = counted.daily_min
    if (limit := it.limit("max_daily_min")) is not None and used > limit + _NOISE_MIN:
        message = msg(
            "{name} would reach {used} min today; the limit is {limit} min.",
            name=name,
            used=round(used, 1),
            limit=limit,
        )
        yield Clash(message, refuses=shares_day)
    used = counted.duty_min(counted.today[-1].end)
    if (limit := it.limit("max_duty_min")) is not None and used > limit + _NOISE_MIN:
        message = msg(
            "{name} would be on duty for {used} min; the limit is {limit} min.",
            name=name,
            used=round(used, 1),
            limit=limit,
        )
        yield Clash(message, refuses=shares_day)


def _over_several_days(it: Booking) -> Iterator[Clash]:
    limit = it.planned.max_rolling_min
    if limit is None:
        limit = own_limit(it.kept, it.regulation, "max_rolling_min")
    counted = it.tally_of([*it.others, *it.resulting])
    used = counted.other_days_min + counted.flight_min
    if limit is not None and not it.planned.is_ground and used > limit + _NOISE_MIN:
        yield Clash(
            msg(
                "{name} would reach {used} h of flight in {days} days; the limit is {limit} h.",
                name=it.kept.name,
                used=round(used / 60, 2),
                days=it.regulation.rolling_days,
                limit=limit / 60,
            )
        )


def _moved(it: Booking) -> Iterator[Clash]:
    take_off = it.ordered[0].take_off
    before = [each for each in it.tally_of(it.others).today if each.end <= take_off]
    place = it.standing.place_named(before[-1].landed_at) if before else None
    if place is None or it.earlier:
        return
    base = it.standing.place_named(it.planned.base)
    assumed = (it.planned.latitude, it.planned.longitude) if it.planned.latitude is not None else base and base.position
    if assumed and assumed != place.position:
        message = msg(
            "{name} will be at {place}, and this plan calls it from elsewhere.", name=it.kept.name, place=place.name
        )
        yield Clash(message, refuses=False)


def _uncounted(it: Booking) -> Iterator[Clash]:
    """Flight under the earlier orders that the new plan knows nothing of."""
    logged = sum(each.minutes for each in it.resulting if each.landing)
    unknown = logged - sum(each.minutes for each in it.ordered) - it.planned.flown_today_min
    if unknown > it.regulation.period_min:
        message = msg(
            "{name} has flown {minutes} min for this incident that this plan does not count.",
            name=it.kept.name,
            minutes=round(unknown),
        )
        yield Clash(message, refuses=False)


def _late(bookings: Sequence[Booking], now: datetime) -> Iterator[Clash]:
    """Take-offs that nobody has been told of, and whose time has passed."""
    missed = [
        (booking, flight)
        for booking in bookings
        for flight in booking.ahead
        if booking.fixed_until <= flight.take_off < now - LATE_MIN * MINUTE and not _meet([flight], booking.earlier)
    ]
    if missed:
        booking, first = min(missed, key=lambda each: each[1].take_off)
        message = msg(
            "The take-offs of {names} have passed, the first at {time}. The log would take them as flown on time.",
            names=", ".join(dict.fromkeys(each.kept.name for each, _ in missed)),
            time=booking.clock(first.take_off),
        )
        yield Clash(message, refuses=False)


def _meet(some: Sequence[Flight], others: Sequence[Flight]) -> bool:
    return any(overlap(one, other) for one in some for other in others)
