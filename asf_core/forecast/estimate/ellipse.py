"""A quick estimate: the fire as an ellipse that grows steadily, as in the US Forest Service's Behave."""

import math
from dataclasses import dataclass, replace
from datetime import datetime

import numpy as np
import shapely

from asf_core.errors import InputError
from asf_core.forecast.estimate.wind import WIND_IN_KM_PER_H
from asf_core.forecast.growth import M2_PER_HA, Growth, Sample, Timeline
from asf_core.forecast.table import Forecast, Window, make_forecast, period_ends, require_numbers
from asf_core.i18n import Message, msg

SPREAD_IN_M_PER_MIN = {"m/min": 1.0, "m/h": 1 / 60, "km/h": 1000 / 60, "ch/h": 20.1168 / 60}
MAX_LENGTH_TO_BREADTH = 8
PLAUSIBLE_SPREAD_M_PER_MIN = 200
PLAUSIBLE_MIDFLAME_KM_PER_H = 40
# In the US Forest Service's planning rule, a drop's effect falls to nothing at these rates of spread.
HOLDABLE_M_PER_MIN = 13.4
HOLDABLE_IN_SHORT_GRASS_M_PER_MIN = 26.8


@dataclass(frozen=True)
class Ellipse:
    """A fire lit at one point, on even fuel and under a steady wind. Minutes count from ignition."""

    spread_m_per_min: float
    midflame_wind_km_per_h: float

    def __post_init__(self) -> None:
        require_numbers(spread=self.spread_m_per_min, wind=self.midflame_wind_km_per_h)
        if self.spread_m_per_min < 1e-6:
            raise InputError(msg("The head rate of spread must be above 0."))

    @property
    def length_to_breadth(self) -> float:
        mph = min(self.midflame_wind_km_per_h / WIND_IN_KM_PER_H["mph"], 100)  # far past the cap; exp() would overflow
        ratio = 0.936 * math.exp(0.1147 * mph) + 0.461 * math.exp(-0.0692 * mph) - 0.397
        return min(max(ratio, 1), MAX_LENGTH_TO_BREADTH)

    def semi_axes_m(self, minutes: float) -> tuple[float, float]:
        ratio = self.length_to_breadth
        major = self.spread_m_per_min * minutes / (1 + math.sqrt(ratio**2 - 1) / ratio)
        return major, major / ratio

    def area_ha(self, minutes: float) -> float:
        return math.pi * math.prod(self.semi_axes_m(minutes)) / M2_PER_HA

    def perimeter_km(self, minutes: float) -> float:
        h = ((self.length_to_breadth - 1) / (self.length_to_breadth + 1)) ** 2
        return math.pi * sum(self.semi_axes_m(minutes)) * (1 + h / 4 + h**2 / 64) / 1000

    def minutes_to_reach(self, area_ha: float) -> float:
        require_numbers(area=area_ha)
        return math.sqrt(area_ha / self.area_ha(1))

    def outline(self, minutes: float) -> shapely.Polygon:
        """Ignition is at the origin, and the head runs along x."""
        major, minor = self.semi_axes_m(minutes)
        angles = np.linspace(0, 2 * math.pi, 90, endpoint=False)
        centre = self.spread_m_per_min * minutes - major
        return shapely.Polygon(np.column_stack([centre + major * np.cos(angles), minor * np.sin(angles)]))


def quick_estimate(
    ellipse: Ellipse,
    *,
    burning_min: float,
    value_per_ha: float,
    duration_min: float,
    period_min: float = Window.period_min,
    start: datetime | None = None,
    fuel: str | float | None = None,
) -> Forecast:
    """The fire table of a fire that has burnt for `burning_min` when the plan starts. Nothing is interpolated."""
    growth = _growth(ellipse, burning_min, period_ends(duration_min, period_min), Timeline(start, dated=bool(start)))
    growth = replace(growth, warnings=(*growth.warnings, *_too_fast_for_drops(ellipse, fuel)))
    return make_forecast(growth, value_per_ha, Window(period_min=period_min))


def _growth(ellipse: Ellipse, burning_min: float, ends: np.ndarray, timeline: Timeline) -> Growth:
    require_numbers(burning_min=burning_min)
    ages = burning_min + ends
    samples = tuple(
        Sample(float(end), ellipse.perimeter_km(age), ellipse.area_ha(age), ellipse.outline(age))
        for end, age in zip(ends, ages.tolist(), strict=True)
    )
    label = msg(
        "The fire table is an estimate by elliptical growth, from a head rate of spread of {spread} m/min and a "
        "midflame wind of {wind} km/h. It ignores changes in fuel, slope and weather, and spotting.",
        spread=round(float(ellipse.spread_m_per_min), 2),
        wind=round(float(ellipse.midflame_wind_km_per_h), 1),
    )
    shape = msg(
        "The fire is {ratio} times as long as it is wide. At the start it has burnt for {minutes} min and covers "
        "{area} ha.",
        ratio=round(float(ellipse.length_to_breadth), 1),
        minutes=round(burning_min),
        area=round(samples[0].area_ha, 1),
    )
    return Growth(samples, timeline, (shape,), (label, *_suspect(ellipse)))


def _too_fast_for_drops(ellipse: Ellipse, fuel: str | float | None) -> list[Message]:
    most = HOLDABLE_IN_SHORT_GRASS_M_PER_MIN if fuel == "short_grass" else HOLDABLE_M_PER_MIN
    if ellipse.spread_m_per_min <= most:
        return []
    warning = msg(
        "The head spreads at {spread} m/min. By a US Forest Service rule of thumb, drops do not hold a front that is "
        "faster than {most} m/min in this fuel. The line rates hold for the flanks only.",
        spread=round(float(ellipse.spread_m_per_min), 1),
        most=most,
    )
    return [warning]


def _suspect(ellipse: Ellipse) -> list[Message]:
    warnings = []
    if ellipse.spread_m_per_min > PLAUSIBLE_SPREAD_M_PER_MIN:
        warnings.append(msg("This rate of spread is extreme. Check its unit."))
    if ellipse.midflame_wind_km_per_h > PLAUSIBLE_MIDFLAME_KM_PER_H:
        warnings.append(msg("This is very strong for a midflame wind. Check that it is not the wind at 10 m."))
    return warnings
