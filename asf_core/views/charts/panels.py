"""Charts of a plan through the day: a panel for each fire, or for each group at a fire, over one time axis."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.model import Fire
from asf_core.plan import Plan
from asf_core.views.charts import style
from asf_core.views.charts.markers import Markers, end_marker
from asf_core.views.charts.timeline import plan_span, repeat_time_axis_on_top, time_axis
from asf_core.views.fires import FireChoice, fire_title, fires_in

Trace = dict[str, Any]

_LONE_PANEL_PX = 230
_PANEL_PX = 150
_TALL_PANELS = 4


@dataclass(frozen=True)
class Panel:
    """`top` is the highest value worth showing. `axis` sets its y axis, and `note` follows the fire's name."""

    fire: Fire
    traces: Sequence[Trace]
    top: float
    axis: dict[str, Any] = field(default_factory=dict)
    note: str = ""


def panels_chart(plan: Plan, panels: Sequence[Panel], tr: Translator, fire: FireChoice, bars: bool = True) -> go.Figure:
    span = plan_span(plan, fire)
    markers = Markers(plan, span, tr, fire)
    several_fires = len(fires_in(plan.operation, fire)) > 1
    panels_px = _PANEL_PX * len(panels) if len(panels) > 1 else _LONE_PANEL_PX
    figure = style.new_figure(tr, height=style.FRAME_PX + markers.height_px + panels_px)
    titles = [_title(plan, each, tr) for each in panels]
    axes = style.stack_panels(figure, titles or [tr("Nothing to list.")], top_px=markers.height_px)
    traces: list[Trace] = []
    layout: dict[str, Any] = {"barmode": "stack", "xaxis": time_axis(plan.operation.clock, span, tr, bars)}
    for panel, axis in zip(panels, axes, strict=False):
        in_legend = {each["name"] for each in traces}
        traces += [
            {**each, "yaxis": axis, "legendgroup": each["name"], "showlegend": each["name"] not in in_legend}
            for each in panel.traces
        ]
        layout[style.axis_key(axis)] = {"range": [0, 1.1 * (panel.top or 1)], **panel.axis}
    if several_fires:
        ends = zip((end_marker(plan, each.fire, tr) for each in panels), axes, strict=False)
        layout["shapes"] = [end.line(yref=f"{axis} domain", y0=0, y1=1) for end, axis in ends]
    figure.add_traces(traces)
    figure.update_layout(layout)
    markers.draw(figure)
    if len(panels) > _TALL_PANELS:
        repeat_time_axis_on_top(figure)
    return figure


def period_bars(
    name: str, periods: range, values: Sequence[float], marker: dict[str, Any], details: list[str]
) -> Trace:
    x = [period - 0.5 for period in periods]
    if "pattern" in marker:  # its outline would show even where it has no height
        marker = {**marker, "line": {"width": 0}}
    return {"type": "bar", "name": name, "x": x, "y": values, "width": 0.8, "marker": marker, **style.hover(details)}


def steps(name: str, periods: range, values: Sequence[float], colour: str, dash: str) -> Trace:
    """A level that holds through each period."""
    return {
        "type": "scatter",
        "name": name,
        "x": [periods.start - 1, *periods],
        "y": [*values, *values[-1:]],
        "mode": "lines",
        "line": {"shape": "hv", "color": colour, "dash": dash, "width": 2.5},
        "hoverinfo": "skip",
    }


def _title(plan: Plan, panel: Panel, tr: Translator) -> str:
    name = style.short_label(fire_title(plan.operation, panel.fire, tr)) if len(plan.operation.fires) > 1 else ""
    return " · ".join(filter(None, [name, panel.note]))
