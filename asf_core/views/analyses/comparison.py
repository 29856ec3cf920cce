"""The section that sets two runs side by side."""

from collections.abc import Iterator
from datetime import datetime, time
from typing import Any

import pandas as pd

from asf_core.decisions.analyses.comparison import Comparison, paired_fires
from asf_core.i18n import Translator, plural
from asf_core.model import Fire, Operation
from asf_core.views import headline
from asf_core.views.analyses import View
from asf_core.views.analyses.common.side_by_side import both_tables, orders_part
from asf_core.views.analyses.common.wording import demands_text, instant_text, price_text
from asf_core.views.charts import gantt_chart
from asf_core.views.charts.timeline import plan_span
from asf_core.views.report import Section


def comparison_section(result: Comparison, tr: Translator) -> Section:
    first = result.first
    second = result.second
    plans = first, second
    labels = [
        f"{letter}: {name}" if name != letter else letter for letter, name in zip("AB", result.names, strict=True)
    ]
    paragraphs = [f"{label} — {headline(plan, tr)}" for label, plan in zip(labels, plans, strict=True)]
    one = first.incident.setting
    other = second.incident.setting
    if result.same_inputs:
        against = tr("The inputs are the same, so only the search sets the plans apart. B against A:")
        paragraphs.insert(0, price_text(first, second, against, tr, as_found=True))
    elif (one.currency, one.start) == (other.currency, other.start):
        paragraphs.insert(0, price_text(first, second, tr("B against A:"), tr))
    else:
        paragraphs.insert(0, tr("These runs differ in their start or their currency, so read them with care."))
    # One time axis for both, so that a bar in one lies under the same time in the other.
    periods = (1, round(max(plan_span(plan)[1] for plan in plans) + 0.5)) if result.same_clock else None
    schedules = [
        Section(tr("Schedule: {name}", name=letter), figures=[gantt_chart(plan, tr, periods=periods)])
        for letter, plan in zip("AB", plans, strict=True)
    ]
    orders = [orders_part(first, second, tr)] if result.same_clock else []
    return Section(
        tr("Two runs compared"),
        paragraphs,
        both_tables(first, second, ("A", "B"), tr),
        subsections=[_inputs_part(result, tr), *schedules, *orders],
    )


def _inputs_part(result: Comparison, tr: Translator) -> Section:
    title = tr("How the inputs differ")
    rows = [row for row in _input_rows(result, tr) if row[1] != row[2]]
    paragraphs = [
        tr(
            plural(
                "Forecast: {column} differs in {count} period.",
                "Forecast: {column} differs in {count} periods.",
                count,
                column=column.label,
            )
        )
        for column, count in result.forecast_changes.items()
    ]
    if not rows:
        return Section(title, paragraphs or [tr("The inputs are the same.")])
    return Section(title, paragraphs, [pd.DataFrame(rows, columns=[tr("Input"), "A", "B"])])


def _input_rows(result: Comparison, tr: Translator) -> Iterator[list[str]]:
    first = result.first.incident
    second = result.second.incident
    both = first, second
    yield [tr("Conditions"), *(demands_text(each.demands, each, tr) for each in both)]
    yield [tr("Replanned from"), *(_replanned(each, tr) for each in both)]
    yield [tr("Line measured (km)"), *(_measured(each, tr) for each in both)]
    yield [tr("New call-outs"), *(", ".join(call.name for call in each.history.call_outs) or "—" for each in both)]
    yield [tr("Periods in the forecast"), *(str(each.periods) for each in both)]
    for pair in paired_fires(first, second):
        if name := next((fire.name for fire in pair if fire and fire.name), ""):
            yield [name, *(_fire_cell(fire, tr) for fire in pair)]
    for name in {**first.by_name, **second.by_name}:
        yield [tr("{name}: in the fleet", name=name), *(_cell(name in each.by_name, tr) for each in both)]
    for change in result.input_changes:
        label = tr(change.column.label)
        unit = change.column.unit(first.setting.currency)
        label += f" ({unit})" if unit else ""
        label += f", {change.key}" if change.key else ""
        where = f"{change.aircraft}: {label}" if change.aircraft else label
        yield [where, _cell(change.first, tr), _cell(change.second, tr)]


def _fire_cell(fire: Fire | None, tr: Translator) -> str:
    if fire is None:
        return "—"
    if fire.closed_after is not None:
        return tr("Closed")
    priority = tr("priority {priority}", priority=fire.priority)
    return f"{priority}, {tr('no divert')}" if fire.no_divert else priority


def _replanned(incident: Operation, tr: Translator) -> str:
    return instant_text(incident, incident.history.after, tr) if incident.history.after else "—"


def _measured(incident: Operation, tr: Translator) -> str:
    return "; ".join(_cell(km, tr) for fire in incident.fires for km in incident.measured_line_km(fire).values()) or "—"


def _cell(value: Any, tr: Translator) -> str:
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, datetime | time):
        return f"{value:%Y-%m-%d %H:%M}" if isinstance(value, datetime) else f"{value:%H:%M}"
    return "—" if value in (None, "") else tr("{value}", value=value)


VIEW = View(Comparison, comparison_section)
