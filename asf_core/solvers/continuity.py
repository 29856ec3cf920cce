"""In a replan, change no more orders than the better plan needs."""

from collections.abc import Mapping
from itertools import product
from typing import NamedTuple

from asf_core.model import Operation, Schedule, Visit, Visits
from asf_core.solvers.search import Search

# This tidying may run past the time limit, but only briefly.
SECONDS_ALLOWED = 0.5


class Duty(NamedTuple):
    letters: str
    visits: tuple[Visit, ...]


def keep_current_duties(search: Search) -> None:
    """Give aircraft their duty in force back, alone or by swapping with another, wherever the plan is as good."""
    operation = search.incident
    history = operation.history
    if not history.schedule or search.best is None:
        return
    deadline = search.seconds + SECONDS_ALLOWED
    current = _duties(operation, history.schedule, history.visits)
    duties = _duties(operation, search.best.schedule, search.best.visits)

    def adopt(changes: Mapping[str, Duty]) -> bool:
        changed = {**duties, **changes}
        schedule = {name: duty.letters for name, duty in changed.items()}
        as_good = search.replace_with_equal(schedule, {name: duty.visits for name, duty in changed.items()})
        if as_good:
            duties.update(changes)
        return as_good

    moved = [name for name in duties if duties[name] != current[name]]
    for name, other in product(moved, moved):
        if search.seconds > deadline:
            return
        if duties[name] == current[name] or duties[other] == current[other]:
            continue
        if name == other:
            adopt({name: current[name]})
        elif not adopt({name: current[name], other: current[other]}) and duties[other] == current[name]:
            adopt({name: current[name], other: duties[name]})


def _duties(operation: Operation, schedule: Schedule, visits: Visits) -> dict[str, Duty]:
    runs = operation.runs_of_work(schedule, visits)
    return {name: Duty(schedule.get(name, ""), runs[name]) for name in operation.by_name}
