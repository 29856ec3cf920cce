"""The plan as a list of things to tell each crew."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from enum import StrEnum

from asf_core.i18n import Translator
from asf_core.model import Itinerary, Leg
from asf_core.model.clock import Clock
from asf_core.model.itinerary import engagements_in
from asf_core.plan import Plan
from asf_core.views.stretches import (
    Activity,
    Periods,
    engaged_aircraft,
)
from asf_core.views.times import time_text


class OrderKind(StrEnum):
    TAKE_OFF = "take_off"
    PROCEED = "proceed"  # in place of the take-off, for an aircraft that is already airborne
    ON_FIRE = "on_fire"
    HOLD = "hold"
    LEAVE = "leave"
    TURN_BACK = "turn_back"  # it goes home without having reached the fire
    REST = "rest"
    RELEASE = "release"


@dataclass(frozen=True)
class Order:
    """`at` and `until` count the periods that have passed: an order at 0 is for the start of the plan."""

    at: int
    aircraft: str
    kind: OrderKind
    until: int | None = None
    ground: bool = False


_AT_FIRE = (Activity.WORK, Activity.HOLD)
_STARTS = {Activity.WORK: OrderKind.ON_FIRE, Activity.HOLD: OrderKind.HOLD, Activity.REST: OrderKind.REST}

_Step = tuple[int, OrderKind, int | None]


def plan_orders(plan: Plan, aircraft: Collection[str] | None = None, periods: Periods | None = None) -> list[Order]:
    """Every order, in time order. With `periods`, those from the start of the first to the end of the last."""
    orders = [
        Order(at, each.name, kind, until, each.is_ground)
        for each in engaged_aircraft(plan, aircraft)
        for engagement in engagements_in(plan.itineraries[each.name])
        for at, kind, until in _steps(
            engagement, plan.incident.history.after, plan.incident.limits[each.name].base_transit
        )
        if periods is None or periods[0] - 1 <= at <= periods[1]
    ]
    return sorted(orders, key=lambda order: order.at)


def order_text(order: Order, tr: Translator) -> str:
    """The order without its time or aircraft, such as `Take off`."""
    return {
        OrderKind.TAKE_OFF: tr("Set off") if order.ground else tr("Take off"),
        OrderKind.PROCEED: tr("Carry on towards the fire") if order.ground else tr("Already airborne: fly on"),
        OrderKind.ON_FIRE: tr("On the fire: work"),
        OrderKind.HOLD: tr("Wait at the fire") if order.ground else tr("Hold near the fire"),
        OrderKind.LEAVE: tr("Leave the fire"),
        OrderKind.TURN_BACK: tr("Turn back to base"),
        OrderKind.REST: tr("Rest at base"),
        OrderKind.RELEASE: tr("Release"),
    }[order.kind]


def timing_text(order: Order, clock: Clock, tr: Translator) -> str:
    """When the order has run its course: `arrives 14:20` for a movement, or `until 14:50`."""
    if order.until is None:
        return ""
    time = time_text(clock, order.until)
    return tr("until {time}", time=time) if order.kind in _STARTS.values() else tr("arrives {time}", time=time)


def _steps(stretches: Itinerary, now: int, transit: int) -> Iterator[_Step]:
    at_fire = stretches[0].origin.kind == "fire"
    at_base = not at_fire
    for stretch in stretches:
        moving = stretch.activity not in _STARTS
        until = stretch.end if moving else None
        turns_back = moving and not at_fire and stretch is stretches[-1]
        if at_base and stretch.activity is not Activity.REST:
            kind = OrderKind.PROCEED if stretch.origin.kind == "air" else OrderKind.TAKE_OFF
            yield stretch.start, kind, None if turns_back else until
        if at_fire and stretch.activity not in _AT_FIRE:
            yield stretch.start, OrderKind.LEAVE, until
        if turns_back:
            yield _turning_point(stretch, transit, now), OrderKind.TURN_BACK, until
        if not moving:
            yield stretch.start, _STARTS[stretch.activity], stretch.end
        at_fire, at_base = stretch.activity in _AT_FIRE, stretch.activity is Activity.REST
    if at_fire:
        yield stretches[-1].end, OrderKind.LEAVE, None
    yield stretches[-1].end, OrderKind.RELEASE, None


def _turning_point(flight: Leg, transit: int, now: int) -> int:
    """The duty string does not say where an aircraft turns: at the replan, or else one base transit from home."""
    if flight.start < now <= flight.end:
        return now
    return max(flight.start + 1, flight.end - transit)
