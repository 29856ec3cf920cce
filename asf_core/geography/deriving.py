"""One aircraft's figures for each fire, from positions. A figure that it already has is never replaced."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import permutations
from typing import Any

from asf_core.geography import formulas
from asf_core.geography.earth import course, is_on_the_globe
from asf_core.geography.places import LOADS_AT, RESTS_AT, Gazetteer, unknown_place
from asf_core.i18n import Message, msg
from asf_core.model import Aircraft, Fire, Place, Position
from asf_core.model.figures import needed_rate, route_key
from asf_core.model.fire import fuel_factor
from asf_core.model.operation import position_among
from asf_core.model.places import position_from


class Derivation:
    """`aircraft` gains figures as they are derived. `faults` says, by column, what stood in the way of a needed one."""

    def __init__(self, aircraft: Aircraft, fires: Sequence[Fire], places: Gazetteer) -> None:
        self.aircraft = aircraft
        self.fires = fires
        self.places = places
        self.faults: dict[str, Message] = {}
        self.speed = aircraft.cruise_km_per_hour or 0.0
        for fire in fires:
            position = position_among(fire, fires)
            if position and is_on_the_globe(position) and self.speed > 0:
                self._arrival(fire, position)
                self._water(fire, position)
                self._base_transit(fire, position)
            self._line(fire)
        self._routes()

    def _given(self, column: str, fire: Fire) -> Any:
        return fire.pick(getattr(self.aircraft, f"{column}_of"), getattr(self.aircraft, column))

    def _set(self, column: str, key: str, value: float | str) -> None:
        """The lone fire without a name has the plain column."""
        keyed = f"{column}_of"
        change: dict[str, Any] = {keyed: {**getattr(self.aircraft, keyed), key: value}} if key else {column: value}
        name = f"{column}.{key}" if key else column
        self.aircraft = replace(self.aircraft, **change, derived=(*self.aircraft.derived, name))

    def _flight_min(self, origin: Position, destination: Position) -> float:
        return formulas.flight_min(course(origin, destination).km, self.speed)

    def _origin(self) -> Position | None:
        aircraft = self.aircraft
        base = self.places.named(aircraft.base)
        origin = position_from(aircraft.latitude, aircraft.longitude) or (base.position if base else None)
        return origin if origin and is_on_the_globe(origin) else None

    def _arrival(self, fire: Fire, position: Position) -> None:
        aircraft = self.aircraft
        if self._given("arrival_min", fire) is not None or (origin := self._origin()) is None:
            return
        minutes = self._flight_min(origin, position)
        self._set("arrival_min", fire.name, minutes)
        airborne = aircraft.flown_since_rest_min > 0 and not aircraft.rested_min
        if minutes < 1e-6 and not airborne and aircraft.on_scene is None:
            # Parked where the fire is, it still has to be called, and may be called later.
            self.aircraft = replace(self.aircraft, on_scene=False, derived=(*self.aircraft.derived, "on_scene"))

    def _water(self, fire: Fire, position: Position) -> None:
        aircraft = self.aircraft
        if aircraft.loads_by not in LOADS_AT:
            return
        rate = needed_rate(aircraft, fire)
        has_water = self._given("water_l_per_hour", fire) is not None
        place = self._loading_place(fire, position)
        if place is None and rate is None and not has_water:
            self.faults.setdefault("loads_at", _nowhere_to_load(aircraft))
        if place is None or has_water or aircraft.tank_l is None or aircraft.turnaround_min is None:
            return
        cycle = formulas.cycle_min(course(position, place.position).km, self.speed, aircraft.turnaround_min)
        if cycle > 0:
            self._set("water_l_per_hour", fire.name, formulas.water_l_per_hour(aircraft.tank_l, cycle))

    def _loading_place(self, fire: Fire, position: Position) -> Place | None:
        """The aircraft's own choice, or the fire's if it can load there, or the nearest."""
        choices = LOADS_AT[self.aircraft.loads_by]
        if self._given("loads_at", fire):
            return self._chosen("loads_at", fire, choices)
        place = self.places.named(fire.loads_at)
        if place is None or not any(place.kind in kinds for kinds in choices):
            place = self.places.nearest(position, choices)
        if place:
            self._set("loads_at", fire.name, place.name)
        return place

    def _chosen(self, column: str, fire: Fire, choices: Sequence[Collection[str]]) -> Place | None:
        name = self._given(column, fire)
        place = self.places.named(name)
        if place is None:
            self.faults[column] = unknown_place(self.aircraft.name, name, self.places.places)
        elif not any(place.kind in kinds for kinds in choices):
            self.faults[column] = msg(
                "{name} cannot use {place}, which is the wrong kind of place for it. "
                "Choose another, or leave it empty.",
                name=self.aircraft.name,
                place=place.name,
            )
        return place

    def _line(self, fire: Fire) -> None:
        water = self._given("water_l_per_hour", fire)
        same_fire = (each for each in (fire, *self.fires) if each.whole == fire.whole)
        factor = fuel_factor(next((each.fuel for each in same_fire if each.fuel), None))
        if self._given("line_km_per_hour", fire) is None and water is not None and not fire.wants_water:
            self._set("line_km_per_hour", fire.name, formulas.line_km_per_hour(water, factor or 0))

    def _base_transit(self, fire: Fire, position: Position) -> None:
        aircraft = self.aircraft
        base = None if aircraft.is_ground else self._rest_base(fire)
        if self._given("base_transit_min", fire) is not None:
            return
        home = base.position if base else self._origin() if aircraft.is_ground else None
        if home:
            self._set("base_transit_min", fire.name, self._flight_min(position, home))
        elif not aircraft.is_ground and (self.places.places or self._was_derived("arrival_min", fire)):
            # The regulation's usual transit would be a guess, and a short guess breaks the flight limit.
            self.faults.setdefault("rests_at", _nowhere_to_rest(aircraft))

    def _was_derived(self, column: str, fire: Fire) -> bool:
        return is_derived(self.aircraft, column, fire)

    def _rest_base(self, fire: Fire) -> Place | None:
        """The fronts of a fire share one: that which is nearest to the first of them."""
        choices = RESTS_AT.get(self.aircraft.loads_by, RESTS_AT[""])
        if self._given("rests_at", fire):
            return self._chosen("rests_at", fire, choices)
        first_front = next(each for each in self.fires if each.whole == fire.whole)
        position = position_among(first_front, self.fires)
        base = self.places.nearest(position, choices) if position and is_on_the_globe(position) else None
        if base:
            self._set("rests_at", fire.name, base.name)
        return base

    def _routes(self) -> None:
        """The flights between fires, and from each fire's rest base to the others."""
        aircraft = self.aircraft
        transfers = dict(aircraft.transfer_min_of)
        from_bases = dict(aircraft.from_base_min_of)
        positions = {fire.name: position_among(fire, self.fires) for fire in self.fires} if self.speed > 0 else {}
        for origin, destination in permutations(self.fires, 2):
            here = positions.get(origin.name)
            there = positions.get(destination.name)
            if not (here and there and is_on_the_globe(here) and is_on_the_globe(there)):
                continue
            key = route_key(origin.name, destination.name)
            transfers.setdefault(key, self._flight_min(here, there))
            base = self.places.named(self._given("rests_at", origin))
            if base and origin.whole != destination.whole and self._was_derived("base_transit_min", origin):
                from_bases.setdefault(key, self._flight_min(base.position, there))
        if transfers:
            self.aircraft = replace(aircraft, transfer_min_of=transfers, from_base_min_of=from_bases)


def is_derived(aircraft: Aircraft, column: str, fire: Fire) -> bool:
    return (f"{column}.{fire.name}" if fire.name else column) in aircraft.derived


def _nowhere_to_load(aircraft: Aircraft) -> Message:
    if aircraft.loads_by == "bucket":
        return msg("{name} has nowhere to load. Add a water point to the places.", name=aircraft.name)
    if aircraft.loads_by == "scoop":
        return msg("{name} has nowhere to load. Add open water or an airfield to the places.", name=aircraft.name)
    return msg("{name} has nowhere to load. Add an airfield to the places.", name=aircraft.name)


def _nowhere_to_rest(aircraft: Aircraft) -> Message:
    return msg(
        "{name} has nowhere to rest. Add a base where it can land to the places, or enter its base transit.",
        name=aircraft.name,
    )
