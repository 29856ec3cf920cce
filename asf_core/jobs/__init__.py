"""Solves and analyses in the background. Their state is in the store, so any session can follow any job."""

import subprocess
import threading
import time
from dataclasses import replace
from pathlib import Path

from asf_core.jobs import alarms, processes, queue
from asf_core.jobs.queue import QueueFullError, cancel, place_in_queue
from asf_core.model import Operation, Schedule
from asf_core.options import Options
from asf_core.plan import Plan
from asf_core.store import Job, data_dir, get_job
from asf_core.store.database import Document

__all__ = [
    "QueueFullError",
    "cancel",
    "place_in_queue",
    "poll",
    "shut_down",
    "start",
    "submit_analysis",
    "submit_solve",
    "wait",
]

_supervisors: dict[Path, subprocess.Popen[bytes]] = {}
_lock = threading.Lock()


def start() -> None:
    """Have workers ready, and resume interrupted jobs. It returns at once, and may be called again and again."""
    with _lock:
        supervisor = _supervisors.get(data_dir())
        if supervisor is None or supervisor.poll() is not None:
            supervisor = processes.spawn("asf_core.jobs.supervisor", processes.own_identity(), stdout=subprocess.PIPE)
            threading.Thread(target=alarms.listen, args=(supervisor.stdout,), daemon=True).start()
            _supervisors[data_dir()] = supervisor


def shut_down() -> None:
    """End the workers now. They also end by themselves with the process that started them."""
    with _lock:
        while _supervisors:
            processes.kill_tree(_supervisors.popitem()[1])


def submit_solve(
    incident_id: str, incident: Operation, options: Options, name: str = "", start_from: Plan | Schedule | None = None
) -> Job:
    """Queue a new run of a saved incident. Raises `QueueFullError` if too many jobs are waiting.

    With several fires, `start_from` must be a `Plan`, which has the visits.
    """
    start()
    return queue.add_solve(incident_id, incident, options, name, start_from)


def submit_analysis(run_id: str, task: Document, name: str = "", background: bool = False) -> Job:
    """Queue a task for `asf_core.decisions.run_task`. Raises `QueueFullError` if too many jobs are waiting.

    A `background` task takes no place in the queue. It runs when cores are free, and starts over if it has to give way.
    """
    start()
    return queue.add_analysis(run_id, task, name, background)


def poll(job_id: str) -> Job:
    """The job as it stands. One that is active has an `error` while its worker cannot save, as on a full disk."""
    job = get_job(job_id)
    if not job.active:
        return job
    start()
    return replace(job, problems=alarms.raised_for(job))


def wait(job_id: str, timeout: float) -> Job:
    """The job once it has ended, or as it stands after `timeout` seconds."""
    deadline = time.monotonic() + timeout
    while (job := poll(job_id)).active and time.monotonic() < deadline:
        time.sleep(0.05)
    return job
