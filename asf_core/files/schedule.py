"""Reading a schedule that is to be audited: the exported table, or the JSON of a plan."""

from asf_core.files.editing import Edited, parse_edited
from asf_core.files.sources.upload import Source, Upload, load
from asf_core.files.stored.json_values import MAX_JSON_BYTES, read_json
from asf_core.files.stored.plan_json import naming_file, schedule_from_json, visits_from_json
from asf_core.files.tables.book import find_table
from asf_core.files.tables.records import parse
from asf_core.files.tables.stretches import STRETCHES, WrittenSchedule, schedule_of
from asf_core.model import Operation

__all__ = ["STRETCHES", "WrittenSchedule", "is_json", "read_schedule", "schedule_from_rows"]


def read_schedule(source: Source, operation: Operation, *, encoding: str | None = None) -> WrittenSchedule:
    """The schedule and its visits. A table may be a CSV file or a workbook, in any of our languages."""
    upload = load(source, MAX_JSON_BYTES)
    if not is_json(upload):
        return schedule_of(parse(find_table(upload, STRETCHES, encoding)), operation)
    with naming_file(upload):
        data = read_json(upload)
        return WrittenSchedule(dict(schedule_from_json(data)), visits_from_json(data, operation))


def schedule_from_rows(rows: Edited, operation: Operation) -> WrittenSchedule:
    """An editor's table, with the columns of `STRETCHES`."""
    return schedule_of(parse_edited(STRETCHES, rows), operation)


def is_json(upload: Upload) -> bool:
    head = upload.data[:1000].replace(b"\0", b"").decode("ascii", "ignore")
    return head.lstrip().startswith(("{", "["))
