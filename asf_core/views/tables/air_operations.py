"""The fields of an ICS 220 air operations summary that a plan knows."""

import math

import pandas as pd

from asf_core.i18n import Translator
from asf_core.model import Aircraft
from asf_core.plan import Plan
from asf_core.views.orders import OrderKind, plan_orders
from asf_core.views.stretches import engaged_aircraft, group_name
from asf_core.views.tables.compliance import NOT_APPLICABLE
from asf_core.views.times import date_time_text, last_light, time_text


def air_operations_fields(plan: Plan, tr: Translator) -> list[tuple[str, str]]:
    """The head of the form, as labels and values. What is not known is blank, to be filled in by hand."""
    clock, setting = plan.incident.clock, plan.incident.setting
    end = max(plan.outcome.last_period, *map(len, plan.schedule.values()))
    opens = date_time_text(setting.start, tr) if setting.start else time_text(clock, 0)
    sunrise, sunset = (
        time_text(clock, minutes / clock.period_min) if math.isfinite(minutes) else ""
        for minutes in clock.daylight_min or (math.inf, math.inf)
    )
    fields = [
        (tr("Incident name"), setting.name),
        (tr("Operational period"), f"{opens}–{time_text(clock, end)}"),
        (tr("Sunrise"), sunrise),
        (tr("Sunset"), sunset),
    ]
    if setting.last_light is not None and (dark := last_light(clock)) is not None:
        fields.append((tr("Last light"), time_text(clock, dark)))
    return fields


def air_operations_table(plan: Plan, tr: Translator) -> pd.DataFrame:
    """One row for each aircraft in the plan. Ground resources have no place on this form."""
    headings = [
        tr("Aircraft name"),
        tr("Group"),
        tr("Available"),
        tr("Take-offs"),
        tr("First on the fire"),
        tr("Released"),
        tr("Flight time (min)"),
    ]
    rows = [_row(plan, each, tr) for each in engaged_aircraft(plan) if not each.is_ground]
    table = pd.DataFrame(rows, columns=headings)
    return table if any(plan.incident.groups) else table.drop(columns=tr("Group"))


def _row(plan: Plan, aircraft: Aircraft, tr: Translator) -> list[str | float]:
    clock, duty = plan.incident.clock, plan.schedule[aircraft.name]
    orders = plan_orders(plan, [aircraft.name])

    def times(kind: OrderKind) -> list[str]:
        return [time_text(clock, order.at) for order in orders if order.kind is kind]

    take_offs = times(OrderKind.TAKE_OFF)
    if orders[0].kind not in (OrderKind.TAKE_OFF, OrderKind.REST):
        take_offs.insert(0, tr("airborne"))
    return [
        aircraft.name,
        group_name(aircraft.group, tr),
        _window(plan, aircraft, tr),
        ", ".join(take_offs) or NOT_APPLICABLE,
        next(iter(times(OrderKind.ON_FIRE)), NOT_APPLICABLE),
        ", ".join(times(OrderKind.RELEASE)),
        (duty.count("F") + duty.count("W")) * clock.period_min,
    ]


def _window(plan: Plan, aircraft: Aircraft, tr: Translator) -> str:
    clock = plan.incident.clock
    opens: float = plan.incident.history.joined.get(aircraft.name, 0)
    if aircraft.available_from is not None:
        opens = max(opens, clock.minutes(aircraft.available_from) / clock.period_min)
    if aircraft.available_until is None:
        return tr("from {time}", time=time_text(clock, opens))
    return f"{time_text(clock, opens)}–{time_text(clock, clock.minutes(aircraft.available_until) / clock.period_min)}"
