"""The first screen: what this is, and three ways to begin."""

import streamlit as st

from asf_core import store
from pages.common.page import page
from pages.parts.inputs.beginning import show_examples, show_open_incident, show_own_files
from pages.parts.saved.incidents import show_recent

with page("home") as tr:
    st.title(tr("Plan the air attack on a wildfire"))
    st.write(
        tr(
            "From your fleet and a fire forecast, ASF says which aircraft to send, when each flies and rests, "
            "when the fire is contained and what it costs, within the flight rules."
        )
    )
    show_open_incident(tr)
    own, examples = st.columns(2)
    with own, st.container(border=True, height="stretch"):
        show_own_files(tr)
    with examples, st.container(border=True, height="stretch"):
        show_examples(tr)
    show_recent(store.list_incidents(), tr)
