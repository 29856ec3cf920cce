from dataclasses import replace

import pytest

from asf_core import standing, store
from asf_core.decisions import Changes, changed_incident, read_request
from asf_core.examples import PRESETS
from asf_core.i18n import ENGLISH
from asf_core.model import Place
from pages.common import grid
from pages.common.draft import Draft
from tests.pages.reading import button, field, said
from tests.standing.samples import DAY, FLEET, PLACES, at, flight, issued, logged, plan, run_of


@pytest.fixture
def fleet(set_now):
    set_now(at("14:00"))
    return standing.save(aircraft=FLEET, places=PLACES)


def section(visit, name):
    app = visit("fleet")
    return next(each for each in app.segmented_control if each.label == "Section").set_value(name).run()


@pytest.fixture
def edit(monkeypatch):
    """Reports, as a grid does, all that has changed since it was filled. The test tool cannot type in one."""
    saves = {}

    def show_grid(name, layout, records, save, *rest):
        saves[name] = save
        grid.show_grid(name, layout, records, save, *rest)

    def report(app, name, edited=None, added=(), deleted=()):
        base = app.session_state[f"base-{name}"]
        changes = {"edited_rows": edited or {}, "added_rows": added, "deleted_rows": deleted}
        saves[name](grid.apply_changes(base.layout.columns, base.records, changes, ENGLISH))
        return app.run()

    monkeypatch.setattr("pages.parts.fleet.editing.show_grid", show_grid)
    return report


def test_an_empty_fleet_offers_the_example_and_every_section_shows_it(visit):
    app = button(visit("fleet"), "Load the example").click().run()
    assert "synthetic example" in said(app.markdown)
    assert set(app.dataframe[0].value["Now"]) == {"Ready"}
    for name in ("aircraft", "places", "types", "usual"):
        app = section(visit, name)
        assert not (app.exception or app.error or app.warning)
    assert next(each for each in app.selectbox if "Flight rules" in each.label).value == "spain-28-days"


def test_the_usual_settings_are_saved_one_by_one_and_a_wrong_one_is_not(visit, fleet):
    app = section(visit, "usual")
    field(app, "Limit over several days").set_value("36").run()
    field(app, "Value per hectare").set_value("2500").run()
    field(app, "Required rest").set_value("-5").run()
    assert "Not saved. -5 is negative" in said(app.markdown)
    assert standing.load() == replace(
        fleet, value_per_ha=2500, regulation=replace(fleet.regulation, max_rolling_min=2160)
    )
    next(each for each in app.selectbox if "Flight rules" in each.label).set_value("canada").run()
    assert standing.load().regulation.rolling_days == PRESETS["canada"].load().rolling_days != 28


def test_edits_of_aircraft_are_saved_and_a_new_name_keeps_its_flights(visit, fleet, edit):
    standing.record([flight("09:00", "10:00")])
    app = section(visit, "aircraft")
    for name in ("Alfa", "Bravo"):
        edit(app, "fleet-aircraft", {0: {"name": name}, 1: {"left_out": True, "flown_earlier_days_min": "72.5"}})
    assert standing.load().aircraft == (
        replace(FLEET[0], name="Bravo"),
        replace(FLEET[1], left_out=True, flown_earlier_days_min=4350),
    )
    assert logged("Bravo") == ["09:00-10:00"]


def test_a_row_that_is_being_typed_is_no_error_and_an_unknown_base_is_named(visit, fleet, edit):
    app = edit(section(visit, "aircraft"), "fleet-aircraft", added=[{"type": "Ka-32"}])
    assert ("Finish row 3" in said(app.info), list(app.error)) == (True, [])
    edit(app, "fleet-aircraft", added=[{"type": "Ka-32", "name": "K1"}])
    assert "K1 needs a base" in said(app.warning)
    edit(app, "fleet-aircraft", added=[{"type": "Ka-32", "name": "K1", "base": "Nowhere"}])
    assert "K1: there is no place named Nowhere" in said(app.warning)
    assert len(standing.load().aircraft) == 3


def test_a_tab_that_is_behind_does_not_undo_a_grounding(visit, fleet, edit):
    app = section(visit, "aircraft")
    grounded = standing.save(aircraft=[replace(FLEET[0], left_out=True), FLEET[1]])
    assert "Someone else changed this first" in said(edit(app, "fleet-aircraft", {1: {"name": "Bravo"}}).error)
    assert standing.load() == grounded
    edit(app, "fleet-aircraft", {1: {"name": "Bravo"}})
    assert [(each.name, each.left_out) for each in standing.load().aircraft] == [("H1", True), ("Bravo", False)]


def test_editing_a_few_of_many_places_keeps_the_rest(visit, fleet, edit):
    ponds = [Place(f"Pond {number}", "water", 42, -8 + number / 1000) for number in range(400)]
    standing.save(places=[*PLACES, *ponds])
    app = field(section(visit, "places"), "Search").set_value("pond 399").run()
    for name in ("Mill", "Old Mill"):
        edit(app, "fleet-places", {0: {"name": name}})
    assert list(standing.load().places) == [*PLACES, *ponds[:-1], replace(ponds[-1], name="Old Mill")]


