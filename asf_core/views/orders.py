"""The plan as a list of things to tell each crew."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum

from asf_core.i18n import Translator
from asf_core.model import Aircraft
from asf_core.model.clock import Clock
from asf_core.model.itinerary import Activity, Itinerary, Leg, Spot, engagements_in, itinerary_of
from asf_core.plan import Plan
from asf_core.views.fires import FireChoice, fires_in
from asf_core.views.stretches import Periods, engaged_aircraft
from asf_core.views.times import time_text

_LONE_FIRE = Spot("fire")


class OrderKind(StrEnum):
    TAKE_OFF = "take_off"
    PROCEED = "proceed"  # in place of the take-off, for an aircraft that is already airborne
    TRANSFER = "transfer"  # to another fire, from one that it worked or was flying to
    ON_FIRE = "on_fire"
    HOLD = "hold"
    LEAVE = "leave"
    TURN_BACK = "turn_back"  # it goes home without having reached the fire
    REST = "rest"
    RELEASE = "release"


@dataclass(frozen=True)
class Order:
    """`at` and `until` count the periods that have passed: an order at 0 is for the start of the plan.

    It takes the aircraft from `origin`, which is None somewhere on the way, to `destination`.
    """

    at: int
    aircraft: str
    kind: OrderKind
    until: int | None = None
    ground: bool = False
    origin: Spot | None = None
    destination: Spot = _LONE_FIRE

    @property
    def fire(self) -> str:
        """The fire or front at which, or at whose base, the order ends."""
        return self.destination.fire

    @property
    def moves(self) -> bool:
        return self.kind not in (*_STAYS.values(), OrderKind.RELEASE)


_STAYS = {Activity.WORK: OrderKind.ON_FIRE, Activity.HOLD: OrderKind.HOLD, Activity.REST: OrderKind.REST}


def plan_orders(
    plan: Plan, aircraft: Collection[str] | None = None, periods: Periods | None = None, fire: FireChoice = None
) -> list[Order]:
    """Every order, in time order. With `periods`, those from the start of the first to the end of the last."""
    names = {each.name for each in fires_in(plan.operation, fire)}
    orders = [
        order
        for each in engaged_aircraft(plan, aircraft, fire)
        for order in aircraft_orders(plan, each)
        if periods is None or periods[0] - 1 <= order.at <= periods[1]
        if order.fire in names or (order.origin and order.origin.fire in names)
    ]
    return sorted(orders, key=lambda order: order.at)


def aircraft_orders(plan: Plan, aircraft: Aircraft) -> list[Order]:
    """One aircraft's orders, in the sequence in which it follows them."""
    orders: list[Order] = []
    for legs in engagements_in(plan.itineraries[aircraft.name]):
        # One that is called out again sets off from where it was released.
        start = orders[-1].destination if orders else _starting_spot(plan, aircraft, legs[0])
        orders += _engagement_orders(plan, aircraft, legs, start)
    return orders


def order_text(order: Order, tr: Translator) -> str:
    """The order without its time or aircraft, such as `Take off`. It names its fire if that has a name."""
    if fire := order.fire:
        return _words_with_fire(order, fire, tr).get(order.kind) or _words(order, tr)[order.kind]
    return _words(order, tr)[order.kind]


def timing_text(order: Order, clock: Clock, tr: Translator) -> str:
    """When the order has run its course: `arrives 14:20` for a movement, or `until 14:50`."""
    if order.until is None:
        return ""
    time = time_text(clock, order.until)
    return tr("arrives {time}", time=time) if order.moves else tr("until {time}", time=time)


def _words(order: Order, tr: Translator) -> dict[OrderKind, str]:
    return {
        OrderKind.TAKE_OFF: tr("Set off") if order.ground else tr("Take off"),
        OrderKind.PROCEED: tr("Carry on towards the fire") if order.ground else tr("Already airborne: fly on"),
        OrderKind.ON_FIRE: tr("On the fire: work"),
        OrderKind.HOLD: tr("Wait at the fire") if order.ground else tr("Hold near the fire"),
        OrderKind.LEAVE: tr("Leave the fire"),
        OrderKind.TURN_BACK: tr("Turn back to base"),
        OrderKind.REST: tr("Rest at base"),
        OrderKind.RELEASE: tr("Release"),
    }


