"""A position, typed or clicked on the map."""

from collections.abc import Sequence
from functools import lru_cache

import plotly.graph_objects as go
import streamlit as st

from asf_core.files.values import read_position
from asf_core.i18n import Translator
from asf_core.model import Place, Position
from asf_core.views.charts import clicked_position, places_map
from pages.common.fields import kept, read_field
from pages.common.widgets import show_chart


def position_field(name: str, tr: Translator) -> Position | None:
    text = st.text_input(
        tr("Position"),
        autocomplete="off",
        placeholder="42.35, -7.86  ·  42° 21' N 7° 52' W",
        help=tr("Latitude first, in degrees or with minutes and seconds. UTM and a map's link are understood too."),
        **kept(name),
    )
    position = read_field(text, read_position, tr)
    return position and Position(*position)


def show_position_map(name: str, position: Position | None, places: Sequence[Place], tr: Translator) -> None:
    """A click on it fills in the position field of that name."""
    key = f"map-{name}"

    def fill_in() -> None:
        if clicked := clicked_position(st.session_state[key].selection.points):
            st.session_state[kept(name)["key"]] = f"{clicked[0]:.4f}, {clicked[1]:.4f}"

    show_chart(_map(tuple(places), position, tr), tr, key, on_select=fill_in, selection_mode="points")
    st.caption(tr("Click the map to give the position."))


@lru_cache(maxsize=8)
def _map(places: tuple[Place, ...], position: Position | None, tr: Translator) -> go.Figure:
    """Thousands of places take longer to draw than the rest of the page, which runs again for every field."""
    return places_map(places, tr, position, clickable=True)
