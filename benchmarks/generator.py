"""Seeded synthetic incidents: a mixed fleet, part of it already flying, against a fire that outlasts a sortie."""

import math
import random

from asf_core import Aircraft, FirePeriod, Incident, Regulation

# Cost per hour, fixed cost, and km of line per hour.
KINDS = {
    "light": (1500, 600, 1.3),
    "utility": (2000, 700, 1.7),
    "medium": (2400, 1000, 2.1),
    "heavy": (3600, 1500, 3.0),
    "amphibian": (4500, 2000, 3.6),
}


def synthetic_incident(size: int, periods: int, seed: int) -> Incident:
    rng = random.Random(f"{size}x{periods}-{seed}")
    fleet = tuple(_aircraft(rng, number) for number in range(1, size + 1))
    most = max(2, round(size * (0.4 if size <= 20 else 0.32)))
    # The fire is sized against the line that the fastest aircraft could build in one period.
    capacity = sum(sorted(each.line_km_per_hour for each in fleet)[-most:]) / 6
    perimeter, growth = capacity * periods * rng.uniform(0.135, 0.155), capacity * rng.uniform(0.29, 0.33)
    damage = 600 * max(1, size // 30)
    fire = tuple(
        FirePeriod(
            perimeter_km=round(perimeter + growth * index, 2),
            damage_cost=round(damage * (1 + 0.15 * index)),
            efficiency=round(0.95 - 0.25 * math.sin(math.pi * index / periods), 2),
            min_aircraft=2,
        )
        for index in range(periods)
    )
    return Incident(fleet, fire, Regulation(max_aircraft=most))


def _aircraft(rng: random.Random, number: int) -> Aircraft:
    kind = rng.choice(list(KINDS))
    cost_per_hour, fixed_cost, line_km_per_hour = KINDS[kind]
    fresh, airborne, resting = (0, 0), (10 * rng.randint(1, 10), 0), (120, 10 * rng.randint(1, 3))
    ((flown, rested),) = rng.choices([fresh, airborne, resting], weights=[6, 3, 1])
    return Aircraft(
        f"{kind}-{number:02}",
        cost_per_hour=cost_per_hour + rng.choice([-100, 0, 0, 150]),
        line_km_per_hour=line_km_per_hour,
        arrival_min=rng.choice([10, 10, 20, 20, 30, 40, 50, 60] + ([0, 0, 0] if flown else [])),
        fixed_cost=fixed_cost,
        flown_since_rest_min=flown,
        rested_min=rested,
        flown_today_min=flown + rng.choice([0, 0, 120, 240]),
    )