def _words_with_fire(order: Order, fire: str, tr: Translator) -> dict[OrderKind, str]:
    return {
        OrderKind.TAKE_OFF: tr("Set off for {fire}" if order.ground else "Take off for {fire}", fire=fire),
        OrderKind.PROCEED: tr(
            "Carry on to {fire}" if order.ground else "Already airborne: fly on to {fire}", fire=fire
        ),
        OrderKind.TRANSFER: tr("Move to {fire}" if order.origin else "Divert to {fire}", fire=fire),
        OrderKind.ON_FIRE: tr("Work at {fire}", fire=fire),
        OrderKind.HOLD: tr("Wait at {fire}" if order.ground else "Hold near {fire}", fire=fire),
        OrderKind.LEAVE: tr("Leave {fire}", fire=fire),
    }


def _starting_spot(plan: Plan, aircraft: Aircraft, first: Leg) -> Spot:
    """An arrival that takes no time has no leg, but the aircraft still has to be sent."""
    if first.origin.kind != "fire":
        return first.origin
    limits = plan.operation.limits_at(aircraft, plan.operation.fire_named[first.origin.fire])
    if not limits.on_scene:
        return Spot("home")
    return Spot("base", first.origin.fire) if limits.takes_breaks and limits.on_ground else first.origin


def _engagement_orders(plan: Plan, aircraft: Aircraft, legs: Itinerary, here: Spot) -> Iterator[Order]:
    def order(at: int, kind: OrderKind, until: int | None, destination: Spot) -> Order:
        return Order(at, aircraft.name, kind, until, aircraft.is_ground, here, destination)

    for leg in legs:
        if leg.activity in _STAYS:
            if here != leg.origin:
                yield order(leg.start, _move_kind(here, leg.origin), None, leg.origin)
                here = leg.origin
            yield order(leg.start, _STAYS[leg.activity], leg.end, here)
        else:
            flight = order(leg.start, _move_kind(here, leg.destination), leg.end, leg.destination)
            turns_back = leg is legs[-1] and here.kind != "fire"
            yield from _turning_back(plan, aircraft, flight, leg) if turns_back else _diverted(plan, aircraft, flight)
            here = leg.destination
    if here.kind == "fire":
        yield order(legs[-1].end, OrderKind.LEAVE, None, Spot("base", here.fire))
        here = Spot("base", here.fire)
    yield order(legs[-1].end, OrderKind.RELEASE, None, here)


def _move_kind(origin: Spot, destination: Spot) -> OrderKind:
    if origin.kind == "fire":
        return OrderKind.TRANSFER if destination.kind == "fire" else OrderKind.LEAVE
    return OrderKind.PROCEED if origin.kind == "air" else OrderKind.TAKE_OFF


def _turning_back(plan: Plan, aircraft: Aircraft, flight: Order, leg: Leg) -> list[Order]:
    """The legs do not say where an aircraft turns: at the replan, or else one base transit from home."""
    operation = plan.operation
    turn = operation.history.after
    if not leg.start < turn <= leg.end:
        transit = operation.limits_at(aircraft, operation.fire_named[flight.fire]).base_transit
        turn = max(leg.start + 1, leg.end - transit)
    return [
        replace(flight, until=None, destination=Spot("fire", flight.fire)),
        replace(flight, at=turn, kind=OrderKind.TURN_BACK, origin=None),
    ]


def _diverted(plan: Plan, aircraft: Aircraft, flight: Order) -> list[Order]:
    """The flight as it is; or, if a replan sends it elsewhere while it is under way, the old order and the new."""
    operation = plan.operation
    history = operation.history
    if len(operation.fires) == 1 or flight.origin is None or not flight.at < history.after <= (flight.until or 0):
        return [flight]
    runs = operation.runs_of_work(history.schedule, history.visits)[aircraft.name]
    in_force = itinerary_of(operation, aircraft, history.schedule.get(aircraft.name, ""), runs)
    was = next((leg.destination for leg in in_force if leg.start < history.after <= leg.end), flight.destination)
    if was in (flight.destination, flight.origin):
        return [flight]
    change = OrderKind.TRANSFER if flight.destination.kind == "fire" else OrderKind.TURN_BACK
    return [
        replace(flight, kind=_move_kind(flight.origin, was), until=None, destination=was),
        replace(flight, at=history.after, kind=change, origin=None),
    ]
