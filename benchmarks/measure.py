"""One solve in a process of its own, so that no run warms or crowds another."""

import multiprocessing
import time
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import psutil

from asf_core import AsfError, Incident, Options, Progress, solve
from asf_core.solvers import load_solver
from benchmarks.cases import Answer

SAMPLE_SECONDS = 0.02
GRACE_SECONDS = 120


@dataclass(frozen=True)
class Measurement:
    """`answer` is None without a plan, and `remark` then says why. `seconds` leaves out loading the method.

    `peak_mb` is the process's resident memory, sampled from outside.
    """

    time_limit: float
    seconds: float
    answer: Answer | None = None
    first_contained: float | None = None
    bound: float | None = None
    gap: float | None = None
    remark: str = ""
    peak_mb: float = 0.0

    @property
    def cut_off(self) -> bool:
        return self.seconds >= self.time_limit


def measure(incident: Incident, options: Options, stopping_gap: float | None = None) -> Measurement:
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_solve_and_send, args=(sender, incident, options, stopping_gap))
    child.start()
    sender.close()
    started, peak, process = time.perf_counter(), 0, psutil.Process(child.pid)
    try:
        while not receiver.poll(SAMPLE_SECONDS):
            with suppress(psutil.Error):
                peak = max(peak, process.memory_info().rss)
            if time.perf_counter() - started > options.time_limit + GRACE_SECONDS:
                raise TimeoutError
        measurement = replace(receiver.recv(), peak_mb=peak / 1e6)
        child.join(GRACE_SECONDS)
        return measurement
    except (EOFError, BrokenPipeError, TimeoutError):
        return Measurement(options.time_limit, time.perf_counter() - started, remark="crashed or hung")
    finally:
        child.kill()
        child.join()


def _solve_and_send(sender: Any, incident: Incident, options: Options, stopping_gap: float | None) -> None:
    first_contained, close_enough = None, False

    def on_progress(progress: Progress) -> None:
        nonlocal first_contained, close_enough
        plan = progress.plan
        if plan.contained:
            first_contained = first_contained or progress.seconds
            close_enough = stopping_gap is not None and plan.gap is not None and plan.gap <= stopping_gap

    load_solver(options)
    started = time.perf_counter()
    try:
        plan = solve(incident, options, on_progress=on_progress, should_stop=lambda: close_enough)
    except AsfError as error:
        seconds = time.perf_counter() - started
        remark = "no plan by the limit" if seconds >= options.time_limit else str(error).split(". ")[0]
        sender.send(Measurement(options.time_limit, seconds, remark=remark))
        return
    answer = Answer(plan.contained, plan.shortfall, plan.cost.total, plan.line_km, plan.proven_optimal)
    remark = {"time_limit": "cut off", "cancelled": "stopped at the target gap"}.get(plan.ending, "")
    sender.send(
        Measurement(options.time_limit, plan.seconds, answer, first_contained, plan.lower_bound, plan.gap, remark)
    )
