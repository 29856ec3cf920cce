import numpy as np
import pytest

from asf_core import Setting
from asf_core.forecast import Ellipse, Growth, Sample, Window, make_forecast, quick_estimate
from asf_core.i18n import ENGLISH, Translator
from asf_core.views.forecast_preview import curves_chart, outlines_chart, preview_table
from tests.forecast.drawing import feature, in_metres, square

GROWTH = in_metres(
    feature(square(100, 400), time="13:00"),
    feature(square(1000), square(200), time="14:00"),
    feature(square(2000), time="15:00"),
)


def test_outlines_are_drawn_to_scale_with_their_holes():
    figure = outlines_chart(make_forecast(GROWTH, 1, Window(start=30)), ENGLISH)
    assert [(each.name, each.line.dash) for each in figure.data] == [
        ("13:00", "dot"),
        ("14:00", "solid"),
        ("15:00", "solid"),
    ]
    assert np.isnan(figure.data[1].x).sum() == 2
    assert np.nanmax(figure.data[2].x) == pytest.approx(2)
    assert figure.layout.yaxis.scaleanchor == "x"


def test_an_estimate_shows_round_times_and_no_empty_outline():
    forecast = quick_estimate(Ellipse(5, 10), burning_min=0, value_per_ha=1, duration_min=360)
    assert [each.name for each in outlines_chart(forecast, ENGLISH).data] == [f"{60 * n} min" for n in range(1, 7)]
    assert len(curves_chart(forecast, Setting(), ENGLISH).data) == 2


def test_a_table_has_no_outlines():
    assert outlines_chart(make_forecast(Growth((Sample(0, 1, 1), Sample(60, 2, 4))), 1), ENGLISH) is None


def test_the_curves_mark_the_files_perimeters_and_shade_extrapolation():
    forecast = make_forecast(GROWTH, 1, Window(30, 150, extrapolate=True))
    figure = curves_chart(forecast, Setting(), Translator("es"))
    assert (figure.data[-1].x, figure.data[-1].y) == ((3, 9), (4, 8))
    (shade,) = figure.layout.shapes
    assert (shade.x0, shade.x1, shade.label.text) == (9, 15, "Extrapolado")
    assert not curves_chart(make_forecast(GROWTH, 1), Setting(), ENGLISH).layout.shapes


def test_the_table_has_a_row_for_each_period():
    table = preview_table(make_forecast(GROWTH, 10, Window(period_min=60)), "EUR", ENGLISH)
    assert table.to_numpy().tolist() == [[1, "14:00", 4, 96, 950], [2, "15:00", 8, 400, 3040]]
