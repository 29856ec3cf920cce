"""Puts each label of a map on a free side of its point."""

import html
import re
from typing import NamedTuple

import plotly.graph_objects as go

from asf_core.views.charts.maps.frame import Frame

# The plot on an A4 page or a tablet. A wider one only has more room.
_WIDTH_PX = 560
_HEIGHT_PX = 380
_LETTER_PX = 7.0
_LINE_PX = 15.0
_MARKER_PX = 7.0  # from its middle to its edge
# Plotly's names for the sides, best first, with the steps east and north that lead there.
_SIDES = {
    "bottom center": (0, -1),
    "top center": (0, 1),
    "middle right": (1, 0),
    "middle left": (-1, 0),
    "bottom right": (1, -1),
    "bottom left": (-1, -1),
    "top right": (1, 1),
    "top left": (-1, 1),
}


class _Box(NamedTuple):
    """Its middle and its size, in pixels."""

    x: float
    y: float
    width: float
    height: float

    def overlap(self, other: "_Box") -> float:
        across = (self.width + other.width) / 2 - abs(self.x - other.x)
        up = (self.height + other.height) / 2 - abs(self.y - other.y)
        return max(0, min(across, self.width, other.width)) * max(0, min(up, self.height, other.height))


def place_labels(figure: go.Figure, frame: Frame) -> None:
    """The traces on top choose first. A label with no room is dropped; pointing at its place still names it."""
    scale = min(_WIDTH_PX / (2 * frame.half_width_km), _HEIGHT_PX / (2 * frame.half_height_km))
    traces = [each for each in reversed(figure.data) if each.text and each.showlegend]
    taken = [
        _Box(scale * x, scale * y, 2 * _MARKER_PX, 2 * _MARKER_PX)
        for trace in traces
        for x, y in zip(trace.x, trace.y, strict=True)
    ]
    bar = figure.data[0]  # the scale, with its length written above it
    taken.append(_Box(scale * bar.x[1], scale * bar.y[1] + _MARKER_PX, scale * (bar.x[2] - bar.x[0]), 2 * _LINE_PX))
    sheet = _Box(0, 0, _WIDTH_PX, _HEIGHT_PX)
    for trace in traces:
        sides = []
        texts = []
        for x, y, text in zip(trace.x, trace.y, trace.text, strict=True):
            boxes = {side: _label_box(scale * x, scale * y, text, *steps) for side, steps in _SIDES.items()}
            hidden = {side: _share_hidden(box, taken, sheet) for side, box in boxes.items()}
            side = min(hidden, key=hidden.__getitem__)
            # The top trace holds what the map is about, and is always named.
            shown = hidden[side] < 0.15 or trace is traces[0]
            sides.append(side)
            texts.append(text if shown else "")
            if shown:
                taken.append(boxes[side])
        trace.update(text=texts, textposition=sides)


def _label_box(x: float, y: float, text: str, east: int, north: int) -> _Box:
    lines = [html.unescape(re.sub("<.*?>", "", line)) for line in text.split("<br>")]
    width = _LETTER_PX * max(map(len, lines))
    height = _LINE_PX * len(lines)
    return _Box(x + east * (_MARKER_PX + width / 2), y + north * (_MARKER_PX + height / 2), width, height)


def _share_hidden(box: _Box, taken: list[_Box], sheet: _Box) -> float:
    """By other labels and by markers, or beyond the edge of the map."""
    area = box.width * box.height or 1
    return round((sum(map(box.overlap, taken)) + area - box.overlap(sheet)) / area, 3)
