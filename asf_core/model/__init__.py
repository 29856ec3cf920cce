"""The records that every other part works on: the planner's input, and what a schedule makes of it."""

from asf_core.model.incident import (
    Aircraft,
    CallOut,
    Demands,
    FirePeriod,
    History,
    Incident,
    Moment,
    Regulation,
    Schedule,
    Setting,
)

__all__ = [
    "Aircraft",
    "CallOut",
    "Demands",
    "FirePeriod",
    "History",
    "Incident",
    "Moment",
    "Regulation",
    "Schedule",
    "Setting",
]
