"""The difference between two plans for one day, as changed orders."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from asf_core.i18n import Translator, plural
from asf_core.model.itinerary import engagements_in
from asf_core.plan import Plan
from asf_core.views import OrderKind, plan_orders, time_text


@dataclass(frozen=True)
class OrderChange:
    """Times count the periods that have passed. A new order has no `was`, and a cancelled one no `at`."""

    aircraft: str
    kind: OrderKind
    at: int | None
    was: int | None
    fire: str = ""  # named only on a day with several

    @property
    def first_matters(self) -> int:
        return min(each for each in (self.at, self.was) if each is not None)


class _Key(NamedTuple):
    """Orders that differ only in their time."""

    aircraft: str
    kind: OrderKind
    fire: str


_AT_BASE = (OrderKind.REST, OrderKind.RELEASE, OrderKind.TURN_BACK)


def order_changes(before: Plan, after: Plan) -> list[OrderChange]:
    """The orders still to come that are moved, new or cancelled, the most urgent first."""
    now = after.operation.history.after if _shares_past(before, after) else 0
    old = _times(before, after, now)
    new = _times(after, before, now)
    changes = [
        OrderChange(key.aircraft, key.kind, at, was, key.fire)
        for key in {**new, **old}
        for at, was in _paired(new[key], old[key])
    ]
    # A diversion leaves the fire too, so "cancelled: leave" beside it would read as an order to stay.
    diversions = {(each.aircraft, each.at) for each in changes if each.kind is OrderKind.TRANSFER}
    told = (
        each
        for each in changes
        if each.kind is not OrderKind.LEAVE or each.at is not None or (each.aircraft, each.was) not in diversions
    )
    return sorted(told, key=lambda each: each.first_matters)


def change_lines(before: Plan, after: Plan, tr: Translator) -> list[str]:
    """All that one crew must be told on one line, the most urgent first: `Ka32-1: leave at 16:10, not 16:40.`"""
    return [f"{name}: {text}" for name, text in changes_by_crew(before, after, tr).items()]


def changes_by_crew(before: Plan, after: Plan, tr: Translator, most: int | None = None) -> dict[str, str]:
    """With `most`, each crew's changes after that many are only counted."""
    by_aircraft = defaultdict(list)
    for change in order_changes(before, after):
        by_aircraft[change.aircraft].append(change)
    texts = {}
    for name, changes in by_aircraft.items():
        # Of the changes at one time, the order to follow matters more than the one that it replaces.
        urgent = sorted(changes, key=lambda each: (each.first_matters, each.at is None))[:most]
        texts[name] = _crew_text(name, urgent, before, after, tr)
        if (later := len(changes) - len(urgent)) and after.schedule.get(name):
            texts[name] += " " + tr(plural("And {count} later change.", "And {count} later changes.", later))
    return texts


def newly_sent(before: Plan, after: Plan) -> list[str]:
    """The aircraft that `after` calls out more often than `before` does: unused ones, and those that it calls back."""

    def calls(plan: Plan, name: str) -> int:
        return len(engagements_in(plan.itineraries.get(name, ())))

    return [name for name in after.outcome.engaged if calls(after, name) > calls(before, name)]


def _shares_past(before: Plan, after: Plan) -> bool:
    history = after.incident.history
    return all(duty.ljust(history.after, ".").startswith(history.flown(name)) for name, duty in before.schedule.items())


def _times(plan: Plan, other: Plan, now: int) -> defaultdict[_Key, list[int]]:
    """A lone fire without a name is the first of the other plan's."""
    several = max(len(plan.operation.fires), len(other.operation.fires)) > 1
    times = defaultdict(list)
    for order in plan_orders(plan):
        if order.at >= now:
            names_fire = several and order.kind not in _AT_BASE
            fire = (order.fire or other.operation.fires[0].name) if names_fire else ""
            times[_Key(order.aircraft, order.kind, fire)].append(order.at)
    return times


def _paired(new: list[int], old: list[int]) -> list[tuple[int | None, int | None]]:
    """Match the times of one kind of order, nearest first, and leave out those that have not moved."""
    unmatched_new = set(new)
    unmatched_old = set(old)
    moved: list[tuple[int | None, int | None]] = []
    for at, was in sorted(product(new, old), key=lambda pair: abs(pair[0] - pair[1])):
        if at in unmatched_new and was in unmatched_old:
            unmatched_new.remove(at)
            unmatched_old.remove(was)
            if at != was:
                moved.append((at, was))
    return [*moved, *((at, None) for at in unmatched_new), *((None, was) for was in unmatched_old)]


def _crew_text(name: str, changes: list[OrderChange], before: Plan, after: Plan, tr: Translator) -> str:
    incident = after.incident if name in after.incident.by_name else before.incident
    ground = incident.by_name[name].is_ground

    def order(change: OrderChange, instant: int | None) -> str:
        assert instant is not None
        return tr("{action} at {time}", action=_action(change, ground, tr), time=time_text(incident.clock, instant))

    def given(change: OrderChange) -> str:
        if change.was is None:
            return tr("{order} (new)", order=order(change, change.at))
        return tr("{order}, not {time}", order=order(change, change.at), time=time_text(incident.clock, change.was))

    standing = sorted((each for each in changes if each.at is not None), key=lambda each: _sequence(each, each.at))
    cancelled = sorted((each for each in changes if each.at is None), key=lambda each: _sequence(each, each.was))
    if not after.schedule.get(name):
        return tr("not sent. Cancelled: {order}.", order=order(cancelled[0], cancelled[0].was))
    dropped = ", ".join(order(each, each.was) for each in cancelled)
    if not standing:
        return tr("these orders are cancelled: {orders}.", orders=dropped)
    text = "; ".join(map(given, standing)) + "."
    return f"{text} {tr('Cancelled: {orders}.', orders=dropped)}" if cancelled else text


def _sequence(change: OrderChange, instant: int | None) -> tuple[int, int]:
    return instant or 0, list(OrderKind).index(change.kind)


def _action(change: OrderChange, ground: bool, tr: Translator) -> str:
    if fire := change.fire:
        return {
            OrderKind.TAKE_OFF: tr("set off for {fire}" if ground else "take off for {fire}", fire=fire),
            OrderKind.PROCEED: tr("carry on to {fire}", fire=fire),
            OrderKind.TRANSFER: tr("divert to {fire}", fire=fire),
            OrderKind.ON_FIRE: tr("start work on {fire}", fire=fire),
            OrderKind.HOLD: tr("wait near {fire}" if ground else "hold near {fire}", fire=fire),
            OrderKind.LEAVE: tr("leave {fire}", fire=fire),
        }[change.kind]
    return {
        OrderKind.TAKE_OFF: tr("set off") if ground else tr("take off"),
        OrderKind.PROCEED: tr("carry on towards the fire"),
        OrderKind.ON_FIRE: tr("start work"),
        OrderKind.HOLD: tr("wait") if ground else tr("hold"),
        OrderKind.LEAVE: tr("leave"),
        OrderKind.TURN_BACK: tr("turn back"),
        OrderKind.REST: tr("rest"),
        OrderKind.RELEASE: tr("release"),
    }[change.kind]
