"""The aircraft, the forecast and the rules: uploaded, checked and edited."""

import streamlit as st

from pages.common.faults import SECTIONS
from pages.common.page import page
from pages.common.solving import solve_buttons
from pages.common.workspace import link_to, workspace
from pages.parts.inputs import figures, places
from pages.parts.inputs.aircraft import show_aircraft
from pages.parts.inputs.fires import show_fires
from pages.parts.inputs.forms import show_regulation, show_setting
from pages.parts.inputs.intake import show_refusals, take_files
from pages.parts.inputs.problems import show_notices, show_remarks, step_with_tabs
from pages.parts.inputs.tabs import show_tabs

with page("inputs") as tr:
    draft = workspace().draft
    needed = {"figures": figures.is_needed(draft), "places": places.is_needed(draft)}
    names = {section: tr(title) for section, title in SECTIONS.items() if needed.get(section, True)}
    if len(draft.sheets) > 1:
        names["fire"] = tr("Fires and fronts") if any(each.is_front for each in draft.sheets.values()) else tr("Fires")
    with st.container(key="step", horizontal=True, vertical_alignment="center", wrap=False):
        st.subheader(step_with_tabs(names, tr))
        solve_buttons(tr, tr("Solve"))
    # Messages come and go in one container, so that the tabs below keep their place and their state.
    with st.container():
        if draft.missing:
            take_files(tr("Aircraft, fire and regulation files, or one workbook"), tr, "any")
        elif draft.derives_figures and draft.problems and not draft.places:
            take_files(tr("The bases and water points: a table, or a KML, GPX or GeoJSON file"), tr, "any")
        if "fire" in draft.missing:
            link_to("forecast", tr("Make a forecast from wind and spread"), ":material/air:")
        show_refusals(tr, "any")
        show_notices(tr)
    tabs = show_tabs(names)
    with tabs["aircraft"]:
        show_aircraft(tr)
    with tabs["fire"]:
        show_fires(tr, in_view=bool(tabs["fire"].open))
    # Charts, maps and workings are drawn only while they are in view.
    if "figures" in tabs and tabs["figures"].open:
        with tabs["figures"]:
            figures.show_figures(tr)
    if "places" in tabs and tabs["places"].open:
        with tabs["places"]:
            places.show_places(tr)
    with tabs["regulation"]:
        show_regulation(tr)
    with tabs["setting"]:
        show_setting(tr)
    show_remarks(tr)
