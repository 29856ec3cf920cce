"""What the store's lists and polls return. The large documents are loaded separately."""

import sqlite3
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Literal

from asf_core.errors import AsfError, InputError, Problem
from asf_core.files import message_from_json, message_to_json
from asf_core.i18n import msg
from asf_core.model.validation import MAX_NAME_LENGTH
from asf_core.options import Options
from asf_core.store.database import Document, decode

Status = Literal["queued", "running", "done", "cancelled", "failed"]

SELECT_JOBS = """SELECT id, incident_id, run_id, name, status, created, started, finished, stop_requested, attempts,
    supervisor, worker, options, progress, problems, typeof(result) != 'null' AS has_result FROM jobs"""


@dataclass(frozen=True)
class SavedIncident:
    """`revision` rises with each change to the draft. `runs` counts its runs."""

    id: str
    name: str
    revision: int
    created: datetime
    updated: datetime
    runs: int


@dataclass(frozen=True)
class Job:
    """A run, or an analysis of the run `run_id`. One that was cancelled or failed may still have a result."""

    id: str
    incident_id: str
    run_id: str | None
    name: str
    status: Status
    options: Options | None
    progress: Document
    has_result: bool
    problems: tuple[Problem, ...]
    stopping: bool
    resumed: bool
    created: datetime
    started: datetime | None
    finished: datetime | None

    @property
    def active(self) -> bool:
        return self.status in ("queued", "running")

    @property
    def elapsed(self) -> float:
        """Seconds since a worker took it up."""
        if self.started is None:
            return 0.0
        return max(0.0, ((self.finished or datetime.now(UTC)) - self.started).total_seconds())

    @property
    def error(self) -> AsfError | None:
        return AsfError(self.problems) if self.problems else None


def incident_from_row(row: sqlite3.Row) -> SavedIncident:
    return SavedIncident(
        row["id"], row["name"], row["revision"], _moment(row["created"]), _moment(row["updated"]), row["runs"]
    )


def job_from_row(row: sqlite3.Row) -> Job:
    return Job(
        id=row["id"],
        incident_id=row["incident_id"],
        run_id=row["run_id"],
        name=row["name"],
        status=row["status"],
        options=Options(**decode(row["options"])) if row["options"] else None,
        progress=decode(row["progress"]),
        has_result=bool(row["has_result"]),
        problems=tuple(map(problem_from_json, decode(row["problems"]))),
        stopping=row["status"] == "running" and row["stop_requested"] is not None,
        resumed=row["attempts"] > (0 if row["status"] == "queued" else 1),
        created=_moment(row["created"]),
        started=_moment(row["started"]) if row["started"] else None,
        finished=_moment(row["finished"]) if row["finished"] else None,
    )


def problem_to_json(problem: Problem) -> Document:
    return {**vars(problem), "message": message_to_json(problem.message)}


def problem_from_json(document: Document) -> Problem:
    return Problem(**{**document, "message": message_from_json(document["message"])})


def clean_name(name: str) -> str:
    """One line of storable text."""
    name = " ".join(name.encode(errors="replace").decode().replace("\0", "").split())
    if len(name) > MAX_NAME_LENGTH:
        raise InputError(msg("This text is longer than {most} characters. Shorten it.", most=MAX_NAME_LENGTH))
    return name


def _moment(timestamp: float) -> datetime:
    return datetime.fromtimestamp(timestamp, UTC)
