"""The map of bases and water points, before there is a plan."""

from collections import defaultdict
from collections.abc import Sequence

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.model import Aircraft, Place
from asf_core.views.charts.maps.frame import Frame, Position
from asf_core.views.charts.maps.labels import place_labels
from asf_core.views.charts.maps.layers import add_fires, add_places, names_label, new_map
from asf_core.views.charts.maps.picking import add_click_grid

_LEAST_HALF_KM = 30.0  # a lone base still shows the country that it serves


def places_map(
    places: Sequence[Place],
    tr: Translator,
    position: Position | None = None,
    clickable: bool = False,
    aircraft: Sequence[Aircraft] = (),
) -> go.Figure:
    """`position` is shown as a fire, and `aircraft` are named under their bases.

    `clicked_position` reads the selection of a map that is `clickable`.
    """
    positions = [(each.latitude, each.longitude) for each in places]
    # A click inside the map must not move it.
    if position is not None and not (positions and Frame.around(positions, _LEAST_HALF_KM).holds(position)):
        positions.append(position)
    frame = Frame.around(positions or [(0.0, 0.0)], _LEAST_HALF_KM)
    figure = new_map(frame, tr, background=bool(positions))
    based_at = defaultdict(list)
    for each in aircraft:
        based_at[each.base].append(each.name)
    add_places(figure, frame, places, tr, {base: names_label(names, tr) for base, names in based_at.items()})
    if position is not None:
        add_fires(figure, frame, {tr("Fire"): position}, tr)
    place_labels(figure, frame)
    if clickable and positions:
        add_click_grid(figure, frame, position)
    return figure
