"""The targets, each judged on the cases that were run. A figure given as "about" is held to as it stands."""

import math
from collections.abc import Callable, Iterator

from benchmarks.markdown import Verdict, at_most
from benchmarks.measure import Measurement
from benchmarks.paper.methods import OURS
from benchmarks.paper.results import Result, excess, speed_ratio

Figure = Callable[[Result, Measurement], float]


def verdicts(results: list[Result]) -> Iterator[Verdict]:
    def cases(*sections: str, size: str = "") -> list[Result]:
        return [each for each in results if each.case.section in sections and size in ("", each.case.size)]

    originals = containable_originals(results)
    hard, easy = [each for each in originals if each.case.hard], [each for each in originals if not each.case.hard]
    fleets = cases("fleets") + [each for each in results if each.case.name == "oia"]
    small = [each for each in results if each.case.section != "large"]
    day, region = cases("large", size="30x84"), cases("large", size="100x84")

    yield _faster("Exact, containable 2017 cases: {}x as fast as the printed model", 20, originals)
    yield _faster("Exact, the hard 2017 cases: {}x as fast as the printed model", 100, hard)
    yield _at_most("Exact, containable 2017 cases: proven in {}", 1, "s", originals, _proof_seconds)
    yield _at_most("Exact, fleets up to 30x48 and oia: proven in {}", 10, "s", fleets, _proof_seconds)
    yield _at_most("Exact, early rests, 2017 cases: proven in {}", 15, "s", cases("original-early"), _proof_seconds)
    yield _at_most("Exact, early rests, fleets: gap of {} in 30 s", 1, "%", cases("fleets-early"), _gap_within(30))
    yield _at_most("Exact, 30x84: a containing plan in {}", 5, "s", day, _first_contained)
    yield _at_most("Exact, 100x84: a containing plan in {}", 20, "s", region, _first_contained)
    yield _at_most("Exact, 30x84: gap of {} in 60 s", 1, "%", day, _gap_within(60))
    known = [each for each in results if each.best_known]
    yield _at_most("Heuristic, every case: within {} of the best known", 1, "%", known, _excess, ("heuristic",))
    for label, seconds, group in (("up to 30x48", 2, small), ("30x84", 5, day), ("100x84", 20, region)):
        yield _at_most(f"Heuristic, {label}: done in {{}}", seconds, "s", group, _seconds, ("heuristic",))
    yield _at_most("Both modes, 100x84: memory under {}", 1000, "MB", region, lambda _, run: run.peak_mb, OURS)
    yield _at_most("Both modes: the limit holds to {}", 1, "s", results, _overrun, OURS)
    yield _at_most("Printed model, easy 2017 cases: {} above the expected cost", 0, "%", easy, _excess, ("published",))


def containable_originals(results: list[Result]) -> list[Result]:
    return [
        each for each in results if each.case.section == "original" and each.best_known and each.best_known.contained
    ]


def _faster(target: str, times: float, results: list[Result]) -> Verdict:
    ratio = speed_ratio(results, "published", "exact")
    if ratio is None:
        return Verdict(target.format(times))
    missed = "not shown by these limits" if ratio.cut_off else "missed"
    return Verdict(target.format(times), str(ratio), "met" if ratio.value >= times else missed)


def _at_most(
    target: str, most: float, unit: str, results: list[Result], figure: Figure, methods: tuple[str, ...] = ("exact",)
) -> Verdict:
    runs = [(each, method) for each in results for method in methods if method in each.runs]
    return at_most(
        target, most, unit, {f"{each.case.name}, {method}": figure(each, each.runs[method]) for each, method in runs}
    )


def _excess(result: Result, run: Measurement) -> float:
    return 100 * excess(run.answer, result.best_known) if result.best_known else math.inf


def _seconds(_: Result, run: Measurement) -> float:
    return run.seconds if run.answer else math.inf


def _proof_seconds(result: Result, run: Measurement) -> float:
    return run.seconds if run.answer and run.answer.proven and _excess(result, run) <= 0 else math.inf


def _first_contained(_: Result, run: Measurement) -> float:
    return run.first_contained


def _overrun(_: Result, run: Measurement) -> float:
    return max(0.0, run.seconds - run.time_limit)


def _gap_within(seconds: float) -> Figure:
    return lambda _, run: 100 * run.gap if run.gap is not None and run.seconds <= seconds + 1 else math.inf
