"""From a table's cells to its records, with every fault and where it is."""

from dataclasses import fields
from typing import Any

from asf_core.errors import Table
from asf_core.files.tables.cells import parse_cell
from asf_core.files.tables.columns import COLUMNS, RULE_COLUMNS, SETTING_COLUMNS
from asf_core.files.tables.decimals import decimal_mark
from asf_core.files.tables.layout import Layout
from asf_core.files.tables.parsed import MAX_PROBLEMS, Parsed, Values
from asf_core.files.tables.series import note_bare_clocks, note_gaps, order_periods, sum_growth, unify_groups
from asf_core.files.values.questions import CellError, DecimalMark
from asf_core.files.values.times import settle_day_first
from asf_core.i18n import msg
from asf_core.model import Aircraft, FirePeriod, Regulation, Setting


def parse(layout: Layout, decimal: DecimalMark | None = None, day_first: bool | None = None) -> Parsed:
    """Each cell's value. `decimal` and `day_first` are the user's answers, for what the table leaves unclear."""
    most = layout.schema.max_rows
    # One row past the limit is enough for an operation to refuse the table in its own words.
    layout.rows = layout.rows[: most + 1]
    if layout.table is None and len(layout.rows) > most:
        layout.refuse(msg("The table has more than {most} rows. Remove some.", most=most), layout.rows[-1].number)
    parsed = Parsed(layout, decimal_mark(layout, decimal), layout.rows, problems=list(layout.problems))
    dated = [at for at, each in layout.headings.items() if each.column.kind in ("datetime", "stamp")]
    if (proven := settle_day_first(row.cell(at) for at in dated for row in layout.rows)) is not None:
        day_first = proven
    # A wide table repeats a few values many times.
    known: dict[tuple[Any, ...], Any] = {}
    columns = [(at, each.name, each) for at, each in layout.headings.items() if not each.bad_unit]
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
                parsed.refuse(error.message, index, name)
        parsed.unread.update((index, name) for _, name, each in columns if name not in values and each.key is None)
    if layout.table == "fire":
        order_periods(parsed)
        sum_growth(parsed)
    if layout.table == "aircraft":
        unify_groups(parsed)
    note_gaps(layout)
    note_bare_clocks(layout)
    return parsed


def aircraft_of(parsed: Parsed) -> tuple[Aircraft, ...]:
    return tuple(Aircraft(**_completed("aircraft", values)) for values in parsed.values)


def fire_of(parsed: Parsed) -> tuple[FirePeriod, ...]:
    return tuple(_fire_period(_completed("fire", values)) for values in parsed.values)


def regulation_of(parsed: Parsed) -> tuple[Regulation, Setting]:
    values = _completed("regulation", parsed.values[0])
    setting = {column.name.removeprefix("incident_"): values[column.name] for column in SETTING_COLUMNS}
    return Regulation(**{column.name: values[column.name] for column in RULE_COLUMNS}), Setting(**setting)


def values_of(record: Aircraft | FirePeriod | Regulation | Setting) -> Values:
    """The inverse: a record's values by column name."""
    values = {}
    for name, value in ((each.name, getattr(record, each.name)) for each in fields(record)):
        if name.endswith("_of"):
            values.update({f"{name.removesuffix('_of')}.{key}": cell for key, cell in value.items()})
        else:
            values["incident_name" if isinstance(record, Setting) and name == "name" else name] = value
    table = {Aircraft: "aircraft", FirePeriod: "fire"}.get(type(record), "regulation")
    return {name: value for name, value in values.items() if name.partition(".")[0] in COLUMNS[table]}  # type: ignore[index]


def _completed(table: Table, values: Values) -> Values:
    """Stand-ins for what could not be read let the rest of the record be checked."""
    stand_ins = {
        name: ("" if each.kind == "text" else 0.0) if each.required else each.default
        for name, each in COLUMNS[table].items()
    }
    return stand_ins | values


def _fire_period(values: Values) -> FirePeriod:
    arguments: Values = {}
    for column, value in values.items():
        name, keyed, key = column.partition(".")
        if keyed and value is not None:
            arguments.setdefault(f"{name}_of", {})[key] = value
        elif not keyed and name != "period":
            arguments[name] = value
    return FirePeriod(**arguments)
