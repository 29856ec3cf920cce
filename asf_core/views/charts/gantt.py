"""The schedule as a Gantt chart."""

from collections.abc import Collection, Sequence
from itertools import groupby
from typing import Any

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.model import Aircraft, Fire
from asf_core.model.itinerary import Activity
from asf_core.plan import Plan
from asf_core.views.charts import style
from asf_core.views.charts.fire_marks import fire_marks
from asf_core.views.charts.markers import Markers, end_marker
from asf_core.views.charts.timeline import plan_span, repeat_time_axis_on_top, time_axis
from asf_core.views.fires import FireChoice, fires_in, water_gaps
from asf_core.views.stretches import Periods, Stretch, activity_name, engaged_aircraft, group_name, plan_stretches
from asf_core.views.times import duration_text, span_text

_FILLS = {
    Activity.WORK: style.bar_fill(style.BLUE),
    Activity.FLIGHT: style.bar_fill(style.LIGHT_BLUE, "/"),
    Activity.TRAVEL: style.bar_fill(style.LIGHT_PURPLE, "|"),
    Activity.HOLD: style.bar_fill(style.LIGHT_ORANGE, "x"),
    Activity.REST: style.bar_fill(style.LIGHT_GREY, "."),
}
_CODE_IN_A_BAR = {
    "textposition": "inside",
    "insidetextanchor": "middle",
    "constraintext": "none",
    "textangle": 0,
    "textfont": {"color": "white", "size": 11, "weight": "bold"},
}
_ROOMY_PX = 300  # a few rows share this; many shrink to 20 px each, and no further
_TALL_ROWS = 15


