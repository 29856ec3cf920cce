"""The minutes and rates between aircraft and fires, from whichever column gives them. Nothing is rounded here."""

import math
from typing import NamedTuple

from asf_core.model.aircraft import Aircraft
from asf_core.model.fire import Fire
from asf_core.model.regulation import Regulation


class Figures(NamedTuple):
    """One aircraft at one fire. Where it may not work, a time that nobody gave is infinite."""

    arrival_min: float
    base_transit_min: float
    line_km_per_hour: float
    water_l_per_hour: float
    may_work: bool
    on_scene: bool
    loads_at: str  # the names of places, where they are known
    rests_at: str


def needed_rate(aircraft: Aircraft, fire: Fire) -> float | None:
    """The hourly rate that counts at that fire, if it is given. A ground resource drops no water unless stated."""
    if not fire.wants_water:
        return fire.pick(aircraft.line_km_per_hour_of, aircraft.line_km_per_hour)
    rate = fire.pick(aircraft.water_l_per_hour_of, aircraft.water_l_per_hour)
    return 0.0 if rate is None and aircraft.is_ground else rate


def figures_at(aircraft: Aircraft, fire: Fire, regulation: Regulation) -> Figures:
    arrival = fire.pick(aircraft.arrival_min_of, aircraft.arrival_min)
    transit = fire.pick(aircraft.base_transit_min_of, aircraft.base_transit_min)
    return Figures(
        arrival_min=math.inf if arrival is None else arrival,
        base_transit_min=regulation.base_transit_min if transit is None else transit,
        line_km_per_hour=fire.pick(aircraft.line_km_per_hour_of, aircraft.line_km_per_hour) or 0.0,
        water_l_per_hour=fire.pick(aircraft.water_l_per_hour_of, aircraft.water_l_per_hour) or 0.0,
        # At the lone fire of three plain tables, one that builds no line may still make up the least at work.
        may_work=not fire.name or bool(needed_rate(aircraft, fire)),
        on_scene=arrival is not None and arrival < 1e-9 and aircraft.on_scene is not False,
        loads_at=fire.pick(aircraft.loads_at_of, aircraft.loads_at),
        rests_at=fire.pick(aircraft.rests_at_of, aircraft.rests_at),
    )


def route_key(origin: str, destination: str) -> str:
    return f"{origin}.{destination}"


def typed_transfer_min(regulation: Regulation, origin: Fire, destination: Fire) -> float | None:
    """The regulation's flight between two fires: for those fronts, or their fires, either way round, or any two."""
    for here in (origin.name, origin.whole):
        for there in (destination.name, destination.whole):
            for key in (route_key(here, there), route_key(there, here)):
                if key in regulation.transfer_min_of:
                    return regulation.transfer_min_of[key]
    return regulation.transfer_min


def transfer_min(aircraft: Aircraft, regulation: Regulation, origin: Fire, destination: Fire) -> float:
    """The flight from work at one fire to work at another. Infinite if it is not known."""
    if origin.name == destination.name:
        return 0.0
    typed = typed_transfer_min(regulation, origin, destination)
    if typed is not None:
        return typed
    return aircraft.transfer_min_of.get(route_key(origin.name, destination.name), math.inf)


def from_base_min(aircraft: Aircraft, regulation: Regulation, origin: Fire, destination: Fire) -> tuple[float, ...]:
    """The flight from the rest base of one fire to work at another, in parts that each take whole periods."""
    if origin.whole == destination.whole:
        return (figures_at(aircraft, destination, regulation).base_transit_min,)
    straight = aircraft.from_base_min_of.get(route_key(origin.name, destination.name))
    if straight is not None:
        return (straight,)
    transit = figures_at(aircraft, origin, regulation).base_transit_min
    return transit, transfer_min(aircraft, regulation, origin, destination)
