"""Several forecasts in one layer: scenarios, or contours of several probabilities. They are not several fires."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from asf_core.forecast.sources.features import Layer
from asf_core.forecast.times.readings import as_number
from asf_core.i18n import Message, msg

_SCENARIO = re.compile(r"e?scenario(_?(na(me?)?|id))?", re.IGNORECASE)
_RUN = re.compile(
    r"(run|member|ensemble|realiz[a-z]*|sim(ulation)?|i?case|iter(ation)?)_?(id|no|num|name)?", re.IGNORECASE
)
_PROBABILITY = re.compile(r"p|bp|pct|(.*_)?(thresh|prob|percentil|pctl|quantil|confid|likelih|umbral).*", re.IGNORECASE)
_MOST_LEVELS = 20


class Variants(NamedTuple):
    """The layer of each variant, by name, and how to ask for one."""

    layers: dict[str, Layer]
    question: Message


def scenarios_of(layer: Layer) -> Variants | None:
    """WISE can write its best and worst cases to one file, each with times of its own."""
    for name, values in layer.columns().items():
        if _SCENARIO.fullmatch(name) and len(set(values) - {None}) > 1:
            return Variants(_split(layer, values), _which_scenario())
    return None


def contours_of(layer: Layer, minutes: Sequence[float | None]) -> Variants | None:
    """A field that has several values at one time, and is named or looks like a probability or a run."""
    for name, values in layer.columns().items():
        at_each_time = defaultdict(set)
        for minute, value in zip(minutes, values, strict=True):
            if minute is not None and value is not None:
                at_each_time[minute].add(value)
        levels = list(at_each_time.values())
        if all(len(each) == 1 for each in levels):
            continue
        if _RUN.fullmatch(name):
            return Variants(_split(layer, values), _which_scenario())
        if _PROBABILITY.fullmatch(name) or _repeat_like_probabilities(levels):
            question = msg(
                "The file holds contours of several probabilities, in the field {field}. Which one do you want to "
                "plan for?",
                field=name,
            )
            return Variants(_split(layer, values), question)
    return None


def _which_scenario() -> Message:
    return msg("The file holds several scenarios. Which one do you want to plan for?")


def _repeat_like_probabilities(levels: list[set[Any]]) -> bool:
    """The same few fractions, time after time. A measured figure would change."""
    every = set().union(*levels)
    fractions = all(0 < (as_number(value) or 0) < 1 for value in every)
    return fractions and len(every) <= _MOST_LEVELS and sum(each == every for each in levels) > 1


def _split(layer: Layer, values: list[Any]) -> dict[str, Layer]:
    features = defaultdict(list)
    for value, feature in zip(values, layer.features, strict=True):
        if value is not None:
            features[f"{value:g}" if isinstance(value, float) else str(value)].append(feature)
    return {name: Layer(each, layer.crs) for name, each in features.items()}
