"""From a table's cells to its records, with every fault and where it is."""

from dataclasses import dataclass, field, fields
from itertools import accumulate
from typing import Any

from asf_core.errors import Problem, Table
from asf_core.files.cells import parse_cell
from asf_core.files.columns import COLUMNS, RULE_COLUMNS, SETTING_COLUMNS
from asf_core.files.decimals import decimal_mark
from asf_core.files.layout import Layout, listed
from asf_core.files.numbers import CellError, DecimalMark
from asf_core.files.sheet import Row
from asf_core.i18n import Message, msg
from asf_core.incident import Aircraft, FirePeriod, Regulation, Setting
from asf_core.validation import MAX_PERIODS, MAX_RESOURCES

MAX_PROBLEMS = 200

Values = dict[str, Any]


@dataclass
class Parsed:
    """A table's values, by column name. A cell that could not be read has no value, and is among `problems`."""

    layout: Layout
    decimal: DecimalMark | None
    rows: list[Row] = field(default_factory=list)
    values: list[Values] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    unread: set[tuple[int, str]] = field(default_factory=set)

    @property
    def table(self) -> Table:
        return self.layout.table

    def place(self, message: Message, index: int | None, column: str | None) -> Problem:
        """A problem of a record's field, at the row that the user sees and under the heading as written."""
        layout = self.layout
        at = next((at for at, heading in layout.headings.items() if heading.name == column), None)
        if not layout.sheet.file:  # an editor's table
            index = None if index is None or self.table == "regulation" else self.rows[index].number - 1
            return Problem(message, self.table, index, column)
        if self.table == "regulation":
            row = None if at is None else layout.row_of.get(at, self.rows[0].number)
        else:
            row = self.rows[index].number if index is not None else None if at is None else layout.heading_row(at)
        heading = column if at is None else layout.headings[at].text
        return Problem(message, self.table, index, heading, layout.sheet.place, row)

    def refuse(self, message: Message, index: int | None = None, column: str | None = None) -> None:
        if len(self.problems) <= MAX_PROBLEMS:
            self.problems.append(self.place(message, index, column))


def parse(layout: Layout, decimal: DecimalMark | None = None) -> Parsed:
    # One row past the limit is enough for the incident to refuse the table.
    layout.rows = layout.rows[: 1 + (MAX_RESOURCES if layout.table == "aircraft" else MAX_PERIODS)]
    parsed = Parsed(layout, decimal_mark(layout, decimal), layout.rows, problems=list(layout.problems))
    for index, row in enumerate(layout.rows):
        parsed.values.append(values := {})
        for at, heading in layout.headings.items():
            if heading.bad_unit or (heading.key is not None and row.cell(at) == ""):
                continue
            try:
                values[heading.name] = parse_cell(row.cell(at), heading, parsed.decimal)
            except CellError as error:
                parsed.refuse(error.message, index, heading.name)
                parsed.unread.add((index, heading.name))
    if layout.table == "fire":
        _order_periods(parsed)
        _sum_growth(parsed)
    _note_gaps(layout)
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
    return values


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


def _order_periods(parsed: Parsed) -> None:
    first_row: dict[int, Row] = {}
    for index, (row, values) in enumerate(zip(parsed.rows, parsed.values, strict=True)):
        if (period := values.get("period")) and (first := first_row.setdefault(period, row)) is not row:
            repeated = msg(
                "Period {period} is also in row {row}. Keep one row for it.", period=period, row=first.number
            )
            parsed.refuse(repeated, index, "period")
    if len(parsed.rows) > MAX_PERIODS or parsed.layout.problems or any("period" not in each for each in parsed.values):
        return
    periods = sorted(first_row)
    gaps = [
        (before + 1, period - 1) for before, period in zip([0, *periods], periods, strict=False) if period > before + 1
    ]
    if gaps:
        missing = listed([str(low) if low == high else f"{low}–{high}" for low, high in gaps])
        message = msg("These periods are missing: {periods}. Number the rows 1, 2, 3 and so on.", periods=missing)
        parsed.refuse(message, parsed.rows.index(first_row[gaps[0][1] + 1]), "period")
    if not parsed.problems:
        order = sorted(range(len(parsed.rows)), key=lambda index: parsed.values[index]["period"])
        parsed.rows, parsed.values = [parsed.rows[at] for at in order], [parsed.values[at] for at in order]


def _sum_growth(parsed: Parsed) -> None:
    if any(heading.growth for heading in parsed.layout.headings.values()):
        totals = accumulate([values.get("perimeter_km", 0.0) for values in parsed.values])
        for values, total in zip(parsed.values, totals, strict=True):
            values["perimeter_km"] = round(total, 9)


def _note_gaps(layout: Layout) -> None:
    """An empty cell under a filled one may have been meant as "the same again"."""
    for at, heading in layout.headings.items():
        if heading.name in ("efficiency", "min_aircraft", "group") and layout.sheet.file:
            empty = [str(row.number) for row in layout.rows if row.cell(at) == ""]
            if 0 < len(empty) < len(layout.rows):
                layout.notices.append(
                    msg(
                        "{file}: the column “{heading}” is empty in row {rows}. Its default applies there.",
                        file=layout.sheet.place,
                        heading=heading.text,
                        rows=listed(empty),
                    )
                )
