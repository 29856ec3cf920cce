"""Resources at work against the least and the most allowed."""

import math
from collections.abc import Sequence

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.views.charts import style
from asf_core.views.charts.markers import Markers
from asf_core.views.charts.timeline import plan_span, time_axis
from asf_core.views.stretches import group_name
from asf_core.views.summary import shortfall_in
from asf_core.views.times import span_text

_PANEL_PX = 160


def at_work_chart(plan: Plan, tr: Translator, groups: Sequence[str] | None = None) -> go.Figure:
    """One panel for each group, or for each of `groups`."""
    groups, span = groups or plan.incident.groups, plan_span(plan)
    markers = Markers(plan, span, tr)
    figure = style.new_figure(tr, height=style.FRAME_PX + markers.height_px + _PANEL_PX * len(groups))
    titles = [style.short_label(group_name(each, tr)) if len(plan.incident.groups) > 1 else "" for each in groups]
    axes = style.stack_panels(figure, titles, top_px=markers.height_px)
    in_legend: set[str] = set()
    for group, axis in zip(groups, axes, strict=True):
        traces, top = _panel(plan, group, tr)
        for trace in traces:
            figure.add_trace(trace.update(yaxis=axis, legendgroup=trace.name, showlegend=trace.name not in in_legend))
            in_legend.add(trace.name)
        figure.layout[style.axis_key(axis)].update(range=[0, 1.1 * top], dtick=math.ceil(top / 5), fixedrange=True)
    markers.draw(figure)
    figure.update_layout(barmode="stack", xaxis=time_axis(plan.incident.clock, span, tr, bars=True))
    return figure


def _panel(plan: Plan, group: str, tr: Translator) -> tuple[list[go.Bar | go.Scatter], int]:
    """A group's traces, and the highest value worth showing."""
    incident, periods = plan.incident, range(1, plan.outcome.last_period + 1)
    working = plan.outcome.at_work[group][: len(periods)]
    least = [incident.least_at_work(group, period) for period in periods]
    most = [incident.most_at_work(group, period) for period in periods]
    short = [shortfall_in(plan, group, period) for period in periods]
    details = [
        f"{span_text(incident.clock, t, t + 1, tr)}<br>"
        + tr("At work: {count} (minimum {least}, maximum {most})", count=working[t], least=least[t], most=most[t])
        for t in range(len(periods))
    ]
    bars = {"x": [period - 0.5 for period in periods], "width": 0.8, **style.hover(details)}
    # Light bars, so that the lines over them show in grey too.
    traces = [go.Bar(name=tr("At work"), y=working, marker=style.bar_fill(style.LIGHT_BLUE), **bars)]
    if any(short):
        traces.append(go.Bar(name=tr("Shortfall"), y=short, marker=style.bar_fill(style.LIGHT_ORANGE, "x"), **bars))
    if any(least):
        traces.append(_steps(tr("Minimum required"), least, style.VERMILION, "dot"))
    traces.append(_steps(tr("Maximum allowed"), most, style.GREY, "dash"))
    # A limit such as 999 stands for "no limit", and would flatten the bars.
    within_reach = [each for each in most if each <= 2 * len(incident.aircraft) + 10]
    return traces, int(max(1, *working, *least, *within_reach))


def _steps(name: str, values: list[int], colour: str, dash: str) -> go.Scatter:
    line = {"shape": "hv", "color": colour, "dash": dash, "width": 2.5}
    x = list(range(len(values) + 1))
    return go.Scatter(name=name, x=x, y=[*values, values[-1]], mode="lines", line=line, hoverinfo="skip")
