import json
from dataclasses import replace
from datetime import datetime, time
from pathlib import Path

import pytest

from asf_core import InputError, Setting
from asf_core.examples import EXAMPLES
from asf_core.files import COLUMNS, Upload, read_incident, read_tables, to_csv
from asf_core.i18n import ENGLISH, Translator
from asf_core.model import Place
from pages.common.cells import read_typed, text_of
from pages.common.draft import Draft
from pages.common.grid import apply_changes

SPANISH = Translator("es")
SMALL = EXAMPLES["initial-attack"].load()


def changed(draft, grid, edited=None, added=(), deleted=(), tr=ENGLISH):
    changes = {"edited_rows": edited or {}, "added_rows": list(added), "deleted_rows": list(deleted)}
    records = apply_changes(COLUMNS[grid], draft.records(grid), changes, tr)
    return (
        draft.with_sheet(draft.sheets[""].with_periods(records))
        if grid == "fire"
        else draft.with_records(grid, records)
    )


@pytest.mark.parametrize("key", EXAMPLES)
def test_an_incident_survives_being_saved_as_a_draft_and_downloaded(key):
    incident = EXAMPLES[key].load()
    draft = Draft.from_json(json.loads(json.dumps(Draft.of(incident).to_json())))
    assert draft.incident == incident
    files = [Upload(f"{table}.csv", to_csv(draft.rows(table), "comma")) for table in COLUMNS]
    assert read_incident(*files, places=EXAMPLES[key].places) == incident
    assert read_incident(Upload("all.xlsx", draft.workbook())) == incident


def test_clock_times_ticks_and_awkward_names_survive_too():
    first = replace(SMALL.aircraft[0], name="=1+1", available_from=time(15, 5), available_until=500.25, left_out=True)
    setting = Setting("'Fire", datetime(2026, 8, 14, 15), "Europe/Madrid", 42.125, -7.5, time(21, 30), "USD")
    incident = replace(SMALL, aircraft=(first, *SMALL.aircraft[1:]), setting=setting)
    assert Draft.from_json(Draft.of(incident).to_json()).incident == incident


def test_a_table_is_checked_while_the_other_is_still_missing():
    draft = changed(Draft().with_aircraft(SMALL.aircraft), "aircraft", {1: {"arrival_min": "-5"}})
    assert (draft.incident, draft.missing) == (None, ["fire"])
    assert [(each.table, each.index, each.column) for each in draft.problems] == [("aircraft", 1, "arrival_min")]


def test_a_regulation_file_resets_the_rules_but_keeps_the_name_and_start():
    draft = Draft.of(SMALL).with_values({"incident_name": "Ridge", "rest_min": 50})
    reading = read_tables(Upload("rules.csv", b"parameter,value\nmax_aircraft,3\n"))
    incident = draft.with_reading(reading).incident
    assert (incident.regulation.max_aircraft, incident.regulation.rest_min) == (3, 40)
    assert incident.setting == replace(SMALL.setting, name="Ridge")


def test_a_document_that_is_no_draft_is_refused():
    with pytest.raises(InputError):
        Draft.from_json({"aircraft": [{"name": ["a list"]}]})
    with pytest.raises(KeyError):
        Draft.from_json({"aircraft": [{"colour": "red"}]})


@pytest.mark.parametrize(
    ("table", "name", "typed", "tr", "value"),
    [
        ("aircraft", "line_km_per_hour", "2,5", ENGLISH, 2.5),
        ("aircraft", "line_km_per_hour", "2.5", SPANISH, 2.5),
        ("aircraft", "cost_per_hour", "1.500", SPANISH, 1500),
        ("aircraft", "cost_per_hour", "1,500", ENGLISH, 1500),
        ("aircraft", "arrival_min", "1:30", ENGLISH, 90),
        ("aircraft", "arrival_min", "soon", ENGLISH, "soon"),
        ("aircraft", "name", "007", ENGLISH, "007"),
        ("fire", "efficiency", "95%", SPANISH, 0.95),
        ("fire", "efficiency", " ", SPANISH, None),
    ],
)
def test_cells_are_read_as_people_type_them(table, name, typed, tr, value):
    assert read_typed(typed, COLUMNS[table][name], tr) == value


@pytest.mark.parametrize("tr", [ENGLISH, SPANISH], ids=lambda tr: tr.language)
@pytest.mark.parametrize("number", [0, 1.234, 1234, 0.00001, 1234567.89])
def test_a_number_reads_back_as_it_is_shown(number, tr):
    assert read_typed(text_of(float(number), tr), COLUMNS["fire"]["perimeter_km"], tr) == number


def test_edits_additions_and_deletions_apply_together_and_an_empty_row_is_no_error():
    new = {"name": "Extra", "cost_per_hour": "900", "line_km_per_hour": "1,2", "arrival_min": "20", "left_out": False}
    draft = changed(Draft.of(SMALL), "aircraft", {"2": {"left_out": True}}, [{"left_out": False}, new], [0])
    kept = [each.name for each in SMALL.aircraft[1:]]
    assert [each.name for each in draft.incident.aircraft] == [*kept, "Extra"]
    assert [each.name for each in draft.incident.aircraft if each.left_out] == [SMALL.aircraft[2].name]


def test_periods_are_renumbered_past_deleted_and_empty_rows():
    draft = changed(Draft.of(SMALL), "fire", added=[{}, {"perimeter_km": "99", "damage_cost": "5"}], deleted=[0])
    assert draft.incident.fire[:-1] == SMALL.fire[1:]
    assert draft.incident.fire[-1].perimeter_km == 99


def test_a_draft_of_format_2_opens_whole_and_a_newer_one_is_refused():
    document = json.loads((Path(__file__).with_name("samples") / "draft-2.json").read_text(encoding="utf-8"))
    draft = Draft.from_json(document)
    hill, head = draft.incident.fires
    assert (len(hill.outline[0]), head.part_of, head.loads_at, head.priority) == (4, "Valley", "Pond", 2)
    assert draft.incident.aircraft[0].tank_l == 900
    assert draft.set_aside["Valley"][1]["perimeter_km"] == 1.1
    assert draft.to_json() == document
    with pytest.raises(InputError, match="newer ASF"):
        Draft.from_json(document | {"format": 3})


def test_a_draft_holds_more_places_than_one_list_of_a_plan_file_may():
    draft = Draft(places=tuple(Place(f"Pond {number}", "water", 42.0, -7.0) for number in range(10_001)))
    assert Draft.from_json(draft.to_json()) == draft
