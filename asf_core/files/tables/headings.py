"""Which column a heading names, and in what unit."""

import re
from contextlib import suppress
from dataclasses import replace
from difflib import get_close_matches
from functools import cache, lru_cache

from asf_core.errors import Table
from asf_core.files.tables.columns import POSITION, SCHEMAS
from asf_core.files.tables.schema import Heading, Schema
from asf_core.files.values.units import WORD, currency_in, heading_key, is_unit, unit_factor, without_currency, words

_MAX_LENGTH = 240
_MAX_WORDS = 8
_PREAMBLE = re.compile(r"(time|tiempo|number|n[uú]mero|n\.?[º°])[ _]", re.IGNORECASE)
_LEADING_UNIT = re.compile(r"(flight[ _]|)(hours|horas|minutes|minutos)[ _](.+)", re.IGNORECASE)
_BRACKETED = re.compile(r"(.*?) ?[(\[]([^(\[]*)[)\]]")


def match_heading(table: Table | Schema, text: str) -> Heading | None:
    schema = SCHEMAS[table] if isinstance(table, str) else table
    return _match(schema, text) if len(text) <= _MAX_LENGTH and any(map(str.isalpha, text)) else None


@lru_cache(maxsize=8192)
def _match(schema: Schema, text: str) -> Heading | None:
    found = _keyed_by_dot(schema, text) or _plain(schema, text) or _keyed_loosely(schema, text)
    if not found and (preamble := _PREAMBLE.match(text)):
        found = _plain(schema, text[preamble.end() :])
    if not found and (leading := _LEADING_UNIT.fullmatch(text)):
        found = _in_leading_unit(_plain(schema, leading[1] + leading[3]), leading[2], leading[3])
    if not found and schema.match:
        found = schema.match(text)
    return found and replace(found, text=text)


def near_miss(schema: Schema, text: str, taken: set[str]) -> str | None:
    """The column that a heading was probably meant to be, among those that the table lacks."""
    stem, dot, key = text[:_MAX_LENGTH].partition(".")
    known = {alias: each.column for alias, each in _aliases(schema).items() if len(alias) > 3}
    keyed = [alias for alias, column in known.items() if column.keyed]
    if key[:1].strip() and (close := get_close_matches(heading_key(stem), keyed, n=1, cutoff=0.7)):
        return known[close[0]].name + dot + key
    free = [alias for alias, column in known.items() if column.name not in taken]
    written = heading_key(text[:_MAX_LENGTH])
    close = get_close_matches(written, free, n=1, cutoff=0.75)
    close += [alias for alias in free if len(written) > 3 and (alias.startswith(written) or written.startswith(alias))]
    return known[close[0]].name if close else None


@cache
def _aliases(schema: Schema) -> dict[str, Heading]:
    aliases = {}
    for column in (*schema.columns, *([POSITION] if "latitude" in schema.named else [])):
        stem = re.sub(r"_(min|km|l)$", "", column.name)
        for alias in (column.name, stem, str(column.label), *column.aliases):
            aliases[heading_key(alias)] = Heading(column)
    for name, weak in schema.weak.items():
        aliases |= dict.fromkeys(map(heading_key, weak.split(", ")), Heading(schema.named[name], weak=True))
    for name, growth in schema.growth.items():
        aliases |= dict.fromkeys(map(heading_key, growth.split(", ")), Heading(schema.named[name], growth=True))
    return aliases


def _plain(schema: Schema, text: str) -> Heading | None:
    """A known name, perhaps followed by a unit."""
    bracketed = _BRACKETED.fullmatch(text)
    written = words(text)
    outside = len(words(bracketed[1])) if bracketed else None
    for spelling in (written, without_currency(written)):  # the second makes `cost (EUR/h)` a cost per hour
        for length in range(min(len(spelling), _MAX_WORDS), 0, -1):
            stem = spelling[:length]
            unit = spelling[length:]
            if (found := _aliases(schema).get("".join(stem))) and (not unit or length == outside or is_unit(unit)):
                return replace(_with_unit(found, stem, unit), currency=currency_in(written))
    return None


def _in_leading_unit(found: Heading | None, unit: str, rest: str) -> Heading | None:
    """`Horas voladas hoy` is in hours, unless a unit in brackets says otherwise."""
    if not found or found.weak or found.column.kind != "minutes":
        return None
    return found if _BRACKETED.fullmatch(rest) else replace(found, factor=unit_factor("minutes", words(unit)))


def _with_unit(found: Heading, stem: list[str], unit: list[str]) -> Heading:
    kind = found.column.kind
    if kind in ("text", "flag", "datetime", "stamp", "position", "fuel"):
        return replace(found, bad_unit="utc" in unit or "gmt" in unit)  # otherwise a remark, such as (yes/no)
    try:
        factor = unit_factor(kind, unit)
    except KeyError:
        return replace(found, bad_unit=True)
    # `arrival_min (h)` names two units.
    states_unit = kind != "fraction" and ("hour" in stem or "".join(stem) == heading_key(found.column.name))
    return replace(found, factor=factor, bad_unit=states_unit and factor not in (1, None))


def _keyed_by_dot(schema: Schema, text: str) -> Heading | None:
    for dot in list(re.finditer(r"\.", text))[:3]:
        stem, key = text[: dot.start()], text[dot.end() :].strip()
        found = _aliases(schema).get(heading_key(stem))
        if found and found.column.keyed and (key or stem == found.column.name) and _is_key(stem, key, found):
            return _with_key(found, key)
    return None


def _keyed_loosely(schema: Schema, text: str) -> Heading | None:
    """`efficiency_Ka32`, `EF Ka32`: only where the heading has no other meaning."""
    for word in reversed(list(WORD.finditer(text))[:_MAX_WORDS] if "efficiency" in schema.named else []):
        found = _aliases(schema).get(heading_key(text[: word.end()]))
        if found and found.column.keyed and (key := text[word.end() :].lstrip(" _-:")):
            return _with_key(found, key)
    return None


def _is_key(stem: str, key: str, found: Heading) -> bool:
    """The dot of `Arrival (min.)` or `Effic. (%)` only shortens a word."""
    return not found.weak and not re.search(r"[(\[]", stem) and not (key[:1] in "([" and is_unit(words(key)))


def _with_key(found: Heading, key: str) -> Heading:
    """A unit may follow the key, in brackets."""
    if (bracketed := _BRACKETED.fullmatch(key)) and bracketed[1] and (unit := words(bracketed[2])):
        with suppress(KeyError):
            return replace(found, key=bracketed[1].strip(), factor=unit_factor(found.column.kind, unit))
    return replace(found, key=key)
