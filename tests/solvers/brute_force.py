"""Every legal plan of a tiny incident. The audit judges the duty strings; no solver code is used."""

import re
from dataclasses import dataclass

import numpy as np

from asf_core import Plan, Rule
from asf_core.audit.day import Day


def legal_duties(incident, aircraft):
    """Grow strings letter by letter, and drop one once it has a breach that no further letter can mend."""
    longest = incident.periods + incident.limits[aircraft.name].base_transit
    may_return = any(call.name == aircraft.name for call in incident.history.call_outs)
    unfinished = [incident.history.flown(aircraft.name)]
    while unfinished:
        duty = unfinished.pop()
        legal = True
        for rule, _, _ in Day(incident, aircraft, duty).breaches():
            legal = False
            if not _may_be_mended(rule, duty, incident.history.after):
                break
        else:
            if legal:
                yield duty
            if len(duty) < incident.periods:
                unfinished += [duty + letter for letter in (".FWR" if may_return or not duty.strip(".") else "FWR")]
            elif len(duty) < longest and not legal:
                unfinished.append(duty + "F")


def _may_be_mended(rule, duty, now):
    """Its first work or its flight home may be still to come, and in a replan it may yet not turn back."""
    if rule is Rule.BASE_TRANSIT:
        return re.search("WF*$", duty) or (now and "W" not in duty[now:])
    return rule is Rule.ONE_ENGAGEMENT and re.search(r"(^|\.)[FR]+$", duty)


def cheapest_duties(incident, aircraft, duties):
    """The cheapest string for each pattern of work, as pattern -> (cost, string)."""
    cheapest = {}
    for duty in duties:
        works = tuple(letter == "W" for letter in duty.ljust(incident.periods)[: incident.periods])
        spells = duty.replace(".", " ").split()
        cost = sum(aircraft.fixed_cost + incident.period_cost(aircraft) * len(spell) for spell in spells)
        if any(works) or aircraft.name not in incident.demands.required:
            cheapest[works] = min((cost, duty), cheapest.get(works, (np.inf, "")))
    return cheapest


@dataclass
class AllPlans:
    """The figures of every combination of work patterns, in arrays with one axis for each aircraft."""

    incident: object
    duties: list
    legal: np.ndarray
    contained: np.ndarray
    shortfall: np.ndarray
    line_km: np.ndarray
    cost: np.ndarray

    def best(self):
        """The best plan, audited, or None if none meets the incident's demands."""
        if not self.legal.any():
            return None
        price, left = self.incident.regulation.shortfall_price, self.legal
        if not (left & self.contained).any():
            priorities = [self.shortfall, -self.line_km, self.cost]
        elif price is None:
            priorities = [~self.contained, self.shortfall, self.cost]
        else:
            priorities = [~self.contained, self.cost + price * self.shortfall]
        for figure in priorities:
            left = left & (figure <= figure[left].min() + 1e-7)
        return self.plan(np.argwhere(left)[0])

    def any_plan(self, seed):
        return self.plan(np.random.default_rng(seed).choice(np.argwhere(self.legal)))

    def plan(self, choice):
        chosen = zip(self.incident.by_name, self.duties, choice, strict=True)
        plan = Plan(self.incident, {name: duties[index] for name, duties, index in chosen})
        assert abs(plan.cost.total - self.cost[tuple(choice)]) < 1e-6
        return plan

    def least_cost_like(self, plan):
        """The least cost of any plan that is no worse than this one in containment, shortfall or missing line."""
        rivals = self.legal & (self.shortfall <= plan.shortfall)
        rivals &= self.contained if plan.contained else ~self.contained & (self.line_km >= plan.line_km - 1e-7)
        return self.cost[rivals].min()


def all_plans(incident):
    choices = [cheapest_duties(incident, each, legal_duties(incident, each)) for each in incident.aircraft]
    shape = tuple(len(each) for each in choices)

    def spread(values):
        """One list of values for each aircraft, each along its own axis."""
        return np.meshgrid(*(np.array(list(each), dtype=float) for each in values), indexing="ij", sparse=True)

    flying = sum(spread([cost for cost, _ in each.values()] for each in choices))
    legal, burning = np.ones(shape, bool), np.ones(shape, bool)
    line, shortfall, damage, last = (np.zeros(shape) for _ in range(4))
    for period, forecast in enumerate(incident.fire, start=1):
        works = list(zip(incident.aircraft, spread([w[period - 1] for w in each] for each in choices), strict=True))
        for group in incident.groups:
            at_work = sum(work for aircraft, work in works if aircraft.group == group)
            legal &= at_work <= incident.most_at_work(group, period) * burning
            shortfall += np.maximum(0, incident.least_at_work(group, period) - at_work) * burning
        line += sum(work * incident.line_km(aircraft, period) for aircraft, work in works)
        if period in incident.history.line_km:
            line[...] = incident.history.line_km[period]
        damage += forecast.damage_cost * burning
        last += burning
        if period >= incident.history.after:
            burning &= line < forecast.perimeter_km - 1e-6

    demands = incident.demands
    if demands.deadline or demands.not_before:
        legal &= ~burning & (last >= (demands.not_before or 1)) & (last <= (demands.deadline or incident.periods))
    if demands.max_flying_cost is not None:
        legal &= flying <= demands.max_flying_cost + 1e-6
    duties = [[duty for _, duty in each.values()] for each in choices]
    return AllPlans(incident, duties, legal, ~burning, shortfall, line, flying + damage)
