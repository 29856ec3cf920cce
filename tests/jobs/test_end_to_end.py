"""The real supervisor, workers and solvers."""

import subprocess
import sys
from contextlib import suppress

import psutil
import pytest

from asf_core import Options, jobs, store
from asf_core.decisions import MeasureMargin, make_task, run_task
from asf_core.jobs import processes, queue
from tests.browser.harness import ROOT, TIMEOUT_S, wait_until
from tests.store.samples import BEST, INCIDENT

SERVER = "import os; from asf_core import jobs; jobs.start(); print(os.getpid(), flush=True); input()"


def test_a_solve_and_then_an_analysis_of_it(saved, monkeypatch):
    monkeypatch.setenv("ASF_WORKERS", "1")
    run = jobs.wait(jobs.submit_solve(saved.id, INCIDENT, Options()).id, TIMEOUT_S)
    plan = store.load_plan(run.id)
    assert (run.status, plan.schedule, plan.proven_optimal) == ("done", BEST.schedule, True)

    task = make_task(plan, MeasureMargin())
    analysis = jobs.wait(jobs.submit_analysis(run.id, task).id, TIMEOUT_S)
    assert (analysis.status, store.load_result(analysis.id)) == ("done", run_task(task))


def test_polling_after_a_restart_resumes_a_solve(enqueue, monkeypatch):
    monkeypatch.setenv("ASF_WORKERS", "1")
    job = enqueue(mode="heuristic")
    queue.claim_next("1:1.0", "gone")
    run = jobs.wait(job.id, TIMEOUT_S)
    assert (run.status, run.resumed, run.progress["cost"]) == ("done", True, 430)


@pytest.fixture
def family():
    """A stand-in for the server, its supervisor, and the two workers."""

    def descendants(module):
        return [each for each in server.children(recursive=True) if module in each.cmdline()]

    with subprocess.Popen(
        [sys.executable, "-c", SERVER], cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as child:
        server = psutil.Process(int(child.stdout.readline()))
        wait_until(lambda: len(descendants("asf_core.jobs.worker")) >= 2)
        members = server, descendants("asf_core.jobs.supervisor"), descendants("asf_core.jobs.worker")
        yield members
        for process in (server, *members[1], *members[2]):
            with suppress(psutil.Error):
                process.kill()


def test_no_process_outlives_a_killed_server_even_if_it_is_frozen(family):
    server, supervisors, workers = family
    workers[0].suspend()
    server.kill()
    assert wait_until(lambda: not any(map(processes.is_alive, supervisors + workers)))


def test_no_worker_outlives_a_killed_supervisor(family):
    _, supervisors, workers = family
    supervisors[-1].kill()
    assert wait_until(lambda: not any(map(processes.is_alive, workers)))
