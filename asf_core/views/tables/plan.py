"""The table behind each chart, and the dispatch list. Series run to containment, or to the end of the forecast."""

from collections.abc import Collection
from typing import Any

import pandas as pd

from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.views.orders import order_text, plan_orders, timing_text
from asf_core.views.stretches import Periods, activity_name, engaged_aircraft, group_name, plan_stretches
from asf_core.views.summary import shortfall_in
from asf_core.views.times import span_text, time_text


def schedule_table(
    plan: Plan, tr: Translator, aircraft: Collection[str] | None = None, periods: Periods | None = None
) -> pd.DataFrame:
    """One row for each bar of the Gantt chart."""
    clock, stretches = plan.incident.clock, plan_stretches(plan, aircraft, periods)
    columns = _name_columns(plan, [each.aircraft for each in stretches], tr)
    columns[tr("Activity")] = [activity_name(each.activity, tr) for each in stretches]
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
    clock, names = plan.incident.clock, [each.name for each in engaged_aircraft(plan)]
    length = max(map(len, plan.schedule.values()))
    days = {name: [""] * length for name in names}
    for each in plan_stretches(plan):
        days[each.aircraft][each.start : each.end] = [activity_name(each.activity, tr)] * (each.end - each.start)
    periods = [time_text(clock, index) if clock.setting.start else str(index + 1) for index in range(length)]
    rows = [[name, plan.schedule[name], *day] for name, day in days.items()]
    return pd.DataFrame(rows, columns=[resource_heading(plan, tr), tr("Duty string"), *periods])


def orders_table(
    plan: Plan, tr: Translator, aircraft: Collection[str] | None = None, periods: Periods | None = None
) -> pd.DataFrame:
    """The dispatch list. After a replan it says which orders are already past."""
    clock, orders = plan.incident.clock, plan_orders(plan, aircraft, periods)
    columns: dict[str, list[Any]] = {tr("Time"): [time_text(clock, each.at) for each in orders]}
    if not clock.setting.start:
        columns[tr("Start of period")] = [each.at + 1 for each in orders]
    columns[resource_heading(plan, tr)] = [each.aircraft for each in orders]
    columns[tr("Order")] = [order_text(each, tr) for each in orders]
    columns[tr("Timing")] = [timing_text(each, clock, tr) for each in orders]
    if now := plan.incident.history.after:
        columns[tr("Status")] = [tr("Past") if each.at < now else tr("To give") for each in orders]
    return pd.DataFrame(columns)


def line_table(plan: Plan, tr: Translator) -> pd.DataFrame:
    """Line built against the perimeter, at the end of each period."""
    clock, periods = plan.incident.clock, _periods(plan)
    line = plan.outcome.line_so_far[: len(periods)]
    perimeter = [each.perimeter_km for each in plan.incident.fire[: len(periods)]]
    when = {tr("Time"): [time_text(clock, t) for t in periods]} if clock.setting.start else {tr("Period"): periods}
    return pd.DataFrame(
        {
            **when,
            tr("Perimeter (km)"): perimeter,
            tr("Line built (km)"): line,
            tr("Still open (km)"): [max(0.0, whole - built) for whole, built in zip(perimeter, line, strict=True)],
        }
    ).round(2)


def at_work_table(plan: Plan, tr: Translator) -> pd.DataFrame:
    """One row for each period and group."""
    incident = plan.incident
    cells = [(group, period) for period in _periods(plan) for group in incident.groups]
    columns = _period_column(plan, [period for _, period in cells], tr)
    if len(incident.groups) > 1:
        columns[tr("Group")] = [group_name(group, tr) for group, _ in cells]
    columns[tr("At work")] = [plan.outcome.at_work[group][period - 1] for group, period in cells]
    columns[tr("Minimum required")] = [incident.least_at_work(*cell) for cell in cells]
    columns[tr("Maximum allowed")] = [incident.most_at_work(*cell) for cell in cells]
    columns[tr("Shortfall")] = [shortfall_in(plan, *cell) for cell in cells]
    return pd.DataFrame(columns)


def line_per_period_table(plan: Plan, tr: Translator) -> pd.DataFrame:
    periods, outcome = _periods(plan), plan.outcome
    columns = _period_column(plan, periods, tr)
    columns[tr("At work")] = [sum(counts[t - 1] for counts in outcome.at_work.values()) for t in periods]
    columns[tr("Line built in the period (km)")] = [round(outcome.line_per_period[t - 1], 2) for t in periods]
    return pd.DataFrame(columns)


def _name_columns(plan: Plan, names: list[str], tr: Translator) -> dict[str, list[Any]]:
    """The columns that say whose row it is. The group is left out when there is only one."""
    columns = {resource_heading(plan, tr): names}
    if len(plan.incident.groups) > 1:
        columns[tr("Group")] = [group_name(plan.incident.by_name[name].group, tr) for name in names]
    return columns


def resource_heading(plan: Plan, tr: Translator) -> str:
    return tr("Resource") if any(each.is_ground for each in plan.incident.aircraft) else tr("Aircraft name")


def _periods(plan: Plan) -> list[int]:
    return list(range(1, plan.outcome.last_period + 1))


def _period_column(plan: Plan, periods: list[int], tr: Translator) -> dict[str, list[Any]]:
    clock = plan.incident.clock
    if clock.setting.start:
        return {tr("Time"): [span_text(clock, period - 1, period, tr) for period in periods]}
    return {tr("Period"): periods}
