"""Translatable text, and numbers in the reader's format.

English is written in the source. Other languages are gettext catalogues under `locale/`, one for each area.
"""

import gettext
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from numbers import Integral, Real
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po
from babel.numbers import format_decimal

LANGUAGES = {"en": "English", "es": "Español"}
LOCALE_DIR = Path(__file__).parent / "locale"

# Not str.format: templates are also read back from plan files, and must not reach attributes.
PLACEHOLDER = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True)
class Message:
    """Text whose language is chosen when it is shown. `str()` gives English."""

    template: str
    values: "Mapping[str, Message | str | int | float]" = field(default_factory=dict)
    plural_template: str | None = None

    def __str__(self) -> str:
        return ENGLISH(self)

    def __hash__(self) -> int:
        return hash(self.template)


Value = Message | str | int | float


def msg(template: str, /, **values: Value) -> Message:
    """Mark text for translation. The template must be a literal, so that it can be extracted."""
    return Message(template, values)


def plural(one: str, many: str, /, count: int, **values: Value) -> Message:
    """Like `msg`, for text that depends on `{count}`."""
    return Message(one, {"count": count, **values}, many)


@dataclass(frozen=True)
class Translator:
    """Renders text and numbers in one language. Name the instance `tr`: calls to it are extracted."""

    language: str = "en"

    def __call__(self, text: Message | str, /, **values: Value) -> str:
        message = text if isinstance(text, Message) else Message(text, values)
        template = self._template(message)
        return PLACEHOLDER.sub(lambda found: self._value(message.values.get(found[1], found[0])), template)

    def number(self, value: float, decimals: int = 0) -> str:
        pattern = "#,##0." + "0" * decimals if decimals else "#,##0"
        return format_decimal(value, pattern, locale=self.language)

    def money(self, amount: float, currency: str, decimals: int = 0) -> str:
        return f"{self.number(amount, decimals)} {currency}"

    def _template(self, message: Message) -> str:
        forms = _catalogue(self.language).get(message.template)
        if message.plural_template is None:
            return forms[0] if forms else message.template
        count = message.values.get("count")
        if forms is None:
            return message.template if count == 1 else message.plural_template
        if not isinstance(count, int | float | Integral) or count % 1:
            return forms[-1]
        return forms[min(_plural_rule(self.language)(abs(int(count))), len(forms) - 1)]

    def _value(self, value: Value) -> str:
        if isinstance(value, Message):
            return self(value)
        if isinstance(value, Real) and not isinstance(value, Integral) and abs(value) < 1e15:
            return format_decimal(float(value), "#,##0.###", locale=self.language)
        return str(value)


ENGLISH = Translator()


@cache
def _catalogue(language: str) -> dict[str, tuple[str, ...]]:
    """English singular -> the translation, in each of the language's forms if it has a plural."""
    entries = {}
    for entry in (entry for area in _areas(language) for entry in area):
        source = entry.id if isinstance(entry.id, str) else entry.id[0]
        forms = (entry.string,) if isinstance(entry.string, str) else tuple(entry.string or ())
        if source and forms and all(forms):
            entries[source] = forms
    return entries


@cache
def _plural_rule(language: str) -> Callable[[int], int]:
    """A count -> the number of its form, by the `Plural-Forms` header of the catalogues."""
    stating = (area for area in _areas(language) if any(entry.pluralizable for entry in area))
    return gettext.c2py(next(stating, Catalog()).plural_expr)


@cache
def _areas(language: str) -> list[Catalog]:
    areas = []
    for path in sorted(LOCALE_DIR.glob(f"{language}/LC_MESSAGES/*.po")) if language in LANGUAGES else []:
        with path.open("rb") as file:
            areas.append(read_po(file))
    return areas
