"""What the form for a new fire gives."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from asf_core.forecast import FirstReport, Forecast
from asf_core.i18n import Message
from asf_core.model import Fire
from pages.common.origin import Origin


@dataclass(frozen=True)
class NewFire:
    """A fire as it was reported. `start` is the local time in `time_zone` at which its forecast begins."""

    name: str
    priority: int
    report: FirstReport
    start: datetime | None
    time_zone: str | None
    value_per_ha: float
    duration_min: float
    period_min: float

    @cached_property
    def forecast(self) -> Forecast:
        """Raises `InputError` for figures that give no forecast."""
        return self.report.forecast(
            value_per_ha=self.value_per_ha, duration_min=self.duration_min, period_min=self.period_min, start=self.start
        )

    @property
    def fire(self) -> Fire:
        return Fire(
            self.name,
            self.forecast.fire,
            priority=self.priority,
            latitude=self.report.latitude,
            longitude=self.report.longitude,
            fuel=self.report.fuel,
            outline=self.forecast.outline,
        )

    @property
    def notices(self) -> tuple[Message, ...]:
        return self.forecast.warnings

    @property
    def origin(self) -> Origin:
        return Origin(self.forecast.growth.notes, self.forecast.warnings)
