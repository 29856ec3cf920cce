"""The queue is the store's table of jobs, so it outlives every process that works on it."""

import os
import sqlite3
import time
from collections.abc import Iterable
from dataclasses import asdict, dataclass

from asf_core.errors import AsfError, Problem
from asf_core.files import incident_to_json
from asf_core.i18n import msg
from asf_core.model import Operation, Schedule
from asf_core.options import Options
from asf_core.plan import Plan
from asf_core.store.database import Document, encode, transaction
from asf_core.store.records import SELECT_JOBS, Job, Status, job_from_row, problem_to_json
from asf_core.store.runs import insert_analysis, insert_job

MAX_WAITING = 20
MAX_ATTEMPTS = 3
CORES_PER_JOB = 2

IN_BACKGROUND = "id IN (SELECT job_id FROM background_jobs)"
WAITING = f"SELECT id FROM jobs WHERE status = 'queued' AND NOT {IN_BACKGROUND} ORDER BY rowid"
HELD = "id = ? AND worker = ? AND status = 'running'"


class QueueFullError(AsfError):
    """Too many jobs are waiting."""


@dataclass(frozen=True)
class Claim:
    """A worker's hold on a running job. Writes through a claim that has lapsed change nothing."""

    job: Job
    supervisor: str
    worker: str
    attempts: int
    stop_requested: float | None

    def should_stop(self) -> bool:
        with transaction() as connection:
            row = connection.execute(f"SELECT stop_requested FROM jobs WHERE {HELD}", self._key).fetchone()
        return row is None or row["stop_requested"] is not None

    def should_give_way(self) -> bool:
        """Whether this is a background job whose cores another job needs."""
        with transaction() as connection:
            if not connection.execute("SELECT 1 FROM background_jobs WHERE job_id = ?", (self.job.id,)).fetchone():
                return False
            return bool(_waiting(connection)) or not _has_free_cores(connection, f"NOT {IN_BACKGROUND}")

    def give_way(self) -> None:
        """Back to the queue, as if it had never started."""
        if self.should_stop():
            self.finish("cancelled")
        else:
            self._update(status="queued", started=None, supervisor=None, worker=None, attempts=self.attempts - 1)

    def report(self, progress: Document, result: Document | None = None) -> None:
        self._update(**_outputs(progress, result))

    def finish(self, status: Status, progress: Document | None = None, result: Document | None = None) -> None:
        self._update(status=status, finished=time.time(), **_outputs(progress, result))

    def fail(self, problems: Iterable[Problem]) -> None:
        self._update(status="failed", finished=time.time(), problems=encode([*map(problem_to_json, problems)]))

    def release(self) -> None:
        """Put an interrupted job back in the queue, with its best plan."""
        if self.stop_requested:
            self.finish("cancelled")
        elif self.attempts >= MAX_ATTEMPTS:
            self.fail([Problem(msg("The server stopped again and again during this calculation. Start it anew."))])
        else:
            self._update(status="queued", started=None, supervisor=None, worker=None)

    @property
    def _key(self) -> tuple[str, str]:
        return self.job.id, self.worker

    def _update(self, **columns: object) -> None:
        assignments = ", ".join(f"{column} = ?" for column in columns)
        with transaction(write=True) as connection:
            connection.execute(f"UPDATE jobs SET {assignments} WHERE {HELD}", (*columns.values(), *self._key))


def add_solve(
    incident_id: str, incident: Operation, options: Options, name: str, start_from: Plan | Schedule | None
) -> Job:
    schedule = start_from.schedule if isinstance(start_from, Plan) else start_from
    task: Document = {"incident": incident_to_json(incident), "start_from": dict(schedule or {})}
    if isinstance(start_from, Plan):
        task["start_visits"] = {
            each: [[visit.fire, visit.first, visit.last] for visit in visits]
            for each, visits in start_from.visits.items()
        }
    request = encode(task)
    with transaction(write=True) as connection:
        _require_room(connection)
        chosen = encode(asdict(options))
        return insert_job(connection, incident_id, name, status="queued", options=chosen, request=request)


def add_analysis(run_id: str, task: Document, name: str, background: bool = False) -> Job:
    with transaction(write=True) as connection:
        if not background:
            _require_room(connection)
        job = insert_analysis(connection, run_id, task, name, status="queued")
        if background:
            connection.execute("INSERT INTO background_jobs VALUES (?)", (job.id,))
        return job


def cancel(job_id: str) -> None:
    """Stop a job and keep its best result. A job that has ended is left as it is."""
    values = (time.time(), job_id)
    with transaction(write=True) as connection:
        connection.execute(
            "UPDATE jobs SET status = 'cancelled', finished = ? WHERE id = ? AND status = 'queued'", values
        )
        connection.execute(
            "UPDATE jobs SET stop_requested = coalesce(stop_requested, ?) WHERE id = ? AND status = 'running'", values
        )


def waiting_ids() -> list[str]:
    with transaction() as connection:
        return _waiting(connection)


def place_in_queue(job_id: str) -> int:
    """1 for the next job to start, and 0 for one that is not waiting."""
    waiting = waiting_ids()
    return waiting.index(job_id) + 1 if job_id in waiting else 0


def next_id() -> str | None:
    """The job that a free worker would take now."""
    with transaction() as connection:
        return _next(connection)


def claim_next(supervisor: str, worker: str) -> Claim | None:
    if next_id() is None:  # an idle worker never takes the write lock
        return None
    with transaction(write=True) as connection:
        connection.execute(
            """UPDATE jobs SET status = 'running', started = ?, attempts = attempts + 1, supervisor = ?, worker = ?
            WHERE id = ?""",
            (time.time(), supervisor, worker, _next(connection)),
        )
        return _claims(connection).get(worker)


def claims() -> dict[str, Claim]:
    """The running jobs, by worker."""
    with transaction() as connection:
        return _claims(connection)


def _claims(connection: sqlite3.Connection) -> dict[str, Claim]:
    return {
        row["worker"]: Claim(
            job_from_row(row), row["supervisor"], row["worker"], row["attempts"], row["stop_requested"]
        )
        for row in connection.execute(f"{SELECT_JOBS} WHERE status = 'running' ORDER BY started")
    }


def _waiting(connection: sqlite3.Connection) -> list[str]:
    return [row["id"] for row in connection.execute(WAITING)]


def _next(connection: sqlite3.Connection) -> str | None:
    """The job that has waited longest, or else the newest background job, which someone is most likely looking at."""
    row = connection.execute(f"{WAITING} LIMIT 1").fetchone()
    if row is None and _has_free_cores(connection):
        row = connection.execute("SELECT id FROM jobs WHERE status = 'queued' ORDER BY rowid DESC LIMIT 1").fetchone()
    return row["id"] if row else None


def _has_free_cores(connection: sqlite3.Connection, counted: str = "1") -> bool:
    (running,) = connection.execute(f"SELECT count(*) FROM jobs WHERE status = 'running' AND {counted}").fetchone()
    return running < max(1, (os.cpu_count() or 1) // CORES_PER_JOB)


def _require_room(connection: sqlite3.Connection) -> None:
    if len(_waiting(connection)) >= MAX_WAITING:
        raise QueueFullError(
            msg("{most} calculations are already waiting. Try again in a minute, or stop one.", most=MAX_WAITING)
        )


def _outputs(progress: Document | None, result: Document | None) -> dict[str, str]:
    documents = {"progress": progress, "result": result}
    return {column: encode(document) for column, document in documents.items() if document is not None}
