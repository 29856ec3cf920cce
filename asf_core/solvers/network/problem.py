"""The operation as arrays, which every solver reads."""

from collections import defaultdict
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from asf_core.model import Aircraft, Fire, Operation
from asf_core.model.outcome import LINE_TOLERANCE_KM, evaluate
from asf_core.solvers.network.openings import profile_of
from asf_core.solvers.network.profile import NO_FIRE

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]


class Crew(NamedTuple):
    """The aircraft of a group that fly, or those that stay on the ground."""

    group: int
    is_ground: bool


class Problem:
    """Arrays are indexed by aircraft, fire, group and time, in that order. Time t is period t + 1.

    A fire's *output* is line in kilometres, or water in litres. Fire f may be worked from time `opens[f]` until
    `closes[f]`; outside those times its `least` and `most` are 0.
    """

    def __init__(self, operation: Operation) -> None:
        self.operation = operation
        self.now = operation.history.after
        self.periods = operation.periods
        self._read_fires()
        self._read_aircraft()
        self._read_limits_at_work()
        self._read_past()
        self._sort_aircraft()
        cap = operation.demands.max_flying_cost
        self.budget = np.inf if cap is None else cap - self.past_flying_cost + 1e-6

    def _read_fires(self) -> None:
        operation = self.operation
        fires = operation.fires
        contained = operation.history.contained
        self.priority = np.array([fire.priority for fire in fires])
        self.same_whole = np.array([[fire.whole == other.whole for other in fires] for fire in fires])
        self.wants_water = np.array([fire.wants_water for fire in fires])
        self.to_contain = np.array([fire.to_be_contained and fire.name not in contained for fire in fires])
        self.reported = np.array([fire.reported_after for fire in fires])
        self.opens = np.maximum(self.now, self.reported)
        self.closes = np.array([contained.get(fire.name, fire.last_period) for fire in fires])

        times = np.arange(self.periods)
        self._counts = (self.reported[:, None] <= times) & (times < self.closes[:, None])
        self.perimeter = self._series([[each.perimeter_km for each in fire.forecast] for fire in fires])
        self.damage = self._series([[each.damage_cost for each in fire.forecast] for fire in fires]) * self._counts
        wanted = [[operation.wanted_l(period, fire) for period in _periods_of(fire)] for fire in fires]
        self.wanted = self._series(wanted) * self._counts

    def _read_aircraft(self) -> None:
        operation = self.operation
        fleet = operation.aircraft
        self.names = [each.name for each in fleet]
        self.profiles = [profile_of(operation, each) for each in fleet]
        self.group = np.array([operation.groups.index(each.group) for each in fleet])
        self.is_ground = np.array([each.is_ground for each in fleet])
        self.period_cost = np.array([operation.period_cost(each) for each in fleet], dtype=float)
        self.fixed_cost = np.array([each.fixed_cost for each in fleet], dtype=float)
        self.working_at = np.array([each.working_at for each in self.profiles])
        self.is_engaged = np.array([operation.history.flown(name)[-1:] not in ("", ".") for name in self.names])
        self.group_sizes = np.bincount(self.group)
        self.rate = self._rates(edge=False)
        self.edge_rate = self._rates(edge=True)  # in the first and the last period of a run of work

    def _rates(self, edge: bool) -> Floats:
        operation = self.operation
        rates = np.zeros((len(operation.aircraft), len(operation.fires), self.periods))
        for index, fire in enumerate(operation.fires):
            named = {name for each in fire.forecast for name in (*each.efficiency_of, *each.edge_efficiency_of)}
            usual = np.array([each.share("", edge) for each in fire.forecast])
            for row, aircraft in zip(rates[:, index], operation.aircraft, strict=True):
                own = aircraft.name in named
                shares = np.array([each.share(aircraft.name, edge) for each in fire.forecast]) if own else usual
                row[: len(shares)] = self._full_rate(aircraft, fire) * shares
        return rates

    def _full_rate(self, aircraft: Aircraft, fire: Fire) -> float:
        figures = self.operation.figures(aircraft, fire)
        per_hour = figures.water_l_per_hour if fire.wants_water else figures.line_km_per_hour
        return per_hour * self.operation.regulation.period_min / 60

    def _read_limits_at_work(self) -> None:
        operation = self.operation
        shape = (len(operation.fires), len(operation.groups), self.periods)
        self.least = np.zeros(shape)
        self.most = np.zeros(shape, np.intp)
        for f, fire in enumerate(operation.fires):
            for g, group in enumerate(operation.groups):
                size = self.group_sizes[g]
                for time in np.flatnonzero(self._counts[f]).tolist():
                    self.least[f, g, time] = operation.least_at_work(group, time + 1, fire)
                    self.most[f, g, time] = min(size, operation.most_at_work(group, time + 1, fire))

    def _read_past(self) -> None:
        """What has been flown counts as if every aircraft stopped work now."""
        operation, now = self.operation, self.now
        history = operation.history
        past = evaluate(operation, {name: history.flown(name) for name in self.names}, history.visits)
        self.past_flying_cost = past.cost.flying
        self.past_line = np.array([each.line_so_far[-1] for each in past.fires])
        self.past_water = self._series([list(each.water_dropped_l) for each in past.fires])
        worked = [self._series([list(each.at_work[group]) for group in operation.groups]) for each in past.fires]
        self.past_shortfall = np.maximum(0, self.least - np.array(worked))[:, :, :now].sum(axis=(1, 2))
        self.least[:, :, :now] = 0
        self.most[:, :, :now] = 0
        # What the period just past yields in addition if the aircraft works on, so that it was no edge after all.
        self.resume_gain = np.array([self._resume_gain(aircraft) for aircraft in range(len(self.names))])

    def _resume_gain(self, aircraft: int) -> float:
        operation, name = self.operation, self.names[aircraft]
        index = self.profiles[aircraft].working_at
        if index == NO_FIRE:
            return 0.0
        fire = operation.fires[index]
        history = operation.history
        run = operation.runs_of_work({name: history.flown(name)}, history.visits)[name][-1]
        if run.first == run.last or (not fire.wants_water and self.now in operation.measured_line_km(fire)):
            return 0.0
        cell = (aircraft, index, self.now - 1)
        return float(min(self.rate[cell] - self.edge_rate[cell], self.useful_output[index, self.now - 1]))

    def _series(self, rows: list[list[float]]) -> Floats:
        """Forecasts may differ in length."""
        return np.array([row + [0.0] * (self.periods - len(row)) for row in rows], dtype=float)

    def line_to_contain(self, fire: int, period: int) -> float:
        """The line still to be built. A hair above the least, so that float noise cannot leave the fire burning."""
        return float(self.perimeter[fire, period - 1] - self.past_line[fire]) - 0.9 * LINE_TOLERANCE_KM

    def containment_periods(self, fire: int) -> range:
        """The periods in which the rules and the planner's deadline let a fire be contained."""
        if not self.to_contain[fire]:
            return range(0)
        demands = self.operation.demands
        first = max(int(self.reported[fire]) + 1, self.now, demands.not_before or 1)
        return range(first, min(int(self.closes[fire]), demands.deadline or self.periods) + 1)

    def _sort_aircraft(self) -> None:
        """Interchangeable aircraft make a *kind*, whose *leader* stands for all. One that must work stands alone."""
        members = defaultdict(list)
        for aircraft, profile in enumerate(self.profiles):
            arrays = (self.period_cost, self.fixed_cost, self.group, self.is_ground, self.is_engaged, self.resume_gain)
            figures = tuple(each[aircraft].tobytes() for each in (*arrays, self.rate, self.edge_rate))
            members[profile, figures, aircraft if profile.must_work else None].append(aircraft)
        self.kinds = list(members.values())
        self.leaders = np.array([each[0] for each in self.kinds])
        self.counts = np.array([len(each) for each in self.kinds])
        self.kind_of = np.zeros(len(self.names), np.intp)
        for kind, aircraft_of_kind in enumerate(self.kinds):
            self.kind_of[aircraft_of_kind] = kind

        own_crews = [Crew(*each) for each in zip(self.group.tolist(), self.is_ground.tolist(), strict=True)]
        self.crews = sorted(set(own_crews))
        self.crew = np.array([self.crews.index(each) for each in own_crews])
        self.crews_of_group = [
            np.unique(self.crew[self.group == each]).tolist() for each in range(self.group.max() + 1)
        ]

    @cached_property
    def width(self) -> int:
        """The length of a timetable: the last flight home may run past the forecast."""
        flights = [
            min(flight, max(profile.engaged_left, profile.idle_flight))
            for profile in self.profiles
            for flight in (profile.idle_flight, *compress(profile.transit, profile.may_work))
        ]
        return self.periods + max(0, *flights)

    @cached_property
    def useful_output(self) -> Floats:
        """By fire and time, the most of one aircraft's output that counts: no more water than is wanted."""
        return np.where(self.wants_water[:, None], self.wanted, np.inf)

    @cached_property
    def useful_rates(self) -> tuple[Floats, Floats]:
        """The rates and the edge rates by kind, as far as they count."""
        most = self.useful_output
        return np.minimum(self.rate[self.leaders], most), np.minimum(self.edge_rate[self.leaders], most)

    @cached_property
    def typical_output(self) -> Floats:
        """By fire, about what an aircraft yields in a period."""
        best = np.maximum(self.rate, self.edge_rate).swapaxes(0, 1)
        return np.array([each[each > 0].mean() if each.any() else 1.0 for each in best])

    @cached_property
    def typical_cost(self) -> float:
        """About what an aircraft costs in a period."""
        return max(1e-3, float(self.period_cost.mean() + self.fixed_cost.mean() / 10))

    @cached_property
    def most_flying_cost(self) -> float:
        """No plan's flying costs more from now on."""
        return float((self.fixed_cost + self.period_cost * self.width).sum())


def _periods_of(fire: Fire) -> range:
    return range(1, len(fire.forecast) + 1)
