"""GeoPackage, which is an SQLite database with outlines in well-known binary. It is read in memory."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from itertools import count

import shapely
from shapely.errors import ShapelyError

from asf_core.errors import InputError
from asf_core.forecast.sources.features import Feature, Layer, as_points, within_limits
from asf_core.i18n import msg

_ENVELOPE_BYTES = (0, 32, 48, 48, 64)
_MOST_STEPS = 5000  # of 1,000 instructions each; reading the largest file allowed takes about half of that
_MOST_VALUE_BYTES = 25_000_000

# Views and virtual tables run the file's own code, so only plain tables are read.
_LAYERS = """
    SELECT layer.table_name, layer.column_name, system.organization, system.organization_coordsys_id, system.definition
    FROM gpkg_geometry_columns AS layer
    JOIN sqlite_master AS stored ON stored.name = layer.table_name AND stored.type = 'table' AND stored.rootpage > 0
    LEFT JOIN gpkg_spatial_ref_sys AS system ON system.srs_id = layer.srs_id
    WHERE upper(layer.geometry_type_name) NOT LIKE '%POINT'
    LIMIT 1000
"""


def read_geopackage(data: bytes) -> dict[str, Layer]:
    """Its layers of lines and polygons, by name."""
    try:
        with closing(_opened(data)) as database:
            if not database.execute("SELECT 1 FROM sqlite_master WHERE name = 'gpkg_geometry_columns'").fetchone():
                return {}
            return {
                str(table): Layer(within_limits(_features(database, table, column)), _crs(*system))
                for table, column, *system in database.execute(_LAYERS).fetchall()
            }
    except (sqlite3.Error, ShapelyError, NotImplementedError, ValueError, LookupError, TypeError, MemoryError) as error:
        message = msg("The GeoPackage is damaged, or holds curves. Export it again, with plain polygons.")
        raise InputError(message) from error


def _opened(data: bytes) -> sqlite3.Connection:
    database = sqlite3.connect(":memory:")
    # QGIS leaves the header asking for a write-ahead log, which a database in memory cannot have.
    database.deserialize(data[:18] + b"\x01\x01" + data[20:])
    database.execute("PRAGMA trusted_schema = OFF")
    database.execute("PRAGMA temp_store = MEMORY")
    database.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)
    database.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, _MOST_VALUE_BYTES)
    database.text_factory = lambda text: text.decode("utf-8", "replace")
    steps = count()
    database.set_progress_handler(lambda: next(steps) > _MOST_STEPS, 1000)
    return database


def _crs(organization: str | None, code: int | None, definition: str | None) -> str | int | None:
    if str(organization).upper() == "EPSG" and isinstance(code, int) and code > 0:
        return code
    return definition if isinstance(definition, str) and "undefined" not in definition[:40].lower() else None


def _features(database: sqlite3.Connection, table: str, geometry_column: str) -> Iterator[Feature]:
    # Computed columns are left out: they too are the file's own code.
    columns = database.execute("SELECT name FROM pragma_table_xinfo(?) WHERE NOT hidden", [table]).fetchall()
    names = [name for (name,) in columns]
    for row in database.execute(f"SELECT {', '.join(map(_quoted, names))} FROM {_quoted(table)}"):
        values = dict(zip(names, row, strict=True))
        geometry = values.pop(next((name for name in names if name.lower() == geometry_column.lower()), ""))
        feature = Feature({name: value for name, value in values.items() if not isinstance(value, bytes)})
        if geometry is not None:
            header = 8 + _ENVELOPE_BYTES[geometry[3] >> 1 & 0b111]
            _add_geometry(feature, shapely.from_wkb(geometry[header:], on_invalid="fix"))
        yield feature


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _add_geometry(feature: Feature, geometry: shapely.Geometry | None) -> None:
    for part in shapely.get_parts(shapely.get_parts(geometry)):
        if isinstance(part, shapely.Polygon):
            feature.polygons.append([as_points(shapely.get_coordinates(ring)) for ring in shapely.get_rings(part)])
        elif isinstance(part, shapely.LineString):
            feature.lines.append(as_points(shapely.get_coordinates(part)))
