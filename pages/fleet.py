"""The standing fleet: its aircraft, places, types and usual settings, and the day's log."""

import streamlit as st

from asf_core import standing
from pages.common.failures import errors_shown
from pages.common.fields import choice_field
from pages.common.page import page
from pages.common.text import bullets
from pages.common.widgets import button_group
from pages.common.workspace import link_to
from pages.parts.fleet.aircraft import show_aircraft, show_types
from pages.parts.fleet.editing import is_unsaved
from pages.parts.fleet.example import offer_example
from pages.parts.fleet.files import show_attempts, show_file_buttons
from pages.parts.fleet.places import show_places
from pages.parts.fleet.today import show_today
from pages.parts.fleet.usual import show_usual

with page("fleet") as tr:
    fleet = standing.load()
    faults = standing.find_faults(fleet)
    section = st.session_state.setdefault("kept-fleet-section", "today" if fleet.aircraft else "places")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(tr("Fleet"), width="stretch")
        with st.container(width="content"):
            if fleet.aircraft and not faults:
                link_to("home", tr("Plan a new fire"), ":material/local_fire_department:")
        with button_group():
            show_file_buttons(fleet, tr)
    # Messages come and go in containers, so that the tables below keep their place and their state.
    with st.container():
        show_attempts(tr)
        if offer_example(fleet, section, tr):
            st.session_state["kept-fleet-section"] = "today"
            st.rerun()
    sections = {
        "today": (tr("Today"), show_today),
        "aircraft": (tr("Aircraft and crews"), show_aircraft),
        "places": (tr("Places"), show_places),
        "types": (tr("Types"), show_types),
        "usual": (tr("Usual settings"), show_usual),
    }
    titles = {name: title for name, (title, _) in sections.items()}
    options = {"required": True, "wrap": True, "label_visibility": "collapsed"}
    chosen = choice_field(st.segmented_control, tr("Section"), "fleet-section", titles, section, **options)
    above = st.container()
    for name in (each for each in titles if each != chosen and is_unsaved(f"fleet-{each}")):
        above.warning(tr("{table}: your changes are not saved yet.", table=titles[name]), icon=":material/edit:")
    with st.container(key=f"fleet-{chosen}"), errors_shown(tr):
        sections[chosen][1](fleet, tr)
    if faults:
        # Under a table that is being edited, so that it does not move while one types.
        with (above if chosen == "today" else st).container(height=260 if len(faults) > 6 else "content", border=False):
            lines = bullets(dict.fromkeys(tr(each.message) for each in faults))
            st.warning(lines, title=tr("Before a fire can be planned"), icon=":material/warning:")
