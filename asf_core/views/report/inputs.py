"""The report's section on what was planned from. A column that only holds its default is left out."""

import math
from collections.abc import Iterator, Sequence
from datetime import datetime, time
from typing import Any

import pandas as pd

from asf_core.files.tables.columns import (
    AIRCRAFT_COLUMNS,
    PER_FIRE_COLUMNS,
    PERIOD_COLUMNS,
    RULE_COLUMNS,
    SETTING_COLUMNS,
    column_of,
)
from asf_core.files.tables.schema import Column
from asf_core.i18n import Translator
from asf_core.model import Aircraft, Fire, Operation
from asf_core.plan import Plan
from asf_core.views.charts import forecast_chart
from asf_core.views.fires import fire_title, fires_in
from asf_core.views.report.section import Section
from asf_core.views.stretches import engaged_aircraft
from asf_core.views.tables.common import Columns, fire_columns, period_column, resource_heading
from asf_core.views.tables.formatting import split_wide
from asf_core.views.times import date_time_text, period_end_text, span_text
from asf_core.views.vocabulary import fuel_texts, loading_texts

_COLUMNS_PER_TABLE = 7  # beside the one that names the row; more would not fit across A4
_WORDS = {"fuel": fuel_texts, "loads_by": loading_texts}
_BY_FIRE = ("arrival_min", "base_transit_min", "line_km_per_hour", "water_l_per_hour")


def inputs_section(plan: Plan, tr: Translator, fire: str | None = None) -> Section:
    operation = plan.operation
    fires = fires_in(operation, fire)
    fleet = operation.aircraft if fire is None else engaged_aircraft(plan, fire=fire)
    parts = [
        Section(tr("Notes"), [tr(each) for each in plan.remarks]),
        Section(tr("Regulation and setting"), facts=list(_rules(operation, tr))),
        Section(tr("Your conditions"), list(_conditions(operation, tr))),
        Section(tr("Changes since the first plan"), list(_changes(operation, fires, tr))),
        Section(tr("Fleet"), tables=split_wide(_fleet(operation, fleet, tr), _COLUMNS_PER_TABLE)),
    ]
    if fires[0].name:
        parts.append(Section(tr("Fires"), tables=[_fires(operation, fires, tr)]))
        parts.append(Section(tr("Figures by fire"), tables=[_figures(operation, fleet, fires, tr)], folded=True))
    if len(fires) > 1:
        parts.append(Section(tr("Transfers (min)"), tables=_transfers(operation, tr), folded=True))
    parts += [_forecast_section(operation, each, len(fires) > 1, tr) for each in fires]
    return Section(tr("Inputs"), subsections=[part for part in parts if part.facts or part.paragraphs or part.tables])


def _rules(operation: Operation, tr: Translator) -> Iterator[tuple[str, str]]:
    regulation = operation.regulation
    # Rules that are switched off, and that most plans have no use for.
    idle = {name for name in ("separate_groups", "whole_sorties") if not getattr(regulation, name)}
    if regulation.max_rolling_min is None and all(each.max_rolling_min is None for each in operation.aircraft):
        idle.add("rolling_days")
    yield from _facts(operation, regulation, [each for each in RULE_COLUMNS if each.name not in idle], tr)
    yield from _facts(operation, operation.setting, SETTING_COLUMNS, tr)


def _facts(operation: Operation, record: object, columns: Sequence[Column], tr: Translator) -> list[tuple[str, str]]:
    values = [(column, getattr(record, column.name, None)) for column in columns]
    return [
        (tr(column.label), tr("{value} {unit}", value=_cell(column, value, tr), unit=_unit(column, operation)).strip())
        for column, value in values
        if value is not None
    ]


def _conditions(operation: Operation, tr: Translator) -> Iterator[str]:
    demands = operation.demands
    if demands.required:
        yield tr("Must work: {names}.", names=", ".join(demands.required))
    if demands.not_before is not None:
        yield tr("Earliest containment: {when}.", when=period_end_text(operation.clock, demands.not_before, tr))
    if demands.deadline is not None:
        yield tr("Latest containment: {when}.", when=period_end_text(operation.clock, demands.deadline, tr))
    if demands.max_flying_cost is not None:
        cap = tr.money(demands.max_flying_cost, operation.setting.currency, 2)
        yield tr("Cap on flying cost: {amount}.", amount=cap)


