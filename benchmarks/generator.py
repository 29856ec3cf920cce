"""Seeded synthetic incidents: a mixed fleet, part of it already flying, against fires that outlast a sortie."""

import math
import random
from dataclasses import replace
from itertools import combinations
from string import ascii_uppercase

from asf_core import Aircraft, FirePeriod, Incident, Regulation
from asf_core.model import Fire, Operation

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
    capacity = sum(sorted(each.line_km_per_hour or 0.0 for each in fleet)[-most:]) / 6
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


def with_early_rests(incident: Incident) -> Incident:
    return replace(incident, regulation=replace(incident.regulation, early_rest=True))


def tripled(incident: Incident) -> Incident:
    """A fire that cannot be contained."""
    return replace(incident, fire=tuple(replace(each, perimeter_km=3 * each.perimeter_km) for each in incident.fire))


def realistic(incident: Incident) -> Incident:
    """The same fleet and day as positions would give them: periods half as long, early rests, and no two alike."""
    rng = random.Random(f"{len(incident.aircraft)}-{incident.fire[0].perimeter_km}")
    fleet = tuple(
        replace(
            each,
            line_km_per_hour=round((each.line_km_per_hour or 0) * rng.uniform(0.85, 1.15), 3),
            base_transit_min=rng.choice([5, 10, 15]),
        )
        for each in incident.aircraft
    )
    fire = []
    for before, period in zip((incident.fire[0], *incident.fire), incident.fire, strict=False):
        half = replace(period, damage_cost=period.damage_cost / 2)
        fire += [replace(half, perimeter_km=round((before.perimeter_km + period.perimeter_km) / 2, 3)), half]
    regulation = replace(incident.regulation, period_min=incident.regulation.period_min / 2, early_rest=True)
    return replace(incident, aircraft=fleet, fire=tuple(fire), regulation=regulation)


def synthetic_day(size: int, fires: int, periods: int, seed: int) -> Operation:
    """Fires of all sizes, scattered over a region. Together they take the fleet about two sorties."""
    rng = random.Random(f"{size}x{fires}x{periods}-{seed}")
    # Positions are in minutes of flight.
    side = 10 * math.sqrt(fires) + 8
    sites = {name: complex(rng.uniform(0, side), rng.uniform(0, side)) for name in ascii_uppercase[:fires]}
    bases = [complex(rng.uniform(0, side), rng.uniform(0, side)) for _ in range(2 + fires // 2)]
    transits = {name: float(rng.randint(5, 14)) for name in sites}
    yields = {name: rng.uniform(0.3, 0.6) for name in sites}
    fleet = []
    for number in range(1, size + 1):
        plain = _aircraft(rng, number)
        position = rng.choice(bases if plain.arrival_min else list(sites.values()))
        rates = {name: round((plain.line_km_per_hour or 0) * share, 2) for name, share in yields.items()}
        arrivals = {name: float(math.ceil(abs(site - position))) for name, site in sites.items()}
        plain = replace(plain, arrival_min=None, line_km_per_hour=None)
        fleet.append(replace(plain, arrival_min_of=arrivals, line_km_per_hour_of=rates, base_transit_min_of=transits))

    most = min(8, max(3, size // 2))
    shares = [rng.lognormvariate(0, 0.7) for _ in sites]
    burning = []
    for name, share in zip(sites, shares, strict=True):
        # In periods' work of one aircraft: its share of the fleet's, but no more than can be at work there in time.
        work = min(0.18 * min(periods, 42) * size * share / sum(shares), 0.3 * most * periods)
        rate = sum(each.line_km_per_hour_of[name] for each in fleet) / size / 6
        burning.append(Fire(name, _forecast(rng, work * rate, periods), priority=rng.choice([1, 2, 2])))
    transfers = {
        f"{one}.{other}": float(math.ceil(abs(sites[one] - sites[other]))) for one, other in combinations(sites, 2)
    }
    return Operation(
        tuple(fleet), tuple(burning), Regulation(max_aircraft=most, early_rest=True, transfer_min_of=transfers)
    )


def _forecast(rng: random.Random, perimeter_km: float, periods: int) -> tuple[FirePeriod, ...]:
    damage = perimeter_km * rng.lognormvariate(5, 0.9)
    attended = rng.choice([0, 1, 1])
    return tuple(
        FirePeriod(
            perimeter_km=round(perimeter_km * (1 + 0.7 * index / periods), 3),
            damage_cost=round(damage * (1 + 0.7 * index / periods)),
            efficiency=round(0.95 - 0.2 * math.sin(math.pi * index / periods), 2),
            min_aircraft=attended,
        )
        for index in range(periods)
    )
