from pathlib import Path

from asf_core import Options, read_incident, store
from asf_core.examples import EXAMPLES, PRESETS
from asf_core.files import incident_rows, to_xlsx
from tests.browser.dashboard import save_incident, saved_costs
from tests.pages.reading import button, draft_in, field, said, upload

HEADINGS = b"name;cost_per_hour;line_km_per_hour;arrival_min\n"
FLEET = ("fleet.csv", HEADINGS + b"H1;900;2;10\n")
FIRE = ("fire.csv", b"period;perimeter_km;damage_cost\n1;1;10\n2;1;10\n")


def test_the_page_says_what_is_missing_until_it_can_solve(visit):
    app = upload(visit("home"), "new", FLEET)
    assert "upload the fire forecast" in said(app.subheader)
    assert "No forecast yet" in said(app.markdown)
    assert app.button(key="solve").disabled
    upload(app, "fire", FIRE)
    assert not app.button(key="solve").disabled
    assert "fire.csv was read as the fire table, with 2 periods" in said(app.caption)


def test_one_workbook_gives_the_whole_incident(visit):
    incident = EXAMPLES["mixed-evening"].load()
    app = upload(visit("home"), "new", ("all.xlsx", to_xlsx(incident_rows(incident))))
    assert draft_in(app).incident == incident


def test_a_failed_upload_lists_every_error_and_keeps_the_earlier_data(visit):
    incident_id = save_incident()
    before = saved_costs(incident_id)
    app = upload(visit("inputs", incident=incident_id), "aircraft", ("bad.csv", HEADINGS + b"A;x;1;1\nB;1;-2;1\n"))
    assert "row 2, column cost_per_hour" in said(app.error)
    assert "row 3, column line_km_per_hour" in said(app.error)
    assert "swapped" in said(upload(app, "aircraft", FIRE).error)
    assert saved_costs(incident_id) == before
    assert not button(app, "Dismiss").click().run().error


def test_a_good_file_is_taken_beside_a_bad_one_and_a_second_fleet_is_refused(visit):
    app = upload(visit("home"), "new", FLEET, ("other.csv", HEADINGS + b"H2;1;1;1\n"), ("noise.csv", b"\x00\x01\x02"))
    assert [each["name"] for each in draft_in(app).aircraft] == ["H1"]
    assert "other.csv was not loaded" in said(app.error)
    assert "noise.csv was not loaded" in said(app.error)


def test_an_unclear_decimal_mark_is_asked_about(visit):
    app = upload(visit("home"), "new", FIRE, ("fleet.csv", HEADINGS + b"H1;1.500;2;10\n"))
    assert draft_in(app).missing == ["aircraft"]
    button(app, "Comma").click().run()
    assert draft_in(app).incident.aircraft[0].cost_per_hour == 1500
    assert not app.error


def test_amounts_in_another_currency_are_flagged_until_the_currency_is_set(visit):
    app = upload(visit("home"), "new", FIRE, ("fleet.csv", HEADINGS + b"H1;$900;2;10\n"))
    assert "fleet.csv has amounts in USD" in said(app.warning)
    assert not field(app, "Currency").set_value("USD").run().warning


def test_a_files_warnings_can_be_ticked_off_but_not_those_that_the_table_still_earns(visit):
    fire = ("fire.csv", b"period;perimeter_km;damage_cost;colour\n1;2;10;red\n2;1;10;red\n")
    app = upload(visit("home"), "new", FLEET, fire)
    assert "colour" in said(app.warning)
    button(app, "I have checked").click().run()
    assert "colour" not in said(app.warning)
    assert "colour" in said(app.caption)
    assert "The perimeter shrinks" in said(app.warning)
    assert draft_in(app).incident.notices == ()


def test_a_preset_sets_the_rules_and_leaves_this_fires_own_values(visit):
    app = visit("inputs", incident=save_incident())
    field(app, "Period length").set_value("5").run()
    next(each for each in app.selectbox if "Flight rules" in each.label).set_value("us-interagency").run()
    regulation = draft_in(app).incident.regulation
    assert (regulation.max_duty_min, regulation.period_min) == (14 * 60, 5)
    assert field(app, "Duty limit").value == "840"
    assert str(PRESETS["us-interagency"].source) in said(app.caption)


def test_a_wrong_field_is_kept_and_named_until_it_is_corrected(visit):
    incident_id = save_incident()
    field(visit("inputs", incident=incident_id), "Required rest").set_value("long").run()
    app = visit("inputs", incident=incident_id)
    assert "“long” is not a number" in said(app.markdown)
    assert "correct 1 error. See: Regulation" in said(app.subheader)
    field(app, "Required rest").set_value("0:45").run()
    assert draft_in(app).incident.regulation.rest_min == 45


