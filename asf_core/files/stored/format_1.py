"""Format 1 of the plan file, as release 1.0.0 wrote it. These records never change.

A key that has a default may be left out of a file. The defaults are the format's, whatever the model's become.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, time
from typing import Literal

from asf_core.i18n import Message


@dataclass(kw_only=True)
class Aircraft:
    name: str
    cost_per_hour: float
    line_km_per_hour: float | None
    arrival_min: float | None
    fixed_cost: float = 0.0
    flown_since_rest_min: float = 0.0
    rested_min: float = 0.0
    flown_today_min: float = 0.0
    on_duty_min: float | None = None
    group: str = ""
    max_flight_min: float | None = None
    rest_min: float | None = None
    max_daily_min: float | None = None
    base_transit_min: float | None = None
    max_duty_min: float | None = None
    available_from: float | time | None = None
    available_until: float | time | None = None
    ground: bool | None = None
    left_out: bool = False


@dataclass(kw_only=True)
class FirePeriod:
    perimeter_km: float
    damage_cost: float
    efficiency: float = 1.0
    min_aircraft: int = 0
    max_aircraft: int | None = None
    efficiency_of: Mapping[str, float] = field(default_factory=dict)
    min_aircraft_of: Mapping[str, int] = field(default_factory=dict)
    max_aircraft_of: Mapping[str, int] = field(default_factory=dict)


@dataclass(kw_only=True)
class Regulation:
    period_min: float = 10.0
    max_flight_min: float = 120.0
    rest_min: float = 40.0
    max_daily_min: float = 480.0
    base_transit_min: float = 10.0
    max_aircraft: int = 10
    early_rest: bool = False
    max_duty_min: float | None = None
    shortfall_price: float | None = None
    coordination_at_once: int = 5
    coordination_dispatched: int = 8


@dataclass(kw_only=True)
class Setting:
    name: str = ""
    start: datetime | None = None
    time_zone: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    last_light: float | time | None = None
    currency: str = "EUR"


@dataclass(kw_only=True)
class Demands:
    required: tuple[str, ...] = ()
    not_before: int | None = None
    deadline: int | None = None
    max_flying_cost: float | None = None


@dataclass(kw_only=True)
class CallOut:
    name: str
    after: int
    arrival_min: float


@dataclass(kw_only=True)
class History:
    after: int = 0
    schedule: Mapping[str, str] = field(default_factory=dict)
    line_km: Mapping[int, float] = field(default_factory=dict)
    joined: Mapping[str, int] = field(default_factory=dict)
    call_outs: tuple[CallOut, ...] = ()


@dataclass(kw_only=True)
class Incident:
    aircraft: tuple[Aircraft, ...]
    fire: tuple[FirePeriod, ...]
    regulation: Regulation = field(default_factory=Regulation)
    setting: Setting = field(default_factory=Setting)
    demands: Demands = field(default_factory=Demands)
    history: History = field(default_factory=History)
    notices: tuple[Message, ...] = ()


@dataclass(kw_only=True)
class Options:
    mode: Literal["exact", "heuristic"] = "exact"
    time_limit: float = 60.0
    solver: str = "highs"
    published: bool = False
    seed: int = 0
    max_rounds: int = 10


@dataclass(kw_only=True)
class Claims:
    """What a plan says of itself, as opposed to what follows from its schedule. These keys are at the file's top."""

    proven_optimal: bool = False
    proven_uncontainable: bool = False
    proven_least_shortfall: bool = False
    lower_bound: float | None = None
    seconds: float = 0.0
    options: Options | None = None
    ending: Literal["finished", "running", "time_limit", "cancelled"] = "finished"
    notes: tuple[Message, ...] = ()
