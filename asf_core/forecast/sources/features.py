"""What the readers of the perimeter formats have in common."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from asf_core.errors import InputError
from asf_core.i18n import msg

MAX_FEATURES = 10_000
MAX_VERTICES = 1_000_000
MAX_FIELDS = 255
MAX_COORDINATE = 1e9

# The field in which a KML placemark's own time is filed.
KML_TIME = "TimeStamp"
KML_END = "TimeSpan end"
# The field in which the name of a feature's file, folder or layer is filed. A time may be part of it.
FILE_NAME = "file name"

_BLANKS = {"", "-", "--", "na", "n/a", "n.a.", "#n/a", "nan", "nat", "nd", "n/d", "s/d", "null", "<null>", "none"}

Points = np.ndarray


@dataclass
class Feature:
    """One record of a file. A polygon is its rings, holes included; a line may or may not be closed."""

    fields: dict[str, Any] = field(default_factory=dict)
    polygons: list[list[Points]] = field(default_factory=list)
    lines: list[Points] = field(default_factory=list)

    @property
    def parts(self) -> list[Points]:
        return [*(ring for polygon in self.polygons for ring in polygon), *self.lines]

    def moved(self, move: Callable[[Points], Points]) -> "Feature":
        polygons = [[move(ring) for ring in rings] for rings in self.polygons]
        return Feature(self.fields, polygons, [move(line) for line in self.lines])


@dataclass(frozen=True)
class Layer:
    """`crs` is the coordinate system that the file states or that its format implies, as WKT or as an EPSG code."""

    features: list[Feature]
    crs: str | int | None

    def columns(self) -> dict[str, list[Any]]:
        """Each field's value in each feature, with None for a blank."""
        return {name: [_value(each.fields.get(name)) for each in self.features] for name in self.field_names}

    def column(self, lower_case_name: str) -> list[Any]:
        name = next((name for name in self.field_names if name.lower() == lower_case_name), "")
        return [_value(feature.fields.get(name)) for feature in self.features]

    def only(self, keep: Iterable[bool]) -> "Layer":
        return Layer([feature for feature, kept in zip(self.features, keep, strict=True) if kept], self.crs)

    @property
    def points(self) -> Points:
        return np.concatenate([part for feature in self.features for part in feature.parts])

    @property
    def field_names(self) -> list[str]:
        return list(dict.fromkeys(name for feature in self.features for name in feature.fields))

    @property
    def is_farsite(self) -> bool:
        """FARSITE and FlamMap write these fields. A .dbf cuts names to ten letters."""
        return {"fire_type", "elapsed_mi"} <= {name.lower()[:10] for name in self.field_names}


def _value(value: Any) -> Any:
    if isinstance(value, str):
        return None if value.strip().lower() in _BLANKS else value.strip()
    return None if value != value else value


def as_points(coordinates: Iterable[Sequence[Any]]) -> Points:
    """x and y, without heights."""
    points = np.array([(point[0], point[1]) for point in coordinates], dtype=float).reshape(-1, 2)
    if not (np.abs(points) < MAX_COORDINATE).all():
        raise InputError(msg("A coordinate is not an ordinary number. Export the file again."))
    return points


def within_limits(features: Iterable[Feature]) -> list[Feature]:
    """The features that have lines or polygons. Stops reading as soon as a limit is passed."""
    kept = []
    vertices = 0
    parts = 0
    names: set[str] = set()
    for feature in features:
        size = sum(len(part) for part in feature.parts)
        vertices += size
        parts += max(len(feature.parts), 1)
        names.update(feature.fields)
        if parts > MAX_FEATURES or vertices > MAX_VERTICES or len(names) > MAX_FIELDS:
            raise too_large()
        if size:
            kept.append(feature)
    return kept


def too_large() -> InputError:
    return InputError(
        msg(
            "The file has more than {outlines} outlines, {vertices} vertices or {fields} fields. "
            "Export fewer times, or simplify the outlines.",
            outlines=float(MAX_FEATURES),
            vertices=float(MAX_VERTICES),
            fields=MAX_FIELDS,
        )
    )
