"""The schedule as a Gantt chart."""

from collections.abc import Collection
from itertools import groupby

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.views.charts import style
from asf_core.views.charts.markers import Markers
from asf_core.views.charts.timeline import plan_span, time_axis
from asf_core.views.stretches import (
    Activity,
    Periods,
    Stretch,
    activity_name,
    engaged_aircraft,
    group_name,
    plan_stretches,
)
from asf_core.views.times import duration_text, span_text

_FILLS = {
    Activity.WORK: style.bar_fill(style.BLUE),
    Activity.FLIGHT: style.bar_fill(style.LIGHT_BLUE, "/"),
    Activity.TRAVEL: style.bar_fill(style.LIGHT_PURPLE, "|"),
    Activity.HOLD: style.bar_fill(style.LIGHT_ORANGE, "x"),
    Activity.REST: style.bar_fill(style.LIGHT_GREY, "."),
}
_ROOMY_PX = 300  # a few rows share this; many shrink to 20 px each, and no further
_TALL_ROWS = 15
_TOP_AXIS_PX = 20


def gantt_chart(
    plan: Plan, tr: Translator, aircraft: Collection[str] | None = None, periods: Periods | None = None
) -> go.Figure:
    """One row for each resource in use and one bar for each stretch. Rows keep their height, so the chart grows."""
    labels, row_of = _rows(plan, aircraft, tr)
    span = plan_span(plan) if periods is None else (periods[0] - 1, periods[1] + 0.02)
    row_px = min(30, max(20, _ROOMY_PX // max(1, len(labels))))
    rows, markers = max(1, len(labels)), Markers(plan, span, tr)
    figure = style.new_figure(tr, height=style.FRAME_PX + markers.height_px + rows * row_px)
    stretches = plan_stretches(plan, aircraft, periods)
    for activity in Activity:
        if chosen := [each for each in stretches if each.activity is activity]:
            figure.add_trace(_bars(plan, chosen, row_of, tr))
    markers.draw(figure)
    if not labels:
        figure.add_annotation(text=tr("No resource to show."), x=0.5, xref="paper", y=0, showarrow=False)
    figure.update_layout(
        barmode="overlay",
        xaxis=time_axis(plan.incident.clock, span, tr, bars=True),
        yaxis={
            "type": "linear",
            "range": [rows - 0.4, -0.5 - markers.height_px / row_px],
            "tickvals": list(range(len(labels))),
            "ticktext": labels,
            "showgrid": False,
            "fixedrange": True,
        },
    )
    if len(labels) > _TALL_ROWS:
        _repeat_time_axis_on_top(figure)
    return figure


def _repeat_time_axis_on_top(figure: go.Figure) -> None:
    """A tall chart is read from the top too, and along a guide from each name to its bars."""
    figure.add_scatter(x=[None], y=[None], xaxis="x2", showlegend=False, hoverinfo="skip")  # or the axis is not drawn
    ticks = {key: figure.layout.xaxis[key] for key in ("type", "range", "tickvals", "ticktext")}
    figure.update_layout(
        xaxis2={**ticks, "overlaying": "x", "matches": "x", "side": "top", "showgrid": False},
        yaxis_showgrid=True,
        height=figure.layout.height + _TOP_AXIS_PX,
        margin_t=figure.layout.margin.t + _TOP_AXIS_PX,
        legend={"yref": "container", "yanchor": "top"},
    )


def _rows(plan: Plan, aircraft: Collection[str] | None, tr: Translator) -> tuple[list[str], dict[str, int]]:
    """The label of each row, and each resource's row. With several groups, each has a heading row."""
    labels: list[str] = []
    row_of = {}
    for group, members in groupby(engaged_aircraft(plan, aircraft), key=lambda each: each.group):
        if len(plan.incident.groups) > 1:
            labels.append(f"<b>{style.short_label(group_name(group, tr))}</b>")
        for each in members:
            row_of[each.name] = len(labels)
            labels.append(style.short_label(each.name))
    return labels, row_of


def _bars(plan: Plan, stretches: list[Stretch], row_of: dict[str, int], tr: Translator) -> go.Bar:
    clock, activity = plan.incident.clock, stretches[0].activity
    name = activity_name(activity, tr)
    details = [
        f"<b>{style.chart_text(each.aircraft)}</b><br>{name}: {span_text(clock, each.start, each.end, tr)}"
        f"<br>{duration_text((each.end - each.start) * clock.period_min, tr)}"
        for each in stretches
    ]
    return go.Bar(
        name=name,
        orientation="h",
        base=[each.start for each in stretches],
        x=[each.end - each.start for each in stretches],
        y=[row_of[each.aircraft] for each in stretches],
        width=0.72,
        marker=_FILLS[activity],
        **style.hover(details),
    )
