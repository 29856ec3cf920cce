import pytest

from asf_core import jobs, store
from asf_core.jobs import queue


def test_jobs_are_taken_in_order_and_by_one_worker_each(enqueue):
    first, second, third = enqueue(), enqueue(), enqueue()
    assert jobs.place_in_queue(third.id) == 3
    assert [queue.claim_next("s", worker).job.id for worker in "ab"] == [first.id, second.id]
    assert [jobs.place_in_queue(job.id) for job in (first, third)] == [0, 1]


def test_a_full_queue_refuses_until_there_is_room(enqueue):
    waiting = [enqueue() for _ in range(queue.MAX_WAITING)]
    with pytest.raises(jobs.QueueFullError, match="20 calculations are already waiting"):
        enqueue()
    with pytest.raises(jobs.QueueFullError):
        queue.add_analysis(waiting[0].id, {}, "")
    jobs.cancel(waiting[0].id)
    assert enqueue().status == "queued"


def test_a_job_cancelled_while_waiting_never_runs(enqueue):
    job = enqueue()
    jobs.cancel(job.id)
    assert queue.claim_next("s", "w") is None
    assert (store.get_job(job.id).status, store.load_plan(job.id)) == ("cancelled", None)


def test_cancelling_a_finished_job_changes_nothing(enqueue):
    job = enqueue()
    queue.claim_next("s", "w").finish("done")
    jobs.cancel(job.id)
    assert (store.get_job(job.id).status, store.get_job(job.id).stopping) == ("done", False)


def test_a_worker_that_has_lost_its_job_is_told_to_stop_and_cannot_write(enqueue):
    job = enqueue()
    lapsed = queue.claim_next("old", "a")
    lapsed.release()
    current = queue.claim_next("new", "b")
    lapsed.finish("done", {"cost": 1})
    assert (lapsed.should_stop(), current.should_stop()) == (True, False)
    assert (store.get_job(job.id).status, store.get_job(job.id).progress) == ("running", {})


def test_a_job_that_was_being_stopped_is_not_resumed(enqueue):
    job = enqueue()
    queue.claim_next("s", "w")
    jobs.cancel(job.id)
    assert store.get_job(job.id).stopping
    queue.claims()["w"].release()
    assert store.get_job(job.id).status == "cancelled"


def test_a_job_is_not_resumed_for_ever(enqueue):
    job = enqueue()
    for _ in range(queue.MAX_ATTEMPTS):
        queue.claim_next("s", "w").release()
    assert "stopped again and again" in str(store.get_job(job.id).error)
