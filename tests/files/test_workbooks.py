from datetime import datetime, time, timedelta

import pytest

from asf_core import InputError
from asf_core.files import read_incident
from tests.files.tables import AIRCRAFT, FIRE, FLEET, FORECAST, HEADER, cells, read, upload, with_xml, workbook

BOOK = {"Hoja1": cells(FIRE), "Hoja2": cells("parameter,value\nnMax,4"), "Hoja3": cells(AIRCRAFT)}


@pytest.mark.parametrize("slots", [1, 2, 3])
def test_one_workbook_holds_all_three_in_any_order(slots):
    incident = read_incident(*[upload(workbook(BOOK), "all.xlsx")] * slots)
    assert (incident.aircraft, incident.fire, incident.regulation.max_aircraft) == (FLEET, FORECAST, 4)
    assert not incident.notices


def test_a_file_of_its_own_replaces_a_sheet():
    incident = read_incident(upload(workbook(BOOK)), upload(workbook({"a": cells("period,SP,NVC\n1,9,9")})))
    assert (incident.fire[0].perimeter_km, incident.regulation.max_aircraft) == (9, 4)


def test_a_sheet_with_only_a_misspelt_limit_is_not_passed_over():
    with pytest.raises(InputError, match="Did you mean max_flight_min"):
        read_incident(upload(workbook(BOOK | {"Hoja2": cells("parameter,value\nmax_fligth_min,90")})))


def test_a_sheet_of_other_data_is_not_taken_for_the_regulation():
    incident = read_incident(upload(workbook(BOOK | {"Hoja2": cells("Period,Wind\n1,20\n2,25")}), "a.xlsx"))
    assert list(map(str, incident.notices)) == ["The sheet a.xlsx [Hoja2] was ignored."]


def test_typed_cells():
    rules = [["start", datetime(2026, 8, 1, 12)], ["last_light", time(21, 30)], ["FP", time(1, 30)]]
    rules += [["max_duty_min", timedelta(hours=12)], ["early_rest", True], ["incident_name", 2026]]
    reading = read(workbook({"a": rules}))
    rules, setting = reading.regulation, reading.setting
    assert (rules.max_flight_min, rules.max_duty_min, rules.early_rest) == (90, 720, True)
    assert (setting.name, setting.start, setting.last_light) == ("2026", datetime(2026, 8, 1, 12), time(21, 30))


def test_a_percentage_format_is_not_divided_again():
    def as_percent(book):
        book["a"]["D2"].number_format = "0%"

    assert read(workbook({"a": cells("period,SP,NVC,EF (%)\n1,1,1,0.95")}, as_percent)).fire[0].efficiency == 0.95


def test_a_number_that_excel_made_a_date_is_refused_at_its_cell():
    with pytest.raises(InputError, match=r"\[Medios\], row 2, column line_km_per_hour: “2026-08-02"):
        read(workbook({"Medios": [HEADER.split(","), ["a", 1, datetime(2026, 8, 2), 5]]}))


def test_a_formula_counts_only_with_its_saved_value():
    data = workbook({"a": cells(f"{HEADER},fixed_cost\na,1,1,5,=B2*7")})
    with pytest.raises(InputError, match=r"The formula =B2\*7 has not been computed"):
        read(data)
    assert read(with_xml(data, b"B2*7</f><v />", b"B2*7</f><v>7</v>")).aircraft[0].fixed_cost == 7


def test_a_merged_cell_holds_for_all_its_rows():
    data = workbook(
        {"a": cells(f"{HEADER},WP\na,1,1,5,60\nb,1,1,5\nc,1,1,5")}, lambda book: book["a"].merge_cells("E2:E3")
    )
    assert [each.max_flight_min for each in read(data).aircraft] == [60, 60, None]


def test_hidden_rows_and_unused_sheets_are_pointed_out():
    def hide(book):
        book["a"].row_dimensions[3].hidden = True
        book["old"].sheet_state = "hidden"

    reading = read(workbook({"Notes": [["hello"]], "old": cells(AIRCRAFT)[:2], "a": cells(AIRCRAFT)}, hide))
    assert reading.aircraft == FLEET
    assert list(map(str, reading.notices)) == [
        "table.csv [a] has hidden rows, which were read like the others.",
        "The sheet table.csv [Notes] was ignored.",
    ]


def test_of_two_fleets_the_sheets_name_must_choose():
    with pytest.raises(InputError, match="Several sheets hold the aircraft table: Monday, Tuesday"):
        read(workbook({"Monday": cells(AIRCRAFT), "Tuesday": cells(AIRCRAFT)}))
    assert read(workbook({"Monday": cells(AIRCRAFT)[:2], "Aeronaves": cells(AIRCRAFT)})).aircraft == FLEET


def test_lines_of_text_in_the_first_column():
    assert read(workbook({"a": [[line] for line in AIRCRAFT.splitlines()]})).aircraft == FLEET


@pytest.mark.parametrize("size", [b"A1:A1", b"A1:XFD1048576"])
def test_the_declared_size_does_not_matter(size):
    assert read(with_xml(workbook({"a": cells(AIRCRAFT)}), b"A1:E3", size)).aircraft == FLEET


@pytest.mark.parametrize("new", [b"<broken", b'<!DOCTYPE x [<!ENTITY a "b">]><worksheet'])
def test_damaged_xml_and_entities_are_refused(new):
    with pytest.raises(InputError, match=r"not a readable \.xlsx workbook"):
        read(with_xml(workbook({"a": cells(AIRCRAFT)}), b"<worksheet", new))
