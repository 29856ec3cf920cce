"""What the values of an arrival-time raster mean: which cells burn, and in what unit of time."""

import re
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from pathlib import PurePosixPath

import numpy as np

from asf_core.errors import InputError
from asf_core.forecast.growth import Timeline
from asf_core.forecast.questions import TIME_UNITS, Answers, Question
from asf_core.forecast.sources.field_names import time_unit_in
from asf_core.forecast.sources.rasters import Raster
from asf_core.forecast.times.fields import zone_of
from asf_core.forecast.times.readings import MINUTES_PER_UNIT, require_short_span
from asf_core.i18n import Message, msg

_ARRIVAL = re.compile(r"arriv|llegada|(?<![a-z])(toa|at|bmap)(?![a-z ])", re.IGNORECASE)
_OTHER_OUTPUT = re.compile(
    r"flame|intensit|spread_?(rate|dir)|rate_?of_?spread|crown_?(fire|state)|heat_?per|probab|severity"
    r"|times_burned|^(fuels?|elevation|slope|aspect|canopy\w*)\.|(?<![a-z])(ros|raz|flin|fli|fml|hpa|dem|fbfm|vs)(?![a-z])",
    re.IGNORECASE,
)
_ELMFIRE = re.compile(r"time_of_arrival_\d+_\d+", re.IGNORECASE)
_FARSITE = re.compile(r"ArrivalTime", re.IGNORECASE)
_FIRESTARR = re.compile(r"_arrival\.tiff?$", re.IGNORECASE)
# Spelt out, and not after a number: `min` may be a minimum, and `6_hours` the length of the run.
_UNIT_IN_NAME = re.compile(
    r"(?<![a-z\d])(?<!\d[-_ ])(minutes|minutos|hours|horas|seconds|segundos|days)(?![a-z])", re.I
)

_NO_TIME_IS_AS_LARGE = 1e15
_USUAL_FILLERS = {255, 999, 9999, 32767, 65535, 99999, 999999, 9999999, 2**31 - 1, 2**32 - 1}
_FIRST_EPOCH_SECOND = 9e8
# A run counts from its own start, unless the first cell burns later than this.
_PROMPT_IGNITION_MIN = 60


@dataclass(frozen=True)
class Arrivals:
    """The part of a raster that burns. Its cells that never do are `empty`; `at_edge` marks the raster's own border."""

    raster: Raster
    at_edge: np.ndarray
    minutes_per_value: float = 1.0
    zero_value: float = 0.0
    timeline: Timeline = field(default_factory=Timeline)
    notes: tuple[Message, ...] = ()
    warnings: tuple[Message, ...] = ()

    def minutes(self, values: np.ndarray) -> np.ndarray:
        stated = values.astype(float) * self.raster.scale + self.raster.offset
        return (stated - self.zero_value) * self.minutes_per_value


def names_arrival(name: str) -> bool:
    return bool(_ARRIVAL.search(PurePosixPath(name).name))


def names_other_output(name: str) -> bool:
    """Simulators write flame lengths and the like beside the arrival times, on the same grid."""
    return not names_arrival(name) and bool(_OTHER_OUTPUT.search(PurePosixPath(name).name))


def is_farsite_raster(name: str) -> bool:
    return bool(_FARSITE.search(name))


def find_arrivals(raster: Raster, name: str, answers: Answers) -> Arrivals:
    arrivals = _burning_part(raster)
    part = arrivals.raster
    values = part.values[~part.empty]
    first, last = sorted(arrivals.minutes(np.array([values.min(), values.max()])).tolist())
    if first == last:
        raise InputError(
            msg("All the burnt cells have the same value, so there is only one time. Export the time of arrival.")
        )
    if first > _FIRST_EPOCH_SECOND:
        return _on_the_calendar(arrivals, first, last, answers)
    arrivals = _in_unit(arrivals, PurePosixPath(name).name, first, last, answers)
    require_short_span((last - first) * arrivals.minutes_per_value)
    if first * arrivals.minutes_per_value <= _PROMPT_IGNITION_MIN:
        return arrivals
    late = msg("The first cell burns at the value {value}. Minutes count from then.", value=float(first))
    return replace(arrivals, zero_value=first, notes=(*arrivals.notes, late))


def _burning_part(raster: Raster) -> Arrivals:
    """Not every file declares the value of its unburnt cells, and some have two."""
    values = raster.values
    burnt = ~raster.empty & (values >= 0) & (values < _NO_TIME_IS_AS_LARGE)
    notes = []
    for filler in _undeclared_fillers(values, burnt):
        burnt &= values != filler
        notes.append(msg("Cells of value {value} surround the fire, and are taken as unburnt.", value=float(filler)))
    if not burnt.any():
        raise InputError(msg("No cell of the raster has burnt. Check that it holds the times of arrival."))
    rows = _extent(burnt.any(axis=1))
    columns = _extent(burnt.any(axis=0))
    transform = raster.transform.copy()
    transform[:, 2] = raster.coordinates(np.array([columns.start, rows.start]))
    at_edge = np.ones(values.shape, dtype=bool)
    at_edge[1:-1, 1:-1] = False
    part = replace(raster, values=values[rows, columns], empty=~burnt[rows, columns], transform=transform)
    return Arrivals(part, at_edge[rows, columns], notes=tuple(notes))


