import json

from asf_core import store
from asf_core.errors import Problem
from asf_core.i18n import msg
from asf_core.jobs import queue
from tests.browser.dashboard import save_incident, saved_costs
from tests.pages.reading import button, field, said, upload
from tests.store.samples import BEST


def test_renaming_changes_the_list_and_the_inputs(visit):
    incident_id = save_incident()
    app = visit("saved").button(key=f"rename-{incident_id}").click().run()
    field(app, "New name").set_value("North ridge")
    button(app, "Save the name").click().run()
    assert store.get_incident(incident_id).name == "North ridge"
    assert field(visit("inputs", incident=incident_id), "Incident name").value == "North ridge"


def test_an_unnamed_incident_is_listed_with_its_files(visit):
    upload(visit("home"), "new", ("ridge.csv", b"period;perimeter_km;damage_cost\n1;1;10\n"))
    assert "0 runs · ridge.csv" in said(visit("saved").markdown)


def test_deleting_asks_first(visit):
    incident_id = save_incident()
    app = visit("saved", incident=incident_id).button(key=f"delete-{incident_id}").click().run()
    button(app, "Keep it").click().run()
    assert len(store.list_incidents()) == 1
    app.button(key=f"delete-{incident_id}").click().run()
    button(app, "Delete for good").click().run()
    assert store.list_incidents() == []
    assert "Nothing is saved yet" in said(app.info)


def test_an_exported_incident_is_imported_as_a_copy_and_a_damaged_one_is_not(visit):
    incident_id = save_incident()
    exported = store.export_incident(incident_id)
    damaged = json.loads(exported) | {"draft": {"fire": [{"smoke": 1}]}}
    app = upload(visit("saved"), "import", ("bad.asf.json", json.dumps(damaged).encode()))
    assert "damaged" in said(app.error)
    upload(app, "import", ("fire.asf.json", exported))
    copy, original = store.list_incidents()
    assert (app.session_state["workspace"].incident_id, original.id) == (copy.id, incident_id)
    assert saved_costs(copy.id) == saved_costs(incident_id)


def test_a_long_list_can_be_searched(visit):
    for number in range(12):
        store.create_incident(f"Fire {number}", {})
    app = visit("saved")
    assert "Fire 0" not in said(app.markdown)
    assert "Fire 0" in said(field(app, "Search").set_value("fire 0").run().markdown)


def test_an_export_that_would_not_fit_says_so(visit, monkeypatch):
    saved = store.create_incident("Long day", {})
    for _ in range(2):
        store.add_run(saved.id, BEST)
    monkeypatch.setattr("asf_core.store.archive.MAX_RUNS", 1)
    assert "too large for one file" in said(button(visit("saved"), "Export").click().run().error)


def test_a_search_that_cannot_be_saved_shows_the_cause_in_place_of_its_progress(visit, monkeypatch):
    run = queue.add_solve(store.create_incident("fire", {}).id, BEST.incident, BEST.options, "", None)
    queue.claim_next("supervisor", "worker")
    monkeypatch.setattr("asf_core.jobs.alarms._heard", {run.id: (Problem(msg("The disk is full.")),)})
    app = visit("results", run=run.id)
    assert "The disk is full." in said(app.error)
    assert not app.metric and not app.get("progress")
