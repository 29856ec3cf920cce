"""Faults between the tables: a figure for a fire that does not exist, or none for one that does."""

from __future__ import annotations

import math
from itertools import combinations, permutations
from typing import TYPE_CHECKING

from asf_core.errors import Problem
from asf_core.i18n import msg
from asf_core.model.aircraft import Aircraft
from asf_core.model.figures import needed_rate, route_key, transfer_min
from asf_core.model.fire import Fire
from asf_core.model.validation.values import (
    Faults,
    located,
    unknown_fire,
)

if TYPE_CHECKING:
    from asf_core.model.operation import Operation

_BY_FIRE = ("arrival_min", "base_transit_min", "line_km_per_hour", "water_l_per_hour", "loads_at", "rests_at")


def figure_problems(operation: Operation) -> list[Problem]:
    problems = located(_unknown_column_faults(operation), "aircraft")
    problems += located(_unknown_transfer_faults(operation), "regulation")
    for index, aircraft in enumerate(operation.aircraft):
        problems += located(_missing_figure_faults(aircraft, operation), "aircraft", index)
    if problems:
        return problems
    problems += located(_missing_transfer_faults(operation), "regulation")
    first_row = 0
    for fire in operation.fires:
        problems += located(_unserved_faults(fire, operation), "fire", first_row)
        first_row += len(fire.forecast)
    return problems


def _fire_names(operation: Operation) -> set[str]:
    return {name for fire in operation.fires for name in (fire.name, fire.whole) if name}


def _unknown_column_faults(operation: Operation) -> Faults:
    known = _fire_names(operation)
    for column in _BY_FIRE:
        named = dict.fromkeys(name for aircraft in operation.aircraft for name in getattr(aircraft, f"{column}_of"))
        for name in (each for each in named if each not in known):
            yield f"{column}.{name}", unknown_fire(name)


def _unknown_transfer_faults(operation: Operation) -> Faults:
    known = _fire_names(operation)
    routes = {route_key(origin, destination) for origin, destination in permutations(known, 2)}
    for key in (each for each in operation.regulation.transfer_min_of if each not in routes):
        names = key.split(".")
        if len(names) == 2 and (unknown := [name for name in names if name not in known]):
            yield f"transfer_min.{key}", unknown_fire(unknown[0])
        else:
            yield (
                f"transfer_min.{key}",
                msg("This does not name two different fires. Write it as transfer_min.<from>.<to>."),
            )


def _missing_figure_faults(aircraft: Aircraft, operation: Operation) -> Faults:
    for fire in operation.fires:
        suffix = f".{fire.name}" if fire.name else ""
        where = fire.name or msg("the fire")
        if needed_rate(aircraft, fire) is None:
            yield (
                ("water_l_per_hour" if fire.wants_water else "line_km_per_hour") + suffix,
                msg(
                    "{name} has no rate for {fire}. Enter it (0 if it may not work there), "
                    "or give its type and the places.",
                    name=aircraft.name,
                    fire=where,
                ),
            )
        elif (
            operation.figures(aircraft, fire).may_work
            and fire.pick(aircraft.arrival_min_of, aircraft.arrival_min) is None
        ):
            yield (
                "arrival_min" + suffix,
                msg(
                    "{name} has no arrival time for {fire}. Enter it, "
                    "or give its type, its base and the fire's position.",
                    name=aircraft.name,
                    fire=where,
                ),
            )


def _missing_transfer_faults(operation: Operation) -> Faults:
    """A transfer is needed between any two fires at which one aircraft may work."""
    missing: dict[tuple[str, str], None] = {}
    for aircraft in (each for each in operation.aircraft if not each.is_ground):
        served = [fire for fire in operation.fires if needed_rate(aircraft, fire)]
        for origin, destination in combinations(served, 2):
            if math.isinf(transfer_min(aircraft, operation.regulation, origin, destination)):
                missing[origin.name, destination.name] = None
    for here, there in missing:
        yield (
            f"transfer_min.{route_key(here, there)}",
            msg(
                "The flight between {origin} and {destination} is not known. "
                "Add this parameter, or transfer_min for all fires, or give their positions and each aircraft's type.",
                origin=here,
                destination=there,
            ),
        )


def _unserved_faults(fire: Fire, operation: Operation) -> Faults:
    if not (fire.part_of or fire.wants_water):
        return
    groups = {each.group for each in operation.aircraft if needed_rate(each, fire)}
    periods = range(1, len(fire.forecast) + 1)
    if not any(operation.most_at_work(group, period, fire) for group in groups for period in periods):
        yield (
            "front" if fire.part_of else "water_l_per_hour",
            msg(
                "No aircraft may serve {name}. "
                "Give one a rate above 0 there, in a group that is allowed to work there.",
                name=fire.name or msg("the fire"),
            ),
        )
