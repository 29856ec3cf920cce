"""A process that loads the solvers once, and then takes one job after another from the queue."""

import logging
import os
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from importlib import import_module

from asf_core import store
from asf_core.errors import AsfError, Problem
from asf_core.files import plan_to_json
from asf_core.i18n import msg
from asf_core.jobs import alarms, processes, queue
from asf_core.model import Operation, Schedule, Visit
from asf_core.options import Options
from asf_core.plan import IllegalPlanError, Plan
from asf_core.solvers import load_solver, solve
from asf_core.store.database import Document
from asf_core.store.records import Status
from asf_core.store.runs import plan_figures

# Writes how a job ended.
Ending = Callable[[], None]

IDLE_S = 0.1
REPORT_S = 0.25
SAVING_PATIENCE_S = 30.0
SLOW_PREPARATION_S = 5.0

# The first comes before any job. The others are done one at a time while idle, so that no job waits for them in vain.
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
        self.giving_way = False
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
        _try_saving(self.claim.job.id, self.write)

    def note(self, latest: Plan | Document) -> None:
        self._latest = latest

    def _exchange(self) -> None:
        while not self._closed.wait(REPORT_S):
            _try_saving(self.claim.job.id, self.write)  # if it fails, the next round tries again
            with suppress(store.StoreError):
                self.giving_way = self.giving_way or self.claim.should_give_way()
                if self.giving_way or self.claim.should_stop():
                    self.stop.set()

    def write(self) -> None:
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
        ending = (_analyse if claim.job.run_id else _solve)(claim, reporter)
    except AsfError as error:
        stopped = reporter.stop.is_set()
        ending = partial(claim.finish, "cancelled") if stopped else partial(_fail, reporter, error.problems)
    except Exception:
        logging.exception("Job %s failed", claim.job.id)
        internal = Problem(msg("The calculation failed with an internal error. The server's log has the details."))
        ending = partial(_fail, reporter, (internal,))
    _save_ending(claim, claim.give_way if reporter.giving_way else ending)


def _solve(claim: queue.Claim, reporter: Reporter) -> Ending:
    run = claim.job
    operation = store.load_incident(run.id)
    with reporter:
        plan = solve(
            operation,
            run.options,
            start_from=_starting_point(run.id, operation),
            on_progress=lambda progress: reporter.note(progress.plan),
            should_stop=reporter.stop.is_set,
        )
    status: Status = "cancelled" if plan.ending == "cancelled" else "done"
    return partial(claim.finish, status, plan_figures(plan), plan_to_json(plan))


def _starting_point(run_id: str, operation: Operation) -> Plan | Schedule | None:
    """The best plan of an interrupted run, or else the one that it was given. One fire needs only a schedule."""
    several_fires = len(operation.fires) > 1
    with suppress(store.OutdatedPlanError):
        if interrupted := store.load_plan(run_id):
            return interrupted if several_fires else interrupted.schedule
    task = store.load_task(run_id)
    if several_fires and "start_visits" in task:
        visits = {name: tuple(Visit(*each) for each in rows) for name, rows in task["start_visits"].items()}
        with suppress(IllegalPlanError):
            return Plan(operation, task["start_from"], visits=visits)
    return task.get("start_from")


def _analyse(claim: queue.Claim, reporter: Reporter) -> Ending:
    from asf_core.decisions import run_task

    with reporter:
        result = run_task(store.load_task(claim.job.id), on_progress=reporter.note, should_stop=reporter.stop.is_set)
    status: Status = "cancelled" if reporter.stop.is_set() else "done"
    return partial(claim.finish, status, result=result)


def _fail(reporter: Reporter, problems: tuple[Problem, ...]) -> None:
    reporter.write()
    reporter.claim.fail(problems)


def _save_ending(claim: queue.Claim, ending: Ending) -> None:
    """Hold the result until the store takes it. If there is only ever room for the reason why not, save that."""
    patient_until = time.monotonic() + SAVING_PATIENCE_S
    while error := _try_saving(claim.job.id, ending):
        if time.monotonic() > patient_until or not isinstance(error, store.StoreError):
            with suppress(store.StoreError):
                claim.fail(error.problems)
                return
        time.sleep(REPORT_S)


def _try_saving(job_id: str, write: Callable[[], None]) -> AsfError | None:
    """What kept it from being written, which the server is told too."""
    try:
        write()
    except AsfError as error:
        alarms.send(job_id, error.problems)
        return error
    alarms.send(job_id)
    return None


def _exit_with(supervisor: str) -> None:
    process = processes.find_starter(supervisor)
    while processes.is_alive(process):
        time.sleep(REPORT_S)
    processes.kill_descendants(os.getpid())
    os._exit(1)


def _prepare(load: Callable[[], object]) -> None:
    """Compiling happens here, outside any job, so that it counts against no time limit."""
    slow = Problem(msg("Getting the solver ready. After an installation this takes up to a minute, once."))
    announcement = threading.Timer(SLOW_PREPARATION_S, alarms.send, (alarms.PREPARING, [slow]))
    announcement.start()
    try:
        load()
    except Exception:  # the job that needs it reports it
        logging.exception("The solver could not be loaded")
    announcement.cancel()
    announcement.join()
    alarms.send(alarms.PREPARING)


def main(supervisor: str, name: str) -> None:
    alarms.open_outlet()
    threading.Thread(target=_exit_with, args=(supervisor,), daemon=True).start()
    warm_up = list(WARM_UP)
    if warm_up:
        _prepare(warm_up.pop(0))
    while True:
        try:
            claim = queue.claim_next(supervisor, name)
            alarms.send(alarms.QUEUE)
        except store.StoreError as error:
            alarms.send(alarms.QUEUE, error.problems)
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
