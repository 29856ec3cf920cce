"""Tables as an editor holds them. Such a table is a draft: it may be incomplete or wrong.

Converting one gives records, or an `InputError` whose problems have the table, the row's position (`index`) and our
column name. Blank rows are skipped.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from asf_core.errors import Table
from asf_core.files.sources.sheet import Cell, Row, Sheet, tidy
from asf_core.files.tables.cells import safe_cell
from asf_core.files.tables.columns import SCHEMAS
from asf_core.files.tables.header import name_columns
from asf_core.files.tables.layout import Layout
from asf_core.files.tables.operation import Records, Surroundings, assemble, checked_alone
from asf_core.files.tables.parsed import Parsed, Values
from asf_core.files.tables.records import parse
from asf_core.files.tables.schema import Schema
from asf_core.files.write import Rows, regulation_rows
from asf_core.geography import AircraftType
from asf_core.model import Aircraft, Fire, Operation, Outline, Place, Regulation, Setting

# The headings and then the rows, or a mapping by column name for each row.
Edited = Rows | Sequence[Mapping[str, Any]]


def operation_from_rows(
    aircraft: Edited,
    fire: Edited,
    regulation: Mapping[str, Any],
    places: Sequence[Place] = (),
    outlines: Mapping[str, Outline] | None = None,
    catalogue: Sequence[AircraftType] | None = None,
) -> Operation:
    """An `Incident` if the fire has no name. `outlines` are by the fire's name, which is then ""."""
    edited: dict[Table, Edited] = {"aircraft": aircraft, "fire": fire, "regulation": [regulation]}
    tables = {table: parse_edited(SCHEMAS[table], rows) for table, rows in edited.items()}
    return assemble(tables, Surroundings(places, catalogue, outlines or {}))


def aircraft_from_rows(rows: Edited) -> tuple[Aircraft, ...]:
    """As typed, with nothing derived."""
    return _alone("aircraft", rows).aircraft


def fires_from_rows(rows: Edited) -> tuple[Fire, ...]:
    return _alone("fire", rows).fires


def regulation_from_values(values: Mapping[str, Any]) -> tuple[Regulation, Setting]:
    """A value may be text, as in a file. One that is absent or None is the default."""
    records = _alone("regulation", [values])
    return records.regulation, records.setting


def regulation_values(regulation: Regulation, setting: Setting | None = None) -> Values:
    """Every parameter by its column name, for a form."""
    return dict(regulation_rows(regulation, setting)[1:])  # type: ignore[arg-type]


def parse_edited(schema: Schema, edited: Edited) -> Parsed:
    names, *records = _as_rows(schema, edited)
    layout = Layout(schema, Sheet("", []), None)
    name_columns(layout, dict(enumerate(names)))
    for number, record in enumerate(records, start=1):
        cells = [_cell(value) for value in record]
        # An editor's new row has its ticks off, and nothing else.
        if schema.table == "regulation" or any(cell != "" and cell is not False for cell in cells):
            layout.rows.append(Row(number, cells, len(cells)))
    return parse(layout)


def _alone(table: Table, rows: Edited) -> Records:
    return checked_alone({table: parse_edited(SCHEMAS[table], rows)})


def _as_rows(schema: Schema, edited: Any) -> Rows:
    if edited and not isinstance(edited[0], Mapping):
        return edited
    names = list(dict.fromkeys([*schema.required, *(name for record in edited for name in record)]))
    return [names, *([record.get(name) for name in names] for record in edited)]


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        text = tidy(value)
        return safe_cell(text) if text.startswith("'") else text  # an apostrophe typed here is part of the text
    if value is None or value != value:
        return ""
    return float(value) if type(value) is int else value
