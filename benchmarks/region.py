"""Several fires: the joint plan beside the best known, and beside planning one fire at a time."""

import argparse
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from asf_core import Options, Plan, solve
from asf_core.model import Operation
from asf_core.plan import rank
from asf_core.solvers.apart import plan_apart
from benchmarks.cases import OWN_CASES, Answer, expected_rows, is_chosen, read_folder
from benchmarks.generator import synthetic_day
from benchmarks.markdown import Verdict, at_most, heading, row, seconds_cell, share_cell, target_table
from benchmarks.measure import Measurement, Solver, within

# For each size, the longest time that any of its targets allows.
TIME_LIMITS = {"5x2x18": 10.0, "12x3x36": 10.0, "20x4x48": 10.0, "30x6x60": 60.0, "50x12x72": 30.0}
SECONDS_FOR_EACH_FIRE = 2.0
COST_TOLERANCE = 0.011  # the best known costs are rounded to cents
NEAR_ITS_BOUND = within(0.02)
COLUMNS = (
    *("Case", "Seconds", "Contained", "Shortfall", "Cost", "Gap", "All contained at, s", "Peak MB"),
    *("Best known: shortfall", "cost", "Matched at, s", "Saving", "One at a time: contained", "cost"),
)


@dataclass(frozen=True)
class Day:
    """`best_known` is a rank, as `asf_core.plan.rank` gives it. A fresh day has none."""

    name: str
    size: str
    operation: Operation
    best_known: tuple[float, ...] | None = None

    def matched_by(self, answer: Answer) -> bool:
        return self.best_known is None or answer.rank <= (*self.best_known[:-1], self.best_known[-1] + COST_TOLERANCE)


@dataclass(frozen=True)
class Result:
    day: Day
    joint: Measurement
    apart: Plan


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--seeds", nargs="*", type=int, default=[1], help="seeds of fresh days (default: 1; may be empty)")
    add("--mode", choices=("exact", "heuristic"), default="exact")
    add("--settle", action="store_true", help="end a stored day's run once its targets are met")


def run(args: argparse.Namespace) -> bool:
    """False if nothing was chosen."""
    days = [day for day in (*_stored_days(), *_fresh_days(args.seeds)) if is_chosen(day.name, args.cases)]
    print(heading("Several fires", COLUMNS), flush=True)
    results = []
    with Solver() as solver:
        for day in days:
            options = Options(args.mode, args.time_limit or TIME_LIMITS[day.size])
            joint = solver.measure(day.operation, options, _settled(day) if args.settle else None)
            apart = plan_apart(day.operation, lambda fire: solve(fire, Options(time_limit=SECONDS_FOR_EACH_FIRE)))
            results.append(Result(day, joint, apart))
            print(_row(results[-1]), flush=True)
    print(target_table(verdicts(results)))
    return bool(days)


def _stored_days() -> Iterator[Day]:
    for expected in expected_rows(OWN_CASES / "region"):
        name = expected["case"]
        operation = read_folder(OWN_CASES / "region" / name)
        priorities = operation.priorities
        # The best known plans contain every fire.
        needs = [figure for each in priorities for figure in (0, int(expected[f"shortfall_priority_{each}"]))]
        yield Day(name, name.partition("-")[0], operation, (*needs, *(0 for _ in priorities), float(expected["cost"])))


def _fresh_days(seeds: list[int]) -> Iterator[Day]:
    for seed in seeds:
        for size in TIME_LIMITS:
            aircraft, fires, periods = map(int, size.split("x"))
            yield Day(f"{size} seed {seed}", size, synthetic_day(aircraft, fires, periods, seed))


def _settled(day: Day) -> Callable[[Answer], bool] | None:
    if day.size == "30x6x60":
        return lambda answer: day.matched_by(answer) and NEAR_ITS_BOUND(answer)
    return day.matched_by if day.best_known and day.size != "5x2x18" else None


def _row(result: Result) -> str:
    day, joint, apart = result.day, result.joint, result.apart
    answer = joint.answer
    if answer is None:
        return row(day.name, seconds_cell(joint.seconds), joint.remark)
    fires = len(day.operation.fires)
    needs = slice(0, 2 * len(day.operation.priorities))
    known: tuple[object, ...] = ("",) * 4
    if best := day.best_known:
        saving = f"{1 - answer.cost / best[-1]:z.2%}" if answer.rank[:-1] == best[:-1] else "other shortfall"
        matched = seconds_cell(joint.seconds_until(day.matched_by))
        known = (sum(best[needs][1::2]), f"{best[-1]:,.2f}", matched, saving)
    return row(
        day.name,
        seconds_cell(joint.seconds),
        f"{fires - sum(answer.rank[needs][::2])} of {fires}",
        answer.shortfall,
        f"{answer.cost:,.2f}",
        "proven" if answer.proven else share_cell(answer.gap),
        seconds_cell(joint.first_contained),
        f"{joint.peak_mb:.0f}",
        *known,
        sum(each.contained for each in apart.outcome.fires),
        f"{apart.cost.total:,.2f}",
    )


def verdicts(results: list[Result]) -> Iterator[Verdict]:
    def judge(
        target: str, most: float, sizes: str, figure: Callable[[Result], float | None], unit: str = "s"
    ) -> Verdict:
        figures = {each.day.name: figure(each) for each in results if each.day.size in sizes.split()}
        return at_most(target, most, unit, {name: value for name, value in figures.items() if value is not None})

    def matched(result: Result) -> float | None:
        return result.joint.seconds_until(result.day.matched_by) if result.day.best_known else None

    def contained(result: Result) -> float:
        return result.joint.first_contained

    def near_bound(result: Result) -> float:
        return result.joint.seconds_until(NEAR_ITS_BOUND)

    yield judge("5x2x18: proven in {}", 2, "5x2x18", lambda each: each.joint.proof_seconds)
    yield judge("Up to 20x4x48: no worse than the best known in {}", 10, "5x2x18 12x3x36 20x4x48", matched)
    yield judge("30x6x60: every fire contained in {}", 5, "30x6x60", contained)
    yield judge("30x6x60: no worse than the best known in {}", 30, "30x6x60", matched)
    yield judge("30x6x60: within 2% of a bound in {}", 60, "30x6x60", near_bound)
    yield judge("50x12x72: every fire contained in {}", 15, "50x12x72", contained)
    yield judge("50x12x72: no worse than the best known in {}", 30, "50x12x72", matched)
    yield judge("50x12x72: under {}", 2000, "50x12x72", lambda each: each.joint.peak_mb, "MB")
    if results:
        worse = [each.day.name for each in results if not _no_worse_than_apart(each)]
        yield Verdict("Never worse than one fire at a time", ", ".join(worse), "missed" if worse else "met")


def _no_worse_than_apart(result: Result) -> bool:
    joint = result.joint.answer.rank if result.joint.answer else (math.inf,)
    return joint <= rank(result.day.operation, result.apart.outcome)
