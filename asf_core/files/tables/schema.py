"""What a kind of table is: its columns, and the headings by which they are known."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from functools import cached_property
from typing import Any

from asf_core.errors import Table
from asf_core.files.values.units import Kind, unit_symbol
from asf_core.i18n import Message


@dataclass(frozen=True)
class Column:
    """`required` and `default` come from the record's field. A `keyed` column also exists as `name.<key>`.

    `choices` maps each value of a text column to the other words for it. A required column may be absent, or
    have empty cells, in a table that has its keyed form or one of the columns in `unless`.
    """

    name: str
    kind: Kind
    label: Message
    help: Message
    aliases: tuple[str, ...] = ()
    required: bool = False
    default: Any = None
    keyed: bool = False
    choices: Mapping[str, str] = field(default_factory=dict, hash=False)
    unless: tuple[str, ...] = ()

    @property
    def is_number(self) -> bool:
        return self.kind not in ("text", "flag", "moment", "datetime", "stamp", "position", "fuel")

    def unit(self, currency: str = "EUR") -> str:
        return unit_symbol(self.kind, currency)


@dataclass(frozen=True)
class Heading:
    """`key` is the aircraft, group or fire of a keyed column. `bad_unit` is a unit that we cannot convert."""

    column: Column
    text: str = ""
    key: str | None = None
    factor: float | None = 1
    bad_unit: bool = False
    currency: str | None = None
    weak: bool = False
    growth: bool = False

    @property
    def name(self) -> str:
        return self.column.name if self.key is None else f"{self.column.name}.{self.key}"


@dataclass(frozen=True, eq=False)
class Schema:
    """A kind of table.

    title: what messages call it, such as "the fire table".
    table: set for the three tables of an operation.
    weak: by column, headings too vague to compete, which count only where no other heading names the column.
    growth: by column, headings under which it holds increments.
    match: recognises headings that no alias covers.
    sheet_names: what its sheet may be called in a workbook.
    keeps_others: unknown columns are the caller's to read or remark on.
    also_telltale: columns that are not required, yet mark a table as one of this kind.
    """

    title: Message
    columns: tuple[Column, ...]
    max_rows: int = 1000
    table: Table | None = None
    weak: Mapping[str, str] = field(default_factory=dict)
    growth: Mapping[str, str] = field(default_factory=dict)
    match: Callable[[str], Heading | None] | None = None
    sheet_names: tuple[str, ...] = ()
    keeps_others: bool = False
    also_telltale: tuple[str, ...] = ()

    @cached_property
    def named(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}

    @cached_property
    def required(self) -> list[str]:
        return [column.name for column in self.columns if column.required]

    @cached_property
    def telltale(self) -> set[str]:
        """The columns that tell this kind of table from another."""
        names = {name for column in self.columns if column.required for name in (column.name, *column.unless)}
        return {*names, *self.also_telltale} or set(self.named)

    def needed(self, headings: Collection[Heading]) -> list[str]:
        """The columns that a table with these headings must have, and fill."""
        present = {each.column.name for each in headings}
        keyed = {each.column.name for each in headings if each.key is not None}
        return [name for name in self.required if name not in keyed and present.isdisjoint(self.named[name].unless)]


def column(name: str, kind: Kind, label: Message, help: Message, aliases: str = "", **more: Any) -> Column:
    """A declaration, with its aliases in one text."""
    return Column(name, kind, label, help, tuple(filter(None, aliases.split(", "))), **more)


def columns_of(record: type, *columns: Column) -> tuple[Column, ...]:
    """Complete each declaration from the record's field of the same name, if it has one."""
    defaults = {each.name: each.default for each in fields(record)}
    completed = []
    for each in columns:
        default = defaults.get(each.name, each.default)
        required = each.required or default is MISSING
        keyed = f"{each.name}_of" in defaults
        completed.append(replace(each, required=required, default=None if required else default, keyed=keyed))
    return tuple(completed)
