"""Seeded synthetic incidents that are small enough for brute force, and mix every rule."""

import os
import random
from dataclasses import replace

from asf_core import Aircraft, Demands, FirePeriod, Incident, Regulation, Setting
from asf_core.model import CallOut, History


def seeds(usual):
    """Set ASF_SEEDS to try more than the usual number."""
    return range(int(os.environ.get("ASF_SEEDS", usual)))


class Dice(random.Random):
    def chance(self, probability):
        return self.random() < probability

    def minutes(self, least, most):
        """From `least` to `most` periods."""
        return 10 * self.randint(least, most)

    def maybe(self, probability, value):
        return value if self.chance(probability) else None


def random_incident(seed):
    dice = Dice(seed)
    periods, size = dice.choice([(4, 4), (5, 3), (6, 3), (7, 2), (7, 2), (8, 2)])
    regulation = Regulation(
        max_flight_min=dice.minutes(2, 4),
        rest_min=dice.choice([10, 10, 20, 30]),
        max_daily_min=dice.choice([480, dice.minutes(4, 8)]),
        base_transit_min=dice.choice([0, 0, 10, 10, 10, 20]),
        max_aircraft=dice.randint(1, 3),
        early_rest=periods < 8 and dice.chance(0.4),
        max_duty_min=dice.maybe(0.25, dice.minutes(4, 8)),
        shortfall_price=dice.maybe(0.35, dice.choice([0, 10, 30, 150])),
    )
    regulation = replace(regulation, max_flight_min=max(regulation.max_flight_min, regulation.base_transit_min + 20))
    groups = ["rotor", "wing"] if dice.chance(0.3) else [""]
    fleet = [_aircraft(dice, f"a{n}", groups[n % len(groups)], regulation, periods) for n in range(size)]
    if size > 2 and dice.chance(0.3):
        fleet[-1] = replace(fleet[0], name=fleet[-1].name)
    setting = Setting(last_light=dice.maybe(0.2, dice.minutes(3, periods)))
    demands = _demands(dice, fleet, periods) if dice.chance(0.3) else Demands()
    return Incident(tuple(fleet), _fire(dice, fleet, regulation, periods), regulation, setting, demands)


def _aircraft(dice, name, group, regulation, periods):
    limit = int(regulation.max_flight_min)
    flown, rested = dice.choice(
        [(0, 0), (0, 0), (0, 0), (10, 0), (limit - 10, 0), (limit, 0), (limit + 10, 0), (limit, 10), (10, 20), (0, 5)]
    )
    opens = dice.maybe(0.12, dice.minutes(1, 2))
    return Aircraft(
        name,
        cost_per_hour=dice.choice([0, 60, 300, 420, 600, 900]),
        line_km_per_hour=dice.choice([3, 6, 6, 7.5, 12]),
        arrival_min=dice.choice([0, 0, 0, 10, 10, 15, 20, 30]),
        fixed_cost=dice.choice([0, 0, 40, 250]),
        flown_since_rest_min=flown,
        rested_min=rested,
        flown_today_min=dice.choice([0, 0, 10, 20]),
        on_duty_min=dice.maybe(0.2, 20),
        group=group,
        max_flight_min=dice.maybe(0.1, dice.minutes(1, 5)),
        rest_min=dice.maybe(0.2, dice.choice([0, 0, 0, 20])),
        max_daily_min=dice.maybe(0.1, dice.minutes(3, 6)),
        base_transit_min=dice.maybe(0.15, dice.minutes(0, 1)),
        available_from=opens,
        available_until=dice.maybe(0.12, dice.minutes(3, periods)),
        left_out=dice.chance(0.03),
    )


def _fire(dice, fleet, regulation, periods):
    rates = sorted(each.line_km_per_hour / 6 for each in fleet)[-regulation.max_aircraft :]
    perimeter = round(sum(rates) * periods * dice.uniform(0.05, 0.33), dice.choice([0, 2]))
    groups = sorted({each.group for each in fleet} - {""})
    attended, damage, fire = dice.choice([0, 0.5, 0.9, 0.9]), dice.choice([0, 20, 100]), []
    for _ in range(periods):
        fire.append(
            FirePeriod(
                perimeter_km=perimeter,
                damage_cost=damage * dice.randint(0, 3),
                efficiency=dice.choice([1, 1, 1, 0.8, 0.5, 0]),
                min_aircraft=dice.randint(1, min(2, regulation.max_aircraft)) if dice.chance(attended) else 0,
                efficiency_of={each.name: dice.choice([0, 0.3, 1]) for each in fleet if dice.chance(0.1)},
                min_aircraft_of={group: 0 for group in groups if dice.chance(0.3)},
            )
        )
        if groups and dice.chance(0.3):
            most = dice.randint(0, 1)
            fire[-1] = replace(fire[-1], min_aircraft_of={groups[0]: most}, max_aircraft_of={groups[0]: most})
        perimeter = max(0, perimeter + dice.choice([0, 0, 0, 0.1, 0.25, 0.5, -0.25]))
    return tuple(fire)


def _demands(dice, fleet, periods):
    not_before = dice.maybe(0.3, dice.randint(2, periods))
    return Demands(
        required=tuple(each.name for each in fleet if not each.left_out and dice.chance(0.25)),
        not_before=not_before,
        deadline=dice.maybe(0.35, dice.randint(not_before or 2, periods)),
        max_flying_cost=dice.maybe(0.35, dice.randint(1, 10) * 100),
    )


def random_paper_incident(seed):
    """An incident without anything that the 2017 paper lacks, and with a fire that it can often contain."""
    drawn = random_incident(seed)
    state = ("cost_per_hour", "line_km_per_hour", "arrival_min", "fixed_cost", "flown_since_rest_min", "rested_min")
    fleet = tuple(Aircraft(each.name, *(getattr(each, name) for name in state)) for each in drawn.aircraft)
    fire = tuple(FirePeriod(t.perimeter_km / 2, t.damage_cost, t.efficiency, t.min_aircraft) for t in drawn.fire)
    return Incident(fleet, fire, replace(drawn.regulation, early_rest=False, max_duty_min=None))


def random_replan(seed, plan):
    """The plan's incident part of the way through, with some things changed."""
    dice, incident = Dice(seed), plan.incident
    after = dice.randint(min(1, plan.outcome.last_period - 1), plan.outcome.last_period - 1)
    fleet = [replace(each, left_out=True) if dice.chance(0.2) else each for each in incident.aircraft]
    idle = [each.name for each in fleet if len(plan.schedule[each.name]) <= after]
    added = [_aircraft(dice, "new", fleet[0].group, incident.regulation, incident.periods)] if dice.chance(0.3) else []
    history = History(
        after=after,
        schedule=plan.schedule,
        line_km={after: plan.outcome.line_so_far[after - 1] * 0.5} if after and dice.chance(0.4) else {},
        joined={each.name: after for each in added},
        call_outs=tuple(CallOut(name, after, dice.minutes(1, 2)) for name in idle if dice.chance(0.6)),
    )
    demands = _demands(dice, fleet, incident.periods) if dice.chance(0.25) else Demands()
    growth = dice.choice([1, 1.3, 1.6])
    fire = tuple(replace(each, perimeter_km=each.perimeter_km * growth) for each in incident.fire)
    return replace(incident, aircraft=(*fleet, *added), fire=fire, demands=demands, history=history)
