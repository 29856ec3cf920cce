"""Edits are never lost: not to the next edit, not to a page switch, and not to another person."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from asf_core import Options, solve, store
from asf_core.examples import EXAMPLES
from tests.browser.dashboard import (
    COST_COLUMN,
    ROW_PX,
    choose_in_menu,
    enter_cost,
    expect_gantt,
    from_url,
    grid_cell,
    press,
    save_incident,
    saved_costs,
    type_in_cell,
)
from tests.browser.harness import settle, wait_until

pytestmark = pytest.mark.usefixtures("shared_store")


def test_edits_survive_each_other_and_a_page_switch_and_reach_the_plan(open_page):
    incident = EXAMPLES["initial-attack"].load()
    incident_id = save_incident(incident)
    store.add_run(incident_id, solve(incident, Options(mode="heuristic")))
    page = open_page(f"inputs?incident={incident_id}")

    enter_cost(page, 0, "1111")
    enter_cost(page, 1, "lots")
    expect(page.get_by_text("row 2, column Cost per hour (EUR/h): “lots” is not a number")).to_be_visible()
    expect(page.locator(".st-key-solve button")).to_be_disabled()
    enter_cost(page, 1, "2222,5")
    expect(page.get_by_text("Everything is ready")).to_be_visible()
    settle(page)
    type_in_cell(page, 2, COST_COLUMN, "3333")
    choose_in_menu(page, "Plan")
    expect(page.get_by_text("Out of date")).to_be_visible()

    choose_in_menu(page, "Inputs")
    for row, cost in enumerate(["1111", "2222.5", "3333"]):
        expect(grid_cell(page, row, COST_COLUMN)).to_have_text(cost)
    settle(page)
    page.locator(".st-key-solve button").click()
    expect_gantt(page)
    expect(page.get_by_text("Out of date")).to_have_count(0)
    solved = store.load_incident(from_url(page, "run"))
    edited = [
        replace(each, cost_per_hour=cost) for each, cost in zip(incident.aircraft, [1111, 2222.5, 3333], strict=False)
    ]
    assert solved.aircraft == (*edited, *incident.aircraft[3:])


def test_two_people_editing_one_incident_are_asked_and_both_versions_are_kept(open_page):
    incident_id = save_incident(name="Shared fire")
    original = saved_costs(incident_id)
    first, second = (open_page(f"inputs?incident={incident_id}") for _ in range(2))
    expect(grid_cell(second, 0, 0)).to_be_attached()

    enter_cost(first, 0, "1111")
    wait_until(lambda: saved_costs(incident_id)[0] == 1111)
    enter_cost(second, 1, "2222")
    expect(second.get_by_text("Someone else has changed this incident")).to_be_visible()
    assert saved_costs(incident_id) == [1111, *original[1:]]

    press(second, "Go on with my version")
    expect(second.get_by_text("Someone else has changed this incident")).to_have_count(0)
    wait_until(lambda: saved_costs(incident_id) == [original[0], 2222, *original[2:]])
    settle(second)
    (copy,) = (each for each in store.list_incidents() if each.name.startswith("Shared fire ("))
    assert saved_costs(copy.id) == [1111, *original[1:]]


def test_a_typed_fleet_grows_with_its_rows_and_an_unfinished_row_is_no_error(open_page):
    page = open_page("inputs")
    grid = page.get_by_test_id("stDataFrame").first
    type_in_cell(page, 0, 0, "H1")
    page.keyboard.press("Enter")
    expect(page.get_by_text("H1 still needs: Cost per hour")).to_be_visible()
    expect(page.get_by_test_id("stAlertContentError")).to_have_count(0)
    for rows in range(2, 7):
        settle(page, 100)
        page.locator(".dvn-scroller").first.click(position={"x": 60, "y": ROW_PX * (rows + 0.5)})
        expect(grid_cell(page, rows - 1, 0)).to_be_attached()
        page.keyboard.press("Escape")
    wait_until(lambda: grid.bounding_box()["height"] >= ROW_PX * 8)
