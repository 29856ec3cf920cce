"""A plan as it is written down: a duty string and a list of visits for each aircraft."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

# Aircraft name -> duty string: `.` not engaged, `F` flying, `W` working, `R` resting.
Schedule = Mapping[str, str]

_ENGAGEMENT = re.compile(r"[^.]+")
_WORK = re.compile("W+")


@dataclass(frozen=True)
class Visit:
    """Work at one fire or front, from period `first` to period `last`."""

    fire: str
    first: int
    last: int


# Aircraft name -> where its work is done. With one fire they follow from the duty strings, and may be left out.
Visits = Mapping[str, Sequence[Visit]]


def engagements(duty: str) -> list[tuple[int, str]]:
    """Each unbroken engagement in a duty string, with its first period."""
    return [(found.start() + 1, found[0]) for found in _ENGAGEMENT.finditer(duty)]


def runs_of_work(duty: str, visits: Sequence[Visit], fires: Sequence[str]) -> tuple[Visit, ...]:
    """One visit for each unbroken run of work at one fire. Work that lies in no visit to a known fire is left out."""
    if "W" not in duty:
        return ()
    runs = [range(found.start() + 1, found.end() + 1) for found in _WORK.finditer(duty)]
    if len(fires) == 1:
        return tuple(Visit(fires[0], run[0], run[-1]) for run in runs)

    def fire_in(period: int) -> str | None:
        return next((each.fire for each in visits if each.first <= period <= each.last and each.fire in fires), None)

    split = []
    for run in runs:
        for fire, same_fire in groupby(run, fire_in):
            periods = list(same_fire)
            if fire is not None:
                split.append(Visit(fire, periods[0], periods[-1]))
    return tuple(split)
