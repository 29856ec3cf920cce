"""The Plan page in a browser: several fires, the map, and small screens."""

from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from io import BytesIO
from threading import Thread

import pytest
from PIL import Image
from playwright.sync_api import expect

from asf_core import store
from tests.browser.dashboard import expect_gantt, press, save_incident
from tests.browser.harness import Server, settle
from tests.views import days, plans

BROKEN_WORDS = """() => [...document.querySelectorAll('h1, h2, h3, [data-testid=stAlertTitle]')].flatMap(heading => {
    const texts = document.createTreeWalker(heading, NodeFilter.SHOW_TEXT), broken = [];
    while (texts.nextNode()) for (const word of texts.currentNode.data.matchAll(/\\p{L}+/gu)) {
        const range = document.createRange();
        range.setStart(texts.currentNode, word.index);
        range.setEnd(texts.currentNode, word.index + word[0].length);
        if (range.getClientRects().length > 1) broken.push(word[0]);
    }
    return broken;
})"""
CLIPPED_FIGURES = """() => [...document.querySelectorAll('.st-key-figures :is(p, div)')]
    .filter(each => each.scrollWidth > each.clientWidth + 1).map(each => each.textContent)"""


def saved_run(plan):
    return store.add_run(save_incident(plan.operation), plan).id


def open_tab(page, name):
    page.get_by_role("tab", name=name, exact=True).click()


def test_a_day_with_two_fires(open_page, shared_store):
    page = open_page(f"results?run={saved_run(days.two_fires_plan(4.5))}")
    expect(page.locator(".st-key-answer")).to_contain_text("1 of 2 fires contained.")
    expect(page.locator(".st-key-fires li")).to_contain_text(["Valley is not contained: 1.50 km", "Ridge is contained"])
    expect(page.locator(".st-key-gantt .bartext")).to_have_text(["R", "V", "V", "R", "V"])
    expect(page.locator(".st-key-unused")).to_contain_text("Spare: not in this schedule.")

    open_tab(page, "Orders")
    orders = page.locator(".st-key-briefings-0")
    expect(orders).to_contain_text("14:40 Move to Valley. Work 14:50–15:00.")
    page.get_by_role("combobox", name="Show one fire").click()
    page.get_by_role("option", name="Ridge").click()
    expect(orders).not_to_contain_text("H2")

    press(page, "Report of one fire")
    with page.expect_download() as download:
        page.get_by_test_id("stPopoverBody").get_by_role("button", name="Ridge").click()
    assert "<strong>Ridge is contained at 14:40.</strong>" in download.value.path().read_text(encoding="utf-8")


def test_small_touch_screens_cut_and_cover_nothing(open_page, shared_store):
    plan = plans.evening_plan()
    fleet = tuple(replace(each, cost_per_hour=123_456_789) for each in plan.incident.aircraft)
    run_id = saved_run(replace(plan, incident=replace(plan.incident, aircraft=fleet)))
    page = open_page(f"results?run={run_id}&lang=es", width=820, has_touch=True, is_mobile=True)
    expect_gantt(page)
    expect(page.locator(".st-key-figures")).to_contain_text("1.069.962.738,00 EUR")
    for width in (820, 390):
        page.set_viewport_size({"width": width, "height": 900})
        page.wait_for_function(f"() => document.querySelector('.st-key-gantt .main-svg').clientWidth < {width}")
        assert page.evaluate(CLIPPED_FIGURES) == []
        assert page.evaluate(BROKEN_WORDS) == []
        legend = page.locator(".st-key-gantt .legend").bounding_box()
        assert legend["x"] + legend["width"] <= page.locator(".st-key-gantt .modebar-btn").first.bounding_box()["x"]

    expect(page.get_by_alt_text("ASF")).to_be_visible()
    page.get_by_role("combobox", name="Mostrar solo estos medios").click()
    expect(page.get_by_role("option")).to_have_text(["H1", "H2", "Crew"])
    page.keyboard.press("Escape")
    link = page.get_by_role("link", name="Datos de entrada")
    link.focus()
    expect(link).to_have_css("outline-width", "3px")

    link.click()
    expect(page.locator(".st-key-gantt")).to_have_count(0)
    settle(page)
    assert page.evaluate(BROKEN_WORDS) == []
    page.get_by_role("tab").last.click()
    page.get_by_test_id("stDateTimeInput").click()
    expect(page.get_by_text("Time", exact=True)).to_have_css("font-size", "0px")


@pytest.fixture
def tile_address():
    """A tile server on loopback, which answers every request with a green square."""
    tile = BytesIO()
    Image.new("RGB", (256, 256), "green").save(tile, "PNG")

    class Tiles(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "image/png")
            self.end_headers()
            self.wfile.write(tile.getvalue())

    with ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as tiles:
        Thread(target=tiles.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{tiles.server_port}"
        tiles.shutdown()


def open_map(page):
    """Returns the addresses that the page asks for from now on."""
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    open_tab(page, "Map")
    expect(page.locator(".st-key-map .textpoint", has_text="Laza")).to_be_visible()
    return asked


def test_the_map_asks_no_other_server(open_page, shared_store, server):
    asked = open_map(open_page(f"results?run={saved_run(days.located_plan())}"))
    assert [url for url in asked if not url.startswith((server.url, "blob:", "data:"))] == []


def test_the_operators_tiles_lie_under_the_map(open_page, browser, data_dir, tile_address, monkeypatch):
    monkeypatch.setenv("ASF_TILE_URL", tile_address + "/{z}/{x}/{y}.png")
    with Server(data_dir) as server:
        page = open_page(f"results?run={saved_run(days.located_plan())}", server)
        # A request that the page's security policy stops gets no response.
        with page.expect_response(lambda response: response.url.startswith(tile_address) and response.ok):
            open_map(page)
        expect(page.locator(".st-key-map .imagelayer image").first).to_be_attached()
