"""The time axis and its markers. On every chart x counts the periods that have passed."""

import math
from typing import Any

import plotly.graph_objects as go

from asf_core.clock import Clock
from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.views.charts.style import GREEN, GREY, PURPLE, SHADE, VERMILION
from asf_core.views.times import last_light, period_end_text, time_text

# The instants at the two ends of an axis.
Span = tuple[float, float]

MARKER_ROW_PX = 18
_MOST_TICKS = 11
_STEPS_MIN = (1, 2, 5, 10, 15, 20, 30, 60, 120, 180, 360, 720, 1440)
_STEPS_PERIODS = (1, 2, 5, 10, 20, 50, 100)


def plan_span(plan: Plan) -> Span:
    """From the start to just past the last landing, and on to last light if that is near."""
    end: float = max(plan.outcome.last_period, *map(len, plan.schedule.values()))
    dark = last_light(plan.incident.clock)
    if dark is not None and end < dark <= 1.3 * end + 1:
        end = dark
    return 0, end + max(0.5, 0.02 * end)


def time_axis(clock: Clock, span: Span, tr: Translator, bars: bool = False) -> dict[str, Any]:
    """An x axis in clock time, or else in periods. Under `bars` a period's number is at its middle, not its end."""
    if clock.setting.start:
        ticks = _clock_ticks(clock, span)
        labels = [time_text(clock, tick).replace(" ", "<br>", 1) for tick in ticks]
        title = ""
    else:
        step = next((each for each in _STEPS_PERIODS if (span[1] - span[0]) / each <= 1.5 * _MOST_TICKS), 200)
        periods = [period for period in range(1, math.floor(span[1]) + 1) if period % step == 0 or period == 1]
        ticks, labels = [period - 0.5 * bars for period in periods], [str(period) for period in periods]
        title = tr("Period ({minutes} min each)", minutes=float(clock.period_min))
    return {
        "type": "linear",
        "range": list(span),
        "tickvals": ticks,
        "ticktext": labels,
        "title": {"text": title},
        "showgrid": True,
    }


def markers(plan: Plan, span: Span, tr: Translator) -> list[tuple[float, str, str, str]]:
    """The instant, label, colour and dash of each marker that falls in the span."""
    clock, last, now = plan.incident.clock, plan.outcome.last_period, plan.incident.history.after
    when = period_end_text(clock, last, tr)
    found: list[tuple[float, str, str, str]] = [
        (last, tr("Contained: {when}", when=when), GREEN, "solid")
        if plan.contained
        else (last, tr("Forecast ends, not contained: {when}", when=when), VERMILION, "dashdot")
    ]
    if (dark := last_light(clock)) is not None:
        found.append((dark, tr("Last light: {when}", when=time_text(clock, dark)), GREY, "dash"))
    if now:
        found.append((now, tr("Now: {when}", when=period_end_text(clock, now, tr)), PURPLE, "dot"))
    return sorted((each for each in found if span[0] <= each[0] <= span[1]), reverse=True)


def add_markers(figure: go.Figure, plan: Plan, span: Span, tr: Translator) -> int:
    """Draw containment, last light and now. Returns the pixels that their labels take at the top of the plot."""
    across = {"yref": "paper", "y0": 0, "y1": 1}
    found = markers(plan, span, tr)
    for row, (instant, label, colour, dash) in enumerate(found):
        # Each label has its own row and each line starts at its label, so that no line crosses a label.
        figure.add_shape(
            type="line", x0=instant, x1=instant, line={"color": colour, "width": 2, "dash": dash}, **across
        )
        on_left = instant > span[0] + 0.3 * (span[1] - span[0])
        figure.add_annotation(
            text=f"<b>{label}</b>",
            x=instant,
            xanchor="right" if on_left else "left",
            xshift=-3 if on_left else 3,
            y=1,
            yref="paper",
            yanchor="top",
            yshift=-row * MARKER_ROW_PX,
            showarrow=False,
        )
    if (dark := last_light(plan.incident.clock)) is not None and dark < span[1]:
        figure.add_shape(
            type="rect", x0=max(dark, span[0]), x1=span[1], fillcolor=SHADE, line_width=0, layer="below", **across
        )
    return len(found) * MARKER_ROW_PX + 4


def _clock_ticks(clock: Clock, span: Span) -> list[float]:
    """Instants at round clock times."""
    assert clock.setting.start is not None
    first, last = (instant * clock.period_min for instant in span)
    least = max(clock.period_min, (last - first) / _MOST_TICKS)
    step = next((each for each in _STEPS_MIN if each >= least), 1440 * math.ceil(least / 1440))
    offset = clock.setting.start.hour * 60 + clock.setting.start.minute + clock.setting.start.second / 60
    multiples = range(math.ceil((first + offset) / step), math.floor((last + offset) / step) + 1)
    return [(multiple * step - offset) / clock.period_min for multiple in multiples]
