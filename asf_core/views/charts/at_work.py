"""Resources at work against the minimum and the maximum."""

import math
from collections.abc import Sequence

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.model import Fire
from asf_core.plan import Plan
from asf_core.views.charts import style
from asf_core.views.charts.panels import Panel, panels_chart, period_bars, steps
from asf_core.views.fires import FireChoice, fires_in
from asf_core.views.stretches import group_name
from asf_core.views.summary import groups_at, periods_of, shortfall_in
from asf_core.views.times import span_text


def at_work_chart(
    plan: Plan, tr: Translator, groups: Sequence[str] | None = None, fire: FireChoice = None
) -> go.Figure:
    """One panel for each group, or for each of `groups`, at each fire."""
    panels = [
        _panel(plan, each, group, tr)
        for each in fires_in(plan.operation, fire)
        for group in groups_at(plan, each)
        if not groups or group in groups
    ]
    return panels_chart(plan, panels, tr, fire)


def _panel(plan: Plan, fire: Fire, group: str, tr: Translator) -> Panel:
    operation = plan.operation
    periods = periods_of(plan, fire)
    working = [plan.outcome.fire_named[fire.name].at_work[group][period - 1] for period in periods]
    least = [operation.least_at_work(group, period, fire) for period in periods]
    most = [operation.most_at_work(group, period, fire) for period in periods]
    short = [shortfall_in(plan, group, period, fire) for period in periods]
    details = [
        f"{span_text(operation.clock, period - 1, period, tr)}<br>"
        + tr("At work: {count} (minimum {least}, maximum {most})", count=count, least=low, most=high)
        for period, count, low, high in zip(periods, working, least, most, strict=True)
    ]
    # Light bars, so that the lines over them show in grey too.
    traces = [period_bars(tr("At work"), periods, working, style.bar_fill(style.LIGHT_BLUE), details)]
    if any(short):
        traces.append(period_bars(tr("Shortfall"), periods, short, style.bar_fill(style.LIGHT_ORANGE, "x"), details))
    if any(least):
        traces.append(steps(tr("Minimum required"), periods, least, style.VERMILION, "dot"))
    traces.append(steps(tr("Maximum allowed"), periods, most, style.GREY, "dash"))
    # A limit such as 999 stands for "no limit", and would flatten the bars.
    within_reach = [each for each in most if each <= 2 * len(operation.aircraft) + 10]
    top = max([1, *working, *least, *within_reach])
    note = style.short_label(group_name(group, tr)) if len(operation.groups) > 1 else ""
    return Panel(fire, traces, top, {"dtick": math.ceil(top / 5), "fixedrange": True}, note)
