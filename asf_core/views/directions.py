"""Where an order leads: the names, positions, bearings and distances that the operation knows."""

from dataclasses import dataclass

from asf_core.geography import course
from asf_core.i18n import Translator
from asf_core.model import Aircraft, Operation
from asf_core.model.itinerary import Spot
from asf_core.model.places import Position, position_from
from asf_core.views.orders import Order
from asf_core.views.positions import bearing_text, position_text

_KM_IN_A_MILE = 1.852
_SAME_SPOT_KM = 0.1


@dataclass(frozen=True)
class Point:
    """Either part may be unknown."""

    name: str = ""
    position: Position | None = None


def has_places(operation: Operation) -> bool:
    """Whether it knows more than a fire's position, which may be there only for the time of sunset."""
    return bool(operation.places) or any(each.latitude is not None or each.base for each in operation.aircraft)


def point_at(operation: Operation, aircraft: Aircraft, spot: Spot | None) -> Point:
    if spot is None:
        return Point()
    if spot.kind in ("home", "air"):
        return _starting_point(operation, aircraft)
    fire = operation.fire_named[spot.fire]
    if spot.kind == "fire":
        return Point(fire.name, operation.position_of(fire))
    return place_point(operation, operation.figures(aircraft, fire).rests_at)


def loading_point(operation: Operation, aircraft: Aircraft, fire: str) -> Point:
    return place_point(operation, operation.figures(aircraft, operation.fire_named[fire]).loads_at)


def place_point(operation: Operation, name: str) -> Point:
    place = operation.place_named.get(name)
    return Point(name, place.position if place else None)


def point_text(point: Point, tr: Translator) -> str:
    """Its name, or else its position."""
    return point.name or (position_text(point.position, tr) if point.position else "")


def course_text(origin: Point, destination: Point, tr: Translator) -> str:
    """`045° true, 23 km (12 NM)`. Empty unless both positions are known, and apart."""
    if origin.position is None or destination.position is None:
        return ""
    km, bearing = course(origin.position, destination.position)
    if km < _SAME_SPOT_KM:
        return ""
    decimals = 1 if km < 10 else 0
    return tr(
        "{bearing} true, {km} km ({miles} NM)",
        bearing=bearing_text(bearing),
        km=tr.number(km, decimals),
        miles=tr.number(km / _KM_IN_A_MILE, decimals),
    )


def order_course(operation: Operation, order: Order, tr: Translator) -> str:
    aircraft = operation.by_name[order.aircraft]
    return course_text(
        point_at(operation, aircraft, order.origin), point_at(operation, aircraft, order.destination), tr
    )


def _starting_point(operation: Operation, aircraft: Aircraft) -> Point:
    position = position_from(aircraft.latitude, aircraft.longitude)
    if position is None:
        return place_point(operation, aircraft.base)
    return Point(next((each.name for each in operation.places if each.position == position), ""), position)
