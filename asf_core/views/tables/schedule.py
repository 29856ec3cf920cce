"""The Gantt chart as tables, and the dispatch list."""

from collections.abc import Collection

import pandas as pd

from asf_core.i18n import Translator
from asf_core.model import Operation
from asf_core.plan import Plan
from asf_core.views.directions import has_places, order_course, point_at
from asf_core.views.fires import FireChoice
from asf_core.views.orders import Order, order_text, plan_orders, timing_text
from asf_core.views.stretches import Periods, activity_name, engaged_aircraft, group_name, plan_stretches
from asf_core.views.tables.common import Columns, fire_columns, resource_heading
from asf_core.views.times import time_text


def schedule_table(
    plan: Plan,
    tr: Translator,
    aircraft: Collection[str] | None = None,
    periods: Periods | None = None,
    fire: FireChoice = None,
) -> pd.DataFrame:
    """One row for each bar of the Gantt chart. A transit has the fire that it leads to, or none if it leads to base."""
    operation = plan.operation
    clock = operation.clock
    stretches = plan_stretches(plan, aircraft, periods, fire)
    columns: Columns = {resource_heading(operation, tr): [each.aircraft for each in stretches]}
    if len(operation.groups) > 1:
        columns[tr("Group")] = [group_name(operation.by_name[each.aircraft].group, tr) for each in stretches]
    columns[tr("Activity")] = [activity_name(each.activity, tr) for each in stretches]
    columns |= fire_columns(operation, [None if each.at_base else each.fire for each in stretches], tr)
    if clock.setting.start:
        columns[tr("From")] = [time_text(clock, each.start) for each in stretches]
        columns[tr("Until")] = [time_text(clock, each.end) for each in stretches]
    else:
        columns[tr("First period")] = [each.start + 1 for each in stretches]
        columns[tr("Last period")] = [each.end for each in stretches]
    columns[tr("Duration (min)")] = [(each.end - each.start) * clock.period_min for each in stretches]
    return pd.DataFrame(columns)


def timetable(plan: Plan, tr: Translator) -> pd.DataFrame:
    """The Gantt chart as a grid: a row for each resource in use, and a column for each period."""
    clock = plan.operation.clock
    stretches = plan_stretches(plan)
    length = max((each.end for each in stretches), default=0)
    days = {each.name: [""] * length for each in engaged_aircraft(plan)}
    for each in stretches:
        cell = activity_name(each.activity, tr)
        if len(plan.operation.fires) > 1 and not each.at_base:
            cell += f" ({each.fire})"
        days[each.aircraft][each.start : each.end] = [cell] * (each.end - each.start)
    periods = [time_text(clock, index) if clock.setting.start else str(index + 1) for index in range(length)]
    rows = [[name, plan.schedule[name], *day] for name, day in days.items()]
    return pd.DataFrame(rows, columns=[resource_heading(plan.operation, tr), tr("Duty string"), *periods])


def orders_table(
    plan: Plan,
    tr: Translator,
    aircraft: Collection[str] | None = None,
    periods: Periods | None = None,
    fire: FireChoice = None,
) -> pd.DataFrame:
    """The dispatch list, in time order. After a replan it says which orders are already past."""
    operation = plan.operation
    clock = operation.clock
    orders = plan_orders(plan, aircraft, periods, fire)
    columns: Columns = {tr("Time"): [time_text(clock, each.at) for each in orders]}
    if not clock.setting.start:
        columns[tr("Start of period")] = [each.at + 1 for each in orders]
    columns[resource_heading(operation, tr)] = [each.aircraft for each in orders]
    columns[tr("Order")] = [order_text(each, tr) for each in orders]
    columns[tr("Timing")] = [timing_text(each, clock, tr) for each in orders]
    if has_places(operation):
        columns[tr("Where")] = [_where(operation, each, tr) for each in orders]
    if now := operation.history.after:
        columns[tr("Status")] = [tr("Past") if each.at < now else tr("To give") for each in orders]
    return pd.DataFrame(columns)


def _where(operation: Operation, order: Order, tr: Translator) -> str:
    """The base, which the order's words do not name, and the way there or to the fire."""
    at_base = order.destination.kind == "base"
    base = point_at(operation, operation.by_name[order.aircraft], order.destination).name if at_base else ""
    return ": ".join(filter(None, [base, order_course(operation, order, tr)]))
