"""What makes an operation unusable. All faults are found together."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from asf_core.errors import Problem, Table
from asf_core.i18n import Message, msg
from asf_core.model.aircraft import LOADS_BY, Aircraft
from asf_core.model.figures import needed_rate, route_key, transfer_min
from asf_core.model.fire import FUEL_FACTORS, Fire, FirePeriod, Fuel, fuel_factor
from asf_core.model.places import PLACE_KINDS, Place
from asf_core.model.regulation import own_limit
from asf_core.model.validation.figures import figure_problems
from asf_core.model.validation.fires import fire_problems
from asf_core.model.validation.fleet import fleet_problems
from asf_core.model.validation.history import demand_faults, history_faults
from asf_core.model.validation.regulation import regulation_faults, setting_faults
from asf_core.model.validation.values import (
    MAX_MINUTES,
    MAX_NAME_LENGTH,
    MIN_PERIOD_MIN,
    Faults,
    fuel_faults,
    located,
    needs_start,
    number_fault,
    number_faults,
    position_faults,
    shorter_than_a_period,
    text_faults,
    unknown_aircraft,
    unknown_fire,
)

if TYPE_CHECKING:
    from asf_core.model.operation import Operation

__all__ = [
    "FUEL_FACTORS",
    "LOADS_BY",
    "MAX_FIRES",
    "MAX_MINUTES",
    "MAX_NAME_LENGTH",
    "MAX_PERIODS",
    "MAX_RESOURCES",
    "MIN_PERIOD_MIN",
    "Aircraft",
    "Fire",
    "FirePeriod",
    "Fuel",
    "Message",
    "Table",
    "find_problems",
    "fuel_factor",
    "fuel_faults",
    "needed_rate",
    "needs_start",
    "number_fault",
    "number_faults",
    "own_limit",
    "place_faults",
    "route_key",
    "shorter_than_a_period",
    "transfer_min",
    "unknown_aircraft",
    "unknown_fire",
]

MAX_RESOURCES = 500
MAX_PERIODS = 1000
MAX_FIRES = 30  # fronts included


def find_problems(operation: Operation) -> list[Problem]:
    if problems := list(_size_problems(operation)):
        return problems
    problems = located(regulation_faults(operation), "regulation") + located(setting_faults(operation), "regulation")
    problems += fleet_problems(operation, clock_works=not problems)
    problems += fire_problems(operation)
    problems += figure_problems(operation)
    problems += [Problem(fault, column=column) for place in operation.places for column, fault in place_faults(place)]
    return problems + [Problem(fault) for fault in (*demand_faults(operation), *history_faults(operation))]


def place_faults(place: Place) -> Faults:
    yield from text_faults(name=place.name)
    yield from position_faults(place.name, place.latitude, place.longitude)
    if place.kind not in PLACE_KINDS:
        yield (
            "kind",
            msg("{name} is of an unknown kind. Enter one of: {kinds}.", name=place.name, kinds=", ".join(PLACE_KINDS)),
        )


def _size_problems(operation: Operation) -> Iterator[Problem]:
    if not operation.aircraft:
        yield Problem(msg("There are no aircraft. Add a row for each one."), "aircraft")
    if not operation.fires or not all(fire.forecast for fire in operation.fires):
        yield Problem(msg("There are no periods. Add a row for each one."), "fire")
    if len(operation.aircraft) > MAX_RESOURCES:
        yield Problem(msg("There are more than {most} resources. Remove some.", most=MAX_RESOURCES), "aircraft")
    if any(len(fire.forecast) > MAX_PERIODS for fire in operation.fires):
        yield Problem(msg("There are more than {most} periods. Use longer periods.", most=MAX_PERIODS), "fire")
    if len(operation.fires) > MAX_FIRES:
        message = msg(
            "There are {count} fires and fronts, and the limit is {most}. Plan the least urgent ones apart.",
            count=len(operation.fires),
            most=MAX_FIRES,
        )
        yield Problem(message, "fire")
