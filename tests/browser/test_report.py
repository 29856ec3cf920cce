"""The report, opened from a file with the network off."""

import re

import pytest
from playwright.sync_api import expect

from asf_core.views.report import render_report
from tests.views import days, plans


@pytest.fixture
def open_report(open_page, tmp_path):
    """Opens a plan's report. The test fails if the page logs an error or asks for anything but itself."""
    path = tmp_path / "report.html"
    faults = []

    def open_(plan, tr=plans.EN, width=1366):
        path.touch()  # empty until the listeners are in place
        page = open_page(path.as_uri(), width=width, offline=True)
        page.on("request", lambda request: request.url == path.as_uri() or faults.append(request.url))
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        path.write_text(render_report(plan, tr), encoding="utf-8")
        page.reload()
        return page

    yield open_
    assert faults == []


def hover_over(page, bar):
    bar.scroll_into_view_if_needed()
    box = bar.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    return page.locator(".hovertext")


def test_every_chart_is_drawn_and_interactive_offline(open_report):
    page = open_report(plans.evening_plan(), plans.ES, width=820)
    expect(page.locator("#answer")).to_contain_text("Contenido a las 22:00 con 2 aeronaves y 1 medio terrestre")
    expect(page.locator(".chart:has(.trace)")).to_have_count(5)
    gantt = page.locator(".chart").first
    expect(gantt.locator(".bars .point")).to_have_count(15)
    expect(gantt.locator(".legendtext")).to_have_text(["Trabajo", "Tránsito", "Desplazamiento", "Espera", "Descanso"])
    assert gantt.locator(".legend").bounding_box()["y"] >= gantt.bounding_box()["y"]
    expect(hover_over(page, gantt.locator(".bars .point").first)).to_contain_text("Trabajo: 18:20–18:50")
    expect(page.locator(".chart").last).to_contain_text("3.000")
    assert page.evaluate("document.documentElement.scrollWidth") <= 820


def test_names_stay_text(open_report):
    plan = plans.awkward_plan()
    page = open_report(plan)
    expect(page.locator("h1")).to_have_text(plan.incident.setting.name)
    gantt = page.locator(".chart").first
    for name in ("<b>x</b>", "=1+1", "%{x}", "$a$", "007", "{name} &amp;"):
        expect(gantt.locator(".ytick").get_by_text(name, exact=True).first).to_be_visible()
    expect(hover_over(page, gantt.locator(".bars .point").first)).to_contain_text("<b>x</b>")
    expect(page.locator("img")).to_have_count(0)


def test_charts_fit_an_a4_page_in_print_and_the_window_afterwards(open_report):
    page = open_report(plans.large_plan())
    sizes = "[...document.querySelectorAll('.chart .main-svg')].map(svg => svg.getBoundingClientRect())"
    expect(page.locator(".chart:has(.trace)")).to_have_count(7)
    page.evaluate(f"addEventListener('beforeprint', () => {{ window.printed = {sizes}.map(box => box.toJSON()) }})")
    document = page.pdf(prefer_css_page_size=True)
    assert re.search(rb"/MediaBox \[0 0 59[45][.\d]* 84[12]", document)
    millimetre = 96 / 25.4
    printed = page.evaluate("window.printed")
    assert max(box["width"] for box in printed) <= 186 * millimetre
    assert max(box["height"] for box in printed) <= 255 * millimetre
    page.wait_for_function(f"() => {sizes}.every(box => box.width > 1000)")


def test_the_map_is_drawn_without_a_request(open_report):
    page = open_report(days.located_plan(), width=390)
    whole, close_up = page.locator("figure[aria-label=Map] .chart").all()
    expect(whole.locator(".textpoint", has_text="Laza")).to_contain_text("H1")
    expect(close_up.locator(".legendtext", has_text="Fire outline")).to_be_visible()
    expect(page.locator(".briefing")).to_contain_text("Load at Reservoir")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_fronts_gap_is_told_and_shaded(open_report):
    page = open_report(days.fronts_plan())
    expect(page.locator("#answer")).to_contain_text("North front is short from 14:40 to 15:00.")
    water = page.get_by_label("Water wanted and dropped")
    expect(water.locator(".annotation-text")).to_have_text(["North front · 2,000 L missing", "South front · No gap"])
    expect(water.locator(".shapelayer path[style*='213, 94, 0']")).to_have_count(1)
