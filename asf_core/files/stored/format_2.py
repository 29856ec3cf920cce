"""Format 2 of the plan file: format 1 with types and places, several fires, and fronts.

A key that is new here is written only where it is not at its default. A new field of the model gets its key here.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from asf_core.files.stored import format_1
from asf_core.i18n import Message

# Rings of longitude and latitude.
_Outline = tuple[tuple[tuple[float, float], ...], ...]


@dataclass(kw_only=True)
class Aircraft(format_1.Aircraft):
    max_rolling_min: float | None = None
    flown_earlier_days_min: float = 0.0
    water_l_per_hour: float | None = None
    on_scene: bool | None = None
    arrival_min_of: Mapping[str, float] = field(default_factory=dict)
    base_transit_min_of: Mapping[str, float] = field(default_factory=dict)
    line_km_per_hour_of: Mapping[str, float] = field(default_factory=dict)
    water_l_per_hour_of: Mapping[str, float] = field(default_factory=dict)
    type: str = ""
    loads_by: str = ""
    tank_l: float | None = None
    cruise_km_per_hour: float | None = None
    turnaround_min: float | None = None
    start_min: float | None = None
    base: str = ""
    latitude: float | None = None
    longitude: float | None = None
    loads_at: str = ""
    rests_at: str = ""
    loads_at_of: Mapping[str, str] = field(default_factory=dict)
    rests_at_of: Mapping[str, str] = field(default_factory=dict)
    transfer_min_of: Mapping[str, float] = field(default_factory=dict)
    from_base_min_of: Mapping[str, float] = field(default_factory=dict)
    derived: tuple[str, ...] = ()


@dataclass(kw_only=True)
class FirePeriod(format_1.FirePeriod):
    water_l_per_hour: float | None = None
    edge_efficiency: float | None = None
    edge_efficiency_of: Mapping[str, float] = field(default_factory=dict)


@dataclass(kw_only=True)
class Fire:
    name: str
    forecast: tuple[FirePeriod, ...]
    priority: int = 1
    part_of: str = ""
    latitude: float | None = None
    longitude: float | None = None
    fuel: str | float | None = None
    outline: _Outline = ()
    loads_at: str = ""
    reported_after: int = 0
    closed_after: int | None = None
    no_divert: bool = False


@dataclass(kw_only=True)
class Regulation(format_1.Regulation):
    max_rolling_min: float | None = None
    rolling_days: int = 28
    transfer_min: float | None = None
    transfer_min_of: Mapping[str, float] = field(default_factory=dict)
    separate_groups: bool = False
    whole_sorties: bool = False


@dataclass(kw_only=True)
class Setting(format_1.Setting):
    fuel: str | float | None = None
    outline: _Outline = ()


@dataclass(kw_only=True)
class Demands(format_1.Demands):
    """As in format 1."""


@dataclass(kw_only=True)
class CallOut(format_1.CallOut):
    arrival_min_of: Mapping[str, float] = field(default_factory=dict)


@dataclass(kw_only=True)
class Visit:
    """With a `front`, `fire` is the fire that it is part of. Without, `fire` names a fire or a front."""

    fire: str
    front: str = ""
    first: int
    last: int


@dataclass(kw_only=True)
class History(format_1.History):
    call_outs: tuple[CallOut, ...] = ()
    visits: Mapping[str, tuple[Visit, ...]] = field(default_factory=dict)
    contained: Mapping[str, int] = field(default_factory=dict)
    line_km_of: Mapping[str, Mapping[int, float]] = field(default_factory=dict)
    sized: Mapping[str, int] = field(default_factory=dict)


@dataclass(kw_only=True)
class Place:
    name: str
    kind: str
    latitude: float
    longitude: float


@dataclass(kw_only=True)
class Incident(format_1.Incident):
    aircraft: tuple[Aircraft, ...]
    fire: tuple[FirePeriod, ...]
    regulation: Regulation = field(default_factory=Regulation)
    setting: Setting = field(default_factory=Setting)
    demands: Demands = field(default_factory=Demands)
    history: History = field(default_factory=History)
    places: tuple[Place, ...] = ()


@dataclass(kw_only=True)
class Operation:
    """It stands under the key `incident` too, and is told from an `Incident` by its `fires`."""

    aircraft: tuple[Aircraft, ...]
    fires: tuple[Fire, ...]
    regulation: Regulation = field(default_factory=Regulation)
    setting: Setting = field(default_factory=Setting)
    demands: Demands = field(default_factory=Demands)
    history: History = field(default_factory=History)
    notices: tuple[Message, ...] = ()
    places: tuple[Place, ...] = ()


@dataclass(kw_only=True)
class Options(format_1.Options):
    gap: float = 0.0


@dataclass(kw_only=True)
class Claims(format_1.Claims):
    options: Options | None = None
    line_bound_km: float | None = None
    shortage_bound_l: float | None = None
