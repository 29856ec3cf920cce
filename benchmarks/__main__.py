"""Measure every method on every case, and print Markdown. Use an idle machine: the whole takes about 15 minutes.

The reference for a cost is the expected value, or else exact mode's lower bound.
"""

import argparse
import os
import platform
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from asf_core.solvers.backends import installed_solvers
from benchmarks.cases import SECTIONS, Case, generated_cases, reference_cases, with_early_rests
from benchmarks.measure import measure
from benchmarks.methods import LIMITS, METHODS, options_for, stopping_gap
from benchmarks.results import Result
from benchmarks.tables import RUN_COLUMNS, heading, run_row, summary

REFERENCE_FOLDER = Path(__file__).resolve().parents[2] / "shared" / "cases"


def main(arguments: Sequence[str] | None = None) -> int:
    args = _parser().parse_args(arguments)
    cases = _chosen_cases(args)
    if not cases:
        print("No case matches. Check --sections and --cases.", file=sys.stderr)
        return 2
    print(_machine())
    results = []
    for section, title in SECTIONS.items():
        if chosen := [case for case in cases if case.section == section]:
            print(heading(title, RUN_COLUMNS), flush=True)
            results += [_run_case(case, args) for case in chosen]
    print("\n".join(summary(results)))
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("--sections", nargs="+", choices=SECTIONS, default=list(SECTIONS))
    add("--cases", nargs="+", metavar="TEXT", default=[""], help="only cases whose name contains one of these")
    add("--methods", nargs="+", choices=METHODS, help="default: each section's own choice")
    add("--seeds", nargs="*", type=int, default=[1], help="seeds of the generated fleets (default: 1; may be empty)")
    add("--time-limit", type=_seconds, metavar="SECONDS", help="one limit for every run, in place of the usual ones")
    add("--to-the-limit", action="store_true", help="do not stop at a gap of 1%% where that is the target")
    add("--reference", type=Path, default=REFERENCE_FOLDER, metavar="FOLDER", help="the folder of expected.csv")
    return parser


def _seconds(text: str) -> float:
    if not 0 < float(text) < float("inf"):
        raise argparse.ArgumentTypeError("enter a number of seconds above 0")
    return float(text)


def _chosen_cases(args: argparse.Namespace) -> list[Case]:
    cases = list(generated_cases(args.seeds))
    if (args.reference / "expected.csv").is_file():
        cases[:0] = reference_cases(args.reference)
    else:
        print("There is no expected.csv (see --reference), so only generated cases are run.", file=sys.stderr)
    cases += list(with_early_rests(cases))
    return [case for case in cases if case.section in args.sections and any(text in case.name for text in args.cases)]


def _run_case(case: Case, args: argparse.Namespace) -> Result:
    result = Result(case)
    for method, options in METHODS.items():
        if method in (args.methods or LIMITS[case.section]) and options.solver in installed_solvers():
            gap = None if args.to_the_limit else stopping_gap(case, method)
            result.runs[method] = measure(case.incident, options_for(case, method, args.time_limit), gap)
            print(run_row(result, method), flush=True)
    return result


def _machine() -> str:
    scip = f"PySCIPOpt {version('pyscipopt')}" if "scip" in installed_solvers() else "SCIP not installed, so not run"
    return (
        f"# Benchmarks\n\n{os.cpu_count()} cores, {platform.system()} on {platform.machine()}, "
        f"Python {platform.python_version()}, highspy {version('highspy')}, Pyomo {version('pyomo')}, {scip}."
    )


if __name__ == "__main__":
    sys.exit(main())
