"""Paths, folders, archives and uploads as one flat set of files, in memory and under a cap."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice, takewhile
from os import PathLike
from pathlib import Path, PurePosixPath

from asf_core.errors import InputError
from asf_core.files.sources.archives import MAX_MEMBERS, MAX_UNPACKED_BYTES, unzip
from asf_core.files.sources.upload import MAX_FILE_BYTES, MEGABYTE, Source, Upload, file_error, load
from asf_core.forecast.sources.kinds import (
    HEAD_BYTES,
    OUTLINE_KINDS,
    RASTER_KINDS,
    SIDECARS,
    Kind,
    kind_of,
    kind_when_alone,
    stem_of,
    suffix_of,
)
from asf_core.i18n import msg

Sources = Source | Sequence[Source]

MAX_FILES = MAX_MEMBERS
MAX_TOTAL_BYTES = 300 * MEGABYTE
MAX_OUTLINE_BYTES = MAX_UNPACKED_BYTES
_MOST_NESTED_ARCHIVES = 3


@dataclass(frozen=True)
class File:
    """`name` tells it from the others that came with it. `path` is how the user would find it, for messages."""

    name: str
    path: str
    kind: Kind
    data: bytes = field(repr=False)
    sidecars: dict[str, bytes] = field(default_factory=dict, repr=False)  # by suffix

    @property
    def upload(self) -> Upload:
        return Upload(self.path, self.data)


def gather(sources: Sources) -> list[File]:
    """Every file but the sidecars, which go with their main files. Archives are opened."""
    given = source_files(sources)
    if len(given) > MAX_FILES:
        raise _too_many(None)
    gathering = _Gathering()
    for source, name in zip(given, _short_names(given), strict=True):
        gathering.add_given(source, name, alone=len(given) == 1)
    return gathering.with_sidecars()


def source_files(sources: Sources) -> list[Source]:
    """Every path or upload that would be read: a folder's files, and the sidecars beside a path."""
    found: list[Source] = []
    for source in [sources] if isinstance(sources, Upload | str | PathLike) else sources:
        if isinstance(source, Upload):
            found.append(source)
        elif os.path.isdir(source):  # noqa: PTH112 - unlike pathlib's, it takes any text
            found += _in_folder(Path(source))
        else:
            found += _with_siblings(Path(source))
    return list(dict.fromkeys(found))


class _Gathering:
    """The files so far, and what is left of the limits."""

    def __init__(self) -> None:
        self.files: list[File] = []
        self.bytes_left = MAX_TOTAL_BYTES

    def add_given(self, source: Source, name: str, *, alone: bool) -> None:
        head = _head(source)
        kind = kind_when_alone(head) if alone else kind_of(head)
        if kind in (Kind.FOREIGN, Kind.UNKNOWN):
            self.files.append(File(name, head.name, kind, head.data))
            return
        upload = load(source, _most_bytes(kind))
        self._add(File(name, upload.name, kind, upload.data), depth=0, alone=alone)

    def _add(self, file: File, *, depth: int, alone: bool = False) -> None:
        if file.kind is Kind.ARCHIVE and depth < _MOST_NESTED_ARCHIVES:
            self._unpack(file, depth, prefix="" if alone else f"{file.name}/")
            return
        self.bytes_left -= len(file.data)
        self.files.append(file)
        if self.bytes_left < 0 or len(self.files) > MAX_FILES:
            raise _too_many(file.path)

    def _unpack(self, archive: File, depth: int, prefix: str) -> None:
        members = unzip(archive.upload, self.bytes_left)
        if "[Content_Types].xml" in members:  # a workbook under another name
            self.files.append(File(archive.name, archive.path, Kind.TABLE, archive.data))
            return
        # An archive inside this one is unpacked while its fellows are still held, so they all count until the end.
        held = sum(map(len, members.values()))
        self.bytes_left -= held
        for member, data in members.items():
            name = member.replace("\\", "/")
            file = File(prefix + name, f"{archive.path}/{name}", kind_of(Upload(name, data)), data)
            if file.kind in (*OUTLINE_KINDS, Kind.SIDECAR) and len(data) > MAX_OUTLINE_BYTES:
                most = MAX_OUTLINE_BYTES // MEGABYTE
                message = msg("Unpacked, the outlines take more than {most} MB. Export fewer times.", most=most)
                raise file_error(file.path, message)
            if file.kind is not Kind.ARCHIVE:
                self.bytes_left += len(data)  # it is counted again as a file
            if not _is_hidden(name):
                self._add(file, depth=depth + 1)

    def with_sidecars(self) -> list[File]:
        sidecars: dict[str, dict[str, bytes]] = {}
        for file in self.files:
            if file.kind is Kind.SIDECAR:
                sidecars.setdefault(stem_of(file.name), {})[suffix_of(file.name)] = file.data
        main = [file for file in self.files if file.kind is not Kind.SIDECAR]
        for file in main:
            file.sidecars.update(sidecars.get(stem_of(file.name), {}))
        return main


