import os
from dataclasses import replace
from threading import Thread

import pytest

from asf_core import Demands, Options, Progress, decisions, jobs, store
from asf_core.i18n import Translator
from asf_core.jobs import alarms, queue, worker
from tests.browser.harness import wait_until
from tests.store.samples import BEST, FIRST_FOUND, INCIDENT


def work():
    claim = queue.claim_next("supervisor", "worker")
    worker.execute(claim)
    return store.get_job(claim.job.id)


def test_an_error_for_the_user_is_kept_and_can_be_translated(saved):
    queue.add_solve(saved.id, replace(INCIDENT, demands=Demands(deadline=1)), Options(), "", None)
    job = work()
    assert (job.status, job.has_result) == ("failed", False)
    assert "No plan" in str(job.error)
    assert "No plan" not in job.error.describe(Translator("es"))


def test_a_bug_gives_a_message_keeps_the_best_plan_and_logs_the_traceback(enqueue, monkeypatch, caplog):
    def solve(*_, on_progress, **__):
        on_progress(Progress(FIRST_FOUND, 0))
        raise KeyError("inner detail")

    monkeypatch.setattr(worker, "solve", solve)
    enqueue()
    job = work()
    assert "internal error" in str(job.error)
    assert "inner detail" not in str(job.error)
    assert "inner detail" in caplog.text
    assert store.load_plan(job.id).schedule == FIRST_FOUND.schedule


def test_a_flood_of_progress_from_other_threads_is_a_few_writes(enqueue, monkeypatch):
    def solve(*_, on_progress, **__):
        threads = [Thread(target=on_progress, args=[Progress(replace(FIRST_FOUND), 0)]) for _ in range(200)]
        for step in (Thread.start, Thread.join):
            list(map(step, threads))
        return BEST

    writes = []
    monkeypatch.setattr(worker, "solve", solve)
    monkeypatch.setattr(queue.Claim, "report", lambda *report: writes.append(report))
    enqueue()
    assert store.load_plan(work().id) == BEST
    assert 1 <= len(writes) < 50


@pytest.mark.parametrize("interrupted", [False, True])
def test_a_solve_starts_from_its_own_best_plan_or_else_the_one_given(saved, monkeypatch, interrupted):
    starts = []
    monkeypatch.setattr(worker, "solve", lambda *_, start_from, **__: starts.append(start_from) or BEST)
    queue.add_solve(saved.id, INCIDENT, Options(), "", BEST.schedule)
    if interrupted:
        claim = queue.claim_next("gone", "gone")
        with worker.Reporter(claim) as reporter:
            reporter.note(FIRST_FOUND)
        claim.release()
    assert work().resumed == interrupted
    assert starts == [(FIRST_FOUND if interrupted else BEST).schedule]


def test_a_stopped_analysis_keeps_its_progress_and_what_it_has(saved, monkeypatch):
    def run_task(task, on_progress, should_stop):
        on_progress({"done": 1})
        wait_until(lambda: store.get_job(job.id).progress)
        jobs.cancel(job.id)
        wait_until(should_stop)
        return {"so_far": task["kind"]}

    monkeypatch.setattr(decisions, "run_task", run_task)
    job = queue.add_analysis(store.add_run(saved.id, BEST).id, {"kind": "margin"}, "")
    ended = work()
    assert (ended.status, ended.progress, store.load_result(job.id)) == ("cancelled", {"done": 1}, {"so_far": "margin"})


def test_a_background_job_gives_way_to_a_solve_and_starts_again_after_it(saved, enqueue, monkeypatch):
    def run_task(task, on_progress, should_stop):
        enqueue()
        wait_until(should_stop)
        return {"cut": "short"}

    monkeypatch.setattr("os.cpu_count", lambda: 2)
    monkeypatch.setattr(decisions, "run_task", run_task)
    outlook = queue.add_analysis(store.add_run(saved.id, BEST).id, {}, "outlook", background=True)
    assert jobs.place_in_queue(outlook.id) == 0
    waiting = work()
    assert (waiting.status, waiting.has_result, waiting.resumed) == ("queued", False, False)

    solving = queue.claim_next("supervisor", "worker")
    assert solving.job.run_id is None
    assert queue.claim_next("supervisor", "another") is None
    solving.finish("done")
    assert queue.claim_next("supervisor", "another").job.id == outlook.id


def test_a_slow_preparation_is_announced_for_as_long_as_it_lasts(monkeypatch):
    reading, writing = os.pipe()
    monkeypatch.setattr(alarms, "_outlet", writing)
    monkeypatch.setattr(worker, "SLOW_PREPARATION_S", 0)
    Thread(target=alarms.listen, args=[os.fdopen(reading, "rb")], daemon=True).start()
    heard = []
    worker._prepare(lambda: heard.append(wait_until(alarms.preparation)))
    assert "Getting the solver ready" in str(heard[0])
    wait_until(lambda: alarms.preparation() is None)
    os.close(writing)
