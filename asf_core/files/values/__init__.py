"""Numbers, times and positions as people write them, in a file or in a field. Each reader raises `CellError`."""

from asf_core.files.sources.encodings import EncodingError
from asf_core.files.values.positions import read_latitude, read_longitude, read_position
from asf_core.files.values.quantities import read_number
from asf_core.files.values.questions import (
    CellError,
    DateOrderError,
    DecimalMark,
    DecimalMarkError,
    Notation,
    input_error,
)
from asf_core.files.values.times import (
    Stamp,
    from_excel_serial,
    read_clock,
    read_datetime,
    read_stamp,
    settle_day_first,
)
from asf_core.model import Position

__all__ = [
    "CellError",
    "DateOrderError",
    "DecimalMark",
    "DecimalMarkError",
    "EncodingError",
    "Notation",
    "Position",
    "Stamp",
    "from_excel_serial",
    "input_error",
    "read_clock",
    "read_datetime",
    "read_latitude",
    "read_longitude",
    "read_number",
    "read_position",
    "read_stamp",
    "settle_day_first",
]
