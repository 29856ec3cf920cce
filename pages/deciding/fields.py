"""Numbers typed as text, and read as a file's are, so that `2,5` and `1:30` work."""

from asf_core.errors import InputError
from asf_core.files import Column
from asf_core.files.cells import parse_cell
from asf_core.files.headings import Heading
from asf_core.files.numbers import CellError
from asf_core.i18n import Translator, msg
from pages.common.text import decimal_mark


def typed_number(text: str, label: str, like: Column, tr: Translator) -> float:
    """Raises `InputError`, naming the field by its label."""
    try:
        return parse_cell(" ".join(text.split()), Heading(like), decimal_mark(tr))
    except CellError as error:
        raise InputError(msg("{name}: {message}", name=label, message=error.message)) from None
