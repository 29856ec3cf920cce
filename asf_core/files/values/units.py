"""The words of a heading, and the units that may follow a heading or a number."""

import re
import unicodedata
from typing import Literal

Kind = Literal[
    "text",
    "flag",
    "number",
    "count",
    "fraction",
    "money",
    "hourly",
    "km",
    "area",
    "speed",  # of building line
    "airspeed",
    "litres",
    "flow",
    "minutes",
    "degrees",
    "position",  # latitude and longitude in one cell
    "moment",  # minutes from the start, or a clock time
    "datetime",
    "stamp",  # a date, a time of day, or both
    "fuel",  # a name or a factor
]
NEVER_THOUSANDS = ("fraction", "degrees", "fuel")
_SYMBOLS = {
    "km": "km",
    "area": "ha",
    "speed": "km/h",
    "airspeed": "km/h",
    "litres": "L",
    "flow": "L/h",
    "minutes": "min",
    "degrees": "°",
    "money": "¤",
    "hourly": "¤/h",
}

CURRENCY_SIGNS = {"€": "EUR", "$": "USD", "£": "GBP"}
_CURRENCY_WORDS = {
    **CURRENCY_SIGNS,
    **{code.lower(): code for code in ("EUR", "USD", "GBP", "CAD", "AUD", "CHF", "CLP", "MXN", "ARS", "BRL", "NZD")},
    **{"euro": "EUR", "euros": "EUR", "dollars": "USD", "dolares": "USD", "us": "USD"},
}
_FILLERS = {"de", "del", "el", "la", "los", "las", "en", "in", "of", "the"}
_REMARKS = {"required", "optional", "obligatorio", "opcional"}
_SYNONYMS = {
    synonym: word
    for word, synonyms in {
        "per": "/ por",
        "hour": "h hr hrs hours hora horas",
        "min": "mins minute minutes minuto minutos minimum minimo minima minimas",
        "max": "maximum maximo maxima maximas",
        "s": "sec secs second seconds seg segundos",
        "km": "kms kilometre kilometres kilometer kilometers kilometros",
        "m": "metre metres meter meters metros",
        "mi": "mile miles millas",
        "ch": "chain chains",
        "ft": "feet",
        "ha": "hectare hectares hectarea hectareas",
        "acres": "acre",
        "l": "litre litres liter liters litro litros lt lts",
        "gal": "gallon gallons galones",
        "kt": "kts kn knot knots nudos",
        "%": "percent pct porcentaje",
    }.items()
    for synonym in synonyms.split()
}
WORD = re.compile(r"[^\W\d_]+|\d+|[/%€$£°]")

_LENGTHS = {"km": 1.0, "m": 0.001, "mi": 1.609344, "ch": 0.0201168, "ft": 0.0003048}
_VOLUMES = {"l": 1.0, "m3": 1000.0, "gal": 3.785411784, "usgal": 3.785411784}
_PER_TIME = {"perhour": 1.0, "hour": 1.0, "permin": 60.0}
# The factor to our own unit. None is for `h:mm`, under which a plain number has no clear meaning.
_CLOCK: dict[str, float | None] = {"hhmm": None, "hourmm": None, "hhmmss": None, "hourmin": None}
_FACTORS: dict[Kind, dict[str, float | None]] = {
    "minutes": {"min": 1, "hour": 60, "s": 1 / 60, **_CLOCK},
    "moment": {"min": 1, **_CLOCK},
    "km": {**_LENGTHS},
    "area": {"ha": 1, "km2": 100, "m2": 0.0001, "acres": 0.40468564224},
    "speed": {
        **{length + time: km * per for length, km in _LENGTHS.items() for time, per in _PER_TIME.items()},
        **{"kmh": 1, "kph": 1, "mph": _LENGTHS["mi"]},
    },
    "airspeed": {"kmperhour": 1, "kmhour": 1, "kmh": 1, "kph": 1, "mph": _LENGTHS["mi"], "kt": 1.852},
    "litres": {**_VOLUMES},
    "flow": {volume + time: litres * per for volume, litres in _VOLUMES.items() for time, per in _PER_TIME.items()},
    "hourly": {**_PER_TIME},
    "money": dict.fromkeys(("perperiod", "perperiodo"), 1),
    "fraction": {"%": 0.01, "0100": 0.01, "01": 1, "fraction": 1, "fraccion": 1},
    "count": dict.fromkeys(("n", "no", "number", "numero", "count", "units", "uds", "aircraft", "aeronaves"), 1),
    "degrees": dict.fromkeys(("°", "deg", "degrees", "grados", "dd", "decimal", "wgs84"), 1),
}
# Not the words for counts: `nMin aircraft` names a group.
_ANY_UNIT = {
    "",
    "k",
    "perday",
    "perdia",
    *(unit for kind in _FACTORS if kind != "count" for unit in _FACTORS[kind]),
}


def fold(text: str) -> str:
    """In lower case and without accents."""
    if text.isascii():
        return text.lower()
    return "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each)).casefold()


def words(text: str) -> list[str]:
    """Folded words without fillers, and one spelling for each unit."""
    return [_SYNONYMS.get(word, word) for word in WORD.findall(fold(text)) if word not in _FILLERS]


def heading_key(text: str) -> str:
    """The same for all spellings of a heading."""
    return "".join(words(text))


def currency_in(unit: list[str]) -> str | None:
    return next((_CURRENCY_WORDS[word] for word in unit if word in _CURRENCY_WORDS), None)


def without_currency(unit: list[str]) -> list[str]:
    return [word for word in unit if word not in _CURRENCY_WORDS]


def unit_factor(kind: Kind, unit: list[str]) -> float | None:
    """What turns a number in that unit into ours. Raises `KeyError` for a unit that this kind cannot have."""
    unit = [word for word in unit if word not in _REMARKS]
    key = "".join(without_currency(unit) if kind in ("money", "hourly") else unit)
    return _FACTORS.get(kind, {})[key] if key else 1


def unit_symbol(kind: Kind, currency: str) -> str:
    return _SYMBOLS.get(kind, "").replace("¤", currency)


def is_unit(unit: list[str]) -> bool:
    return bool(unit) and "".join(without_currency(unit)) in _ANY_UNIT
