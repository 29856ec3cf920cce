"""The paper's sets and parameters. Times are in periods; `i` is an aircraft's name and `t` counts from 1."""

from asf_core.model import Operation
from asf_core.model.periods import Limits


class Parameters:
    def __init__(self, incident: Operation) -> None:
        fleet = {each.name: each for each in incident.aircraft if not each.left_out}
        limits = {i: incident.limits[i] for i in fleet}
        group, fire = incident.groups[0], dict(enumerate(incident.fire, start=1))
        self.I, self.T, self.m = list(fleet), list(fire), incident.periods

        # The regulation, which is the same for every aircraft.
        rules = next(iter(limits.values()), incident.limits[incident.aircraft[0].name])
        self.FP, self.RP, self.DFP, self.FBRP = rules.max_flight, rules.rest, rules.max_daily, rules.base_transit

        # The aircraft.
        self.A = {i: limits[i].arrival for i in self.I}
        self.CFP = {i: _counters(limits[i])[0] for i in self.I}
        self.CRP = {i: _counters(limits[i])[1] for i in self.I}
        self.CTFP = {i: min(limits[i].flown_today, self.DFP) for i in self.I}  # correction 3
        self.C = {i: incident.period_cost(fleet[i]) for i in self.I}
        self.P = {i: fleet[i].fixed_cost for i in self.I}

        # The fire.
        self.SP = {t: fire[t].perimeter_km for t in self.T}
        self.NVC = {t: fire[t].damage_cost for t in self.T}
        self.nMin = {t: incident.least_at_work(group, t) for t in self.T}
        self.nMax = incident.most_at_work(group, 1)

        # Derived.
        self.PR = {(i, t): incident.line_km(fleet[i], t) for i in self.I for t in self.T}
        self.PER = {t: self.SP[t] - self.SP.get(t - 1, 0) for t in self.T}
        self.l = {i: self._periods_to_arrive(i, limits[i]) for i in self.I}
        self.N = {i: _flight_to_arrive(limits[i], self.m) for i in self.I}
        self.M = max(self.SP.values()) + sum(self.PR.values())
        self.above_any_cost = 1 + sum(self.NVC.values()) + sum(self.P[i] + self.m * self.C[i] for i in self.I)
        price = incident.regulation.shortfall_price
        self.M_prime = self.above_any_cost if price is None else price

    def periods(self, first: int, last: int) -> range:
        """{first, ..., last}, within T."""
        return range(max(first, 1), min(last, self.m) + 1)

    def _periods_to_arrive(self, i: str, limits: Limits) -> int:
        printed = self.A[i] + (self.A[i] + self.CFP[i]) // self.FP * (self.RP + 2 * self.FBRP) - self.CRP[i]
        at_the_base = limits.on_ground and self.A[i] == 0
        return max(printed, self.FBRP if at_the_base else 0)  # correction 2


def _counters(limits: Limits) -> tuple[int, int]:
    """CFP and CRP. Correction 2: the counter starts at CFP - CRP, which must be FP while a rest is owed."""
    if not limits.on_ground:
        return limits.flown_since_rest, 0
    if limits.rested >= limits.rest:
        return 0, 0
    return limits.max_flight + limits.rested, limits.rested


def _flight_to_arrive(limits: Limits, m: int) -> int:
    """N, for correction 4: the flight before the first work, with the detours of the rests that it cannot avoid."""
    carried = 0 if limits.on_ground else limits.flown_since_rest
    for rests in range(m):
        needed = limits.arrival + 2 * limits.base_transit * rests
        if carried + needed + 1 + limits.base_transit <= (rests + 1) * limits.max_flight:
            return needed
    return m
