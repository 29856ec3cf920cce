"""From a layer of timed outlines to the fire's growth."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import shapely
from shapely.errors import GEOSException
from shapely.geometry.base import BaseGeometry

from asf_core.errors import InputError, Problem
from asf_core.forecast.growth import Growth, Sample, Timeline
from asf_core.forecast.measure.ground import Ground, ground_of_layer
from asf_core.forecast.measure.outlines import OpenLineError, TangleError, burnt_ground, measure
from asf_core.forecast.placement import polygons
from asf_core.forecast.questions import Answers
from asf_core.forecast.sources.features import MAX_FEATURES, MAX_VERTICES, Feature, Layer
from asf_core.forecast.times.choice import NoTimesError, OneTimeError, find_times
from asf_core.forecast.times.readings import Times
from asf_core.i18n import Message, msg, plural
from asf_core.model.validation import MAX_PERIODS

# Successive outlines cross by slivers, since each is drawn through other vertices. Up to this share of the fire
# they are no lost ground, and the file's own outline is measured.
_SLIVERS = 0.0005
_WORTH_A_WARNING = 0.005

_USE_THE_RASTER = msg("If these are contours of a raster of arrival times, as ELMFIRE's are, give that raster instead.")


def times_of_layer(layer: Layer, answers: Answers) -> tuple[Times, Message]:
    if not layer.features:
        raise InputError(msg("The file has no outlines. Export the perimeters as polygons or closed lines."))
    try:
        return find_times(layer.columns(), answers)
    except NoTimesError as error:
        if any(feature.lines for feature in layer.features):
            error.problems += (Problem(_USE_THE_RASTER),)
        raise


def growth_of_layer(layer: Layer, answers: Answers) -> Growth:
    times, time_note = times_of_layer(layer, answers)
    by_time = defaultdict(list)
    for minute, feature in zip(times.minutes, layer.features, strict=True):
        if minute is not None:
            by_time[minute].append(feature)
    if len(by_time) < 2:
        raise OneTimeError
    if len(by_time) > MAX_PERIODS + 1:
        raise InputError(msg("The file has more than {most} times. Export fewer.", most=MAX_PERIODS + 1))
    ground, units_note = ground_of_layer(layer.only(each is not None for each in times.minutes), answers.units)
    try:
        growth = _measured(dict(sorted(by_time.items())), ground, times.timeline, as_rings=layer.is_farsite)
    except (GEOSException, TangleError) as error:
        raise InputError(msg("The outlines are too tangled to measure. Repair them in a GIS program.")) from error
    notes = (time_note, units_note, *_calendar_notes(growth), *growth.notes)
    return replace(growth, notes=notes, warnings=(*growth.warnings, *_untimed_warnings(times)))


def _calendar_notes(growth: Growth) -> Iterator[Message]:
    """The clock alone labels such a forecast, so its dates are said once."""
    first = growth.timeline.at(0)
    last = growth.timeline.at(growth.last_minute)
    if growth.timeline.without_year and first and last:
        yield msg(
            "The file runs from {first} to {last} (day/month), and gives no year.",
            first=f"{first:%d/%m %H:%M}",
            last=f"{last:%d/%m %H:%M}",
        )


def _untimed_warnings(times: Times) -> Iterator[Message]:
    if untimed := times.minutes.count(None):
        yield plural(
            "{count} outline has no time, and is left out.", "{count} outlines have no time, and are left out.", untimed
        )


def _measured(by_time: dict[float, list[Feature]], ground: Ground, timeline: Timeline, *, as_rings: bool) -> Growth:
    """Ground that has burnt stays burnt: some files hold only what is new at each time, or drop an old part."""
    samples = []
    warnings: list[Message] = []
    ever_burnt: BaseGeometry = shapely.Polygon()
    most_fires = 1
    most_inner_km = 0.0
    fires_so_far = 0
    vertices_so_far = 0
    for minute, features in by_time.items():
        when = timeline.label(minute)
        shape = _drawn(features, ground, when, as_rings=as_rings)
        ever_burnt = ever_burnt.union(shape)
        left_out = 1 - shape.area / ever_burnt.area
        if left_out > _WORTH_A_WARNING and not warnings:
            warnings.append(
                msg("The outline at {when} leaves out ground that burnt earlier. It is still counted.", when=when)
            )
        if left_out > _SLIVERS:
            shape = ever_burnt
        fires = len(polygons(shape))
        fires_so_far += fires
        vertices_so_far += shapely.get_num_coordinates(ever_burnt)
        if fires_so_far > 3 * MAX_FEATURES or vertices_so_far > 3 * MAX_VERTICES:  # what is carried on piles up
            raise TangleError
        size = measure(shape, ground)
        most_fires = max(most_fires, fires)
        most_inner_km = max(most_inner_km, size.inner_km)
        samples.append(Sample(minute, size.outer_km, size.area_ha, shape))
    notes = tuple(_shape_notes(most_fires, most_inner_km))
    return Growth(tuple(samples), timeline, notes, tuple(warnings), ground.units_inferred, ground.placement)


def _drawn(features: list[Feature], ground: Ground, when: Message | str, *, as_rings: bool) -> BaseGeometry:
    try:
        shape = burnt_ground(features, ground, as_rings=as_rings)
    except OpenLineError as error:
        not_closed = msg("A line at {when} is not closed. Close it or remove it.", when=when)
        raise InputError([Problem(not_closed), Problem(_USE_THE_RASTER)]) from error
    if not shape.area:
        raise InputError(msg("The outline at {when} encloses no area. Correct it or remove it.", when=when))
    return shape


def _shape_notes(fires: int, inner_km: float) -> Iterator[Message]:
    if fires > 1:
        yield msg("Up to {count} separate fires burn at one time. Their sizes are added.", count=fires)
    if inner_km > 0.001:
        yield msg(
            "Unburnt islands are left out of the area. Their edges, up to {km} km, lie inside the fire and are "
            "not counted as perimeter.",
            km=float(inner_km),
        )
