"""What a file may leave open, and the planner's answers."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from asf_core.errors import InputError, Problem
from asf_core.files.values import DecimalMark
from asf_core.i18n import Message, msg

Topic = Literal[
    "layer", "scenario", "units", "time_field", "time_unit", "date_order", "perimeter_unit", "area_unit", "decimal"
]

UNITS = {"m": msg("metres"), "ft": msg("feet"), "degrees": msg("degrees of longitude and latitude")}
TIME_UNITS = {
    "min": msg("minutes"),
    "h": msg("hours"),
    "s": msg("seconds"),
    "days": msg("days"),
    "hhmm": msg("clock times (1430 or 14.30)"),
}
DATE_ORDERS = {"dmy": msg("day/month/year"), "mdy": msg("month/day/year")}
PERIMETER_UNITS = {"km": msg("kilometres"), "m": msg("metres"), "mi": msg("miles"), "ch": msg("chains")}
AREA_UNITS = {"ha": msg("hectares"), "km2": msg("square kilometres"), "m2": msg("square metres"), "acres": msg("acres")}
DECIMAL_MARKS = {"point": msg("a decimal point (1,000.5)"), "comma": msg("a decimal comma (1.000,5)")}


@dataclass(frozen=True)
class Answers:
    """An answer that is given overrides whatever the file suggests. `time_zone` is the incident's."""

    layer: str | None = None
    scenario: str | None = None
    units: str | None = None
    time_field: str | None = None
    time_unit: str | None = None
    date_order: str | None = None
    perimeter_unit: str | None = None
    area_unit: str | None = None
    decimal: DecimalMark | None = None
    time_zone: str | None = None
    encoding: str | None = None


class Question(InputError):
    """The file cannot be read without asking. Read it again with one of `choices` as the answer to `topic`."""

    def __init__(self, message: Message | Problem, topic: Topic, choices: Mapping[str, Message | str]) -> None:
        super().__init__(message)
        self.topic = topic
        self.choices = choices