def _extent(used: np.ndarray) -> slice:
    places = np.flatnonzero(used)
    return slice(places[0], places[-1] + 1)


def _undeclared_fillers(values: np.ndarray, valid: np.ndarray) -> list[float]:
    if not valid.any():
        return []
    fillers = []
    largest = values.max(where=valid, initial=0)
    rest = valid & (values != largest)
    stands_apart = largest > 10 * float(values.max(where=rest, initial=0)) or float(largest) in _USUAL_FILLERS
    if (rest & (values > 0)).any() and stands_apart and _is_background(valid & ~rest, valid):
        fillers.append(largest)
        valid = rest
    zero = valid & (values == 0)
    if zero.any() and (_fills_the_border(zero) or _lies_beyond_the_front(zero, values, valid & ~zero)):
        fillers.append(0)
    return fillers


def _is_background(cells: np.ndarray, valid: np.ndarray) -> bool:
    return _fills_the_border(cells) or bool(2 * np.count_nonzero(cells) > np.count_nonzero(valid))


def _fills_the_border(cells: np.ndarray) -> bool:
    return bool(np.concatenate([cells[0], cells[-1], cells[:, 0], cells[:, -1]]).mean() > 0.5)


def _lies_beyond_the_front(zero: np.ndarray, values: np.ndarray, later: np.ndarray) -> bool:
    """Zero is FARSITE's ignition and FireSTARR's unburnt ground. One touches the earliest cells, the other the last."""
    beside = np.zeros_like(zero)
    beside[1:] |= zero[:-1]
    beside[:-1] |= zero[1:]
    beside[:, 1:] |= zero[:, :-1]
    beside[:, :-1] |= zero[:, 1:]
    neighbours = values[beside & later]
    return bool(neighbours.size and neighbours.mean(dtype=float) > values.mean(where=later, dtype=float))


def _on_the_calendar(arrivals: Arrivals, first: float, last: float, answers: Answers) -> Arrivals:
    """Seconds or milliseconds since 1970."""
    seconds_per_value = 0.001 if first > 1000 * _FIRST_EPOCH_SECOND else 1
    require_short_span((last - first) * seconds_per_value / 60)
    if first * seconds_per_value > 5 * _FIRST_EPOCH_SECOND:
        raise InputError(msg("No cell of the raster has burnt. Check that it holds the times of arrival."))
    origin = datetime.fromtimestamp(first * seconds_per_value, zone_of(answers) or UTC)
    note = msg("The raster's values are dates and times of arrival, counted from 1970.")
    return replace(
        arrivals,
        minutes_per_value=seconds_per_value / 60,
        zero_value=first,
        timeline=Timeline(origin, dated=True),
        notes=(note, *arrivals.notes),
    )


def _in_unit(arrivals: Arrivals, name: str, first: float, last: float, answers: Answers) -> Arrivals:
    spelt = _UNIT_IN_NAME.search(name)
    warnings: tuple[Message, ...] = ()
    if unit := answers.time_unit:
        reason = msg("as you said")
    elif unit := time_unit_in(arrivals.raster.unit) or (spelt and time_unit_in(spelt[1].lower())) or None:
        reason = msg("as the file says")
    elif _ELMFIRE.search(name):
        unit = "s"
        reason = msg("as {simulator} writes them", simulator="ELMFIRE")
    elif is_farsite_raster(name):
        unit = "min"
        reason = msg("as {simulator} writes them", simulator="FARSITE / FlamMap")
    elif _FIRESTARR.search(name) and _are_days_of_the_year(first, last):
        unit = "days"
        reason = msg("as {simulator} writes them", simulator="FireSTARR")
        warnings = (
            msg(
                "The values seem to be days of the year. Check that the run lasts {hours} h.",
                hours=_hours(last - first, unit),
            ),
        )
    if unit is None or unit not in MINUTES_PER_UNIT:
        raise _which_unit(last - first)
    note = msg("The raster's values are times of arrival in {unit}, {reason}.", unit=TIME_UNITS[unit], reason=reason)
    return replace(arrivals, minutes_per_value=MINUTES_PER_UNIT[unit], notes=(note, *arrivals.notes), warnings=warnings)


def _are_days_of_the_year(first: float, last: float) -> bool:
    return last - first < min(first, 31) and last <= 367


def _hours(span: float, unit: str) -> float:
    return float(f"{span * MINUTES_PER_UNIT[unit] / 60:.3g}")


def _which_unit(span: float) -> Question:
    choices = {
        unit: msg("{unit}: the fire spreads for {hours} h", unit=TIME_UNITS[unit], hours=_hours(span, unit))
        for unit in MINUTES_PER_UNIT
    }
    question = msg(
        "The raster does not say in what unit its times of arrival are. ELMFIRE writes seconds, and FARSITE and "
        "FlamMap minutes. Which is it?"
    )
    return Question(question, "time_unit", choices)
