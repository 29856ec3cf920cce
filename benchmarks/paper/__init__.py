"""Our two modes beside the 2017 paper's own model and heuristic, on HiGHS and SCIP. The whole takes about 15 minutes.

The reference for a cost is the expected value, or else exact mode's lower bound.
"""

import argparse
import sys
from pathlib import Path

from asf_core.solvers.backends import installed_solvers
from benchmarks.cases import (
    OTHERS_CASES,
    OWN_CASES,
    SECTIONS,
    Case,
    early_rest_cases,
    generated_cases,
    is_chosen,
    reference_cases,
)
from benchmarks.markdown import heading
from benchmarks.measure import Solver, within
from benchmarks.paper.methods import LIMITS, METHODS, options_for, stopping_gap
from benchmarks.paper.results import Result
from benchmarks.paper.tables import RUN_COLUMNS, run_row, summary


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--sections", nargs="+", choices=SECTIONS, default=list(SECTIONS))
    add("--methods", nargs="+", choices=METHODS, help="default: each section's own choice")
    add("--seeds", nargs="*", type=int, default=[1], help="seeds of the generated fleets (default: 1; may be empty)")
    add("--to-the-limit", action="store_true", help="do not stop at a gap of 1%% where that is the target")
    add("--reference", type=Path, default=OTHERS_CASES, metavar="FOLDER", help="the folder of expected.csv")


def run(args: argparse.Namespace) -> bool:
    """False if nothing was chosen."""
    cases = _chosen_cases(args)
    results = []
    with Solver() as solver:
        for section, title in SECTIONS.items():
            if chosen := [case for case in cases if case.section == section]:
                print(heading(title, RUN_COLUMNS), flush=True)
                results += [_run_case(case, args, solver) for case in chosen]
    print("\n".join(summary(results)))
    return bool(cases)


def _chosen_cases(args: argparse.Namespace) -> list[Case]:
    folder = args.reference
    if not (folder / "expected.csv").is_file():
        print("There is no expected.csv (see --reference), so the authors' cases are not run.", file=sys.stderr)
        folder = OWN_CASES / "fleet"
    cases = [*reference_cases(folder), *generated_cases(args.seeds)]
    cases += list(early_rest_cases(cases))
    return [case for case in cases if case.section in args.sections and is_chosen(case.name, args.cases)]


def _run_case(case: Case, args: argparse.Namespace, solver: Solver) -> Result:
    result = Result(case)
    for method, options in METHODS.items():
        if method in (args.methods or LIMITS[case.section]) and options.solver in installed_solvers():
            gap = None if args.to_the_limit else stopping_gap(case, method)
            enough = None if gap is None else within(gap)
            result.runs[method] = solver.measure(case.incident, options_for(case, method, args.time_limit), enough)
            print(run_row(result, method), flush=True)
    return result
