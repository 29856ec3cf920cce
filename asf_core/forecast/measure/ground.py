"""From a file's coordinates to metres on the ground."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import shapely
from pyproj import CRS, Geod, Proj, Transformer
from pyproj.exceptions import ProjError

from asf_core.files.values.units import unit_factor
from asf_core.forecast.growth import M2_PER_HA
from asf_core.forecast.placement import Placement
from asf_core.forecast.questions import UNITS, Question
from asf_core.forecast.sources.crs import WGS84, parse_crs
from asf_core.forecast.sources.features import Layer, Points
from asf_core.forecast.sources.field_names import area_unit_in, name_words
from asf_core.i18n import Message, msg
from asf_core.model import Position

METRES_PER_UNIT = {"m": 1.0, "ft": 0.3048}

# Within this, a map grid is measured as it stands, so that figures match those of the simulator and of a GIS.
MAX_GRID_DISTORTION = 0.005
MAX_EXTENT_M = 1_000_000
ATTRIBUTE_TOLERANCE = 0.05
# No real easting in UTM is as small. Simulators' made-up landscapes lie around 0, 0.
_LEAST_EASTING_M = 50_000
_AT_THE_CUT_DEGREES = 2e-5

_GEOD = Geod(ellps="WGS84")


class RingSize(NamedTuple):
    km: float
    ha: float


@dataclass(frozen=True)
class Ground:
    """A plane in metres around the fire. With a `projection` from the globe, rings are measured geodesically."""

    to_plane: Callable[[Points], Points]
    projection: Proj | None = None
    units_inferred: str | None = None
    placement: Placement | None = None

    def measure(self, ring: shapely.LinearRing) -> RingSize:
        """Its length, and the area that it encloses."""
        if self.projection is None:
            return RingSize(ring.length / 1000, shapely.Polygon(ring).area / M2_PER_HA)
        x, y = ring.xy
        area, length = _GEOD.polygon_area_perimeter(*self.projection(x, y, inverse=True))
        return RingSize(length / 1000, abs(area) / M2_PER_HA)


def ground_of_layer(layer: Layer, units: str | None) -> tuple[Ground, Message]:
    """Where a layer states no coordinate system, its fields may tell the units."""
    points = layer.points
    if units is None and layer.crs is None:
        if found := _from_attributes(layer):
            return found
        if layer.is_farsite and not _in_units("degrees", points) and (ground := ground_in_metres(points)):
            return ground, msg(
                "There is no .prj file. The fields are those of FARSITE, whose landscapes are normally in metres, so "
                "coordinates are read as metres."
            )
    return find_ground(points, layer.crs, units)


def find_ground(points: Points, crs: str | int | None, units: str | None) -> tuple[Ground, Message]:
    """The ground under those points, and how its units were told. The planner's `units` override the file's `crs`."""
    if units is not None:
        if ground := _in_units(units, points):
            placed = replace(ground, placement=ground.placement or _stated_placement(points, crs, units))
            return placed, msg("Coordinates are in {units}, as you said.", units=UNITS[units])
        raise _ask(msg("The coordinates cannot be those of one fire in {units}. What are they?", units=UNITS[units]))
    if crs is not None:
        return _from_crs(crs, points)
    raise _ask(msg("The file does not state its coordinate system. What are the units of its coordinates?"))


def ground_in_metres(points: Points) -> Ground | None:
    """For a file that states no units, where metres are the custom."""
    ground = _in_units("m", points)
    return ground and replace(ground, units_inferred="m")


def _ask(message: Message) -> Question:
    return Question(message, "units", UNITS)


def _stated_placement(points: Points, crs: str | int | None, units: str) -> Placement | None:
    """The file's own position still holds, if the planner only confirmed its units."""
    try:
        placement = _from_crs(crs, points)[0].placement if crs is not None else None
    except Question:
        return None
    on_that_grid = placement is not None and placement.origin == tuple(points[0])
    same_units = placement and math.isclose(placement.metres_per_unit, METRES_PER_UNIT[units], rel_tol=1e-3)
    return placement if on_that_grid and same_units else None


def _in_units(units: str, points: Points) -> Ground | None:
    if units == "degrees":
        return _on_globe(lambda each: each, points)
    return _on_grid(METRES_PER_UNIT[units], points)


def _on_grid(metres_per_unit: float, points: Points) -> Ground | None:
    return _if_one_fire(Ground(lambda each: (each - points[0]) * metres_per_unit), points)


