"""Line built in each period."""

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.views.charts import style
from asf_core.views.charts.markers import Markers
from asf_core.views.charts.timeline import plan_span, time_axis
from asf_core.views.times import span_text


def line_per_period_chart(plan: Plan, tr: Translator) -> go.Figure:
    clock, span = plan.incident.clock, plan_span(plan)
    built = plan.outcome.line_per_period[: plan.outcome.last_period]
    figure = style.new_figure(tr, height=280)
    figure.add_bar(
        name=tr("Line built in the period (km)"),
        x=[index + 0.5 for index in range(len(built))],
        y=built,
        width=0.8,
        marker=style.bar_fill(style.BLUE),
        **style.hover([f"{span_text(clock, t, t + 1, tr)}: {tr.number(km, 2)} km" for t, km in enumerate(built)]),
    )
    markers = Markers(plan, span, tr)
    markers.draw(figure)
    figure.update_layout(
        xaxis=time_axis(clock, span, tr, bars=True),
        yaxis={"title": {"text": "km"}, "range": [0, markers.headroom(figure) * (max(built) or 1)]},
    )
    return figure
