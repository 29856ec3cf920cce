"""Rules 1-5 and 7-9: the shape of one engagement."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from asf_core.audit.violation import Rule
from asf_core.i18n import Message, msg
from asf_core.model.periods import Limits

Breaches = Iterator[tuple[Rule, int, Message]]


@dataclass(frozen=True)
class Engagement:
    letters: str
    start: int
    limits: Limits
    period_min: float
    arrival: int
    state_period: int  # the period for which the carried-over state was given
    previous_end: int | None  # the last period of the engagement before this one
    now: int  # in a replan, the last period flown
    planned: str  # in a replan, what the plan in force had for the periods after that

    def runs(self, pattern: str) -> list[tuple[int, str]]:
        return [(self.start + found.start(), found[0]) for found in re.finditer(pattern, self.letters)]

    def minutes(self, periods: int) -> float:
        return periods * self.period_min

    @property
    def on_scene(self) -> bool:
        return self.arrival == 0

    @property
    def resting_on_scene(self) -> bool:
        return self.on_scene and self.limits.on_ground

    def counted_flight(self, start: int, sortie: str) -> int:
        """A sortie's length, with the flight carried over into it."""
        carries_over = start == self.state_period and not self.limits.on_ground
        return len(sortie) + (self.limits.flown_since_rest if carries_over else 0)


def engagement_breaches(engagement: Engagement) -> Breaches:
    checks = [_works, _approach, _flight_home, _on_scene, _change_of_course]
    if engagement.limits.takes_breaks:
        checks += [_continuous_flight, _rests, _flight_out, _first_take_off]
    else:
        checks += [_no_breaks]
    for check in checks:
        yield from check(engagement)


def _works(it: Engagement) -> Breaches:
    if "W" not in it.letters and it.start > it.now:  # one that was under way at a replan may turn back
        yield Rule.ONE_ENGAGEMENT, it.start, msg("One engagement: it is engaged but never works.")


def _approach(it: Engagement) -> Breaches:
    before, works, _ = it.letters.partition("W")
    needed = it.arrival + 2 * it.limits.base_transit * before.count("FR")
    if works and before.count("F") < needed:
        yield (
            Rule.APPROACH,
            it.start + len(before),
            msg(
                "Approach: it works after {flown} min on the way, and needs {needed} min to arrive.",
                flown=it.minutes(before.count("F")),
                needed=it.minutes(needed),
            ),
        )


def _continuous_flight(it: Engagement) -> Breaches:
    for start, sortie in it.runs("[FW]+"):
        if (flown := it.counted_flight(start, sortie)) > it.limits.max_flight:
            yield (
                Rule.CONTINUOUS_FLIGHT,
                start,
                msg(
                    "Continuous flight: {flown} min without a rest; the limit is {limit} min.",
                    flown=it.minutes(flown),
                    limit=it.minutes(it.limits.max_flight),
                ),
            )


def _rests(it: Engagement) -> Breaches:
    if it.letters[0] == "R" and not it.resting_on_scene:
        yield Rule.REST, it.start, msg("Rest: only an aircraft that is resting on scene may begin with a rest.")
    for start, cycle in it.runs("[FW]+R+"):
        sortie = cycle.rstrip("R")
        rest_start, rested = start + len(sortie), len(cycle) - len(sortie)
        if not it.limits.early_rest and it.counted_flight(start, sortie) < it.limits.max_flight:
            yield Rule.REST, rest_start, msg("Rest: it rests before a full sortie, and early rests are not allowed.")
        flies_again = rest_start + rested < it.start + len(it.letters)
        if flies_again and rested < it.limits.rest:
            yield Rule.REST, rest_start, _short_rest(it, rested)


def _short_rest(it: Engagement, rested: int) -> Message:
    return msg(
        "Rest: {rested} min between sorties; it needs {needed} min.",
        rested=it.minutes(rested),
        needed=it.minutes(it.limits.rest),
    )


def _flight_out(it: Engagement) -> Breaches:
    for start, sortie in it.runs("[FW]+"):
        from_base = start > it.start or it.resting_on_scene
        if from_base and 0 <= sortie.find("W") < it.limits.base_transit:
            yield (
                Rule.BASE_TRANSIT,
                start,
                msg(
                    "Base transit: after a rest it needs {needed} min to reach the fire.",
                    needed=it.minutes(it.limits.base_transit),
                ),
            )


def _flight_home(it: Engagement) -> Breaches:
    for start, sortie in it.runs("[FW]+"):
        if "W" in sortie and len(sortie) - 1 - sortie.rfind("W") < it.limits.base_transit:
            yield (
                Rule.BASE_TRANSIT,
                start + sortie.rfind("W"),
                msg(
                    "Base transit: after its work it needs {needed} min to return to base.",
                    needed=it.minutes(it.limits.base_transit),
                ),
            )


def _change_of_course(it: Engagement) -> Breaches:
    """An aircraft that is in the air at a replan starts from where the plan in force has taken it."""
    transit = it.limits.base_transit
    for start, sortie in it.runs("[FW]+"):
        if not start <= it.now < start + len(sortie):
            continue
        flown, ahead = sortie[: it.now - start + 1], sortie[it.now - start + 1 :]
        planned = re.split("[R.]", it.planned)[0]
        turns_back = "W" not in it.letters[start - it.start :]
        if turns_back and len(ahead) < min(transit, it.counted_flight(start, flown), len(planned)):
            yield Rule.BASE_TRANSIT, it.now + 1, msg("Base transit: it turns back, and needs time to return to base.")
        returns = "W" in flown and "W" not in planned and "W" in ahead
        if returns and ahead.find("W") < min(len(flown) - 1 - flown.rfind("W"), transit - len(planned)):
            yield Rule.BASE_TRANSIT, it.now + 1, msg("Base transit: it has left, and needs time to return to the fire.")


def _on_scene(it: Engagement) -> Breaches:
    if it.on_scene and it.start != it.state_period:
        yield Rule.ON_SCENE, it.start, msg("On scene: it must be engaged from the start, or not at all.")


def _first_take_off(it: Engagement) -> Breaches:
    limits, sorties = it.limits, it.runs("[FW]+")
    if not sorties:
        return
    take_off = sorties[0][0]
    if it.previous_end is not None:
        if (rested := take_off - it.previous_end - 1) < limits.rest:
            yield Rule.REST, take_off, _short_rest(it, rested)
        return
    waited = take_off - it.state_period
    lands_first = limits.flown_since_rest > 0 and waited > 0
    owed = limits.rest - limits.rested if limits.on_ground or lands_first else 0
    if waited < owed:
        yield (
            Rule.CARRIED_OVER_STATE,
            take_off,
            msg(
                "Carried-over state: it takes off {early} min before its rest is over.", early=it.minutes(owed - waited)
            ),
        )


def _no_breaks(it: Engagement) -> Breaches:
    for start, _ in it.runs("R+")[:1]:
        yield Rule.NO_BREAKS, start, msg("No breaks: this resource takes no rests.")
