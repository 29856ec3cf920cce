"""The pages behind a plan, from the click to the worker and back."""

import re
from contextlib import suppress

import pytest
from playwright.sync_api import TimeoutError as PlaywrightTimeoutError
from playwright.sync_api import expect

from asf_core import Options, solve, store
from asf_core.examples import EXAMPLES
from tests.browser.dashboard import choose_in_menu, expect_gantt, from_url, press, save_incident, type_in_cell
from tests.browser.harness import settle, wait_until
from tests.decisions.samples import on_a_growing_fire, small_fire, two_of_three

MARKUP = "**b** <i>:smile:"


@pytest.fixture
def open_run(open_page, shared_store):
    def open_(path, plan):
        run = store.add_run(save_incident(plan.incident), plan)
        page = open_page(f"{path}?run={run.id}", height=1300)
        settle(page)
        return page, run

    return open_


def choose(page, label, option):
    def chosen():
        page.get_by_role("combobox", name=label).click()
        # The list closes if the page moves under it, as when a panel is still opening.
        with suppress(PlaywrightTimeoutError):
            page.get_by_role("option", name=option, exact=True).click(timeout=5000)
            return True

    wait_until(chosen)
    page.keyboard.press("Escape")
    settle(page, 100)


def result(page, kind):
    return page.locator(f".st-key-result-{kind}")


def report_text(page):
    with page.expect_download() as download:
        press(page, "Download the report")
    return download.value.path().read_text(encoding="utf-8")


def test_grounding_an_aircraft_in_mid_plan_gives_new_orders_and_keeps_the_saved_plan(open_run):
    page, run = open_run("results", two_of_three())
    page.get_by_role("link", name="Replan").click()
    expect(page.get_by_text("The plan in force")).to_be_visible()
    choose(page, "Time now", "15:30")
    choose(page, "Ground these aircraft", "near")
    line = page.get_by_label("Line really built so far (km)")
    line.fill("plenty")
    press(page, "Plan the rest again")
    expect(page.get_by_role("alert").filter(has_text="plenty")).to_be_visible()
    assert "replan" not in [job.name for job in store.list_analyses(run.id)]

    line.fill("")
    press(page, "Plan the rest again")
    expect(result(page, "replan").get_by_role("listitem")).to_have_text(
        [
            "near: leave at 15:30, not 16:00; release at 15:40, not 16:10.",
            "next: leave at 16:30, not 16:00; release at 16:40, not 16:10.",
        ]
    )
    press(page, "Use this plan")
    expect_gantt(page)
    assert store.load_plan(from_url(page, "run")).schedule["near"] == "FWWF"
    assert store.load_plan(run.id).schedule == two_of_three().schedule
    assert "near: leave at 15:30, not 16:00" in report_text(page)

    page.get_by_role("link", name="Compare").click()
    expect(result(page, "comparison")).to_contain_text("B against A: 1,230 EUR (31.0%) more; contained 30 min later.")


def test_a_replan_takes_a_new_forecast_a_call_out_and_an_added_aircraft(open_run):
    page, _ = open_run("replan", two_of_three())
    page.get_by_text("Call out a released or unused aircraft").click()
    choose(page, "Aircraft that can be called out", "spare")
    page.get_by_label("spare: minutes to arrive").fill("0:30")
    page.get_by_text("Add aircraft", exact=True).click()
    settle(page, 500)
    for column, text in enumerate([MARKUP, "60", "18", "10"]):
        type_in_cell(page, 0, column, text)
        page.keyboard.press("Enter")
        settle(page)
    page.get_by_text("A new forecast").click()
    rows = "".join(f"{period},20,400\n" for period in range(1, 13))
    upload = {"name": "fire.csv", "mimeType": "text/csv", "buffer": f"period,perimeter_km,damage_cost\n{rows}".encode()}
    page.locator("input[type=file]").set_input_files(upload)
    expect(page.get_by_text("fire.csv")).to_be_visible()
    settle(page)
    choose_in_menu(page, "Saved work")
    expect(page.get_by_role("heading", name="Saved work")).to_be_visible()
    page.go_back()
    expect(page.get_by_text("fire.csv")).to_be_visible()
    expect(page.get_by_label("spare: minutes to arrive")).to_be_visible()
    expect(page.get_by_text("One row for each.")).to_be_visible()
    settle(page)
    press(page, "Plan the rest again")
    changes = f"Added: {MARKUP}. spare can be called out, 30 min away. New forecast of 12 periods."
    expect(result(page, "replan")).to_contain_text(re.compile("\u2060?".join(map(re.escape, changes))))
    expect(result(page, "replan")).to_contain_text("take off at 15:10 (new)")


