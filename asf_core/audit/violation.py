"""The names of the rules, and a breach of one."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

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
    ROLLING_LIMIT = "rolling_limit"
    VISITS = "visits"
    TRANSFER = "transfer"
    MAY_NOT_WORK = "may_not_work"
    ONE_FIRE = "one_fire"
    WHOLE_SORTIES = "whole_sorties"
    SEPARATE_GROUPS = "separate_groups"
    NO_DIVERT = "no_divert"


@dataclass(frozen=True)
class Violation:
    """The message names the rule in the planner's words, and leaves out the aircraft and the period."""

    rule: Rule
    message: Message
    aircraft: str | None = None
    period: int | None = None


class Breach(NamedTuple):
    """A violation by an aircraft that is known from the context."""

    rule: Rule
    period: int
    message: Message


Breaches = Iterator[Breach]
