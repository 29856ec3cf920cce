"""Another fire for the open incident, before it is solved."""

import streamlit as st

from pages.common.page import page
from pages.parts.new_fire.adding import show_adding

with page("add_fire") as tr:
    st.title(tr("Add a fire"))
    show_adding(tr)
