"""The aircraft, the forecast and the rules: uploaded, checked and edited."""

import streamlit as st

from pages.common.page import page
from pages.common.solving import solve_buttons
from pages.common.workspace import link_to, workspace
from pages.parts.inputs.forms import show_regulation, show_setting
from pages.parts.inputs.intake import show_refusals, take_files
from pages.parts.inputs.tables import show_aircraft, show_fire, show_notices, step_with_tabs

with page("inputs") as tr:
    draft = workspace().draft
    names = {
        "aircraft": tr("Aircraft and crews"),
        "fire": tr("Fire forecast"),
        "regulation": tr("Regulation"),
        "setting": tr("Name, time and place"),
    }
    with st.container(key="step", horizontal=True, vertical_alignment="center", wrap=False):
        st.subheader(step_with_tabs(names, tr))
        solve_buttons(tr, tr("Solve"))
    # Messages come and go in one container, so that the tabs below keep their place and their state.
    with st.container():
        if draft.missing:
            take_files(tr("Aircraft, fire and regulation files, or one workbook"), tr, "any")
        if "fire" in draft.missing:
            link_to("forecast", tr("Make a forecast from wind and spread"), ":material/air:")
        show_refusals(tr, "any")
        show_notices(tr)
    tabs = st.tabs(list(names.values()), key=f"inputs-{tr.language}")
    for tab, show in zip(tabs, (show_aircraft, show_fire, show_regulation, show_setting), strict=True):
        with tab:
            show(tr)
