"""A plan made from positions: its orders for the radio, its map and the working of its figures."""

import math

import pytest

from asf_core.views import charts, tables
from asf_core.views.briefings import briefings
from asf_core.views.text import order_lines, working_lines
from asf_core.views.workings import working_note
from tests.views.days import away, located_plan
from tests.views.plans import EN, evening_plan, replanned_plan, small_plan
from tests.views.reading import report, rows, titles


def test_orders_for_the_radio_say_each_way_once():
    assert order_lines(located_plan(), EN) == [
        "H1",
        "  14:00  Take off. Position 42°00.00′N 008°00.00′W. From Laza: 360° true, 30 km (16 NM). "
        "Load at Reservoir: 090° true, 4.5 km (2.4 NM) from the fire. Rest base: Laza. Work 14:10–14:30.",
        "  14:30  Leave the fire. Land at Laza: 180° true, 30 km (16 NM). Rest 14:40–15:20.",
        "  15:20  Take off. Work 15:30–15:40.",
        "  15:40  Leave the fire. Land at Laza. Released at 15:50.",
    ]


def test_one_that_is_away_from_its_base_gets_the_bearing_from_where_it_is():
    latitude, longitude = away(270, 20)
    plan = located_plan(latitude=latitude, longitude=longitude)
    assert "090° true, 20 km" in briefings(plan, EN)[0].calls[0].details
    assert "Away from its base" in [each.name for each in charts.plan_map(plan, EN).data]


def test_without_places_the_orders_invent_none():
    assert [each.details for each in briefings(small_plan(), EN)[0].calls] == [
        "Work +0:20–+1:00.",
        "Released at +1:10.",
    ]
    assert [each.past for each in briefings(replanned_plan(), EN)[0].calls] == [True, True, False, False]
    assert not charts.has_map(evening_plan().operation)


def test_the_list_in_time_order_and_ics_220_say_where():
    plan = located_plan()
    assert list(tables.orders_table(plan, EN)["Where"])[2:4] == ["Laza: 180° true, 30 km (16 NM)", "Laza"]
    assert rows(tables.air_operations_table(plan, EN))[0][-5:] == [
        "Laza",
        "42°00.00′N 008°00.00′W",
        "360° true, 30 km (16 NM)",
        "Reservoir",
        "Laza",
    ]


def test_the_working_says_what_is_typical_and_what_was_given():
    operation = located_plan().operation
    own, typical = rows(tables.working_table(operation, EN))
    flight = "Laza, 30 km: 10 min"
    assert own == ["H1", flight, "Reservoir, 4.5 km: 12 drops an hour, 0.54 km/h", flight, "its own figures"]
    assert typical[-1] == "typical figures"
    assert "rule of thumb" in working_note(operation, EN)
    assert "H2 (typical figures)" in working_lines(operation, EN)
    assert rows(tables.working_table(located_plan(line_km_per_hour=2).operation, EN))[0][2] == "2.00 km/h, as given"
    assert working_lines(small_plan().operation, EN) == []


def test_the_map_shows_who_comes_from_where():
    plan = located_plan()
    traces = {each.name: each for each in charts.plan_map(plan, EN).data}
    assert set(traces) >= {"Fire", "Fire outline", "Heliport", "Water for buckets", "To the fire", "To load"}
    assert traces["Heliport"].text == ("Laza<br><i>H1</i>",)
    way = traces["To the fire"]
    assert math.dist((way.x[0], way.y[0]), (way.x[2], way.y[2])) == pytest.approx(30, rel=0.01)
    assert (way.x[2], way.y[2]) == (traces["Fire"].x[0], traces["Fire"].y[0])
    assert charts.has_close_up(plan)
    assert charts.plan_map(plan, EN, close_up=True).layout.xaxis.range[1] < 5


def test_a_report_never_names_the_tile_server(monkeypatch):
    monkeypatch.setenv("ASF_TILE_URL", "https://tiles.invalid/{z}/{x}/{y}.png")
    assert charts.plan_map(located_plan(), EN).layout.images
    page = report(located_plan())
    assert {"Map", "Orders by aircraft", "Orders in time order", "Derived figures"} <= set(titles(page))
    assert "tiles.invalid" not in page
