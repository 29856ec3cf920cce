"""Line built against the fire's perimeter."""

import math

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.views.charts import style
from asf_core.views.charts.markers import Markers
from asf_core.views.charts.timeline import plan_span, time_axis
from asf_core.views.times import period_end_text


def line_chart(plan: Plan, tr: Translator) -> go.Figure:
    """The fire is contained where the two curves meet. Past that point the perimeter is only what was forecast."""
    incident, outcome, span = plan.incident, plan.outcome, plan_span(plan)
    perimeter = [each.perimeter_km for each in incident.fire[: math.floor(span[1])]]
    line = [incident.history.line_km.get(0, 0.0), *outcome.line_so_far[: outcome.last_period]]
    figure = style.new_figure(tr)
    curves = (
        (tr("Forecast perimeter"), 1, perimeter, {"color": style.VERMILION, "dash": "dash"}),
        (tr("Line built"), 0, line, {"color": style.BLUE}),
    )
    for name, first, values, pen in curves:
        periods = list(range(first, first + len(values)))
        details = [
            f"{name}, {period_end_text(incident.clock, period, tr)}: {tr.number(km, 2)} km"
            for period, km in zip(periods, values, strict=True)
        ]
        mode = "lines+markers" if len(values) < 20 else "lines"
        figure.add_scatter(name=name, x=periods, y=values, mode=mode, line={"width": 3, **pen}, **style.hover(details))
    markers = Markers(plan, span, tr)
    markers.draw(figure)
    figure.update_layout(
        xaxis=time_axis(incident.clock, span, tr),
        yaxis={"title": {"text": "km"}, "range": [0, markers.headroom(figure) * (max(*perimeter, *line) or 1)]},
    )
    return figure
