import re
from dataclasses import replace

import pandas as pd
import plotly.graph_objects as go

from asf_core import Demands, Options
from asf_core.views.report import Section
from tests.views import plans
from tests.views.plans import ES
from tests.views.reading import figures, report, titles


def test_sections_in_order_with_the_analyses_before_the_inputs():
    analysis = Section("Margin", ["<5% worse"], [pd.DataFrame({"cost": [1234.5]})], [go.Figure(go.Bar(y=[1]))])
    page = report(plans.evening_plan(), sections=[analysis])
    assert titles(page) == [
        "Schedule",
        "Orders",
        "Air operations (ICS 220)",
        "Compliance",
        "Line built against perimeter",
        "At work against the minimum and maximum",
        "Line built per period",
        "Margin",
        "Inputs",
        "Method",
    ]
    assert "&lt;5% worse" in page
    assert ">1,234.5<" in page
    assert len(figures(page)) == 6


def test_spanish():
    page = report(replace(plans.small_plan(), options=Options(), lower_bound=2500), ES)
    assert '<html lang="es">' in page
    assert "Órdenes" in titles(page)
    assert "2.900,00 EUR" in page
    assert "2.500,00 EUR" in page


def test_it_refers_to_nothing_outside_and_forbids_it():
    page = report(plans.small_plan())
    assert "default-src 'none'" in page
    assert all(link.startswith(("#", "data:")) for link in re.findall(r'(?:href|src)="(.*?)"', page))


def test_users_text_is_escaped_everywhere():
    page = report(plans.awkward_plan())
    for markup in ("<b>x", "<script>alert", "<img", "<i>"):
        assert markup not in page
    assert "&lt;b&gt;x&lt;/b&gt;" in page


def test_a_large_gantt_is_split_into_pages_that_hold_every_aircraft():
    page = report(plans.large_plan())
    gantts = [each["layout"] for each in figures(page) if "ticktext" in each["layout"].get("yaxis", {})]
    assert [name for each in gantts for name in each["yaxis"]["ticktext"]] == [f"H{n}" for n in range(1, 101)]
    assert max(each["height"] for each in gantts) < 950
    assert "A coordination aircraft is needed" in page


def test_inputs_show_what_the_plan_was_made_under():
    assert "Latest containment: period 8." in report(plans.small_plan(demands=Demands(deadline=8)))
    assert "Already flown, and so fixed: 14:00–15:40." in report(plans.replanned_plan())
    assert "Minimum at work: ground" in report(plans.evening_plan())


def test_a_plan_that_sends_nobody():
    page = report(plans.plan_of(""))
    assert "Not used: H1." in page
    assert "Nothing to list." in page


def test_the_method_says_what_the_audit_shares_and_how_close_a_proof_is():
    page = report(replace(plans.small_plan(), options=Options(), proven_optimal=True))
    assert "shares no code" not in page
    assert "It shares with the search only the input records" in page
    assert "within 0.01 EUR, or one part in ten million" in page


def test_routine_notes_are_not_among_the_warnings():
    page = report(plans.plan_of("FFWF", plans.helicopter(arrival_min=15), setting=plans.START))
    warnings = re.search(r'<aside id="warnings">.*?</aside>', page, re.DOTALL)[0]
    assert "Daylight was not checked" in warnings
    assert "rounded" not in warnings
    assert "15 → 20" in page
