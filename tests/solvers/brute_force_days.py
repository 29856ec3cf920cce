"""Every legal plan of a tiny day with several fires. The audit judges the duties; no solver code is used.

A duty is written here with a fire's number in place of each W.
"""

import re
from dataclasses import dataclass

import numpy as np

from asf_core import Plan, Rule
from asf_core.audit.day import Day
from asf_core.model import Visit

NEVER_MENDED = {Rule.CONTINUOUS_FLIGHT, Rule.DAILY_LIMIT, Rule.DUTY_LIMIT, Rule.ROLLING_LIMIT, Rule.NO_BREAKS}
# Once it has worked, its first fire is known, and only these can still be mended by more letters.
MENDED_LATER = {Rule.BASE_TRANSIT, Rule.WHOLE_SORTIES, Rule.DAYLIGHT}


def orders(day, duty):
    runs = re.finditer(r"(\d)\1*", duty)
    return re.sub(r"\d", "W", duty), tuple(
        Visit(day.fires[int(run[1])].name, run.start() + 1, run.end()) for run in runs
    )


def flown(day, name):
    letters = list(day.history.flown(name))
    for run in day.runs_of_work({name: "".join(letters)}, day.history.visits)[name]:
        letters[run.first - 1 : run.last] = str(list(day.fire_named).index(run.fire)) * (run.last - run.first + 1)
    return "".join(letters)


def legal_duties(day, aircraft):
    """Grow duties letter by letter, and drop one once it has a breach that no further letter can mend."""
    longest = day.periods + max(day.limits_at(aircraft, fire).base_transit for fire in day.fires)
    may_return = any(call.name == aircraft.name for call in day.history.call_outs)
    unfinished = [flown(day, aircraft.name)]
    while unfinished:
        duty = unfinished.pop()
        breaches = list(Day(day, aircraft, *orders(day, duty)).breaches())
        rules = {each.rule for each in breaches}
        if not rules:
            yield duty
        if rules & NEVER_MENDED or (duty[day.history.after :][-1:].isdigit() and rules - MENDED_LATER):
            continue
        if len(duty) < day.periods:
            waits = "." * (not duty.strip(".") or (may_return and not rules))
            fires = "".join(str(index) for index, fire in enumerate(day.fires) if len(duty) < len(fire.forecast))
            unfinished += [duty + letter for letter in waits + "FR" + fires]
        elif len(duty) < longest and rules:
            unfinished.append(duty + "F")


def cheapest_duties(day, aircraft):
    """The cheapest duty for each pattern of work, as a list of (cost, duty)."""
    cheapest = {}
    for duty in legal_duties(day, aircraft):
        pattern = re.sub(r"\D", ".", duty).rstrip(".")
        cost = sum(aircraft.fixed_cost + day.period_cost(aircraft) * len(spell) for spell in re.findall(r"[^.]+", duty))
        if pattern or aircraft.name not in day.demands.required:
            cheapest[pattern] = min((cost, duty), cheapest.get(pattern, (np.inf, "")))
    return list(cheapest.values())


@dataclass
class Fared:
    """One fire, in arrays with one axis for each aircraft."""

    legal: np.ndarray
    burns: np.ndarray
    last: np.ndarray
    shortfall: np.ndarray
    shortage: np.ndarray
    line: np.ndarray
    damage: np.ndarray


