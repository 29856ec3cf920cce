"""From the features of one time to the burnt ground, and its measures."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from asf_core.forecast.measure.ground import Ground
from asf_core.forecast.placement import polygons
from asf_core.forecast.sources.features import Feature, Points

# A line whose ends are nearer than this share of its length is a ring that lacks its last vertex.
MAX_GAP = 0.05
# Past these, the work of joining outlines grows with the square of their size. No real fire comes near them.
MAX_NEIGHBOURS = 12
MAX_NESTING = 20
_SPARE_PAIRS = 100_000
_PAIRS_AT_ONCE = 4_000_000


class FireSize(NamedTuple):
    """`inner_km` is the edge that lies inside the outer one, round islands and the fires in them."""

    outer_km: float
    area_ha: float
    inner_km: float


class OpenLineError(Exception):
    """A line encloses nothing, so the fire that it belongs to cannot be measured."""


class TangleError(Exception):
    """The outlines cross or enclose one another too often to be measured in good time."""


def burnt_ground(features: Sequence[Feature], ground: Ground, *, as_rings: bool = False) -> BaseGeometry:
    """All the fires of one time as one shape, so that an overlap counts once.

    With `as_rings`, a polygon inside another is a hole in it, as a closed line inside another always is.
    """
    _require_untangled([part for feature in features for part in feature.parts])
    areas = []
    rings = []
    lines = []
    for feature in features:
        lines += [shapely.LineString(ground.to_plane(line)) for line in feature.lines if len(line) > 1]
        for polygon in feature.polygons:
            enclosed = [_enclosed(ground.to_plane(ring)) for ring in polygon if len(ring) > 2]
            if as_rings:
                rings += enclosed
            else:
                areas.append(_nested(enclosed))
    return shapely.union_all([*areas, _nested([*rings, *_closed(lines)])])


def measure(shape: BaseGeometry, ground: Ground) -> FireSize:
    outer_km = sum(ground.measure(fire.exterior).km for fire in polygons(_filled(shape)))
    edges = [ground.measure(fire.exterior) for fire in polygons(shape)]
    islands = [ground.measure(hole) for fire in polygons(shape) for hole in fire.interiors]
    return FireSize(
        outer_km,
        area_ha=sum(each.ha for each in edges) - sum(each.ha for each in islands),
        inner_km=sum(each.km for each in (*edges, *islands)) - outer_km,
    )


def _require_untangled(parts: list[Points]) -> None:
    """Counts the sides whose boxes meet, a batch at a time, and gives up as soon as they are too many."""
    sides = shapely.linestrings(np.concatenate([np.stack([part[:-1], part[1:]], axis=1) for part in parts]))
    tree = shapely.STRtree(sides)
    allowed = MAX_NEIGHBOURS * len(sides) + _SPARE_PAIRS
    batch = _PAIRS_AT_ONCE // (len(sides) + 1)
    for first in range(0, len(sides), batch):
        allowed -= tree.query(sides[first : first + batch]).shape[1]
        if allowed < 0:
            raise TangleError


def _filled(shape: BaseGeometry) -> BaseGeometry:
    fires = polygons(shape)
    if not shapely.get_num_interior_rings(fires).any():
        return shape
    return shapely.union_all([shapely.Polygon(fire.exterior) for fire in fires])


def _enclosed(points: Points) -> BaseGeometry:
    """Simulators leave loops in their rings. The ground inside a loop has burnt too."""
    if len(points) < 3:
        return shapely.Polygon()
    polygon = shapely.Polygon(points)
    return polygon if polygon.is_valid else shapely.make_valid(polygon, method="structure", keep_collapsed=False)


def _closed(lines: list[shapely.LineString]) -> Iterator[BaseGeometry]:
    """A ring may come whole, or in pieces that meet end to end."""
    pieces = shapely.line_merge(shapely.MultiLineString([line for line in lines if not line.is_closed]))
    for line in (*(line for line in lines if line.is_closed), *shapely.get_parts(pieces)):
        points = shapely.get_coordinates(line)
        if np.hypot(*(points[0] - points[-1])) > MAX_GAP * line.length:
            raise OpenLineError
        yield _enclosed(points)


def _nested(rings: list[BaseGeometry]) -> BaseGeometry:
    """A ring inside a fire is a hole, and a ring inside a hole is a fire again. A repeated ring counts once."""
    rings = sorted((ring for ring in rings if not ring.is_empty), key=lambda ring: -ring.area)
    if len(rings) == 1:
        return rings[0]
    tree = shapely.STRtree(rings)
    depths = np.zeros(len(rings), dtype=int)
    for index, ring in enumerate(rings):
        inside = [each for each in tree.query(ring, predicate="contains") if rings[each].area < ring.area * 0.9999]
        depths[inside] = depths[index] + 1
        if depths[index] > MAX_NESTING:
            raise TangleError
    shape = shapely.Polygon()
    for depth in np.unique(depths):
        level = shapely.union_all(tree.geometries[depths == depth])
        shape = shape.difference(level) if depth % 2 else shape.union(level)
    return shape
