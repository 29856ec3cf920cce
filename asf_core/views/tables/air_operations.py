"""The fields of an ICS 220 air operations summary that a plan knows."""

import math
from collections.abc import Sequence

import pandas as pd

from asf_core.i18n import Translator
from asf_core.model import Aircraft, Operation
from asf_core.model.itinerary import Activity, Spot
from asf_core.plan import Plan
from asf_core.views.directions import has_places, loading_point, order_course, point_at, point_text
from asf_core.views.fires import FireChoice, fires_in
from asf_core.views.orders import Order, OrderKind, aircraft_orders
from asf_core.views.positions import position_text
from asf_core.views.stretches import engaged_aircraft, group_name, plan_end
from asf_core.views.tables.common import NOT_APPLICABLE
from asf_core.views.times import date_time_text, earliest_last_light, time_text
from asf_core.views.unused import free_from

_Row = dict[str, str | float]


def air_operations_fields(plan: Plan, tr: Translator, fire: FireChoice = None) -> list[tuple[str, str]]:
    """The head of the form, as labels and values. What is not known is blank, to be filled in by hand.

    With several fires it has the latest sunrise and the earliest sunset.
    """
    operation = plan.operation
    clock = operation.clock
    setting = operation.setting
    fires = fires_in(operation, fire)
    opens = date_time_text(setting.start, tr) if setting.start else time_text(clock, 0)
    suns = list(filter(None, (clock.sun_at(operation.position_of(each)) for each in fires)))
    sunrise, sunset = (
        time_text(clock, minutes / clock.period_min) if math.isfinite(minutes) else ""
        for minutes in (
            max((each.first for each in suns), default=math.inf),
            min((each.last for each in suns), default=math.inf),
        )
    )
    fields = [
        (tr("Incident name"), fire if isinstance(fire, str) and fire else setting.name),
        (tr("Operational period"), f"{opens}–{time_text(clock, plan_end(plan, fire))}"),
        (tr("Sunrise"), sunrise),
        (tr("Sunset"), sunset),
    ]
    if setting.last_light is not None and (dark := earliest_last_light(operation, fires)) is not None:
        fields.append((tr("Last light"), time_text(clock, dark)))
    return fields


def air_operations_table(plan: Plan, tr: Translator, fire: FireChoice = None) -> pd.DataFrame:
    """One row for each aircraft and fire that it serves. Ground resources have no place on this form."""
    names = {each.name for each in fires_in(plan.operation, fire)}
    rows = []
    for aircraft in (each for each in engaged_aircraft(plan, fire=fire) if not each.is_ground):
        orders = aircraft_orders(plan, aircraft)
        for served in dict.fromkeys(each.fire for each in orders if each.fire in names):
            row = _times(plan, aircraft, served, orders, tr)
            rows.append(row | _whereabouts(plan.operation, aircraft, served, orders, tr))
    return pd.DataFrame(rows)


def _times(plan: Plan, aircraft: Aircraft, fire: str, orders: Sequence[Order], tr: Translator) -> _Row:
    operation = plan.operation
    clock = operation.clock
    own = [each for each in orders if each.fire == fire]

    def times(kind: OrderKind) -> list[str]:
        return [time_text(clock, order.at) for order in own if order.kind is kind]

    take_offs = times(OrderKind.TAKE_OFF)
    if own[0].kind not in (OrderKind.TAKE_OFF, OrderKind.REST):
        take_offs.insert(0, tr("airborne"))
    releases = times(OrderKind.RELEASE)
    if own[-1] is not orders[-1]:
        onward = orders[orders.index(own[-1]) + 1]
        releases.append(tr("{time}, to {fire}", time=time_text(clock, onward.at), fire=onward.fire))
    legs = [each for each in plan.itineraries[aircraft.name] if each.destination.fire == fire]

    row: _Row = {tr("Aircraft name"): aircraft.name}
    if len(operation.fires) > 1:
        row[tr("Assigned to")] = fire
    if any(operation.groups):
        row[tr("Group")] = group_name(aircraft.group, tr)
    return row | {
        tr("Available"): _window(operation, aircraft, tr),
        tr("Take-offs"): ", ".join(take_offs) or NOT_APPLICABLE,
        tr("First on the fire"): next(iter(times(OrderKind.ON_FIRE)), NOT_APPLICABLE),
        tr("Released"): ", ".join(releases),
        tr("Flight time (min)"): clock.period_min
        * sum(each.end - each.start for each in legs if each.activity is not Activity.REST),
    }


def _whereabouts(operation: Operation, aircraft: Aircraft, fire: str, orders: Sequence[Order], tr: Translator) -> _Row:
    if not has_places(operation):
        return {}
    there = Spot("fire", fire)
    position = point_at(operation, aircraft, there).position
    sent = next((each for each in orders if each.moves and each.destination == there), None)
    cells = {
        tr("Comes from"): point_text(point_at(operation, aircraft, sent.origin), tr) if sent else "",
        tr("Fire's position"): position_text(position, tr) if position else "",
        tr("Bearing and distance"): order_course(operation, sent, tr) if sent else "",
        tr("Loads at"): loading_point(operation, aircraft, fire).name,
        tr("Rests at"): point_at(operation, aircraft, Spot("base", fire)).name,
    }
    return {heading: text or NOT_APPLICABLE for heading, text in cells.items()}


def _window(operation: Operation, aircraft: Aircraft, tr: Translator) -> str:
    clock = operation.clock
    opens: float = free_from(operation, aircraft)
    if aircraft.available_from is not None:
        opens = max(opens, clock.minutes(aircraft.available_from) / clock.period_min)
    if aircraft.available_until is None:
        return tr("from {time}", time=time_text(clock, opens))
    return f"{time_text(clock, opens)}–{time_text(clock, clock.minutes(aircraft.available_until) / clock.period_min)}"
