"""GeoJSON, with the older `crs` member that GIS programs still write."""

import json
import re
from collections.abc import Iterator
from typing import Any

from asf_core.errors import InputError
from asf_core.forecast.sources.crs import WGS84
from asf_core.forecast.sources.features import (
    MAX_FIELDS,
    MAX_VERTICES,
    Feature,
    Layer,
    as_points,
    too_large,
    within_limits,
)
from asf_core.i18n import msg


def read_geojson(text: str) -> Layer:
    if text.count("[") + text.count("{") > 2 * MAX_VERTICES:  # before the document fills the memory
        raise too_large()
    try:
        document = json.loads(text)
        return Layer(within_limits(_features(document)), _crs(document))
    except json.JSONDecodeError as error:
        message = msg("The GeoJSON is damaged or cut short at line {line}. Export it again.", line=error.lineno)
        raise InputError(message) from error
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError) as error:
        raise InputError(msg("This is not valid GeoJSON. Export the perimeters as a FeatureCollection.")) from error


def _crs(document: dict[str, Any]) -> int | None:
    stated = str(document.get("crs") or "CRS84")
    if "CRS84" in stated:
        return WGS84
    code = re.search(r"EPSG(?::[\d.]*:|:|/0/)(\d{4,6})\b", stated, re.IGNORECASE)
    return int(code[1]) if code else None


def _features(document: dict[str, Any]) -> Iterator[Feature]:
    """What the collection says holds for each feature: ForeFire puts the time there."""
    shared = _plain(document) | _plain(document.get("metadata")) | _plain(document.get("properties"))
    shared.pop("type", None)
    for record in document["features"] if document["type"] == "FeatureCollection" else [document]:
        feature = Feature(shared | _plain(record.get("properties")))
        _add_geometry(feature, record.get("geometry", record))
        yield feature


def _plain(members: object) -> dict[str, Any]:
    if not isinstance(members, dict):
        return {}
    if len(members) > MAX_FIELDS:
        raise too_large()
    return {name: value for name, value in members.items() if not isinstance(value, list | dict)}


def _add_geometry(feature: Feature, geometry: dict[str, Any] | None) -> None:
    if not geometry:
        return
    kind = geometry["type"]
    if kind == "GeometryCollection":
        for member in geometry["geometries"]:
            _add_geometry(feature, member)
    elif kind.endswith(("Polygon", "LineString")):
        members = geometry["coordinates"] if kind.startswith("Multi") else [geometry["coordinates"]]
        if kind.endswith("Polygon"):
            feature.polygons += [[as_points(ring) for ring in rings] for rings in members]
        else:
            feature.lines += [as_points(line) for line in members]
