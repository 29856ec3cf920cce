"""One fire, beside release 1.0.0: plain fleets, early rests, realistic incidents, and fires that cannot be contained.

Then come the analyses, and the server's time for a page view.
"""

import argparse
import math
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from asf_core import Incident, Options
from asf_core.options import Mode
from benchmarks import decisions
from benchmarks.cases import OWN_CASES, Answer, is_chosen, reference_cases
from benchmarks.generator import realistic, synthetic_incident, tripled, with_early_rests
from benchmarks.markdown import Verdict, at_most, heading, row, seconds_cell, share_cell, target_table
from benchmarks.measure import ROOT, Measurement, Solver, Test, release_tree, within

TIME_LIMIT = 20.0
UP_TO_30X84 = ("12x30", "20x48", "30x48", "30x84")
PAGE_VIEWS = 3


@dataclass(frozen=True)
class Part:
    """Fleets of some sizes, changed in one way. Where the target is a gap and no proof, a run ends on reaching it."""

    title: str
    sizes: tuple[str, ...]
    variant: Callable[[Incident], Incident]
    mode: Mode = "exact"
    enough: Test | None = None


PARTS = {
    "plain": Part("Plain fleets", UP_TO_30X84[:3], lambda incident: incident),
    "heuristic": Part("Plain fleets, heuristic mode", (*UP_TO_30X84, "100x84"), lambda each: each, "heuristic"),
    "early": Part("Early rests", UP_TO_30X84, with_early_rests),
    "realistic": Part("Realistic", UP_TO_30X84, realistic),
    "large": Part("Realistic, 100x84", ("100x84",), realistic, enough=within(0.01)),
    "tripled": Part("Perimeter tripled", ("30x48", "100x84"), tripled, enough=within(0.005, contained=False)),
}
COLUMNS = (
    *("Case", "Seconds", "Contained at, s", "Within 1% at, s", "Cost", "Line, km", "Gap", "Peak MB"),
    *("1.0.0: seconds", "1.0.0: cost", "1.0.0: line, km", "1.0.0: gap"),
)


@dataclass(frozen=True)
class Pair:
    """One case's run by this tree, and by the release if that was run."""

    part: str
    name: str
    ours: Measurement
    theirs: Measurement | None


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    parts = [*PARTS, "analyses", "pages"]
    add("--parts", nargs="+", choices=parts, default=parts)
    add("--fleets", nargs="*", choices=("a", "b"), default=["a"], help="the stored fleets of each size (default: a)")
    add("--seeds", nargs="*", type=int, default=[1], help="seeds of fresh fleets (default: 1; may be empty)")
    add("--alone", action="store_true", help="do not run release 1.0.0")


def run(args: argparse.Namespace) -> bool:
    """False if nothing was chosen."""
    pairs: list[Pair] = []
    more: list[Verdict] = []
    with ExitStack() as stack:
        tree = None if args.alone else stack.enter_context(release_tree())
        with Solver() as ours, Solver(tree or ROOT) as theirs:
            for key in (each for each in args.parts if each in PARTS):
                pairs += _run_part(key, args, ours, theirs if tree else None)
        if "analyses" in args.parts:
            more += decisions.run_targets(tree, args.seeds)
        if "pages" in args.parts:
            more.append(_page_views(tree))
    print(target_table([*verdicts(pairs), *more]))
    return bool(pairs or more)


def _incidents(part: Part, args: argparse.Namespace) -> Iterator[tuple[str, Incident]]:
    stored = {case.name: case.incident for case in reference_cases(OWN_CASES / "fleet")}
    for size in part.sizes:
        aircraft, periods = map(int, size.split("x"))
        plain = {f"{size}-{letter}": stored[f"{size}-{letter}"] for letter in args.fleets}
        plain |= {f"{size} seed {seed}": synthetic_incident(aircraft, periods, seed) for seed in args.seeds}
        yield from ((name, part.variant(each)) for name, each in plain.items() if is_chosen(name, args.cases))


def _run_part(key: str, args: argparse.Namespace, ours: Solver, theirs: Solver | None) -> Iterator[Pair]:
    part = PARTS[key]
    options = Options(part.mode, args.time_limit or TIME_LIMIT)
    for number, (name, incident) in enumerate(_incidents(part, args)):
        if number == 0:
            print(heading(part.title, COLUMNS), flush=True)
        new = ours.measure(incident, options, part.enough)
        old = theirs.measure(incident, options, part.enough) if theirs else None
        times = map(seconds_cell, (new.seconds, new.first_contained, new.seconds_until(within(0.01))))
        before = (seconds_cell(old.seconds), *_answer_cells(old)) if old else ("",) * 4
        print(row(name, *times, *_answer_cells(new), f"{new.peak_mb:.0f}", *before), flush=True)
        yield Pair(key, name, new, old)


