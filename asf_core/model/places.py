"""Bases and water points."""

from dataclasses import dataclass
from typing import NamedTuple

# `water` serves a bucket; `open_water` is large enough to scoop from as well.
PLACE_KINDS = ("heliport", "airfield", "water", "open_water")


class Position(NamedTuple):
    """Degrees on WGS 84; north and east are positive."""

    latitude: float
    longitude: float


@dataclass(frozen=True)
class Place:
    name: str
    kind: str
    latitude: float
    longitude: float

    @property
    def position(self) -> Position:
        return Position(self.latitude, self.longitude)


def position_from(latitude: float | None, longitude: float | None) -> Position | None:
    return None if latitude is None or longitude is None else Position(latitude, longitude)
