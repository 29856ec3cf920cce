"""The errors that a user is meant to read."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from asf_core.i18n import ENGLISH, Message, Translator

Table = Literal["aircraft", "fire", "regulation"]


@dataclass(frozen=True)
class Problem:
    """One fault in the input. The message says what is wrong and how to mend it; the rest says where.

    `index` counts a table's records from 0. `row` is the line number that the user sees in `file`.
    """

    message: Message
    table: Table | None = None
    index: int | None = None
    column: str | None = None
    file: str | None = None
    row: int | None = None

    def describe(self, tr: Translator = ENGLISH) -> str:
        tables = {"aircraft": tr("Aircraft table"), "fire": tr("Fire table"), "regulation": tr("Regulation")}
        row = self.row if self.row is not None or self.index is None else self.index + 1
        place = [
            self.file or tables.get(self.table or ""),
            None if row is None else tr("row {row}", row=row),
            self.column and tr("column {column}", column=self.column),
        ]
        where = ", ".join(part for part in place if part)
        return f"{where}: {tr(self.message)}" if where else tr(self.message)


class AsfError(Exception):
    """Base of every error that is shown as a message and not as a traceback."""

    def __init__(self, problems: Message | Problem | Iterable[Problem]) -> None:
        if isinstance(problems, Message):
            problems = Problem(problems)
        self.problems = (problems,) if isinstance(problems, Problem) else tuple(problems)
        super().__init__(self.problems)

    def describe(self, tr: Translator = ENGLISH) -> str:
        return "\n".join(problem.describe(tr) for problem in self.problems)

    def __str__(self) -> str:
        return self.describe()


class InputError(AsfError):
    """The input cannot be used. Exit status 2."""


class NoPlanError(AsfError):
    """The search ended without a plan. Exit status 1. `proven` says that none exists."""

    def __init__(self, problems: Message | Problem | Iterable[Problem], proven: bool = False) -> None:
        super().__init__(problems)
        self.proven = proven
