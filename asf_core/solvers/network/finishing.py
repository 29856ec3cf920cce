"""From a model's timetable to a plan: who holds, and what is no longer needed once a fire is contained."""

import numpy as np

from asf_core.model.outcome import LINE_TOLERANCE_KM
from asf_core.solvers.network.problem import Floats, Problem
from asf_core.solvers.network.timetable import FLYING, HOLDING, OFF, Timetable, idle_duties, work_done


def fastest_work(problem: Problem, timetable: Timetable) -> Timetable:
    """With one fire: of those that are over it, the fastest work and the others hold."""
    timetable = timetable.copy()
    in_forecast = timetable[:, : problem.periods]
    there = (in_forecast == 0) | (in_forecast == HOLDING)
    speed = np.where(there, problem.rate[:, 0], -1.0)
    for group, most in enumerate(problem.most[0]):
        members = problem.group == group
        place = np.argsort(np.argsort(-speed[members], axis=0, kind="stable"), axis=0)
        in_forecast[members] = np.where(there[members], np.where(place < most, 0, HOLDING), in_forecast[members])
    return timetable


def output_by_time(problem: Problem, timetable: Timetable) -> Floats:
    """By fire and time, what the timetable adds to the past."""
    _, fire, time, output = work_done(problem, np.arange(len(timetable)), timetable)
    added = np.bincount(fire * problem.periods + time, output, problem.perimeter.size)
    return added.astype(float).reshape(problem.perimeter.shape)


def until_contained(problem: Problem, timetable: Timetable) -> Timetable:
    """Work at a fire stops when it is contained, and each aircraft flies home after its last work.

    With one plain fire the result is legal if the timetable was. Otherwise it may not be.
    """
    line = problem.past_line[:, None] + np.cumsum(output_by_time(problem, timetable), axis=1)
    contained = line >= problem.perimeter - LINE_TOLERANCE_KM
    finished = timetable.copy()
    for fire in np.flatnonzero(problem.to_contain):
        first = max(problem.now - 1, problem.reported[fire])
        if (times := np.flatnonzero(contained[fire, first : problem.closes[fire]])).size:
            later = finished[:, first + times[0] + 1 :]
            later[later == fire] = HOLDING

    idle = idle_duties(problem)
    for aircraft in np.flatnonzero((finished == HOLDING).any(axis=1)):
        duty = finished[aircraft]
        if not (worked := np.flatnonzero(duty >= 0)).size:
            duty[:] = idle[aircraft]
            continue
        leaves = worked[-1] + 1
        duty[leaves:] = OFF
        duty[leaves : leaves + problem.profiles[aircraft].transit[duty[worked[-1]]]] = FLYING
    return finished
