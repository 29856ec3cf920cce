"""Coordinate systems as files state them."""

import re

from pyproj import CRS
from pyproj.exceptions import CRSError

WGS84 = 4326
MAX_LENGTH = 20_000

# A definition may name a grid of corrections or a file of further definitions, by path or by URL, and PROJ would
# open it. Web Mercator's `+nadgrids=@null` names none.
_NAMES_A_FILE = re.compile(
    r"(grids|init|file|model)\s*=(?!@null[\s\"])|PARAMETERFILE|PROJ4_GRIDS|GEOIDMODEL", re.IGNORECASE
)
_OLD_ESRI_UTM = re.compile(r"Projection\s+UTM\s+Zone\s+(-?\d+)\s.*Units\s+METERS", re.IGNORECASE | re.DOTALL)


def names_a_file(definition: str) -> bool:
    return bool(_NAMES_A_FILE.search(definition))


def from_prj(data: bytes) -> str | None:
    """The text of a .prj file. FARSITE writes an empty one."""
    return data[:MAX_LENGTH].decode("utf-8-sig", "replace").strip("\0 \t\r\n") or None


def parse_crs(stated: str | int) -> CRS:
    """From an EPSG code, WKT or a PROJ string. Raises `CRSError`, also for a definition that names a file."""
    if isinstance(stated, int):
        return CRS.from_epsg(stated)
    if names_a_file(stated):
        raise CRSError("the definition names a file")
    if code := re.fullmatch(r"EPSG:(\d{4,6})", stated, re.IGNORECASE):
        return CRS.from_epsg(int(code[1]))
    if utm := _OLD_ESRI_UTM.match(stated):  # as ArcInfo writes beside an ASCII grid
        south = utm[1].startswith("-") or re.search(r"Yshift\s+10000000", stated, re.IGNORECASE)
        return CRS.from_epsg((32700 if south else 32600) + abs(int(utm[1])))
    crs = CRS.from_proj4(stated) if stated.startswith("+proj=") else CRS.from_wkt(stated)
    return crs.to_2d() if crs.is_compound else crs
