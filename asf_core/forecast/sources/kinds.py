"""What a file is. The content decides where it can, and the name otherwise."""

import re
from enum import Enum, auto
from pathlib import PurePosixPath

from asf_core.errors import InputError
from asf_core.files.sources.archives import is_zip
from asf_core.files.sources.upload import Upload, file_error
from asf_core.i18n import Message, msg


class Kind(Enum):
    SHAPEFILE = auto()
    KML = auto()
    GEOJSON = auto()
    GEOPACKAGE = auto()
    GEOTIFF = auto()
    ASCII_GRID = auto()
    ARCHIVE = auto()
    TABLE = auto()
    SIDECAR = auto()  # read only with the file of the same stem
    FOREIGN = auto()  # a format that we know and do not read
    UNKNOWN = auto()


OUTLINE_KINDS = (Kind.SHAPEFILE, Kind.KML, Kind.GEOJSON, Kind.GEOPACKAGE)
RASTER_KINDS = (Kind.GEOTIFF, Kind.ASCII_GRID)
WORLD_FILES = (".tfw", ".tifw", ".tiffw", ".wld")
SIDECARS = (".dbf", ".shx", ".prj", ".cpg", *WORLD_FILES)
HEAD_BYTES = 4096  # enough to tell any kind

_SUFFIXES = {
    Kind.SHAPEFILE: (".shp",),
    Kind.KML: (".kml",),
    Kind.GEOJSON: (".geojson",),
    Kind.GEOPACKAGE: (".gpkg",),
    Kind.GEOTIFF: (".tif", ".tiff"),
    Kind.ASCII_GRID: (".asc",),
    Kind.ARCHIVE: (".zip", ".kmz"),
    Kind.TABLE: (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods"),
    Kind.SIDECAR: SIDECARS,
}
_TIFF = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_GRID_HEADER = re.compile(rb"(ncols|nrows|[xy]llc(orner|enter))\s+[-+\d]", re.IGNORECASE)
_WORKBOOK = re.compile(rb"\[Content_Types\]\.xml|xl/work|_rels/\.rels|docProps/|opendocument\.spreadsheet")

_AS_RASTER = msg("Export the arrival times as GeoTIFF or ESRI ASCII (.asc).")
_AS_OUTLINES = msg("Export the perimeters as GeoPackage, shapefile, KML or GeoJSON.")
_FROM_SIMULATOR = msg("Export the simulator's perimeters, or its raster of arrival times.")
_AS_ZIP = msg("Unpack it, or pack the files as a zip.")


class _Foreign:
    """A format, known by one of its suffixes or by a pattern at the head of the file."""

    def __init__(self, name: Message | str, remedy: Message, suffixes: str, pattern: bytes | None = None) -> None:
        self.message = msg("This is in a format that ASF does not read: {format}. {remedy}", format=name, remedy=remedy)
        self.suffixes = suffixes.split()
        self.pattern = pattern and re.compile(pattern, re.DOTALL)


_FOREIGN = (
    _Foreign("NetCDF / HDF", _AS_RASTER, ".nc .nc4 .h5 .hdf .hdf5", rb"CDF[\x01\x02\x05]|\x89HDF|\x0e\x03\x13\x01"),
    _Foreign("GRIB", _FROM_SIMULATOR, ".grb .grb2 .grib .grib2", rb"GRIB...[\x01\x02]"),
    _Foreign(msg("a GDAL virtual file (VRT)"), _FROM_SIMULATOR, ".vrt", rb".*<(VRTDataset|OGRVRTDataSource|GDAL_WM)"),
    _Foreign("Erdas Imagine", _AS_RASTER, ".img", rb"EHFA_HEADER"),
    _Foreign(msg("a binary grid (ESRI or ENVI)"), _AS_RASTER, ".flt .bil .bsq .bip .hdr .adf"),
    _Foreign("GRASS ASCII", _AS_RASTER, "", rb"north:\s"),
    _Foreign("Surfer / SAGA / Idrisi", _AS_RASTER, ".grd .sdat .sgrd .rst", rb"DSAA\s|DSBB|DSRB"),
    _Foreign("JPEG 2000", _AS_RASTER, ".jp2"),
    _Foreign("NumPy / MATLAB", _AS_RASTER, ".npy .npz .mat", rb"\x93NUMPY|MATLAB \d"),
    _Foreign("VTK", _FROM_SIMULATOR, ".vtk .vts .vtu .vtp"),
    _Foreign(msg("a FARSITE landscape"), _FROM_SIMULATOR, ".lcp"),
    _Foreign(msg("a simulator's project"), _FROM_SIMULATOR, ".fgm .fgmj .fmp .fpj .ff"),
    _Foreign(msg("a GIS project"), _AS_OUTLINES, ".qgz .qgs .mxd .aprx .lyr .lyrx .lpk .lpkx .mpk"),
    _Foreign(msg("an Esri geodatabase"), _AS_OUTLINES, ".gdb .gdbtable .gdbtablx .mdb .geodatabase"),
    _Foreign("Esri JSON", _AS_OUTLINES, "", rb'\{.*"(esriGeometry\w+"|rings"\s*:\s*\[)'),
    _Foreign("TopoJSON", _AS_OUTLINES, ".topojson", rb'\{.*"type"\s*:\s*"Topology"'),
    _Foreign("MapInfo", _AS_OUTLINES, ".mif .mid", rb"!table\s"),
    _Foreign("AutoCAD", _AS_OUTLINES, ".dxf .dwg", rb"AC10\d\d\0|0\s+SECTION\s"),
    _Foreign("FlatGeobuf", _AS_OUTLINES, ".fgb", rb"fgb\x03"),
    _Foreign("Parquet", _AS_OUTLINES, ".parquet .geoparquet", rb"PAR1"),
    _Foreign("GML", _AS_OUTLINES, ".gml", rb"<.*opengis\.net/gml"),
    _Foreign("GPX", _AS_OUTLINES, ".gpx", rb"<(.*<)?gpx\b"),
    _Foreign("SQLite / SpatiaLite", _AS_OUTLINES, ".sqlite .db"),
    _Foreign("PDF", _FROM_SIMULATOR, ".pdf", rb"%PDF-"),
    _Foreign(msg("a picture"), _FROM_SIMULATOR, ".png .jpg .jpeg .gif .bmp .webp", rb"\x89PNG|\xff\xd8\xff|GIF8[79]a"),
    _Foreign("7z / RAR / tar / gzip", _AS_ZIP, ".7z .rar .tar .gz .tgz .bz2 .xz", rb"7z\xbc\xaf|Rar!\x1a|\x1f\x8b"),
)


def suffix_of(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def stem_of(name: str) -> str:
    """The path without its suffix, in lower case. A file and its sidecars share it."""
    return name.lower().removesuffix(suffix_of(name))


def kind_of(file: Upload) -> Kind:
    """The first `HEAD_BYTES` of the file are enough."""
    named = next((kind for kind, suffixes in _SUFFIXES.items() if suffix_of(file.name) in suffixes), Kind.UNKNOWN)
    head = file.data[:HEAD_BYTES]
    if named in (Kind.SIDECAR, Kind.SHAPEFILE):
        return named
    if head.startswith(_TIFF):
        return Kind.GEOTIFF
    if head.startswith(b"SQLite format 3") and head[68:70] == b"GP":
        return Kind.GEOPACKAGE
    if _foreign(file):
        return Kind.FOREIGN
    if is_zip(head):
        return Kind.TABLE if named is Kind.TABLE or _WORKBOOK.search(head) else Kind.ARCHIVE
    text = _text_start(head)
    if _GRID_HEADER.match(text):
        return Kind.ASCII_GRID
    if text.startswith(b"<") and re.search(rb"<(\w+:)?(kml|Document|Folder|Placemark)\b", text):
        return Kind.KML
    if text.startswith(b"{") and re.search(rb'"(Feature\w*|features|geometry|coordinates)"', text):
        return Kind.GEOJSON
    return named


def kind_when_alone(file: Upload) -> Kind:
    """A file that was given by itself is meant to be read, so it gets the likeliest reader and that one's message."""
    if (kind := kind_of(file)) is not Kind.UNKNOWN:
        return kind
    first = _text_start(file.data[:HEAD_BYTES])[:1]
    if first == b"{" or suffix_of(file.name) == ".json":
        return Kind.GEOJSON
    return Kind.KML if first == b"<" else Kind.TABLE


def not_read(file: Upload) -> InputError:
    """Names the format of a `FOREIGN` file, and what to export instead."""
    foreign = _foreign(file)
    assert foreign is not None
    return file_error(file.name, foreign.message)


def _foreign(file: Upload) -> _Foreign | None:
    text = _text_start(file.data[:HEAD_BYTES])
    heads = (file.data[:HEAD_BYTES], text) if text[:1] in (b"<", b"{", b"0") else (file.data[:HEAD_BYTES],)
    by_content = (each for each in _FOREIGN if each.pattern and any(map(each.pattern.match, heads)))
    by_name = (each for each in _FOREIGN if suffix_of(file.name) in each.suffixes)
    return next(by_content, None) or next(by_name, None)


def _text_start(head: bytes) -> bytes:
    """Without a byte-order mark, leading space, or the zeros of UTF-16."""
    return head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
