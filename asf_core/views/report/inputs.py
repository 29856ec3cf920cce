"""The report's section on what was planned from. A column that only holds its default is left out."""

from collections.abc import Iterator
from datetime import datetime, time
from typing import Any

import pandas as pd

from asf_core.files.tables.columns import AIRCRAFT_COLUMNS, FIRE_COLUMNS, RULE_COLUMNS, SETTING_COLUMNS
from asf_core.files.tables.schema import Column
from asf_core.i18n import Translator
from asf_core.model import Incident
from asf_core.views.charts import forecast_chart
from asf_core.views.report.section import Section
from asf_core.views.times import date_time_text, period_end_text, span_text

_COLUMNS_PER_TABLE = 7  # beside the one that names the row; more would not fit across A4


def inputs_section(incident: Incident, tr: Translator) -> Section:
    chart = forecast_chart(incident.fire, tr, incident.regulation.period_min, incident.setting)
    parts = [
        Section(tr("Regulation and setting"), facts=list(_rules(incident, tr))),
        Section(tr("Your conditions"), list(_conditions(incident, tr))),
        Section(tr("Changes since the first plan"), list(_changes(incident, tr))),
        Section(tr("Fleet"), tables=_split(_fleet(incident, tr))),
        Section(tr("Fire forecast"), tables=_split(_fire(incident, tr)), figures=[chart]),
    ]
    return Section(tr("Inputs"), subsections=[part for part in parts if part.facts or part.paragraphs or part.tables])


def _rules(incident: Incident, tr: Translator) -> Iterator[tuple[str, str]]:
    for record, columns in ((incident.regulation, RULE_COLUMNS), (incident.setting, SETTING_COLUMNS)):
        for column in columns:
            value = getattr(record, column.name, None)
            if value is not None:
                shown = tr("{value} {unit}", value=_cell(column, value, tr), unit=_unit(column, incident))
                yield tr(column.label), shown.strip()


def _conditions(incident: Incident, tr: Translator) -> Iterator[str]:
    demands, clock = incident.demands, incident.clock
    if demands.required:
        yield tr("Must work: {names}.", names=", ".join(demands.required))
    if demands.not_before is not None:
        yield tr("Earliest containment: {when}.", when=period_end_text(clock, demands.not_before, tr))
    if demands.deadline is not None:
        yield tr("Latest containment: {when}.", when=period_end_text(clock, demands.deadline, tr))
    if demands.max_flying_cost is not None:
        cap = tr.money(demands.max_flying_cost, incident.setting.currency, 2)
        yield tr("Cap on flying cost: {amount}.", amount=cap)


def _changes(incident: Incident, tr: Translator) -> Iterator[str]:
    history = incident.history

    def when(period: int) -> str:
        return period_end_text(incident.clock, period, tr)

    if history.after:
        yield tr("Already flown, and so fixed: {span}.", span=span_text(incident.clock, 0, history.after, tr))
    for period, km in history.line_km.items():
        yield tr("Line measured ({when}): {km} km.", when=when(period), km=float(km))
    for name, period in history.joined.items():
        yield tr("{name} joined the fleet after {when}.", name=name, when=when(period))
    for call in history.call_outs:
        yield tr(
            "{name} may be called out anew after {when}, from {minutes} min away.",
            name=call.name,
            when=when(call.after),
            minutes=float(call.arrival_min),
        )


def _fleet(incident: Incident, tr: Translator) -> pd.DataFrame:
    cells = {}
    for column in AIRCRAFT_COLUMNS:
        values = [getattr(each, column.name) for each in incident.aircraft]
        if column.required or any(value != column.default for value in values):
            cells[_heading(column, incident, tr)] = [_cell(column, value, tr) for value in values]
    return pd.DataFrame(cells)


def _fire(incident: Incident, tr: Translator) -> pd.DataFrame:
    clock, periods = incident.clock, range(1, incident.periods + 1)
    cells: dict[str, list[Any]] = {tr("Period"): list(periods)}
    if clock.setting.start:
        cells = {tr("Time"): [span_text(clock, period - 1, period, tr) for period in periods]}
    for column in (each for each in FIRE_COLUMNS if each.name != "period"):
        heading, values = _heading(column, incident, tr), [getattr(each, column.name) for each in incident.fire]
        if column.required or any(value != column.default for value in values):
            cells[heading] = values
        own = [getattr(each, f"{column.name}_of") for each in incident.fire] if column.keyed else []
        for key in dict.fromkeys(key for mapping in own for key in mapping):
            cells[f"{heading}: {key}"] = [mapping.get(key) for mapping in own]
    return pd.DataFrame(cells)


def _split(table: pd.DataFrame) -> list[pd.DataFrame]:
    """A wide table as several, each with the first column and without the rows that it leaves blank."""
    name, *others = table.columns
    starts = range(0, len(others), _COLUMNS_PER_TABLE)
    parts = [others[start : start + _COLUMNS_PER_TABLE] for start in starts]
    return [table[[name, *part]].dropna(subset=part, how="all") for part in parts]


def _unit(column: Column, incident: Incident) -> str:
    return column.unit(incident.setting.currency)


def _heading(column: Column, incident: Incident, tr: Translator) -> str:
    unit = _unit(column, incident)
    return f"{tr(column.label)} ({unit})" if unit else tr(column.label)


def _cell(column: Column, value: Any, tr: Translator) -> Any:
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, datetime):
        return date_time_text(value, tr)
    if isinstance(value, time):
        return f"{value:%H:%M}"
    if column.kind == "moment" and value is not None:
        return tr("{minutes} min after the start", minutes=float(value))
    return value
