"""A forecast as charts and a table, to be looked at before it is used. No map is fetched."""

from dataclasses import replace

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import shapely
from plotly.colors import sample_colorscale

from asf_core.forecast.growth import Sample
from asf_core.forecast.placement import polygons
from asf_core.forecast.table import Forecast
from asf_core.i18n import Translator
from asf_core.model import Setting
from asf_core.views.charts import forecast_chart, style

_MOST_OUTLINES = 9
_STEPS = (1, 2, 3, 6, 12, 24, 48, 72, 144)  # these give round times
_MOST_MARKERS = 60
_DETAIL = 1000  # outlines are drawn to this fraction of the fire's width


def outlines_chart(forecast: Forecast, tr: Translator) -> go.Figure | None:
    """Some outlines, evenly spread from the first to the last. Those outside the plan's time are dotted."""
    samples = [sample for sample in forecast.growth.samples if sample.outline is not None]
    if not samples:
        return None
    step = next(each for each in _STEPS if len(samples) - 1 <= each * (_MOST_OUTLINES - 1))
    shown = [sample for sample in samples[::step] if sample.area_ha]
    if not shown or samples[-1].minute > shown[-1].minute * 1.01:  # or else the two would be drawn as one
        shown.append(samples[-1])
    west, south, east, north = shapely.total_bounds([sample.outline for sample in shown])
    colours = sample_colorscale([style.BLUE, style.PURPLE, style.VERMILION], np.linspace(0, 1, len(shown)).tolist())
    figure = style.new_figure(tr)
    for sample, colour in zip(shown, colours, strict=True):
        x, y = (_rings(sample, max(east - west, north - south) / _DETAIL) - (west, south)).T / 1000
        label = _time_text(forecast, sample.minute, tr)
        size = f"{label}: {tr.number(sample.perimeter_km, 2)} km, {tr.number(sample.area_ha, 1)} ha"
        planned = forecast.minutes[0] <= sample.minute <= forecast.minutes[-1]
        line = {"color": colour, "width": 2, "dash": "solid" if planned else "dot"}
        figure.add_scatter(x=x, y=y, name=label, mode="lines", line=line, hovertext=size, hoverinfo="text")
    figure.update_layout(
        xaxis={"title": {"text": "km", "standoff": 4}, "showgrid": True, "range": _padded_km(east - west)},
        yaxis={"scaleanchor": "x", "range": _padded_km(north - south)},
        legend={"orientation": "v", "x": 1.01, "y": 1, "yanchor": "top"},
        margin_t=10,
    )
    return figure


def curves_chart(forecast: Forecast, setting: Setting, tr: Translator) -> go.Figure:
    """The fire table, with the source's own perimeters marked and any extrapolation shaded."""
    start = forecast.minutes[0]
    period_min = forecast.period_min
    growth = forecast.growth
    figure = forecast_chart(forecast.fire, tr, period_min, replace(setting, start=forecast.start or setting.start))
    figure.update_traces(mode="lines" if len(forecast.fire) > 1 else "markers")
    given = [sample for sample in growth.samples if start <= sample.minute <= forecast.minutes[-1]]
    if len(given) <= min(len(forecast.fire), _MOST_MARKERS):
        figure.add_scatter(
            x=[(sample.minute - start) / period_min for sample in given],
            y=[sample.perimeter_km for sample in given],
            mode="markers",
            marker={"color": style.VERMILION, "size": 10},
            cliponaxis=False,
            **style.hover([tr("From the file: {km} km", km=round(sample.perimeter_km, 2)) for sample in given]),
        )
    if (known := (growth.last_minute - start) / period_min) < len(forecast.fire) - 1e-6:
        label = {"text": tr("Extrapolated"), "textposition": "bottom right"}
        figure.add_shape(
            x0=known, x1=len(forecast.fire), y0=0, y1=1, yref="paper", fillcolor=style.SHADE, line_width=0, label=label
        )
    return figure


def preview_table(forecast: Forecast, currency: str, tr: Translator) -> pd.DataFrame:
    ends = forecast.minutes[1:]
    columns = {
        tr("Period"): range(1, len(ends) + 1),
        tr("Ends at"): [_time_text(forecast, end, tr) for end in ends],
        tr("Perimeter (km)"): [round(each.perimeter_km, 2) for each in forecast.fire],
        tr("Burnt area (ha)"): forecast.growth.area_ha(np.array(ends)).round(1),
        tr("Damage added ({currency})", currency=currency): [round(each.damage_cost) for each in forecast.fire],
    }
    if not forecast.growth.samples[-1].area_ha:
        del columns[tr("Burnt area (ha)")]
    return pd.DataFrame(columns)


def _time_text(forecast: Forecast, minute: float, tr: Translator) -> str:
    """Without the date, where all is on one day."""
    timeline = forecast.growth.timeline
    one_day = timeline.on_one_day(0, max(forecast.growth.last_minute, forecast.minutes[-1]))
    return tr(timeline.label(minute, with_date=not one_day))


def _padded_km(extent_m: float) -> list[float]:
    return [-0.04 * extent_m / 1000, 1.04 * extent_m / 1000]


def _rings(sample: Sample, tolerance: float) -> np.ndarray:
    """Every ring's points, with a gap between one ring and the next."""
    rings = shapely.get_rings(polygons(shapely.simplify(sample.outline, tolerance)))
    return np.concatenate([part for ring in rings for part in (shapely.get_coordinates(ring), [(np.nan, np.nan)])])
