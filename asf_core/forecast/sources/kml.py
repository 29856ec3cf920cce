"""KML, as WISE, Prometheus and Google Earth write it."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from asf_core.errors import InputError
from asf_core.forecast.sources.crs import WGS84
from asf_core.forecast.sources.features import (
    KML_END,
    KML_TIME,
    MAX_FEATURES,
    Feature,
    Layer,
    Points,
    as_points,
    too_large,
    within_limits,
)
from asf_core.i18n import msg

_TAGS_PER_FEATURE = 60
_FOLDER_NAME = "folder name"


def read_kml(text: str) -> Layer:
    if text.count("<") > _TAGS_PER_FEATURE * MAX_FEATURES:  # before the tree fills the memory
        raise too_large()
    try:
        root = ElementTree.fromstring(text.lstrip(), forbid_entities=True, forbid_external=True)
        for element in root.iter():
            element.tag = element.tag.rpartition("}")[2]
        features = within_limits(_placemarks(root, {}))
    except DefusedXmlException as error:
        raise InputError(msg("The file declares XML entities, which are never expanded. Export it again.")) from error
    except (ParseError, ValueError, LookupError, RecursionError) as error:
        raise InputError(msg("The KML is damaged or cut short. Export it again.")) from error
    if not features and any(element.tag in ("GroundOverlay", "NetworkLink") for element in root.iter()):
        message = msg("The KML holds only pictures or links, which are not followed. Export the perimeters themselves.")
        raise InputError(message)
    return Layer(features, WGS84)


def _placemarks(element: Element, inherited: dict[str, str]) -> Iterator[Feature]:
    """A placemark with no time of its own has that of its folder."""
    times = (element.findtext(path, "").strip() for path in ("TimeStamp/when", "TimeSpan/begin", "TimeSpan/end"))
    fields = dict(inherited)
    if time := next(filter(None, times), None):
        fields[KML_TIME] = time
    if end := element.findtext("TimeSpan/end"):
        fields[KML_END] = end
    if element.tag != "Placemark" and (name := element.findtext("name")):
        fields[_FOLDER_NAME] = name
    if element.tag == "Placemark":
        yield _feature(element, fields)
        return
    for child in element:
        if child.tag in ("Document", "Folder", "Placemark"):
            yield from _placemarks(child, fields)


def _feature(placemark: Element, inherited: dict[str, str]) -> Feature:
    feature = Feature({"name": placemark.findtext("name")})
    feature.fields |= {data.get("name", ""): data.text for data in placemark.iter("SimpleData")}
    feature.fields |= {data.get("name", ""): data.findtext("value") for data in placemark.iter("Data")}
    feature.fields |= inherited
    _add_geometry(feature, placemark)
    return feature


def _add_geometry(feature: Feature, parent: Element) -> None:
    for element in parent:
        if element.tag == "MultiGeometry":
            _add_geometry(feature, element)
        elif element.tag in ("LineString", "LinearRing"):
            feature.lines += [_points(each) for each in element.iterfind("coordinates")]
        elif element.tag == "Polygon":
            rings = [
                *element.iterfind("outerBoundaryIs//coordinates"),
                *element.iterfind("innerBoundaryIs//coordinates"),
            ]
            feature.polygons.append([_points(ring) for ring in rings])


def _points(coordinates: Element) -> Points:
    # Some writers put a space after each comma, which the standard forbids and Google Earth accepts.
    text = ",".join(piece.strip() for piece in (coordinates.text or "").split(","))
    return as_points([point.split(",") for point in text.split()])
