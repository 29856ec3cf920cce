"""From files of any supported kind to the fire's growth.

files -> runs -> variants of a run -> growth. Where there are several runs or variants, `read_growth` asks for one,
and `read_scenarios` reads them all.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import UTC
from functools import partial
from os import PathLike
from pathlib import PurePosixPath
from typing import NamedTuple

from asf_core.errors import InputError
from asf_core.files.sources.upload import Upload, name_of
from asf_core.forecast.growth import Growth
from asf_core.forecast.measure.arrival import names_arrival
from asf_core.forecast.measure.contours import growth_of_raster
from asf_core.forecast.measure.perimeters import growth_of_layer, times_of_layer
from asf_core.forecast.measure.variants import contours_of, scenarios_of
from asf_core.forecast.questions import Answers, Question
from asf_core.forecast.runs import ALL_FILES, SERIES, Run, find_runs, reading
from asf_core.forecast.sources.features import FILE_NAME, Layer
from asf_core.forecast.sources.gather import File, Sources, gather
from asf_core.forecast.sources.kinds import Kind
from asf_core.forecast.sources.rasters import band_names
from asf_core.forecast.sparse import read_sparse
from asf_core.forecast.times.readings import as_number
from asf_core.i18n import Message, msg, plural

MAX_SCENARIOS = 20


class _Variants(NamedTuple):
    """How to read each variant of a run, by name. A run that has only itself has the name "" and no question."""

    readers: dict[str, Callable[[], Growth]]
    question: Message | None = None


def read_growth(source: Sources, answers: Answers | None = None) -> Growth:
    """Read perimeters, a raster of arrival times or a sparse table. Raises `Question` where something is left open.

    `source` is a path, a folder or an upload, or several of them. A path brings its sidecars, and zips are opened.
    """
    answers = answers or Answers()
    with reading(_first_name(source)):
        files = gather(source)
        name, run = _chosen_run(find_runs(files, answers), answers)
        with reading(run.path if isinstance(run, File) else None):
            growth = _chosen_variant(_variants(run, answers), answers)()
    return _with_remarks(growth, _source_notes(name, run, files))


def read_scenarios(source: Sources, answers: Answers | None = None) -> dict[str, Growth]:
    """Every run in the files, and each scenario, probability or band of a run, by name. Answers hold for them all."""
    answers = answers or Answers()
    with reading(_first_name(source)):
        runs = find_runs(gather(source), answers)
        readers = {}
        for name, run in zip(_short_names(list(runs)), runs.values(), strict=True):
            path = run.path if isinstance(run, File) else None
            with reading(path):
                for variant, read in _variants(run, answers).readers.items():
                    label = f"{name}: {variant}" if variant and len(runs) > 1 else variant or name
                    readers[label] = reading(path)(read)
            if len(readers) > MAX_SCENARIOS:
                raise InputError(msg("There are more than {most} scenarios. Give fewer.", most=MAX_SCENARIOS))
        return {name: _with_remarks(read(), []) for name, read in readers.items()}


def _first_name(source: Sources) -> str | None:
    """Several files have no one name, unless they are the parts of a shapefile."""
    names = [name_of(each) for each in ([source] if isinstance(source, Upload | str | PathLike) else source)]
    if len({PurePosixPath(name).stem for name in names}) != 1:
        return None
    return min(names, key=lambda name: not name.lower().endswith(".shp"))


def _chosen_run(runs: Mapping[str, Run], answers: Answers) -> tuple[str, Run]:
    for name, short in zip(runs, _short_names(list(runs)), strict=True):
        if len(runs) == 1 or answers.layer in (name, short) or answers.scenario in (name, short):
            return name, runs[name]
    choices: dict[str, Message | str] = {name: name for name in runs}
    if SERIES in runs:
        choices[SERIES] = msg("the files with one time each")
    if sum(isinstance(run, Layer) for run in runs.values()) > (1 if SERIES in runs else 2):
        choices[ALL_FILES] = msg("all of them, as one fire")
    raise Question(msg("There are several runs or layers. Which one do you want to plan for?"), "layer", choices)


def _variants(run: Run, answers: Answers) -> _Variants:
    if isinstance(run, Layer):
        return _variants_of_layer(run, answers)
    if run.kind is Kind.TABLE:
        return _Variants({"": partial(read_sparse, run.upload, answers)})
    bands = {name: partial(growth_of_raster, run, band, answers) for band, name in enumerate(band_names(run))}
    named_so = [name for name in bands if names_arrival(name)] if answers.scenario not in bands else []
    if len(names := named_so or list(bands)) == 1:
        return _Variants({"": bands[names[0]]})
    question = msg("The raster has several bands. Which one holds the times of arrival to plan for?")
    return _Variants({name: bands[name] for name in names}, question)


def _variants_of_layer(layer: Layer, answers: Answers) -> _Variants:
    """A scenario may in turn have contours of several probabilities."""
    found = scenarios_of(layer) or contours_of(layer, times_of_layer(layer, answers)[0].minutes)
    if found is None:
        return _Variants({"": partial(growth_of_layer, layer, answers)})
    if len(found.layers) > 10 * MAX_SCENARIOS:
        raise InputError(msg("There are more than {most} scenarios. Give fewer.", most=10 * MAX_SCENARIOS))
    readers: dict[str, Callable[[], Growth]] = {}
    for name, part in found.layers.items():
        try:
            inner = _variants_of_layer(part, answers).readers
        except InputError:  # it is this variant's alone, and is met again if the variant is read
            inner = {"": partial(growth_of_layer, part, answers)}
        readers |= {f"{name}: {each}" if each else name: read for each, read in inner.items()}
    return _Variants(readers, found.question)


def _chosen_variant(variants: _Variants, answers: Answers) -> Callable[[], Growth]:
    number = as_number(str(answers.scenario).replace(",", "."))
    for name, read in variants.readers.items():
        if variants.question is None or name == answers.scenario or (number is not None and as_number(name) == number):
            return read
    assert variants.question is not None
    raise Question(variants.question, "scenario", {name: name for name in variants.readers})


def _short_names(paths: list[str]) -> list[str]:
    """The files' stems, or else their folders, whichever tell them apart."""
    stems = [PurePosixPath(path).stem.strip("*_- ") for path in paths]
    folders = [str(PurePosixPath(path).parent) for path in paths]
    return next((names for names in (stems, folders) if all(names) and len(set(names)) == len(paths)), paths)


def _source_notes(name: str, run: Run, files: list[File]) -> list[Message]:
    """Which of several files were used."""
    if isinstance(run, Layer) and (joined := set(run.column(FILE_NAME)) - {None}):
        return [plural("{count} file is read as one fire.", "{count} files are read as one fire.", len(joined))]
    others = [file for file in files if file.kind not in (Kind.UNKNOWN, Kind.FOREIGN)]
    return [msg("Of the files given, {name} is the one read.", name=name)] if len(others) > 1 else []


def _with_remarks(growth: Growth, notes: list[Message]) -> Growth:
    warnings = growth.warnings
    if growth.timeline.origin and growth.timeline.origin.tzinfo is UTC:
        warnings += (msg("The file's times are in UTC. Give the incident's time zone to have them in local time."),)
    return replace(growth, notes=(*growth.notes, *notes), warnings=warnings)
