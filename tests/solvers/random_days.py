"""Seeded synthetic days of several fires and fronts that are small enough for brute force, and mix every rule."""

from dataclasses import replace

from asf_core import Aircraft, Demands, FirePeriod, Regulation, Setting
from asf_core.model import CallOut, Fire, History, Operation
from tests.solvers.random_incidents import Dice


def random_day(seed):
    dice = Dice(seed)
    periods, size, count = dice.choice([(4, 3, 2), (5, 2, 2), (5, 2, 2), (6, 2, 2), (4, 2, 3), (6, 2, 1)])
    names = "ABC"[:count]
    regulation = Regulation(
        max_flight_min=dice.minutes(3, 4),
        rest_min=dice.choice([10, 10, 20]),
        max_daily_min=dice.choice([480, 480, dice.minutes(4, 6)]),
        base_transit_min=dice.choice([0, 0, 10]),
        max_aircraft=dice.randint(1, 2),
        early_rest=dice.chance(0.5),
        max_duty_min=dice.maybe(0.2, dice.minutes(4, 7)),
        max_rolling_min=dice.maybe(0.15, dice.minutes(3, 6)),
        shortfall_price=dice.maybe(0.25, dice.choice([0, 30, 150])),
        transfer_min=dice.choice([0, 10, 10, 20]),
        transfer_min_of={"A.B": dice.minutes(0, 2), "B.A": 10} if count > 1 and dice.chance(0.2) else {},
        separate_groups=dice.chance(0.3),
        whole_sorties=dice.chance(0.15),
    )
    groups = ["rotor", "wing"] if regulation.separate_groups or dice.chance(0.15) else [""]
    fleet = [_aircraft(dice, f"a{n}", groups[n % len(groups)], names, periods) for n in range(size)]
    if dice.chance(0.2):
        fleet[-1] = replace(fleet[0], name=fleet[-1].name)
    part_of = "Whole" if dice.chance(0.25) else ""
    fires = tuple(_fire(dice, name, part_of, periods - (name != "A") * dice.randint(0, 1)) for name in names)
    setting = Setting(last_light=dice.maybe(0.15, dice.minutes(3, periods)))
    demands = _demands(dice, fleet, fires) if dice.chance(0.2) else Demands()
    return Operation(tuple(fleet), fires, regulation, setting, demands)


def _aircraft(dice, name, group, fires, periods):
    flown, rested = dice.choice([(0, 0), (0, 0), (0, 0), (0, 0), (10, 0), (20, 0), (40, 0), (40, 10)])
    return Aircraft(
        name,
        cost_per_hour=dice.choice([0, 60, 300, 420, 900]),
        line_km_per_hour=dice.choice([3, 6, 6, 7.5, 12]),
        line_km_per_hour_of={fire: dice.choice([0, 4.5, 9]) for fire in fires if name != "a0" and dice.chance(0.3)},
        water_l_per_hour=dice.choice([3000, 6000, 9000]),
        arrival_min_of={fire: dice.choice([0, 0, 0, 10, 10, 20, 30]) for fire in fires},
        base_transit_min_of={fire: dice.minutes(0, 1) for fire in fires if dice.chance(0.3)},
        on_scene=dice.maybe(0.3, False),
        fixed_cost=dice.choice([0, 0, 40, 250]),
        flown_since_rest_min=flown,
        rested_min=rested,
        flown_today_min=dice.choice([0, 0, 10]),
        group=group,
        rest_min=dice.maybe(0.12, 0),
        start_min=dice.maybe(0.1, 10),
        available_from=dice.maybe(0.08, 10),
        available_until=dice.maybe(0.08, dice.minutes(3, periods)),
    )


def _fire(dice, name, part_of, periods):
    wants_water = dice.chance(0.7 if part_of else 0.15)
    perimeter = dice.choice([0.5, 1, 1.5, 2, 3, 5])
    attended, damage, edges = dice.choice([0, 0, 0.5, 0.9]), dice.choice([0, 20, 100]), dice.chance(0.3)
    forecast = []
    for _ in range(periods):
        forecast.append(
            FirePeriod(
                perimeter_km=0 if wants_water else perimeter,
                damage_cost=0 if wants_water else damage * dice.randint(0, 3),
                water_l_per_hour=dice.choice([0, 3000, 6000, 12000]) if wants_water else None,
                efficiency=dice.choice([1, 1, 1, 0.8, 0.5, 0]),
                edge_efficiency=dice.choice([0, 0.3, 0.5, 1]) if edges else None,
                min_aircraft=int(dice.chance(attended)),
                max_aircraft=dice.maybe(0.1, 1),
            )
        )
        perimeter += dice.choice([0, 0, 0.1, 0.25])
    return Fire(
        name,
        tuple(forecast),
        priority=1 if part_of else dice.choice([1, 1, 2]),
        part_of=part_of,
        reported_after=dice.choice([0] * 8 + [1, 2]),
        no_divert=dice.chance(0.15),
    )


def _demands(dice, fleet, fires):
    periods = max(len(fire.forecast) for fire in fires)
    to_contain = any(fire.to_be_contained for fire in fires)
    not_before = dice.maybe(0.3 * to_contain * (len(fires) == 1), dice.randint(2, periods))
    return Demands(
        required=tuple(each.name for each in fleet if not each.left_out and dice.chance(0.3)),
        not_before=not_before,
        deadline=dice.maybe(0.35 * to_contain, dice.randint(not_before or 2, periods)),
        max_flying_cost=dice.maybe(0.35, dice.randint(1, 10) * 100),
    )


def random_replan(seed, plan):
    """The plan's day part of the way through, with some things changed."""
    dice, day = Dice(seed), plan.incident
    after = dice.randint(1, day.periods - 2)
    fleet = [replace(each, left_out=True) if dice.chance(0.1) else each for each in day.aircraft]
    idle = [each.name for each in fleet if len(plan.schedule[each.name]) < after]
    out = {each.name: each.contained_period for each in plan.outcome.fires if (each.contained_period or after) < after}
    measured = [each for each in plan.outcome.fires if each.name not in out and each.line_km and dice.chance(0.3)]
    history = History(
        after=after,
        schedule=plan.schedule,
        visits=plan.visits,
        contained=out,
        line_km_of={each.name: {after: each.line_so_far[after - 1] * 0.5} for each in measured},
        call_outs=tuple(CallOut(name, after, dice.minutes(1, 2)) for name in idle if dice.chance(0.6)),
    )
    fires = [fire if fire.name in out else _changed(dice, fire, after) for fire in day.fires]
    return day.with_fires(fires, aircraft=tuple(fleet), demands=Demands(), history=history)


def _changed(dice, fire, after):
    growth = dice.choice([1, 1.3, 1.6])
    return replace(
        fire,
        forecast=tuple(replace(each, perimeter_km=each.perimeter_km * growth) for each in fire.forecast),
        priority=fire.priority if fire.part_of else dice.randint(1, 2),
        closed_after=dice.maybe(0.12, max(after, fire.reported_after)),
        no_divert=dice.chance(0.2),
    )
