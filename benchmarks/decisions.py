"""The analyses, beside release 1.0.0: `python -m benchmarks.decisions [--all] [--alone] [--seeds N...]`."""

import argparse
import json
import math
import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path

from asf_core.decisions.certainty import CLOSE_ENOUGH
from asf_core.examples import EXAMPLES
from asf_core.model import Operation
from benchmarks.cases import OWN_CASES, read_folder
from benchmarks.generator import synthetic_incident
from benchmarks.markdown import Verdict, at_most, heading, row, share_cell, target_table
from benchmarks.measure import ROOT, release_tree, write_tables

SMALL = "nine-aircraft"
LARGE = "100x84"
COLUMNS = ("Seconds", "CPU s", "Within 1%", "Largest gap")


@dataclass(frozen=True)
class Trial:
    """One analysis on one size of incident, under the dashboard's time limit. `target` is in seconds."""

    title: str
    kind: str
    size: str
    time_limit: float
    target: float | None = None


TRIALS = (
    Trial("Outlook", "outlook", SMALL, 14, target=3),
    Trial("Time against money", "trade_off", SMALL, 14, target=3),
    Trial("Time against money", "trade_off", LARGE, 60, target=30),
    Trial("Losing each aircraft", "losses", LARGE, 60, target=60),
    Trial("Losing each aircraft", "losses", SMALL, 14),
    Trial("Replan, busiest aircraft grounded a third of the way", "replan", SMALL, 14),
    Trial("Conditions, busiest aircraft excluded", "conditions", SMALL, 14),
    Trial("Perimeter 10% larger", "worse_forecast", SMALL, 14),
    Trial("Early rests", "early_rests", SMALL, 14),
    Trial("Remedies, forecast cut to two thirds of the plan", "remedies", SMALL, 14),
)


@dataclass(frozen=True)
class Figures:
    """`gaps` has one for each plan, or None where it is not known. `unsettled` counts the answers that are missing."""

    seconds: float
    cpu_seconds: float
    gaps: list[float | None]
    unsettled: int

    @property
    def close(self) -> int:
        return sum(each is not None and each <= CLOSE_ENOUGH for each in self.gaps)

    @property
    def wanted(self) -> int:
        return len(self.gaps) + self.unsettled

    @property
    def cells(self) -> tuple[str, ...]:
        largest = None if None in self.gaps else max(filter(None, self.gaps), default=0)
        return f"{self.seconds:.1f}", f"{self.cpu_seconds:.1f}", f"{self.close} of {self.wanted}", share_cell(largest)


def run_targets(release: Path | None = None, seeds: Iterable[int] = (), everything: bool = False) -> list[Verdict]:
    """Print each analysis's figures, and those of the release's source tree if one is given."""
    print(heading("Analyses", ("Analysis", "Case", *COLUMNS, *(f"1.0.0: {each}" for each in COLUMNS))), flush=True)
    seconds: dict[Trial, dict[str, float]] = defaultdict(dict)
    for trial in (each for each in TRIALS if each.target or everything):
        for name, operation in _cases(trial.size, list(seeds)):
            ours = measure(ROOT, trial, operation)
            theirs = measure(release, trial, operation) if release else None
            assert ours is not None
            print(row(trial.title, name, *ours.cells, *(theirs.cells if theirs else [""] * len(COLUMNS))), flush=True)
            seconds[trial][name] = ours.seconds if ours.close == ours.wanted else math.inf
    return [
        at_most(f"{trial.title}, {trial.size}: every plan within 1% in {{}}", trial.target, "s", figures)
        for trial, figures in seconds.items()
        if trial.target
    ]


def measure(tree: Path, trial: Trial, operation: Operation) -> Figures | None:
    """In a process of its own, which first makes the plan. None if that tree has no such analysis."""
    script = Path(__file__).with_name("analysing.py")
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-P", str(script), trial.kind, str(trial.time_limit)]
        ran = subprocess.run(
            [*command, *write_tables(operation, Path(folder))],
            env={**os.environ, "PYTHONPATH": str(tree)},
            stdout=subprocess.PIPE,
            text=True,
            check=True,
        )
    figures = json.loads(ran.stdout.splitlines()[-1])
    return Figures(**figures) if figures else None


def _cases(size: str, seeds: list[int]) -> Iterator[tuple[str, Operation]]:
    if size == SMALL:
        yield size, EXAMPLES[size].load()
        return
    yield f"{size}-a", read_folder(OWN_CASES / "fleet" / f"{size}-a")
    aircraft, periods = map(int, size.split("x"))
    yield from ((f"{size} seed {seed}", synthetic_incident(aircraft, periods, seed)) for seed in seeds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--all", action="store_true", help="also the analyses that have no target")
    parser.add_argument("--alone", action="store_true", help="do not run release 1.0.0")
    parser.add_argument("--seeds", nargs="*", type=int, default=[], help="seeds of fresh large fleets")
    args = parser.parse_args()
    with nullcontext() if args.alone else release_tree() as release:
        print(target_table(run_targets(release, args.seeds, args.all)))


if __name__ == "__main__":
    main()
