"""A plan as the solvers exchange it: for each aircraft and time, the fire that it works, or else what it does."""

from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from asf_core.model import Schedule, Visit, Visits
from asf_core.solvers.network.problem import Floats, Indices, Problem

OFF, AT_REST, FLYING, HOLDING = -1, -2, -3, -4
_LETTERS = {OFF: ".", AT_REST: "R", FLYING: "F", HOLDING: "F"}

# One row, a duty, for each aircraft. Times before now are not read. It is `Problem.width` long.
Timetable = NDArray[np.int16]


def idle_duties(problem: Problem) -> Timetable:
    """The timetable in which nobody works any more."""
    times = np.arange(problem.width)
    home = problem.now + np.array([[each.idle_flight] for each in problem.profiles])
    return np.where((problem.now <= times) & (times < home), FLYING, OFF).astype(np.int16)


def to_orders(problem: Problem, timetable: Timetable) -> tuple[Schedule, Visits]:
    """The duty strings and visits of the whole day."""
    operation, now = problem.operation, problem.now
    history = operation.history
    past_runs = operation.runs_of_work({name: history.flown(name) for name in problem.names}, history.visits)
    schedule, visits = {}, {}
    for name, duty in zip(problem.names, timetable[:, now:].tolist(), strict=True):
        letters = history.flown(name)
        runs = list(past_runs[name])
        for activity, same in groupby(duty):
            length = len(list(same))
            if activity >= 0:
                runs.append(Visit(operation.fires[activity].name, len(letters) + 1, len(letters) + length))
            letters += _LETTERS.get(activity, "W") * length
        schedule[name] = letters.rstrip(".")
        visits[name] = tuple(runs)
    return schedule, visits


def from_orders(problem: Problem, schedule: Schedule, visits: Visits) -> Timetable:
    """The reverse of `to_orders`. Flight past the timetable's width, which no duty needs, is cut off."""
    operation = problem.operation
    width = problem.width
    codes = {".": OFF, "R": AT_REST}
    number = {fire.name: index for index, fire in enumerate(operation.fires)}
    timetable = np.full((len(problem.names), width), OFF, np.int16)
    for duty, (name, runs) in zip(timetable, operation.runs_of_work(schedule, visits).items(), strict=True):
        letters = schedule.get(name, "")[:width]
        duty[: len(letters)] = [codes.get(letter, FLYING) for letter in letters]
        for run in runs:
            duty[run.first - 1 : run.last] = number[run.fire]
    timetable[:, : problem.now] = OFF
    return timetable


def flying_costs(problem: Problem, aircraft: Indices, duties: Timetable) -> Floats:
    """What each duty costs from now on, when flown by the aircraft given for it."""
    engaged = duties[:, problem.now :] != OFF
    before = np.column_stack([problem.is_engaged[aircraft], engaged[:, :-1]])
    engagements = (engaged & ~before).sum(axis=1)
    costs: Floats = problem.period_cost[aircraft] * engaged.sum(axis=1) + problem.fixed_cost[aircraft] * engagements
    return costs


def work_done(problem: Problem, aircraft: Indices, duties: Timetable) -> tuple[Indices, Indices, Indices, Floats]:
    """For every period of work in the duties: the duty, the fire, the time and the output.

    A duty that goes on with a run of work also has the period just past, with what that now yields in addition.
    """
    now = problem.now
    padded = np.full((len(duties), problem.periods + 2), OFF, np.intp)
    padded[:, 1:-1] = duties[:, : problem.periods]
    padded[:, now] = problem.working_at[aircraft]
    duty, time = np.nonzero(duties[:, : problem.periods] >= 0)
    fire = padded[duty, time + 1]
    goes_on = padded[duty, time] == fire
    cell = (aircraft[duty], fire, time)
    output = np.where(goes_on & (padded[duty, time + 2] == fire), problem.rate[cell], problem.edge_rate[cell])

    resumes = np.flatnonzero(goes_on & (time == now))
    return (
        np.append(duty, duty[resumes]),
        np.append(fire, fire[resumes]),
        np.append(time, time[resumes] - 1),
        np.append(output, problem.resume_gain[aircraft[duty[resumes]]]),
    )
