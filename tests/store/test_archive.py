import json

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from asf_core import InputError, Options, store
from asf_core.decisions import MeasureMargin, make_task, run_task
from asf_core.files.stored.json_values import MAX_JSON_BYTES
from asf_core.jobs import queue
from asf_core.store import archive
from tests.store.samples import BEST, DRAFT, INCIDENT


@pytest.fixture
def saved():
    incident = store.create_incident("Verín", DRAFT)
    task = make_task(BEST, MeasureMargin())
    store.add_analysis(store.add_run(incident.id, BEST, "first").id, task, run_task(task))
    store.add_run(incident.id, BEST, "second")
    return incident


@pytest.fixture
def document(saved):
    return json.loads(store.export_incident(saved.id))


def refusal(document, **options):
    before = store.list_incidents()
    with pytest.raises(InputError) as error:
        store.import_incident(document if isinstance(document, bytes) else json.dumps(document).encode(), **options)
    assert store.list_incidents() == before
    return str(error.value)


def test_an_import_is_a_whole_copy_under_new_ids(saved):
    data = store.export_incident(saved.id)
    copy = store.import_incident(data)
    assert copy.id != saved.id
    assert json.loads(store.export_incident(copy.id)) == json.loads(data)
    assert len(store.list_analyses(store.list_runs(copy.id)[1].id)) == 1
    assert [(run.name, store.load_plan(run.id)) for run in store.list_runs(copy.id)] == [
        ("second", BEST),
        ("first", BEST),
    ]


def test_a_run_without_a_plan_is_left_out(saved):
    queue.add_solve(saved.id, INCIDENT, Options(), "waiting", None)
    assert store.import_incident(store.export_incident(saved.id)).runs == 2


def test_a_plan_that_breaks_a_rule_is_named_and_nothing_is_imported(document):
    document["runs"][1]["plan"]["schedule"]["cheap"] = "WWF"
    assert "Run 2 in this file does not pass the audit" in refusal(document)


def test_an_analysis_that_cannot_be_read_is_refused(document):
    document["runs"][0]["analyses"][0]["result"]["result"] = {}
    assert "Run 1 in this file" in refusal(document)


def test_an_edited_plan_is_costed_again_and_loses_its_proof(document):
    document["runs"][1]["plan"]["schedule"] = {"dear": "FWWF"}
    run = store.list_runs(store.import_incident(json.dumps(document).encode()).id)[0]
    assert (run.progress["cost"], run.progress["proven_optimal"]) == (830, False)


def test_a_fault_found_while_writing_leaves_nothing_behind(document):
    document["runs"][1]["name"] = "x" * 101
    assert "longer than" in refusal(document)


def test_a_newer_format_is_refused(document):
    assert "newer ASF" in refusal({**document, "format": 2})


def test_the_caller_can_refuse_a_draft(document):
    assert "not an incident" in refusal(document, check_draft=lambda draft: draft["regulation"])


@pytest.mark.parametrize("data", [b"", b"\xff\xfe\x00", b"[]", b'{"format": 1, "schedule": {}}', b"[" * 100_000])
def test_other_files_get_a_message(data):
    assert "not an incident exported from ASF" in refusal(data)


def test_size_limits_hold_both_ways(saved, document):
    assert "20 MB" in refusal(b" " * (MAX_JSON_BYTES + 1))
    assert "2000 runs, and the most is 1000" in refusal({**document, "runs": document["runs"] * archive.MAX_RUNS})
    store.save_draft(saved.id, {"long": "x" * MAX_JSON_BYTES}, saved.revision)
    with pytest.raises(InputError, match="Delete the runs"):
        store.export_incident(saved.id)


@settings(derandomize=True, max_examples=40, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.data())
def test_any_wrong_value_gives_our_own_error_or_an_incident_that_opens(document, data):
    damaged = json.loads(json.dumps(document))
    run = damaged["runs"][0]
    target = data.draw(st.sampled_from([damaged, run, run["plan"], run["analyses"][0]]))
    wrong = st.none() | st.booleans() | st.integers() | st.floats() | st.text() | st.just([[]]) | st.just({"a": {}})
    target[data.draw(st.sampled_from(sorted(target)))] = data.draw(wrong)
    try:
        copy = store.import_incident(json.dumps(damaged).encode())
    except InputError:
        return
    assert all(store.load_plan(run.id).audit.legal for run in store.list_runs(copy.id))


def test_a_long_day_of_runs_goes_out_and_comes_back(document):
    long_day = store.import_incident(json.dumps({**document, "runs": document["runs"][1:] * 201}).encode())
    assert store.import_incident(store.export_incident(long_day.id)).runs == 201


def test_a_whole_export_past_a_limit_is_not_called_damaged(document, monkeypatch):
    crowded = json.dumps({**document, "draft": {"values": [0] * 1_000_001}}, separators=(",", ":"))
    assert "holds far more" in refusal(crowded.encode())
    monkeypatch.setattr(archive, "MAX_ANALYSES", 0)
    assert "1 analyses, and the most is 0" in refusal(document)
