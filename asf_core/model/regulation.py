"""The flight rules, and when and where the day takes place."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from asf_core.i18n import msg
from asf_core.model.aircraft import Aircraft
from asf_core.model.fields import Moment, keyed, minutes
from asf_core.model.fire import Fuel, Outline


@dataclass(frozen=True)
class Regulation:
    """The flight rules. The defaults are Spain's; a coordination threshold of 0 is switched off."""

    period_min: float = 10.0
    max_flight_min: float = minutes("down", msg("Longest flight"), 120.0)
    rest_min: float = minutes("up", msg("Required rest"), 40.0)
    max_daily_min: float = minutes("down", msg("Daily limit"), 480.0)
    base_transit_min: float = minutes("up", msg("Base transit"), 10.0)
    max_aircraft: int = 10
    early_rest: bool = False
    max_duty_min: float | None = minutes("down", msg("Duty limit"))
    shortfall_price: float | None = None
    coordination_at_once: int = 5
    coordination_dispatched: int = 8

    # The most flight in any `rolling_days` days, today included.
    max_rolling_min: float | None = None
    rolling_days: int = 28

    # Several fires, and fronts. A transfer is keyed `<from>.<to>`, and holds both ways unless both are given.
    transfer_min: float | None = minutes("up", msg("Transfer between fires"))
    transfer_min_of: Mapping[str, float] = keyed()
    separate_groups: bool = False
    whole_sorties: bool = False


@dataclass(frozen=True)
class Setting:
    """Which incident this is, and when and where. `start` is local time, without a zone."""

    name: str = ""
    start: datetime | None = None
    time_zone: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    last_light: Moment | None = None
    currency: str = "EUR"
    fuel: Fuel = None
    outline: Outline = ()


def own_limit(aircraft: Aircraft, regulation: Regulation, name: str) -> float | None:
    """An aircraft's own value of a limit in minutes, or else the regulation's."""
    own = getattr(aircraft, name)
    return getattr(regulation, name) if own is None else own
