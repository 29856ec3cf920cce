"""The names of the rules, and a breach of one."""

from dataclasses import dataclass
from enum import StrEnum

from asf_core.i18n import Message


class Rule(StrEnum):
    DUTY_STRING = "duty_string"
    ONE_ENGAGEMENT = "one_engagement"
    APPROACH = "approach"
    CONTINUOUS_FLIGHT = "continuous_flight"
    REST = "rest"
    BASE_TRANSIT = "base_transit"
    DAILY_LIMIT = "daily_limit"
    DUTY_LIMIT = "duty_limit"
    ON_SCENE = "on_scene"
    CARRIED_OVER_STATE = "carried_over_state"
    NO_BREAKS = "no_breaks"
    AVAILABILITY = "availability"
    DAYLIGHT = "daylight"
    LEFT_OUT = "left_out"
    MAX_AIRCRAFT = "max_aircraft"
    WORK_AFTER_CONTAINMENT = "work_after_containment"
    PAST_IS_FIXED = "past_is_fixed"
    DEMAND = "demand"


@dataclass(frozen=True)
class Violation:
    """The message names the rule in the planner's words, and leaves out the aircraft and the period."""

    rule: Rule
    message: Message
    aircraft: str | None = None
    period: int | None = None
