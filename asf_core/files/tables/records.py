"""From a table's cells to its records, with every fault and where it is."""

from dataclasses import fields, replace
from typing import Any

from asf_core.errors import Table
from asf_core.files.sources.sheet import Row, shown
from asf_core.files.tables.cells import parse_cell
from asf_core.files.tables.columns import COLUMNS, SETTING_COLUMNS
from asf_core.files.tables.decimals import decimal_mark
from asf_core.files.tables.layout import Layout
from asf_core.files.tables.parsed import MAX_PROBLEMS, Parsed, Values, arguments_of
from asf_core.files.tables.schema import Heading
from asf_core.files.tables.series import drop_other_positions, note_bare_clocks, note_gaps, unify_groups
from asf_core.files.values.questions import CellError, DecimalMark
from asf_core.files.values.times import settle_day_first
from asf_core.i18n import Message, msg
from asf_core.model import Aircraft, FirePeriod, Regulation, Setting

_COORDINATES = ("latitude", "longitude")
_TABLE_OF: dict[type, Table] = {
    Aircraft: "aircraft",
    FirePeriod: "fire",
    Regulation: "regulation",
    Setting: "regulation",
}


def parse(layout: Layout, decimal: DecimalMark | None = None, day_first: bool | None = None) -> Parsed:
    """Each cell's value. `decimal` and `day_first` are the user's answers, for what the table leaves unclear."""
    most = layout.schema.max_rows
    # One row past the limit is enough for an operation to refuse the table in its own words.
    layout.rows = layout.rows[: most + 1]
    if layout.table is None and len(layout.rows) > most:
        layout.refuse(msg("The table has more than {most} rows. Remove some.", most=most), layout.rows[-1].number)
    drop_other_positions(layout)
    parsed = Parsed(layout, decimal_mark(layout, decimal), layout.rows, problems=list(layout.problems))
    dated = [at for at, each in layout.headings.items() if each.column.kind in ("datetime", "stamp")]
    if (proven := settle_day_first(row.cell(at) for at in dated for row in layout.rows)) is not None:
        day_first = proven
    # A wide table repeats a few values many times.
    known: dict[tuple[Any, ...], Any] = {}
    columns = _readable_columns(layout)
    for index, row in enumerate(layout.rows):
        parsed.values.append(values := {})
        for at, name, heading in columns if len(parsed.problems) <= MAX_PROBLEMS else ():
            if (cell := row.cell(at)) == "" and heading.key is not None:
                continue
            try:
                if (key := (heading.column.name, heading.factor, type(cell), cell)) not in known:
                    known[key] = parse_cell(cell, heading, parsed.decimal, day_first)
                values[name] = known[key]
            except CellError as error:
                parsed.refuse(_named(error.message, heading, row, layout), index, name)
        parsed.unread.update((index, name) for _, name, each in columns if name not in values and each.key is None)
        if any((index, name) in parsed.unread for name in _COORDINATES):  # half a position would be a second fault
            for name in _COORDINATES:
                values.pop(name, None)
                parsed.unread.add((index, name))
        if position := values.pop("position", None):
            values.update(position._asdict())
    if layout.table == "aircraft":
        unify_groups(parsed)
    note_gaps(layout)
    note_bare_clocks(layout)
    return parsed


def aircraft_of(parsed: Parsed) -> tuple[Aircraft, ...]:
    """What could not be read is left at its default, so that the rest of the record can be checked."""
    return tuple(Aircraft(**arguments_of({"name": "", **values})) for values in parsed.values)


def regulation_of(parsed: Parsed) -> tuple[Regulation, Setting]:
    arguments = arguments_of(parsed.values[0])
    setting = {each.name: arguments.pop(each.name) for each in SETTING_COLUMNS if each.name in arguments}
    return Regulation(**arguments), Setting(name=setting.pop("incident_name", ""), **setting)


def values_of(record: Aircraft | FirePeriod | Regulation | Setting) -> Values:
    """The inverse: a record's values by column name. A figure that was derived is as empty as it was typed."""
    columns = COLUMNS[_TABLE_OF[type(record)]]
    derived = getattr(record, "derived", ())
    values = {}
    for name, value in ((each.name, getattr(record, each.name)) for each in fields(record)):
        if isinstance(record, Setting) and name == "name":
            values["incident_name"] = value
        elif name in columns:
            values[name] = columns[name].default if name in derived else value
        elif name.removesuffix("_of") in columns:
            cells = {f"{name.removesuffix('_of')}.{key}": cell for key, cell in value.items()}
            values.update({column: cell for column, cell in cells.items() if column not in derived})
    return values


def _named(message: Message, heading: Heading, row: Row, layout: Layout) -> Message:
    """A bad position says whose it is."""
    if heading.column.kind not in ("degrees", "position"):
        return message
    at_of = {each.name: at for at, each in layout.headings.items()}
    names = (shown(row.cell(at_of[column])) for column in ("front", "fire", "name") if column in at_of)
    name = next(filter(None, names), "")
    return msg("{name}: {message}", name=name, message=message) if name else message


def _readable_columns(layout: Layout) -> list[tuple[int, str, Heading]]:
    """Each column's position, name and heading. It is required only if no other column can take its place."""
    needed = layout.schema.needed(layout.headings.values())
    return [
        (at, each.name, replace(each, column=replace(each.column, required=each.name in needed)))
        for at, each in layout.headings.items()
        if not each.bad_unit
    ]
