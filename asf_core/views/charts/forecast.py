"""The fire forecast alone, before there is a plan."""

from collections.abc import Sequence
from itertools import accumulate

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.model import FirePeriod, Regulation, Setting
from asf_core.model.clock import Clock
from asf_core.views.charts import style
from asf_core.views.charts.timeline import time_axis
from asf_core.views.times import period_end_text

_PANEL_PX = 130


def forecast_chart(
    fire: Sequence[FirePeriod],
    tr: Translator,
    period_min: float = Regulation.period_min,
    setting: Setting | None = None,
) -> go.Figure:
    """Perimeter and damage so far, or the water wanted; and efficiency unless it is always 100%.

    `setting` gives the start and currency.
    """
    clock = Clock(setting or Setting(), period_min)
    damage_title = tr("Damage so far ({currency})", currency=style.chart_text(clock.setting.currency))
    panels = [
        (tr("Perimeter (km)"), [each.perimeter_km for each in fire], 2, style.VERMILION),
        (damage_title, list(accumulate(each.damage_cost for each in fire)), 0, style.PURPLE),
    ]
    if any(each.water_l_per_hour is not None for each in fire):
        panels = [(tr("Water wanted (L/h)"), [each.water_l_per_hour or 0.0 for each in fire], 0, style.BLUE)]
    if any(each.efficiency != 1 for each in fire):
        panels.append((tr("Efficiency (%)"), [100 * each.efficiency for each in fire], 0, style.BLUE))
    figure = style.new_figure(tr, height=style.FRAME_PX + _PANEL_PX * len(panels))
    axes = style.stack_panels(figure, [title for title, *_ in panels])
    periods = list(range(1, len(fire) + 1))
    ends = [period_end_text(clock, period, tr) for period in periods]
    for axis, (title, values, decimals, colour) in zip(axes, panels, strict=True):
        details = [f"{title}, {end}: {tr.number(value, decimals)}" for end, value in zip(ends, values, strict=True)]
        figure.add_scatter(
            name=title,
            x=periods,
            y=values,
            yaxis=axis,
            mode="lines+markers" if len(fire) < 20 else "lines",
            line={"color": colour, "width": 3},
            **style.hover(details),
        )
    figure.update_layout(showlegend=False, margin_t=10, xaxis=time_axis(clock, (0, 1.02 * len(fire) + 0.1), tr))
    return figure
