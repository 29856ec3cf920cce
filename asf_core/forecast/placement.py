"""Where on the globe the plane of a fire's outlines lies."""

from dataclasses import dataclass

import numpy as np
import shapely
from pyproj import Transformer
from shapely.geometry.base import BaseGeometry

from asf_core.model import Outline, Position

WGS84 = "EPSG:4326"
_DECIMALS = 6  # of a degree: a tenth of a metre
# An outline for the map is stored with every plan, so it is kept small.
_MOST_RINGS = 30
_MOST_VERTICES = 600
_DETAIL = 500  # it is true to this fraction of the fire's width, unless that takes too many vertices


@dataclass(frozen=True)
class Placement:
    """A plane in metres whose zero is at `origin` in the coordinate system `crs`."""

    crs: str
    origin: tuple[float, float] = (0.0, 0.0)
    metres_per_unit: float = 1.0

    @classmethod
    def around(cls, position: Position) -> "Placement":
        """An equal-area plane with its zero at the position, x to the east and y to the north."""
        return cls(f"+proj=laea +lat_0={position.latitude:.9f} +lon_0={position.longitude:.9f} +ellps=WGS84")

    def degrees(self, points: np.ndarray) -> np.ndarray:
        """Longitude and latitude of points on the plane."""
        x, y = (points / self.metres_per_unit + self.origin).T
        transformer = Transformer.from_crs(self.crs, WGS84, always_xy=True)
        return np.column_stack(transformer.transform(x.tolist(), y.tolist())).round(_DECIMALS)

    def position(self, shape: BaseGeometry) -> Position:
        """The middle of the burnt ground, or a point on it where the middle falls between separate fires."""
        middle = shape.centroid if shape.intersects(shape.centroid) else shape.point_on_surface()
        longitude, latitude = self.degrees(shapely.get_coordinates(middle))[0].tolist()
        return Position(latitude, longitude)

    def rings(self, shape: BaseGeometry) -> Outline:
        """The outer edge of the largest fires, simplified for a map."""
        largest = sorted(polygons(shape), key=lambda fire: -fire.area)[:_MOST_RINGS]
        edges = [shapely.Polygon(fire.exterior) for fire in largest]
        west, south, east, north = shape.bounds
        tolerance = max(east - west, north - south) / _DETAIL
        while shapely.get_num_coordinates(simple := shapely.simplify(edges, tolerance)).sum() > _MOST_VERTICES:
            tolerance *= 2
        degrees = shapely.transform(simple, self.degrees)
        return tuple(tuple(edge.exterior.coords) for edge in degrees)


def polygons(shape: BaseGeometry) -> list[shapely.Polygon]:
    """The separate fires of a shape."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty]
