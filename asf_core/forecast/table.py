"""From a fire's growth to the fire table."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, time

import numpy as np

from asf_core.errors import InputError, Problem
from asf_core.forecast.growth import Growth
from asf_core.i18n import Message, msg, plural
from asf_core.model import FirePeriod, Outline, Position, Regulation
from asf_core.model.periods import round_down, round_up
from asf_core.model.validation import MAX_PERIODS, MIN_PERIOD_MIN, number_fault

# Between samples this far apart, a straight line says little about a fire.
LONG_GAP_MIN = 360
_NOISE_MIN = 1e-6
_OVERSHOOT_MIN = 3  # the last cells of a raster burn a little after its run was to end


@dataclass(frozen=True)
class Window:
    """The stretch of a forecast to plan for.

    `start` is a clock time, or minutes after the first perimeter. Without a `duration_min` it runs to the last one.
    """

    start: float | time | datetime = 0.0
    duration_min: float | None = None
    period_min: float = Regulation.period_min
    extrapolate: bool = False


@dataclass(frozen=True)
class Forecast:
    """A fire table and where it came from. `minutes` holds the start, and then the end of each period."""

    fire: tuple[FirePeriod, ...]
    growth: Growth
    minutes: tuple[float, ...]
    warnings: tuple[Message, ...]

    @property
    def start(self) -> datetime | None:
        """Local time, if the source has a date."""
        timeline = self.growth.timeline
        start = timeline.at(self.minutes[0])
        return start.replace(tzinfo=None) if start and timeline.dated else None

    @property
    def position(self) -> Position | None:
        """The middle of the fire at the start, if the source says where on the globe it is."""
        return self.growth.position_at(self.minutes[0])

    @property
    def outline(self) -> Outline:
        """The fire's edge at the start, as rings of longitude and latitude. Empty where the position is unknown."""
        return self.growth.outline_at(self.minutes[0])

    @property
    def period_min(self) -> float:
        return round(self.minutes[1] - self.minutes[0], 6)

    @property
    def summary(self) -> Message:
        timeline = self.growth.timeline
        start = self.minutes[0]
        end = self.minutes[-1]
        first_km, last_km = self.growth.perimeter_km(np.array([start, end])).round(2).tolist()
        return plural(
            "{count} period of {minutes} min, from {start} to {end}. The perimeter goes from {first} to {last} km.",
            "{count} periods of {minutes} min, from {start} to {end}. The perimeter goes from {first} to {last} km.",
            len(self.fire),
            minutes=self.period_min,
            start=timeline.label(start),
            end=timeline.label(end, with_date=not timeline.on_one_day(start, end)),
            first=first_km,
            last=last_km,
        )


class PastTheForecastError(InputError):
    """The window ends after the last perimeter, and extrapolation was not allowed."""


def make_forecast(growth: Growth, value_per_ha: float, window: Window | None = None) -> Forecast:
    """A period's perimeter is that at its end, and its damage is the area added in it times the value."""
    window = window or Window()
    require_numbers(value_per_ha=value_per_ha)
    start = _start_minute(growth, window)
    minutes = start + period_ends(_duration_min(growth, window, start), window.period_min)
    if minutes[-1] > growth.last_minute + _NOISE_MIN and not window.extrapolate:
        raise PastTheForecastError(
            msg(
                "The plan would end at {end}, after the last perimeter ({last}). Shorten it, or allow extrapolation.",
                end=growth.timeline.label(minutes[-1]),
                last=growth.timeline.label(growth.last_minute),
            )
        )
    # Rounding the running total keeps the sum of the damages right.
    damages = np.diff(growth.damage(minutes, value_per_ha).round(2))
    fire = tuple(
        FirePeriod(round(perimeter, 6), round(damage, 2), **growth.conditions_at(end))
        for end, perimeter, damage in zip(
            minutes[1:].tolist(), growth.perimeter_km(minutes[1:]).tolist(), damages.tolist(), strict=True
        )
    )
    require_numbers(perimeter_km=max(each.perimeter_km for each in fire), damage_cost=float(damages.max()))
    warnings = (*growth.warnings, *_end_warnings(growth, window, minutes[-1]), *_source_warnings(growth, minutes))
    return Forecast(fire, growth, tuple(minutes.tolist()), warnings)


