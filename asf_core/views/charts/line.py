"""Line built against each fire's perimeter."""

import math

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.model import Fire
from asf_core.plan import Plan
from asf_core.views.charts import style
from asf_core.views.charts.panels import Panel, Trace, panels_chart
from asf_core.views.charts.timeline import plan_span
from asf_core.views.fires import FireChoice, fires_in, km_missing_text, perimeter_fires
from asf_core.views.times import period_end_text


def line_chart(plan: Plan, tr: Translator, fire: FireChoice = None) -> go.Figure:
    """A fire is contained where its two curves meet. Past that point the perimeter is only what was forecast."""
    end = math.floor(plan_span(plan, fire)[1])
    several = len(fires_in(plan.operation, fire)) > 1
    panels = [_panel(plan, each, end, several, tr) for each in perimeter_fires(plan.operation, fire)]
    return panels_chart(plan, panels, tr, fire, bars=False)


def _panel(plan: Plan, fire: Fire, end: int, several: bool, tr: Translator) -> Panel:
    outcome = plan.outcome.fire_named[fire.name]
    known = fire.reported_after
    perimeter = [each.perimeter_km for each in fire.forecast[known:end]]
    line = [plan.operation.measured_line_km(fire).get(0, 0.0), *outcome.line_so_far][known : outcome.last_period + 1]
    traces = [
        _curve(plan, tr("Forecast perimeter"), known + 1, perimeter, {"color": style.VERMILION, "dash": "dash"}, tr),
        _curve(plan, tr("Line built"), known, line, {"color": style.BLUE}, tr),
    ]
    note = ""
    if several and outcome.contained:
        note = tr("Contained: {when}", when=period_end_text(plan.operation.clock, outcome.last_period, tr))
    elif several and fire.to_be_contained:
        note = tr("{missing} missing", missing=km_missing_text(outcome.missing_km, tr))
    return Panel(fire, traces, max([0.0, *perimeter, *line]), {"title": {"text": "km"}}, note)


def _curve(plan: Plan, name: str, first: int, values: list[float], pen: dict[str, str], tr: Translator) -> Trace:
    periods = list(range(first, first + len(values)))
    details = [
        f"{name}, {period_end_text(plan.operation.clock, period, tr)}: {tr.number(km, 2)} km"
        for period, km in zip(periods, values, strict=True)
    ]
    return {
        "type": "scatter",
        "name": name,
        "x": periods,
        "y": values,
        "mode": "lines+markers" if plan.outcome.last_period < 20 else "lines",
        "line": {"width": 3, **pen},
        **style.hover(details),
    }
