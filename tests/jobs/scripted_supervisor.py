"""The real supervisor, over the scripted workers."""

import sys
from functools import partial

from asf_core.jobs import supervisor

if __name__ == "__main__":
    supervisor.Supervisor = partial(supervisor.Supervisor, worker_module="tests.jobs.scripted_worker")
    supervisor.main(*sys.argv[1:])