def test_flights_are_added_corrected_and_deleted_by_hand(visit, fleet, edit):
    issued(plan("14:00", {"H1": "FWFRRRRFWF"}))
    app = visit("fleet")
    edit(app, "fleet-today", {0: {"landing": "15:20"}})
    assert "H1 is already flying then, since 15:10" in said(app.error)
    edit(
        app, "fleet-today", {0: {"landing": "15:20"}}, [{"aircraft": "H2", "take_off": "9:00", "landing": "9:30"}], [1]
    )
    assert (logged(), logged("H2"), list(app.error)) == (["14:00-15:20"], ["09:00-09:30"], [])
    assert [(each.fire, each.ordered) for each in standing.flights_on(DAY)] == [("", False), ("Ridge", False)]


def test_only_a_plan_with_aircraft_of_the_fleet_offers_to_issue_them(visit, fleet):
    strangers = visit("results", run=run_of(plan("14:00", {"Visitor": "FWF"})).id)
    assert "Issue these orders" not in [each.label for each in strangers.button]
    mixed = visit("results", run=run_of(plan("14:00", {"Visitor": "FWF", "H1": "FWF"})).id)
    assert "not logged: Visitor" in said(mixed.caption)


def test_late_orders_are_issued_only_at_a_second_word(visit, fleet, set_now):
    run = run_of(plan("14:00", {"H1": "FWWWWF"}))
    set_now(at("14:30"))
    app = button(visit("results", run=run.id), "Issue these orders").click().run()
    assert ("have passed" in said(app.warning), logged()) == (True, [])
    button(app, "Issue them all the same").click().run()
    assert logged() == ["14:00-15:00"]


def test_refused_orders_lead_to_a_plan_with_the_fleet_as_it_is(visit, fleet):
    made = plan("14:00", {"H1": "FWF", "H2": ""})
    run = run_of(made, store.create_incident("Mill", Draft.of(made.incident).to_json()).id)
    issued(plan("14:00", {"H1": "FWWF"}))
    app = visit("results", run=run.id)
    assert "H1 is busy" in said(app.error)
    assert button(app, "Issue these orders").disabled
    assert "Issue them all the same" not in [each.label for each in app.button]
    button(app, "Plan again from now").click().run()
    again = store.load_incident(store.list_runs(run.incident_id)[0].id)
    assert (again.by_name["H1"].available_from, again.by_name["H1"].flown_today_min) == (80, 40)


def test_grounding_an_aircraft_under_orders_is_flagged_and_the_replan_leaves_it_out(visit, fleet, set_now):
    run = issued(plan("14:00", {"H1": "FWWWWWWF", "H2": ""}))
    set_now(at("14:20"))
    standing.save(aircraft=[replace(FLEET[0], left_out=True), FLEET[1]])
    assert "Grounded, but still has orders: H1" in said(visit("results", run=run.id).error)
    button(visit("replan", run=run.id), "Plan the rest again").click().run()
    (replan,) = (each for each in store.list_analyses(run.id) if each.name == "replan")
    assert read_request(store.load_task(replan.id)).grounded == ("H1",)


def test_an_aircraft_that_a_replan_grounds_can_be_grounded_in_the_fleet(visit, fleet):
    made = plan("14:00", {"H1": "FWWF", "H2": ""})
    without_h2 = changed_incident(made, Changes(1, grounded=("H2",)))
    app = visit("results", run=issued(replace(made, incident=without_h2)).id)
    assert "other fires can still book: H2" in said(app.warning)
    button(app, "Ground H2 in the fleet").click().run()
    assert [each.name for each in standing.load().aircraft if each.left_out] == ["H2"]
    assert "other fires can still book" not in said(app.warning)


def test_a_renamed_base_keeps_its_aircraft_and_its_landings(visit, fleet, edit):
    standing.record([flight("09:00", "10:00", landed_at="Away")])
    app = edit(section(visit, "places"), "fleet-places", {0: {"name": "North"}, 1: {"name": "South"}})
    assert not app.warning
    assert [(each.aircraft.base, each.place) for each in standing.fleet_at(at("14:00")).statuses] == [
        ("North", "South"),
        ("North", "North"),
    ]


def test_a_table_that_is_left_unsaved_is_named_and_keeps_what_was_typed(visit, fleet, edit):
    app = edit(section(visit, "aircraft"), "fleet-aircraft", {0: {"left_out": True, "cost_per_hour": "lots"}})
    chooser = next(each for each in app.segmented_control if each.label == "Section")
    assert "Aircraft and crews: your changes are not saved yet" in said(chooser.set_value("today").run().warning)
    app.segmented_control(key=chooser.key).set_value("aircraft").run()
    edit(app, "fleet-aircraft", {0: {"cost_per_hour": "900"}})
    assert standing.load().aircraft[0] == replace(FLEET[0], left_out=True, cost_per_hour=900)