def period_ends(duration_min: float, period_min: float) -> np.ndarray:
    """0, and then the ends of as many periods as cover the duration."""
    _require_period(period_min)
    require_numbers(duration_min=duration_min)
    count = round_up(duration_min, period_min)
    if not 1 <= count <= MAX_PERIODS:
        message = msg("The plan must last from 1 to {most} periods. Change its length or the period.", most=MAX_PERIODS)
        raise InputError(message)
    return np.arange(count + 1) * float(period_min)


def require_numbers(**numbers: float) -> None:
    if faults := [
        Problem(msg("{name}: {fault}", name=name, fault=fault))
        for name, value in numbers.items()
        if (fault := number_fault(name, value))
    ]:
        raise InputError(faults)


def _require_period(period_min: float) -> None:
    require_numbers(period_min=period_min)
    if period_min < MIN_PERIOD_MIN:
        raise InputError(msg("A period must last at least {least} min.", least=MIN_PERIOD_MIN))


def _start_minute(growth: Growth, window: Window) -> float:
    start = growth.timeline.minute_of(window.start)
    # A start typed to the minute may fall seconds short of the first perimeter.
    if not -1 < start <= growth.last_minute:
        raise InputError(
            msg(
                "The start is outside the forecast. Choose a time from {first} to {last}.",
                first=growth.timeline.label(0),
                last=growth.timeline.label(growth.last_minute),
            )
        )
    return max(start, 0.0)


def _duration_min(growth: Growth, window: Window, start: float) -> float:
    if window.duration_min is not None:
        return window.duration_min
    _require_period(window.period_min)
    count = round_down(growth.last_minute - start, window.period_min)
    if count == 0:
        raise InputError(
            msg(
                "Less than one period lies between the start and the last perimeter ({last}). Start earlier.",
                last=growth.timeline.label(growth.last_minute),
            )
        )
    return min(count, MAX_PERIODS) * window.period_min


def _end_warnings(growth: Growth, window: Window, end: float) -> Iterator[Message]:
    left_over = growth.last_minute - end
    last = growth.timeline.label(growth.last_minute)
    if left_over < -_NOISE_MIN:
        yield msg(
            "The last {minutes} min of the fire table are extrapolated: after the last perimeter ({last}) the fire "
            "is taken to go on growing at its last rate.",
            minutes=-float(left_over),
            last=last,
        )
    elif window.duration_min is None and left_over >= window.period_min:
        yield msg("The fire table stops at its limit of {most} periods. Use longer periods.", most=MAX_PERIODS)
    elif window.duration_min is None and left_over > (_OVERSHOOT_MIN if growth.cell_m else _NOISE_MIN):
        yield msg(
            "The last {minutes} min of the forecast do not fill a period, and are left out.", minutes=float(left_over)
        )


def _source_warnings(growth: Growth, minutes: np.ndarray) -> Iterator[Message]:
    label = growth.timeline.label
    steps = [
        (before, after)
        for before, after in zip(growth.samples, growth.samples[1:], strict=False)
        if after.minute > minutes[0] and before.minute < minutes[-1]
    ]
    if shrunk := [after for before, after in steps if after.area_ha < before.area_ha * 0.999]:
        yield msg(
            "The burnt area falls at {when}. Check the times, and that each area is that of the whole fire. No damage "
            "is counted until it grows past its earlier size.",
            when=label(shrunk[0].minute),
        )
    shorter = [after for before, after in steps if after.perimeter_km < before.perimeter_km * 0.999]
    if shorter and not growth.cell_m:  # a raster's contour wavers as single cells burn
        yield msg("The perimeter gets shorter at {when}, as when fires merge. Check it.", when=label(shorter[0].minute))
    if (gap := max((after.minute - before.minute for before, after in steps), default=0)) >= LONG_GAP_MIN:
        yield msg(
            "Perimeters are up to {hours} h apart. Growth between them is taken as steady, by day and by night.",
            hours=round(gap / 60, 1),
        )
