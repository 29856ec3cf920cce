"""The first screen: a new fire if the fleet is saved, and the other ways to begin."""

import streamlit as st

from asf_core import standing, store
from pages.common.page import page
from pages.parts.home.beginning import show_examples, show_open_incident, show_own_files
from pages.parts.home.new_fire import show_new_fire
from pages.parts.saved.incidents import show_recent

with page("home") as tr:
    usual = standing.load()
    st.title(tr("Plan the air attack on a wildfire"))
    # Each part that comes and goes has a container, so that the form below keeps its place and its cursor.
    with st.container():
        if not usual.aircraft:
            st.write(
                tr(
                    "From your fleet and a fire forecast, ASF says which aircraft to send, when each flies and rests, "
                    "when the fire is contained and what it costs, within the flight rules."
                )
            )
        show_open_incident(tr)
    if usual.aircraft:
        with st.container(border=True, key="new-fire"):
            show_new_fire(usual, tr)
    own, examples = st.columns(2)
    with own, st.container(border=True, height="stretch"):
        show_own_files(tr, has_fleet=bool(usual.aircraft))
    with examples, st.container(border=True, height="stretch"):
        show_examples(tr)
    show_recent(store.list_incidents(), tr)
