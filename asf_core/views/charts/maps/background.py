"""Tiles under a map, from the server that the operator has named."""

import math
from itertools import product

import plotly.graph_objects as go

from asf_core.tiles import TileServer
from asf_core.views.charts.maps.frame import Frame, northing
from asf_core.views.charts.style import chart_text

_MOST_ZOOM = 15
_TILES_IN_HALF = 1.5  # at most this many from the centre to the edge, and at least half as many
_WIDEST = 2.5  # a wide window shows this many times the frame


def add_background(figure: go.Figure, frame: Frame, server: TileServer) -> None:
    """The browser fetches the tiles, at one level of detail that suits the whole map."""
    world_km = 2 * math.pi * frame.km_per_radian
    zoom = min(max(math.floor(math.log2(_TILES_IN_HALF * world_km / frame.half_km)), 0), _MOST_ZOOM)
    count = 2**zoom
    tile_km = world_km / count
    centre_column = count * (frame.centre[1] / 360 + 0.5)
    centre_row = count * (0.5 - float(northing(frame.centre[0])) / (2 * math.pi))
    columns = _covering(centre_column, _WIDEST * frame.half_km / tile_km)
    rows = [row for row in _covering(centre_row, 1.3 * frame.half_km / tile_km) if 0 <= row < count]
    figure.layout.images = [
        {
            "source": server.address(zoom, column % count, row),
            "x": (column - centre_column) * tile_km,
            "y": (centre_row - row) * tile_km,
            "xref": "x",
            "yref": "y",
            "sizex": tile_km,
            "sizey": tile_km,
            "sizing": "stretch",
            "opacity": 0.55,
            "layer": "below",
        }
        for column, row in product(columns, rows)
    ]
    if server.credit:
        corner = {"x": 1, "y": 0, "xref": "paper", "yref": "paper", "xanchor": "right", "yanchor": "bottom"}
        figure.add_annotation(text=chart_text(server.credit), showarrow=False, font_size=10, **corner)


def _covering(centre: float, reach: float) -> range:
    return range(math.floor(centre - reach), math.floor(centre + reach) + 1)