def _answer_cells(run: Measurement) -> tuple[str, str, str]:
    answer = run.answer
    if answer is None:
        return run.remark, "", ""
    line = "contained" if answer.contained else f"{answer.line_km:.3f}"
    return f"{answer.cost:,.2f}", line, "proven" if answer.proven else share_cell(answer.gap)


def verdicts(pairs: list[Pair]) -> Iterator[Verdict]:
    def judge(target: str, most: float, part: str, test: Test) -> Verdict:
        figures = {each.name: each.ours.seconds_until(test) for each in pairs if each.part == part}
        return at_most(target, most, "s", figures)

    def proven(answer: Answer) -> bool:
        return answer.proven

    yield judge("Early rests, up to 30x84: proven in {}", 5, "early", proven)
    yield judge("Realistic, up to 30x84: within 1% of a bound in {}", 3, "realistic", within(0.01))
    yield judge("Realistic, up to 30x84: proven in {}", 20, "realistic", proven)
    yield judge("Realistic, 100x84: a containing plan in {}", 2, "large", lambda answer: answer.contained)
    yield judge("Realistic, 100x84: within 1% in {}", 10, "large", within(0.01))
    yield judge("Perimeter tripled: line within 0.5% of a bound in {}", 5, "tripled", within(0.005, contained=False))
    yield _faster("Those of the above that 1.0.0 proves", 3, [each for each in pairs if _is_new_and_proven(each)])
    yield _faster("Plain fleets, exact mode", 1, [each for each in pairs if each.part == "plain"])
    heuristic = [each for each in pairs if each.part == "heuristic"]
    yield _faster("Plain fleets, heuristic mode", 1, heuristic)
    dearer = {each.name: _dearer_percent(each.ours, each.theirs) for each in heuristic if each.theirs}
    yield at_most("Plain fleets, heuristic mode: at most {} dearer than 1.0.0", 0.5, "%", dearer)
    yield at_most("Memory under {}", 1000, "MB", {f"{each.part} {each.name}": each.ours.peak_mb for each in pairs})


def _is_new_and_proven(pair: Pair) -> bool:
    return pair.part not in ("plain", "heuristic") and bool(pair.theirs and pair.theirs.proof_seconds < math.inf)


def _dearer_percent(ours: Measurement, theirs: Measurement) -> float:
    if ours.answer is None or theirs.answer is None:
        return math.inf if theirs.answer else 0.0
    if ours.answer.rank[:-1] != theirs.answer.rank[:-1]:
        return math.inf if ours.answer.rank > theirs.answer.rank else 0.0
    return 100 * (ours.answer.cost / theirs.answer.cost - 1)


def _faster(cases: str, times: float, pairs: list[Pair]) -> Verdict:
    """A proof that only 1.0.0 found makes the mean an upper bound, and the target is then missed."""
    target = f"{cases}: {times}x as fast as 1.0.0, as a geometric mean"
    runs = [(each.ours, each.theirs) for each in pairs if each.theirs]
    if not runs:
        return Verdict(target)
    ratio = geometric_mean(theirs.seconds / ours.seconds for ours, theirs in runs)
    unproven = sum(ours.proof_seconds == math.inf > theirs.proof_seconds for ours, theirs in runs)
    measured = f"{ratio:.1f}x over {len(runs)} cases" + (f", of which {unproven} unproven here" if unproven else "")
    return Verdict(target, measured, "met" if ratio >= times and not unproven else "missed")


def _page_views(release: Path | None) -> Verdict:
    from benchmarks.page_view import measure_pages  # it needs the development extras

    ours = measure_pages(ROOT, PAGE_VIEWS)
    theirs = measure_pages(release, PAGE_VIEWS) if release else {}
    print(heading("A page view, in CPU seconds of the server", ("Page", "First", "Later", "1.0.0: first", "later")))
    for page, cost in ours.items():
        costs = [cost, theirs[page]] if theirs else [cost]
        print(row(page, *(f"{each.first_visit:.2f} | {each.later_visit:.2f}" for each in costs)), flush=True)
    return at_most("A page view: {}", 0.25, "CPU s", {page: cost.later_visit for page, cost in ours.items()})
