"""Faults of the regulation and the setting."""

from __future__ import annotations

from datetime import time
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from asf_core.i18n import msg
from asf_core.model.validation.values import (
    MIN_PERIOD_MIN,
    Faults,
    fuel_faults,
    needs_start,
    number_faults,
    shorter_than_a_period,
    text_faults,
)

if TYPE_CHECKING:
    from asf_core.model.operation import Operation


def regulation_faults(operation: Operation) -> Faults:
    regulation = operation.regulation
    yield from number_faults(regulation)
    if 0 <= regulation.period_min < MIN_PERIOD_MIN:
        yield "period_min", msg("A period must last at least {least} min.", least=MIN_PERIOD_MIN)
    elif regulation.rest_min > 0 and 0 <= regulation.max_flight_min < regulation.period_min:
        yield "max_flight_min", shorter_than_a_period(regulation.max_flight_min)
    if regulation.rolling_days < 1 or regulation.rolling_days != int(regulation.rolling_days):
        yield "rolling_days", msg("Enter a whole number of days, from 1 up.")


def setting_faults(operation: Operation) -> Faults:
    setting = operation.setting
    yield from number_faults(setting, but=("fuel",))
    yield from text_faults(name=setting.name, currency=setting.currency)
    yield from fuel_faults(setting.fuel)
    if setting.start and (setting.start.tzinfo or not 1900 <= setting.start.year <= 2200):
        yield "start", msg("Enter the start as a local date and time, such as 2026-08-14 15:30.")
    if setting.time_zone:
        try:
            ZoneInfo(setting.time_zone)
        except (KeyError, ValueError, OSError):
            yield "time_zone", msg("{zone} is not a time zone. Use a name like Europe/Madrid.", zone=setting.time_zone)
    for column in _missing_for_sunset(operation):
        yield column, msg("Sunset needs latitude, longitude, start and time zone. Fill this in too.")
    if isinstance(setting.last_light, time) and setting.start is None:
        yield "last_light", needs_start()


def _missing_for_sunset(operation: Operation) -> list[str]:
    """A whole position is of use without a start. With a start, it must not be read in the wrong time zone."""
    setting = operation.setting
    if (setting.latitude is None) != (setting.longitude is None):
        columns = ("latitude", "longitude", "start", "time_zone")
        return [column for column in columns if getattr(setting, column) in (None, "")]
    has_position = setting.latitude is not None or any(fire.latitude is not None for fire in operation.fires)
    return ["time_zone"] if has_position and setting.start and not setting.time_zone else []
