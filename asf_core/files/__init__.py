"""Bytes -> sheets -> records -> `Incident`, and back. DataFrames for editors are in `frames`."""

from asf_core.files.assembly import match_names
from asf_core.files.cells import safe_cell
from asf_core.files.columns import AIRCRAFT_COLUMNS, COLUMNS, FIRE_COLUMNS, REGULATION_COLUMNS, Column, column_of
from asf_core.files.numbers import DecimalMark, DecimalMarkError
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
from asf_core.files.reading import Reading, read_fire, read_incident, read_tables
from asf_core.files.understanding import Understanding, currency_notices
from asf_core.files.upload import Source, Upload, safe_file_name
from asf_core.files.writing import (
    aircraft_rows,
    fire_rows,
    incident_rows,
    regulation_rows,
    template_rows,
    to_csv,
    to_xlsx,
)

__all__ = [
    "AIRCRAFT_COLUMNS",
    "COLUMNS",
    "FIRE_COLUMNS",
    "REGULATION_COLUMNS",
    "Column",
    "DecimalMark",
    "DecimalMarkError",
    "Reading",
    "Source",
    "Understanding",
    "Upload",
    "aircraft_rows",
    "column_of",
    "currency_notices",
    "fire_rows",
    "incident_from_json",
    "incident_rows",
    "incident_to_json",
    "match_names",
    "message_from_json",
    "message_to_json",
    "plan_from_json",
    "plan_text",
    "plan_to_json",
    "read_fire",
    "read_incident",
    "read_plan",
    "read_tables",
    "regulation_rows",
    "safe_cell",
    "safe_file_name",
    "template_rows",
    "to_csv",
    "to_xlsx",
]
