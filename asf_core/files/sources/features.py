"""The named points of a KML, KMZ, GPX or GeoJSON file."""

import json
import re
from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import fromstring

from asf_core.files.sources.archives import is_zip, unzip
from asf_core.files.sources.encodings import decode
from asf_core.files.sources.spreadsheet import elements_in
from asf_core.files.sources.upload import MEGABYTE, Upload, file_error
from asf_core.i18n import msg

MAX_MAP_BYTES = 25 * MEGABYTE
_MAX_PARTS = 1_500_000  # XML elements, or JSON values: all are held in memory
_XML_ROOT = re.compile(r"<(?:\w+:)?(kml|gpx)[\s>]")
_GEOJSON = re.compile(r'"type"\s*:\s*"Feature(Collection)?"')
_LONGITUDE_LATITUDE = re.compile(r"CRS84|\b(4326|4258|4269|4979)\b")


class Feature(NamedTuple):
    """`properties` include its name. `folders` are those that it lies in, innermost first.

    A line or an area has the middle of its vertices for a position. With no geometry, the position is None.
    """

    properties: dict[str, str]
    latitude: float | None
    longitude: float | None
    is_point: bool = True
    folders: tuple[str, ...] = ()


def is_map(upload: Upload) -> bool:
    """Whether the file is of one of these kinds."""
    if is_zip(upload.data):
        return bool(re.search(rb"PK\x01\x02.{42}[^\0]{0,200}?\.kml", upload.data, re.DOTALL | re.IGNORECASE))
    head = _head(upload)
    return bool(
        _XML_ROOT.search(head) if head.startswith("<") else head.startswith(("{", "[")) and _GEOJSON.search(head)
    )


def read_features(upload: Upload, encoding: str | None = None) -> list[Feature]:
    if not is_zip(upload.data):
        return _features(upload, encoding)
    members = (data for name, data in unzip(upload).items() if name.lower().endswith(".kml"))
    return [feature for data in members for feature in _features(Upload(upload.name, data), encoding)]


def _head(upload: Upload) -> str:
    return upload.data[:4000].replace(b"\0", b"").decode("ascii", "ignore").lstrip()


def _features(upload: Upload, encoding: str | None) -> list[Feature]:
    head = _head(upload)
    is_xml = head.startswith("<")
    if (elements_in(upload.data) if is_xml else upload.data.count(b",") + upload.data.count(b"[")) > _MAX_PARTS:
        raise file_error(upload.name, msg("The file holds too much detail. Export only the points."))
    declared = re.match(r"""<\?xml[^>]*encoding=["']((?:iso-8859|windows)-\d+)""", head, re.IGNORECASE)
    text = decode(upload, encoding or (declared[1] if declared else None)).text.lstrip()
    try:
        if not is_xml:
            return list(_geojson(json.loads(text), upload.name))
        root = fromstring(text)
        return list(_gpx(root) if _tag(root) == "gpx" else _kml(root, ()))
    except (ParseError, ValueError, TypeError, LookupError, AttributeError, RecursionError, OverflowError) as error:
        row = error.position[0] if isinstance(error, ParseError) else getattr(error, "lineno", None)
        raise file_error(upload.name, msg("The file is damaged or cut short. Export it again."), row) from None


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _gpx(root: Element) -> Iterator[Feature]:
    for point in (each for each in root if _tag(each) == "wpt"):
        properties = {_tag(each): each.text or "" for each in point}
        yield Feature(properties, float(point.attrib["lat"]), float(point.attrib["lon"]))


def _kml(parent: Element, folders: tuple[str, ...]) -> Iterator[Feature]:
    for child in parent:
        if _tag(child) == "Placemark":
            yield _placemark(child, folders)
        elif _tag(child) in ("Document", "Folder"):
            yield from _kml(child, (child.findtext("{*}name") or "", *folders))


def _placemark(placemark: Element, folders: tuple[str, ...]) -> Feature:
    properties = {_tag(each): each.text or "" for each in placemark if _tag(each) in ("name", "description")}
    shapes = []
    for each in placemark.iter():
        if _tag(each) in ("Data", "SimpleData"):
            properties.setdefault(each.get("name", ""), each.findtext("{*}value") or each.text or "")
        elif _tag(each) == "coordinates":
            vertices = re.sub(r"\s*,\s*", ",", each.text or "").split()
            shapes.append([[float(part) for part in vertex.split(",")] for vertex in vertices])
    return _feature(properties, min(shapes, key=len, default=[]), folders)  # an area may come with its own pin


def _geojson(data: Any, file: str) -> Iterator[Feature]:
    collection: Any = {"features": data} if isinstance(data, list) else data
    system = str(((collection.get("crs") or {}).get("properties") or {}).get("name", "CRS84"))
    if not _LONGITUDE_LATITUDE.search(system):
        projected = msg("The coordinates are in {system}. Export them in WGS 84 (EPSG:4326).", system=system[:60])
        raise file_error(file, projected)
    for each in collection.get("features", [collection]):
        properties = {key: str(value) for key, value in (each.get("properties") or {}).items() if value is not None}
        geometry = each.get("geometry") or {}
        geometry = next(iter(geometry.get("geometries", ())), geometry)
        vertices = [geometry["coordinates"]] if geometry.get("coordinates") else []
        while vertices and isinstance(vertices[0][0], list):
            vertices = vertices[0]
        yield _feature(properties, vertices, (str(collection.get("name", "")),))


def _feature(properties: dict[str, str], vertices: Sequence[Sequence[float]], folders: tuple[str, ...]) -> Feature:
    if not vertices:
        return Feature(properties, None, None)
    longitude = fmean(float(each[0]) for each in vertices)
    latitude = fmean(float(each[1]) for each in vertices)
    return Feature(properties, latitude, longitude, len(vertices) == 1, folders)
