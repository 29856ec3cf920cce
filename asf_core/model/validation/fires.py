"""Faults of the fire table. A problem's index counts the periods of all fires, one fire after another."""

from __future__ import annotations

from typing import TYPE_CHECKING

from asf_core.errors import Problem
from asf_core.i18n import msg
from asf_core.model.fire import Fire
from asf_core.model.validation.values import (
    Faults,
    fuel_faults,
    located,
    number_faults,
    position_faults,
    text_faults,
)

if TYPE_CHECKING:
    from asf_core.model.operation import Operation

MAX_PRIORITY = 99


def fire_problems(operation: Operation) -> list[Problem]:
    problems = []
    first_row = 0
    for fire in operation.fires:
        if fire.name or len(operation.fires) > 1:
            problems += located(_name_faults(fire, operation), "fire", first_row)
            problems += located(_own_faults(fire, operation), "fire", first_row)
        for period in range(1, len(fire.forecast) + 1):
            problems += located(_period_faults(fire, period, operation), "fire", first_row + period - 1)
        first_row += len(fire.forecast)
    return problems + located(_empty_group_faults(operation), "fire")


def _name_faults(fire: Fire, operation: Operation) -> Faults:
    column = "front" if fire.part_of else "fire"
    yield from text_faults(**{"fire": fire.whole, column: fire.name})
    earlier = operation.fires[: next(at for at, each in enumerate(operation.fires) if each is fire)]
    others = {each.name for each in earlier} | {each.part_of for each in operation.fires if fire.part_of}
    if not fire.name.strip():
        yield column, msg("This fire has no name. Where there are several, give each one a name.")
    elif fire.name in others or sum(each is fire for each in operation.fires) > 1:
        yield column, msg("The name {name} is used twice. Give every fire and front its own.", name=fire.name)


def _own_faults(fire: Fire, operation: Operation) -> Faults:
    yield from position_faults(fire.name, fire.latitude, fire.longitude)
    yield from fuel_faults(fire.fuel)
    if not 1 <= fire.priority <= MAX_PRIORITY or fire.priority != int(fire.priority):
        yield (
            "priority",
            msg(
                "Enter the priority of {name} as a whole number from 1, the highest, to {most}.",
                name=fire.name,
                most=MAX_PRIORITY,
            ),
        )
    ends = len(fire.forecast) if fire.closed_after is None else fire.closed_after
    if not 0 <= fire.reported_after <= min(ends, len(fire.forecast) - 1):
        yield "period", msg("The forecast of {name} ends before that fire is reported. Add periods.", name=fire.name)


def _period_faults(fire: Fire, period: int, operation: Operation) -> Faults:
    forecast = fire.forecast[period - 1]
    yield from number_faults(forecast)
    if (
        fire.wants_water
        and forecast.perimeter_km
        and not any(each.perimeter_km for each in fire.forecast[: period - 1])
    ):
        yield (
            "perimeter_km",
            msg(
                "{name} has both a perimeter and a flow of water. "
                "Keep the perimeter to contain it, or the flow to hold it.",
                name=fire.name or msg("The fire"),
            ),
        )
    for group in operation.groups:
        least = operation.least_at_work(group, period, fire)
        most = operation.most_at_work(group, period, fire)
        if least > most >= 0:
            yield (
                f"min_aircraft.{group}" if group in forecast.min_aircraft_of else "min_aircraft",
                msg(
                    "The least at work ({least}) is above the most ({most}). Lower it, or raise max_aircraft.",
                    least=least,
                    most=most,
                ),
            )
            break


def _empty_group_faults(operation: Operation) -> Faults:
    for limit in ("min_aircraft", "max_aircraft"):
        forecasts = (forecast for fire in operation.fires for forecast in fire.forecast)
        named = dict.fromkeys(group for forecast in forecasts for group in getattr(forecast, f"{limit}_of"))
        for group in (group for group in named if group not in operation.groups):
            yield (
                f"{limit}.{group}",
                msg("The group {group} has no members. Put a resource in it, or remove this column.", group=group),
            )
