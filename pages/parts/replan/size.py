"""A fire's size as the radio gives it: `14 km`, `250 ha` or `30% larger`."""

import re

from asf_core.decisions import FireNews
from asf_core.errors import InputError
from asf_core.files.values import CellError, read_number
from asf_core.i18n import Translator, msg
from pages.common.text import decimal_mark

_SIZE = re.compile(r"(?P<sign>[-+−]?)\s*(?P<number>\d[\d.,\s]*?)\s*(?P<unit>%|km|m|ha|acres?)\s*(?P<word>[^\d%]*)")
_HA_PER_ACRE = 0.40468564224


def read_size(text: str, label: str, tr: Translator) -> FireNews:
    """Raises `InputError`, naming the field by its label. A number without a unit could be any of the three."""
    if not text.strip():
        return FireNews()
    found = _SIZE.fullmatch(text.strip().casefold())
    direction = _direction(found["sign"], found["word"].strip(), found["unit"], tr) if found else None
    if found is None or direction is None:
        fault = msg("“{value}” is not a size. Write it as 14 km, 250 ha or 30% larger.", value=text.strip())
        raise InputError(msg("{name}: {message}", name=label, message=fault))
    try:
        number = read_number(found["number"], "number", decimal_mark(tr))
    except CellError as error:
        raise InputError(msg("{name}: {message}", name=label, message=error.message)) from None
    unit = found["unit"]
    if unit == "%":
        return FireNews(percent_larger=direction * number)
    if unit in ("km", "m"):
        return FireNews(perimeter_km=number if unit == "km" else number / 1000)
    return FireNews(area_ha=number if unit == "ha" else number * _HA_PER_ACRE)


def _direction(sign: str, word: str, unit: str, tr: Translator) -> int | None:
    """1 for larger and -1 for smaller. None for words that are not understood: `2 km larger` is not 2 km."""
    if unit != "%":
        return None if sign or word else 1
    larger = f"larger, bigger, more, {tr('larger, bigger, more')}".split(", ")
    smaller = f"smaller, less, {tr('smaller, less')}".split(", ")
    if word in smaller:
        return None if sign == "+" else -1
    if word in larger:
        return 1 if sign in ("", "+") else None
    return None if word else 1 if sign in ("", "+") else -1
