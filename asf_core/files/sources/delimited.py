"""Text files: their separator and their quotes."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from io import StringIO
from itertools import islice

from asf_core.files.sources.encodings import decode
from asf_core.files.sources.sheet import MAX_ROWS, Sheet, collect_rows, tidy
from asf_core.files.sources.upload import Upload, file_error
from asf_core.i18n import msg

# On a tie the first wins: a comma also turns up in numbers and in prose.
_SEPARATORS = "\t;|,"
_SAMPLE_LENGTH = 100_000
_END = "\x03"  # no text has it, and a row of it is blank
_SEPARATOR_LINE = re.compile(r'\s*"?sep=([,;:|\t])"?[,;\t ]*(?=\n)', re.IGNORECASE)


def read_delimited(
    upload: Upload,
    is_heading: Callable[[str], bool] | None = None,
    encoding: str | None = None,
    max_rows: int = MAX_ROWS,
) -> Sheet:
    """`is_heading` helps to choose the separator: the right one brings out the most known headings."""
    decoded = decode(upload, encoding)
    text = decoded.text
    if re.match(r'\s*\[?\s*\{\s*"', text[:1000]):
        raise file_error(upload.name, msg("This is a JSON file, not a table. Choose a CSV or .xlsx file."))
    if declared := _SEPARATOR_LINE.match(text):
        separator = declared[1]
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        sample = text.lstrip()[:_SAMPLE_LENGTH]
        separator = max(_SEPARATORS, key=lambda each: _fit(sample, each, is_heading))
    if separator == "," and all(line.endswith(";") for line in text[:_SAMPLE_LENGTH].split("\n")[:-1] if line):
        text = "\n".join(line.rstrip(";") for line in text.split("\n"))  # left by an Excel that expects semicolons
    notices = (decoded.doubt,) if decoded.doubt else ()
    rows = collect_rows(upload.name, _records(upload.name, text, separator), max_rows)
    return Sheet(upload.name, rows, encoding=decoded.encoding, separator=separator, notices=notices)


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
