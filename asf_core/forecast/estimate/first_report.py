"""A fire as it is first reported: a size, a spread, and the wind of the weather forecast."""

import math
from dataclasses import dataclass, replace
from datetime import datetime
from typing import NamedTuple

import shapely
from shapely import affinity

from asf_core.errors import InputError
from asf_core.forecast.estimate.ellipse import Ellipse, quick_estimate
from asf_core.forecast.estimate.wind import SHELTERS
from asf_core.forecast.growth import M2_PER_HA, Sample
from asf_core.forecast.placement import Placement
from asf_core.forecast.table import Forecast, Window, require_numbers
from asf_core.i18n import Message, msg
from asf_core.model import Position


class SpreadClass(NamedTuple):
    label: Message
    m_per_min: float


# For a planner who has no measured rate. They are round, typical figures, and the estimate says so.
TYPICAL_SPREADS = {
    "slow": SpreadClass(msg("Slow"), 2),
    "moderate": SpreadClass(msg("Moderate"), 5),
    "fast": SpreadClass(msg("Fast"), 12),
    "very_fast": SpreadClass(msg("Very fast"), 30),
}


@dataclass(frozen=True)
class FirstReport:
    """What is known of a fire when the plan starts.

    `spread` is the head's rate in m/min, or a key of `TYPICAL_SPREADS`. The wind is that at 10 m in the open, and
    blows from `wind_from_deg`. `shelter` is a key of `SHELTERS`, or None if the wind is already that at midflame.
    The position is the middle of what has burnt.
    """

    area_ha: float
    spread: float | str
    wind_km_per_h: float
    wind_from_deg: float | None = None
    shelter: str | None = "open"
    fuel: str | float | None = None
    latitude: float | None = None
    longitude: float | None = None

    def __post_init__(self) -> None:
        require_numbers(area=self.area_ha, wind=self.wind_km_per_h)
        require_numbers(latitude=self.latitude or 0, longitude=self.longitude or 0)
        if isinstance(self.spread, str):
            _require_one_of(self.spread, list(TYPICAL_SPREADS))
        if self.shelter is not None:
            _require_one_of(self.shelter, list(SHELTERS))
        if not 0 <= (self.wind_from_deg or 0) <= 360:
            raise InputError(msg("The wind's direction must be from 0 to 360 degrees."))

    @property
    def ellipse(self) -> Ellipse:
        spread = TYPICAL_SPREADS[self.spread].m_per_min if isinstance(self.spread, str) else self.spread
        share = SHELTERS[self.shelter].share_of_10_m_wind if self.shelter else 1
        return Ellipse(spread, self.wind_km_per_h * share)

    def after(self, burning_min: float) -> "FirstReport":
        """With the size that it reaches in that time from ignition."""
        require_numbers(burning_min=burning_min)
        return replace(self, area_ha=self.ellipse.area_ha(burning_min))

    def forecast(
        self,
        *,
        value_per_ha: float,
        duration_min: float,
        period_min: float = Window.period_min,
        start: datetime | None = None,
    ) -> Forecast:
        """The fire table. With a position, the result has the fire's `position` and `outline` too."""
        ellipse = self.ellipse
        forecast = quick_estimate(
            ellipse,
            burning_min=ellipse.minutes_to_reach(self.area_ha),
            value_per_ha=value_per_ha,
            duration_min=duration_min,
            period_min=period_min,
            start=start,
            fuel=self.fuel,
        )
        growth = replace(
            forecast.growth,
            samples=self._on_the_map(forecast.growth.samples),
            placement=self._placement(),
            notes=(*forecast.growth.notes, *self._wind_notes()),
            warnings=(*forecast.growth.warnings, *self._typical_warnings()),
        )
        return replace(forecast, growth=growth, warnings=(*forecast.warnings, *self._typical_warnings()))

    def _placement(self) -> Placement | None:
        if self.latitude is None or self.longitude is None:
            return None
        return Placement.around(Position(self.latitude, self.longitude))

    def _on_the_map(self, samples: tuple[Sample, ...]) -> tuple[Sample, ...]:
        """The outlines with the first one's middle at zero, and the head downwind."""
        if self.wind_from_deg is None:
            return samples if self._placement() is None else tuple(map(_as_circle, samples))
        rear, _, head, _ = shapely.bounds(samples[0].outline)
        middle = (rear + head) / 2
        turn = 270 - self.wind_from_deg  # the ellipse's head runs east, as under a wind from 270 degrees
        return tuple(
            replace(sample, outline=affinity.rotate(affinity.translate(sample.outline, -middle), turn, origin=(0, 0)))
            for sample in samples
        )

    def _wind_notes(self) -> list[Message]:
        if self.shelter is None:
            return []
        note = msg(
            "A wind of {wind} km/h at 10 m is taken as {midflame} km/h at the flames, for a fire {shelter}.",
            wind=round(float(self.wind_km_per_h), 1),
            midflame=round(self.ellipse.midflame_wind_km_per_h, 1),
            shelter=SHELTERS[self.shelter].label,
        )
        return [note]

    def _typical_warnings(self) -> list[Message]:
        if not isinstance(self.spread, str):
            return []
        return [msg("The rate of spread is a typical figure, not a measured one. Correct it when a report comes in.")]


def _as_circle(sample: Sample) -> Sample:
    """Without the wind's direction, a map can show how large the fire is, but not which way it runs."""
    radius = math.sqrt(sample.area_ha * M2_PER_HA / math.pi)
    return replace(sample, outline=shapely.Point(0, 0).buffer(radius))


def _require_one_of(value: str, choices: list[str]) -> None:
    if value not in choices:
        raise InputError(msg("“{value}” is not one of: {choices}.", value=value, choices=", ".join(choices)))
