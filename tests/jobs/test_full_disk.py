"""A disk that fills under a real supervisor and worker. A limit on the size of their files stands in for it."""

import psutil
import pytest

from asf_core import Options, jobs, store
from asf_core.i18n import msg
from asf_core.jobs import alarms, processes, queue, worker
from tests.browser.harness import wait_until
from tests.store.samples import BEST, FIRST_FOUND, INCIDENT

FULL = store.StoreError(msg("The disk is full."))


def limit_writes(size):
    for process in psutil.Process().children(recursive=True):
        if "asf_core.jobs" in " ".join(process.cmdline()) or "scripted_worker" in " ".join(process.cmdline()):
            process.rlimit(psutil.RLIMIT_FSIZE, (size, psutil.RLIM_INFINITY))


@pytest.mark.skipif(not psutil.LINUX, reason="only Linux can limit a running process")
def test_the_cause_is_named_at_once_and_the_plan_is_saved_when_there_is_room(saved, monkeypatch):
    spawn = processes.spawn
    monkeypatch.setenv("ASF_WORKERS", "1")
    monkeypatch.setattr(
        processes, "spawn", lambda _, *rest, **how: spawn("tests.jobs.scripted_supervisor", *rest, **how)
    )
    run = jobs.submit_solve(saved.id, INCIDENT, Options())
    wait_until(lambda: jobs.poll(run.id).has_result)

    limit_writes(0)
    jobs.cancel(run.id)  # the search ends, and has its plan to save
    assert "Check the disk space" in str(wait_until(lambda: jobs.poll(run.id).error))

    limit_writes(psutil.RLIM_INFINITY)
    ended = jobs.wait(run.id, 60)
    assert (ended.status, ended.error) == ("cancelled", None)
    assert store.load_plan(run.id).schedule == FIRST_FOUND.schedule


def test_with_room_only_for_the_reason_the_run_fails_with_it(enqueue, monkeypatch):
    def no_room(*_):
        raise FULL

    monkeypatch.setattr(worker, "solve", lambda *_, **__: BEST)
    monkeypatch.setattr(worker, "SAVING_PATIENCE_S", 0)
    monkeypatch.setattr(queue.Claim, "finish", no_room)
    run = enqueue()
    worker.execute(queue.claim_next("supervisor", "worker"))
    assert str(store.get_job(run.id).error) == "The disk is full."


def test_a_job_that_cannot_even_be_taken_up_says_why(enqueue, monkeypatch):
    monkeypatch.setattr(jobs, "start", lambda: None)
    monkeypatch.setattr(alarms, "_heard", {alarms.QUEUE: FULL.problems})
    assert str(jobs.poll(enqueue().id).error) == "The disk is full."
