"""A colour and a short code for each fire. The code is what tells them apart on a grey printer."""

from dataclasses import dataclass

from asf_core.model import Operation
from asf_core.views.charts.style import BLUE, chart_text

# All dark enough for white letters.
_COLOURS = (
    *(BLUE, "#B34700", "#007A58", "#882255", "#332288", "#7A6A00"),
    *("#444444", "#AA3377", "#225555", "#663333", "#5A4FCF", "#3D6B00"),
)
_LONGEST_CODE = 2


@dataclass(frozen=True)
class FireMark:
    code: str
    colour: str


def fire_marks(operation: Operation) -> dict[str, FireMark]:
    """The codes are the names if those are short, or else their initials if those differ, or else numbers."""
    names = list(operation.fire_named)
    candidates = (names, [name[:1].upper() for name in names], [name.split(" ")[-1][:1].upper() for name in names])
    codes = next(
        (each for each in candidates if len(set(each)) == len(names) and max(map(len, each)) <= _LONGEST_CODE),
        [str(number) for number in range(1, len(names) + 1)],
    )
    return {
        name: FireMark(chart_text(code), _COLOURS[index % len(_COLOURS)])
        for index, (name, code) in enumerate(zip(names, codes, strict=True))
    }
