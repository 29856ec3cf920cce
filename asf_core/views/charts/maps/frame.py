"""The ground that a map shows, and its projection."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

# Latitude and longitude, in degrees.
Position = tuple[float, float]
Numbers = NDArray[np.float64]

EARTH_RADIUS_KM = 6371.0
_MOST_LATITUDE = 85.05  # where Mercator's square ends
_LEAST_HALF_KM = 2.0
_MARGIN = 1.3  # room for the labels


@dataclass(frozen=True)
class Frame:
    """Mercator's projection, which tiles share, in kilometres from `centre` and true to scale there.

    All that the map is about lies within `half_width_km` and `half_height_km` of the centre.
    """

    centre: Position
    half_width_km: float = _LEAST_HALF_KM
    half_height_km: float = _LEAST_HALF_KM

    @classmethod
    def around(cls, positions: Sequence[Position], least_half_km: float = _LEAST_HALF_KM) -> "Frame":
        # A first frame on one of the positions keeps together those on both sides of 180 degrees.
        first = cls(positions[0])
        east, north = first.project(positions)
        latitude, longitude = first.unproject((east.min() + east.max()) / 2, (north.min() + north.max()) / 2)
        centre = (float(latitude), float(longitude))
        east, north = cls(centre).project(positions)
        half_width = max(least_half_km, _MARGIN * float(east.max()))
        half_height = max(least_half_km, _MARGIN * float(north.max()))
        # Never a narrow strip, whose corner, where the scale goes, would be in the middle of the map.
        return cls(centre, max(half_width, half_height), max(half_height, 0.6 * half_width))

    @property
    def half_km(self) -> float:
        return max(self.half_width_km, self.half_height_km)

    @property
    def km_per_radian(self) -> float:
        return EARTH_RADIUS_KM * math.cos(math.radians(min(abs(self.centre[0]), _MOST_LATITUDE)))

    def holds(self, position: Position) -> bool:
        east, north = self.project([position])
        return bool(abs(east[0]) <= self.half_width_km and abs(north[0]) <= self.half_height_km)

    def project(self, positions: Sequence[Position]) -> tuple[Numbers, Numbers]:
        """Kilometres east and north of the centre."""
        latitude, longitude = np.asarray(positions, dtype=float).reshape(-1, 2).T
        east = np.radians(_wrapped(longitude - self.centre[1]))
        north = northing(latitude) - northing(self.centre[0])
        return self.km_per_radian * east, self.km_per_radian * north

    def unproject(self, east: ArrayLike, north: ArrayLike) -> tuple[Numbers, Numbers]:
        """Latitudes and longitudes."""
        latitude = np.degrees(np.arctan(np.sinh(np.asarray(north) / self.km_per_radian + northing(self.centre[0]))))
        longitude = _wrapped(np.degrees(np.asarray(east) / self.km_per_radian) + self.centre[1])
        return latitude, longitude

    def points(self, positions: Sequence[Position]) -> dict[str, Any]:
        """A trace's `x` and `y`, to the metre."""
        east, north = self.project(positions)
        return {"x": east.round(3).tolist(), "y": north.round(3).tolist()}

    def paths(self, paths: Sequence[Sequence[Position]]) -> dict[str, Any]:
        """Like `points`, with a break after each path."""
        projected = [self.points(path) for path in paths]
        return {axis: [value for path in projected for value in (*path[axis], None)] for axis in "xy"}


def northing(latitude: ArrayLike) -> Numbers:
    """Mercator's distance from the equator, on a globe of radius 1."""
    return np.arcsinh(np.tan(np.radians(np.clip(latitude, -_MOST_LATITUDE, _MOST_LATITUDE))))


def _wrapped(degrees: Numbers) -> Numbers:
    return (degrees + 180) % 360 - 180
