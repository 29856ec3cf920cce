"""Shapefiles, as FARSITE and FlamMap write them."""

import codecs
import re
import struct
import warnings
from collections.abc import Iterator, Mapping
from io import BytesIO

import numpy as np
import shapefile

from asf_core.errors import InputError
from asf_core.forecast.sources.crs import from_prj
from asf_core.forecast.sources.features import Feature, Layer, as_points, within_limits
from asf_core.i18n import msg

_LINES = (shapefile.POLYLINE, shapefile.POLYLINEZ, shapefile.POLYLINEM)
_POLYGONS = (shapefile.POLYGON, shapefile.POLYGONZ, shapefile.POLYGONM)


def holds_points(shp: bytes) -> bool:
    """Told from the header, so that the spot fires and ignitions beside the perimeters need no question."""
    kind = int.from_bytes(shp[32:36], "little")
    return kind in shapefile.SHAPETYPE_LOOKUP and kind % 10 in (shapefile.POINT, shapefile.MULTIPOINT)


def read_shapefile(parts: Mapping[str, bytes]) -> Layer:
    """`parts` holds the files by suffix."""
    if ".dbf" not in parts:
        raise InputError(msg("The .dbf file, which holds the times, is missing. Put it beside the .shp, or zip both."))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # pyshp warns of damage that is reported below
            features = within_limits(_features(parts))
    except (shapefile.ShapefileException, struct.error, ValueError, LookupError, ArithmeticError, TypeError) as error:
        raise InputError(msg("The shapefile is damaged or cut short. Export it again.")) from error
    return Layer(features, from_prj(parts.get(".prj", b"")))


def _features(parts: Mapping[str, bytes]) -> Iterator[Feature]:
    _check_lengths(parts[".shp"])
    shp = BytesIO(parts[".shp"])
    dbf = BytesIO(parts[".dbf"])
    with shapefile.Reader(shp=shp, dbf=dbf, encoding=_encoding(parts), encodingErrors="replace") as reader:
        for shape, record in zip(reader.iterShapes(), reader.iterRecords(deleted_as_None=True), strict=True):
            if record is None or shape.shapeType not in (*_LINES, *_POLYGONS):
                yield Feature()
                continue
            rings = np.split(as_points(shape.points), list(shape.parts)[1:])
            fields = record.as_dict()
            yield Feature(fields, lines=rings) if shape.shapeType in _LINES else Feature(fields, polygons=[rings])


def _check_lengths(shp: bytes) -> None:
    """pyshp trusts each record's length, and reads a file that is cut between two records as if it were whole."""
    position = 100
    while position < len(shp):
        position += 8 + 2 * struct.unpack_from(">I", shp, position + 4)[0]
    if position != len(shp) or struct.unpack_from(">I", shp)[0] != 9994:
        raise ValueError("not a whole .shp file")


def _encoding(parts: Mapping[str, bytes]) -> str:
    """A .cpg holds a name, or the number of a Windows code page, of which 65001 is UTF-8."""
    stated = parts.get(".cpg", b"")[:40].decode("ascii", "ignore").strip().upper()
    if not stated or "UTF" in stated or "65001" in stated:
        return "utf-8"
    if iso := re.search(r"8859\D?(\d+)", stated):
        name = f"iso8859-{iso[1]}"
    elif page := re.search(r"\d{3,4}", stated):
        name = f"cp{page[0]}"
    else:
        name = stated if re.fullmatch(r"GBK|BIG5|SJIS|SHIFT.JIS|EUC.(KR|JP)|KOI8.[RU]", stated) else "cp1252"
    try:
        return codecs.lookup(name).name
    except LookupError:
        return "cp1252"
