import re
from datetime import datetime
from pathlib import Path

import pytest
from playwright.sync_api import expect

from asf_core import store
from asf_core.files import Upload
from pages.common.draft import Draft
from tests.browser.harness import settle
from tests.forecast.drawing import shapefile_parts, square, zipped
from tests.shared_files import SHARED, needs_shared

FLEET = Upload("fleet.csv", b"name,cost_per_hour,line_km_per_hour,arrival_min\nBell,2000,2.4,10\nKamov,3000,3,20\n")


def enter(page, label, text):
    page.get_by_role("textbox", name=label).fill(text)
    page.keyboard.press("Enter")
    settle(page, 100)


def upload(page, file):
    box = page.locator("input[type=file]").first
    box.set_input_files({"name": file.name, "mimeType": "application/octet-stream", "buffer": file.data})


def saved_draft(page):
    page.wait_for_url(re.compile(r"/inputs\?.*incident="))
    return store.load_draft(re.search(r"incident=([\w-]+)", page.url)[1])[0]


def test_from_a_quick_estimate_to_a_solved_plan(open_page, shared_store):
    page = open_page("forecast")
    page.get_by_text("When it began").click()
    enter(page, "Time since ignition", "30")
    enter(page, "Head rate of spread", "fast")
    expect(page.get_by_text("“fast” is not a number")).to_be_visible()
    # Behave's own test fire, in metric units.
    enter(page, "Head rate of spread", "9,96882")
    enter(page, "Midflame wind", "8.04672")
    enter(page, "Hours ahead", "2")
    enter(page, "Value per hectare", "1.000")
    expect(page.get_by_text("in thousands?")).to_be_visible()
    enter(page, "Value per hectare", "1,000")
    expect(page.locator(".js-plotly-plot")).to_have_count(2)
    page.get_by_role("button", name="Use this forecast").click()
    fire = saved_draft(page)["fire"]
    assert len(fire) == 12
    assert fire[2]["perimeter_km"] == pytest.approx(86.7148 * 0.0201168, rel=1e-3)

    expect(page.get_by_text("Next: upload the aircraft")).to_be_visible()
    upload(page, FLEET)
    expect(page.get_by_text("Everything is ready")).to_be_visible()
    page.locator(".st-key-solve button").click()
    expect(page.get_by_text(re.compile(r"Contained at \d\d:\d\d")).first).to_be_visible()
    expect(page.get_by_text("is an estimate by elliptical growth").first).to_be_visible()


def test_a_file_is_asked_about_and_never_extrapolated_unasked(open_page, shared_store):
    page = open_page("forecast")
    page.get_by_text("Perimeters or a table").click()
    upload(page, Upload("fire.zip", b"cut short"))
    expect(page.get_by_text("The file is damaged")).to_be_visible()
    records = [([square(500 * hour, 9000, 9000)], {"time": f"{12 + hour}:00"}) for hour in (1, 2)]
    upload(page, zipped(shapefile_parts(records)))
    page.get_by_text("metres", exact=True).click()
    enter(page, "Value per hectare", "10")
    enter(page, "Hours ahead", "2")
    expect(page.get_by_text("allow extrapolation")).to_be_visible()
    expect(page.get_by_role("button", name="Use this forecast")).to_have_count(0)
    page.get_by_text("Extrapolate past the last perimeter").click()
    expect(page.get_by_text("last 60 min of the fire table are extrapolated")).to_be_visible()

    page.get_by_text("Español").click()  # the answers outlast a change of language
    page.get_by_role("button", name="Usar esta previsión").click()
    draft = saved_draft(page)
    assert [draft["fire"][t - 1]["perimeter_km"] for t in (6, 12)] == [4, 6]
    assert draft["regulation"]["start"].endswith("13:00")


@needs_shared
def test_from_the_elmfire_raster_to_a_plan(open_page, shared_store):
    (raster,) = (SHARED / "forecasts" / "elmfire").glob("*.tif")
    page = open_page("forecast")
    page.get_by_text("Perimeters or a table").click()
    upload(page, Upload(raster.name, raster.read_bytes()))
    enter(page, "Value per hectare", "100")
    expect(page.get_by_text("depends on the cell size, 30 m")).to_be_visible()
    page.get_by_role("button", name="Use this forecast").click()
    draft = saved_draft(page)
    assert sum(period["damage_cost"] for period in draft["fire"]) == pytest.approx(91_557)
    assert (round(draft["regulation"]["latitude"], 1), round(draft["regulation"]["longitude"], 1)) == (38.5, -120.3)
    assert draft["outlines"][""]

    expect(page.get_by_text("Next: upload the aircraft")).to_be_visible()
    upload(page, Upload("fleet.csv", FLEET.data + b"Tanker,9000,30,30\n"))
    expect(page.get_by_text("Everything is ready")).to_be_visible()
    page.locator(".st-key-solve button").click()
    expect(page.get_by_text(re.compile(r"Contained (at|after|in) ")).first).to_be_visible()
    expect(page.get_by_text("depends on the cell size").first).to_be_attached()


def test_files_dropped_one_by_one_become_the_forecast_of_one_fire_among_several(open_page, shared_store):
    rows = [{"fire": name, "period": 1.0, "perimeter_km": 1.0, "damage_cost": 5.0} for name in ("North", "South")]
    day = Draft(fire=tuple(rows)).with_values({"start": datetime(2026, 7, 20, 15, 30)})
    page = open_page(f"forecast?incident={store.create_incident('Two fires', day.to_json()).id}")
    page.get_by_text("South", exact=True).click()
    page.get_by_text("Perimeters or a table").click()
    first, *later = sorted((Path(__file__).parents[1] / "forecast/small/03_one_file_per_time").iterdir())
    upload(page, Upload(first.name, first.read_bytes()))
    expect(page.get_by_text("only one time")).to_be_visible()
    upload(page, zipped({path.name: path.read_bytes() for path in later}))
    enter(page, "Value per hectare", "10")
    # The files run from 13:00 UTC, which is 15:00 at the fire.
    expect(page.get_by_text("9 periods of 10 min, from 2026-07-20 15:30 to 17:00")).to_be_visible()
    page.get_by_role("button", name="Use this forecast").click()
    draft = Draft.from_json(saved_draft(page))
    assert [(fire.name, len(fire.forecast), fire.longitude) for fire in draft.fires] == [
        ("North", 1, None),
        ("South", 9, -3),
    ]
    assert (draft.rules[1].start, draft.rules[1].time_zone) == (day.rules[1].start, "Europe/Madrid")