def _most_bytes(kind: Kind) -> int:
    """Text swells in memory when it is parsed. Rasters have a limit of their own, on cells."""
    if kind in (*RASTER_KINDS, Kind.ARCHIVE):
        return MAX_TOTAL_BYTES
    return MAX_FILE_BYTES if kind in (Kind.KML, Kind.GEOJSON, Kind.TABLE) else MAX_OUTLINE_BYTES


def _head(source: Source) -> Upload:
    """The first bytes of a file. A pipe can be read only once, so it is judged by its name."""
    if isinstance(source, Upload):
        return Upload(source.name, source.data[:HEAD_BYTES])
    try:
        if Path(source).is_file():
            with Path(source).open("rb") as file:
                return Upload(str(source), file.read(HEAD_BYTES))
    except OSError:
        pass
    if not os.path.exists(source) or os.path.isfile(source):  # noqa: PTH110, PTH113
        load(source)  # says why it cannot be read
    return Upload(str(source), b"")


def _with_siblings(path: Path) -> list[Path]:
    """Any part of a shapefile brings the others. A raster brings its .prj and its world file."""
    suffix = path.suffix.lower()
    if not os.path.isfile(path) or kind_of(_head(path)) not in (Kind.SHAPEFILE, Kind.SIDECAR, *RASTER_KINDS):  # noqa: PTH113
        return [path]
    wanted = (".shp", *SIDECARS) if suffix in (".shp", *SIDECARS) else (suffix, *SIDECARS)
    cases = ([path] if each == suffix else [path.with_suffix(each), path.with_suffix(each.upper())] for each in wanted)
    return [found for paths in cases if (found := next(filter(Path.is_file, paths), None))]


def _in_folder(folder: Path) -> list[Path]:
    """Only the outlines and rasters, if there are any: the fire table made of them may be here too."""
    paths = sorted(islice(_walk(folder), MAX_FILES + 1))
    if len(paths) > MAX_FILES:
        raise _too_many(str(folder))
    inside = folder.resolve()
    # A link may lead to a file that the user did not give.
    paths = [path for path in paths if path.is_file() and path.resolve().is_relative_to(inside)]
    kinds = {path: kind_of(_head(path)) for path in paths}
    spatial = (*OUTLINE_KINDS, *RASTER_KINDS, Kind.ARCHIVE)
    if any(kind in spatial for kind in kinds.values()):
        return [path for path in paths if kinds[path] in (*spatial, Kind.SIDECAR)]
    if not (known := [path for path in paths if kinds[path] is not Kind.UNKNOWN]):
        raise nothing_to_read(str(folder))
    return known


def _walk(folder: Path) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not _is_hidden(name)]
        yield from (Path(parent, name) for name in (*folders, *names) if not _is_hidden(name))


def _is_hidden(name: str) -> bool:
    """macOS adds a `._` twin of every file that it zips."""
    return any(part == "__MACOSX" or (part[0] == "." and part != "..") for part in PurePosixPath(name).parts)


def _short_names(sources: Sequence[Source]) -> list[str]:
    """Without the folders that all of them share."""
    paths = [
        PurePosixPath(each.name.replace("\\", "/")).parts if isinstance(each, Upload) else Path(each).absolute().parts
        for each in sources
    ]
    levels = zip(*(parts[:-1] for parts in paths), strict=False)
    shared = len(list(takewhile(lambda folders: len(set(folders)) == 1, levels)))
    return ["/".join(parts[shared:]) for parts in paths]


def nothing_to_read(path: str | None) -> InputError:
    message = msg(
        "There is no shapefile, KML or GeoJSON here, nor a GeoPackage, a raster of arrival times or a table. "
        "A shapefile needs its .shp and its .dbf."
    )
    return file_error(path, message)


def _too_many(path: str | None) -> InputError:
    message = msg(
        "There are more than {files} files, or more than {most} MB. Give only the perimeters or the arrival times.",
        files=float(MAX_FILES),
        most=MAX_TOTAL_BYTES // MEGABYTE,
    )
    return file_error(path, message)
