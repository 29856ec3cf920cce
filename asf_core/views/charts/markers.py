"""The vertical lines on a plan's charts: containment, last light and, after a replan, now."""

from dataclasses import dataclass

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.views.charts import style
from asf_core.views.charts.timeline import Span
from asf_core.views.times import last_light, period_end_text, time_text

_ROW_PX = 18


@dataclass(frozen=True)
class _Marker:
    instant: float
    label: str
    colour: str
    dash: str


class Markers:
    """Their labels take the top `height_px` of the plot, which the chart must keep free."""

    def __init__(self, plan: Plan, span: Span, tr: Translator) -> None:
        self._span, self._dark = span, last_light(plan.incident.clock)
        shown = [each for each in _markers(plan, tr) if span[0] <= each.instant <= span[1]]
        # Each label has a row, and each line starts at its own row. In this order a line passes under its neighbours.
        self._rows = sorted(shown, key=lambda each: (1, -each.instant) if self._on_left(each) else (0, each.instant))
        self.height_px = len(shown) * _ROW_PX + 4

    def headroom(self, figure: go.Figure) -> float:
        """How many times its highest value a y axis must reach, for the data to stay below the labels."""
        return 1.03 / (1 - self.height_px / style.plot_height(figure))

    def draw(self, figure: go.Figure) -> None:
        for row, marker in enumerate(self._rows):
            x, top = marker.instant, 1 - row * _ROW_PX / style.plot_height(figure)
            pen = {"color": marker.colour, "width": 2.5, "dash": marker.dash}
            figure.add_shape(type="line", x0=x, x1=x, yref="paper", y0=0, y1=top, line=pen)
            side = {"xanchor": "right", "xshift": -3} if self._on_left(marker) else {"xanchor": "left", "xshift": 3}
            figure.add_annotation(
                text=f"<b>{marker.label}</b>", x=x, y=top, yref="paper", yanchor="top", showarrow=False, **side
            )
        if self._dark is not None and self._dark < self._span[1]:
            night = {"x0": max(self._dark, self._span[0]), "x1": self._span[1], "yref": "paper", "y0": 0, "y1": 1}
            figure.add_shape(type="rect", fillcolor=style.SHADE, line_width=0, layer="below", **night)

    def _on_left(self, marker: _Marker) -> bool:
        return marker.instant > self._span[0] + 0.4 * (self._span[1] - self._span[0])


def _markers(plan: Plan, tr: Translator) -> list[_Marker]:
    clock, last = plan.incident.clock, plan.outcome.last_period
    when = period_end_text(clock, last, tr)
    if plan.contained:
        markers = [_Marker(last, tr("Contained: {when}", when=when), style.GREEN, "solid")]
    else:
        markers = [_Marker(last, tr("Forecast ends, not contained: {when}", when=when), style.VERMILION, "dashdot")]
    if (dark := last_light(clock)) is not None:
        markers.append(_Marker(dark, tr("Last light: {when}", when=time_text(clock, dark)), style.GREY, "dash"))
    if now := plan.incident.history.after:
        markers.append(_Marker(now, tr("Now: {when}", when=period_end_text(clock, now, tr)), style.PURPLE, "dot"))
    return markers
