"""The tab of the aircraft table."""

import streamlit as st

from asf_core.files import COLUMNS
from asf_core.geography.places import BASES
from asf_core.i18n import Translator
from pages.common.choices import place_texts
from pages.common.draft import Draft
from pages.common.grid import Layout, show_grid
from pages.common.workspace import workspace
from pages.parts.inputs.columns import choose_columns, keyed_in_use
from pages.parts.inputs.files import show_file_buttons, show_origin
from pages.parts.inputs.intake import show_refusals
from pages.parts.inputs.problems import problems_around


def show_aircraft(tr: Translator) -> None:
    space = workspace()
    draft = space.draft
    # A figure for one fire is edited with that fire's. One for a fire that does not exist must be in view here.
    strays = [name for name in keyed_in_use(draft.aircraft) if not draft.is_figure_by_fire(name)]
    with st.container(horizontal=True, vertical_alignment="center"):
        show_file_buttons("aircraft", tr)
        offered = [*COLUMNS["aircraft"], *strays]
        columns, added = choose_columns("aircraft", _everyday(draft), draft.aircraft, offered, tr)
    with st.container():
        show_refusals(tr, "aircraft")
    records = draft.aircraft
    if "ground" in columns:
        records = tuple(each and {"ground": each.get("rest_min") == 0, **each} for each in records)
    with problems_around("aircraft", tr):
        show_grid(
            "aircraft",
            Layout(columns, _choices(draft, tr), currency=draft.currency),
            records,
            lambda edited: space.edit(space.draft.with_records("aircraft", edited), by="aircraft"),
            tr,
            (space.version_for("aircraft"), *added),
        )
    st.caption(
        tr("Click a cell and type. Add a row at the bottom; to delete one, tick its left edge and press Delete.")
    )
    if draft.derives_figures:
        st.caption(tr("What is left empty comes from the type and the places: see Times and rates."))
    show_origin("aircraft", tr)


def _everyday(draft: Draft) -> tuple[str, ...]:
    if draft.derives_figures:
        return "name", "left_out", "type", "base", "cost_per_hour"
    if any(map(draft.is_figure_by_fire, keyed_in_use(draft.aircraft))):
        return "name", "left_out", "cost_per_hour", "fixed_cost"
    return "name", "left_out", "cost_per_hour", "line_km_per_hour", "arrival_min", "fixed_cost"


def _choices(draft: Draft, tr: Translator) -> dict[str, dict[str, str]]:
    choices = {"type": {each.name: each.name for each in draft.catalogue}}
    if bases := place_texts(draft.places, BASES, None, tr):
        choices["base"] = bases
    return choices
