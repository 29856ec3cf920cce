import pytest

from asf_core import InputError, store
from asf_core.store.database import transaction
from tests.store.samples import BEST, FIRST_FOUND, INCIDENT


@pytest.fixture
def run():
    return store.add_run(store.create_incident("fire", {}).id, BEST, "by hand")


def test_a_finished_plan_is_saved_with_its_incident_and_figures(run):
    assert store.load_plan(run.id) == BEST
    assert store.load_incident(run.id) == INCIDENT
    assert (run.name, run.status, run.options, run.active) == ("by hand", "done", BEST.options, False)
    assert (run.progress["cost"], run.progress["contained_period"], run.progress["gap"]) == (430, 3, 0)


def test_runs_and_analyses_are_listed_apart_and_latest_first(run):
    later = store.add_run(run.incident_id, FIRST_FOUND)
    margin = store.add_analysis(run.id, {"kind": "margin"}, {"percent": 4})
    remedies = store.add_analysis(run.id, {"kind": "remedies"}, {})
    assert store.list_runs(run.incident_id) == [later, run]
    assert store.list_analyses(run.id) == [remedies, margin]
    assert (margin.name, store.load_task(margin.id)) == ("margin", {"kind": "margin"})
    assert store.load_result(margin.id) == {"percent": 4}


def test_an_analysis_is_not_a_run(run):
    analysis = store.add_analysis(run.id, {}, {})
    for load in (store.load_plan, store.load_incident):
        with pytest.raises(store.NotFoundError):
            load(analysis.id)


def test_a_run_can_be_renamed_and_deleted_with_its_analyses(run):
    store.add_analysis(run.id, {}, {})
    store.rename_job(run.id, "signed")
    assert store.get_job(run.id).name == "signed"
    store.delete_job(run.id)
    assert store.list_runs(run.incident_id) == store.list_analyses(run.id) == []


def test_a_plan_altered_on_disk_fails_the_audit_when_it_is_opened(run):
    with transaction(write=True) as connection:
        connection.execute("UPDATE jobs SET result = replace(result, 'FWWF', 'WWF')")
    with pytest.raises(InputError, match="cheap"):
        store.load_plan(run.id)
