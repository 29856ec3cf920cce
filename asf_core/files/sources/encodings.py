"""From bytes to text: the encoding that a file marks, that the user chose, or that its words suggest."""

import codecs
import re
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from asf_core.errors import InputError, Problem
from asf_core.files.sources.code_pages import CODE_PAGES, surprise
from asf_core.files.sources.upload import Upload
from asf_core.i18n import Message, msg

# What a user is offered. Any other name that Python knows is accepted too.
ENCODINGS = {
    "UTF-8": msg("Unicode"),
    "Windows-1252": msg("Western European"),
    "Windows-1250": msg("Central European"),
    "Windows-1251": msg("Cyrillic"),
    "Windows-1253": msg("Greek"),
    "Windows-1254": msg("Turkish"),
    "cp850": msg("Western European, MS-DOS"),
    "mac-roman": msg("Western European, old Mac"),
    "GBK": msg("Simplified Chinese"),
    "Big5": msg("Traditional Chinese"),
    "cp932": msg("Japanese"),
    "cp949": msg("Korean"),
}
NOT_TEXT = msg("This is not text in a known encoding. Choose its encoding, or save it as UTF-8 or .xlsx.")
_USUAL = "Windows-1252"
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19]")
_STRAY = re.compile("[\udc80-\udcff]")  # what `surrogateescape` makes of a byte that is not UTF-8
_NOT_ASCII_WORD = re.compile(r"[A-Za-z]{0,20}[^\x00-\x7f][^\x00-\x40]{0,30}")
_SAMPLE_WORDS = 300
_MOST_SURPRISE_PER_BYTE = 9.5  # above it, no code page makes words of the bytes


class EncodingError(InputError):
    """The file is not text in the encoding found or chosen. Read again with `encoding`."""


class Decoded(NamedTuple):
    """`text` has `\\n` for every line end. A `doubt` is for the user to check; where `garbled`, letters are lost."""

    text: str
    encoding: str
    doubt: Message | None = None
    garbled: bool = False


def decode(upload: Upload, chosen: str | None = None) -> Decoded:
    """A byte-order mark wins over the user's choice, which may be meant for another file. So does valid UTF-8."""
    data = upload.data
    marked = _marked_encoding(data)
    if marked not in (None, "UTF-8"):
        return Decoded(_text(upload, marked), marked)
    escaped = data.decode("UTF-8", "surrogateescape")
    if not _STRAY.search(escaped):
        return Decoded(_tidied(upload, escaped), "UTF-8")
    if marked or (_is_utf8(upload, chosen) if chosen else _is_mostly_utf8(escaped)):
        return _with_strays(upload, escaped)
    return Decoded(_text(upload, chosen), chosen) if chosen else _guessed(upload)


def _marked_encoding(data: bytes) -> str | None:
    head = data[:200]
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    for half, encoding in ((head[1::2], "UTF-16-LE"), (head[::2], "UTF-16-BE")):
        if half.count(0) > len(half) / 2:
            return encoding
    return None


def _is_utf8(upload: Upload, encoding: str) -> bool:
    try:
        b"a".decode(encoding, "ignore")
    except (LookupError, ValueError):
        unknown = msg("{name} is not an encoding. Choose one of: {names}.", name=encoding, names=", ".join(ENCODINGS))
        raise EncodingError(Problem(unknown, file=upload.name)) from None
    return codecs.lookup(encoding).name.startswith("utf-8")


def _is_mostly_utf8(escaped: str) -> bool:
    """Text in a code page forms few valid sequences by chance, and hardly ever those of Western letters."""
    valid = re.findall("[^\x00-\x7f\udc80-\udcff]", escaped)
    if valid and not re.search("[\udc80-\udcff]{3}", escaped) and all(each <= "\xff" for each in valid):
        return True
    # A sequence that is valid by chance tends to touch one that is not.
    touching = re.findall("[\udc80-\udcff][^\x00-\x7f\udc80-\udcff]", escaped)
    return len(valid) > len(_STRAY.findall(escaped)) + len(touching)


def _with_strays(upload: Upload, escaped: str) -> Decoded:
    """A stray byte was most likely pasted in from Windows-1252."""

    def as_usual(stray: re.Match[str]) -> str:
        return stray[0].encode("UTF-8", "surrogateescape").decode(_USUAL, "replace")

    doubt = msg(
        "{file} is UTF-8, but row {row} has a character that is not. Check that row.",
        file=upload.name,
        row=_row_of(_STRAY, escaped),
    )
    return Decoded(_tidied(upload, _STRAY.sub(as_usual, escaped)), "UTF-8", doubt)


def _guessed(upload: Upload) -> Decoded:
    found = re.finditer(rb"[A-Za-z]{0,20}[\x80-\xff][\x40-\xff]{0,200}", upload.data)
    words = {each[0] for each in islice(found, _SAMPLE_WORDS)}
    surprises = {}
    for code_page in CODE_PAGES:
        with suppress(UnicodeError):
            upload.data.decode(code_page)
            surprises[code_page] = surprise(b" ".join(words).decode(code_page, "replace"), code_page)
    best = min(surprises, key=surprises.__getitem__, default=_USUAL)
    high_bytes = sum(byte > 127 for word in words for byte in word)
    garbled = surprises.get(best, 0) > _MOST_SURPRISE_PER_BYTE * high_bytes
    if garbled and _USUAL in surprises:
        best = _USUAL
    text = _text(upload, best)
    row = _row_of(_NOT_ASCII_WORD, text)
    if garbled:
        wrong = msg(
            "{file} was read as {encoding}, but the letters in row {row} look wrong. Choose its encoding, or save it "
            "as UTF-8.",
            file=upload.name,
            encoding=best,
            row=row,
        )
        return Decoded(text, best, wrong, garbled=True)
    if best == _USUAL:
        return Decoded(text, best)
    guess = msg(
        "{file} seems to be in {encoding} ({script}), which gives “{word}” in row {row}. If that is wrong, choose its "
        "encoding.",
        file=upload.name,
        encoding=best,
        script=ENCODINGS[best],
        word=next(_NOT_ASCII_WORD.finditer(text))[0],
        row=row,
    )
    return Decoded(text, best, guess)


def _row_of(pattern: re.Pattern[str], text: str) -> int:
    found = pattern.search(text)
    return len(re.findall(r"\r*\n|\r", text[: found.start() if found else 0])) + 1


def _text(upload: Upload, encoding: str) -> str:
    try:
        return _tidied(upload, upload.data.decode(encoding))
    except UnicodeError:
        raise _not_text(upload) from None


def _tidied(upload: Upload, text: str) -> str:
    text, controls = _CONTROLS.subn("", text.lstrip("\ufeff").rstrip("\x00\x1a"))
    if controls > 1 + len(text) // 100:  # some exports leave a few
        raise _not_text(upload)
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _not_text(upload: Upload) -> EncodingError:
    return EncodingError(Problem(NOT_TEXT, file=upload.name))