def _changes(operation: Operation, fires: Sequence[Fire], tr: Translator) -> Iterator[str]:
    history = operation.history

    def when(period: int) -> str:
        return period_end_text(operation.clock, period, tr)

    if history.after:
        yield tr("Already flown, and so fixed: {span}.", span=span_text(operation.clock, 0, history.after, tr))
    for fire in fires:
        for period, km in operation.measured_line_km(fire).items():
            where = ", ".join(filter(None, [fire.name, when(period)]))
            yield tr("Line measured ({when}): {km} km.", when=where, km=float(km))
    for name, period in history.joined.items():
        yield tr("{name} joined the fleet after {when}.", name=name, when=when(period))
    for call in history.call_outs:
        yield tr(
            "{name} may be called out anew after {when}, from {minutes} min away.",
            name=call.name,
            when=when(call.after),
            minutes=float(round(min(call.arrival_at(each) for each in fires), 1)),
        )


def _fleet(operation: Operation, fleet: Sequence[Aircraft], tr: Translator) -> pd.DataFrame:
    cells = {}
    for column in AIRCRAFT_COLUMNS:
        values = [getattr(each, column.name) for each in fleet]
        if column.name == "name" or any(value != column.default for value in values):
            cells[_heading(column, operation, tr)] = [_cell(column, value, tr) for value in values]
    return pd.DataFrame(cells)


def _fires(operation: Operation, fires: Sequence[Fire], tr: Translator) -> pd.DataFrame:
    cells: Columns = {tr("Fire"): [fire_title(operation, each, tr) for each in fires]}
    for column in PER_FIRE_COLUMNS:
        values = [getattr(each, column.name, None) for each in fires]
        if any(values):
            cells[_heading(column, operation, tr)] = [_cell(column, value, tr) for value in values]
    return pd.DataFrame(cells)


def _figures(operation: Operation, fleet: Sequence[Aircraft], fires: Sequence[Fire], tr: Translator) -> pd.DataFrame:
    """A row for each aircraft and fire, in place of a column for each fire."""
    pairs = [(each, fire) for each in fleet for fire in fires if operation.figures(each, fire).may_work]
    cells: Columns = {resource_heading(operation, tr): [each.name for each, _ in pairs]}
    cells |= fire_columns(operation, [fire.name for _, fire in pairs], tr)
    for name in _BY_FIRE:
        values = [getattr(operation.figures(*pair), name) for pair in pairs]
        if any(values):
            cells[_heading(column_of("aircraft", name), operation, tr)] = values
    return pd.DataFrame(cells).replace(math.inf, math.nan)


def _transfers(operation: Operation, tr: Translator) -> list[pd.DataFrame]:
    """Those that were given. Derived ones differ from one aircraft to the next."""
    given = operation.regulation.transfer_min_of
    return [pd.DataFrame({tr("Between"): list(given), tr("Transfer"): list(given.values())})] if given else []


def _forecast_section(operation: Operation, fire: Fire, among_others: bool, tr: Translator) -> Section:
    """A fire among others has no chart here: the plan's own charts show its perimeter or its need."""
    period_min = operation.regulation.period_min
    return Section(
        f"{tr('Fire forecast')}: {fire_title(operation, fire, tr)}" if fire.name else tr("Fire forecast"),
        tables=split_wide(_forecast(operation, fire, tr), _COLUMNS_PER_TABLE),
        figures=[] if among_others else [forecast_chart(fire.forecast, tr, period_min, operation.setting)],
        folded=among_others,
    )


def _forecast(operation: Operation, fire: Fire, tr: Translator) -> pd.DataFrame:
    cells = period_column(operation, range(1, len(fire.forecast) + 1), tr)
    for column in (each for each in PERIOD_COLUMNS if each.name != "period"):
        heading = _heading(column, operation, tr)
        values = [getattr(each, column.name) for each in fire.forecast]
        if (column.required and not fire.wants_water) or any(value not in (column.default, None) for value in values):
            cells[heading] = values
        own = [getattr(each, f"{column.name}_of") for each in fire.forecast] if column.keyed else []
        for key in dict.fromkeys(key for mapping in own for key in mapping):
            cells[f"{heading}: {key}"] = [mapping.get(key) for mapping in own]
    return pd.DataFrame(cells)


def _unit(column: Column, operation: Operation) -> str:
    return column.unit(operation.setting.currency)


def _heading(column: Column, operation: Operation, tr: Translator) -> str:
    unit = _unit(column, operation)
    return f"{tr(column.label)} ({unit})" if unit else tr(column.label)


def _cell(column: Column, value: Any, tr: Translator) -> Any:
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, datetime):
        return date_time_text(value, tr)
    if isinstance(value, time):
        return f"{value:%H:%M}"
    if column.name in _WORDS:
        return _WORDS[column.name](tr).get(value, value)
    if column.kind == "moment" and value is not None:
        return tr("{minutes} min after the start", minutes=float(value))
    return value
