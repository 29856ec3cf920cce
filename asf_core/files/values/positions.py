"""Latitudes and longitudes as people write them. `O` is oeste, west."""

import re
from typing import Literal, NamedTuple

from asf_core.files.sources.sheet import Cell, shown, tidy
from asf_core.files.values.questions import CellError
from asf_core.files.values.units import fold
from asf_core.i18n import msg
from asf_core.model import Position

Axis = Literal["latitude", "longitude"]

_MAX_LENGTH = 300
_MOST_DEGREES: dict[Axis, int] = {"latitude": 90, "longitude": 180}
_AXIS_OF: dict[str, Axis] = {"n": "latitude", "s": "latitude", "e": "longitude", "w": "longitude", "o": "longitude"}
_SIGNS = str.maketrans("º˚′’‘´`″”“−–", "°°'''''\"\"\"--")
_COMPASS_WORDS = re.compile(r"(?<![a-z])(north|norte|south|sur|east|este|west|oeste)(?![a-z])")
_LETTER_UNITS = re.compile(r"(\d) ?d ?(\d+) ?m(?: ?([\d.,]+) ?s)?")
_DECIMAL = re.compile(r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]\d{1,3})?")
_NUMBER = r"\d{1,3}(?:[.,]\d+)?"
_ANGLE = re.compile(
    rf"(?P<before>[nsewo])? ?(?P<sign>[-+])? ?(?P<degrees>{_NUMBER}) ?°?"
    rf"(?:(?:(?<=°) ?|[ :-])(?P<minutes>{_NUMBER}) ?'?(?:(?:(?<=') ?|[ :-])(?P<seconds>{_NUMBER}) ?\"?)?)?"
    r" ?(?P<after>[nsewo])?"
)
# As in flight plans: 422130N, 00751W, N4221.5
_PACKED = re.compile(r"([nsewo]?) ?(\d{4,7})([.,]\d+)? ?([nsewo]?)")
_LABELLED = re.compile(r"(lat|lon|lng)[a-z]*\.? ?[:=]? ?(.+?)[ ,;&]*(lat|lon|lng)[a-z]*\.? ?[:=]? ?(.+)")
_LINK = re.compile(r"(?:geo:|https?://.*?(?:@|[?&](?:q|ll|query)=))(-?\d+\.\d+)(?:,|%2c)\+?(-?\d+\.\d+).*")
_WELL_KNOWN_TEXT = re.compile(r"point ?z? ?\((\S+) (\S+?)(?: \S+)?\)")
_UTM = re.compile(
    r"(?:utm )?(\d{1,2}) ?([c-hj-np-x])[ ,;]+(?:x ?[:=]? ?)?(\d{6}(?:\.\d+)?) ?(?:m ?e?|e)?"
    r"[ ,;]+(?:y ?[:=]? ?)?(\d{6,7}(?:\.\d+)?) ?(?:m ?n?|n)?"
)
_UTM_BANDS = "cdefghjklmnpqrstuvwx"  # of 8 degrees each, from 80 S


class _Angle(NamedTuple):
    """`axis` is known where a compass letter was written."""

    degrees: float
    axis: Axis | None


def read_latitude(cell: Cell) -> float:
    """`42.35`, `42,35 N`, `42° 21' 30" N` or `422130N`. Raises `CellError`."""
    return read_degrees(cell, "latitude")


def read_longitude(cell: Cell) -> float:
    """`-7.86`, `7,86 O`, `7° 51.6' W` or `00751W`. Raises `CellError`."""
    return read_degrees(cell, "longitude")


def read_degrees(cell: Cell, axis: Axis) -> float:
    """One coordinate. Raises `CellError`, also for one off the globe."""
    if type(cell) in (int, float):
        return _on_globe(float(cell), axis)  # type: ignore[arg-type]
    if _DECIMAL.fullmatch(text := str(cell).strip()):
        return _on_globe(float(text.replace(",", ".")), axis)
    angle = _angle(_plain(text))
    if angle is None:
        example = "42.35, 42.35 N, 42° 21' N" if axis == "latitude" else "-7.86, 7.86 W, 7° 52' W"
        raise CellError(
            msg("“{value}” is not in degrees. Write it as one of: {forms}.", value=shown(cell), forms=example)
        )
    if angle.axis not in (None, axis):
        raise CellError(
            msg("“{value}” has the other coordinate's letter. Are latitude and longitude swapped?", value=shown(cell))
        )
    return _on_globe(angle.degrees, axis)


def read_position(text: str) -> Position:
    """Both coordinates in one text: latitude first unless letters say otherwise, UTM with its zone, or a map's link.

    Raises `CellError`.
    """
    plain = _plain(text)
    if found := _UTM.fullmatch(plain):
        readings = _from_utm(int(found[1]), found[2], float(found[3]), float(found[4]))
    else:
        readings = {position for first, second in _halves(plain) if (position := _paired(first, second))}
    if len(readings) != 1:
        raise CellError(
            msg(
                "“{value}” is not a clear position. Write both coordinates, as 42.35, -7.86 or 42° 21' N 7° 52' W.",
                value=shown(text),
            )
        )
    position = readings.pop()
    return Position(_on_globe(position.latitude, "latitude"), _on_globe(position.longitude, "longitude"))


