"""Water dropped against water wanted, on each front."""

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.model import Fire
from asf_core.plan import Plan
from asf_core.views.charts import style
from asf_core.views.charts.panels import Panel, panels_chart, period_bars, steps
from asf_core.views.fires import FireChoice, litres_missing_text, water_fronts, water_gaps, water_missing
from asf_core.views.summary import periods_of
from asf_core.views.times import span_text


def water_chart(plan: Plan, tr: Translator, fire: FireChoice = None) -> go.Figure:
    """Flows by the hour, as the planner gave them. Each gap is shaded, so that even a slight one shows."""
    fronts = water_fronts(plan.operation, fire)
    figure = panels_chart(plan, [_panel(plan, each, tr) for each in fronts], tr, fire)
    shade = {"type": "rect", "y0": 0, "y1": 1, "fillcolor": style.ALERT_SHADE, "line": {"width": 0}, "layer": "below"}
    figure.layout.shapes += tuple(
        {**shade, "x0": gap.start, "x1": gap.end, "yref": f"{style.panel_axis(index)} domain"}
        for index, front in enumerate(fronts)
        for gap in water_gaps(plan.outcome.fire_named[front.name])
    )
    return figure


def _panel(plan: Plan, front: Fire, tr: Translator) -> Panel:
    clock = plan.operation.clock
    outcome = plan.outcome.fire_named[front.name]
    periods = periods_of(plan, front)
    wanted, dropped, missing = (
        [litres[period - 1] * 60 / clock.period_min for period in periods]
        for litres in (outcome.water_wanted_l, outcome.water_dropped_l, water_missing(outcome))
    )
    details = [
        f"{span_text(clock, period - 1, period, tr)}<br>"
        + tr("{dropped} L/h dropped, {wanted} L/h wanted", dropped=tr.number(got), wanted=tr.number(need))
        for period, got, need in zip(periods, dropped, wanted, strict=True)
    ]
    traces = [period_bars(tr("Water dropped"), periods, dropped, style.bar_fill(style.LIGHT_BLUE), details)]
    note = tr("No gap")
    if any(missing):
        traces.append(period_bars(tr("Water missing"), periods, missing, style.bar_fill(style.ORANGE, "x"), details))
        note = tr("{missing} missing", missing=litres_missing_text(outcome.water_shortage_l, tr))
    traces.append(steps(tr("Water wanted"), periods, wanted, style.VERMILION, "solid"))
    return Panel(front, traces, max([0.0, *wanted, *dropped]), {"title": {"text": "L/h"}}, note)
