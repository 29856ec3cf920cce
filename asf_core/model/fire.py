"""A fire or a front, and its forecast."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from asf_core.model.fields import keyed

T = TypeVar("T")

# Rings of (longitude, latitude), as in GeoJSON.
Outline = tuple[tuple[tuple[float, float], ...], ...]

# A name in `FUEL_FACTORS`, a Scott and Burgan model number, or a factor. None is `DEFAULT_FUEL`.
Fuel = str | float | None

DEFAULT_FUEL = "grass_or_litter"
MAX_FUEL_FACTOR = 2
# How much line a litre holds, against short grass: the US Forest Service's planning rule.
FUEL_FACTORS = {
    "short_grass": 1.0,
    "grass_or_litter": 0.7,
    "tall_grass": 0.6,
    "timber_understorey": 0.5,
    "dense_shrub": 0.2,
}
_FUEL_MODELS = {
    "short_grass": (101, 102),
    "grass_or_litter": (103, 104, 105, 106, 121, 122, 123, 141, 142, 146, 161, 181, 182, 183, 186, 188, 189),
    "tall_grass": (107, 108, 109, 124, 143, 201),
    "timber_understorey": (162, 163, 165, 184),
    "dense_shrub": (145, 147, 148, 149, 185, 187, 205),
}


def fuel_factor(fuel: Fuel) -> float | None:
    """None if it is no fuel that we know, and no plausible factor."""
    if fuel is None or isinstance(fuel, str):
        return FUEL_FACTORS.get(fuel or DEFAULT_FUEL)
    for name, models in _FUEL_MODELS.items():
        if fuel in models:
            return FUEL_FACTORS[name]
    return fuel if 0 < fuel <= MAX_FUEL_FACTOR else None


@dataclass(frozen=True)
class FirePeriod:
    """The forecast for one period. The `*_of` mappings replace the plain value for one aircraft or one group.

    Where a flow of water is wanted, the perimeter is 0. `edge_efficiency` takes the place of the efficiency in the
    first and the last period of an unbroken run of work.
    """

    perimeter_km: float = 0.0
    damage_cost: float = 0.0
    efficiency: float = 1.0
    min_aircraft: int = 0
    max_aircraft: int | None = None
    efficiency_of: Mapping[str, float] = keyed()
    min_aircraft_of: Mapping[str, int] = keyed()
    max_aircraft_of: Mapping[str, int] = keyed()
    water_l_per_hour: float | None = None
    edge_efficiency: float | None = None
    edge_efficiency_of: Mapping[str, float] = keyed()

    def share(self, aircraft: str, edge: bool = False) -> float:
        """The share of its rate that an aircraft achieves."""
        at_edge = self.edge_efficiency_of.get(aircraft, self.edge_efficiency) if edge else None
        return self.efficiency_of.get(aircraft, self.efficiency) if at_edge is None else at_edge


@dataclass(frozen=True)
class Fire:
    """A fire, or with `part_of` a front of that fire. The lone fire of an `Incident` has no name.

    The forecast runs from period 1. It counts only after `reported_after`, and up to `closed_after`.
    """

    name: str
    forecast: tuple[FirePeriod, ...]
    priority: int = 1  # 1 is the highest
    part_of: str = ""
    latitude: float | None = None
    longitude: float | None = None
    fuel: Fuel = None
    outline: Outline = ()
    loads_at: str = ""  # the place where aircraft load for it, if not the nearest
    reported_after: int = 0
    closed_after: int | None = None
    no_divert: bool = False

    @property
    def whole(self) -> str:
        """The name of the fire that this is, or is a front of."""
        return self.part_of or self.name

    @property
    def last_period(self) -> int:
        """The last period in which it may be worked, unless it is contained sooner."""
        return len(self.forecast) if self.closed_after is None else min(self.closed_after, len(self.forecast))

    @cached_property
    def wants_water(self) -> bool:
        """It wants a flow of water, and is never contained."""
        return any(each.water_l_per_hour is not None for each in self.forecast)

    @property
    def to_be_contained(self) -> bool:
        return not self.wants_water and self.closed_after is None

    def pick(self, by_fire: Mapping[str, T], otherwise: T) -> T:
        """Its own value in a `*_of` mapping, or else that of the fire that it is a front of."""
        return by_fire.get(self.name, by_fire.get(self.whole, otherwise))
