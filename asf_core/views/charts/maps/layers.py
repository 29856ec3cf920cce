"""What every map is made of: its sheet with a scale, places and fires."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import plotly.graph_objects as go

from asf_core.i18n import Translator, plural
from asf_core.model import Place
from asf_core.tiles import tile_server
from asf_core.views.charts import style
from asf_core.views.charts.maps.background import add_background
from asf_core.views.charts.maps.frame import Frame, Position
from asf_core.views.positions import position_text
from asf_core.views.vocabulary import kind_texts

_HEIGHT_PX = 480  # two fit on an A4 page
_MOST_LABELS = 25  # of one kind of place; more would hide each other
_MOST_LETTERS = 26
_MOST_DRAWN = 1000  # of one kind at a time; zooming in brings the others
_MARKERS = {
    "water": {"symbol": "circle", "color": style.LIGHT_BLUE, "size": 10},
    "open_water": {"symbol": "diamond", "color": style.BLUE, "size": 12},
    "heliport": {"symbol": "square", "color": style.LIGHT_PURPLE, "size": 11},
    "airfield": {"symbol": "cross", "color": style.GREEN, "size": 14},
}


def new_map(frame: Frame, tr: Translator, background: bool) -> go.Figure:
    """North is up, and a kilometre is as long on both axes."""
    figure = style.new_figure(tr, height=_HEIGHT_PX)
    axis = {"ticksuffix": " km", "showline": True, "mirror": True, "linecolor": style.GREY, "showgrid": True}
    figure.update_layout(
        xaxis={**axis, "range": [-frame.half_width_km, frame.half_width_km]},
        yaxis={**axis, "range": [-frame.half_height_km, frame.half_height_km], "scaleanchor": "x"},
        margin_b=30,
        meta=style.WIDE,
        legend={"yref": "container", "yanchor": "top"},
    )
    _add_scale(figure, frame, tr)
    if background and (server := tile_server()):
        add_background(figure, frame, server)
    return figure


def add_places(
    figure: go.Figure, frame: Frame, places: Sequence[Place], tr: Translator, notes: Mapping[str, str] | None = None
) -> None:
    """`notes` are escaped already, and go under the names of their places."""
    notes = notes or {}
    for kind in _MARKERS:  # bases last, so that they lie on top
        chosen = [each for each in places if each.kind == kind]
        if not chosen:
            continue
        few = len(chosen) <= _MOST_LABELS
        marker: dict[str, Any] = {**_MARKERS[kind], "line": {"color": style.INK, "width": 1}}
        if not few:
            marker |= {"size": 6, "maxdisplayed": _MOST_DRAWN, "line": {"color": style.BLUE, "width": 0.5}}
        labels = [
            "<br>".join(filter(None, [style.short_label(each.name), notes.get(each.name)])) if few else ""
            for each in chosen
        ]
        spots = [(each.name, (each.latitude, each.longitude)) for each in chosen]
        add_spots(figure, frame, kind_texts(tr)[kind], spots, labels, marker, tr)


def add_fires(figure: go.Figure, frame: Frame, fires: Mapping[str, Position], tr: Translator) -> None:
    marker = {"symbol": "star", "color": style.VERMILION, "size": 18, "line": {"color": style.INK, "width": 1}}
    labels = [f"<b>{style.short_label(name)}</b>" for name in fires]
    add_spots(figure, frame, tr("Fire"), list(fires.items()), labels, marker, tr)


def add_spots(
    figure: go.Figure,
    frame: Frame,
    legend: str,
    spots: Sequence[tuple[str, Position]],
    labels: Sequence[str],
    marker: Mapping[str, Any],
    tr: Translator,
) -> None:
    """Named positions of one kind. Pointing at one gives its whole name and its position."""
    positions = [position for _, position in spots]
    labelled = any(labels)
    figure.add_scatter(
        name=legend,
        **frame.points(positions),
        customdata=positions,
        mode="markers+text" if labelled else "markers",
        text=list(labels) if labelled else None,
        marker=marker,
        showlegend=True,
        **style.hover([f"<b>{style.chart_text(name)}</b><br>{position_text(at, tr)}" for name, at in spots]),
    )


def names_label(names: Sequence[str], tr: Translator) -> str:
    """Aircraft by name where they are few, and otherwise by number."""
    if len(names) > 1 and len(", ".join(names)) > _MOST_LETTERS:
        return tr(plural("{count} aircraft", "{count} aircraft", len(names)))
    return f"<i>{', '.join(map(style.short_label, names))}</i>"


def _add_scale(figure: go.Figure, frame: Frame, tr: Translator) -> None:
    """A bar of a round length, in the corner of the frame."""
    longest = 0.5 * frame.half_km
    power = 10 ** math.floor(math.log10(longest))
    length = max(step * power for step in (1, 2, 5) if step * power <= longest)
    left = -0.96 * frame.half_width_km
    figure.add_scatter(
        x=[left, left + length / 2, left + length],
        y=[-0.96 * frame.half_height_km] * 3,
        mode="lines+markers+text",
        text=["", f"{tr.number(length, 0 if length >= 1 else 1)} km", ""],
        textposition="top center",
        line={"color": style.GREY, "width": 3},
        marker={"symbol": "line-ns", "size": [10, 0, 10], "line": {"color": style.GREY, "width": 2}},
        hoverinfo="skip",
        showlegend=False,
    )
    corner = {"x": 1, "y": 1, "xref": "paper", "yref": "paper", "xanchor": "right", "yanchor": "top"}
    figure.add_annotation(text=f"<b>↑ {tr('N')}</b>", showarrow=False, **corner)
