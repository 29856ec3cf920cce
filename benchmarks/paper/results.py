"""A case with its measurements, and comparisons between them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from statistics import geometric_mean

from benchmarks.cases import Answer, Case
from benchmarks.measure import Measurement

COST_TOLERANCE = 0.011  # reference costs are rounded to cents
LINE_TOLERANCE = 1e-4


@dataclass
class Result:
    case: Case
    runs: dict[str, Measurement] = field(default_factory=dict)

    @property
    def best_known(self) -> Answer | None:
        """The expected answer, or else that of exact mode."""
        exact = self.runs.get("exact")
        return self.case.expected or (exact.answer if exact else None)

    @property
    def reference(self) -> Answer | None:
        """The expected answer, or else exact mode's with its bound for a cost."""
        exact = self.runs.get("exact")
        if self.case.expected or not exact or not exact.answer or exact.answer.bound is None:
            return self.case.expected
        return replace(exact.answer, cost=exact.answer.bound)


def excess(answer: Answer | None, reference: Answer) -> float:
    """The share by which an answer costs more, or builds less line. Infinite if it differs in a higher priority."""
    if answer is None:
        return math.inf
    ours, theirs = (not answer.contained, answer.shortfall), (not reference.contained, reference.shortfall)
    if ours != theirs:
        return math.inf if ours > theirs else -math.inf
    if not reference.contained and abs(answer.line_km - reference.line_km) > LINE_TOLERANCE:
        return 1 - answer.line_km / max(reference.line_km, LINE_TOLERANCE)
    if abs(answer.cost - reference.cost) <= COST_TOLERANCE:
        return 0.0
    return answer.cost / max(reference.cost, COST_TOLERANCE) - 1


@dataclass(frozen=True)
class Ratio:
    """A geometric mean of one method's seconds over another's. It is a lower bound if the slower was cut off."""

    value: float
    cases: int
    cut_off: int

    def __str__(self) -> str:
        if self.cut_off:
            return f"at least {self.value:.1f}x (cut off in {self.cut_off} of {self.cases})"
        return f"{self.value:.1f}x (mean of {self.cases})"


def speed_ratio(results: Iterable[Result], slow: str, fast: str) -> Ratio | None:
    """Over the cases in which both ran and `fast` finished."""
    pairs = [(each.runs[slow], each.runs[fast]) for each in results if {slow, fast} <= each.runs.keys()]
    pairs = [(theirs, ours) for theirs, ours in pairs if ours.answer and not ours.cut_off]
    if not pairs:
        return None
    ratio = geometric_mean(theirs.seconds / ours.seconds for theirs, ours in pairs)
    return Ratio(ratio, len(pairs), sum(theirs.cut_off for theirs, _ in pairs))
