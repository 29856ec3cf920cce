from playwright.sync_api import expect

from asf_core import standing
from tests.browser.dashboard import choose_in_menu, grid_cell, press, type_in_cell
from tests.browser.harness import settle, wait_until
from tests.standing.samples import FLEET, TWO_SORTIES, at, logged, plan, run_of

KML = """<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
<Placemark><name>Lake</name><Point><coordinates>-7.85,42.25</coordinates></Point></Placemark></Document></kml>"""
PLACES = "name,kind,latitude,longitude\nHome,heliport,42,-7.5\nAway,airfield,42.3,-7.9\n"


def upload(page, name, text):
    press(page, "Upload")
    page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": text.encode()})
    expect(page.get_by_text(name).first).to_be_visible()
    expect(page.locator("input[type=file]")).to_have_count(0)


def enter(page, row, column, text, grid=0):
    settle(page)
    type_in_cell(page, row, column, text, grid)
    page.keyboard.press("Enter")


def section(page, name):
    page.get_by_test_id("stButtonGroup").get_by_text(name, exact=True).click()


def test_a_fleet_is_entered_its_orders_are_issued_and_its_log_is_corrected(open_page, own_server, set_now):
    set_now(at("14:00"))
    page = open_page("fleet", own_server, height=1100)
    upload(page, "bases.csv", PLACES)
    upload(page, "aircraft.csv", "name,type,base\nH1,Bell 412,Home\nH9,Bell 412,Home\n")
    expect(page.get_by_text("H1 has nowhere to load")).to_be_visible()
    upload(page, "points.kml", KML)
    press(page, "Water for buckets")
    expect(page.get_by_text("From points.kml: 1 place.")).to_be_visible()
    expect(page.get_by_text("nowhere to load")).to_have_count(0)

    enter(page, 0, 2, "142")
    expect(page.get_by_text("Row 1, Latitude")).to_be_visible()
    assert standing.load().places[0].latitude == 42
    enter(page, 0, 2, "42° 6' N")
    wait_until(lambda: standing.load().places[0].latitude == 42.1)

    section(page, "Aircraft and crews")
    enter(page, 1, 0, "H2")
    wait_until(lambda: standing.load().aircraft == FLEET)

    first, second = (
        run_of(plan(start, {"H1": TWO_SORTIES}), name=name) for start, name in (("14:00", "Ridge"), ("14:40", "Mill"))
    )
    orders = open_page(f"results?run={first.id}", own_server)
    press(orders, "Issue these orders")
    expect(orders.get_by_text("Orders issued at 14:00")).to_be_visible()

    set_now(at("14:40"))
    orders.goto(f"{own_server.url}/results?run={second.id}")
    expect(orders.get_by_text("H1 is busy from 14:00 until 17:20 (Ridge).")).to_be_visible()
    choose_in_menu(orders, "Fleet")
    expect(orders.get_by_test_id("glide-cell-1-0").first).to_have_text("Busy, free at 18:00")

    enter(orders, 0, 2, "15:50", grid=1)
    wait_until(lambda: logged() == ["14:00-15:50", "16:40-17:20"])
    enter(orders, 0, 1, "14:05", grid=1)
    wait_until(lambda: logged() == ["14:05-15:50", "16:40-17:20"])
    press(orders, "Withdraw the orders")
    press(orders, "Withdraw them")
    expect(grid_cell(orders, 0, 2, grid=1)).to_have_text("14:50")
    assert "Traceback" not in own_server.log
