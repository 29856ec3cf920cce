"""The process that keeps the workers alive for as long as the server lives, and no longer.

It is a process of its own so that it can end them after the server is killed outright, even while a solver's
compiled code keeps a worker from noticing.
"""

import logging
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass, field

from asf_core.errors import Problem
from asf_core.i18n import msg
from asf_core.jobs import processes, queue
from asf_core.store import NotFoundError, StoreError, get_job
from asf_core.store.database import new_id

TICK_S = 0.2
STOP_GRACE_S = 5.0
OVERRUN_GRACE_S = 60.0
MAX_FALSE_STARTS = 5


def worker_count() -> int:
    """`ASF_WORKERS`, or one for every two cores, from two to four."""
    chosen = os.environ.get("ASF_WORKERS", "")
    return max(1, int(chosen)) if chosen.isdecimal() else min(4, max(2, (os.cpu_count() or 1) // queue.CORES_PER_JOB))


@dataclass
class Worker:
    process: subprocess.Popen[bytes]
    job_id: str | None = None
    busy_since: float = 0.0
    stopping_since: float | None = None


@dataclass
class Supervisor:
    size: int
    worker_module: str = "asf_core.jobs.worker"
    identity: str = field(default_factory=processes.own_identity)
    workers: dict[str, Worker] = field(default_factory=dict)
    false_starts: int = 0

    def tick(self) -> None:
        # Deaths are noted before claims are read, so that a worker's last claim is never missed.
        dead = {name for name, worker in self.workers.items() if worker.process.poll() is not None}
        claims = queue.claims()
        for name in list(self.workers):
            if name in dead:
                self._bury(name, claims.get(name))
            else:
                self._watch(name, claims.get(name))
        for claim in claims.values():
            if claim.supervisor != self.identity and not processes.find(claim.supervisor):
                claim.release()
        # Workers that keep dying unused are started again only for a job.
        while len(self.workers) < self.size and (self.false_starts < MAX_FALSE_STARTS or queue.next_id()):
            name = new_id()
            self.workers[name] = Worker(processes.spawn(self.worker_module, self.identity, name))

    def excuse_delays(self) -> None:
        """A worker that is waiting to save its plan has not overrun."""
        for worker in self.workers.values():
            worker.busy_since = time.monotonic()

    def close(self) -> None:
        """Jobs under way stay marked as running, and the next supervisor resumes them."""
        for worker in self.workers.values():
            processes.kill_tree(worker.process)

    def _bury(self, name: str, claim: queue.Claim | None) -> None:
        self.false_starts = 0 if claim else self.false_starts + 1
        if self.false_starts >= MAX_FALSE_STARTS:
            # Workers cannot even start. Say so, and do not leave a job waiting for ever.
            claim = queue.claim_next(self.identity, name)
        if claim:
            died = msg("The calculation ended unexpectedly, perhaps for lack of memory. Any plan it found is kept.")
            claim.fail([Problem(died)])
        del self.workers[name]

    def _watch(self, name: str, claim: queue.Claim | None) -> None:
        worker = self.workers[name]
        if claim is None:
            if worker.job_id and _was_deleted(worker.job_id):
                self._end(name)
            worker.job_id = None
            return
        if worker.job_id != claim.job.id:
            worker.job_id = claim.job.id
            worker.busy_since = time.monotonic()
            worker.stopping_since = None
            self.false_starts = 0
        if claim.stop_requested and worker.stopping_since is None:
            worker.stopping_since = time.monotonic()
        options = claim.job.options
        if worker.stopping_since and time.monotonic() > worker.stopping_since + STOP_GRACE_S:
            claim.finish("cancelled")
            self._end(name)
        elif options and time.monotonic() > worker.busy_since + options.time_limit + OVERRUN_GRACE_S:
            if claim.job.has_result:
                claim.finish("done")
            else:
                claim.fail([Problem(msg("The solver overran its time limit without a plan. Try heuristic mode."))])
            self._end(name)

    def _end(self, name: str) -> None:
        processes.kill_tree(self.workers[name].process)
        if claim := queue.claims().get(name):  # it had just moved on to another job
            claim.release()
        del self.workers[name]


def _was_deleted(job_id: str) -> bool:
    with suppress(NotFoundError):
        get_job(job_id)
        return False
    return True


def main(server_identity: str) -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    server = processes.find_starter(server_identity)
    supervisor = Supervisor(worker_count())
    last_error = ""
    try:
        while processes.is_alive(server):
            try:
                supervisor.tick()
            except StoreError as error:
                supervisor.excuse_delays()
                if str(error) != last_error:
                    logging.error(last_error := str(error))
            time.sleep(TICK_S)
    finally:
        supervisor.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
