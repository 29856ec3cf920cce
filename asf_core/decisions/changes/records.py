"""What a replan is told."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from asf_core.geography import AircraftType
from asf_core.i18n import Message
from asf_core.model import Aircraft, Fire, FirePeriod, Place


@dataclass(frozen=True)
class FireNews:
    """What is known now about one fire or front. What is None stays as it was.

    Its size is given in one of three ways, and the forecast's growth goes on from it. `percent_larger` is against the
    perimeter forecast for now. `line_km` is all the line measured so far. `water_l_per_hour` holds from now on.
    A size, a line or `still_burning` says that the fire has outlived its planned containment, if that has passed.
    """

    perimeter_km: float | None = None
    area_ha: float | None = None
    percent_larger: float | None = None
    line_km: float | None = None
    water_l_per_hour: float | None = None
    priority: int | None = None
    no_divert: bool | None = None
    closed: bool = False
    still_burning: bool = False

    @property
    def sizes(self) -> list[float]:
        return [each for each in (self.perimeter_km, self.area_ha, self.percent_larger) if each is not None]

    @property
    def shows_burning(self) -> bool:
        return bool(self.sizes) or self.line_km is not None or self.still_burning


@dataclass(frozen=True)
class TypedFigures:
    """One aircraft's figures for a new fire, which win over derived ones."""

    aircraft: str
    fire: str
    arrival_min: float | None = None
    base_transit_min: float | None = None
    line_km_per_hour: float | None = None
    water_l_per_hour: float | None = None


@dataclass(frozen=True)
class Changes:
    """The first `after` periods have been flown. The rest is what is different now.

    `fire` and `line_km` are a new forecast and all the line measured so far, for a plan with one fire. `fires` are
    new forecasts by name; a name that the plan does not have adds a fire. Forecasts run from period 1, or with
    `from_now` from now. `news` is by the name of a fire or a front; "" stands for the only fire. That fire gets the
    name `lone_fire` if it has none and others join it.

    `call_outs` gives released or unused aircraft their arrival time in minutes from now. With `call_back`, released
    aircraft whose position is known need none. The arrival time and carried-over state of an `added` aircraft are as
    of now too. `transfers` are minutes between two fires, keyed `<from>.<to>`. Figures that are not typed are derived
    from `places` and the `catalogue` of types. `notices` are
    remarks on how the files were read.
    """

    after: int
    fire: tuple[FirePeriod, ...] | None = None
    line_km: float | None = None
    grounded: tuple[str, ...] = ()
    added: tuple[Aircraft, ...] = ()
    call_outs: Mapping[str, float] = field(default_factory=dict)
    notices: tuple[Message, ...] = ()
    news: Mapping[str, FireNews] = field(default_factory=dict)
    fires: tuple[Fire, ...] = ()
    from_now: bool = False
    lone_fire: str = ""
    figures: tuple[TypedFigures, ...] = ()
    transfers: Mapping[str, float] = field(default_factory=dict)
    places: tuple[Place, ...] = ()
    catalogue: tuple[AircraftType, ...] | None = None
    call_back: bool = True
