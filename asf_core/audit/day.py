"""The rules that span one aircraft's whole day, and its use of each limit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from asf_core.audit.engagement import Engagement, Sortie, work_in
from asf_core.audit.replans import replan_breaches
from asf_core.audit.resting import rest_breaches
from asf_core.audit.terms import Terms, exceeds
from asf_core.audit.travel import travel_breaches
from asf_core.audit.violation import Breach, Breaches, Rule
from asf_core.i18n import msg
from asf_core.model import Aircraft, Operation, Visit
from asf_core.model.schedule import engagements, runs_of_work


@dataclass(frozen=True)
class Usage:
    """Minutes used against each limit, with the time carried over. A limit that does not apply is None."""

    longest_sortie_min: float
    max_flight_min: float | None
    shortest_rest_min: float | None  # None without a rest between two sorties
    rest_min: float | None
    daily_min: float
    max_daily_min: float
    duty_min: float
    max_duty_min: float | None
    rolling_min: float | None = None  # the flight over the regulation's `rolling_days`, where that is limited
    max_rolling_min: float | None = None


class Day:
    """One aircraft's duty string and visits, read against the operation."""

    def __init__(self, operation: Operation, aircraft: Aircraft, duty: str, visits: Sequence[Visit] = ()) -> None:
        self.operation = operation
        self.aircraft = aircraft
        self.duty = duty
        self.terms = Terms(operation, aircraft)
        self.runs = runs_of_work(duty, visits, list(operation.fire_named))
        self.engagements: list[Engagement] = []
        for start, letters in engagements(duty):
            self.engagements.append(self._engagement(start, letters))

    def _engagement(self, start: int, letters: str) -> Engagement:
        previous = self.engagements[-1] if self.engagements else None
        return Engagement(
            terms=self.terms,
            letters=letters,
            start=start,
            work=tuple(each for each in work_in(self.terms, self.runs) if start <= each.first < start + len(letters)),
            call_out=self.operation.history.call_out(self.aircraft.name, previous.start if previous else 0, start - 1),
            previous_end=previous.end if previous else None,
        )

    def breaches(self) -> Breaches:
        yield from self._past_is_fixed()
        if not self.engagements:
            return
        for engagement in self.engagements:
            if engagement.previous_end is not None and not self._is_called_back(engagement):
                message = msg("One engagement: it is engaged again after a gap.")
                yield Breach(Rule.ONE_ENGAGEMENT, engagement.start, message)
            yield from travel_breaches(engagement)
            yield from replan_breaches(engagement)
            yield from rest_breaches(engagement)
        yield from self._total_limits()
        yield from self._availability()
        yield from self._start_up()
        yield from self._daylight()
        yield from self._left_out()

    @cached_property
    def usage(self) -> Usage:
        terms, aircraft = self.terms, self.aircraft
        engaged_min = terms.minutes(len(self.duty) - self.duty.count("."))
        flight_min = engaged_min - terms.minutes(self.duty.count("R"))
        rests = [len(rest) for rest in re.findall(r"(?<=[FW])[R.]+(?=[FW])", self.duty)]
        max_duty_min = terms.limit("max_duty_min")
        max_rolling_min = None if aircraft.is_ground else terms.limit("max_rolling_min")
        on_duty_min = aircraft.flown_today_min if aircraft.on_duty_min is None else aircraft.on_duty_min
        rolling_min = aircraft.flown_earlier_days_min + aircraft.flown_today_min + flight_min
        return Usage(
            longest_sortie_min=max((each.counted_min for it in self.engagements for each in it.sorties), default=0),
            max_flight_min=terms.max_flight_min if terms.takes_breaks else None,
            shortest_rest_min=terms.minutes(min(rests)) if rests else None,
            rest_min=terms.rest_min if terms.takes_breaks else None,
            daily_min=terms.filled(aircraft.flown_today_min) + (engaged_min if max_duty_min is None else flight_min),
            max_daily_min=terms.limit("max_daily_min") or 0.0,
            duty_min=terms.filled(on_duty_min) + engaged_min,
            max_duty_min=max_duty_min,
            rolling_min=None if max_rolling_min is None else rolling_min,
            max_rolling_min=max_rolling_min,
        )

    def _is_called_back(self, engagement: Engagement) -> bool:
        """A call-out is for one that is released, not for one that works on."""
        works_on = "W" in self.duty[self.operation.history.after : engagement.start - 1]
        return engagement.call_out is not None and not works_on

    def _past_is_fixed(self) -> Breaches:
        history, name = self.operation.history, self.aircraft.name
        if not history.after:
            return
        flown = history.flown(name)
        fires = list(self.operation.fire_named)
        same_work = runs_of_work(flown, self.runs, fires) == runs_of_work(flown, history.visits.get(name, ()), fires)
        if not self.duty.ljust(len(flown), ".").startswith(flown) or not same_work:
            yield Breach(Rule.PAST_IS_FIXED, 1, msg("The past is fixed: this differs from what has been flown."))

    def _total_limits(self) -> Breaches:
        used = self.usage
        last = self.engagements[-1].end
        if exceeds(used.daily_min, used.max_daily_min):
            message = msg(
                "Daily limit: {used} min today; the limit is {limit} min.",
                used=used.daily_min,
                limit=float(used.max_daily_min),
            )
            yield Breach(Rule.DAILY_LIMIT, last, message)
        if used.max_duty_min is not None and exceeds(used.duty_min, used.max_duty_min):
            message = msg(
                "Duty limit: {used} min on duty; the limit is {limit} min.",
                used=used.duty_min,
                limit=float(used.max_duty_min),
            )
            yield Breach(Rule.DUTY_LIMIT, last, message)
        if used.rolling_min is not None and exceeds(used.rolling_min, used.max_rolling_min or 0):
            message = msg(
                "Limit over several days: {used} h of flight in {days} days; the limit is {limit} h.",
                used=round(used.rolling_min / 60, 2),
                days=int(self.operation.regulation.rolling_days),
                limit=round((used.max_rolling_min or 0) / 60, 2),
            )
            yield Breach(Rule.ROLLING_LIMIT, last, message)

    def _availability(self) -> Breaches:
        terms, clock = self.terms, self.operation.clock
        first = self.engagements[0].start
        last = self.engagements[-1].end
        opens, closes = self.aircraft.available_from, self.aircraft.available_until
        too_soon = opens is not None and exceeds(clock.minutes(opens), terms.minutes(first - 1))
        if too_soon or first < terms.first_period:
            yield Breach(Rule.AVAILABILITY, first, msg("Availability: it is engaged before its window opens."))
        if closes is not None and exceeds(terms.minutes(last), clock.minutes(closes)):
            yield Breach(Rule.AVAILABILITY, last, msg("Availability: it is engaged after its window closes."))

    def _start_up(self) -> Breaches:
        """One that is called now needs its time to take off, unless the plan in force has called it already."""
        terms, history = self.terms, self.operation.history
        if not (needed_min := self.aircraft.start_min):
            return
        planned = history.planned_take_off(self.aircraft.name)
        airborne = terms.flown_since_rest_min > 0 and not terms.on_ground
        for it in (each for each in self.engagements if each.start > history.after):
            under_way = (airborne or it.on_scene) and terms.first_period == history.after + 1
            called_already = planned is not None and it.start > planned
            if not (under_way or called_already) and exceeds(needed_min, terms.minutes(it.start - 1 - history.after)):
                message = msg(
                    "Availability: it needs {needed} min from the call to take off.", needed=float(needed_min)
                )
                yield Breach(Rule.AVAILABILITY, it.start, message)

    def _daylight(self) -> Breaches:
        if self.aircraft.is_ground:
            return
        terms = self.terms
        early, late = [], []
        for it in self.engagements:
            out = self.operation.light(self.aircraft, it.first_fire)
            for sortie in it.sorties:
                home = self.operation.light(self.aircraft, it.fire_before(sortie.last + 1))
                if exceeds(out.first, terms.minutes(sortie.first - 1)) and not it.is_settled(sortie.first):
                    early.append(sortie.first)
                if exceeds(terms.minutes(sortie.last), home.last) and not self._lands_as_planned(it, sortie):
                    late.append(sortie.last)
        if early:
            yield Breach(Rule.DAYLIGHT, early[0], msg("Daylight: it flies before sunrise."))
        if late:
            yield Breach(Rule.DAYLIGHT, late[-1], msg("Daylight: it is still flying after last light."))

    def _lands_as_planned(self, it: Engagement, sortie: Sortie) -> bool:
        """Sent home for good at a replan, it may land at another fire's base, no later than it was going to."""
        works_on = any(each.last > it.now for each in sortie.work)
        if not it.is_settled(sortie.first) or works_on or sortie is not it.sorties[-1]:
            return False
        return sortie.last <= it.now + len(re.split("[R.]", it.planned)[0])

    def _left_out(self) -> Breaches:
        now = self.operation.history.after
        if self.aircraft.left_out and ("W" in self.duty[now:] or self.engagements[-1].start > now):
            yield Breach(Rule.LEFT_OUT, now + 1, msg("Left out: it is grounded or excluded, and may not be used."))