def test_a_grounded_aircraft_and_a_fire_30_percent_larger_take_at_most_six_clicks(open_page, shared_store, set_now):
    set_now("2026-08-14T15:14+00:00")
    run = store.add_run(save_incident(on_a_growing_fire().incident), on_a_growing_fire())
    page = open_page(f"results?run={run.id}", height=1300, timezone_id="UTC")
    expect(page.locator(".st-key-outlook")).to_contain_text("If the fire grows 35% faster, it is contained at 16:00")
    page.evaluate("() => { window.clicks = 0; addEventListener('pointerdown', () => window.clicks++, true) }")
    page.get_by_role("link", name="Replan").click()
    expect(page.get_by_text("The plan in force")).to_be_visible()
    settle(page)
    choose(page, "Ground these aircraft", "near")
    page.get_by_role("textbox", name="Size now").click()
    page.keyboard.type("30% larger")
    press(page, "Plan the rest again")
    expect(result(page, "replan")).to_contain_text("Replan from 15:20")
    expect(result(page, "replan")).to_contain_text("Grounded: near. Perimeter now: 7.80 km, +30% on the forecast.")
    press(page, "Use this plan")
    expect_gantt(page)
    assert page.evaluate("window.clicks") <= 6
    new = store.load_plan(from_url(page, "run"))
    assert (new.contained, new.schedule["near"]) == (True, "FWF")

    press(page, "Plan for that case")
    expect(page.get_by_text("Planned for: 35% faster").first).to_be_visible()


def test_a_second_fire_in_mid_plan_diverts_an_aircraft(open_run):
    page, _ = open_run("replan", two_of_three())
    choose(page, "Time now", "15:20")
    page.get_by_text("Add a fire").click()
    page.get_by_role("radio", name="From a fire table").click()
    settle(page, 500)
    table = "period,perimeter_km,damage_cost\n" + "".join(f"{period},2,700\n" for period in range(1, 5))
    upload = {"name": "second.csv", "mimeType": "text/csv", "buffer": table.encode()}
    page.locator("input[type=file]").last.set_input_files(upload)
    page.get_by_label("Minutes of flight from Fire 1 to Fire 2").fill("10")
    press(page, "Plan the rest again")
    expect(result(page, "replan")).to_contain_text("Diverted to Fire 2: near")
    expect(result(page, "replan")).to_contain_text("What it does to Fire 1: contained 30 min later")
    expect(result(page, "replan")).to_contain_text("near: divert to Fire 2 at 15:20 (new)")
    press(page, "Use this plan")
    expect_gantt(page)
    expect(page.locator(".st-key-answer")).to_contain_text("Both fires contained")
    assert [each.fire for each in store.load_plan(from_url(page, "run")).visits["near"]] == [
        "Fire 1",
        "Fire 2",
        "Fire 1",
    ]


def test_conditions_an_own_schedule_and_a_click_on_the_chart(open_run):
    page, run = open_run("what_if", two_of_three())
    expect(result(page, "outlook")).to_contain_text("This plan has no spare line.")
    page.get_by_role("radio", name="Your conditions").click()
    choose(page, "Must work", "spare")
    press(page, "Price these conditions")
    expect(result(page, "conditions")).to_contain_text("Against the best plan without conditions")

    page.get_by_role("radio", name="Your own schedule").click()
    expect(result(page, "own_schedule")).to_contain_text("This schedule keeps every rule.")
    settle(page)
    type_in_cell(page, 2, 3, "16:20")
    page.keyboard.press("Enter")
    expect(result(page, "own_schedule")).to_contain_text("100 EUR (2.5%) more")
    page.get_by_text("Start from a file").click()
    table = b"Aircraft name,Activity,From,Until\nnear,Work,15:00,15:20\nnear,Transit,15:20,15:30\n"
    page.locator("input[type=file]").set_input_files({"name": "mine.csv", "mimeType": "text/csv", "buffer": table})
    expect(result(page, "own_schedule")).to_contain_text("near, 15:00–15:10: Approach")
    expect(page.get_by_role("button", name="Use this plan")).to_have_count(0)
    press(page, "Put this in the report")
    expect(page.get_by_role("button", name="It is in the report")).to_be_visible()

    page.get_by_role("radio", name="Time against money").click()
    press(page, "Draw the chart")
    expect(result(page, "trade_off")).to_contain_text("Best time to contain the fire: 16:00")
    settle(page)
    result(page, "trade_off").locator(".barlayer .point").first.click(force=True)
    expect(page.get_by_text("Contained at 15:50 with 3 aircraft")).to_be_visible()

    page.goto(page.url.split("?")[0] + f"?run={run.id}")
    report = report_text(page)
    assert all(title in report for title in ("Your conditions", "Your own schedule", "Outlook", "Time against money"))


def test_a_confirmed_remedy_opens_as_a_plan(open_run):
    page, _ = open_run("results", solve(small_fire(12, max_aircraft=1)))
    press(page, "What would contain it?")
    press(page, "Find what would contain it")
    expect(result(page, "remedies").get_by_role("row", name="Raise the maximum at work by 1")).to_contain_text("proven")
    press(page, "Use this plan")
    expect(page.get_by_text("Contained at 16:10 with 2 aircraft")).to_be_visible()


def test_an_analysis_survives_a_refresh_and_can_be_stopped(open_run):
    plan = solve(EXAMPLES["regional-day"].load(), Options("heuristic"), should_stop=lambda: True)
    page, run = open_run("what_if", plan)
    page.get_by_role("radio", name="Losing an aircraft").click()
    press(page, "Show each loss")
    expect(page.get_by_text("Planning without")).to_be_visible()
    page.reload()
    press(page, "Stop")
    expect(result(page, "losses")).to_contain_text("Not solved in time")
    assert [job.status for job in store.list_analyses(run.id) if job.name == "losses"] == ["cancelled"]
