"""The process that `decisions` starts: `analysing.py KIND SECONDS TABLE...` prints one analysis's figures as JSON.

It runs with any release of ASF on its path, so it uses only what release 1.0.0 has.
"""

import json
import sys
import time
from collections.abc import Iterator
from dataclasses import fields, is_dataclass, replace
from typing import Any

from asf_core import Options, Plan, decisions, solve
from asf_core.files import read_incident

PLAN_SECONDS = 20


def question(kind: str, plan: Plan) -> tuple[Plan, object | None]:
    """The plan to ask about, and the request. None for an analysis that this release does not have."""
    busiest = max(plan.schedule, key=lambda name: plan.schedule[name].count("W"))
    last = plan.outcome.last_period
    if kind == "remedies":
        incident: Any = plan.incident
        return solve(
            replace(incident, fire=incident.fire[: 2 * last // 3]), Options("heuristic")
        ), decisions.FindRemedies()
    return plan, {
        "replan": decisions.Changes(last // 3, grounded=(busiest,)),
        "conditions": decisions.Conditions(excluded=(busiest,)),
        "trade_off": decisions.TimeAgainstMoney(),
        "worse_forecast": decisions.WorseForecast(perimeter_percent=10),
        "losses": decisions.LoseAircraft(),
        "early_rests": decisions.EarlyRests(),
        "outlook": decisions.LookAhead() if hasattr(decisions, "LookAhead") else None,
    }[kind]


def plans_in(result: object) -> Iterator[Plan]:
    """The plans that an analysis offers, without those that it started from or that only prove a time."""
    if isinstance(result, Plan):
        yield result
    elif isinstance(result, tuple):
        for each in result:
            yield from plans_in(each)
    elif is_dataclass(result):
        offered = (each.name for each in fields(result) if each.name not in ("before", "free", "latest"))
        yield from plans_in(tuple(getattr(result, name) for name in offered))


def unsettled(result: Any) -> int:
    """The points, losses and latest times that have neither an answer nor a proof that there is none."""
    losses = sum(each.plan is None for each in getattr(result, "losses", ()))
    times = sum(bool(each.latest and not each.latest.proven) for each in getattr(result, "cases", ()))
    return len(getattr(result, "undecided", ())) + losses + times


def gap_of(plan: Plan) -> float | None:
    """None where a plan with less shortfall, or one that contains the fire, may exist."""
    if plan.proven_optimal or plan.proven_uncontainable:
        return 0.0
    return plan.gap if plan.contained and (plan.proven_least_shortfall or not plan.shortfall) else None


def main(kind: str, seconds: str, *tables: str) -> None:
    plan, request = question(kind, solve(read_incident(*tables), Options(time_limit=PLAN_SECONDS)))
    if request is None:
        print("null")
        return
    task = decisions.make_task(plan, request, float(seconds))
    started = time.perf_counter()
    cpu_before = time.process_time()
    answer = decisions.run_task(task)
    spent = {"seconds": time.perf_counter() - started, "cpu_seconds": time.process_time() - cpu_before}
    result = decisions.read_result(answer)
    print(json.dumps({**spent, "gaps": [gap_of(each) for each in plans_in(result)], "unsettled": unsettled(result)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
