"""From opening the page to a plan."""

from playwright.sync_api import expect

from asf_core.files import read_plan
from tests.browser.dashboard import choose_in_menu, expect_gantt, press
from tests.browser.harness import settle
from tests.shared_files import SHARED, needs_shared


def downloaded(page, button):
    with page.expect_download() as download:
        press(page, button)
    return download.value


@needs_shared
def test_the_original_files_give_the_papers_plan_and_its_report(open_page):
    page = open_page()
    names = ("Incendio2.csv", "regulation-max6.csv", "Aeronaves1.csv")
    page.locator("input[type=file]").set_input_files([SHARED / "cases" / "original-2017" / name for name in names])
    expect(page.get_by_text("Aeronaves1.csv was read as the aircraft table, with 9 resources")).to_be_visible()
    page.locator(".st-key-solve button").click()

    expect(page.get_by_text("24,345.83 EUR")).to_be_visible()
    expect(page.locator(".st-key-answer")).to_contain_text("Contained in period 21")
    expect_gantt(page)
    expect(page.locator(".st-key-gantt")).to_contain_text("BellB412_1")

    report = downloaded(page, "Download the report")
    assert report.suggested_filename == "Unnamed-incident-report.html"
    assert "24,345.83" in report.path().read_text(encoding="utf-8")
    press(page, "Other files")
    assert round(read_plan(downloaded(page, "Plan, to open again").path()).cost.total, 2) == 24345.83


def test_a_spanish_browser_gets_a_plan_in_spanish_with_one_click(open_page):
    page = open_page(locale="es-ES", width=820)
    press(page, "Calcular este ejemplo")
    expect(page.locator(".st-key-answer")).to_contain_text("Contenido a las")
    expect_gantt(page)
    expect(page.locator(".st-key-gantt")).to_contain_text("Descanso")

    page.get_by_text("English").click()
    expect(page.locator(".st-key-answer")).to_contain_text("Contained at")
    choose_in_menu(page, "Saved work")
    expect(page.get_by_role("heading", name="Saved work")).to_be_visible()
    settle(page)
    page.reload()
    expect(page.get_by_role("heading", name="Saved work")).to_be_visible()
    expect(page.get_by_text("open now")).to_be_visible()
