"""From a raster of arrival times to the fire's growth: the area by counting cells, the perimeter along a contour."""

import math
from collections.abc import Iterator

import contourpy
import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from asf_core.errors import InputError
from asf_core.forecast.growth import M2_PER_HA, Growth, Sample
from asf_core.forecast.measure.arrival import Arrivals, find_arrivals, is_farsite_raster
from asf_core.forecast.measure.ground import Ground, find_ground, ground_in_metres
from asf_core.forecast.placement import polygons
from asf_core.forecast.questions import Answers
from asf_core.forecast.sources.gather import File
from asf_core.forecast.sources.kinds import Kind
from asf_core.forecast.sources.rasters import Raster, read_raster
from asf_core.i18n import Message, msg

# Cells are counted this often. The first step that keeps within the most samples is taken.
_STEPS_MIN = (5, 10, 30, 60, 120, 360, 1440)
_MOST_SAMPLES = 2000
# A contour costs far more than a count, so a long run or a large fire gets one at every few samples only.
_STRIDES = (1, 2, 3, 6, 12, 24, 48, 96, 192, 384)
_MOST_CONTOURS = 150
_MOST_CELL_VISITS = 200_000_000
_MOST_EDGES = 1_000_000  # between a burnt and an unburnt cell, at one time
_MOST_EDGES_IN_ALL = 6_000_000
_MOST_FIRES = 10_000
_MOST_CELLS_IN_A_CONTOUR = 9_000_000  # it takes 30 bytes a cell, so a wider fire is traced on every other cell

_NEVER = np.iinfo(np.uint16).max
_NOISE_MIN = 1e-3
# Just over a half, which parts cells that touch only at a corner. That comes nearer to FARSITE's own outlines.
_HALF_LEVEL = 0.5001
_FEW_CELLS = 300  # below this, the contour is a poor measure of the perimeter


def growth_of_raster(file: File, band: int, answers: Answers) -> Growth:
    arrivals = find_arrivals(read_raster(file, band), file.name, answers)
    ground, units_note = _ground(arrivals.raster, file, answers)
    minutes = _sample_minutes(arrivals)
    burnt_by, cells_by_row = _sample_of_each_cell(arrivals, minutes)
    cell_ha = _cell_areas(arrivals.raster, ground)
    areas = np.cumsum(cell_ha @ cells_by_row)
    outlines = dict(_outlines(burnt_by, len(minutes), arrivals.raster, ground))
    lengths = [sum(ground.measure(fire.exterior).km for fire in polygons(shape)) for shape in outlines.values()]
    perimeters = np.interp(minutes, minutes[list(outlines)], lengths)
    samples = tuple(
        Sample(float(minutes[at]), float(perimeters[at]), float(areas[at]), outlines.get(at))
        for at in range(len(minutes))
    )
    cell_m = math.sqrt(cell_ha.mean() * M2_PER_HA)
    return Growth(
        samples,
        arrivals.timeline,
        notes=(*arrivals.notes, units_note),
        warnings=(
            _cell_size_warning(cell_m, int(cells_by_row.sum())),
            *arrivals.warnings,
            *_edge_warnings(arrivals, burnt_by, minutes),
        ),
        units_inferred=ground.units_inferred,
        placement=ground.placement,
        cell_m=cell_m,
    )


def _ground(raster: Raster, file: File, answers: Answers) -> tuple[Ground, Message]:
    rows, columns = raster.values.shape
    corners = raster.coordinates(np.array([(0, 0), (columns, 0), (columns, rows), (0, rows)], dtype=float))
    unstated = raster.crs is None and answers.units is None
    usual = file.kind is Kind.ASCII_GRID or is_farsite_raster(file.name)
    too_large_for_degrees = np.abs(raster.transform[:, :2]).max() >= 0.5
    if unstated and usual and too_large_for_degrees and (ground := ground_in_metres(corners)):
        return ground, msg(
            "The raster does not state its coordinate system. Such grids, as FARSITE and FlamMap write them, are "
            "normally in metres, so coordinates are read as metres."
        )
    return find_ground(corners, raster.crs, answers.units)


def _sample_minutes(arrivals: Arrivals) -> np.ndarray:
    """Round times from 0 to the last arrival. A raster that is written in coarser steps keeps its own."""
    raster = arrivals.raster
    values = np.unique(raster.values[~raster.empty])
    if len(values) < _MOST_SAMPLES and _are_coarse_steps(known := np.sort(arrivals.minutes(values))):
        return np.union1d([0.0], known.round(4))
    first, latest = np.sort(arrivals.minutes(values[[0, -1]]))
    last = max(math.ceil(latest - _NOISE_MIN), 1)
    step = next((each for each in _STEPS_MIN if last / each <= _MOST_SAMPLES), _STEPS_MIN[-1])
    rounds = np.arange(0, last, step, dtype=float)
    # Nothing has burnt before the first arrival, and a period with no perimeter would count as contained.
    return np.union1d([0, last], rounds[rounds >= first - _NOISE_MIN])


def _are_coarse_steps(minutes: np.ndarray) -> bool:
    gap = np.diff(minutes).min()
    if gap < _STEPS_MIN[0]:
        return False
    steps = (minutes - minutes[0]) / gap
    return np.allclose(steps, steps.round(), rtol=0, atol=1e-3)


