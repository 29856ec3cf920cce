"""Among equally good plans, prefer the one that holds least and builds its line sooner."""

from collections.abc import Iterator

import numpy as np

from asf_core.model.itinerary import Activity
from asf_core.model.outcome import LINE_TOLERANCE_KM
from asf_core.plan import Plan
from asf_core.solvers.network.finishing import output_by_time
from asf_core.solvers.network.problem import Indices, Problem
from asf_core.solvers.network.timetable import OFF, Timetable, from_orders, to_orders
from asf_core.solvers.search import Search

# This may run past the time limit, so it is kept short.
MOST_AUDITS = 20


def tidy(search: Search, problem: Problem) -> None:
    """Change one duty at a time, wherever the audit finds the plan as good."""
    plan = search.best
    if plan is None:
        return
    timetable = from_orders(problem, plan.schedule, plan.visits)
    audits = 0
    for aircraft in range(len(timetable)):
        for duty in _tidier_duties(problem, plan, timetable, aircraft):
            changed = timetable.copy()
            changed[aircraft] = duty
            if audits == MOST_AUDITS or not _may_be_as_good(problem, plan, timetable, changed):
                continue
            audits += 1
            if search.replace_with_equal(*to_orders(problem, changed)):
                timetable = changed
                plan = search.best or plan
                break


def _tidier_duties(problem: Problem, plan: Plan, timetable: Timetable, aircraft: int) -> Iterator[Timetable]:
    """The aircraft's duty with work in place of holding where there is room, and then begun sooner, soonest first."""
    duty = timetable[aircraft]
    group = problem.group[aircraft]
    room = problem.most[:, group] - _at_work(problem, timetable)[:, group]
    working = duty.copy()
    for leg in plan.itineraries[problem.names[aircraft]]:
        if leg.activity is Activity.HOLD and leg.origin.kind == "fire":
            fire = list(plan.operation.fire_named).index(leg.origin.fire)
            times = np.arange(leg.start, min(leg.end, plan.outcome.fires[fire].last_period))
            working[times[room[fire, times] > 0]] = fire
    if (working != duty).any():
        yield working

    worked = duty[duty >= 0]
    if worked.size and not problem.wants_water[worked].any():
        openings = (each for each in problem.profiles[aircraft].openings if each.state.fire == worked[0])
        start = int(np.argmax(duty != OFF))
        soonest = min((each.times.start for each in openings if start in each.times), default=start)
        yield from (np.roll(duty, time - start) for time in range(soonest, start))


def _at_work(problem: Problem, timetable: Timetable) -> Indices:
    """By fire, group and time."""
    aircraft, time = np.nonzero(timetable >= 0)
    counts = np.zeros(problem.most.shape, np.intp)
    np.add.at(counts, (timetable[aircraft, time], problem.group[aircraft], time), 1)
    return counts


def _may_be_as_good(problem: Problem, plan: Plan, timetable: Timetable, changed: Timetable) -> bool:
    """A quick test, which spares most audits."""
    at_work = _at_work(problem, changed)
    if (at_work > problem.most).any():
        return False
    burning = np.arange(problem.periods) < np.array([[[each.last_period]] for each in plan.outcome.fires])
    before, after = (
        (np.maximum(0, problem.least - each) * burning).sum() for each in (_at_work(problem, timetable), at_work)
    )
    lost = (output_by_time(problem, timetable) - output_by_time(problem, changed)).sum(axis=1)
    return bool(after <= before and (lost <= LINE_TOLERANCE_KM / 10).all())
