"""Solves in another process, by this source tree or an earlier release, with all that they report on the way."""

import io
import json
import math
import os
import subprocess
import sys
import tarfile
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import psutil

from asf_core import Options
from asf_core.files import incident_rows, to_csv
from asf_core.model import Operation
from benchmarks.cases import Answer

ROOT = Path(__file__).resolve().parents[1]
RELEASE_COMMIT = "d0c11da"  # 1.0.0
SAMPLE_SECONDS = 0.05
GRACE_SECONDS = 120
_ENDINGS = {"finished": "", "time_limit": "cut off", "cancelled": "stopped at its target"}

Test = Callable[[Answer], bool]


def within(share: float, contained: bool = True) -> Test:
    """The test for a plan that contains every fire, or that does not, with a gap of at most that share."""
    return lambda answer: answer.contained == contained and answer.gap is not None and answer.gap <= share


@dataclass(frozen=True)
class Measurement:
    """`answer` is None without a plan, and `remark` then says why. `trace` has every answer, the last included.

    `peak_mb` is the process's resident memory, sampled from outside.
    """

    time_limit: float
    seconds: float
    answer: Answer | None = None
    trace: tuple[Answer, ...] = ()
    remark: str = ""
    peak_mb: float = 0.0

    @property
    def cut_off(self) -> bool:
        return self.seconds >= self.time_limit

    @property
    def gap(self) -> float | None:
        return self.answer.gap if self.answer else None

    @property
    def first_contained(self) -> float:
        return self.seconds_until(lambda answer: answer.contained)

    @property
    def proof_seconds(self) -> float:
        return self.seconds if self.answer and self.answer.proven else math.inf

    def seconds_until(self, test: Test) -> float:
        """When an answer first passed the test. Infinite if none did."""
        return next((each.seconds for each in self.trace if test(each)), math.inf)


class Solver:
    """One process, which solves one operation after another. Imports and compiling are not timed."""

    def __init__(self, tree: Path = ROOT) -> None:
        self._tree = tree
        self._process: subprocess.Popen[str] | None = None

    def __enter__(self) -> "Solver":
        return self

    def __exit__(self, *_: object) -> None:
        if self._process:
            self._process.kill()
            self._process.communicate()
            self._process = None

    def measure(
        self, operation: Operation, options: Options, enough: Test | None = None, goes_on: bool = False
    ) -> Measurement:
        """It is stopped at the first answer that is `enough`. If it `goes_on`, it starts from the last plan."""
        chosen = {name: value for name, value in asdict(options).items() if value != getattr(Options(), name)}
        with tempfile.TemporaryDirectory() as folder:
            self._send({"files": write_tables(operation, Path(folder)), "options": chosen, "goes_on": goes_on})
            with self._watched(options.time_limit + GRACE_SECONDS) as memory:
                trace, ending, seconds = self._follow(enough)
        answer = trace[-1] if trace and ending in _ENDINGS else None
        return Measurement(
            time_limit=options.time_limit,
            seconds=answer.seconds if answer else seconds,
            answer=answer,
            trace=tuple(trace),
            remark=_ENDINGS.get(ending, ending),
            peak_mb=max(memory, default=0) / 1e6,
        )

    def _started(self) -> "subprocess.Popen[str]":
        if self._process is None:
            command = [sys.executable, "-P", str(Path(__file__).with_name("solving.py"))]
            environment = {**os.environ, "PYTHONPATH": str(self._tree)}
            pipe = subprocess.PIPE
            self._process = subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, env=environment)
        return self._process

    def _send(self, job: dict[str, Any]) -> None:
        """An empty job only stops the one in hand."""
        print(json.dumps(job), file=self._started().stdin, flush=True)

    def _follow(self, enough: Test | None) -> tuple[list[Answer], str, float]:
        trace = []
        started = time.perf_counter()
        for line in self._started().stdout or ():
            event = json.loads(line)
            if "started" in event:
                started = time.perf_counter()
            if "answer" in event:
                trace.append(Answer(**event["answer"] | {"rank": tuple(event["answer"]["rank"])}))
            if "ending" in event:
                return trace, event["ending"], time.perf_counter() - started
            if enough and trace and enough(trace[-1]):
                self._send({})
        self.__exit__()
        return trace, "crashed or hung", time.perf_counter() - started

    @contextmanager
    def _watched(self, seconds: float) -> Iterator[list[int]]:
        """Samples the process's memory, and kills it if it takes longer than that."""
        process = psutil.Process(self._started().pid)
        deadline = time.perf_counter() + seconds
        samples: list[int] = []
        done = threading.Event()

        def watch() -> None:
            with suppress(psutil.Error):
                while not (samples and done.wait(SAMPLE_SECONDS)):
                    samples.append(process.memory_info().rss)
                    if time.perf_counter() > deadline:
                        process.kill()

        watcher = threading.Thread(target=watch)
        watcher.start()
        try:
            yield samples
        finally:
            done.set()
            watcher.join()


def write_tables(operation: Operation, folder: Path) -> list[str]:
    """Every release reads the three tables, whatever its classes hold."""
    tables = incident_rows(operation)
    for name, rows in tables.items():
        (folder / f"{name}.csv").write_bytes(to_csv(rows))
    return [str(folder / f"{name}.csv") for name in ("aircraft", "fire", "regulation")]


@contextmanager
def release_tree(commit: str = RELEASE_COMMIT) -> Iterator[Path]:
    """The source of an earlier release, from the history of this clone."""
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=False)
    if archive.returncode:
        sys.exit(f"Commit {commit} is not in this clone. Fetch its whole history, or pass --alone.")
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(folder, filter="data")
        yield Path(folder)