def _plain(text: str) -> str:
    text = fold(tidy(text[:_MAX_LENGTH]).translate(_SIGNS)).replace("''", '"')
    text = _COMPASS_WORDS.sub(lambda found: found[0][0], text)
    text = re.sub(r" ?(degrees|deg|grados)\b", "°", text)
    return _LETTER_UNITS.sub(lambda found: f"{found[1]}°{found[2]}'{found[3] or ''}", text)


def _on_globe(degrees: float, axis: Axis) -> float:
    most = _MOST_DEGREES[axis]
    if not abs(degrees) <= most:
        raise CellError(msg("{value} is out of range. Enter degrees from -{most} to {most}.", value=degrees, most=most))
    return degrees


def _angle(text: str) -> _Angle | None:
    if not (found := _ANGLE.fullmatch(_unpacked(text))):
        return None
    letter = found["before"] or found["after"]
    written = [part.replace(",", ".") for part in found.group("degrees", "minutes", "seconds") if part]
    parts = [float(part) for part in written]
    if (found["before"] and found["after"]) or "." in "".join(written[:-1]) or max(parts[1:], default=0) >= 60:
        return None
    if found["sign"] == "-" and letter in ("n", "e"):
        return None
    degrees = sum(part / 60**at for at, part in enumerate(parts))
    is_negative = found["sign"] == "-" or letter in ("s", "w", "o")
    return _Angle(-degrees if is_negative and degrees else degrees, _AXIS_OF.get(letter))


def _unpacked(text: str) -> str:
    found = _PACKED.fullmatch(text)
    if not found or len(letter := found[1] + found[4]) != 1:
        return text
    digits = found[2]
    degree_digits = 2 + len(digits) % 2
    parts = [digits[:degree_digits], *re.findall("..", digits[degree_digits:])]
    return f"{' '.join(parts)}{found[3] or ''} {letter}"


def _halves(text: str) -> list[tuple[str, str]]:
    """Each way to cut the text in two coordinates, by the clearest separator that it has."""
    if found := _LINK.fullmatch(text):
        return [(found[1], found[2])]
    if found := _WELL_KNOWN_TEXT.fullmatch(text):
        return [(found[2], found[1])]
    text = text.strip("()[] ")
    if (found := _LABELLED.fullmatch(text)) and (found[1] == "lat") != (found[3] == "lat"):
        return [(found[2], found[4]) if found[1] == "lat" else (found[4], found[2])]
    if re.fullmatch(r"[-+]?\d+,\d+°? ?[nsewo]?|[nsewo] ?\d+,\d+", text):  # one number with a decimal comma
        return []
    if cuts := list(re.finditer(r" ?[;/|] ?| ?, | ,", text)):
        return [(text[: cut.start()], text[cut.end() :]) for cut in cuts]
    halves = []
    for cut in re.finditer(r"[ ,]|(?<=[nsewo])|(?=[nsewo])", text):
        first = text[: cut.start()].strip()
        second = text[cut.end() :].strip()
        if _form(first) == _form(second):
            halves.append((first, second))
    return halves


def _form(text: str) -> tuple[int, bool, bool]:
    """Both coordinates are written alike: as many numbers, and the letter on the same side."""
    return len(re.findall(r"\d+(?:[.,]\d+)?", text)), text[:1].isalpha(), text[-1:].isalpha()


def _paired(first_text: str, second_text: str) -> Position | None:
    first = _angle(first_text)
    second = _angle(second_text)
    if not first or not second or (first.axis and first.axis == second.axis):
        return None
    if first.axis == "longitude" or second.axis == "latitude":
        return Position(second.degrees, first.degrees)
    return Position(first.degrees, second.degrees)


def _from_utm(zone: int, letter: str, easting: float, northing: float) -> set[Position]:
    """The letter is the band of latitude. Where the northing is not in that band, N and S are the hemisphere."""
    from pyproj import Proj  # slow to import

    def position(is_south: bool) -> Position:
        longitude, latitude = Proj(proj="utm", zone=zone, south=is_south, ellps="WGS84")(
            easting, northing, inverse=True
        )
        return Position(round(latitude, 6), round(longitude, 6))

    if not 1 <= zone <= 60:
        return set()
    in_band = position(is_south=letter < "n")
    band_middle = -76 + 8 * _UTM_BANDS.index(letter)
    if abs(in_band.latitude - band_middle) <= 4.5:
        return {in_band}
    return {position(is_south=letter == "s")} if letter in "ns" else set()