class AllPlans:
    """The figures of every combination of duties. `figures` are those that plans are ranked by, in order."""

    def __init__(self, day):
        self.incident = day
        self.choices = [cheapest_duties(day, each) for each in day.aircraft]
        self.shape = tuple(len(each) for each in self.choices)
        flying = sum(self.spread(lambda _, cost, __: cost))
        fires = [self.fared(index, fire) for index, fire in enumerate(day.fires)]
        self.legal = np.logical_and.reduce([each.legal for each in fires]) & self.meets_demands(fires, flying)
        for name, keeper in day.kept_at.items():
            self.legal &= self.first_elsewhere(name, keeper) > fires[day.fires.index(keeper)].last
        self.all_contained = ~np.logical_or.reduce([each.burns for each in fires])
        self.cost = flying + sum(each.damage for each in fires)

        price = day.regulation.shortfall_price
        needs, lines, priced = [], [], 0
        for priority in day.priorities:
            own = [each for fire, each in zip(day.fires, fires, strict=True) if fire.priority == priority]
            needs.append(sum(each.burns * 1 for each in own))
            needs.append(sum(each.shortfall * (each.burns if price is not None else 1) for each in own))
            needs.append(sum(each.shortage for each in own))
            lines.append(-sum(each.line * each.burns for each in own))
            priced += (price or 0) * sum(each.shortfall * ~each.burns for each in own)
        self.figures = [*needs, *lines, self.cost + priced]

    def spread(self, figure):
        """A figure of each aircraft's duties, each along its own axis."""
        pairs = zip(self.incident.aircraft, self.choices, strict=True)
        values = [np.array([figure(aircraft, *choice) for choice in own], float) for aircraft, own in pairs]
        return np.meshgrid(*values, indexing="ij", sparse=True)

    def fared(self, index, fire):
        day, now = self.incident, self.incident.history.after
        legal, burning = np.ones(self.shape, bool), np.ones(self.shape, bool)
        last, shortfall, shortage, line, damage = (np.zeros(self.shape) for _ in range(5))
        for period, forecast in enumerate(fire.forecast, start=1):
            works = self.spread(lambda _, __, duty, at=period: duty[at - 1 : at] == str(index))
            output = sum(self.spread(lambda aircraft, _, duty, at=period: self.output(aircraft, duty, index, at)))
            counts = burning & (fire.reported_after < period <= fire.last_period)
            flying_groups = 0
            for group in day.groups:
                members = [(each, work) for each, work in zip(day.aircraft, works, strict=True) if each.group == group]
                at_work = sum(work for _, work in members)
                legal &= at_work <= day.most_at_work(group, period, fire) * counts
                shortfall += np.maximum(0, day.least_at_work(group, period, fire) - at_work) * counts
                flying_groups = flying_groups + (sum(work for each, work in members if not each.is_ground) > 0)
            if day.regulation.separate_groups and period > now:
                legal &= flying_groups <= 1
            shortage += np.maximum(0, day.wanted_l(period, fire) - output) * counts
            line += 0 if fire.wants_water else output
            if period in day.measured_line_km(fire):
                line[...] = day.measured_line_km(fire)[period]
            damage += forecast.damage_cost * counts
            last += burning & (period <= fire.last_period)
            if fire.name in day.history.contained:
                burning &= period < day.history.contained[fire.name]
            elif fire.to_be_contained and period >= max(now, fire.reported_after + 1):
                burning &= line < forecast.perimeter_km - 1e-6
        return Fared(legal, burning & fire.to_be_contained, last, shortfall, shortage, line, damage)

    def output(self, aircraft, duty, index, period):
        day, fire = self.incident, self.incident.fires[index]
        around = f".{duty}.."[period - 1 : period + 2]
        if around[1:2] != str(index):
            return 0
        return (day.water_l if fire.wants_water else day.line_km)(aircraft, period, fire, around != str(index) * 3)

    def first_elsewhere(self, name, keeper):
        day = self.incident

        def first(_, __, duty):
            ahead = enumerate(duty[day.history.after :], start=day.history.after + 1)
            return next((t for t, at in ahead if at.isdigit() and day.fires[int(at)].whole != keeper.whole), np.inf)

        return self.spread(first)[list(day.by_name).index(name)]

    def meets_demands(self, fires, flying):
        day, demands = self.incident, self.incident.demands
        meets = flying <= (np.inf if demands.max_flying_cost is None else demands.max_flying_cost + 1e-6)
        if demands.needs_containment:
            to_contain = [each for fire, each in zip(day.fires, fires, strict=True) if fire.to_be_contained]
            ends = np.max([np.zeros(self.shape), *(np.where(each.burns, np.inf, each.last) for each in to_contain)], 0)
            meets = meets & (ends >= (demands.not_before or 1)) & (ends <= (demands.deadline or day.periods))
        return meets

    def best(self):
        """The best plan, audited, or None if none meets the day's demands."""
        left = self.legal
        if not left.any():
            return None
        for figure in self.figures:
            left = left & (figure <= figure[left].min() + 1e-7)
        return self.plan(np.argwhere(left)[0])

    def any_plan(self, seed):
        return self.plan(np.random.default_rng(seed).choice(np.argwhere(self.legal)))

    def plan(self, choice):
        day = self.incident
        chosen = {
            name: orders(day, own[at][1]) for name, own, at in zip(day.by_name, self.choices, choice, strict=True)
        }
        schedule = {name: letters for name, (letters, _) in chosen.items()}
        plan = Plan(day, schedule, visits={name: visits for name, (_, visits) in chosen.items()})
        assert abs(plan.cost.total - self.cost[tuple(choice)]) < 1e-6
        return plan
