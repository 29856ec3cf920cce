"""A solve belongs to the server's store, not to the tab that began it."""

import re

import pytest
from playwright.sync_api import expect

from asf_core import Options, jobs, solve, store
from asf_core.examples import EXAMPLES
from asf_core.files import read_incident
from asf_core.i18n import ENGLISH
from asf_core.views import outcome_text
from tests.browser.dashboard import choose_in_menu, expect_gantt, from_url, press, save_incident
from tests.shared_files import CASES

STOP = "Stop and keep the best plan"


@pytest.fixture
def begin_long_solve(open_page, shared_store):
    fleet = CASES / "fleet" / "100x84-a"
    incident = read_incident(*(fleet / f"{table}.csv" for table in ("aircraft", "fire", "regulation")))
    incident_ids = []

    def begin():
        incident_ids.append(save_incident(incident))
        page = open_page(f"results?incident={incident_ids[-1]}")
        press(page, "Options: exact, 30 s")
        page.get_by_label("Time limit (s)", exact=True).fill("900")
        page.keyboard.press("Enter")
        expect(page.get_by_role("button", name="Options: exact, 900 s")).to_be_visible()
        page.locator(".st-key-solve button").click()
        expect(page.get_by_text(re.compile(r"\d+ / 900 s"))).to_be_visible()
        return page

    yield begin
    for run in (run for incident_id in incident_ids for run in store.list_runs(incident_id)):
        jobs.cancel(run.id)


def test_a_solve_goes_on_through_a_refresh_and_beside_another_and_stops_with_its_best_plan(begin_long_solve, open_page):
    page = begin_long_solve()
    run_id = from_url(page, "run")
    page.reload()
    expect(page.get_by_role("button", name=STOP)).to_be_visible()
    expect(page.get_by_test_id("stMetric").filter(has_text="Best cost so far")).to_contain_text("EUR")
    assert from_url(page, "run") == run_id

    other = open_page()
    press(other, "Initial attack")
    expect(other.locator(".st-key-answer")).to_contain_text("Proven the cheapest")
    assert store.get_job(run_id).status == "running"

    press(page, STOP)
    expect(page.locator(".st-key-answer")).to_contain_text("The search was stopped early.")
    expect_gantt(page)
    assert store.get_job(run_id).status == "cancelled"
    expect(page.locator(".st-key-answer")).to_contain_text(outcome_text(store.load_plan(run_id), ENGLISH))


def test_saved_work_and_deep_links_outlive_a_restart(own_server, open_page):
    page = open_page(server=own_server)
    press(page, "Initial attack")
    expect(page.locator(".st-key-answer")).to_contain_text("Contained at")
    link, incident_id = page.evaluate("location.href"), from_url(page, "incident")
    answer = page.locator(".st-key-answer").get_by_test_id("stAlertTitle").inner_text()
    # Closed, so that the deep link is the first thing that the new server runs.
    page.close()
    later = solve(EXAMPLES["out-of-reach"].load(), Options(mode="heuristic"))
    store.add_run(incident_id, later)
    own_server.restart()

    linked = open_page(link)
    expect(linked.locator(".st-key-answer")).to_contain_text(answer)
    expect(linked.get_by_test_id("stSidebar")).to_have_count(0)
    choose_in_menu(linked, "Home")
    expect(linked.get_by_text("“Example: Initial attack” is open.")).to_be_visible()
    linked.close()

    fresh = open_page(server=own_server)
    fresh.locator(f".st-key-open-{incident_id} button").click()
    expect(fresh.locator(".st-key-answer")).to_contain_text(outcome_text(later, ENGLISH))
