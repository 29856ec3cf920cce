"""The real worker around a solver that finds one plan and then searches until it is stopped, or hangs."""

import sys
import time
from dataclasses import replace

from asf_core import Progress
from asf_core.jobs import worker
from tests.store.samples import FIRST_FOUND

HANG = 13  # as the seed


def solve(incident, options, start_from, on_progress, should_stop):
    on_progress(Progress(FIRST_FOUND, 0))
    while options.seed == HANG or not should_stop():
        time.sleep(0.02)
    return replace(FIRST_FOUND, ending="cancelled")


if __name__ == "__main__":
    worker.solve, worker.WARM_UP = solve, ()
    worker.main(*sys.argv[1:])