def _on_globe(to_degrees: Callable[[Points], Points], points: Points) -> Ground | None:
    """GeoJSON cuts an outline at 180 degrees. That meridian is then the plane's axis, so the parts meet exactly."""
    degrees = to_degrees(points)
    if not (np.abs(degrees) <= (360, 90)).all():
        return None
    longitude, latitude = degrees[0].tolist()
    placement = Placement.around(Position(latitude, 180 if _at_the_cut(degrees).any() else longitude))
    projection = Proj(placement.crs)

    def to_plane(each: Points) -> Points:
        degrees = to_degrees(each)
        plane = np.column_stack(projection(*degrees.T))
        plane[_at_the_cut(degrees), 0] = 0
        return plane

    return _if_one_fire(Ground(to_plane, projection, placement=placement), points)


def _at_the_cut(degrees: Points) -> np.ndarray:
    return np.abs(np.abs(degrees[:, 0]) - 180) < _AT_THE_CUT_DEGREES


def _if_one_fire(ground: Ground, points: Points) -> Ground | None:
    return ground if (np.abs(ground.to_plane(points)) < MAX_EXTENT_M).all() else None


def _from_crs(stated: str | int, points: Points) -> tuple[Ground, Message]:
    try:
        crs = parse_crs(stated)
        metres_per_unit = crs.axis_info[0].unit_conversion_factor
        globe = None
        if not crs.is_engineering:
            transformer = Transformer.from_crs(crs, WGS84, always_xy=True)
            globe = _on_globe(lambda each: np.column_stack(transformer.transform(*each.T)), points)
    except (ProjError, IndexError, ValueError) as error:
        raise _ask(msg("The coordinate system cannot be read. What are the units of the coordinates?")) from error
    name = crs.name[:80]
    true_to_scale = crs.is_engineering or (crs.is_projected and globe and _is_true(globe, metres_per_unit, points[0]))
    if true_to_scale and (grid := _on_grid(metres_per_unit, points)):
        if globe and _is_a_real_place(crs, points):
            x, y = points[0].tolist()
            grid = replace(grid, placement=Placement(crs.to_wkt(), (x, y), metres_per_unit))
        return grid, msg("Coordinates are in {crs}, and are measured on that grid.", crs=name)
    if globe is None:
        raise _ask(msg("The coordinates cannot be those of one fire in {units}. What are they?", units=name))
    return globe, msg("Coordinates are in {crs}, and are measured geodesically.", crs=name)


def _is_a_real_place(crs: CRS, points: Points) -> bool:
    return not crs.utm_zone or bool((np.abs(points) > _LEAST_EASTING_M).any())


def _is_true(globe: Ground, metres_per_unit: float, point: Points) -> bool:
    """Whether 100 m on the grid are 100 m on the ground, whichever way they run. In Web Mercator they are not."""
    steps = np.array([(0, 0), (1, 0), (0, 1), (math.sqrt(0.5), math.sqrt(0.5))]) * 100 / metres_per_unit
    origin, *ends = globe.to_plane(point + steps)
    return all(abs(math.dist(origin, end) / 100 - 1) <= MAX_GRID_DISTORTION for end in ends)


def _from_attributes(layer: Layer) -> tuple[Ground, Message] | None:
    """The units in which the largest single outline has the size that a field such as `Acres` states for it."""
    simple = [feature for feature in layer.features if len(feature.parts) == 1 and len(feature.parts[0]) > 3]
    if not simple:
        return None
    feature = max(simple, key=lambda each: shapely.Polygon(each.parts[0]).area)
    agreeing = {}
    for units in UNITS:
        if ground := _in_units(units, layer.points):
            km, ha = ground.measure(shapely.LinearRing(ground.to_plane(feature.parts[0])))
            if names := [name for name, value in feature.fields.items() if _states(name, value, km, ha)]:
                agreeing[units] = ground, names[0]
    if len(agreeing) != 1:
        return None
    units, (ground, name) = agreeing.popitem()
    return replace(ground, units_inferred=units), msg(
        "The file does not state its coordinate system. Coordinates are read as {units}, because the field {field} "
        "then agrees with the geometry.",
        units=UNITS[units],
        field=name,
    )


def _states(name: str, value: object, km: float, ha: float) -> bool:
    if not isinstance(value, int | float) or not 0 < value < 1e15:
        return False
    if unit := area_unit_in(name):
        return math.isclose(value * (unit_factor("area", [unit]) or 1), ha, rel_tol=ATTRIBUTE_TOLERANCE)
    match name_words(name):
        case [what, "km" | "m" | "mi" | "ch" | "ft" as unit] if what.startswith(("perim", "len")):
            return math.isclose(value * (unit_factor("km", [unit]) or 1), km, rel_tol=ATTRIBUTE_TOLERANCE)
    return False
