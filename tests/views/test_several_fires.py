from dataclasses import replace

import pytest

from asf_core import InputError, Options
from asf_core.model import History
from asf_core.views import (
    charts,
    headline,
    key_figures,
    order_text,
    outcome_text,
    plan_orders,
    proof_text,
    tables,
    tone,
)
from asf_core.views.charts.fire_marks import fire_marks
from asf_core.views.exports import schedule_csv
from asf_core.views.fires import fire_lines
from asf_core.views.report import render_report
from asf_core.views.text import order_lines, plan_lines
from tests.views.days import diverted_plan, two_fires, two_fires_plan
from tests.views.plans import AWKWARD_NAMES, EN, ES
from tests.views.reading import figures, report, rows, titles


def told(plan, *names, fire=None):
    return [(each.at, order_text(each, EN)) for each in plan_orders(plan, names or None, fire=fire)]


def test_a_headline_for_the_day_and_a_line_for_each_fire():
    plan = two_fires_plan()
    assert outcome_text(plan, EN) == "Both fires contained, the last at 15:00. With 2 aircraft, for 3,200 EUR."
    assert [(each.text, each.detail) for each in fire_lines(plan, EN)] == [
        ("Ridge is contained at 14:40.", "1 resource sent"),
        ("Valley is contained at 15:00.", "2 resources sent"),
    ]
    assert tone(plan) == "good"


def test_a_fire_that_is_not_contained_comes_first_and_says_how_far_short():
    plan = two_fires_plan(4.5, priority=2)
    assert headline(plan, ES).startswith("1 de 2 incendios contenido.")
    first = fire_lines(plan, EN)[0]
    assert first.text == "Valley is not contained: 1.50 km of line missing when its forecast ends, at 16:00."
    assert first.detail.endswith("priority 2")
    assert (tone(plan), tone(plan, "Ridge")) == ("bad", "good")
    assert key_figures(plan, EN)[0].value == "1 of 2"


def test_a_closed_fire_is_not_called_lost():
    plan = two_fires_plan(9, closed_after=6)
    assert tone(plan) == "good"
    assert "Valley was closed at 15:00." in [each.text for each in fire_lines(plan, EN)]


def test_cannot_be_contained_needs_its_own_proof():
    plan = replace(two_fires_plan(4.5), options=Options())
    assert proof_text(plan, EN).endswith("A plan that contains more fires may still exist.")
    assert "cannot" not in proof_text(replace(plan, proven_optimal=True), EN)
    bounded = proof_text(replace(plan, proven_uncontainable=True, line_bound_km=3.3), EN)
    assert "cannot contain every fire" in bounded
    assert "at most 10.0% more line (0.30 km). That leaves aside" in bounded


def test_orders_name_their_fires_and_can_be_had_for_one():
    plan = two_fires_plan()
    assert told(plan, "H1") == [
        (0, "Take off for Ridge"),
        (2, "Work at Ridge"),
        (4, "Move to Valley"),
        (5, "Work at Valley"),
        (6, "Leave Valley"),
        (7, "Release"),
    ]
    assert told(plan, fire="Ridge") == told(plan, "H1")[:3]


def test_an_aircraft_that_a_replan_diverts_is_told_so_now():
    assert told(diverted_plan())[:3] == [(0, "Take off for Ridge"), (1, "Divert to Valley"), (3, "Work at Valley")]


def test_the_gantt_tells_fires_apart_without_colour():
    figure = charts.gantt_chart(two_fires_plan(), EN)
    assert figure.layout.yaxis.ticktext == ("<b>Ridge</b>", "<b>Valley</b>", "H1", "H2")
    traces = {each.name: each for each in figure.data}
    assert list(zip(traces["Work"].base, traces["Work"].text, strict=True)) == [(2, "R"), (5, "V"), (4, "V")]
    assert traces[None].text == ("R", "V")
    assert traces["Contained"].x == (4, 6)


@pytest.mark.parametrize(
    ("names", "codes"),
    [(("A1", "A2"), ["A1", "A2"]), (("Monte Alto", "Monte Bajo"), ["A", "B"]), (("Laza", "Lugo"), ["1", "2"])],
)
def test_every_fire_has_a_code_of_its_own(names, codes):
    day = two_fires()
    day = day.with_fires(replace(each, name=name) for each, name in zip(day.fires, names, strict=True))
    assert [each.code for each in fire_marks(day).values()] == codes


