"""Finding a type or a place by a name that was typed."""

import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches


def folded(name: str) -> str:
    """Without case, accents, spaces or punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name.casefold())))


def most_alike(name: str, known: Iterable[str]) -> str | None:
    spellings = {folded(each): each for each in known}
    close = get_close_matches(folded(name), spellings, n=1)
    return spellings[close[0]] if close else None
