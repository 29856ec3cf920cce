"""The rules that span one aircraft's whole day, and its use of each limit."""

import re
from dataclasses import dataclass

from asf_core.audit.engagement import Breaches, Engagement, engagement_breaches
from asf_core.audit.violation import Rule
from asf_core.i18n import msg
from asf_core.model import Aircraft, Incident
from asf_core.model.outcome import engagements
from asf_core.model.periods import round_up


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


class Day:
    """One aircraft's duty string, read against the incident."""

    def __init__(self, incident: Incident, aircraft: Aircraft, duty: str) -> None:
        self.incident, self.aircraft, self.duty = incident, aircraft, duty
        self.limits = incident.limits[aircraft.name]
        self.period_min = incident.regulation.period_min
        self.first_period = incident.history.joined.get(aircraft.name, 0) + 1
        self.engagements: list[Engagement] = []
        self.uncalled: list[int] = []
        for start, letters in engagements(duty):
            self._add_engagement(start, letters)

    def _add_engagement(self, start: int, letters: str) -> None:
        history = self.incident.history
        previous = self.engagements[-1] if self.engagements else None
        since = previous.start if previous else 0
        calls = [call for call in history.call_outs if call.name == self.aircraft.name and since <= call.after < start]
        if previous and not calls:
            self.uncalled.append(start)
        self.engagements.append(
            Engagement(
                letters=letters,
                start=start,
                limits=self.limits,
                period_min=self.period_min,
                arrival=max(1, round_up(calls[-1].arrival_min, self.period_min)) if calls else self.limits.arrival,
                state_period=self.first_period,
                previous_end=previous.start + len(previous.letters) - 1 if previous else None,
                now=history.after,
                planned=history.schedule.get(self.aircraft.name, "")[history.after :],
            )
        )

    def breaches(self) -> Breaches:
        flown = self.incident.history.flown(self.aircraft.name)
        if not self.duty.ljust(len(flown), ".").startswith(flown):
            yield Rule.PAST_IS_FIXED, 1, msg("The past is fixed: this differs from what has been flown.")
        if not self.engagements:
            return
        for start in self.uncalled:
            yield Rule.ONE_ENGAGEMENT, start, msg("One engagement: it is engaged again after a gap.")
        for engagement in self.engagements:
            yield from engagement_breaches(engagement)
        yield from self._daily_limits()
        yield from self._hours()
        yield from self._left_out()

    def usage(self) -> Usage:
        limits, minutes = self.limits, self.period_min
        engaged = len(self.duty) - self.duty.count(".")
        counted = engaged if limits.max_duty is None else engaged - self.duty.count("R")
        sorties = [each.counted_flight(*sortie) for each in self.engagements for sortie in each.runs("[FW]+")]
        rests = [len(rest) for rest in re.findall(r"(?<=[FW])[R.]+(?=[FW])", self.duty)]
        return Usage(
            longest_sortie_min=max(sorties, default=0) * minutes,
            max_flight_min=limits.max_flight * minutes if limits.takes_breaks else None,
            shortest_rest_min=min(rests) * minutes if rests else None,
            rest_min=limits.rest * minutes if limits.takes_breaks else None,
            daily_min=(limits.flown_today + counted) * minutes,
            max_daily_min=limits.max_daily * minutes,
            duty_min=(limits.on_duty + engaged) * minutes,
            max_duty_min=None if limits.max_duty is None else limits.max_duty * minutes,
        )

    def _daily_limits(self) -> Breaches:
        used, last = self.usage(), len(self.duty.rstrip("."))
        if used.daily_min > used.max_daily_min:
            yield (
                Rule.DAILY_LIMIT,
                last,
                msg(
                    "Daily limit: {used} min today; the limit is {limit} min.",
                    used=used.daily_min,
                    limit=used.max_daily_min,
                ),
            )
        if used.max_duty_min is not None and used.duty_min > used.max_duty_min:
            yield (
                Rule.DUTY_LIMIT,
                last,
                msg(
                    "Duty limit: {used} min on duty; the limit is {limit} min.",
                    used=used.duty_min,
                    limit=used.max_duty_min,
                ),
            )

    def _hours(self) -> Breaches:
        limits, first, last = self.limits, self.engagements[0].start, len(self.duty.rstrip("."))
        if first < max(limits.first_available, self.first_period):
            yield Rule.AVAILABILITY, first, msg("Availability: it is engaged before its window opens.")
        if last > limits.last_available:
            yield Rule.AVAILABILITY, last, msg("Availability: it is engaged after its window closes.")
        flying = [period for period, letter in enumerate(self.duty, start=1) if letter in "FW"]
        if flying and flying[0] < limits.first_light:
            yield Rule.DAYLIGHT, flying[0], msg("Daylight: it flies before sunrise.")
        if flying and flying[-1] > limits.last_light:
            yield Rule.DAYLIGHT, flying[-1], msg("Daylight: it is still flying after last light.")

    def _left_out(self) -> Breaches:
        now = self.incident.history.after
        if self.aircraft.left_out and ("W" in self.duty[now:] or self.engagements[-1].start > now):
            yield Rule.LEFT_OUT, now + 1, msg("Left out: it is grounded or excluded, and may not be used.")
