"""How to search."""

from dataclasses import dataclass
from typing import Literal

from asf_core.errors import InputError
from asf_core.i18n import msg

Mode = Literal["exact", "heuristic"]


@dataclass(frozen=True)
class Options:
    """`published` picks the 2017 paper's own method for the mode; `max_rounds` limits its heuristic.

    With a `gap` above 0, the search ends once it has shown that no plan is better by more than that share.
    """

    mode: Mode = "exact"
    time_limit: float = 60.0
    solver: str = "highs"
    published: bool = False
    seed: int = 0
    max_rounds: int = 10
    gap: float = 0.0

    def __post_init__(self) -> None:
        if self.mode not in ("exact", "heuristic"):
            raise InputError(msg("{mode} is not a mode. Choose exact or heuristic.", mode=self.mode))
        if not 0 < self.time_limit < float("inf"):
            raise InputError(msg("The time limit must be a number of seconds above 0."))
        if self.seed < 0 or self.max_rounds < 1:
            raise InputError(msg("The seed must be 0 or more, and the number of rounds 1 or more."))
        if not 0 <= self.gap < 1:
            raise InputError(msg("The gap must be a share from 0 to below 1."))
