"""Text files: their encoding, their separator and their quotes."""

import codecs
import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from io import StringIO
from itertools import islice

from asf_core.files.sources.sheet import Sheet, collect_rows, tidy
from asf_core.files.sources.upload import Upload, file_error
from asf_core.i18n import Message, msg

# On a tie the first wins: a comma also turns up in numbers and in prose.
_SEPARATORS = "\t;|,"
_SAMPLE_LENGTH = 100_000
_END = "\x03"  # no text has it, and a row of it is blank
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_SEPARATOR_LINE = re.compile(r'\s*"?sep=([,;:|\t])"?[,;\t ]*(?=\n)', re.IGNORECASE)
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19]")
# What the letters of another code page look like when they are read as Windows-1252.
_GARBLED = re.compile("[Ãâ][^\x00-\x7fç]|[À-ÿ]{3}|[¡-ÿ]{4}|[‚ƒ„†‡ˆ‰Š‹ŒŽ˜š›œžŸ¢¤¥§]|[a-z][–—’¡£][a-z]")


def decode(upload: Upload, chosen: str | None = None) -> tuple[str, str]:
    """The text, with `\\n` for every line end, and the name of its encoding."""
    for encoding in [chosen] if chosen else _likely_encodings(upload.data):
        try:
            text = upload.data.decode(encoding).lstrip("\ufeff").rstrip("\x00\x1a")
        except UnicodeError:
            continue
        text, controls = _CONTROLS.subn("", text)
        if controls <= 1 + len(text) // 100:  # some exports leave a few
            return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), encoding
    raise file_error(upload.name, msg("This is not text in a known encoding. Save it as UTF-8, or as .xlsx."))


def read_delimited(
    upload: Upload, is_heading: Callable[[str], bool] | None = None, encoding: str | None = None
) -> Sheet:
    """`is_heading` helps to choose the separator: the right one brings out the most known headings."""
    text, encoding = decode(upload, encoding)
    if re.match(r'\s*\[?\s*\{\s*"', text[:1000]):
        raise file_error(upload.name, msg("This is a JSON file, not a table. Choose a CSV or .xlsx file."))
    if declared := _SEPARATOR_LINE.match(text):
        separator, text = declared[1], "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        sample = text.lstrip()[:_SAMPLE_LENGTH]
        separator = max(_SEPARATORS, key=lambda each: _fit(sample, each, is_heading))
    if separator == "," and all(line.endswith(";") for line in text[:_SAMPLE_LENGTH].split("\n")[:-1] if line):
        text = "\n".join(line.rstrip(";") for line in text.split("\n"))  # left by an Excel that expects semicolons
    notices = [] if (row := garbled_row(text, encoding)) is None else [doubtful_encoding(upload.name, row)]
    rows = collect_rows(upload.name, _records(upload.name, text, separator))
    return Sheet(upload.name, rows, encoding=encoding, separator=separator, notices=tuple(notices))


def _likely_encodings(data: bytes) -> list[str]:
    if marked := [encoding for mark, encoding in _MARKS if data.startswith(mark)]:
        return marked[:1]
    head = data[:200]
    for half, encoding in ((head[1::2], "UTF-16-LE"), (head[::2], "UTF-16-BE")):
        if half.count(0) > len(half) / 2:
            return [encoding]
    return ["UTF-8", "Windows-1252"]


def garbled_row(text: str, encoding: str) -> int | None:
    """The first line that seems to have been saved in another code page than the one assumed."""
    found = _GARBLED.search(text) if encoding == "Windows-1252" else None
    return text.count("\n", 0, found.start()) + 1 if found else None


def doubtful_encoding(file: str, row: int) -> Message:
    return msg(
        "{file} was read as Windows-1252, but the letters in row {row} look wrong. Save it as UTF-8.",
        file=file,
        row=row,
    )


def _fit(sample: str, separator: str, is_heading: Callable[[str], bool] | None) -> tuple[int, int]:
    """How many known headings this separator gives, and how many rows of one width."""
    try:
        rows = list(islice(filter(any, csv.reader(StringIO(sample), delimiter=separator, skipinitialspace=True)), 50))
    except csv.Error:
        return 0, 0
    split = [row for row in rows if len(row) > 1]
    headings = sum(is_heading(tidy(cell)) for row in split for cell in row[:30]) if is_heading else 0
    return headings, max(Counter(map(len, split)).values(), default=0)


def _records(file: str, text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(StringIO(f"{text}\n{_END}"), delimiter=separator, skipinitialspace=True)
    # A stray quote makes one cell of all the rows up to the next quote, or up to the end.
    swallowed_row = re.compile(rf"\n(.{{0,100}}?{re.escape(separator)}\d|{_END})")
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and any(map(swallowed_row.search, cells)):
                raise csv.Error
            if cells:
                yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        unclosed = msg('A quotation mark (") is not closed, or a cell is far too long. Correct this row.')
        raise file_error(file, unclosed, line) from None