def _sample_of_each_cell(arrivals: Arrivals, minutes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The first sample at which each cell has burnt, and for each row, how many cells each sample adds."""
    raster = arrivals.raster
    burnt_by = np.full(raster.values.shape, _NEVER, dtype=np.uint16)
    cells_by_row = np.zeros((len(burnt_by), len(minutes)), dtype=np.int32)
    for row, (values, empty) in enumerate(zip(raster.values, raster.empty, strict=True)):  # by rows, to spare memory
        samples = np.searchsorted(minutes, arrivals.minutes(values[~empty]) - _NOISE_MIN).clip(max=len(minutes) - 1)
        burnt_by[row, ~empty] = samples
        cells_by_row[row] = np.bincount(samples, minlength=len(minutes))
    return burnt_by, cells_by_row


def _cell_areas(raster: Raster, ground: Ground) -> np.ndarray:
    """The hectares of a cell in each row. In degrees or in Web Mercator, they change with latitude."""
    rows, columns = raster.values.shape
    square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], dtype=float)
    measured_rows = np.linspace(0, rows - 1, 5)
    cells = (ground.to_plane(raster.coordinates(square + np.array([columns // 2, row]))) for row in measured_rows)
    return np.interp(np.arange(rows), measured_rows, [ground.measure(shapely.LinearRing(cell)).ha for cell in cells])


def _outlines(burnt_by: np.ndarray, samples: int, raster: Raster, ground: Ground) -> Iterator[tuple[int, BaseGeometry]]:
    """The outline at some of the samples: the first two, the last, and evenly between."""
    edges_at_end = _count_edges(burnt_by < _NEVER)
    most = min(_MOST_CONTOURS, _MOST_CELL_VISITS / burnt_by.size, _MOST_EDGES_IN_ALL / max(edges_at_end, 1))
    stride = next((each for each in _STRIDES if samples / each <= most), _STRIDES[-1])
    edges_left = 3 * _MOST_EDGES_IN_ALL
    for sample in sorted({1, samples - 1, *range(0, samples, stride)}):
        burnt = burnt_by <= sample
        edges = _count_edges(burnt)
        edges_left -= edges
        if edges > _MOST_EDGES or edges_left < 0:
            raise _too_scattered()
        in_cells = _outer_edges(burnt)
        yield sample, shapely.transform(in_cells, lambda cells: ground.to_plane(raster.coordinates(cells)))


def _count_edges(burnt: np.ndarray) -> int:
    return int(np.count_nonzero(burnt[1:] != burnt[:-1]) + np.count_nonzero(burnt[:, 1:] != burnt[:, :-1]))


def _outer_edges(burnt: np.ndarray) -> BaseGeometry:
    """The fires, in columns and rows, without their islands and whatever burns inside those."""
    rows = np.flatnonzero(burnt.any(axis=1))
    columns = np.flatnonzero(burnt.any(axis=0))
    if not rows.size:
        return shapely.MultiPolygon()
    box = burnt[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
    step = math.ceil(math.sqrt(box.size / _MOST_CELLS_IN_A_CONTOUR))
    # The margin closes the contour of a fire that reaches the raster's edge.
    window = np.pad(box[::step, ::step], 1)
    corner = np.array([columns[0], rows[0]]) + 0.5 - step
    lines = [line * step for line in _contour_lines(window) if _runs_anticlockwise(line)]  # the others are islands'
    if not 0 < len(lines) <= _MOST_FIRES:
        raise _too_scattered()
    fires = np.array([shapely.Polygon(line + corner) for line in lines])
    first_points = shapely.points([line[0] + corner for line in lines])
    _, inside = shapely.STRtree(first_points).query(fires, predicate="contains")
    return shapely.MultiPolygon(np.delete(fires, inside).tolist())


def _contour_lines(burnt: np.ndarray) -> list[np.ndarray]:
    rows, columns = burnt.shape
    generator = contourpy.contour_generator(np.arange(columns), np.arange(rows), burnt, line_type="Separate")
    return [np.asarray(line) for line in generator.lines(_HALF_LEVEL)]


def _runs_anticlockwise(line: np.ndarray) -> bool:
    x, y = line.T
    return bool(x[:-1] @ y[1:] > x[1:] @ y[:-1])


def _too_scattered() -> InputError:
    return InputError(msg("The burnt cells are too scattered to be a fire. Check that the raster holds arrival times."))


def _cell_size_warning(cell_m: float, cells: int) -> Message:
    size = float(f"{cell_m:.3g}")
    if cells < _FEW_CELLS:
        return msg(
            "The perimeter depends on the cell size, {size} m, and the whole fire covers only {count} cells. Take it "
            "as rough, or export smaller cells.",
            size=size,
            count=cells,
        )
    return msg(
        "The perimeter follows a contour of the burnt cells, so it depends on the cell size, {size} m. Allow about "
        "10% either way, and more while the fire is only a few cells wide.",
        size=size,
    )


def _edge_warnings(arrivals: Arrivals, burnt_by: np.ndarray, minutes: np.ndarray) -> Iterator[Message]:
    first = burnt_by.min(where=arrivals.at_edge, initial=_NEVER)
    if first < len(minutes) - 1:
        yield msg(
            "The fire reaches the edge of the raster at {when}. From then on it may be larger than shown.",
            when=arrivals.timeline.label(minutes[first]),
        )
