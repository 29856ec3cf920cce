"""Which of the files make up one run of a simulator, or one series of mapping flights."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import PurePosixPath

import numpy as np
from pyproj import Transformer
from pyproj.exceptions import ProjError

from asf_core.errors import InputError
from asf_core.files.sources.delimited import decode
from asf_core.files.sources.upload import file_error
from asf_core.forecast.measure.arrival import names_arrival, names_other_output
from asf_core.forecast.questions import Answers
from asf_core.forecast.sources.crs import parse_crs
from asf_core.forecast.sources.features import FILE_NAME, MAX_VERTICES, Feature, Layer, too_large, within_limits
from asf_core.forecast.sources.gather import File, nothing_to_read
from asf_core.forecast.sources.geojson import read_geojson
from asf_core.forecast.sources.geopackage import read_geopackage
from asf_core.forecast.sources.kinds import OUTLINE_KINDS, RASTER_KINDS, Kind, not_read, suffix_of
from asf_core.forecast.sources.kml import read_kml
from asf_core.forecast.sources.shapefiles import holds_points, read_shapefile
from asf_core.forecast.times.choice import count_times, find_times
from asf_core.i18n import msg

# Outlines, or the file of a raster or a table, which is read only once it is chosen.
Run = Layer | File

ALL_FILES = "all"  # as the answer to which layer: every file is one time of the same fire
SERIES = "*"  # the name of the files with one time each, where they make one run
_NOT_PERIMETERS = re.compile(r"(?<![a-z])(ignitions?|barriers?|spot(s|ting)?|fuel_?breaks?)(?![a-z])", re.IGNORECASE)


def find_runs(files: list[File], answers: Answers) -> dict[str, Run]:
    """By name. Files that hold one time each are joined. Outlines come before rasters, and rasters before tables."""
    chosen = [file for file in files if answers.layer in (file.name, PurePosixPath(file.name).name)]
    files = chosen or files
    layers = _layers([file for file in files if file.kind in OUTLINE_KINDS], answers)
    if answers.layer in layers:
        return {answers.layer: layers[answers.layer]}
    if answers.layer == ALL_FILES and layers:
        return {ALL_FILES: _joined(layers)}
    runs = _timed_runs(layers, answers)
    rasters = _rasters(files, insisted=bool(chosen))
    if runs and len(rasters) <= 1:  # FARSITE writes both, and its outlines are the better measure
        return dict(runs)
    if runs or rasters:
        return {**runs, **rasters}
    if layers:  # they have no growth; reading them says why
        return {next(iter(layers)): _joined(layers)}
    if tables := {file.name: file for file in files if file.kind is Kind.TABLE}:
        return dict(tables)
    raise _nothing_usable(files)


@contextmanager
def reading(path: str | None) -> Iterator[None]:
    """Names the file in each problem that names none."""
    try:
        yield
    except InputError as error:
        error.problems = tuple(replace(each, file=each.file or path) for each in error.problems)
        raise


def _rasters(files: list[File], *, insisted: bool) -> dict[str, Run]:
    rasters = [file for file in files if file.kind in RASTER_KINDS]
    named_so = [file for file in rasters if names_arrival(file.name)]
    return {file.name: file for file in named_so or rasters if insisted or not names_other_output(file.name)}


def _nothing_usable(files: list[File]) -> InputError:
    for file in files:
        if file.kind in RASTER_KINDS:
            other = msg(
                "By its name, this raster does not hold times of arrival. Give the one that does, or if this is it, "
                "put “arrival” in its name."
            )
            return file_error(file.path, other)
    foreign = [file for file in files if file.kind is Kind.FOREIGN]
    # A picture or a PDF is seldom what was meant, where there is anything else.
    foreign.sort(key=lambda file: suffix_of(file.name) in (".png", ".jpg", ".pdf"))
    return not_read(foreign[0].upload) if foreign else nothing_to_read(None)


def _layers(files: list[File], answers: Answers) -> dict[str, Layer]:
    """Spot fires, ignitions and barriers are written beside the perimeters, and need no question."""
    drawn = [file for file in files if file.kind is not Kind.SHAPEFILE or not holds_points(file.data)]
    perimeters = [file for file in drawn if not _NOT_PERIMETERS.search(PurePosixPath(file.name).name)]
    layers: dict[str, Layer] = {}
    vertices = 0
    for file in perimeters or drawn or files[:1]:
        with reading(file.path):
            for name, layer in _read_layers(file, answers).items():
                layers[name] = _without_barriers(layer)
                vertices += sum(len(part) for feature in layer.features for part in feature.parts)
            if vertices > 3 * MAX_VERTICES:
                raise too_large()
    return {name: layer for name, layer in layers.items() if layer.features} or layers


def _read_layers(file: File, answers: Answers) -> dict[str, Layer]:
    if file.kind is Kind.SHAPEFILE:
        return {file.name: read_shapefile({".shp": file.data, **file.sidecars})}
    if file.kind is Kind.GEOPACKAGE:
        tables = read_geopackage(file.data)
        if len(tables) <= 1:
            return {file.name: next(iter(tables.values()), Layer([], None))}
        if answers.layer in tables:
            return {answers.layer: tables[answers.layer]}
        return {f"{file.name}/{table}": layer for table, layer in tables.items()}
    text = decode(file.upload, answers.encoding)[0].lstrip()
    return {file.name: read_kml(text) if file.kind is Kind.KML else read_geojson(text)}


def _without_barriers(layer: Layer) -> Layer:
    """FARSITE writes fuel breaks among the perimeters."""
    return (
        layer.only(str(kind).lower() != "barrier" for kind in layer.column("fire_type")) if layer.is_farsite else layer
    )


def _timed_runs(layers: dict[str, Layer], answers: Answers) -> dict[str, Layer]:
    """Each layer with several times of its own, and each series of layers with one."""
    if len(layers) == 1 and answers.time_field:
        return layers
    runs = {name: layer for name, layer in layers.items() if _has_several_times(layer, answers)}
    singles = {name: layer for name, layer in layers.items() if name not in runs}
    for name, series in _series(singles, answers).items():
        if len(series) > 1 and _has_several_times(joined := _joined(series), answers):
            runs[name] = joined
    return runs


def _has_several_times(layer: Layer, answers: Answers) -> bool:
    columns = layer.columns()
    stated = (values for name, values in columns.items() if name.lower() == str(answers.time_field).lower())
    return len(set(next(stated, ())) - {None}) > 1 if answers.time_field in columns else count_times(columns) > 1


def _series(layers: dict[str, Layer], answers: Answers) -> dict[str, dict[str, Layer]]:
    """All the layers as one series, unless two of them have the same time: then a series for each folder or name."""
    groupings: list[Callable[[str], str]] = [
        lambda name: SERIES,
        lambda name: str(PurePosixPath(name).with_name("*")),
        lambda name: re.sub(r"\d+(?=\D*$)", "*", name),
        lambda name: re.sub(r"\d[-\d_:T]*", "*", name),
    ]
    for group_of in groupings if len(layers) > 1 else ():
        groups: dict[str, dict[str, Layer]] = defaultdict(dict)
        for name, layer in layers.items():
            groups[group_of(name)][name] = layer
        if 2 * len(groups) <= len(layers) and not any(_share_a_time(group, answers) for group in groups.values()):
            return groups
    return {SERIES: layers}


def _share_a_time(layers: dict[str, Layer], answers: Answers) -> bool:
    columns = _joined(layers).columns()
    try:
        # Any unit and order will do to compare times with one another.
        times, _ = find_times(columns, replace(answers, time_unit=answers.time_unit or "s"))
    except InputError:
        return False
    files_at = defaultdict(set)
    for minute, name in zip(times.minutes, columns.get(FILE_NAME, ()), strict=False):
        files_at[minute].add(name)
    return any(len(names) > 1 for minute, names in files_at.items() if minute is not None)


def _joined(layers: dict[str, Layer]) -> Layer:
    """In the order of their names and the coordinates of the first, each feature with the name of its file."""
    if len(layers) == 1:
        return next(iter(layers.values()))
    crs = next((layer.crs for layer in layers.values() if layer.crs is not None), None)
    features = (
        replace(feature, fields=feature.fields | {FILE_NAME: name})
        for name in sorted(layers, key=_natural_order)
        for feature in _in_system(layers[name], crs)
    )
    return Layer(within_limits(features), crs)


def _natural_order(name: str) -> str:
    """front_2 before front_10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(20), name)


def _in_system(layer: Layer, crs: str | int | None) -> list[Feature]:
    if layer.crs in (None, crs) or crs is None:
        return layer.features
    try:
        transformer = Transformer.from_crs(parse_crs(layer.crs or ""), parse_crs(crs), always_xy=True)
    except ProjError as error:
        raise InputError(msg("The files are in different coordinate systems. Export them all in one.")) from error
    return [
        feature.moved(lambda points: np.column_stack(transformer.transform(*points.T))) for feature in layer.features
    ]
