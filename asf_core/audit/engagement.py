"""The audit's own reading of a duty string: engagements, their sorties, and the work in each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from asf_core.audit.terms import Terms
from asf_core.model import CallOut, Fire, Visit


class Work(NamedTuple):
    """An unbroken run of work."""

    fire: Fire
    first: int
    last: int


class Sortie(NamedTuple):
    first: int
    last: int
    work: tuple[Work, ...]
    counted_min: float  # its length, with the flight that is carried over into it
    rest_after: int  # periods


@dataclass(frozen=True)
class Engagement:
    terms: Terms
    letters: str
    start: int
    work: tuple[Work, ...]
    call_out: CallOut | None
    previous_end: int | None  # the last period of the engagement before this one

    @property
    def end(self) -> int:
        return self.start + len(self.letters) - 1

    @property
    def now(self) -> int:
        """In a replan, the last period flown."""
        return self.terms.operation.history.after

    @cached_property
    def sorties(self) -> tuple[Sortie, ...]:
        sorties = []
        for found in re.finditer("([FW]+)(R*)", self.letters):
            first = self.start + found.start()
            last = first + len(found[1]) - 1
            work = tuple(each for each in self.work if first <= each.first <= last)
            counted_min = self.carried_into(first) + self.terms.minutes(len(found[1]))
            sorties.append(Sortie(first, last, work, counted_min, rest_after=len(found[2])))
        return tuple(sorties)

    def carried_into(self, take_off: int) -> float:
        terms = self.terms
        return terms.flown_since_rest_min if take_off == terms.first_period and not terms.on_ground else 0.0

    def between(self, first: int, last: int) -> str:
        """Its letters from one period to another."""
        return self.letters[max(0, first - self.start) : max(0, last - self.start + 1)]

    @cached_property
    def planned_work(self) -> Work | None:
        """The next work that the plan in force has for this aircraft."""
        operation, name = self.terms.operation, self.terms.aircraft.name
        duty = operation.history.schedule.get(name, "")
        runs = operation.runs_of_work({name: duty}, operation.history.visits)[name]
        ahead = (
            each._replace(first=max(each.first, self.now + 1))
            for each in work_in(self.terms, runs)
            if each.last > self.now
        )
        return next(ahead, None)

    @property
    def planned(self) -> str:
        """What the plan in force has for the periods after now."""
        return self.terms.operation.history.schedule.get(self.terms.aircraft.name, "")[self.now :]

    @cached_property
    def first_fire(self) -> Fire:
        """The fire whose figures count up to its first work. Without any work, the one that it was bound for."""
        work = self.work[0] if self.work else self.planned_work
        return work.fire if work else self.terms.operation.fires[0]

    def fire_before(self, period: int) -> Fire:
        """The fire that it worked last, at whose base it rests."""
        return next((each.fire for each in reversed(self.work) if each.first < period), self.first_fire)

    def arrival_min(self, fire: Fire) -> float:
        if self.call_out:
            return max(self.terms.period_min, self.terms.filled(self.call_out.arrival_at(fire)))
        return self.terms.arrival_min(fire)

    @property
    def on_scene(self) -> bool:
        return not self.call_out and self.terms.operation.figures(self.terms.aircraft, self.first_fire).on_scene

    @property
    def resting_on_scene(self) -> bool:
        return self.on_scene and self.terms.on_ground

    def is_settled(self, period: int) -> bool:
        """Whether a period is in the past of a replan with several fires.

        An earlier replan may have diverted it, and nothing records where it was then. So the distances that it flew
        are not judged again. Its flight and rest times are.
        """
        return period <= self.now and len(self.terms.operation.fires) > 1


def work_in(terms: Terms, runs: Sequence[Visit]) -> Iterator[Work]:
    return (Work(terms.operation.fire_named[each.fire], each.first, each.last) for each in runs)
