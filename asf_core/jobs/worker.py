"""A process that loads the solvers once, and then takes one job after another from the queue."""

import logging
import os
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module

from asf_core import store
from asf_core.errors import AsfError, Problem
from asf_core.files import plan_to_json
from asf_core.i18n import msg
from asf_core.jobs import processes, queue
from asf_core.options import Options
from asf_core.plan import Plan
from asf_core.solvers import load_solver, solve
from asf_core.store.database import Document
from asf_core.store.runs import plan_figures

IDLE_S = 0.1
REPORT_S = 0.25

# Done one at a time while idle, so that a job never waits for an import that it does not need.
WARM_UP: tuple[Callable[[], object], ...] = (
    lambda: load_solver(Options(mode="heuristic")),
    lambda: load_solver(Options(mode="exact")),
    lambda: import_module("asf_core.decisions"),
    lambda: load_solver(Options(published=True)),
)


class Reporter:
    """Stands between a job and the store, so that a solver's callbacks never wait for the disk.

    A thread writes the latest progress, and reads the request to stop, a few times a second.
    """

    def __init__(self, claim: queue.Claim) -> None:
        self.claim = claim
        self.stop = threading.Event()
        self._latest: Plan | Document | None = None
        self._written: Plan | Document | None = None
        self._closed = threading.Event()
        self._thread = threading.Thread(target=self._exchange, daemon=True)

    def __enter__(self) -> "Reporter":
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._closed.set()
        self._thread.join()
        self._write()

    def note(self, latest: Plan | Document) -> None:
        self._latest = latest

    def _exchange(self) -> None:
        while not self._closed.wait(REPORT_S):
            with suppress(store.StoreError):  # the next round tries again
                self._write()
                if self.claim.should_stop():
                    self.stop.set()

    def _write(self) -> None:
        latest = self._latest
        if latest is None or latest is self._written:
            return
        if isinstance(latest, Plan):
            self.claim.report(plan_figures(latest), plan_to_json(latest))
        else:
            self.claim.report(latest)
        self._written = latest


def execute(claim: queue.Claim) -> None:
    """Run a job to its end. Whatever goes wrong becomes a message."""
    reporter = Reporter(claim)
    try:
        (_analyse if claim.job.run_id else _solve)(claim, reporter)
    except AsfError as error:
        if reporter.stop.is_set():
            claim.finish("cancelled")
        else:
            claim.fail(error.problems)
    except Exception:
        logging.exception("Job %s failed", claim.job.id)
        claim.fail([Problem(msg("The calculation failed with an internal error. The server's log has the details."))])


def _solve(claim: queue.Claim, reporter: Reporter) -> None:
    run = claim.job
    interrupted = store.load_plan(run.id)
    with reporter:
        plan = solve(
            store.load_incident(run.id),
            run.options,
            start_from=interrupted.schedule if interrupted else store.load_task(run.id).get("start_from"),
            on_progress=lambda progress: reporter.note(progress.plan),
            should_stop=reporter.stop.is_set,
        )
    claim.finish("cancelled" if plan.ending == "cancelled" else "done", plan_figures(plan), plan_to_json(plan))


def _analyse(claim: queue.Claim, reporter: Reporter) -> None:
    from asf_core.decisions import run_task

    with reporter:
        result = run_task(store.load_task(claim.job.id), on_progress=reporter.note, should_stop=reporter.stop.is_set)
    claim.finish("cancelled" if reporter.stop.is_set() else "done", result=result)


def _exit_with(supervisor: str) -> None:
    process = processes.find(supervisor)
    while processes.is_alive(process):
        time.sleep(REPORT_S)
    processes.kill_descendants(os.getpid())
    os._exit(1)


def main(supervisor: str, name: str) -> None:
    threading.Thread(target=_exit_with, args=(supervisor,), daemon=True).start()
    warm_up = list(WARM_UP)
    while True:
        try:
            claim = queue.claim_next(supervisor, name)
        except store.StoreError:  # the supervisor and the dashboard report it
            claim = None
        if claim:
            execute(claim)
        elif warm_up:
            with suppress(ImportError):  # the job that needs the module reports it
                warm_up.pop(0)()
        else:
            time.sleep(IDLE_S)


if __name__ == "__main__":
    main(*sys.argv[1:])
