"""What decides which duties an aircraft can fly from now on, in whole periods.

In the solvers a time is the number of periods that have passed, so time t is the start of period t + 1. A fire is
its index in the operation.
"""

from dataclasses import dataclass
from typing import NamedTuple

# Where an aircraft stands. A move that takes no time only ever leads to a later one of these.
LEAVING = 0  # it has just ended a run of work at its fire
AT_BASE = 1  # it has rested at its fire's base after working there, and may take off for any fire
RESTING = 2  # it has rested and is bound for its fire; it may rest on
READY = 3  # it sets off for its fire now, and another opening lets it set off later
ON_SCENE = 4  # it is at its fire as the plan begins, and cannot join later instead
UNDER_WAY = 5  # a replan finds it in the middle of a sortie, and sends it to its fire
OVER_FIRE = 6  # it may work or hold

NO_FIRE = -1


class FlightState(NamedTuple):
    """All that an aircraft's past means for its next moves, apart from what is left of its daily limits."""

    place: int
    fire: int
    lead: int = 0  # flight before it can work there
    approach: int = 0  # what is left of its first approach; a rest on the way adds to it
    counter: int = 0  # flight that already counts against this sortie
    has_worked: int = 0  # 1 if it has worked in this engagement, so that it has no approach
    resumes: int = 0  # 1 if it goes on at once with the run of work that a replan found it in


def after_rest(fire: int, lead: int) -> FlightState:
    """Rested, with its first work still ahead."""
    return FlightState(RESTING, fire, lead, approach=lead)


@dataclass(frozen=True)
class Opening:
    """A way to be in `state` at any of `times`. From now on it first flies and then rests for the periods given."""

    times: range
    state: FlightState
    new_engagement: bool = True
    flight_first: int = 0
    rest_first: int = 0

    @classmethod
    def after(cls, now: int, flight: int, rest: int, state: FlightState, new_engagement: bool = False) -> "Opening":
        """The opening that is engaged all the way from now."""
        ready = now + flight + rest
        return cls(range(ready, ready + 1), state, new_engagement, flight, rest)


@dataclass(frozen=True)
class Profile:
    """One aircraft's rules and openings. A tuple has an entry for each fire, or each pair of fires."""

    now: int
    max_flight: int  # `NEVER` if it takes no breaks
    rest: int  # 0 if it takes no breaks
    early_rest: bool
    whole_sorties: bool
    may_work: tuple[bool, ...]
    transit: tuple[int, ...]
    transfer: tuple[tuple[int, ...], ...]  # `NEVER` where it may not move on
    from_base: tuple[tuple[int, ...], ...]
    first_light: tuple[int, ...]  # the earliest take-off if it works that fire first
    end: tuple[int, ...]  # the latest landing at that fire's base
    engaged_left: int
    flight_left: int
    openings: tuple[Opening, ...]
    idle_flight: int  # the flight home if it works no more
    must_work: bool
    kept_at: int  # the no-divert fire that keeps it until that is contained, or `NO_FIRE`
    working_at: int  # the fire at which it worked in the period just past, or `NO_FIRE`
