"""What a planner does in the dashboard, as steps for the browser tests."""

from urllib.parse import parse_qs, urlparse

from playwright.sync_api import expect

from asf_core import store
from asf_core.examples import EXAMPLES
from pages.common.draft import Draft

ROW_PX = 35
COST_COLUMN = 2


def save_incident(incident=None, name="Test fire"):
    draft = Draft.of(incident or EXAMPLES["initial-attack"].load()).with_values({"incident_name": name})
    return store.create_incident(name, draft.to_json()).id


def saved_costs(incident_id):
    return [each["cost_per_hour"] for each in store.load_draft(incident_id)[0]["aircraft"]]


def from_url(page, name):
    return parse_qs(urlparse(page.evaluate("location.href")).query)[name][0]


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def choose_in_menu(page, name):
    page.locator(".st-key-menu").get_by_text(name, exact=True).click()


def expect_gantt(page):
    expect(page.locator(".st-key-gantt .barlayer .point").first).to_be_visible()


def grid_cell(page, row, column, grid=0):
    """The grid is a canvas, but it mirrors its cells for screen readers. Its column 0 holds the row ticks."""
    return page.get_by_test_id("stDataFrame").nth(grid).get_by_test_id(f"glide-cell-{column + 1}-{row}")


def type_in_cell(page, row, column, text, grid=0):
    """Leaves the cell open: press Enter, or click elsewhere."""
    expect(grid_cell(page, row, 0, grid)).to_be_attached()
    page.locator(".dvn-scroller").nth(grid).click(position={"x": 60, "y": ROW_PX * (row + 1.5)})
    for reached in range(column + 1):
        expect(grid_cell(page, row, reached, grid)).to_be_focused()
        page.keyboard.press("ArrowRight" if reached < column else "Enter")
    page.locator(".gdg-input").fill(text)


def enter_cost(page, row, text):
    type_in_cell(page, row, COST_COLUMN, text)
    page.keyboard.press("Enter")
    expect(grid_cell(page, row, COST_COLUMN)).to_have_text(text)
