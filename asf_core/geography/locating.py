"""From a fleet, places and fires to an operation in which every figure is filled in."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from asf_core.errors import InputError, Problem
from asf_core.geography import formulas
from asf_core.geography.catalogue import CATALOGUE, AircraftType, with_type
from asf_core.geography.deriving import Derivation
from asf_core.geography.doubts import Doubt, aircraft_doubts, fire_doubts, position_doubts, typical_figure_notices
from asf_core.geography.earth import course, is_on_the_globe, time_zone_at
from asf_core.geography.places import Gazetteer
from asf_core.geography.workings import origin_of
from asf_core.i18n import Message
from asf_core.model import Aircraft, CallOut, Fire, FirePeriod, Operation, Place, Position, Regulation, Setting
from asf_core.model.operation import lone_fire, operation_of, position_among
from asf_core.model.places import position_from
from asf_core.model.validation import MAX_FIRES, MAX_RESOURCES, place_faults

# What the model calls missing when a type, a base or a place that it is derived from is at fault.
_DERIVED_COLUMNS = ("cost_per_hour", "arrival_min", "line_km_per_hour", "water_l_per_hour", "transfer_min")


def located(
    aircraft: Sequence[Aircraft],
    fires: Sequence[Fire] | Sequence[FirePeriod],
    regulation: Regulation | None = None,
    setting: Setting | None = None,
    places: Iterable[Place] = (),
    catalogue: Sequence[AircraftType] | None = None,
    *,
    notices: Sequence[Message] = (),
    **parts: Any,
) -> Operation:
    """The operation, with each missing figure derived from types and positions, and the time zone if it is missing.

    A plain forecast in place of `fires` gives an `Incident`. `parts` are the other fields of `Operation`.
    Raises `InputError` with every fault, its own and the model's.
    """
    setting = setting or Setting()
    catalogue = CATALOGUE if catalogue is None else catalogue
    named = tuple(each for each in fires if isinstance(each, Fire))
    day = named or (lone_fire(tuple(each for each in fires if isinstance(each, FirePeriod)), setting),)
    gazetteer = Gazetteer(places)
    fleet, doubts = _derived(aircraft, day, gazetteer, catalogue)
    positions = [each for fire in day if (each := position_among(fire, day)) and is_on_the_globe(each)]
    warnings = [each.problem.message for each in doubts if not each.fatal]
    warnings += typical_figure_notices(fleet, setting, gazetteer, catalogue)
    problems = [each.problem for each in doubts if each.fatal]
    try:
        operation = operation_of(
            day,
            aircraft=tuple(fleet),
            regulation=regulation or Regulation(),
            setting=_with_time_zone(setting, positions),
            notices=tuple(dict.fromkeys((*notices, *warnings))),
            places=gazetteer.worth_keeping(_places_in_use(fleet, day), positions),
            **parts,
        )
    except InputError as error:
        raise InputError(dict.fromkeys([*problems, *_not_explained(error.problems, problems)])) from None
    if problems:
        raise InputError(problems)
    return operation


def with_more_fires(
    operation: Operation,
    fires: Sequence[Fire],
    places: Iterable[Place] = (),
    catalogue: Sequence[AircraftType] | None = None,
    **changes: Any,
) -> Operation:
    """Like `Operation.with_fires`, deriving what new fires or aircraft lack. The figures that it has all stay."""
    known = operation.place_named
    positions = {(each.kind, each.position) for each in operation.places}
    # Those that it has come first, and so keep their names.
    more = [each for each in places if (each.kind, each.position) not in positions]
    parts = {name: getattr(operation, name) for name in ("aircraft", "regulation", "setting", "demands", "history")}
    parts |= {"notices": operation.notices, **changes}
    return located(fires=fires, places=[*known.values(), *more], catalogue=catalogue, **parts)


def as_typed(aircraft: Aircraft) -> Aircraft:
    """The aircraft without anything that was derived."""
    changes: dict[str, Any] = {"transfer_min_of": {}, "from_base_min_of": {}, "derived": ()}
    for name in aircraft.derived:
        column, _, key = name.partition(".")
        if key:
            by_fire = changes.setdefault(f"{column}_of", dict(getattr(aircraft, f"{column}_of", {})))
            by_fire.pop(key, None)
        else:
            changes[column] = getattr(Aircraft, column)
    return replace(aircraft, **changes)


def call_out(operation: Operation, aircraft: Aircraft, last_fire: Fire | None, after: int) -> CallOut | None:
    """A call to an aircraft at the rest base of the fire that it worked last. None if positions do not tell the way.

    With no `last_fire` it has not been used, and is where it was at the start.
    """
    base = operation.place_named.get(operation.figures(aircraft, last_fire).rests_at) if last_fire else None
    origin = base.position if base else None if last_fire else origin_of(operation, aircraft)
    arrivals = {}
    for fire in operation.fires:
        position = operation.position_of(fire)
        if origin is None or position is None or not aircraft.cruise_km_per_hour:
            return None
        arrivals[fire.name] = max(1.0, formulas.flight_min(course(origin, position).km, aircraft.cruise_km_per_hour))
    by_fire = {name: minutes for name, minutes in arrivals.items() if name}
    return CallOut(aircraft.name, after, max(arrivals.values()), by_fire)


def _derived(
    aircraft: Sequence[Aircraft], fires: Sequence[Fire], places: Gazetteer, catalogue: Sequence[AircraftType]
) -> tuple[list[Aircraft], list[Doubt]]:
    if len(aircraft) > MAX_RESOURCES or len(fires) > MAX_FIRES:
        return list(aircraft), []  # the model refuses it
    fleet = []
    doubts = [
        Doubt(Problem(fault, column=column), True) for each in places.places for column, fault in place_faults(each)
    ]
    for index, each in enumerate(aircraft):
        derivation = Derivation(with_type(each, catalogue), fires, places)
        fleet.append(_with_places_spelt(derivation.aircraft, places))
        doubts += aircraft_doubts(derivation.aircraft, index, fires, places, catalogue)
        doubts += [
            Doubt(Problem(fault, "aircraft", index, column), True) for column, fault in derivation.faults.items()
        ]
    return fleet, [*doubts, *fire_doubts(fires, fleet, places), *position_doubts(fires, fleet)]


def _with_places_spelt(aircraft: Aircraft, places: Gazetteer) -> Aircraft:
    """With the names of its places as the places table has them, so that the operation finds them."""

    def spelt(name: str) -> str:
        place = places.named(name)
        return place.name if place else name

    return replace(
        aircraft,
        base=spelt(aircraft.base),
        loads_at=spelt(aircraft.loads_at),
        rests_at=spelt(aircraft.rests_at),
        loads_at_of={fire: spelt(name) for fire, name in aircraft.loads_at_of.items()},
        rests_at_of={fire: spelt(name) for fire, name in aircraft.rests_at_of.items()},
    )


def _places_in_use(fleet: Iterable[Aircraft], fires: Iterable[Fire]) -> set[str]:
    names = {fire.loads_at for fire in fires}
    for each in fleet:
        names.update([each.base, each.loads_at, each.rests_at], each.loads_at_of.values(), each.rests_at_of.values())
    return names


def _with_time_zone(setting: Setting, fires: Sequence[Position]) -> Setting:
    position = position_from(setting.latitude, setting.longitude) or next(iter(fires), None)
    if setting.time_zone or setting.start is None or position is None or not is_on_the_globe(position):
        return setting
    return replace(setting, time_zone=time_zone_at(position))


def _not_explained(found: Sequence[Problem], causes: Sequence[Problem]) -> list[Problem]:
    """The model's problems, without the figures that are missing only because of another problem."""
    at_fault = {each.index for each in causes if each.table == "aircraft"}
    bad_position = any(each.column in ("latitude", "longitude") for each in (*found, *causes))

    def follows(problem: Problem) -> bool:
        column = (problem.column or "").partition(".")[0]
        if column == "time_zone":
            return bad_position and "{zone}" not in problem.message.template and len(found) > 1
        is_missing = column in _DERIVED_COLUMNS and bool({"name", "origin"} & problem.message.values.keys())
        return is_missing and (bad_position or problem.index in at_fault)

    return [each for each in found if not follows(each)]
