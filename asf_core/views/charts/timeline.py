"""The time axis. On every chart x counts the periods that have passed."""

import math
from typing import Any

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.model.clock import Clock
from asf_core.plan import Plan
from asf_core.views.charts.style import GRID
from asf_core.views.fires import FireChoice, fires_in
from asf_core.views.stretches import plan_end
from asf_core.views.times import earliest_last_light, time_text

# The instants at the two ends of an axis.
Span = tuple[float, float]

_MOST_TICKS = 11
_TOP_AXIS_PX = 20
_STEPS_MIN = (1, 2, 5, 10, 15, 20, 30, 60, 120, 180, 360, 720, 1440)
_STEPS_PERIODS = (1, 2, 5, 10, 20, 50, 100)


def plan_span(plan: Plan, fire: FireChoice = None) -> Span:
    """From the start to just past the last landing, and on to last light if that is near."""
    end: float = plan_end(plan, fire)
    dark = earliest_last_light(plan.operation, fires_in(plan.operation, fire))
    if dark is not None and end < dark <= 1.3 * end + 1:
        end = dark
    return 0, end + max(0.5, 0.02 * end)


def time_axis(clock: Clock, span: Span, tr: Translator, bars: bool = False) -> dict[str, Any]:
    """An x axis in clock time, or else in periods. Under `bars` a period's number is at its middle, not its end."""
    axis: dict[str, Any] = {"type": "linear", "range": list(span), "showgrid": True}
    if clock.setting.start:
        ticks = _clock_ticks(clock, span)
        return {**axis, "tickvals": ticks, "ticktext": [time_text(clock, x).replace(" ", "<br>", 1) for x in ticks]}
    step = next((each for each in _STEPS_PERIODS if (span[1] - span[0]) / each <= 1.5 * _MOST_TICKS), 200)
    periods = [period for period in range(1, math.floor(span[1]) + 1) if period % step == 0 or period == 1]
    axis["title"] = {"text": tr("Period ({minutes} min each)", minutes=float(clock.period_min)), "standoff": 8}
    axis |= {"tickvals": periods, "ticktext": [str(period) for period in periods]}
    if bars:
        grid = {"tickvals": [period for period in periods if period % step == 0], "showgrid": True, "gridcolor": GRID}
        axis |= {"tickvals": [period - 0.5 for period in periods], "showgrid": False, "minor": grid}
    return axis


def repeat_time_axis_on_top(figure: go.Figure) -> None:
    """A tall chart is read from the top too."""
    figure.add_scatter(x=[None], y=[None], xaxis="x2", showlegend=False, hoverinfo="skip")  # or the axis is not drawn
    ticks = {key: figure.layout.xaxis[key] for key in ("type", "range", "tickvals", "ticktext")}
    top = {"overlaying": "x", "matches": "x", "side": "top", "anchor": "free", "position": 1, "showgrid": False}
    figure.update_layout(
        xaxis2={**ticks, **top},
        height=figure.layout.height + _TOP_AXIS_PX,
        margin_t=figure.layout.margin.t + _TOP_AXIS_PX,
        legend={"yref": "container", "yanchor": "top"},
    )


def _clock_ticks(clock: Clock, span: Span) -> list[float]:
    """Instants at round clock times."""
    assert clock.setting.start is not None
    first, last = (instant * clock.period_min for instant in span)
    least = max(clock.period_min, (last - first) / _MOST_TICKS)
    steps = [each for each in _STEPS_MIN if each % clock.period_min == 0 or each >= 60]  # between bars, not in them
    step = next((each for each in steps if each >= least), 1440 * math.ceil(least / 1440))
    offset = clock.setting.start.hour * 60 + clock.setting.start.minute + clock.setting.start.second / 60
    multiples = range(math.ceil((first + offset) / step), math.floor((last + offset) / step) + 1)
    return [(multiple * step - offset) / clock.period_min for multiple in multiples]
