"""Where a table is on its sheet: the headings, the rows of data, and what stands around them."""

from dataclasses import dataclass, field

from asf_core.errors import Problem, Table
from asf_core.files.sources.sheet import Row, Sheet
from asf_core.files.tables.schema import Heading, Schema
from asf_core.i18n import Message

_REMARKS_SHOWN = 10


@dataclass
class Layout:
    """`headings` maps a cell's position to its column. `header` is None where each row names itself."""

    schema: Schema
    sheet: Sheet
    header: Row | None
    rows: list[Row] = field(default_factory=list)
    headings: dict[int, Heading] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)
    # The headings that name no column, by position.
    others: dict[int, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    notices: list[Message] = field(default_factory=list)
    # For a regulation with one parameter in each row: the row of each position.
    row_of: dict[int, int] = field(default_factory=dict)

    @property
    def table(self) -> Table | None:
        return self.schema.table

    def refuse(self, message: Message, row: int | None = None, column: str | None = None) -> None:
        self.problems.append(Problem(message, self.table, None, column, self.sheet.place or None, row))

    def heading_row(self, position: int) -> int | None:
        return self.row_of.get(position, self.header.number if self.header and self.sheet.file else None)


def listed(items: list[str]) -> str:
    return ", ".join(items[:_REMARKS_SHOWN]) + (", …" if len(items) > _REMARKS_SHOWN else "")
