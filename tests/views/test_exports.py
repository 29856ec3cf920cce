import csv
from io import BytesIO, StringIO

from openpyxl import load_workbook

from asf_core import Regulation
from asf_core.views.exports import schedule_csv, schedule_xlsx
from tests.views.plans import AWKWARD_NAMES, EN, ES, START, awkward_plan, helicopter, plan_of, small_plan


def test_csv_in_each_languages_form():
    plan = plan_of("WFF", helicopter(arrival_min=0), regulation=Regulation(period_min=7.5))
    assert schedule_csv(plan, EN).decode("utf-8-sig").splitlines()[1:] == ["H1,Work,1,1,7.5", "H1,Transit,2,3,15"]
    assert schedule_csv(plan, ES).decode("utf-8-sig").splitlines()[1] == "H1;Trabajo;1;1;7,5"


def test_workbook():
    book = load_workbook(BytesIO(schedule_xlsx(small_plan(setting=START), EN)))
    assert list(book["Schedule"].values)[2] == ("H1", "Work", "14:20", "15:00", 40)
    heading, _, second = book["Timetable"].values
    assert heading[2:5] == ("14:00", "14:10", "14:20")
    assert second == ("H2", ".FFWWWF", None, "Transit", "Transit", "Work", "Work", "Work", "Transit")
    assert book["Summary"]["B1"].value.startswith("Contained at 15:00")


def test_no_name_becomes_a_formula():
    cells = [cell for row in csv.reader(StringIO(schedule_csv(awkward_plan(), EN).decode())) for cell in row]
    assert "'=1+1" in cells
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)
    book = load_workbook(BytesIO(schedule_xlsx(awkward_plan(), ES)))
    assert {cell.value for cell in book.worksheets[0]["A"][1:]} == set(AWKWARD_NAMES)
    assert not any(cell.data_type == "f" for sheet in book for row in sheet.iter_rows() for cell in row)


def test_a_plan_that_sends_nobody_has_headings_alone():
    assert len(schedule_csv(plan_of(""), EN).splitlines()) == 1
    assert load_workbook(BytesIO(schedule_xlsx(plan_of(""), EN)))["Orders"].max_row == 1
