"""GeoTIFF and ESRI ASCII grids, read by GDAL through rasterio.

GDAL has drivers that follow paths and URLs in a file. Here it gets only bytes in memory, and one named driver.
"""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from asf_core.errors import InputError
from asf_core.forecast.sources.crs import from_prj, names_a_file
from asf_core.forecast.sources.features import Points
from asf_core.forecast.sources.gather import File
from asf_core.forecast.sources.kinds import WORLD_FILES, Kind
from asf_core.i18n import msg

MAX_CELLS = 36_000_000
MAX_BANDS = 100
_MOST_BLOCK_BYTES = 300_000_000

_DRIVERS = {Kind.GEOTIFF: "GTiff", Kind.ASCII_GRID: "AAIGrid"}
_SEALED = {
    "GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR",  # look for no sidecars
    "GDAL_PAM_ENABLED": "NO",
    "GDAL_CACHEMAX": 32_000_000,
    "AAIGRID_DATATYPE": "Float64",  # GDAL would guess the type from the first rows
}
# ArcGIS puts a whole definition of the coordinate system in a GeoTIFF, and GDAL hands it to PROJ.
_ESRI_DEFINITION = re.compile(rb"ESRI PE String[^\0]*")


@dataclass(frozen=True)
class Raster:
    """One band. A cell's value is `values * scale + offset`, and `empty` marks the cells that have none.

    `transform` has the two rows that take (column, row, 1) to x and y. `unit` is what the file says of its values.
    """

    values: np.ndarray
    empty: np.ndarray
    transform: np.ndarray
    crs: str | int | None
    scale: float = 1.0
    offset: float = 0.0
    unit: str = ""

    def coordinates(self, cells: Points) -> Points:
        """x and y of (column, row) pairs. A cell's centre is half a step past its index."""
        return cells @ self.transform[:, :2].T + self.transform[:, 2]


def band_names(file: File) -> list[str]:
    """Each band's description, or else its number."""
    with _opened(file) as dataset:
        colours = {colour.name for colour in dataset.colorinterp}
        if {"red", "green", "blue"} <= colours and dataset.dtypes[0] == "uint8":
            raise InputError(msg("This is a picture in colours. Export the arrival times themselves, as numbers."))
        described = [(text or "").strip()[:60] for text in dataset.descriptions]
    distinct = all(described) and len(set(described)) == len(described)
    return described if distinct else [str(number) for number in range(1, len(described) + 1)]


def read_raster(file: File, band: int = 0) -> Raster:
    with _opened(file) as dataset:
        transform = _transform(dataset, file)
        values = dataset.read(band + 1)
        tags = {name.lower(): text for name, text in (dataset.tags() | dataset.tags(band + 1)).items()}
        return Raster(
            values,
            empty=dataset.read_masks(band + 1) == 0,
            transform=transform,
            crs=_crs(dataset) or from_prj(file.sidecars.get(".prj", b"")),
            scale=dataset.scales[band] or 1.0,
            offset=dataset.offsets[band],
            unit=dataset.units[band] or tags.get("units") or tags.get("unit") or "",
        )


@contextmanager
def _opened(file: File) -> Iterator[Any]:
    import rasterio  # slow to import, and seldom needed
    from rasterio._err import CPLE_BaseError
    from rasterio.errors import RasterioError

    try:
        with warnings.catch_warnings(), rasterio.Env(**_SEALED), rasterio.MemoryFile(_cleaned(file)) as memory:
            warnings.simplefilter("ignore")  # of a missing position, which is reported below
            with memory.open(driver=_DRIVERS[file.kind]) as dataset:
                _require_within_limits(dataset)
                yield dataset
    except (RasterioError, CPLE_BaseError, ValueError, TypeError, OSError) as error:
        raise _damaged() from error


def _cleaned(file: File) -> bytes:
    if not file.data:
        raise _damaged()
    if file.kind is Kind.ASCII_GRID:
        data = file.data.decode("utf-16").encode() if file.data[:2] in (b"\xff\xfe", b"\xfe\xff") else file.data
        return data.removeprefix(b"\xef\xbb\xbf").lstrip()
    return _ESRI_DEFINITION.sub(
        lambda found: b" " * len(found[0]) if names_a_file(found[0].decode("latin-1")) else found[0], file.data
    )


def _require_within_limits(dataset: Any) -> None:
    """From the header alone. A block is unpacked whole, with all its bands if they are interleaved."""
    rows, columns = dataset.block_shapes[0] if dataset.count else (0, 0)
    together = dataset.count if dataset.profile.get("interleave") == "pixel" else 1
    if not dataset.count or "complex" in dataset.dtypes[0]:
        raise _damaged()
    block_bytes = rows * columns * together * np.dtype(dataset.dtypes[0]).itemsize
    if dataset.width * dataset.height > MAX_CELLS or dataset.count > MAX_BANDS or block_bytes > _MOST_BLOCK_BYTES:
        raise InputError(
            msg(
                "The raster is too large ({columns} x {rows} cells). The limits are {cells} cells and {bands} bands. "
                "Crop it to the fire, or export one band with larger cells.",
                columns=float(dataset.width),
                rows=float(dataset.height),
                cells=float(MAX_CELLS),
                bands=MAX_BANDS,
            )
        )


def _transform(dataset: Any, file: File) -> np.ndarray:
    if not dataset.transform.is_identity:
        transform = np.array(tuple(dataset.transform)[:6]).reshape(2, 3)
    elif world := next((file.sidecars[each] for each in WORLD_FILES if each in file.sidecars), None):
        transform = np.array(world.replace(b",", b".").split()[:6], dtype=float).reshape(3, 2).T
        transform[:, 2] -= transform[:, :2].sum(axis=1) / 2  # a world file gives the first cell's centre
    else:
        raise InputError(msg("The raster does not say where it lies or how large its cells are. Export a GeoTIFF."))
    if not np.isfinite(transform).all() or not np.linalg.det(transform[:, :2]):
        raise _damaged()
    return transform


def _crs(dataset: Any) -> str | None:
    # GDAL makes up a local system for a file that states none.
    return dataset.crs.to_wkt() if dataset.crs and (dataset.crs.is_projected or dataset.crs.is_geographic) else None


def _damaged() -> InputError:
    return InputError(msg("The raster is damaged or cut short. Export it again, as GeoTIFF or ESRI ASCII."))
