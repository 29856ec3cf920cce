"""Where a table came from."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

from asf_core.files import Understanding, currency_notices
from asf_core.i18n import Message, msg
from asf_core.model.notices import about_forecast, is_routine, routine

# The origin of a forecast that fronts have replaced is kept under `<SET_ASIDE>.<fire>`.
SET_ASIDE = "set_aside"


@dataclass(frozen=True)
class Origin:
    """`lines` say how the file was understood. `notices` go on with the table to the plan, as warnings."""

    lines: tuple[Message, ...] = ()
    notices: tuple[Message, ...] = ()
    file: str = ""
    currencies: tuple[str, ...] = ()
    encoding: str = ""

    @classmethod
    def of(cls, read: Understanding) -> Self:
        return cls(read.lines, read.notices, read.file, tuple(sorted(read.currencies)), read.encoding)

    @property
    def needs_checking(self) -> bool:
        """Only a file's warnings can be ticked off. An estimate stays labelled as one."""
        return bool(self.file) and not all(map(is_routine, self.notices))

    def checked(self) -> Self:
        """The file's warnings no longer go on to the plan, but stay in the account of how it was read."""
        return replace(self, lines=(*self.lines, *self.notices), notices=()) if self.needs_checking else self


def notices_of(origins: Mapping[str, Origin], currency: str) -> tuple[Message, ...]:
    """The warnings that go on to the plan. One about the currency goes away when the incident's is set to match."""
    origins = {key: each for key, each in origins.items() if not key.startswith(SET_ASIDE)}
    read = [Understanding(None, each.file, (), {}, (), (), frozenset(each.currencies)) for each in origins.values()]
    notices = [_marked(notice, key) for key, origin in origins.items() for notice in origin.notices]
    return tuple(dict.fromkeys([*notices, *currency_notices(read, currency)]))


def _marked(notice: Message, key: str) -> Message:
    """A forecast's warning names its fire, and is marked so that a replan with a new forecast can drop it."""
    table, _, fire = key.partition(".")
    if table != "fire":
        return notice
    named = msg("{name}: {message}", name=fire, message=notice) if fire else notice
    return about_forecast(routine(named) if is_routine(notice) else named)
