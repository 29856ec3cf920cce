"""The records of one fire, under the module name that release 1.0.0 gave them. They live in `asf_core.model`."""

from asf_core.model import (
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
