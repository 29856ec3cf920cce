"""The saved incidents."""

import streamlit as st

from asf_core import store
from pages.common.page import page
from pages.parts.inputs.intake import show_refusals, take_files
from pages.parts.saved.incidents import show_all

with page("saved") as tr:
    st.title(tr("Saved work"))
    st.caption(tr("Every change is saved as you make it. An exported file holds an incident with all its runs."))
    show_all(store.list_incidents(), tr)
    take_files(tr("Import an incident, or open a plan (JSON)"), tr, "import")
    show_refusals(tr, "import")
