"""Names and positions that cannot be right, or that deserve a second look."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from asf_core.errors import Problem
from asf_core.geography.catalogue import (
    CATALOGUE,
    CATALOGUE_CURRENCY,
    AircraftType,
    type_named,
    unknown_type,
)
from asf_core.geography.deriving import is_derived
from asf_core.geography.earth import distances_km, is_on_the_globe
from asf_core.geography.places import BASES, Gazetteer, unknown_place
from asf_core.i18n import Message, msg
from asf_core.model import Aircraft, Fire, Position, Setting
from asf_core.model.figures import needed_rate
from asf_core.model.notices import listed
from asf_core.model.operation import position_among
from asf_core.model.places import position_from

FAR_KM = 200
IMPOSSIBLY_FAR_KM = 1000


class Doubt(NamedTuple):
    """One that is not `fatal` leaves every figure known, and is only a warning."""

    problem: Problem
    fatal: bool


def aircraft_doubts(
    aircraft: Aircraft, index: int, fires: Sequence[Fire], places: Gazetteer, catalogue: Sequence[AircraftType]
) -> Iterator[Doubt]:
    """A type or base that nothing depends on may be just a label, as in a table whose figures are all typed."""
    served = [fire for fire in fires if needed_rate(aircraft, fire) != 0]
    lacks_arrival = any(fire.pick(aircraft.arrival_min_of, aircraft.arrival_min) is None for fire in served)
    lacks_rate = any(needed_rate(aircraft, fire) is None for fire in fires)
    if aircraft.type and type_named(aircraft.type, catalogue) is None:
        needed = lacks_arrival or lacks_rate or aircraft.cost_per_hour is None
        if needed or not aircraft.cruise_km_per_hour:
            yield Doubt(Problem(unknown_type(aircraft, catalogue), "aircraft", index, "type"), fatal=needed)
    if aircraft.base and places.named(aircraft.base) is None and (lacks_arrival or places.places):
        message = unknown_place(aircraft.name, aircraft.base, places.places)
        yield Doubt(Problem(message, "aircraft", index, "base"), fatal=lacks_arrival)


def fire_doubts(fires: Sequence[Fire], fleet: Sequence[Aircraft], places: Gazetteer) -> Iterator[Doubt]:
    bases = [each.position for each in places.places if each.kind in BASES]
    bases += filter(None, (position_from(each.latitude, each.longitude) for each in fleet))
    bases = [each for each in bases if is_on_the_globe(each)]
    first_row = 0
    for fire in fires:
        position = position_from(fire.latitude, fire.longitude)
        if fire.loads_at and places.named(fire.loads_at) is None:
            message = unknown_place(fire.name, fire.loads_at, places.places)
            yield Doubt(Problem(message, "fire", first_row, "loads_at"), fatal=True)
        depends_on_it = any(is_derived(each, "arrival_min", fire) for each in fleet)
        if position and bases and depends_on_it and (far := _too_far(fire, position, bases)):
            message, fatal = far
            yield Doubt(_at_position(fire, first_row, message), fatal)
        first_row += len(fire.forecast)


def position_doubts(fires: Sequence[Fire], fleet: Sequence[Aircraft]) -> Iterator[Doubt]:
    """A fire without a position, at which an aircraft of a known type lacks a figure."""
    first_row = 0
    for fire in fires:
        lacking = [each for each in fleet if each.cruise_km_per_hour and _lacks_figures(each, fire)]
        if lacking and position_among(fire, fires) is None:
            message = msg(
                "{fire} has no position, so no figures follow for {names}. Give its latitude and longitude.",
                fire=fire.name or msg("The fire"),
                names=listed(each.name for each in lacking),
            )
            yield Doubt(_at_position(fire, first_row, message), fatal=True)
        first_row += len(fire.forecast)


def _lacks_figures(aircraft: Aircraft, fire: Fire) -> bool:
    rate = needed_rate(aircraft, fire)
    return rate is None or (rate > 0 and fire.pick(aircraft.arrival_min_of, aircraft.arrival_min) is None)


def _at_position(fire: Fire, first_row: int, message: Message) -> Problem:
    """The lone fire's position is a parameter of the regulation."""
    if fire.name:
        return Problem(message, "fire", first_row, "latitude")
    return Problem(message, "regulation", column="latitude")


def _too_far(fire: Fire, position: Position, bases: Sequence[Position]) -> tuple[Message, bool] | None:
    km = min(distances_km(position, bases))
    if km < FAR_KM:
        return None
    far = msg("{name} is {km} km from the nearest base.", name=fire.name or msg("The fire"), km=float(round(km)))
    swapped = Position(position.longitude, position.latitude)
    if is_on_the_globe(swapped) and min(distances_km(swapped, bases)) < min(FAR_KM, km / 2):
        return msg("{far} Its latitude and longitude seem to be swapped. Correct them.", far=far), True
    check = msg("{far} Check its latitude and longitude: south and west are negative.", far=far)
    return check, km >= IMPOSSIBLY_FAR_KM


def typical_figure_notices(
    fleet: Sequence[Aircraft], setting: Setting, places: Gazetteer, catalogue: Sequence[AircraftType]
) -> Iterator[Message]:
    """Warnings where a stand-in figure is likely to be far off."""
    priced = [each for each in fleet if "cost_per_hour" in each.derived]
    in_euros = [each.name for each in priced if type_named(each.type, catalogue) in CATALOGUE]
    if in_euros and setting.currency.strip().upper() not in (CATALOGUE_CURRENCY, "€"):
        yield msg(
            "The catalogue's typical costs are in euros, and were not converted. Enter the cost per hour of: {names}.",
            names=listed(in_euros),
        )
    has_bases = any(each.kind in BASES for each in places.places)
    flying = [each for each in fleet if not each.is_ground and not each.left_out]
    guessed = [each.name for each in flying if each.base_transit_min is None and not each.base_transit_min_of]
    if has_bases and guessed:
        yield msg(
            "The regulation's base transit is used for {names}, however far the base is. "
            "Give their type and the fire's position, or enter their base transit.",
            names=listed(guessed),
        )
