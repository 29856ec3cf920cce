"""Values that cannot be read, and those that can be read once the user has answered a question."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from asf_core.errors import InputError, Problem
from asf_core.files.sources.encodings import NOT_TEXT, EncodingError
from asf_core.i18n import Message, msg

DecimalMark = Literal["point", "comma"]

WHICH_DECIMAL_MARK = msg(
    "“{value}” may mean {small} or {large}, and the rest of the file does not settle it. "
    "Say whether its decimal mark is a point or a comma, or write the number without a separator."
)
WHICH_DATE_ORDER = msg(
    "In “{value}”, day and month could be swapped. Say which comes first, or write it as 2026-08-14 15:30."
)


@dataclass(frozen=True)
class Notation:
    """The user's answers about a file. Each is None until asked. The first two count only where the file is unclear."""

    decimal: DecimalMark | None = None
    day_first: bool | None = None
    encoding: str | None = None


class CellError(Exception):
    """A value cannot be read. Whoever catches it knows where the value is."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


class DecimalMarkError(InputError):
    """Among the problems is a number such as `1.000` that the file does not settle. Read again with `decimal`."""


class DateOrderError(InputError):
    """Among the problems is a date such as `05/09/2026` that the file does not settle. Read again with `day_first`."""


def input_error(problems: Iterable[Problem]) -> InputError:
    """The error whose class says which answer would help, if any would."""
    problems = tuple(problems)
    templates = {each.message.template for each in problems}
    if NOT_TEXT.template in templates:
        return EncodingError(problems)
    if WHICH_DECIMAL_MARK.template in templates:
        return DecimalMarkError(problems)
    if WHICH_DATE_ORDER.template in templates:
        return DateOrderError(problems)
    return InputError(problems)
