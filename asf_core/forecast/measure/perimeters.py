"""From a layer of timed outlines to the fire's growth."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

import shapely
from shapely.errors import GEOSException

from asf_core.errors import InputError
from asf_core.forecast.growth import Growth, Sample, Timeline
from asf_core.forecast.measure.ground import Ground, find_ground
from asf_core.forecast.measure.outlines import (
    OpenLineError,
    TangleError,
    burnt_ground,
    measure,
    polygons,
    with_earlier_fires,
)
from asf_core.forecast.questions import Answers, Question
from asf_core.forecast.sources.features import MAX_FEATURES, MAX_VERTICES, Feature, Layer
from asf_core.forecast.times.fields import find_times
from asf_core.i18n import Message, msg, plural
from asf_core.model.validation import MAX_PERIODS


def growth_of_layer(layer: Layer, answers: Answers) -> Growth:
    if layer.is_farsite:  # it writes fuel breaks among the perimeters
        layer = _only(layer, [str(kind).lower() != "barrier" for kind in _column(layer, "fire_type")])
    layer = _one_scenario(layer, answers.scenario)
    if not layer.features:
        raise InputError(msg("The file has no outlines. Export the perimeters as polygons or closed lines."))
    times, time_note = find_times({name: _values(layer, name) for name in layer.field_names}, answers)
    by_time = defaultdict(list)
    for minute, feature in zip(times.minutes, layer.features, strict=True):
        if minute is not None:
            by_time[minute].append(feature)
    _check_count(len(by_time))
    ground, units_note = find_ground(_only(layer, [each is not None for each in times.minutes]), answers.units)
    try:
        growth = _measured(dict(sorted(by_time.items())), ground, times.timeline, as_rings=layer.is_farsite)
    except (GEOSException, TangleError) as error:
        raise InputError(msg("The outlines are too tangled to measure. Repair them in a GIS program.")) from error
    warnings = list(growth.warnings)
    if untimed := times.minutes.count(None):
        warnings.append(
            plural(
                "{count} outline has no time, and is left out.",
                "{count} outlines have no time, and are left out.",
                untimed,
            )
        )
    return replace(growth, notes=(time_note, units_note, *growth.notes), warnings=tuple(warnings))


def _values(layer: Layer, name: str) -> list[Any]:
    values = (feature.fields.get(name) for feature in layer.features)
    return [value.strip() or None if isinstance(value, str) else value for value in values]


def _column(layer: Layer, lower_case_name: str) -> list[Any]:
    return _values(layer, next((name for name in layer.field_names if name.lower() == lower_case_name), ""))


def _only(layer: Layer, keep: list[bool]) -> Layer:
    return replace(layer, features=[feature for feature, kept in zip(layer.features, keep, strict=True) if kept])


def _one_scenario(layer: Layer, chosen: str | None) -> Layer:
    """WISE can write its best and worst cases to one file. They are not two fires."""
    scenarios = _column(layer, "scenario")
    names = {str(name): str(name) for name in scenarios if name is not None}
    if chosen in names:
        return _only(layer, [str(name) == chosen for name in scenarios])
    if len(names) > 1:
        raise Question(msg("The file holds several scenarios. Which one do you want to plan for?"), "scenario", names)
    return layer


def _check_count(times: int) -> None:
    if times < 2:
        raise InputError(
            msg("All the outlines have the same time, so the growth is unknown. Export at least two times.")
        )
    if times > MAX_PERIODS + 1:
        raise InputError(msg("The file has more than {most} times. Export fewer.", most=MAX_PERIODS + 1))


def _measured(by_time: dict[float, list[Feature]], ground: Ground, timeline: Timeline, *, as_rings: bool) -> Growth:
    samples: list[Sample] = []
    carried, most_fires, most_inner_km = [], 1, 0.0
    fires_so_far = vertices_so_far = 0
    for minute, features in by_time.items():
        when = timeline.label(minute)
        try:
            shape = burnt_ground(features, ground, as_rings=as_rings)
        except OpenLineError as error:
            raise InputError(msg("A line at {when} is not closed. Close it or remove it.", when=when)) from error
        if shape.is_empty:
            raise InputError(msg("The outline at {when} encloses no area. Correct it or remove it.", when=when))
        if samples and (whole := with_earlier_fires(shape, samples[-1].outline)):
            shape = whole
            carried.append(when)
        fires = len(polygons(shape))
        fires_so_far += fires
        vertices_so_far += shapely.get_num_coordinates(shape)
        if fires_so_far > 3 * MAX_FEATURES or vertices_so_far > 3 * MAX_VERTICES:  # carried fires pile up
            raise TangleError
        outer_km, area_ha, inner_km = measure(shape, ground)
        most_fires, most_inner_km = max(most_fires, fires), max(most_inner_km, inner_km)
        samples.append(Sample(minute, outer_km, area_ha, shape))
    warnings = [
        msg("The outline at {when} leaves out a fire that burnt earlier. That fire is still counted.", when=when)
        for when in carried[:1]
    ]
    return Growth(
        tuple(samples), timeline, _shape_notes(most_fires, most_inner_km), tuple(warnings), ground.units_inferred
    )


def _shape_notes(fires: int, inner_km: float) -> tuple[Message, ...]:
    notes = []
    if fires > 1:
        notes.append(msg("Up to {count} separate fires burn at one time. Their sizes are added.", count=fires))
    if inner_km > 0.001:
        notes.append(
            msg(
                "Unburnt islands are left out of the area. Their edges, up to {km} km, lie inside the fire and are "
                "not counted as perimeter.",
                km=float(inner_km),
            )
        )
    return tuple(notes)
