"""How each aircraft can begin: its carried-over state, or in a replan its position, as the solvers see it.

In the solvers a time is the number of periods that have passed, so time t is the start of period t + 1.
"""

import re
from dataclasses import dataclass
from typing import NamedTuple

from asf_core.model import Aircraft, Incident
from asf_core.model.periods import NEVER, Limits, round_up


class Stance(NamedTuple):
    """Where an aircraft stands as it begins, or goes on with, a sortie."""

    lead: int  # flight before it can work
    approach: int  # what is left of its approach; a rest on the way adds to it
    counter: int = 0  # flight that already counts against this sortie
    owed: int = 0  # flight home that it owes before it may rest
    resting: bool = False  # it may prolong its rest
    pinned: bool = False  # it is in the air and cannot start later instead


@dataclass(frozen=True)
class Opening:
    """A way to be ready at any of `times`, after flying home or resting from now on."""

    times: range
    stance: Stance
    new_engagement: bool = True
    flight_first: int = 0
    rest_first: int = 0


@dataclass(frozen=True)
class Profile:
    """All that decides which duties an aircraft can fly from now on. Equal profiles share a network."""

    now: int
    max_flight: int
    rest: int
    transit: int
    early_rest: bool
    first_light: int
    end: int
    engaged_left: int
    flight_left: int
    openings: tuple[Opening, ...]
    idle_flight: int  # the flight home if it works no more
    must_work: bool


def profile_of(incident: Incident, aircraft: Aircraft) -> Profile:
    limits, history = incident.limits[aircraft.name], incident.history
    past = history.flown(aircraft.name)
    idle_flight, openings = 0, list[Opening]()
    if past and past[-1] != ".":
        idle_flight, openings = _going_on(incident, aircraft, past)
    openings += _new_engagements(incident, aircraft, past, idle_flight)

    engaged = len(past) - past.count(".")
    daily_left = limits.max_daily - limits.flown_today
    if limits.max_duty is None:
        engaged_left = flight_left = daily_left - engaged
    else:
        engaged_left = limits.max_duty - limits.on_duty - engaged
        flight_left = daily_left - engaged + past.count("R")
    return Profile(
        now=history.after,
        max_flight=limits.max_flight if limits.takes_breaks else NEVER,
        rest=limits.rest,
        transit=limits.base_transit,
        early_rest=limits.early_rest,
        first_light=limits.first_light - 1,
        end=min(limits.last_available, limits.last_light),
        engaged_left=engaged_left,
        flight_left=flight_left,
        openings=() if aircraft.left_out else tuple(openings),
        idle_flight=idle_flight,
        must_work=aircraft.name in incident.demands.required and "W" not in past,
    )


def _called_arrival(incident: Incident, aircraft: Aircraft, since: int, until: int) -> int | None:
    """The arrival time of the latest call-out given between two times."""
    calls = [call for call in incident.history.call_outs if call.name == aircraft.name and since <= call.after <= until]
    return max(1, round_up(calls[-1].arrival_min, incident.regulation.period_min)) if calls else None


def _engagement_starts(past: str) -> list[int]:
    return [found.start() for found in re.finditer(r"[^.]+", past)]


def _new_engagements(incident: Incident, aircraft: Aircraft, past: str, flight_home: int) -> list[Opening]:
    limits, now = incident.limits[aircraft.name], len(past)
    starts = _engagement_starts(past)
    called = _called_arrival(incident, aircraft, starts[-1] + 1 if starts else 0, now)
    arrival = limits.arrival if called is None else called
    fresh = Stance(lead=arrival, approach=arrival)
    earliest = max(now, limits.first_available - 1, limits.first_light - 1)

    def from_time(time: int) -> range:
        return range(max(time, earliest), incident.periods)

    if starts:
        ready = len(past.rstrip(".")) + flight_home + max(1, limits.rest)
        return [] if called is None else [Opening(from_time(ready), fresh, flight_first=flight_home)]

    stated = incident.history.joined.get(aircraft.name, 0)
    if arrival == 0:
        return [_on_scene(limits, now)] if stated == now >= limits.first_available - 1 else []
    if not limits.takes_breaks or not (limits.on_ground or limits.flown_since_rest):
        return [Opening(from_time(stated), fresh)]
    after_rest = Opening(from_time(stated + limits.rest - limits.rested), fresh)
    if limits.on_ground or earliest > stated:
        return [after_rest]
    return [Opening(range(now, now + 1), fresh._replace(counter=limits.flown_since_rest)), after_rest]


def _on_scene(limits: Limits, now: int) -> Opening:
    if limits.takes_breaks and limits.on_ground:
        return _resting(limits, now, limits.rest - limits.rested, approach=0, new_engagement=True)
    return Opening(range(now, now + 1), Stance(0, 0, limits.flown_since_rest, pinned=True))


def _resting(limits: Limits, now: int, remainder: int, approach: int, new_engagement: bool) -> Opening:
    remainder, lead = max(0, remainder), max(limits.base_transit, approach)
    ready = now + remainder
    return Opening(range(ready, ready + 1), Stance(lead, lead, resting=True), new_engagement, rest_first=remainder)


def _going_on(incident: Incident, aircraft: Aircraft, past: str) -> tuple[int, list[Opening]]:
    """For an engagement under way: the flight home if it ends now, and the ways to continue it."""
    limits, now, starts = incident.limits[aircraft.name], len(past), _engagement_starts(past)
    transit, letters = limits.base_transit, past[starts[-1] :]
    called = _called_arrival(incident, aircraft, starts[-2] + 1 if starts[1:] else 0, starts[-1])
    arrival = limits.arrival if called is None else called
    approach = -NEVER if "W" in letters else arrival + 2 * transit * letters.count("FR") - letters.count("F")

    if letters.endswith("R"):
        rested = len(letters) - len(letters.rstrip("R")) + (0 if letters.strip("R") else limits.rested)
        return 0, [_resting(limits, now, limits.rest - rested, approach, new_engagement=False)]

    sortie = letters.rpartition("R")[2]
    carries_over = now - len(sortie) == incident.history.joined.get(aircraft.name, 0) and not limits.on_ground
    counter = len(sortie) + (limits.flown_since_rest if carries_over else 0)
    planned = re.split("[R.]", incident.history.schedule[aircraft.name][now:])[0]
    if "W" in sortie:
        since_work = len(sortie) - 1 - sortie.rfind("W")
        owed = flight_home = max(0, transit - since_work)
        # One that is on its way home must fly back the part that it has covered.
        lead = 0 if "W" in planned else max(0, min(since_work, transit - len(planned)))
    else:
        from_base = "R" in letters or (arrival == 0 and limits.on_ground and limits.takes_breaks)
        owed, flight_home = 0, min(transit, counter, len(planned))
        lead = max(0, approach, transit - len(sortie) if from_base else 0)

    openings = [Opening(range(now, now + 1), Stance(lead, approach, counter, owed, pinned=True), new_engagement=False)]
    if limits.takes_breaks and not owed and (limits.early_rest or counter >= limits.max_flight):
        openings.append(_resting(limits, now, limits.rest, approach + 2 * transit, new_engagement=False))
    return flight_home, openings
