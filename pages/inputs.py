"""The aircraft, the forecast and the rules: uploaded, checked and edited."""

import streamlit as st

from pages.common.page import page
from pages.common.solving import next_step, solve_buttons
from pages.common.workspace import link_to, workspace
from pages.entering.forms import show_regulation, show_setting
from pages.entering.intake import show_refusals, take_files
from pages.entering.tables import list_problems, show_aircraft, show_fire

with page("inputs") as tr:
    draft = workspace().draft
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader(next_step(draft, tr))
        solve_buttons(tr, tr("Solve"))
    names = {
        "aircraft": tr("Aircraft and crews"),
        "fire": tr("Fire forecast"),
        "regulation": tr("Regulation"),
        "setting": tr("Name, time and place"),
    }
    # Messages come and go in one container, so that the tabs below keep their place and their state.
    with st.container():
        if draft.missing:
            take_files(tr("Aircraft, fire and regulation files, or one workbook"), tr, "any")
        if "fire" in draft.missing:
            link_to("forecast", tr("Make a forecast from wind and spread"), ":material/air:")
        show_refusals(tr, "any")
        list_problems(names, tr)
    tabs = st.tabs(list(names.values()), key=f"inputs-{tr.language}")
    for tab, show in zip(tabs, (show_aircraft, show_fire, show_regulation, show_setting), strict=True):
        with tab:
            show(tr)
