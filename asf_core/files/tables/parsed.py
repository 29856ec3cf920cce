"""A table's values, and the way back from a value to the cell that it came from."""

from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, TypeVar

from asf_core.errors import Problem, Table
from asf_core.files.sources.sheet import Row
from asf_core.files.tables.layout import Layout
from asf_core.files.values.questions import DecimalMark, input_error
from asf_core.i18n import Message

MAX_PROBLEMS = 200

T = TypeVar("T")
Values = dict[str, Any]


class Loaded(NamedTuple, Generic[T]):
    """The records of a file, and the remarks on how it was read."""

    records: tuple[T, ...]
    notices: tuple[Message, ...] = ()


def arguments_of(values: Values) -> Values:
    """A record's arguments: keyed columns gather in `<column>_of`, and empty cells leave the record's default."""
    arguments: Values = {}
    for column, value in values.items():
        name, is_keyed, key = column.partition(".")
        if value is not None and is_keyed:
            arguments.setdefault(f"{name}_of", {})[key] = value
        elif value is not None:
            arguments[name] = value
    return arguments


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
    def table(self) -> Table | None:
        return self.layout.table

    def place(self, message: Message, index: int | None, column: str | None) -> Problem:
        """A problem of a record's field, at the row that the user sees and under the heading as written."""
        layout = self.layout
        at = next((at for at, heading in layout.headings.items() if heading.name == column), None)
        if at is None and column in ("latitude", "longitude"):
            at = next((at for at, heading in layout.headings.items() if heading.name == "position"), None)
        if not layout.sheet.file:  # an editor's table
            index = None if index is None or self.table == "regulation" else self.rows[index].number - 1
            return Problem(message, self.table, index, column)
        if self.table == "regulation":
            row = None if at is None else layout.row_of.get(at, self.rows[0].number)
        else:
            row = self.rows[index].number if index is not None else None if at is None else layout.heading_row(at)
        heading = column if at is None else layout.headings[at].text
        return Problem(message, self.table, index, heading, layout.sheet.place, row)

    def sound(self) -> "Parsed":
        """Itself, if nothing was refused. Otherwise raises the `InputError`, or the question, for all its problems."""
        if self.problems:
            raise input_error(sorted(self.problems, key=lambda each: each.row or each.index or 0))
        return self

    def refuse(self, message: Message, index: int | None = None, column: str | None = None) -> None:
        if len(self.problems) <= MAX_PROBLEMS:
            self.problems.append(self.place(message, index, column))