def test_each_fire_has_its_own_line_from_when_it_is_known():
    figure = charts.line_chart(two_fires_plan(reported_after=2), EN)
    lines = {each.yaxis: (each.x[0], each.y) for each in figure.data if each.name == "Line built"}
    assert lines == {"y": (0, (0, 0, 0, 1, 2)), "y2": (2, (0, 0, 0, 1, 3))}
    assert figure.layout.annotations[1].text == "<b>Valley · Contained: 15:00</b>"


def test_exports_and_the_terminal_give_the_fire_of_each_stretch():
    assert schedule_csv(two_fires_plan(), EN).decode("utf-8-sig").splitlines()[:6] == [
        "Aircraft name,Activity,Fire,From,Until,Duration (min)",
        "H1,Transit,Ridge,14:00,14:20,20",
        "H1,Work,Ridge,14:20,14:40,20",
        "H1,Transit,Valley,14:40,14:50,10",
        "H1,Work,Valley,14:50,15:00,10",
        "H1,Transit,,15:00,15:10,10",
    ]
    assert "H1  FFWWFWF  Ridge 3–4, Valley 6–6" in plan_lines(two_fires_plan(), EN)


def test_air_operations_has_a_row_for_each_assignment():
    assert rows(tables.air_operations_table(two_fires_plan(), EN))[:2] == [
        ["H1", "Ridge", "from 14:00", "14:00", "14:20", "14:40, to Valley", 40],
        ["H1", "Valley", "from 14:00", "airborne", "14:50", "15:10", 30],
    ]


def test_a_commanders_report_holds_that_fire_alone():
    assert "Orders by fire" in titles(report(two_fires_plan()))
    page = report(two_fires_plan(), fire="Ridge")
    assert "<strong>Ridge is contained at 14:40.</strong>" in page
    assert "Move to Valley" in page
    for other in ("H2", "Spare", "Work at Valley", "Valley is contained", "Total cost"):
        assert other not in page
    with pytest.raises(InputError, match=r"no fire named Peak\. Its fires are: Ridge, Valley"):
        render_report(two_fires_plan(), EN, fire="Peak")


def test_the_names_of_fires_stay_text():
    names = dict(zip(("Ridge", "Valley"), AWKWARD_NAMES, strict=False))
    plan = two_fires_plan()
    day = plan.operation.with_fires(replace(each, name=names[each.name]) for each in plan.operation.fires)
    visits = {name: [replace(each, fire=names[each.fire]) for each in own] for name, own in plan.visits.items()}
    plan = replace(plan, incident=day, visits=visits)
    for page in (report(plan), report(plan, fire=AWKWARD_NAMES[0])):
        assert "<b>x" not in page and "<script>alert" not in page
        assert "<b>x" not in str(figures(page))


def test_a_replan_does_not_order_a_take_off_that_has_been_flown():
    plan = two_fires_plan()
    history = History(3, plan.schedule, visits=plan.visits)
    lines = order_lines(replace(plan, incident=two_fires(history=history)), EN)
    assert lines[:2] == ["H1", "  14:30  Work at Ridge. Until 14:40."]


def test_the_time_to_contain_a_later_fire_counts_from_its_report():
    plan = two_fires_plan(reported_after=2)
    assert key_figures(plan, EN, "Valley")[0].note == "40 min after it was reported"
    assert key_figures(plan, EN)[0].note == "1 h after the start"


def test_the_report_of_one_fire_is_not_titled_with_another():
    plan = two_fires_plan()
    day = replace(plan.operation, setting=replace(plan.operation.setting, name="Ridge"))
    assert "<h1>Valley</h1>" in render_report(replace(plan, incident=day), EN, fire="Valley")


def test_the_report_of_one_fire_asks_only_for_its_own_coordination_aircraft():
    plan = two_fires_plan()
    rules = replace(plan.operation.regulation, coordination_at_once=1)
    page = render_report(replace(plan, incident=replace(plan.operation, regulation=rules)), EN, fire="Valley")
    assert "Valley: A coordination aircraft" in page
    assert "Ridge: A coordination aircraft" not in page
