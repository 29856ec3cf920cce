"""What release 1.0.0 saved opens whole. `record_saved_work.py` made the samples: never make them again."""

import gzip
import json

import pytest

from asf_core import store
from asf_core.decisions import read_request, read_result, report_sections
from asf_core.i18n import ENGLISH
from asf_core.store.database import database_path
from asf_core.views.analyses import questions_for
from pages.common.draft import Draft
from tests.pages.conftest import visit  # noqa: F401
from tests.pages.reading import said
from tests.release.test_interface import FACTS, RELEASE

EVERY_KIND = {
    *("replan", "conditions", "own_schedule", "trade_off", "margin"),
    *("worse_forecast", "losses", "remedies", "early_rests", "comparison"),
}


def open_database():
    database_path().write_bytes(gzip.decompress((RELEASE / "asf.sqlite3.gz").read_bytes()))


def import_exports():
    for path in RELEASE.glob("*.asf.json.gz"):
        store.import_incident(gzip.decompress(path.read_bytes()), Draft.from_json)


def every_run():
    return [run for saved in store.list_incidents() for run in store.list_runs(saved.id)]


@pytest.mark.parametrize("restore", [open_database, import_exports])
def test_drafts_plans_and_every_kind_of_analysis_open(restore):
    restore()
    assert {each.name for each in store.list_incidents()} == set(FACTS["incidents"])
    for saved in store.list_incidents():
        then = FACTS["incidents"][saved.name]
        draft = Draft.from_json(store.load_draft(saved.id)[0])
        assert [each["name"] for each in draft.aircraft] == then["draft_aircraft"]
        assert bool(draft.problems) == bool(then["draft_problems"])
        plans = [store.load_plan(run.id) for run in store.list_runs(saved.id) if run.has_result]
        assert [[each.schedule, pytest.approx(each.cost.total), each.proven_optimal] for each in plans] == then["plans"]

    analyses = [job for run in every_run() for job in store.list_analyses(run.id)]
    answers = [store.load_result(job.id) for job in analyses]
    assert {answer["kind"] for answer in answers} == EVERY_KIND
    for job, answer in zip(analyses, answers, strict=True):
        assert read_request(store.load_task(job.id)) == read_request(answer)
        assert read_result(answer) is not None
        assert report_sections([answer], ENGLISH), answer["kind"]


def test_they_can_be_exported_and_imported_again():
    open_database()
    for saved in store.list_incidents():
        copy = store.import_incident(store.export_incident(saved.id), Draft.from_json)
        assert json.loads(store.export_incident(copy.id)) == json.loads(store.export_incident(saved.id))


def test_the_dashboard_shows_them_all(visit):  # noqa: F811
    def assert_shown(app):
        assert not app.exception
        assert "Something went wrong" not in said(app.error)
        assert "Export the file again" not in said(app.error)
        return app

    open_database()
    assert all(name in said(assert_shown(visit("saved")).markdown) for name in FACTS["incidents"])
    for saved in store.list_incidents():
        assert saved.name in said(assert_shown(visit("inputs", incident=saved.id)).markdown)
    for run in every_run():
        results = assert_shown(visit("results", run=run.id))
        if not run.has_result:
            assert "No plan" in said(results.error)
        elif run.name != "Replanned":
            assert_shown(visit("replan", run=run.id))
            assert_shown(visit("compare", run=run.id))
            what_if = assert_shown(visit("what_if", run=run.id))
            questions = next(each for each in what_if.segmented_control if each.label == "Question")
            for analysis, _ in questions_for(store.load_plan(run.id)):
                assert_shown(what_if.segmented_control(key=questions.key).set_value(analysis.kind).run())


def test_a_plan_that_flew_in_the_dark_is_kept_and_explained_but_never_shown(visit):  # noqa: F811
    saved = store.import_incident(gzip.decompress((RELEASE / "night.json.gz").read_bytes()))
    copy = store.import_incident(store.export_incident(saved.id))
    (run,) = store.list_runs(copy.id)
    assert len(store.list_analyses(run.id)) == 1
    with pytest.raises(store.OutdatedPlanError, match="Daylight"):
        store.load_plan(run.id)
    app = visit("results", run=run.id)
    assert "Do not fly it" in said(app.error)
    assert [each for each in app.button if each.label == "Solve" and not each.disabled]
