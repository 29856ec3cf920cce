"""The table behind each chart of the day. A fire's rows run to its containment, or to the end of its forecast."""

from collections.abc import Sequence

import pandas as pd

from asf_core.i18n import Translator
from asf_core.model import Fire
from asf_core.model.outcome import FireOutcome
from asf_core.plan import Plan
from asf_core.views.fires import FireChoice, fires_in, perimeter_fires, water_fronts
from asf_core.views.stretches import group_name
from asf_core.views.summary import groups_at, periods_of, shortfall_in
from asf_core.views.tables.common import Columns, fire_columns, period_column
from asf_core.views.times import time_text

_Row = tuple[Fire, FireOutcome, int]


def line_table(plan: Plan, tr: Translator, fire: FireChoice = None) -> pd.DataFrame:
    """Line built against the perimeter, at the end of each period."""
    clock = plan.operation.clock
    rows = _rows(plan, perimeter_fires(plan.operation, fire))
    line = [outcome.line_so_far[period - 1] for _, outcome, period in rows]
    perimeter = [each.forecast[period - 1].perimeter_km for each, _, period in rows]
    columns = _first_columns(plan, rows, tr)
    if clock.setting.start:
        columns[tr("Time")] = [time_text(clock, period) for *_, period in rows]
    columns[tr("Perimeter (km)")] = perimeter
    columns[tr("Line built (km)")] = line
    columns[tr("Still open (km)")] = [max(0.0, whole - built) for whole, built in zip(perimeter, line, strict=True)]
    return pd.DataFrame(columns).round(2)


def line_per_period_table(plan: Plan, tr: Translator, fire: FireChoice = None) -> pd.DataFrame:
    rows = _rows(plan, perimeter_fires(plan.operation, fire))
    columns = _first_columns(plan, rows, tr)
    columns[tr("At work")] = _all_at_work(rows)
    columns[tr("Line built in the period (km)")] = [outcome.line_per_period[period - 1] for _, outcome, period in rows]
    return pd.DataFrame(columns).round(2)


def water_table(plan: Plan, tr: Translator, fire: FireChoice = None) -> pd.DataFrame:
    """The litres wanted, dropped and missing in each period."""
    rows = _rows(plan, water_fronts(plan.operation, fire))
    wanted = [outcome.water_wanted_l[period - 1] for _, outcome, period in rows]
    dropped = [outcome.water_dropped_l[period - 1] for _, outcome, period in rows]
    columns = _first_columns(plan, rows, tr)
    columns[tr("At work")] = _all_at_work(rows)
    columns[tr("Wanted (L)")] = wanted
    columns[tr("Dropped (L)")] = dropped
    columns[tr("Missing (L)")] = [max(0.0, need - got) for need, got in zip(wanted, dropped, strict=True)]
    return pd.DataFrame(columns).round()


def at_work_table(plan: Plan, tr: Translator, fire: FireChoice = None) -> pd.DataFrame:
    """One row for each period and group."""
    operation = plan.operation
    groups = {each.name: groups_at(plan, each) for each in fires_in(operation, fire)}
    cells = [(row, group) for row in _rows(plan, fires_in(operation, fire)) for group in groups[row[0].name]]
    columns = _first_columns(plan, [row for row, _ in cells], tr)
    if len(operation.groups) > 1:
        columns[tr("Group")] = [group_name(group, tr) for _, group in cells]
    limits = [(group, period, each) for (each, _, period), group in cells]
    columns[tr("At work")] = [outcome.at_work[group][period - 1] for (_, outcome, period), group in cells]
    columns[tr("Minimum required")] = [operation.least_at_work(*each) for each in limits]
    columns[tr("Maximum allowed")] = [operation.most_at_work(*each) for each in limits]
    columns[tr("Shortfall")] = [shortfall_in(plan, *each) for each in limits]
    return pd.DataFrame(columns)


def _rows(plan: Plan, fires: Sequence[Fire]) -> list[_Row]:
    return [(each, plan.outcome.fire_named[each.name], period) for each in fires for period in periods_of(plan, each)]


def _first_columns(plan: Plan, rows: Sequence[_Row], tr: Translator) -> Columns:
    fires = fire_columns(plan.operation, [each.name for each, *_ in rows], tr)
    return fires | period_column(plan.operation, [period for *_, period in rows], tr)


def _all_at_work(rows: Sequence[_Row]) -> list[int]:
    return [sum(counts[period - 1] for counts in outcome.at_work.values()) for _, outcome, period in rows]
