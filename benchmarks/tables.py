"""The results as Markdown."""

import math
from collections.abc import Iterable, Iterator

from benchmarks.methods import METHODS
from benchmarks.results import Result, excess, speed_ratio
from benchmarks.targets import containable_originals, verdicts

RUN_COLUMNS = (
    "Case",
    "Method",
    "Seconds",
    "First containing, s",
    "Cost",
    "Shortfall",
    "Above reference",
    "Proven",
    "Gap",
    "Peak MB",
    "Remark",
)
RIVALS = (
    ("published", "exact"),
    ("published-scip", "exact-scip"),
    ("exact-scip", "exact"),
    ("published-heuristic", "heuristic"),
)


def row(*cells: object) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"


def heading(title: str, columns: Iterable[str]) -> str:
    columns = list(columns)
    return f"\n## {title}\n\n{row(*columns)}\n{'|---' * len(columns)}|"


def run_row(result: Result, method: str) -> str:
    run = result.runs[method]
    answer = run.answer
    return row(
        result.case.name,
        method,
        f"{run.seconds:.2f}",
        "" if run.first_contained is None else f"{run.first_contained:.2f}",
        f"{answer.cost:,.2f}" if answer else "",
        answer.shortfall if answer else "",
        _above_reference(result, method),
        "yes" if answer and answer.proven else "no",
        "" if run.gap is None else f"{run.gap:.2%}",
        f"{run.peak_mb:.0f}",
        run.remark or ("not contained" if answer and not answer.contained else ""),
    )


def _above_reference(result: Result, method: str) -> str:
    answer, reference = result.runs[method].answer, result.reference
    if answer is None or reference is None:
        return "no plan" if answer is None else "no reference"
    if math.isfinite(share := excess(answer, reference)):
        return f"{share:+.2%}" if share else "0"
    if answer.contained != reference.contained:
        return "contained" if answer.contained else "not contained"
    return f"shortfall {answer.shortfall - reference.shortfall:+}"


def summary(results: list[Result]) -> Iterator[str]:
    yield from _side_by_side(results)
    yield from _ratios(results)
    yield from _better_than_expected(results)
    yield heading("Targets", ("Target", "Measured", "Verdict"))
    yield from (row(each.target, each.measured, each.verdict) for each in verdicts(results))


def _side_by_side(results: list[Result]) -> Iterator[str]:
    def cell(result: Result, method: str) -> str:
        if (run := result.runs.get(method)) is None:
            return ""
        return f"{'>' if run.cut_off else ''}{run.seconds:.2f} s ({_above_reference(result, method)})"

    methods = [method for method in METHODS if any(method in each.runs for each in results)]
    yield heading("Side by side: seconds (cost above the reference)", ("Case", *methods))
    yield from (row(each.case.name, *(cell(each, method) for method in methods)) for each in results)


def _ratios(results: list[Result]) -> Iterator[str]:
    originals = containable_originals(results)
    groups = {
        "Containable 2017 cases": originals,
        "Hard 2017 cases": [each for each in originals if each.case.hard],
        "Fleets up to 30x48": [each for each in results if each.case.section == "fleets"],
    }
    yield heading("Geometric mean of the ratio of seconds", ("Cases", "Ratio", "Value"))
    for title, group in groups.items():
        for slow, fast in RIVALS:
            if ratio := speed_ratio(group, slow, fast):
                yield row(title, f"{slow} / {fast}", ratio)


def _better_than_expected(results: list[Result]) -> Iterator[str]:
    rows = [
        row(each.case.name, method, f"{run.answer.cost:,.2f}", f"{expected.cost:,.2f}", _above_reference(each, method))
        for each in results
        if (expected := each.case.expected)
        for method, run in each.runs.items()
        if run.answer and excess(run.answer, expected) < 0
    ]
    if rows:
        yield heading("Better than expected", ("Case", "Method", "Cost", "Expected", "Difference"))
        yield from rows
