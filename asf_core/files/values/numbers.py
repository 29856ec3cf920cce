"""Numbers as people write them: either decimal mark, thousands separators, and a sign or unit beside them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from asf_core.files.sources.sheet import shown
from asf_core.files.values.questions import WHICH_DECIMAL_MARK, CellError, DecimalMark
from asf_core.i18n import Message, msg

# Digits and signs as East Asian keyboards type them.
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_MAX_LENGTH = 80
_PARTS = re.compile(
    r"([-+−–]?) ?((?:US)?[€$£]|[A-Z]{3}|) ?([-+−–]?)([.,]?\d(?:[\d.,'’ ]*\d)?[.,]?)([eE][-+]?\d{1,3})? ?([^\d.,]*\.?)"
)
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_READINGS: dict[DecimalMark, re.Pattern[str]] = {
    "point": re.compile(r"(\d*|[1-9]\d{0,2}(?:[,'’ ]\d{3})+)(?:\.(\d*))?"),
    "comma": re.compile(r"(\d*|[1-9]\d{0,2}(?:[.'’ ]\d{3})+)(?:,(\d*))?"),
}


@dataclass(frozen=True)
class Written:
    """A number taken apart. `unit` is whatever stood before and after it."""

    text: str
    negative: bool
    digits: str
    exponent: str
    unit: str

    @property
    def ambiguous(self) -> bool:
        return not self.exponent and bool(_AMBIGUOUS.fullmatch(self.digits))

    @property
    def own_mark(self) -> DecimalMark:
        """The decimal mark, if the one separator in these digits is one."""
        return "point" if "." in self.digits else "comma"

    @property
    def proven_mark(self) -> DecimalMark | None:
        """The decimal mark that this number shows its file to use."""
        marks = [mark for mark, pattern in _READINGS.items() if pattern.fullmatch(self.digits)]
        return marks[0] if len(marks) == 1 else None

    def value(self, decimal: DecimalMark | None) -> float:
        if self.ambiguous and decimal is None:
            raise CellError(_which_mark(self))
        mark = decimal if self.ambiguous else self.proven_mark
        if not (found := _READINGS[mark or self.own_mark].fullmatch(self.digits)):
            raise CellError(not_a_number(self.text))
        whole = re.sub(r"\D", "", found[1])
        number = float(f"0{whole}.{found[2] or 0}{self.exponent}")
        return -number if self.negative and number else number


def split_number(text: str) -> Written | None:
    plain = text if text.isascii() else text.translate(_FULL_WIDTH)
    found = _PARTS.fullmatch(plain) if len(text) <= _MAX_LENGTH else None
    if not found or (found[1] and found[3]) or re.search(r"[^\w\s/%€$£°.]", found[2] + found[6]):
        return None
    negative = (found[1] or found[3]) not in ("", "+")
    return Written(text, negative, found[4], found[5] or "", f"{found[2]} {found[6]}".strip())


def settle_decimal(texts: Iterable[str]) -> DecimalMark | None:
    """The decimal mark that these cells prove, unless they prove none, or both."""
    written = (split_number(text) for text in texts if "." in text or "," in text)
    marks = {each.proven_mark for each in written if each} - {None}
    return marks.pop() if len(marks) == 1 else None


def number_text(value: float, decimal: DecimalMark = "point") -> str:
    """Every digit of a number, in a form that cannot be taken for thousands."""
    text = format(Decimal(repr(float(value))).normalize(), "f")
    if len(text) > 30:
        text = repr(float(value))
    elif _AMBIGUOUS.fullmatch(text.lstrip("-")):
        text += "0"
    return text.replace(".", ",") if decimal == "comma" else text


def not_a_number(text: str) -> Message:
    return msg("“{value}” is not a number. Enter one such as 1250 or 2.5.", value=shown(text))


def _which_mark(written: Written) -> Message:
    small = written.digits.rstrip("0").rstrip(".,")
    large = re.sub(r"\D", "", written.digits)
    return Message(WHICH_DECIMAL_MARK.template, {"value": written.text, "small": small, "large": large})
