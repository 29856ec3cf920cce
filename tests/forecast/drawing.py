"""Synthetic perimeter files whose sizes are known from plain geometry."""

import json
import warnings
import zipfile
from io import BytesIO

import numpy as np
import rasterio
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


def rings_of_cells(*times, unburnt=-9999.0, margin=2):
    """A grid whose middle cell burns at the first time, and each square ring round it at the next."""
    reach = len(times) - 1 + margin
    steps = np.abs(np.arange(-reach, reach + 1))
    return np.array([*times, *[unburnt] * margin])[np.maximum.outer(steps, steps)]


def spreading(m_per_min=10, last_min=120, cell_m=20, unburnt=-9999.0):
    """The minutes at which a round fire reaches each cell."""
    reach = round(m_per_min * last_min / cell_m) + 5
    metres = np.arange(-reach, reach + 1) * cell_m
    arrival = np.hypot.outer(metres, metres) / m_per_min + 0.01
    return np.where(arrival <= last_min, arrival, unburnt)


def geotiff(values, name="run_ArrivalTime.tif", *, cell=(100, 100), corner=(500_000, 4_500_000), edit=None, **profile):
    """`values` is one band or several. `edit` may set more of the open dataset."""
    bands = np.reshape(values, (-1, *np.shape(values)[-2:]))
    transform = rasterio.Affine(cell[0], 0, corner[0], 0, -cell[1], corner[1])
    profile = {"dtype": "float32", "nodata": -9999, "crs": f"EPSG:{UTM_29N}", "transform": transform} | profile
    count, height, width = bands.shape
    with rasterio.MemoryFile() as memory, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of a position left out on purpose
        with memory.open(driver="GTiff", count=count, height=height, width=width, **profile) as dataset:
            dataset.write(bands.astype(profile["dtype"]))
            if edit:
                edit(dataset)
        return Upload(name, memory.read())


def ascii_grid(values, name="run_ArrivalTime.asc", cell=100, header="NODATA_VALUE -9999\n"):
    rows = "\n".join(" ".join(f"{value:g}" for value in row) for row in values)
    place = f"xllcorner 500000\nyllcorner 4500000\ncellsize {cell}\n"
    return Upload(name, f"ncols {len(values[0])}\nnrows {len(values)}\n{place}{header}{rows}\n".encode())


def areas(growth):
    return [round(sample.area_ha, 2) for sample in growth.samples]


def said(growth):
    return " ".join(map(str, (*growth.notes, *growth.warnings)))
