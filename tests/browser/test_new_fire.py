"""From a position to orders with a saved fleet, and a large fire from the first screen."""

import pytest
from playwright.sync_api import expect

from asf_core import standing, store
from tests.browser.dashboard import choose_in_menu, expect_gantt, from_url, press
from tests.browser.harness import settle


class Planner:
    """Counts every click, those into a field too, and every value typed."""

    def __init__(self, page):
        self.page = page
        self.clicks = 0
        self.typed = []

    def click(self, locator):
        self.clicks += 1
        locator.click()

    def type(self, label, text):
        self.click(self.page.get_by_role("textbox", name=label, exact=True))
        self.page.keyboard.type(text)
        self.typed.append(text)

    def describe_fire(self, size, spread, wind):
        self.type("Size", size)
        self.click(self.page.get_by_text(spread, exact=True))
        self.type("Wind", wind)


def test_a_position_gives_orders_in_six_clicks_and_the_next_fire_finds_those_aircraft_busy(
    open_page, own_server, set_now
):
    set_now("2027-07-15T14:00+02:00")
    standing.load_example()
    page = open_page(server=own_server)
    planner = Planner(page)
    planner.type("Position", "42° 18' N 7° 24' W")
    planner.describe_fire("20", "Moderate", "20")
    planner.click(page.get_by_role("button", name="Plan this fire"))
    expect_gantt(page)
    planner.click(page.get_by_role("tab", name="Orders"))
    expect(page.locator(".st-key-briefings-0")).to_contain_text("42°")
    assert planner.clicks <= 6
    assert len(planner.typed) <= 5

    first = store.load_plan(from_url(page, "run"))
    press(page, "Issue these orders")
    expect(page.get_by_role("button", name="Issue these orders")).to_have_count(0)
    set_now("2027-07-15T14:40+02:00")
    flying = {name for name, duty in first.schedule.items() if "W" in duty[8:] and "W" in duty[:8]}
    assert flying

    choose_in_menu(page, "Home")
    for name in flying:
        expect(page.get_by_role("status").filter(has_text="Busy with other flights")).to_contain_text(name)
    expect(page.get_by_role("button", name="Add it to")).to_be_visible()
    _click_the_map(page)
    planner.describe_fire("1", "Slow", "10")
    press(page, "Plan it on its own")
    expect_gantt(page)
    expect(page.get_by_text("Busy with other flights")).to_be_visible()
    second = store.load_plan(from_url(page, "run"))
    for name in flying:
        aircraft = second.incident.by_name[name]
        landed_min = 5 * len(first.schedule[name].rstrip(".")) - 40
        assert aircraft.flown_today_min == 5 * sum(letter in "FW" for letter in first.schedule[name])
        assert aircraft.available_from >= landed_min
        assert not second.schedule[name][: landed_min // 5].strip(".")
    assert (second.incident.setting.latitude, second.incident.setting.longitude) == pytest.approx(
        (42.25, -7.44), abs=0.1
    )


def test_the_synthetic_large_fire_is_solved_and_shows_its_water(open_page):
    page = open_page()
    press(page, "A large fire with three fronts")
    stop = page.get_by_role("button", name="Stop and keep the best plan")
    answer = page.locator(".st-key-answer")
    expect(stop.or_(answer)).to_be_visible()
    # The search may end by itself first, which does as well.
    stop.evaluate_all("buttons => buttons.forEach(button => button.click())")
    expect(page.locator(".st-key-plan")).to_contain_text("North front is short")
    page.get_by_role("tab", name="Water").click()
    for front in ("North", "South", "Village"):
        expect(page.locator(".st-key-water")).to_contain_text(front)


def _click_the_map(page):
    """In its middle. The map finds the point under the pointer a moment after the pointer comes."""
    settle(page)
    area = page.locator(".st-key-new-fire .nsewdrag")
    area.hover(force=True)
    expect(page.locator(".st-key-new-fire .hoverlayer .hovertext")).to_be_attached()
    area.click(force=True)
    expect(page.get_by_role("textbox", name="Position")).not_to_have_value("")
