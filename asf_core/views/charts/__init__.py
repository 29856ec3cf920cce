"""Plotly figures, one to a file. Show them with `chart_config`."""

from asf_core.views.charts.at_work import at_work_chart
from asf_core.views.charts.forecast import forecast_chart
from asf_core.views.charts.gantt import gantt_chart
from asf_core.views.charts.line import line_chart
from asf_core.views.charts.line_per_period import line_per_period_chart
from asf_core.views.charts.maps import clicked_position, has_close_up, has_map, places_map, plan_map
from asf_core.views.charts.style import chart_config, chart_text
from asf_core.views.charts.water import water_chart

__all__ = [
    "at_work_chart",
    "chart_config",
    "chart_text",
    "clicked_position",
    "forecast_chart",
    "gantt_chart",
    "has_close_up",
    "has_map",
    "line_chart",
    "line_per_period_chart",
    "places_map",
    "plan_map",
    "water_chart",
]
