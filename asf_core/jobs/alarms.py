"""How a worker tells the server what has no place in the store: that it cannot write there, or is not yet ready.

Alarms travel as lines of JSON on the standard output that the workers share with their supervisor.
"""

import json
import os
from collections.abc import Iterable
from contextlib import suppress
from typing import IO

from asf_core.errors import Problem
from asf_core.i18n import Message
from asf_core.store.records import Job, problem_from_json, problem_to_json

QUEUE = "queue"  # stands for whichever job is waiting
PREPARING = "preparing"

_outlet: int | None = None
_sent: dict[str, tuple[Problem, ...]] = {}
_heard: dict[str, tuple[Problem, ...]] = {}


def open_outlet() -> None:
    """In a worker: keep standard output for the alarms, and drop whatever a solver prints."""
    global _outlet
    _outlet = os.dup(1)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def send(job_id: str, problems: Iterable[Problem] = ()) -> None:
    """In a worker: raise the alarm for a job, or without problems call it off."""
    problems = tuple(problems)
    if _outlet is None or _sent.get(job_id, ()) == problems:
        return
    _sent[job_id] = problems
    line = json.dumps({"job": job_id, "problems": [problem_to_json(each) for each in problems]})
    with suppress(OSError):  # the server has gone, and this worker is about to
        os.write(_outlet, f"{line}\n".encode())


def listen(stream: IO[bytes]) -> None:
    """In the server: note the alarms until the last worker has ended."""
    with stream:
        for line in stream:
            with suppress(ValueError, LookupError, TypeError):  # something else printed while a process started
                alarm = json.loads(line)
                _heard[alarm["job"]] = tuple(map(problem_from_json, alarm["problems"]))
    _heard.clear()


def preparation() -> Message | None:
    """In the server: what the workers are doing before they take their first job, if that is slow."""
    return next((each.message for each in _heard.get(PREPARING, ())), None)


def raised_for(job: Job) -> tuple[Problem, ...]:
    """In the server: why nothing of that job can be saved just now."""
    return _heard.get(QUEUE if job.status == "queued" else job.id, ())
