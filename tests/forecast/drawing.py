"""Synthetic perimeter files whose sizes are known from plain geometry."""

import json
import zipfile
from io import BytesIO

import shapefile
from pyproj import CRS, Geod

from asf_core.files import Upload
from asf_core.forecast import Answers, read_growth

UTM_29N = 25829


def square(side, x=0.0, y=0.0):
    half = side / 2
    return [(x + dx * half, y + dy * half) for dx, dy in ((-1, -1), (-1, 1), (1, 1), (1, -1), (-1, -1))]


def on_globe(side_m, lon=-8.0, lat=42.5):
    """A square of that many metres, in longitude and latitude."""
    corners = [Geod(ellps="WGS84").fwd(lon, lat, bearing, side_m / 2**0.5)[:2] for bearing in (45, 135, 225, 315)]
    return [*corners, corners[0]]


def feature(*rings, kind="Polygon", **fields):
    return {"type": "Feature", "properties": fields, "geometry": {"type": kind, "coordinates": rings}}


def geojson(*features, **members):
    return Upload("fire.geojson", json.dumps({"type": "FeatureCollection", "features": features, **members}).encode())


def growing(**columns):
    """GeoJSON of squares of 100 m, 200 m and so on, with one value of each field for each."""
    rows = [dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True)]
    return geojson(*(feature(on_globe(100 * number), **row) for number, row in enumerate(rows, 1)))


def in_metres(*features):
    return read_growth(geojson(*features), Answers(units="m"))


def shapefile_parts(records, *, lines=False, epsg=None, stem="fire"):
    """`records` holds (rings, fields)."""
    files = {suffix: BytesIO() for suffix in ("shp", "shx", "dbf")}
    with shapefile.Writer(**files) as writer:
        for name, value in records[0][1].items():
            writer.field(name, *(("C", 40) if isinstance(value, str) else ("N", 18, 4)))
        for rings, fields in records:
            (writer.line if lines else writer.poly)(rings)
            writer.record(**fields)
    parts = {f"{stem}.{suffix}": file.getvalue() for suffix, file in files.items()}
    return parts | ({f"{stem}.prj": CRS.from_epsg(epsg).to_wkt("WKT1_ESRI").encode()} if epsg else {})


def zipped(members, name="fire.zip"):
    buffer = BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for member, data in members.items():
            archive.writestr(member, data)
    return Upload(name, buffer.getvalue())


def kml_ring(ring):
    return f"<LinearRing><coordinates>{' '.join(f'{x},{y},0' for x, y in ring)}</coordinates></LinearRing>"


def placemark(outer, *holes, when=None):
    stamp = f"<TimeStamp><when>{when}</when></TimeStamp>" if when else ""
    inner = "".join(f"<innerBoundaryIs>{kml_ring(hole)}</innerBoundaryIs>" for hole in holes)
    polygon = f"<Polygon><outerBoundaryIs>{kml_ring(outer)}</outerBoundaryIs>{inner}</Polygon>"
    return f"<Placemark>{stamp}<MultiGeometry>{polygon}</MultiGeometry></Placemark>"


def kml(*elements, prologue=""):
    body = f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{"".join(elements)}</Document></kml>'
    return Upload("fire.kml", (prologue + body).encode())


def minutes(growth):
    return [sample.minute for sample in growth.samples]


def size(sample):
    return sample.perimeter_km, sample.area_ha
