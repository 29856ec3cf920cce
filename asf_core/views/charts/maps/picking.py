"""A click on a map as a position. A chart reports clicks only on its points, so the map is strewn with unseen ones."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from asf_core.views.charts.maps.frame import Frame, Numbers, Position

_ACROSS = 71
_FINE_ACROSS = 41
_FINER = 6
_DECIMALS = 4


def add_click_grid(figure: go.Figure, frame: Frame, position: Position | None) -> None:
    """The grid is finer around `position`, so that a second click refines the first."""
    half = frame.half_km
    east, north = _mesh(_with_margins(half, reach=3.2), _with_margins(half, reach=1.6))
    if position is not None:
        offsets = (np.arange(_FINE_ACROSS) - _FINE_ACROSS // 2) * 2 * half / (_ACROSS - 1) / _FINER
        centre_east, centre_north = frame.project([position])
        fine_east, fine_north = _mesh(centre_east + offsets, centre_north + offsets)
        east = np.concatenate([east, fine_east])
        north = np.concatenate([north, fine_north])
    figure.add_scatter(
        x=east.astype(np.float32),
        y=north.astype(np.float32),
        customdata=np.column_stack(frame.unproject(east, north)).astype(np.float32),
        mode="markers",
        marker={"opacity": 0, "maxdisplayed": 1},  # a point that is not drawn can still be clicked
        hovertemplate="%{customdata[0]:.3f}; %{customdata[1]:.3f}<extra></extra>",
        showlegend=False,
    )
    figure.update_traces(selected_marker_opacity=1, unselected_marker_opacity=1, selector={"showlegend": True})
    figure.update_layout(hoverdistance=40)


def clicked_position(points: Sequence[Mapping[str, Any]]) -> Position | None:
    """The latitude and longitude of the last of the points that a clickable map reports as selected."""
    for point in reversed(points):
        data = point.get("customdata")
        if isinstance(data, Mapping):  # how a browser sends a row of a binary array
            data = [data.get("0"), data.get("1")]
        if data and len(data) == 2 and None not in data:
            return round(float(data[0]), _DECIMALS), round(float(data[1]), _DECIMALS)
    return None


def _with_margins(half: float, reach: float) -> Numbers:
    """Close steps over the frame, and wider ones over what a wide or a tall window adds to it."""
    margin = np.arange(half, reach * half, 5 * half / (_ACROSS - 1))[1:]
    return np.concatenate([-margin[::-1], np.linspace(-half, half, _ACROSS), margin])


def _mesh(east: Numbers, north: Numbers) -> tuple[Numbers, Numbers]:
    return np.tile(east, len(north)), np.repeat(north, len(east))
