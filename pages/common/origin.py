"""Where a table came from."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

from asf_core.errors import Table
from asf_core.files import Understanding, currency_notices
from asf_core.i18n import Message


@dataclass(frozen=True)
class Origin:
    """`lines` say how the file was understood. `notices` go on with the table to the plan, as warnings."""

    lines: tuple[Message, ...] = ()
    notices: tuple[Message, ...] = ()
    file: str = ""
    currencies: tuple[str, ...] = ()

    @classmethod
    def of(cls, read: Understanding) -> Self:
        return cls(read.lines, read.notices, read.file, tuple(sorted(read.currencies)))

    @property
    def needs_checking(self) -> bool:
        """Only a file's warnings can be ticked off. An estimate stays labelled as one."""
        return bool(self.file and self.notices)

    def checked(self) -> Self:
        """The file's warnings no longer go on to the plan, but stay in the account of how it was read."""
        return replace(self, lines=(*self.lines, *self.notices), notices=()) if self.needs_checking else self


def notices_of(origins: Mapping[Table, Origin], currency: str) -> tuple[Message, ...]:
    """A warning about the currency goes away when the incident's is set to match."""
    read = [
        Understanding(table, each.file, (), {}, (), (), frozenset(each.currencies)) for table, each in origins.items()
    ]
    notices = [notice for origin in origins.values() for notice in origin.notices]
    return tuple(dict.fromkeys([*notices, *currency_notices(read, currency)]))
