"""Fronts: the water shortage beside the published values, and what it saves to drop the rule of whole sorties.

The instances are those of Skorin-Kapov and others (2024), as three tables each. They are not part of ASF.
"""

import argparse
import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from asf_core import Options
from benchmarks.cases import OTHERS_CASES, expected_rows, is_chosen, read_folder
from benchmarks.markdown import Verdict, heading, row, seconds_cell, target_table
from benchmarks.measure import Measurement, Solver, Test

TIME_LIMIT = 30.0
FREE_TIME_LIMIT = 5.0
TOLERANCE_L = 0.011  # the published values have two decimals
COLUMNS = (
    *("Instance", "ASF, L", "Seconds", "Proven", "Best published, L", "Proven", "Reached at, s"),
    *("CPLEX, L", "Their heuristic, L", "Without whole sorties, L", "Saving, L"),
)


@dataclass(frozen=True)
class Instance:
    """Its published shortages, in litres."""

    name: str
    best: float
    proven: bool
    cplex: float
    heuristic: float

    @property
    def is_smallest(self) -> bool:
        return self.name.startswith("K07")


@dataclass(frozen=True)
class Result:
    instance: Instance
    run: Measurement

    @property
    def shortage(self) -> float:
        return self.run.answer.shortage_l if self.run.answer else math.inf


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--reference", type=Path, default=OTHERS_CASES / "fronts", metavar="FOLDER", help="where expected.csv is")
    add("--mode", choices=("exact", "heuristic"), default="exact")
    add("--settle", action="store_true", help="end a run once it is below a published value that is not proven")
    add("--free-limit", type=float, default=FREE_TIME_LIMIT, metavar="SECONDS", help="without whole sorties; 0: skip")


def run(args: argparse.Namespace) -> bool:
    """False if nothing was chosen."""
    if not (args.reference / "expected.csv").is_file():
        sys.exit(f"There is no expected.csv in {args.reference}. See docs/dev/benchmarks.md for the instances.")
    instances = [each for each in _instances(args.reference) if is_chosen(each.name, args.cases)]
    print(heading("Fronts", COLUMNS), flush=True)
    results = []
    with Solver() as solver:
        for instance in instances:
            operation = read_folder(args.reference / instance.name)
            options = Options(args.mode, args.time_limit or TIME_LIMIT)
            result = Result(instance, solver.measure(operation, options, _enough(instance, args.settle)))
            free = None
            if args.free_limit > 0 and result.shortage > TOLERANCE_L:
                loosened = replace(operation, regulation=replace(operation.regulation, whole_sorties=False))
                free = solver.measure(loosened, Options("heuristic", args.free_limit), goes_on=True).answer
            results.append(result)
            print(_row(result, free.shortage_l if free else None), flush=True)
    print(target_table(verdicts(results)))
    return bool(instances)


def _instances(folder: Path) -> Iterator[Instance]:
    for each in expected_rows(folder):
        best, cplex, heuristic = (float(each[f"{name}_shortage_l"]) for name in ("best", "cplex", "heuristic"))
        yield Instance(each["case"], best, each["proven"] == "yes", cplex, heuristic)


def _at_most(litres: float) -> Test:
    return lambda answer: answer.shortage_l <= litres


def _enough(instance: Instance, settle: bool) -> Test | None:
    """Nothing can beat a proven value, but the smallest instances are to be proven here too."""
    if instance.proven:
        return None if instance.is_smallest else _at_most(instance.best + TOLERANCE_L)
    return _at_most(instance.best - TOLERANCE_L) if settle else None


def _row(result: Result, free: float | None) -> str:
    instance, run = result.instance, result.run
    return row(
        instance.name,
        f"{result.shortage:,.2f}" if run.answer else run.remark,
        seconds_cell(run.seconds),
        "yes" if run.answer and (run.answer.proven or not result.shortage) else "no",
        f"{instance.best:,.2f}",
        "yes" if instance.proven else "no",
        seconds_cell(run.seconds_until(_at_most(instance.best + TOLERANCE_L))),
        f"{instance.cplex:,.2f}",
        f"{instance.heuristic:,.2f}",
        *(("–", "–") if free is None else (f"{free:,.2f}", f"{result.shortage - free:,.2f}")),
    )


def verdicts(results: list[Result]) -> Iterator[Verdict]:
    def count(target: str, cases: list[Result], passed: list[bool], share: float = 1.0) -> Verdict:
        if not cases:
            return Verdict(target)
        others = ", ".join(each.instance.name for each, good in zip(cases, passed, strict=True) if not good)
        measured = f"{sum(passed)} of {len(cases)}" + (f"; not {others}" if others else "")
        return Verdict(target, measured, "met" if sum(passed) >= share * len(cases) else "missed")

    unproven = [each for each in results if not each.instance.proven]
    proven = [each for each in results if each.instance.proven]
    smallest = [each for each in results if each.instance.is_smallest]
    below_heuristic = [each.shortage <= each.instance.heuristic + TOLERANCE_L for each in results]
    below_best = [each.shortage <= each.instance.best + TOLERANCE_L for each in results]
    beaten = [each.shortage < each.instance.best - TOLERANCE_L for each in unproven]
    sound = [each.shortage >= each.instance.best - TOLERANCE_L for each in proven]
    yield count("Never more shortage than their heuristic", results, below_heuristic)
    yield count("Three in four at or below the best published value", results, below_best, share=0.75)
    yield count("Below the published values that are not proven", unproven, beaten)
    yield count("With 7 aircraft: proven optimal", smallest, [each.run.proof_seconds < math.inf for each in smallest])
    yield count("Never below a proven optimum", proven, sound)
