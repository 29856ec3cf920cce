from concurrent.futures import ThreadPoolExecutor

import pytest

from asf_core import InputError, store
from tests.store.samples import BEST, DRAFT


def test_an_incomplete_draft_and_an_odd_name_come_back_as_saved():
    saved = store.create_incident('Verín "); --', DRAFT)
    assert store.load_draft(saved.id) == (DRAFT, 1)
    assert store.get_incident(saved.id).name == 'Verín "); --'


def test_ids_hold_128_random_bits():
    first, second = (store.create_incident("", {}).id for _ in range(2))
    assert len(bytes.fromhex(first)) == 16
    assert (int(first, 16) ^ int(second, 16)).bit_count() > 20


def test_the_second_editor_is_told_and_may_then_overwrite():
    saved = store.create_incident("fire", {"by": "nobody"})
    store.save_draft(saved.id, {"by": "first"}, saved.revision)
    with pytest.raises(store.ConflictError) as conflict:
        store.save_draft(saved.id, {"by": "second"}, saved.revision)
    assert store.load_draft(saved.id) == ({"by": "first"}, 2)
    assert store.save_draft(saved.id, {"by": "second"}, conflict.value.revision) == 3


def test_saving_what_is_already_saved_is_no_change_and_no_conflict():
    saved = store.create_incident("fire", {"a": 1})
    assert store.save_draft(saved.id, {"a": 1}, 1) == 1
    store.save_draft(saved.id, {"a": 2}, 1)
    assert store.save_draft(saved.id, {"a": 2}, 1) == 2


def test_of_simultaneous_editors_exactly_one_wins():
    saved = store.create_incident("fire", {})

    def edit(editor):
        try:
            store.save_draft(saved.id, {"by": editor}, saved.revision)
        except store.ConflictError:
            return None
        return editor

    with ThreadPoolExecutor(6) as pool:
        (winner,) = filter(None, pool.map(edit, "abcdef"))
    assert store.load_draft(saved.id) == ({"by": winner}, 2)


def test_the_list_leads_with_the_incident_last_worked_on_and_counts_runs():
    old, _ = store.create_incident("old", {}), store.create_incident("new", {})
    store.add_analysis(store.add_run(old.id, BEST).id, {}, {})
    assert [(each.name, each.runs) for each in store.list_incidents()] == [("old", 1), ("new", 0)]


def test_renaming_tidies_the_name_and_leaves_the_revision():
    saved = store.create_incident("fire", {})
    store.rename_incident(saved.id, "  Monte\nAlto\0 \ud800")
    assert (store.get_incident(saved.id).name, store.get_incident(saved.id).revision) == ("Monte Alto ?", 1)
    with pytest.raises(InputError, match="longer than 100"):
        store.rename_incident(saved.id, "x" * 101)


def test_deleting_takes_the_runs_and_analyses_of_that_incident_alone():
    doomed, kept = store.create_incident("a", {}), store.create_incident("b", {})
    run, kept_run = store.add_run(doomed.id, BEST), store.add_run(kept.id, BEST)
    analysis = store.add_analysis(run.id, {}, {})
    store.delete_incident(doomed.id)
    for job in (run, analysis):
        with pytest.raises(store.NotFoundError):
            store.get_job(job.id)
    assert store.load_plan(kept_run.id) == BEST


@pytest.mark.parametrize(
    "use",
    [
        store.get_incident,
        store.load_draft,
        store.export_incident,
        store.get_job,
        store.load_plan,
        lambda missing: store.save_draft(missing, {}, 1),
        lambda missing: store.rename_incident(missing, "x"),
        lambda missing: store.add_run(missing, BEST),
        lambda missing: store.add_analysis(missing, {}, {}),
    ],
)
def test_an_unknown_id_gets_a_message(use):
    store.create_incident("fire", {})
    with pytest.raises(store.NotFoundError, match="may have been deleted"):
        use("' OR 1=1 --")
