"""The results as Markdown."""

import math
from collections.abc import Iterator

from benchmarks.markdown import heading, row, seconds_cell, share_cell, target_table
from benchmarks.paper.methods import METHODS
from benchmarks.paper.results import Result, excess, speed_ratio
from benchmarks.paper.targets import containable_originals, verdicts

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


def run_row(result: Result, method: str) -> str:
    run = result.runs[method]
    answer = run.answer
    return row(
        result.case.name,
        method,
        f"{run.seconds:.2f}",
        seconds_cell(run.first_contained),
        f"{answer.cost:,.2f}" if answer else "",
        answer.shortfall if answer else "",
        _above_reference(result, method),
        "yes" if answer and answer.proven else "no",
        share_cell(run.gap),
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
    yield target_table(verdicts(results))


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
