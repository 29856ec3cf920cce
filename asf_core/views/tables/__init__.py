"""DataFrames with translated headings. Numbers stay numbers: show a table through `styled` or `as_text`."""

from asf_core.views.tables.air_operations import air_operations_fields, air_operations_table
from asf_core.views.tables.compliance import compliance_note, compliance_table
from asf_core.views.tables.formatting import as_text, styled
from asf_core.views.tables.schedule import orders_table, schedule_table, timetable
from asf_core.views.tables.series import at_work_table, line_per_period_table, line_table, water_table
from asf_core.views.tables.workings import working_table

__all__ = [
    "air_operations_fields",
    "air_operations_table",
    "as_text",
    "at_work_table",
    "compliance_note",
    "compliance_table",
    "line_per_period_table",
    "line_table",
    "orders_table",
    "schedule_table",
    "styled",
    "timetable",
    "water_table",
    "working_table",
]
