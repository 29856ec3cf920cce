"""Aircraft types. Their figures are typical, not those of any one aircraft, and a planner may replace them."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

from asf_core.geography.names import folded, most_alike
from asf_core.i18n import Message, msg
from asf_core.model import Aircraft

CATALOGUE_CURRENCY = "EUR"
# A name as short as this may stand for the one type whose name contains it, as `Sokol` does for `W-3 Sokol`.
_SHORTEST_PART = 4


@dataclass(frozen=True)
class AircraftType:
    """Each field but the name fills the aircraft's field of the same name, where that is empty."""

    name: str
    loads_by: str
    tank_l: float
    cruise_km_per_hour: float
    turnaround_min: float
    start_min: float | None = None
    cost_per_hour: float | None = None


# Tanks are from makers and the press. The rest are our estimates: a helicopter's speed is with a bucket, and the
# turnaround is the loading time plus about a minute and a half to turn and drop.
CATALOGUE = (
    AircraftType("AS350 B3", "bucket", 900, 170, turnaround_min=2, start_min=10, cost_per_hour=1500),
    AircraftType("A119", "bucket", 900, 170, turnaround_min=2, start_min=10, cost_per_hour=1500),
    AircraftType("Bell 412", "bucket", 1200, 150, turnaround_min=2.25, start_min=10, cost_per_hour=2200),
    AircraftType("W-3 Sokol", "bucket", 1500, 150, turnaround_min=2.25, start_min=10, cost_per_hour=2200),
    AircraftType("AS332", "bucket", 2100, 180, turnaround_min=2.5, start_min=10, cost_per_hour=3500),
    AircraftType("Ka-32", "bucket", 4500, 190, turnaround_min=2.75, start_min=15, cost_per_hour=4200),
    AircraftType("S-64", "bucket", 10_000, 180, turnaround_min=2.25, start_min=15, cost_per_hour=8000),
    AircraftType("AT-802 Fire Boss", "scoop", 3100, 275, turnaround_min=2, start_min=15, cost_per_hour=3000),
    AircraftType("AT-802F", "land", 3000, 250, turnaround_min=10, start_min=15, cost_per_hour=2500),
    AircraftType("CL-415", "scoop", 6137, 300, turnaround_min=2, start_min=20, cost_per_hour=6000),
    AircraftType("Dash 8 Q400", "land", 10_000, 600, turnaround_min=20, start_min=20, cost_per_hour=9000),
)


def type_named(name: str, catalogue: Sequence[AircraftType] = CATALOGUE) -> AircraftType | None:
    key = folded(name)
    same = [each for each in catalogue if folded(each.name) == key]
    containing = [each for each in catalogue if len(key) >= _SHORTEST_PART and key in folded(each.name)]
    if key and same:
        return same[0]
    return containing[0] if len(containing) == 1 else None


def unknown_type(aircraft: Aircraft, catalogue: Sequence[AircraftType] = CATALOGUE) -> Message:
    if close := most_alike(aircraft.type, (each.name for each in catalogue)):
        return msg(
            "{name} is of the type {type}, which is not in the catalogue. Did you mean {close}?",
            name=aircraft.name,
            type=aircraft.type,
            close=close,
        )
    return msg(
        "{name} is of the type {type}, which is not in the catalogue. Add it there, or choose one of: {types}.",
        name=aircraft.name,
        type=aircraft.type,
        types=", ".join(each.name for each in catalogue[:20]),
    )


def with_type(aircraft: Aircraft, catalogue: Sequence[AircraftType] = CATALOGUE) -> Aircraft:
    """The aircraft with its empty columns filled from its type, if the catalogue has that."""
    kind = type_named(aircraft.type, catalogue)
    if kind is None:
        return aircraft
    empty = [each.name for each in fields(kind) if getattr(aircraft, each.name) in (None, "")]
    filled = {column: getattr(kind, column) for column in empty if getattr(kind, column) is not None}
    if aircraft.arrival_min is not None and "arrival_min" not in aircraft.derived:
        filled.pop("start_min", None)  # a typed arrival is the whole time that it needs
    return replace(aircraft, **filled, derived=(*aircraft.derived, *filled))
