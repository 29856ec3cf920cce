"""Time each analysis on an example: `python -m benchmarks.decisions [--example KEY] [--time-limit SECONDS]`."""

import argparse
import time
from collections.abc import Iterator
from dataclasses import fields, is_dataclass, replace

from asf_core import Options, Plan, decisions, solve
from asf_core.decisions.budget import DEFAULT_SECONDS
from asf_core.examples import DEFAULT_EXAMPLE, EXAMPLES


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--example", choices=EXAMPLES, default=DEFAULT_EXAMPLE)
    parser.add_argument("--time-limit", type=float, default=DEFAULT_SECONDS)
    args = parser.parse_args()
    plan = solve(EXAMPLES[args.example].load())
    print("| Analysis | Seconds | CPU seconds | Plans | Proven | Largest gap |\n|---|---|---|---|---|---|")
    for name, subject, request in questions(plan):
        task = decisions.make_task(subject, request, args.time_limit)
        wall, cpu = time.perf_counter(), time.process_time()
        answer = decisions.run_task(task)
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
        found = list(plans_in(decisions.read_result(answer)))
        proven = sum(each.proven_optimal for each in found)
        gaps = [each.gap for each in found if not each.proven_optimal]
        gap = "unknown" if None in gaps else f"{max(filter(None, gaps), default=0):.1%}"
        print(f"| {name} | {wall:.1f} | {cpu:.1f} | {len(found)} | {proven} | {gap} |", flush=True)


def questions(plan: Plan) -> Iterator[tuple[str, Plan, object]]:
    busiest = max(plan.schedule, key=lambda name: plan.schedule[name].count("W"))
    last = plan.outcome.last_period
    yield (
        "Replan, busiest aircraft grounded a third of the way",
        plan,
        decisions.Changes(last // 3, grounded=(busiest,)),
    )
    yield "Conditions, busiest aircraft excluded", plan, decisions.Conditions(excluded=(busiest,))
    yield "Time against money", plan, decisions.TimeAgainstMoney()
    yield "Perimeter 10% larger", plan, decisions.WorseForecast(perimeter_percent=10)
    yield "Losing each aircraft", plan, decisions.LoseAircraft()
    if not plan.incident.regulation.early_rest:
        yield "Early rests", plan, decisions.EarlyRests()
    incident = plan.incident
    cut_short = solve(replace(incident, fire=incident.fire[: 2 * last // 3]), Options("heuristic"))
    if not cut_short.contained:
        yield "Remedies, forecast cut to two thirds of the plan", cut_short, decisions.FindRemedies()


def plans_in(result: object) -> Iterator[Plan]:
    """The plans that an analysis found, without those that it started from."""
    if isinstance(result, Plan):
        yield result
    elif isinstance(result, tuple):
        for each in result:
            yield from plans_in(each)
    elif is_dataclass(result):
        yield from plans_in(tuple(getattr(result, f.name) for f in fields(result) if f.name not in ("before", "free")))


if __name__ == "__main__":
    main()
