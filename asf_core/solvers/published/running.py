"""What both methods need of the search: its clock, and a way to hand in a solution."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import pyomo.core as pyo

from asf_core.model.outcome import evaluate
from asf_core.solvers.backends import ModelResult, solve_model
from asf_core.solvers.search import Search

Rows = Iterator[Any]


class OutOfTimeError(Exception):
    """The time limit or the user has ended the search."""


def add_rows(model: Any, name: str, rows: Iterable[Any], search: Search) -> None:
    """A large model takes long to build, so this watches the clock too."""
    constraints = pyo.ConstraintList()
    model.add_component(name, constraints)
    for row in rows:
        if search.stopped():
            raise OutOfTimeError
        if row is not True:  # a row without variables, which holds
            constraints.add(row)


def solve_within(search: Search, model: Any, on_solution: Callable[[], object] | None = None) -> ModelResult:
    """Solve to the optimum or to proof of infeasibility, or else raise `OutOfTimeError`."""
    options = search.options
    result = solve_model(
        model,
        options.solver,
        seconds=search.seconds_left,
        should_stop=search.stopped,
        on_solution=on_solution,
        seed=options.seed,
    )
    if result.has_solution and on_solution:
        on_solution()
    if result.status == "stopped":
        search.stopped()  # records whether it was the limit or the user
        raise OutOfTimeError
    return result


def offer(search: Search, duties: Mapping[str, str]) -> None:
    """Correction 6: work ends when the fire is contained, and a rest away from the fire is no engagement."""
    incident = search.incident
    last, schedule = evaluate(incident, duties).last_period, {}
    for name, duty in duties.items():
        limits = incident.limits[name]
        if until_last_work := duty[:last].rstrip(".FR"):
            waiting = len(until_last_work) - len(until_last_work.lstrip(".R")) if limits.arrival else 0
            schedule[name] = "." * waiting + until_last_work[waiting:] + "F" * limits.base_transit
    search.offer(schedule)
