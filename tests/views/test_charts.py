import html
from dataclasses import replace
from datetime import datetime

import pytest

from asf_core import FirePeriod
from asf_core.views import charts
from tests.views import plans
from tests.views.plans import EN, ES, START, evening_plan, plan_of, small_plan

PLAN_CHARTS = (charts.gantt_chart, charts.line_chart, charts.at_work_chart, charts.line_per_period_chart)


def traces(figure):
    return {trace.name: trace for trace in figure.data}


def labels(figure):
    return {each.text.removeprefix("<b>").removesuffix("</b>"): each.x for each in figure.layout.annotations}


def test_gantt_has_one_bar_for_each_stretch_and_no_row_for_the_unused():
    figure = charts.gantt_chart(small_plan(), EN)
    bars = {name: list(zip(each.y, each.base, each.x, strict=True)) for name, each in traces(figure).items()}
    assert bars == {"Work": [(0, 2, 4), (1, 3, 3)], "Transit": [(0, 0, 2), (0, 6, 1), (1, 1, 2), (1, 6, 1)]}
    assert figure.layout.yaxis.ticktext == ("H1", "H2")


def test_activities_differ_without_colour():
    figure = charts.gantt_chart(evening_plan(), EN)
    assert list(traces(figure)) == ["Work", "Transit", "Travel", "Holding", "Rest"]
    assert len({trace.marker.pattern.shape for trace in figure.data}) == 5


def test_gantt_filters():
    figure = charts.gantt_chart(evening_plan(), EN, ["H1"], (13, 16))
    assert list(traces(figure)) == ["Rest"]
    assert figure.layout.xaxis.range == pytest.approx((12, 16), abs=0.1)
    assert labels(figure) == {}
    assert "No resource to show." in labels(charts.gantt_chart(evening_plan(), EN, []))


def test_gantt_grows_with_the_fleet():
    layout = charts.gantt_chart(plans.large_plan(), EN).layout
    assert len(layout.yaxis.ticktext) == 100
    assert layout.height >= 100 * 18
    assert layout.xaxis2.ticktext == layout.xaxis.ticktext


@pytest.mark.parametrize("chart", PLAN_CHARTS)
def test_markers_clock_time_and_number_format(chart):
    figure = chart(evening_plan(), ES)
    assert labels(figure).items() >= {"Contenido: 22:00": 24, "Última luz: 21:30": 21}.items()
    assert dict(zip(figure.layout.xaxis.ticktext, figure.layout.xaxis.tickvals, strict=True))["19:00"] == 6
    assert figure.layout.separators == ",."
    assert labels(chart(plans.replanned_plan(), EN))["Now: 15:40"] == 10
    assert labels(chart(plan_of(""), EN))["Forecast ends, not contained: period 30"] == 30


def test_ticks_fall_on_round_times():
    plan = plan_of("FFWF", setting=replace(START, start=datetime(2026, 8, 14, 22, 5)))
    axis = charts.gantt_chart(plan, EN).layout.xaxis
    assert (axis.tickvals[0], axis.ticktext[0]) == (2.5, "22:30")
    assert axis.ticktext[3] == "00:00<br>(+1 d)"


def test_the_series_are_the_plans():
    plan = small_plan()
    line = traces(charts.line_chart(plan, EN))
    assert line["Line built"].y == (0, 0, 0, 1, 3, 5, 7)
    assert set(line["Forecast perimeter"].y) == {7}
    assert charts.line_per_period_chart(plan, EN).data[0].y == (0, 0, 1, 2, 2, 2)


def test_at_work_has_a_panel_for_each_group():
    panels = {(each.yaxis, each.name): each.y for each in charts.at_work_chart(evening_plan(), EN).data}
    assert panels["y", "At work"][:6] == (0, 0, 1, 1, 1, 1)
    assert set(panels["y", "Maximum allowed"]) == {2}
    assert set(panels["y2", "Minimum required"]) == {1}
    assert panels["y2", "Shortfall"][:4] == (1, 1, 1, 0)


def test_forecast_needs_no_plan():
    figure = charts.forecast_chart([FirePeriod(1, 100), FirePeriod(1.5, 1200, 0.5)], ES, 30, START)
    assert [each.y for each in figure.data] == [(1, 1.5), (100, 1300), (100, 50)]
    assert figure.data[1].hovertext[1] == "Daños acumulados (EUR), 15:00: 1.300"
    assert len(charts.forecast_chart([FirePeriod(1, 100)], EN).data) == 2


@pytest.mark.parametrize("name", plans.AWKWARD_NAMES)
def test_names_are_not_markup(name):
    escaped = charts.chart_text(name)
    assert not any(sign in escaped for sign in ("<", "$", "%{"))
    assert html.unescape(escaped) == name
