"""The incident as arrays, with interchangeable aircraft merged into kinds."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from asf_core.model import Incident
from asf_core.model.outcome import LINE_TOLERANCE_KM, evaluate
from asf_core.solvers.network.stances import Profile, profile_of


@dataclass(frozen=True)
class Kind:
    profile: Profile
    period_cost: float
    fixed_cost: float
    group: int
    rates: tuple[float, ...]
    required: str  # a required aircraft is a kind of its own


class Fleet:
    """Arrays are indexed by kind or group, and then by time. Line, cost and shortfall are those still to come."""

    def __init__(self, incident: Incident) -> None:
        self.incident, self.now, self.periods = incident, incident.history.after, incident.periods
        members: dict[Kind, list[str]] = defaultdict(list)
        periods = range(1, self.periods + 1)
        for aircraft in incident.aircraft:
            rates = tuple(incident.line_km(aircraft, period) for period in periods)
            costs = incident.period_cost(aircraft), aircraft.fixed_cost
            required = aircraft.name if aircraft.name in incident.demands.required else ""
            kind = Kind(profile_of(incident, aircraft), *costs, incident.groups.index(aircraft.group), rates, required)
            members[kind].append(aircraft.name)
        self.kinds, self.names = list(members), list(members.values())
        self.count = np.array([len(names) for names in self.names])
        self.group = np.array([kind.group for kind in self.kinds])
        self.rate = np.array([kind.rates for kind in self.kinds], dtype=float)
        self.period_cost = np.array([kind.period_cost for kind in self.kinds], dtype=float)
        self.fixed_cost = np.array([kind.fixed_cost for kind in self.kinds], dtype=float)
        self.kind_of = np.repeat(np.arange(len(self.kinds)), self.count)  # for each single aircraft
        self.typical_rate = float(self.rate[self.rate > 0].mean()) if self.rate.any() else 1.0
        self.typical_cost = max(1e-3, float(self.period_cost.mean() + self.fixed_cost.mean() / 10))

        self.least = np.array([[incident.least_at_work(g, t) for t in periods] for g in incident.groups], dtype=float)
        most = np.array([[incident.most_at_work(g, t) for t in periods] for g in incident.groups], dtype=float)
        sizes = np.bincount(self.group, self.count)
        self.most = np.minimum(most, sizes[:, None]).astype(int)

        past = evaluate(incident, {each.name: incident.history.flown(each.name) for each in incident.aircraft})
        worked = np.array([past.at_work[group] for group in incident.groups])
        self.past_shortfall = float(np.maximum(0, self.least - worked)[:, : self.now].sum())
        self.past_flying_cost, self.past_line = past.cost.flying, past.line_so_far[-1]
        self.least[:, : self.now] = 0
        self.damage = np.cumsum([0.0, *(forecast.damage_cost for forecast in incident.fire)])
        self.perimeter = np.array([0.0, *(forecast.perimeter_km for forecast in incident.fire)])

        cap = incident.demands.max_flying_cost
        self.budget = np.inf if cap is None else cap - self.past_flying_cost + 1e-6

    def line_to_contain(self, period: int) -> float:
        # A hair short of the tolerance, so that float noise cannot leave the fire uncontained.
        return float(self.perimeter[period]) - self.past_line - 0.9 * LINE_TOLERANCE_KM

    def containment_periods(self) -> range:
        demands = self.incident.demands
        first = max(1, self.now, demands.not_before or 1)
        return range(first, (demands.deadline or self.periods) + 1)

    def sorties_until(self, period: int) -> int:
        """Roughly how many different sorties there are to choose from."""
        horizon, profiles = period - self.now, [kind.profile for kind in self.kinds if kind.profile.openings]
        return sum(horizon * max(0, min(each.max_flight, each.flight_left, horizon)) for each in profiles)

    def most_flying_cost(self, period: int) -> float:
        """No duty within that horizon costs more."""
        engaged = [max(0, min(each.profile.engaged_left, period + each.profile.transit)) for each in self.kinds]
        return float(self.count @ (self.fixed_cost + self.period_cost * engaged))
