"""Each aircraft's orders in sentences, to be read over the radio."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from asf_core.i18n import Translator
from asf_core.model import Aircraft, Operation
from asf_core.model.itinerary import Spot
from asf_core.plan import Plan
from asf_core.views.directions import Point, course_text, loading_point, point_at, point_text
from asf_core.views.fires import FireChoice
from asf_core.views.orders import Order, OrderKind, order_text, plan_orders
from asf_core.views.positions import position_text
from asf_core.views.stretches import Periods
from asf_core.views.times import time_text


@dataclass(frozen=True)
class Call:
    """One movement and what follows it. It is `past` if all of it was over when the plan was made."""

    time: str
    order: str
    details: str
    past: bool


@dataclass(frozen=True)
class Briefing:
    aircraft: str
    calls: tuple[Call, ...]


def briefings(
    plan: Plan,
    tr: Translator,
    aircraft: Collection[str] | None = None,
    periods: Periods | None = None,
    fire: FireChoice = None,
) -> list[Briefing]:
    """One for each resource in use, the first to be called first."""
    orders: dict[str, list[Order]] = {}
    for order in plan_orders(plan, aircraft, periods, fire):
        orders.setdefault(order.aircraft, []).append(order)
    operation = plan.operation
    return [Briefing(name, tuple(_calls(operation, operation.by_name[name], own, tr))) for name, own in orders.items()]


def _calls(operation: Operation, aircraft: Aircraft, orders: Sequence[Order], tr: Translator) -> Iterator[Call]:
    """A crew is told a way, and a fire's water and base, the first time that it needs them from now on."""
    now = operation.history.after
    ways_told: set[tuple[Point, Point]] = set()
    fires_told: set[str] = set()
    for first, *following in _by_movement(orders, now):
        past = first.at < now and all(_is_over(each, now) for each in (first, *following))
        origin = point_at(operation, aircraft, first.origin)
        destination = point_at(operation, aircraft, first.destination)
        bearing = "" if past or (origin, destination) in ways_told else course_text(origin, destination, tr)
        new_fire = not past and first.destination.kind == "fire" and first.fire not in fires_told
        details = []
        if not first.moves and first.until is not None:
            details.append(tr("Until {time}.", time=time_text(operation.clock, first.until)))
        if new_fire and destination.position:
            details.append(tr("Position {position}.", position=position_text(destination.position, tr)))
        if first.moves:
            details += _way(first, origin, destination, bearing, tr)
        if new_fire:
            details += _loading_and_rest(operation, aircraft, first.fire, tr)
            fires_told.add(first.fire)
        if bearing:
            ways_told.add((origin, destination))
        details += [_stay(operation, each, tr) for each in following]
        at = first.at if past or first.moves else max(first.at, now)
        yield Call(time_text(operation.clock, at), order_text(first, tr), " ".join(details), past)


def _is_over(order: Order, now: int) -> bool:
    return (order.until or order.at) <= now


def _by_movement(orders: Sequence[Order], now: int) -> list[list[Order]]:
    """Work or a rest that is under way is a call of its own, so that a flight already flown is not ordered again."""
    calls: list[list[Order]] = []
    for order in orders:
        if order.moves or not calls or (_is_over(calls[-1][-1], now) and not _is_over(order, now)):
            calls.append([])
        calls[-1].append(order)
    return calls


def _way(order: Order, origin: Point, destination: Point, bearing: str, tr: Translator) -> list[str]:
    if order.destination.kind == "fire":
        return [tr("From {origin}: {course}.", origin=point_text(origin, tr), course=bearing)] if bearing else []
    if not destination.name:
        return []
    base = f"{destination.name}: {bearing}" if bearing else destination.name
    return [tr("Go to {place}." if order.ground else "Land at {place}.", place=base)]


def _loading_and_rest(operation: Operation, aircraft: Aircraft, fire: str, tr: Translator) -> list[str]:
    sentences = []
    water = loading_point(operation, aircraft, fire)
    if bearing := course_text(point_at(operation, aircraft, Spot("fire", fire)), water, tr):
        sentences.append(tr("Load at {place}: {course} from the fire.", place=water.name, course=bearing))
    elif water.name:
        sentences.append(tr("Load at {place}.", place=water.name))
    if base := point_at(operation, aircraft, Spot("base", fire)).name:
        sentences.append(tr("Rest base: {place}.", place=base))
    return sentences


def _stay(operation: Operation, order: Order, tr: Translator) -> str:
    start = time_text(operation.clock, order.at)
    if order.until is None:
        return tr("Released at {time}.", time=start)
    span = f"{start}–{time_text(operation.clock, order.until)}"
    if order.kind is OrderKind.HOLD:
        return tr("Wait {span}." if order.ground else "Hold {span}.", span=span)
    return tr("Work {span}." if order.kind is OrderKind.ON_FIRE else "Rest {span}.", span=span)
