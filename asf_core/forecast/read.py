"""From files of any supported kind to the fire's growth. The content decides the kind, where it can."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import UTC
from os import PathLike
from pathlib import Path, PurePosixPath

from asf_core.errors import InputError
from asf_core.files.sources.archives import is_zip, unzip
from asf_core.files.sources.encodings import decode
from asf_core.files.sources.upload import Source, Upload, load
from asf_core.forecast.growth import Growth
from asf_core.forecast.measure.perimeters import growth_of_layer
from asf_core.forecast.questions import Answers, Question
from asf_core.forecast.sources import shapefiles
from asf_core.forecast.sources.features import Layer
from asf_core.forecast.sources.geojson import read_geojson
from asf_core.forecast.sources.kml import read_kml
from asf_core.forecast.sparse import read_sparse
from asf_core.i18n import msg

_LAYERS = (".shp", ".kml", ".geojson", ".json")


def read_growth(source: Source | Sequence[Upload], answers: Answers | None = None) -> Growth:
    """Read perimeters or a sparse table. Raises `Question` where the file leaves something open.

    The path of a shapefile brings its siblings. Several uploads are read as if they were zipped together.
    """
    uploads = [load(each) for each in source_files(source)]
    try:
        growth = _read(uploads, answers or Answers())
    except InputError as error:
        error.problems = tuple(replace(each, file=each.file or uploads[0].name) for each in error.problems)
        raise
    if growth.timeline.origin and growth.timeline.origin.tzinfo is UTC:
        warning = msg("The file's times are in UTC. Give the incident's time zone to have them in local time.")
        return replace(growth, warnings=(*growth.warnings, warning))
    return growth


def source_files(source: Source | Sequence[Upload]) -> Sequence[Source]:
    """Every file that `read_growth` would read, the main one first."""
    if isinstance(source, Upload):
        return [source]
    if not isinstance(source, str | PathLike):
        return sorted(source, key=lambda each: _suffix(each.name) not in _LAYERS)
    path = Path(source)
    if path.suffix.lower() not in shapefiles.SUFFIXES or not path.is_file():
        return [source]
    cases = ((path.with_suffix(each), path.with_suffix(each.upper())) for each in shapefiles.SUFFIXES)
    return [found for pair in cases if (found := next(filter(Path.is_file, pair), None))]


def _read(uploads: list[Upload], answers: Answers) -> Growth:
    first = uploads[0]
    if len(uploads) > 1 or _suffix(first.name) in shapefiles.SUFFIXES:
        layer = _chosen_layer({Path(each.name).name: each.data for each in uploads}, answers)
    elif is_zip(first.data) or _suffix(first.name) in (".zip", ".kmz"):
        members = unzip(first)
        if "[Content_Types].xml" in members:  # a workbook
            return read_sparse(first, answers)
        layer = _chosen_layer(members, answers)
    elif _suffix(first.name) in _LAYERS or first.data[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")[:1] in (
        b"<",
        b"{",
    ):
        layer = _text_layer(first)
    else:
        return read_sparse(first, answers)
    return growth_of_layer(layer, answers)


def _suffix(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def _text_layer(upload: Upload) -> Layer:
    text = decode(upload)[0].lstrip()
    return read_kml(text) if text.startswith("<") or _suffix(upload.name) == ".kml" else read_geojson(text)


def _chosen_layer(members: Mapping[str, bytes], answers: Answers) -> Layer:
    # macOS adds a `._` twin of every file that it zips.
    layers = [name for name in members if _suffix(name) in _LAYERS and not PurePosixPath(name).name.startswith("._")]
    if not layers:
        raise InputError(msg("There is no shapefile, KML or GeoJSON here. A shapefile needs its .shp and its .dbf."))
    outlines = [name for name in layers if _suffix(name) != ".shp" or not shapefiles.holds_points(members[name])]
    layers = [name for name in layers if answers.layer in (name, PurePosixPath(name).name)] or outlines or layers[:1]
    if len(layers) > 1:
        question = msg("There are several layers. Which one holds the perimeters?")
        raise Question(question, "layer", {name: name for name in layers})
    name = layers[0]
    if _suffix(name) != ".shp":
        return _text_layer(Upload(name, members[name]))
    stem = name[:-4].lower()
    return shapefiles.read_shapefile(
        {_suffix(each): data for each, data in members.items() if each[:-4].lower() == stem}
    )
