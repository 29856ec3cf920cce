import json
from dataclasses import replace

import pytest

from asf_core import Aircraft, InputError, standing
from asf_core.files import Upload, to_csv, to_xlsx
from asf_core.files.fleet import PlaceKindError
from asf_core.geography import CATALOGUE, AircraftType
from asf_core.standing.example import holds_example, remove_example
from asf_core.standing.exchange import template_rows
from tests.standing.samples import DAY, FLEET, HOME, PLACES, flight, logged


def imported(text, name="table.csv", **answers):
    return standing.import_file(Upload(name, text.encode()), **answers)


def faults(**changes):
    return [str(each.message) for each in standing.find_faults(standing.save(**changes))]


@pytest.mark.parametrize("as_workbook", [True, False])
def test_all_that_is_exported_comes_back(as_workbook, monkeypatch, tmp_path):
    kept = standing.save(
        aircraft=[replace(FLEET[0], left_out=True, flown_earlier_days_min=600, tank_l=1300.5), FLEET[1]],
        types=[*CATALOGUE, AircraftType("Own", "bucket", 1000, 160, 2)],
        regulation=replace(standing.load().regulation, max_duty_min=720, max_rolling_min=None),
        currency="CLP",
    )
    standing.record([flight("09:00", "10:05", landed_at="Away"), flight("13:00", None, "H2")])
    flights = standing.flights_on(DAY)
    sheets = standing.export_rows(kept, flights)
    monkeypatch.setenv("ASF_DATA_DIR", str(tmp_path))
    files = [to_xlsx(sheets)] if as_workbook else [to_csv(rows, "comma") for rows in sheets.values()]
    for data in files:
        assert standing.import_file(Upload("fleet.xlsx" if as_workbook else "table.csv", data)).notices == ()
    assert (standing.load(), standing.flights_on(DAY)) == (kept, flights)


def test_the_template_is_a_fleet_that_can_fly(monkeypatch, tmp_path):
    monkeypatch.setenv("ASF_DATA_DIR", str(tmp_path))
    standing.import_file(Upload("template.xlsx", to_xlsx(template_rows())))
    assert standing.has_fleet()
    assert standing.find_faults(standing.load()) == []


def test_an_upload_removes_no_aircraft_and_clears_no_grounding_or_balance():
    standing.save(aircraft=[replace(FLEET[0], left_out=True, flown_earlier_days_min=600), FLEET[1]])
    imported("name,type,base\nH1,Ka-32,Away\nH3,Ka-32,Away\n")
    first, *others = standing.load().aircraft
    assert (first.type, first.left_out, first.flown_earlier_days_min) == ("Ka-32", True, 600)
    assert [each.name for each in others] == ["H2", "H3"]


def test_figures_of_one_day_are_not_kept_and_that_is_said():
    (notice,) = imported("name,type,base,arrival_min,flown_today_min\nH1,Ka-32,Home,12,300\n").notices
    assert "not kept: arrival_min, flown_today_min" in str(notice)
    assert standing.load().aircraft[0] == Aircraft("H1", type="Ka-32", base="Home")


def test_clock_times_are_those_of_the_fleet_on_the_day_given():
    imported("aeronave;despegue;aterrizaje\nH1;9:05;10:40\n")
    imported("aircraft,take_off,landing\nH1,2027-07-15T10:00Z,2027-07-15T11:00Z\n")
    assert logged() == ["09:05-10:40", "12:00-13:00"]


def test_a_workbook_with_one_wrong_flight_changes_nothing(fleet):
    sheets = {
        "aircraft": [("name", "type", "base"), ("H3", "Ka-32", "Home")],
        "flights": [("aircraft", "take_off", "landing"), ("H3", "09:00", "10:00"), ("H9", "09:00", "10:00")],
    }
    with pytest.raises(InputError, match=r"day\.xlsx, column aircraft: H9 2027-07-15 09:00: There is no aircraft"):
        standing.import_file(Upload("day.xlsx", to_xlsx(sheets)))
    assert (standing.load(), logged("H3")) == (fleet, [])


def test_thousands_of_water_points_of_one_name_are_all_kept_once():
    points = [{"type": "Point", "coordinates": [-8 + number / 1e4, 42]} for number in range(12_000)]
    features = [{"type": "Feature", "geometry": each, "properties": {"name": "Pond"}} for each in points]
    text = json.dumps({"type": "FeatureCollection", "features": features})
    with pytest.raises(PlaceKindError):
        imported(text, "ponds.geojson")
    for _ in range(2):
        imported(text, "ponds.geojson", place_kind="water")
    assert len(standing.load().places) == 12_000 + len(PLACES)
    assert standing.find_faults(standing.load()) == []


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,kind,latitude,longitude\nFar,heliport,142,-7\n", "row 2, column latitude"),
        ("name,type,base\nH3,Ka-32,Home\nh-3,Ka-32,Home\n", "Duplicate name h-3"),
        ("apples,pears\n1,2\n", "No aircraft, places, types or flights"),
    ],
)
def test_a_wrong_file_is_named_and_changes_nothing(fleet, text, message):
    with pytest.raises(InputError, match=message):
        imported(text)
    assert standing.load() == fleet


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"aircraft": [replace(FLEET[0], type="Bell 421")]},
            "H1 is of the type Bell 421, which is not in the catalogue",
        ),
        ({"aircraft": [replace(FLEET[0], base="Hone")]}, "H1: there is no place named Hone. Did you mean Home?"),
        ({"aircraft": [replace(FLEET[0], type="")]}, "H1 needs a type"),
        ({"aircraft": [replace(FLEET[0], base="")]}, "H1 needs a base"),
        ({"aircraft": FLEET[:1], "places": [HOME]}, "H1 has nowhere to load"),
    ],
)
def test_what_would_stop_a_plan_is_named_beforehand(changes, message):
    (fault,) = faults(**changes)
    assert message in fault


def test_the_example_joins_a_fleet_and_leaves_it_as_it_was(fleet):
    loaded = standing.load_example()
    assert (holds_example(fleet), holds_example(loaded), standing.find_faults(loaded)) == (False, True, [])
    standing.record([flight("09:00", "10:00", name) for name in ("H1", loaded.aircraft[-1].name)])
    assert remove_example() == fleet
    assert [each.aircraft for each in standing.flights_on(DAY)] == ["H1"]
