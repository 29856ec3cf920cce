"""A fire that will not be contained today, as fronts that each want a flow of water."""

import streamlit as st

from pages.common.page import page
from pages.parts.fronts.form import show_fronts

with page("fronts") as tr:
    st.title(tr("Fronts and water"))
    st.write(tr("For a fire that will not be contained today, ASF plans an unbroken flow of water on each front."))
    show_fronts(tr)
