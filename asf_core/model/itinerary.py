"""An aircraft's day as legs: what it does, from when to when, and from where to where.

A duty string does not say where an aircraft is. This is the one place that works it out, for all that shows a plan.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal, NamedTuple

from asf_core.model.aircraft import Aircraft
from asf_core.model.fire import Fire
from asf_core.model.operation import Operation
from asf_core.model.periods import round_up
from asf_core.model.schedule import Visit, engagements


class Activity(StrEnum):
    WORK = "work"
    FLIGHT = "flight"
    TRAVEL = "travel"  # a ground resource's movement
    HOLD = "hold"
    REST = "rest"


class Spot(NamedTuple):
    """A fire, or its rest base; or where the aircraft is called from: `home` on the ground, or in the `air`."""

    kind: Literal["fire", "base", "home", "air"]
    fire: str = ""


@dataclass(frozen=True)
class Leg:
    """It covers periods `start + 1` to `end`. Only a flight or a travel has a destination other than its origin."""

    activity: Activity
    start: int
    end: int
    origin: Spot
    destination: Spot


Itinerary = tuple[Leg, ...]

_LETTERS = {Activity.WORK: "W", Activity.REST: "R"}


def duty_string(itinerary: Sequence[Leg]) -> str:
    duty = ""
    for leg in itinerary:
        duty = duty.ljust(leg.start, ".") + _LETTERS.get(leg.activity, "F") * (leg.end - leg.start)
    return duty


def visits_in(itinerary: Sequence[Leg]) -> tuple[Visit, ...]:
    return tuple(Visit(leg.origin.fire, leg.start + 1, leg.end) for leg in itinerary if leg.activity is Activity.WORK)


def engagements_in(itinerary: Sequence[Leg]) -> list[Itinerary]:
    """The legs, split wherever the aircraft is released and called out again."""
    split: list[Itinerary] = []
    for leg in itinerary:
        if split and split[-1][-1].end == leg.start:
            split[-1] += (leg,)
        else:
            split.append((leg,))
    return split


def itinerary_of(operation: Operation, aircraft: Aircraft, duty: str, runs: Sequence[Visit]) -> Itinerary:
    """The legs of a duty string, given its runs of work. Flight that is not needed to get anywhere is holding."""
    legs: list[Leg] = []
    called_since = 0
    for first, letters in engagements(duty):
        own_runs = [each for each in runs if first <= each.first < first + len(letters)]
        walk = _Walk(operation, aircraft, own_runs, first - 1, called_since)
        legs += walk.legs(letters)
        called_since = first
    return tuple(leg for leg in legs if leg.start < leg.end)


class _Walk:
    """Follows one engagement from its start. `fire` is the one that it worked last, or is first bound for."""

    def __init__(
        self, operation: Operation, aircraft: Aircraft, runs: Sequence[Visit], start: int, called_since: int
    ) -> None:
        self.operation = operation
        self.aircraft = aircraft
        self.runs = runs
        self.time = start
        self.fire = operation.fire_named[runs[0].fire] if runs else _bound_for(operation, aircraft, start)
        self.spot, self.approach = self._beginning(called_since)

    def _beginning(self, called_since: int) -> tuple[Spot, int]:
        """Where it starts, and the flight from there to its first fire."""
        operation, name = self.operation, self.aircraft.name
        limits = operation.limits_at(self.aircraft, self.fire)
        call = operation.history.call_out(name, called_since, self.time)
        carries_over = limits.takes_breaks and self.time == operation.history.joined.get(name, 0)
        airborne = carries_over and limits.flown_since_rest > 0 and not limits.on_ground
        called_from = Spot("air" if airborne else "home")
        if call:
            return called_from, max(1, round_up(call.arrival_at(self.fire), operation.regulation.period_min))
        if not limits.on_scene:
            return called_from, limits.arrival
        if limits.takes_breaks and limits.on_ground:
            return Spot("base", self.fire.name), limits.base_transit
        return Spot("fire", self.fire.name), 0

    def legs(self, letters: str) -> Iterator[Leg]:
        for part in re.findall("[FW]+|R+", letters):
            end = self.time + len(part)
            if part[0] == "R":
                self.spot = Spot("base", self.fire.name)
                yield self._stay(Activity.REST, end)
            else:
                yield from self._sortie(end)

    def _sortie(self, landing: int) -> Iterator[Leg]:
        take_off = self.time
        runs = [each for each in self.runs if take_off < each.first <= landing]
        for run in runs:
            fire = self.operation.fire_named[run.fire]
            yield from self._reach(fire, run.first - 1)
            yield self._stay(Activity.WORK, run.last)
            self.approach = 0
        transit = self._transit()
        if not runs and take_off + self._way_to(self.fire) < landing - transit:
            yield self._move(Spot("fire", self.fire.name), take_off + self._way_to(self.fire))
        if self.spot.kind == "fire" and not self._changed_course():
            yield self._stay(Activity.HOLD, max(self.time, landing - transit))
        yield self._move(Spot("base", self.fire.name), landing)
        if self.approach:  # a rest on the way adds a trip to base and back
            self.approach = max(0, self.approach + 2 * transit - (landing - take_off))

    def _reach(self, fire: Fire, time: int) -> Iterator[Leg]:
        there = Spot("fire", fire.name)
        changed_course = self._changed_course() and self.spot != there
        yield self._move(there, time if changed_course else min(time, self.time + self._way_to(fire)))
        self.fire = fire
        yield self._stay(Activity.HOLD, time)

    def _changed_course(self) -> bool:
        """A flight that began before a replan may have been bound for another fire at first."""
        return len(self.operation.fires) > 1 and self.time < self.operation.history.after

    def _way_to(self, fire: Fire) -> int:
        route = self.operation.route(self.aircraft, self.fire, fire)
        if self.spot.kind == "fire":
            return route.transfer
        return max(self.approach, route.from_base if self.spot.kind == "base" else 0)

    def _transit(self) -> int:
        return self.operation.route(self.aircraft, self.fire, self.fire).from_base

    def _stay(self, activity: Activity, until: int) -> Leg:
        leg = Leg(activity, self.time, until, self.spot, self.spot)
        self.time = until
        return leg

    def _move(self, destination: Spot, until: int) -> Leg:
        leg = Leg(
            Activity.TRAVEL if self.aircraft.is_ground else Activity.FLIGHT, self.time, until, self.spot, destination
        )
        self.time = until
        self.spot = destination
        return leg


def _bound_for(operation: Operation, aircraft: Aircraft, start: int) -> Fire:
    """The fire of an engagement that turned back: the one in the plan in force, or else the nearest."""
    planned = [each.fire for each in operation.history.visits.get(aircraft.name, ()) if each.first > start]
    if planned and planned[0] in operation.fire_named:
        return operation.fire_named[planned[0]]
    return min(operation.fires, key=lambda fire: operation.figures(aircraft, fire).arrival_min)
