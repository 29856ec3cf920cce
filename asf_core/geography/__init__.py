"""From types and places to figures. It is a pure step before an `Operation`: solvers never see coordinates."""

from asf_core.geography.catalogue import CATALOGUE, AircraftType, type_named, unknown_type, with_type
from asf_core.geography.earth import Course, course, time_zone_at
from asf_core.geography.locating import as_typed, call_out, located, with_more_fires
from asf_core.geography.places import LOADS_AT, RESTS_AT, Gazetteer, unknown_place
from asf_core.geography.workings import Working, origin_of, working_of, workings

__all__ = [
    "CATALOGUE",
    "LOADS_AT",
    "RESTS_AT",
    "AircraftType",
    "Course",
    "Gazetteer",
    "Working",
    "as_typed",
    "call_out",
    "course",
    "located",
    "origin_of",
    "time_zone_at",
    "type_named",
    "unknown_place",
    "unknown_type",
    "with_more_fires",
    "with_type",
    "working_of",
    "workings",
]
