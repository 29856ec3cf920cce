"""Faults of the aircraft table."""

from __future__ import annotations

from datetime import time
from typing import TYPE_CHECKING

from asf_core.errors import Problem
from asf_core.i18n import msg
from asf_core.model.aircraft import LOADS_BY, Aircraft
from asf_core.model.regulation import own_limit
from asf_core.model.validation.values import (
    Faults,
    located,
    needs_start,
    number_faults,
    position_faults,
    shorter_than_a_period,
    text_faults,
)

if TYPE_CHECKING:
    from asf_core.model.operation import Operation


def fleet_problems(operation: Operation, clock_works: bool) -> list[Problem]:
    problems = []
    seen: set[str] = set()
    for index, aircraft in enumerate(operation.aircraft):
        problems += located(_name_faults(aircraft.name, seen), "aircraft", index)
        problems += located(_own_faults(aircraft, operation, clock_works), "aircraft", index)
        seen.add(aircraft.name)
    return problems


def _name_faults(name: str, seen: set[str]) -> Faults:
    if not name.strip():
        yield "name", msg("The name is empty. Give every aircraft a name.")
    elif name in seen:
        yield "name", msg("Duplicate name {name}. Give every aircraft a different name.", name=name)
    yield from text_faults(name=name)


def _own_faults(aircraft: Aircraft, operation: Operation, clock_works: bool) -> Faults:
    yield from number_faults(aircraft, but=("latitude", "longitude"))
    yield from position_faults(aircraft.name, aircraft.latitude, aircraft.longitude)
    yield from text_faults(group=aircraft.group, type=aircraft.type, base=aircraft.base)
    if aircraft.cost_per_hour is None:
        yield "cost_per_hour", msg("{name} has no cost per hour. Enter it, or give its type.", name=aircraft.name)
    if aircraft.loads_by and aircraft.loads_by not in LOADS_BY:
        yield "loads_by", msg("{way} is not a way of loading. Enter bucket, scoop or land.", way=aircraft.loads_by)
    flight_limit = aircraft.max_flight_min
    takes_breaks = own_limit(aircraft, operation.regulation, "rest_min")
    if takes_breaks and flight_limit is not None and 0 <= flight_limit < operation.regulation.period_min:
        yield "max_flight_min", shorter_than_a_period(flight_limit)
    opens, closes = aircraft.available_from, aircraft.available_until
    for column, moment in (("available_from", opens), ("available_until", closes)):
        if isinstance(moment, time) and operation.setting.start is None:
            clock_works = False
            yield column, needs_start()
    if not clock_works or opens is None or closes is None:
        return
    if operation.clock.minutes(closes) < operation.clock.minutes(opens):
        yield (
            "available_until",
            msg(
                "The window of {name} ends before it starts. Correct it; past midnight, enter minutes from the start.",
                name=aircraft.name,
            ),
        )
