"""Bounds that need no network. They settle most counts, and rule out most containment periods at once."""

import math
from functools import cache

import numpy as np

from asf_core.solvers.criteria import COST, Criterion, Measure, Objective
from asf_core.solvers.network.problem import Floats, Indices, Problem
from asf_core.solvers.network.profile import NO_FIRE, Profile

# A fire's *end* is the period in which it is contained, or else this.
NOT_CONTAINED = 10**6
# For each fire, the ends that are still open, in order.
Ends = tuple[tuple[int, ...], ...]

_LINE_PRICES = np.geomspace(0.2, 30, 40)


class Estimates:
    """Each fire is judged as if it had the whole fleet to itself, flying flat out.

    Arrays are indexed by kind, fire, and a number of periods.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        profiles = [problem.profiles[each] for each in problem.leaders]
        flat_out = [_flat_out(each, problem.periods) for each in profiles]
        ready = np.maximum([_first_work(each) for each in profiles], problem.opens)
        times = np.arange(problem.periods + 1)
        done_by = np.array([np.searchsorted(done, times, side="right") for done, _, _ in flat_out])
        self._most_work = np.minimum(done_by[:, None], np.maximum(0, times - ready[:, :, None]))

        leaders = problem.leaders
        costs = [
            (problem.period_cost[each] * engaged + problem.fixed_cost[each] * engages).min(axis=0, initial=np.inf)
            for each, (_, engaged, engages) in zip(leaders, flat_out, strict=True)
        ]
        self._cost = np.pad(costs, ((0, 0), (1, 0)))
        there = (self._most_work[:, :, 1:] > 0) & (problem.most[:, problem.group[leaders]].swapaxes(0, 1) > 0)
        self._rate = np.maximum(problem.rate, problem.edge_rate)[leaders] * there
        self._best_first = np.pad(np.cumsum(-np.sort(-self._rate, axis=2), axis=2), ((0, 0), (0, 0), (1, 0)))
        self.most_output, self._shortfall = self._crews(there)
        self._least = cache(self._least_by_end)  # its tables are small, and asked for again and again

    def _crews(self, there: np.ndarray) -> tuple[Floats, Floats]:
        """By fire and time: the output of the fastest that may work together, and the shortfall if all come."""
        problem = self.problem
        output = np.zeros(problem.perimeter.shape)
        shortfall = np.zeros(problem.perimeter.shape)
        kind_of = np.repeat(np.arange(len(problem.counts)), problem.counts)
        for group in range(problem.least.shape[1]):
            members = kind_of[problem.group[problem.leaders[kind_of]] == group]
            shortfall += np.maximum(0, problem.least[:, group] - there[members].sum(axis=0))
            fastest = -np.sort(-self._rate[members], axis=0)
            output += (fastest * (np.arange(len(members))[:, None, None] < problem.most[:, group])).sum(axis=0)
        for profile, gain in zip(problem.profiles, problem.resume_gain, strict=True):
            if profile.working_at != NO_FIRE:
                output[profile.working_at, problem.now - 1] += max(0.0, gain)
        return output, shortfall

    def most_line(self, fire: int) -> Floats:
        """For each number of periods, the most line that can be added by then."""
        problem = self.problem
        by_aircraft = problem.counts @ np.take_along_axis(self._best_first[:, fire], self._most_work[:, fire], axis=1)
        resumed = self.most_output[fire, : problem.now].sum()
        most: Floats = np.minimum(by_aircraft + resumed, np.append(0, np.cumsum(self.most_output[fire])))
        return most

    def possible_ends(self) -> Ends:
        problem = self.problem
        ends = []
        for fire, to_contain in enumerate(problem.to_contain):
            most = self.most_line(fire)
            periods = [t for t in problem.containment_periods(fire) if most[t] >= problem.line_to_contain(fire, t)]
            may_burn_on = not (to_contain and problem.operation.demands.needs_containment)
            ends.append((*periods, *[NOT_CONTAINED] * may_burn_on))
        return tuple(ends)

    def narrowed(self, ends: Ends, objective: Objective, cutoff: float) -> tuple[Ends, float]:
        """The ends that may meet the objective's limits and stay below the cutoff, and a bound on the objective."""
        for criterion, most in (*objective.limits, (objective.criterion, cutoff)):
            if not all(ends):
                break
            bounds = self._bounds(criterion, ends)
            ends = tuple(
                tuple(end for end, bound in zip(own, by_end, strict=True) if bound <= most + 1e-7)
                for own, by_end in zip(ends, bounds, strict=True)
            )
        if not all(ends):
            return ends, math.inf
        return ends, max(float(each.min()) for each in self._bounds(objective.criterion, ends))

    def _bounds(self, criterion: Criterion, ends: Ends) -> list[Floats]:
        """For each fire and each of its ends, a bound on the criterion over the whole day."""
        places = [np.minimum(own, self.problem.periods + 1) for own in ends]
        tables = [self._least(criterion, fire) for fire in range(len(ends))]
        least = [float(shared[at].min()) for (shared, _), at in zip(tables, places, strict=True)]
        past = self.problem.past_flying_cost if criterion == COST else 0.0
        return [past + sum(least) - own + alone[at] for own, (_, alone), at in zip(least, tables, places, strict=True)]

    def _least_by_end(self, criterion: Criterion, fire: int) -> tuple[Floats, Floats]:
        """A fire's least part in a criterion, by containment period, and last for not being contained.

        The first table may be added to other fires'. The second also counts costs that they might share.
        """
        problem = self.problem
        table = np.zeros(problem.periods + 2)
        price = problem.operation.regulation.shortfall_price
        shortfall = problem.past_shortfall[fire] + _by_end(self._shortfall[fire])
        burns_on = (np.arange(len(table)) == len(table) - 1) & problem.to_contain[fire]
        if criterion.priority not in (None, problem.priority[fire]):
            return table, table
        match criterion.measure:
            case Measure.UNCONTAINED:
                table += burns_on
            case Measure.SHORTFALL:
                table += shortfall if price is None else shortfall * burns_on
            case Measure.SHORTAGE:
                table += np.maximum(0, problem.wanted[fire] - problem.past_water[fire] - self.most_output[fire]).sum()
            case Measure.LINE:
                table -= burns_on * (problem.past_line[fire] + self.most_line(fire)[-1])
            case Measure.COST:
                table += _by_end(problem.damage[fire]) + (price or 0) * shortfall * ~burns_on
                shared, alone = self._line_costs(fire)
                return table + shared, table + alone
        return table, table

    def _line_costs(self, fire: int) -> tuple[Floats, Floats]:
        """The least flying cost of the line, by end: of the periods of work only, and of whole duties."""
        problem = self.problem
        resumed = self.most_output[fire, : problem.now].sum()
        needed = np.pad(problem.perimeter[fire] - problem.past_line[fire] - resumed - 1e-6, 1).clip(min=0)[:-1]
        line = self._best_first[:, fire]
        builds = line[:, 1] > 0
        if not problem.to_contain[fire] or not builds.any():
            return np.zeros(len(needed) + 1), np.zeros(len(needed) + 1)
        per_km = (problem.period_cost[problem.leaders][builds] / line[builds, 1]).min()
        alone = shared = needed * per_km
        for price in _LINE_PRICES * problem.typical_cost / line[builds, 1].mean():
            best_duty = np.minimum.accumulate(self._cost - price * line, axis=1)
            earned = problem.counts @ np.take_along_axis(best_duty, self._most_work[:, fire], axis=1)
            alone = np.maximum(alone, price * needed + earned)
        return np.append(shared, 0), np.append(alone, 0)


