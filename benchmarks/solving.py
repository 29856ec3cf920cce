"""The process that `measure` starts. It solves what it is sent, one line of JSON each way for each event.

It runs with any release of ASF on its path, so it asks with `getattr` for what release 1.0.0 does not have.
"""

import json
import os
import queue
import sys
import threading
from typing import Any, TextIO

from asf_core import AsfError, Options, Plan, solve
from asf_core.files import read_incident
from asf_core.plan import rank
from asf_core.solvers import load_solver


def answer_of(plan: Plan) -> dict[str, Any]:
    """The fields of `cases.Answer`. Its gap is that of the first aim that is not yet settled."""
    shortage = getattr(plan.outcome, "water_shortage_l", 0.0)
    line_bound = getattr(plan, "line_bound_km", None)
    gap = plan.gap
    if plan.proven_optimal:
        gap = 0.0
    elif shortage:
        gap = None if plan.shortage_bound_l is None else 1 - plan.shortage_bound_l / shortage
    elif not plan.contained:
        gap = 1 - plan.line_km / line_bound if line_bound else None
    return {
        "contained": plan.contained,
        "shortfall": plan.shortfall,
        "cost": plan.cost.total,
        "line_km": plan.line_km,
        "proven": plan.proven_optimal,
        "shortage_l": shortage,
        "rank": rank(plan.incident, plan.outcome),
        "bound": plan.lower_bound,
        "gap": gap,
        "seconds": plan.seconds,
    }


def _solve(job: dict[str, Any], stop: threading.Event, output: TextIO, last: Plan | None) -> Plan | None:
    def send(**event: object) -> None:
        output.write(json.dumps(event) + "\n")
        output.flush()

    options = Options(**job["options"])
    load_solver(options)
    try:
        incident = read_incident(*job["files"])
        send(started=True)
        plan = solve(
            incident,
            options,
            start_from=last if job["goes_on"] else None,
            on_progress=lambda each: send(answer=answer_of(each.plan)),
            should_stop=stop.is_set,
        )
    except AsfError as error:
        send(ending=str(error).split(". ")[0])
        return None
    send(answer=answer_of(plan), ending=plan.ending)
    return plan


def main() -> None:
    # A solver may print, or redirect standard output while it runs.
    output = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    jobs: queue.Queue[tuple[dict[str, Any], threading.Event] | None] = queue.Queue()

    def listen() -> None:
        stop = threading.Event()
        for line in sys.stdin:
            stop.set()
            if job := json.loads(line):
                stop = threading.Event()
                jobs.put((job, stop))
        stop.set()
        jobs.put(None)

    threading.Thread(target=listen, daemon=True).start()
    plan = None
    while task := jobs.get():
        plan = _solve(*task, output, plan)


if __name__ == "__main__":
    main()
