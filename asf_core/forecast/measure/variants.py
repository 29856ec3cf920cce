"""Several forecasts in one layer: scenarios, or contours of several probabilities. They are not several fires."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from asf_core.forecast.sources.features import Feature, Layer
from asf_core.forecast.times.readings import as_number
from asf_core.i18n import Message, msg

_SCENARIO = re.compile(r"e?scenario(_?(na(me?)?|id))?", re.IGNORECASE)
_RUN = re.compile(r"(run|member|ensemble|realiz[a-z]*|sim(ulation)?|i?case|iter(ation)?)_?(id|no|num|name)?", re.I)
_PROBABILITY = re.compile(r"p|bp|pct|(.*_)?(thresh|prob|percentil|pctl|quantil|confid|likelih|umbral).*", re.I)
_MOST_LEVELS = 20
_WHICH_SCENARIO = msg("The file holds several scenarios. Which one do you want to plan for?")

# The features of one time, by their value in some field.
Levels = dict[str, list[Feature]]


class Variants(NamedTuple):
    """The layer of each variant, by name, and how to ask for one."""

    layers: dict[str, Layer]
    question: Message


def scenarios_of(layer: Layer) -> Variants | None:
    """WISE can write its best and worst cases to one file, each with times of its own."""
    for name, values in layer.columns().items():
        if _SCENARIO.fullmatch(name) and len(set(values) - {None}) > 1:
            return _variants(_by_time(layer, values, [0] * len(values)), layer, _WHICH_SCENARIO)
    return None


def contours_of(layer: Layer, minutes: Sequence[float | None]) -> Variants | None:
    """A field that is named or looks like a probability or a run, and whose outlines lie over one another."""
    for name, values in layer.columns().items():
        times = _by_time(layer, values, minutes)
        is_run = _RUN.fullmatch(name)
        suspect = is_run or _PROBABILITY.fullmatch(name) or _repeat_like_probabilities(times)
        if not suspect or not any(map(_lie_over_one_another, times)):
            continue
        if is_run:
            return _variants(times, layer, _WHICH_SCENARIO)
        question = msg(
            "The file holds contours of several probabilities, in the field {field}. Which one do you want to "
            "plan for?",
            field=name,
        )
        return _variants([_with_bands_filled(levels) for levels in times], layer, question)
    return None


def _by_time(layer: Layer, values: list[Any], minutes: Sequence[float | None]) -> list[Levels]:
    times: dict[float | None, Levels] = defaultdict(lambda: defaultdict(list))
    for minute, value, feature in zip(minutes, values, layer.features, strict=True):
        if value is not None:
            times[minute][f"{value:g}" if isinstance(value, float) else str(value)].append(feature)
    return list(times.values())


def _variants(times: list[Levels], layer: Layer, question: Message) -> Variants:
    features: Levels = defaultdict(list)
    for levels in times:
        for name, each in levels.items():
            features[name] += each
    return Variants({name: Layer(each, layer.crs) for name, each in features.items()}, question)


def _repeat_like_probabilities(times: list[Levels]) -> bool:
    """The same few fractions, time after time. A measured figure would change."""
    every = {name for levels in times for name in levels}
    fractions = len(every) <= _MOST_LEVELS and all(0 < (as_number(name) or 0) < 1 for name in every)
    return fractions and sum(levels.keys() == every for levels in times) > 1


def _extent(features: list[Feature]) -> shapely.Polygon:
    points = np.concatenate([part for feature in features for part in feature.parts])
    return shapely.box(*points.min(axis=0), *points.max(axis=0))


def _lie_over_one_another(levels: Levels) -> bool:
    """Otherwise they are parts of one fire, each perhaps mapped with its own confidence."""
    largest, *others = sorted(map(_extent, levels.values()), key=lambda extent: -extent.area)
    return any(largest.contains(other.centroid) for other in others)


def _with_bands_filled(levels: Levels) -> Levels:
    """A class of probability may be drawn as a band round the likelier ones, whose ground then belongs to it too."""
    if len(levels) > _MOST_LEVELS:
        return levels
    sizes = {name: _extent(features).area for name, features in levels.items()}
    filled = {}
    for name, features in levels.items():
        has_holes = any(len(rings) > 1 for feature in features for rings in feature.polygons)
        inner = [each for other in levels if has_holes and sizes[other] < sizes[name] for each in levels[other]]
        filled[name] = [*features, *(Feature(features[0].fields, each.polygons) for each in inner if each.polygons)]
    return filled
