"""Bytes -> sheets -> records -> `Incident`, and back."""

from asf_core.files.columns import AIRCRAFT_COLUMNS, COLUMNS, FIRE_COLUMNS, REGULATION_COLUMNS, Column, column_of
from asf_core.files.plan_json import (
    incident_from_json,
    incident_to_json,
    message_from_json,
    message_to_json,
    plan_from_json,
    plan_text,
    plan_to_json,
    read_plan,
)
from asf_core.files.upload import Source, Upload, safe_file_name

__all__ = [
    "AIRCRAFT_COLUMNS",
    "COLUMNS",
    "FIRE_COLUMNS",
    "REGULATION_COLUMNS",
    "Column",
    "Source",
    "Upload",
    "column_of",
    "incident_from_json",
    "incident_to_json",
    "message_from_json",
    "message_to_json",
    "plan_from_json",
    "plan_text",
    "plan_to_json",
    "read_plan",
    "safe_file_name",
]
