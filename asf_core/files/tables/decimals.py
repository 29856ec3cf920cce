"""Which decimal mark a table uses, and which currencies it names."""

from asf_core.files.tables.layout import Layout
from asf_core.files.tables.schema import Heading
from asf_core.files.values import DecimalMark
from asf_core.files.values.numbers import Written, split_number
from asf_core.files.values.units import NEVER_THOUSANDS, currency_in, words
from asf_core.i18n import msg

_MONEY = ("money", "hourly")
_LARGE = (*_MONEY, "litres", "flow")


def decimal_mark(layout: Layout, answer: DecimalMark | None) -> DecimalMark | None:
    """The table's own numbers decide. Where they do not, the user's answer does, and then the separator."""
    numbers = [
        (heading, each) for heading, text in _texts(layout) if not text.isdecimal() and (each := split_number(text))
    ]
    unclear = [(heading, each) for heading, each in numbers if each.ambiguous]
    marks = {each.proven_mark for _, each in numbers if not each.exponent} - {None}
    marks |= {each.own_mark for heading, each in unclear if heading.column.kind in NEVER_THOUSANDS}
    if len(marks) == 1:
        mark = marks.pop()
        _note_odd_amount(
            layout, [each for heading, each in unclear if each.own_mark == mark and _is_large(heading, each)]
        )
        return mark
    if answer or marks or not unclear:
        return answer
    # Files with commas between values have decimal points; we rely on it only where the result is the usual one.
    usual = all(_is_usual(heading, each) for heading, each in unclear)
    return "point" if layout.sheet.separator == "," and usual else None


def currencies(layout: Layout) -> set[str]:
    marked = {text.strip("0123456789., ") for heading, text in _texts(layout) if heading.column.kind in _MONEY}
    found = {currency_in(words(text[:80])) for text in marked} | {each.currency for each in layout.headings.values()}
    return {each for each in found if each}


def _is_large(heading: Heading, number: Written) -> bool:
    """Whether its column is more often in thousands than in thousandths. A flow of hundreds may have decimals."""
    kind = heading.column.kind
    return (kind in _LARGE and (kind != "flow" or len(number.digits) < 7)) or _is_in_metres(heading, number)


def _is_in_metres(heading: Heading, number: Written) -> bool:
    in_small_units = (heading.factor or 1) < 0.01 or words(number.unit)[:1] in (["m"], ["ft"])
    return heading.column.kind in ("km", "speed") and in_small_units


def _is_usual(heading: Heading, number: Written) -> bool:
    """Whether `1,500` is likely to be thousands here, or `1.500` decimals."""
    kind = heading.column.kind
    if kind in ("km", "speed"):
        return not _is_in_metres(heading, number) and number.own_mark == "point"
    return kind in _LARGE and number.own_mark == "comma"


def _texts(layout: Layout) -> list[tuple[Heading, str]]:
    """Each different text in the columns of numbers. Coordinates are often pasted in, with a mark of their own."""
    texts = []
    for at, heading in layout.headings.items():
        counts = heading.column.is_number and heading.column.kind != "degrees"
        cells = dict.fromkeys(row.cell(at) for row in layout.rows) if counts else ()
        texts += [(heading, cell) for cell in cells if isinstance(cell, str)]
    return texts


def _note_odd_amount(layout: Layout, amounts: list[Written]) -> None:
    if amounts:
        layout.notices.append(
            msg(
                "{file}: the amount “{value}” was read as {number}, like the file's other decimals. "
                "If it means thousands, write it without a separator.",
                file=layout.sheet.place,
                value=amounts[0].text,
                number=amounts[0].value(amounts[0].own_mark),
            )
        )