def test_the_options_reach_the_run_but_not_the_next_incident(visit):
    incident_id = save_incident()
    app = visit("inputs", incident=incident_id)
    app.radio[0].set_value("heuristic")
    next(each for each in app.number_input if each.label == "Seed").set_value(7).run()
    app.button(key="solve").click().run()
    (run,) = store.list_runs(incident_id)
    assert run.options == Options(mode="heuristic", time_limit=30, seed=7)
    assert app.session_state["workspace"].query == {"incident": incident_id, "run": run.id}
    app.switch_page("pages/home.py").run().button(key="example").click().run()
    assert store.get_job(app.session_state["workspace"].run_id).options == Options(time_limit=30)


def test_taking_the_other_version_keeps_mine_as_a_copy(visit):
    incident_id = save_incident()
    mine, theirs = visit("inputs", incident=incident_id), visit("inputs", incident=incident_id)
    field(theirs, "Required rest").set_value("50").run()
    field(mine, "Required rest").set_value("60").run()
    field(mine, "Required rest").set_value("70").run()
    assert mine.button(key="solve").disabled
    assert len(store.list_incidents()) == 2, "a refresh at this point must lose nothing"
    button(mine, "Go on with their version").click().run()
    assert field(mine, "Required rest").value == "50"
    rests = {each.name: store.load_draft(each.id)[0]["regulation"]["rest_min"] for each in store.list_incidents()}
    assert rests == {"Test fire": 50, "Test fire (my version)": 70}


def test_an_edit_to_an_incident_that_someone_deleted_is_saved_anew(visit):
    incident_id = save_incident()
    app = visit("inputs", incident=incident_id)
    store.delete_incident(incident_id)
    field(app, "Required rest").set_value("60").run()
    (saved,) = store.list_incidents()
    assert store.load_draft(saved.id)[0]["regulation"]["rest_min"] == 60


def test_a_row_that_is_still_being_typed_is_no_error(visit):
    app = visit("inputs", incident=save_incident())
    space = app.session_state["workspace"]
    space.draft = space.draft.with_records("aircraft", [*space.draft.aircraft, {"name": "New", "cost_per_hour": 900.0}])
    assert not app.run().error
    assert "New still needs: Line rate (km/h), Arrival (min)." in said(app.info)
    assert "with errors" not in said(app.markdown)
    assert app.button(key="solve").disabled
    space.draft = space.draft.with_records("aircraft", reversed(space.draft.aircraft))
    assert "New, row 1, column Arrival (min)" in said(app.run().error)


def test_a_bad_latitude_marks_its_own_tab_and_not_the_regulation(visit):
    app = field(visit("inputs", incident=save_incident()), "Latitude").set_value("142").run()
    assert "See: Name, time and place." in said(app.subheader)
    assert "Name, time and place, with errors" in said(app.markdown)
    assert "Regulation, with errors" not in said(app.markdown)
    assert draft_in(field(app, "Latitude").set_value("42° 21' N").run()).incident.setting.latitude == 42.35


def test_no_list_offers_streamlits_untranslated_select_all(visit):
    app = visit("inputs", incident=save_incident(), lang="es")
    assert [each.proto.select_all for each in app.multiselect] == [0, 0]


def test_routine_notes_are_kept_apart_from_the_warnings(visit):
    fire = ("fire.csv", b"period;perimeter_km;damage_cost\n1;2;10\n2;1;10\n")
    app = upload(visit("home"), "new", ("fleet.csv", HEADINGS + b"H1;900;2;12\n"), fire)
    assert "The perimeter shrinks" in said(app.warning)
    assert "rounded" not in said(app.warning)
    (notes,) = (each for each in app.expander if each.label == "1 routine note")
    assert "12 → 20" in said(notes.caption)


def test_an_ambiguous_date_and_an_unclear_number_in_one_file_are_asked_about_in_turn(visit):
    rules = ("rules.csv", b"parameter;value\nstart;05/09/2026 14:00\nshortfall_price;1.500\n")
    app = button(upload(visit("home"), "new", FLEET, FIRE, rules), "Comma").click().run()
    assert draft_in(app).incident.setting.start is None
    incident = draft_in(button(app, "The day").click().run()).incident
    assert (incident.setting.start.month, incident.regulation.shortfall_price) == (9, 1500)


def test_the_encoding_is_shown_and_another_can_be_chosen(visit):
    name = "Пожарный"
    app = upload(visit("home"), "new", FIRE, ("fleet.csv", HEADINGS + f"{name};900;2;10\n".encode("cp1251")))
    assert "Windows-1251 text" in said(app.caption)
    next(each for each in app.selectbox if "encoding" in each.label).set_value("Windows-1252").run()
    incident = draft_in(button(app, "Read it again").click().run()).incident
    assert incident.aircraft[0].name == name.encode("cp1251").decode("cp1252")
    assert incident.periods == 2


def test_an_old_excel_workbook_is_taken_like_any_other(visit):
    path = Path(__file__).parents[1] / "files" / "samples" / "incident.xls"
    app = visit("home")
    assert not app.file_uploader[0].allowed_type, "the reader judges the type, so .ods and maps are offered too"
    assert draft_in(upload(app, "new", (path.name, path.read_bytes()))).incident == read_incident(path)
