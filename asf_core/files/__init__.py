"""Bytes (`sources`) to sheets, sheets (`tables`) to records and an operation, and back (`write`).

`values` reads one number, time or position, `stored` holds the JSON formats, and `editing` takes an editor's tables.
"""

from asf_core.files.fleet import read_places
from asf_core.files.read import Reading, read_fire, read_incident, read_tables
from asf_core.files.sources.upload import Source, Upload, safe_file_name
from asf_core.files.stored.plan_json import (
    incident_from_json,
    incident_to_json,
    message_from_json,
    message_to_json,
    plan_from_json,
    plan_text,
    plan_to_json,
    read_plan,
)
from asf_core.files.tables.cells import safe_cell
from asf_core.files.tables.columns import AIRCRAFT_COLUMNS, COLUMNS, FIRE_COLUMNS, REGULATION_COLUMNS, column_of
from asf_core.files.tables.schema import Column
from asf_core.files.tables.spellings import match_names
from asf_core.files.tables.summary import Understanding, currency_notices
from asf_core.files.values import DecimalMark, DecimalMarkError
from asf_core.files.write import (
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
    "read_places",
    "read_plan",
    "read_tables",
    "regulation_rows",
    "safe_cell",
    "safe_file_name",
    "template_rows",
    "to_csv",
    "to_xlsx",
]
