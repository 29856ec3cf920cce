"""Tables in Markdown, and the verdicts on targets."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Verdict:
    target: str
    measured: str = ""
    verdict: str = "not run"


def row(*cells: object) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"


def heading(title: str, columns: Iterable[str]) -> str:
    columns = list(columns)
    return f"\n## {title}\n\n{row(*columns)}\n{'|---' * len(columns)}|"


def seconds_cell(seconds: float) -> str:
    return f"{seconds:.2f}" if math.isfinite(seconds) else "–"


def share_cell(share: float | None) -> str:
    return "–" if share is None else f"{share:.2%}"


def at_most(target: str, most: float, unit: str, figures: Mapping[str, float]) -> Verdict:
    """Judge a figure for each case, by its name. The target has `{}` where the limit goes."""
    target = target.format(f"{most:g} {unit}")
    if not figures:
        return Verdict(target)
    worst, name = max((value, name) for name, value in figures.items())
    missed = sum(value > most for value in figures.values())
    measured = f"worst {worst:.2f} {unit} ({name})" if worst < math.inf else f"not reached ({name})"
    return Verdict(target, measured, f"missed in {missed} of {len(figures)}" if missed else f"met in {len(figures)}")


def target_table(verdicts: Iterable[Verdict]) -> str:
    rows = (row(each.target, each.measured, each.verdict) for each in verdicts)
    return "\n".join([heading("Targets", ("Target", "Measured", "Verdict")), *rows])
