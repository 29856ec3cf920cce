"""What the name of a field says of its unit. Names in a GIS are run together, and a .dbf cuts them to ten letters."""

import re

from asf_core.files.values.units import words

_AREAS = {
    "ha": r"has?|hectar(e|ea)s?",
    "km2": r"km 2|(sq|square) ?km",
    "m2": r"m 2|(sq|square) ?m",
    "acres": r"ac|\w*acres?",
}
_TIMES = {"min": r"min?", "h": r"hour|ho", "s": r"se?", "days": r"da|days|dias"}


def name_words(name: str) -> list[str]:
    return words(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:160]))


def area_unit_in(name: str) -> str | None:
    return _unit_in(name, _AREAS)


def time_unit_in(name: str) -> str | None:
    return _unit_in(name, _TIMES)


def _unit_in(name: str, spellings: dict[str, str]) -> str | None:
    """None unless exactly one unit is named."""
    text = " ".join(name_words(name))
    found = [unit for unit, spelling in spellings.items() if re.search(rf"\b({spelling})\b", text)]
    return found[0] if len(found) == 1 else None
