"""The vertical lines on a plan's charts: containment, last light and, after a replan, now."""

from dataclasses import dataclass
from typing import Any

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.model import Fire
from asf_core.plan import Plan
from asf_core.views.charts import style
from asf_core.views.charts.timeline import Span
from asf_core.views.fires import FireChoice, fires_in
from asf_core.views.times import earliest_last_light, period_end_text, time_text

_ROW_PX = 18


@dataclass(frozen=True)
class Marker:
    instant: float
    label: str
    colour: str
    dash: str

    def line(self, **height: Any) -> dict[str, Any]:
        pen = {"color": self.colour, "width": 2.5, "dash": self.dash}
        return {"type": "line", "x0": self.instant, "x1": self.instant, "line": pen, **height}


class Markers:
    """Their labels take the top `height_px` of the plot, which the chart must keep free.

    A fire's end is among them only if the chart shows no other fire.
    """

    def __init__(self, plan: Plan, span: Span, tr: Translator, fire: FireChoice = None) -> None:
        fires = fires_in(plan.operation, fire)
        clock = plan.operation.clock
        self._span = span
        self._dark = earliest_last_light(plan.operation, fires)
        markers = [end_marker(plan, fires[0], tr)] if len(fires) == 1 else []
        if self._dark is not None:
            label = tr("Last light: {when}", when=time_text(clock, self._dark))
            markers.append(Marker(self._dark, label, style.GREY, "dash"))
        if now := plan.operation.history.after:
            markers.append(Marker(now, tr("Now: {when}", when=period_end_text(clock, now, tr)), style.PURPLE, "dot"))
        shown = [each for each in markers if span[0] <= each.instant <= span[1]]
        # Each label has a row, and each line starts at its own row. In this order a line passes under its neighbours.
        self._rows = sorted(shown, key=lambda each: (1, -each.instant) if self._on_left(each) else (0, each.instant))
        self.height_px = len(shown) * _ROW_PX + 4

    def draw(self, figure: go.Figure) -> None:
        shapes = []
        labels = []
        for row, marker in enumerate(self._rows):
            top = 1 - row * _ROW_PX / style.plot_height(figure)
            shapes.append(marker.line(yref="paper", y0=0, y1=top))
            side = {"xanchor": "right", "xshift": -3} if self._on_left(marker) else {"xanchor": "left", "xshift": 3}
            place = {"x": marker.instant, "y": top, "yref": "paper", "yanchor": "top", **side}
            labels.append({"text": f"<b>{marker.label}</b>", "showarrow": False, **place})
        if self._dark is not None and self._dark < self._span[1]:
            night = {"x0": max(self._dark, self._span[0]), "x1": self._span[1], "yref": "paper", "y0": 0, "y1": 1}
            shapes.append({"type": "rect", "fillcolor": style.SHADE, "line": {"width": 0}, "layer": "below", **night})
        figure.layout.shapes += tuple(shapes)
        figure.layout.annotations += tuple(labels)

    def _on_left(self, marker: Marker) -> bool:
        return marker.instant > self._span[0] + 0.4 * (self._span[1] - self._span[0])


def end_marker(plan: Plan, fire: Fire, tr: Translator) -> Marker:
    """Where a fire is contained or closed, or its forecast ends."""
    outcome = plan.outcome.fire_named[fire.name]
    last = outcome.last_period
    when = period_end_text(plan.operation.clock, last, tr)
    if outcome.contained:
        return Marker(last, tr("Contained: {when}", when=when), style.GREEN, "solid")
    if fire.to_be_contained:
        return Marker(last, tr("Forecast ends, not contained: {when}", when=when), style.VERMILION, "dashdot")
    label = tr("Forecast ends: {when}" if fire.closed_after is None else "Closed: {when}", when=when)
    return Marker(last, label, style.GREY, "dashdot")
