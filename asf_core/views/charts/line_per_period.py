"""Line built in each period."""

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.model import Fire
from asf_core.plan import Plan
from asf_core.views.charts import style
from asf_core.views.charts.panels import Panel, panels_chart, period_bars
from asf_core.views.fires import FireChoice, perimeter_fires
from asf_core.views.summary import periods_of
from asf_core.views.times import span_text


def line_per_period_chart(plan: Plan, tr: Translator, fire: FireChoice = None) -> go.Figure:
    return panels_chart(plan, [_panel(plan, each, tr) for each in perimeter_fires(plan.operation, fire)], tr, fire)


def _panel(plan: Plan, fire: Fire, tr: Translator) -> Panel:
    periods = periods_of(plan, fire)
    built = [plan.outcome.fire_named[fire.name].line_per_period[period - 1] for period in periods]
    details = [
        f"{span_text(plan.operation.clock, period - 1, period, tr)}: {tr.number(km, 2)} km"
        for period, km in zip(periods, built, strict=True)
    ]
    bars = period_bars(tr("Line built in the period (km)"), periods, built, style.bar_fill(style.BLUE), details)
    return Panel(fire, [bars], max(built, default=0), {"title": {"text": "km"}})