def _by_end(per_period: Floats) -> Floats:
    """The running total after 0, 1, ... periods, and the last one again."""
    return np.cumsum(np.pad(per_period, 1))


def _flat_out(profile: Profile, periods: int) -> tuple[Floats, Floats, Floats]:
    """For the first, second, ... period of work: when it ends at the earliest, and by opening, the least periods
    engaged and whether that begins an engagement. No duty does better than to work as much as it may, at once.
    """
    fires = np.flatnonzero(profile.may_work)
    if not profile.openings:
        return np.full(periods, np.inf), np.zeros((0, periods)), np.zeros((0, 1))
    home = min(profile.transit[each] for each in fires)
    out = min(profile.from_base[origin][each] for each in fires for origin in fires)
    out = min(out, home)
    worked = np.arange(1, periods + 1)
    done, engaged = [], []
    for opening in profile.openings:
        state = opening.state
        room = profile.max_flight - state.counter - home
        # A rest on the way adds to the approach, but not to the rest of a flight out from base.
        lead = state.lead if state.approach >= state.lead else min(state.lead, room)
        beyond_first_sortie = np.maximum(0, worked - max(0, room - lead))
        rests = np.ceil(beyond_first_sortie / max(1, profile.max_flight - home - out))
        flight = lead + worked + rests * (home + out)
        span = flight + rests * profile.rest
        before = opening.flight_first + opening.rest_first
        possible = opening.flight_first + flight + home <= profile.flight_left
        possible &= before + span + home <= profile.engaged_left
        possible &= opening.times.start + span + home <= max(profile.end)
        done.append(np.where(possible, opening.times.start + span, np.inf))
        engaged.append(np.minimum(before + span + home, 1e9))
    engages = np.array([[each.new_engagement] for each in profile.openings], float)
    return np.min(done, axis=0), np.array(engaged), engages


def _first_work(profile: Profile) -> Indices:
    """By fire, the earliest time at which it can be at work there, directly or by way of others."""
    ready = np.full(len(profile.transit), NOT_CONTAINED)
    for opening in profile.openings:
        state = opening.state
        after_a_rest = max(state.approach, 0) + 1 + profile.transit[state.fire]
        ready[state.fire] = min(ready[state.fire], opening.times.start + min(state.lead, after_a_rest))
    by_way_of_base = np.add(profile.from_base, np.array(profile.transit)[:, None] + profile.rest)
    onward = 1 + np.minimum(profile.transfer, by_way_of_base)
    for _ in ready[1:]:
        ready = np.where(profile.may_work, np.minimum(ready, (ready[:, None] + onward).min(axis=0)), NOT_CONTAINED)
    return ready
