"""The minutes and rates for a fire that a replan adds: typed, or on the safe side where geography cannot tell."""

import math
from dataclasses import dataclass, replace

from asf_core.decisions.changes.fires import new_fires
from asf_core.decisions.changes.records import Changes
from asf_core.errors import InputError, Problem
from asf_core.i18n import Message, msg
from asf_core.model import Aircraft, Fire, Operation, Regulation
from asf_core.model.figures import figures_at, needed_rate, route_key, transfer_min
from asf_core.model.operation import position_among

FIGURES = ("arrival_min", "base_transit_min", "line_km_per_hour", "water_l_per_hour")


@dataclass(frozen=True)
class Figured:
    """The parts of an operation that hold its figures, and remarks on those that were assumed."""

    aircraft: tuple[Aircraft, ...]
    regulation: Regulation
    notices: tuple[Message, ...] = ()


def with_figures(old: Operation, changes: Changes, fleet: tuple[Aircraft, ...], fires: tuple[Fire, ...]) -> Figured:
    regulation = replace(old.regulation, transfer_min_of={**old.regulation.transfer_min_of, **changes.transfers})
    figured = Figured(tuple(_with_typed(each, changes) for each in fleet), regulation)
    added = {fire.name for fire in new_fires(old, changes)}
    for fire in (each for each in fires if each.name in added):
        figured = _by_way_of_old_fires(figured, old, fire, has_position=position_among(fire, fires) is not None)
    return figured


def _with_typed(aircraft: Aircraft, changes: Changes) -> Aircraft:
    for typed in (each for each in changes.figures if each.aircraft == aircraft.name):
        for column in FIGURES:
            if (value := getattr(typed, column)) is not None:
                aircraft = _with_figure(aircraft, column, typed.fire, value)
    return aircraft


def _with_figure(aircraft: Aircraft, column: str, fire: str, value: float) -> Aircraft:
    by_fire: dict = {f"{column}_of": {**getattr(aircraft, f"{column}_of"), fire: value}}
    return replace(aircraft, **by_fire, derived=tuple(each for each in aircraft.derived if each != f"{column}.{fire}"))


def _by_way_of_old_fires(figured: Figured, old: Operation, fire: Fire, has_position: bool) -> Figured:
    """Fill what is neither typed nor derivable for a new fire, so that one typed transfer is enough to add it."""
    fleet = tuple(
        each if has_position and each.cruise_km_per_hour else _via_nearest(each, figured.regulation, old.fires, fire)
        for each in figured.aircraft
    )
    assumed = [new.name for new, was in zip(fleet, figured.aircraft, strict=True) if new != was]
    if not assumed:
        return figured
    notice = msg(
        "Some figures for {fire} were not given, for {count} of the fleet. They reach it and leave it by way of "
        "another fire, and work there at the same rate. Give the figures if they are known.",
        fire=fire.name,
        count=len(assumed),
    )
    return replace(figured, aircraft=fleet, notices=(*figured.notices, notice))


def _via_nearest(aircraft: Aircraft, regulation: Regulation, old: tuple[Fire, ...], fire: Fire) -> Aircraft:
    """A flight by way of another fire is surely long enough."""
    served = [each for each in old if needed_rate(aircraft, each)]
    rate = "water_l_per_hour" if fire.wants_water else "line_km_per_hour"
    # A flight time says nothing of the way by road, so a ground resource goes only where its figures are typed.
    if not served or aircraft.is_ground:
        return aircraft if needed_rate(aircraft, fire) is not None else _with_figure(aircraft, rate, fire.name, 0.0)
    via = min(served, key=lambda each: transfer_min(aircraft, regulation, each, fire))
    transfer = transfer_min(aircraft, regulation, via, fire)
    if needed_rate(aircraft, fire) == 0:
        return aircraft
    if math.isinf(transfer):
        fault = msg(
            "The flight between {origin} and {destination} is not known. "
            "Give its minutes, or the position of each fire and the type of each aircraft.",
            origin=via.name,
            destination=fire.name,
        )
        raise InputError(Problem(fault, column=f"transfer_min.{route_key(via.name, fire.name)}"))
    there = figures_at(aircraft, via, regulation)
    assumed = {"arrival_min": there.arrival_min + transfer}
    if aircraft.base_transit_min_of:
        assumed["base_transit_min"] = there.base_transit_min + transfer
    if via.wants_water == fire.wants_water:
        assumed[rate] = getattr(there, rate)
    for column, value in assumed.items():
        if fire.pick(getattr(aircraft, f"{column}_of"), getattr(aircraft, column)) is None:
            aircraft = _with_figure(aircraft, column, fire.name, value)
    return aircraft