def gantt_chart(
    plan: Plan,
    tr: Translator,
    aircraft: Collection[str] | None = None,
    periods: Periods | None = None,
    fire: FireChoice = None,
) -> go.Figure:
    """One row for each resource in use and one bar for each stretch. Rows keep their height, so the chart grows.

    With several fires, each has a row on top that shows how long it burns, and is the key to the bars of work.
    """
    fires = fires_in(plan.operation, fire)
    keyed = fires if len(fires) > 1 else []
    labels, row_of = _rows(plan, keyed, gantt_order(plan, aircraft, fire), tr)
    span = plan_span(plan, fire) if periods is None else (periods[0] - 1, periods[1] + 0.02)
    rows = max(1, len(labels))
    row_px = min(30, max(20, _ROOMY_PX // rows))
    markers = Markers(plan, span, tr, fire)
    figure = style.new_figure(tr, height=style.FRAME_PX + markers.height_px + rows * row_px)
    stretches = plan_stretches(plan, aircraft, periods, fire)
    for activity in Activity:
        if chosen := [each for each in stretches if each.activity is activity]:
            figure.add_trace(_bars(plan, chosen, row_of, bool(keyed), tr))
    if keyed:
        figure.add_traces(_fire_rows(plan, keyed, tr))
    markers.draw(figure)
    if not labels:
        figure.add_annotation(text=tr("No resource to show."), x=0.5, xref="paper", y=0, showarrow=False)
    figure.update_layout(
        barmode="overlay",
        meta=style.WIDE if keyed else None,
        xaxis=time_axis(plan.operation.clock, span, tr, bars=True),
        yaxis={
            "type": "linear",
            "range": [rows - 0.4, -0.5 - markers.height_px / row_px],
            "tickvals": [row for row, label in enumerate(labels) if label],
            "ticktext": list(filter(None, labels)),
            "showgrid": len(labels) > _TALL_ROWS,  # a guide from each name to its bars
            "fixedrange": True,
        },
    )
    if len(labels) > _TALL_ROWS:
        repeat_time_axis_on_top(figure)
    return figure


def gantt_order(plan: Plan, aircraft: Collection[str] | None = None, fire: FireChoice = None) -> list[Aircraft]:
    """Group by group, and within a group by the fire that each serves first."""
    groups = plan.operation.groups
    fires = list(plan.operation.fire_named)
    return sorted(
        engaged_aircraft(plan, aircraft, fire),
        key=lambda each: (groups.index(each.group), fires.index(plan.itineraries[each.name][0].destination.fire)),
    )


def _rows(
    plan: Plan, fires: Sequence[Fire], fleet: Sequence[Aircraft], tr: Translator
) -> tuple[list[str], dict[str, int]]:
    """The label of each row, and each resource's row. With several groups, each has a heading row."""
    labels = [f"<b>{style.short_label(each.name)}</b>" for each in fires] + [""] * bool(fires)
    row_of = {}
    for group, members in groupby(fleet, key=lambda each: each.group):
        if len(plan.operation.groups) > 1:
            labels.append(f"<b>{style.short_label(group_name(group, tr))}</b>")
        for each in members:
            row_of[each.name] = len(labels)
            labels.append(style.short_label(each.name))
    return labels, row_of


def _bars(plan: Plan, stretches: list[Stretch], row_of: dict[str, int], coded: bool, tr: Translator) -> go.Bar:
    activity = stretches[0].activity
    look: dict[str, Any] = {"marker": _FILLS[activity]}
    if coded and activity is Activity.WORK:
        look = {**_coded(plan, [each.fire for each in stretches]), "showlegend": False}
    return go.Bar(
        name=activity_name(activity, tr),
        orientation="h",
        base=[each.start for each in stretches],
        x=[each.end - each.start for each in stretches],
        y=[row_of[each.aircraft] for each in stretches],
        width=0.72,
        **look,
        **style.hover([_details(plan, each, tr) for each in stretches]),
    )


def _coded(plan: Plan, fires: Sequence[str]) -> dict[str, Any]:
    """Bars in the colours of their fires, each with its fire's code."""
    marks = fire_marks(plan.operation)
    marker = {"color": [marks[each].colour for each in fires], "line": {"color": "white", "width": 0.6}}
    return {"marker": marker, "text": [marks[each].code for each in fires], **_CODE_IN_A_BAR}


def _details(plan: Plan, stretch: Stretch, tr: Translator) -> str:
    clock = plan.operation.clock
    what = activity_name(stretch.activity, tr)
    if stretch.fire and not stretch.at_base:
        what += f" ({style.chart_text(stretch.fire)})"
    return (
        f"<b>{style.chart_text(stretch.aircraft)}</b><br>{what}: {span_text(clock, stretch.start, stretch.end, tr)}"
        f"<br>{duration_text((stretch.end - stretch.start) * clock.period_min, tr)}"
    )


def _fire_rows(plan: Plan, fires: Sequence[Fire], tr: Translator) -> list[go.Bar | go.Scatter]:
    """A bar for as long as each fire is open, with a sign of how it ends and of its gaps in water."""
    outcomes = [plan.outcome.fire_named[each.name] for each in fires]
    details = [f"<b>{style.chart_text(each.name)}</b><br>{end_marker(plan, each, tr).label}" for each in fires]
    traces = [
        go.Bar(
            orientation="h",
            base=[each.reported_after for each in fires],
            x=[outcome.last_period - each.reported_after for each, outcome in zip(fires, outcomes, strict=True)],
            y=list(range(len(fires))),
            width=0.6,
            showlegend=False,
            **_coded(plan, [each.name for each in fires]) | {"insidetextanchor": "start"},
            **style.hover(details),
        )
    ]
    contained = [(each.last_period, row) for row, each in enumerate(outcomes) if each.contained]
    lost = [(each.last_period, row) for row, each in enumerate(outcomes) if each.missing_km > 0]
    short = [
        (period + 0.5, row)
        for row, each in enumerate(outcomes)
        for gap in water_gaps(each)
        for period in range(gap.start, gap.end)
    ]
    signs: list[tuple[str, Sequence[tuple[float, int]], dict[str, Any]]] = [
        (tr("Contained"), contained, {"symbol": "diamond", "color": style.LIGHT_GREEN, "size": 13}),
        (tr("Not contained"), lost, {"symbol": "x", "color": style.VERMILION, "size": 14}),
        (tr("Water missing"), short, {"symbol": "triangle-down", "color": style.LIGHT_ORANGE, "size": 10}),
    ]
    for name, points, marker in signs:
        if points:
            x, y = zip(*points, strict=True)
            outlined = {**marker, "line": {"color": style.INK, "width": 1}}
            traces.append(go.Scatter(name=name, x=x, y=y, mode="markers", marker=outlined, hoverinfo="skip"))
    return traces
