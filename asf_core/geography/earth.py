"""Distances and bearings on the WGS 84 ellipsoid, and time zones."""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from asf_core.model import Position


class Course(NamedTuple):
    km: float
    bearing: float  # degrees clockwise from true north, at the start


@cache
def _ellipsoid() -> Any:
    from pyproj import Geod  # slow to import, and three plain tables do not need it

    return Geod(ellps="WGS84")


def course(origin: Position, destination: Position) -> Course:
    bearing, _, metres = _ellipsoid().inv(
        origin.longitude, origin.latitude, destination.longitude, destination.latitude
    )
    return Course(metres / 1000, bearing % 360)


def distances_km(origin: Position, destinations: Sequence[Position]) -> list[float]:
    count = len(destinations)
    _, _, metres = _ellipsoid().inv(
        [origin.longitude] * count,
        [origin.latitude] * count,
        [each.longitude for each in destinations],
        [each.latitude for each in destinations],
    )
    return [each / 1000 for each in metres]


def is_on_the_globe(position: Position) -> bool:
    return abs(position.latitude) <= 90 and abs(position.longitude) <= 180


def time_zone_at(position: Position) -> str | None:
    """A name such as `Europe/Madrid`."""
    from tzfpy import get_tz

    return get_tz(position.longitude, position.latitude) or None
