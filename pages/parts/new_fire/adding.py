"""Adding a fire to the inputs: from a first report, or with a forecast to be typed or uploaded."""

from typing import NoReturn

import streamlit as st

from asf_core import standing
from asf_core.i18n import Translator
from asf_core.model import Fire
from pages.common.day import lone_fire_name, names_taken, with_another_fire
from pages.common.draft import Draft
from pages.common.failures import errors_shown
from pages.common.faults import section_of
from pages.common.fields import choice_field
from pages.common.origin import Origin
from pages.common.workspace import go_to, link_to, workspace
from pages.parts.new_fire.form import clear_form, show_form, show_missing

_KEY = "another-fire"


def show_adding(tr: Translator) -> None:
    space = workspace()
    st.caption(tr("The fires share the fleet, and are planned together from the incident's start."))
    if space.run_id:
        link_to("replan", tr("Aircraft already in the air? Replan from now instead"), ":material/update:")
    ways = {"report": tr("From a first report"), "table": tr("With a forecast of my own")}
    way = choice_field(
        st.segmented_control, tr("Add a fire"), "way", ways, "report", required=True, label_visibility="collapsed"
    )
    (_from_a_report if way == "report" else _with_a_table)(space.draft, tr)


def _from_a_report(draft: Draft, tr: Translator) -> None:
    usual = standing.load()
    regulation, setting = draft.rules
    answers = show_form(
        tr,
        _KEY,
        period_min=regulation.period_min,
        start=setting.start,
        places=draft.places,
        currency=draft.currency,
        value_per_ha=usual.value_per_ha if usual.currency == draft.currency else None,
        taken=names_taken(draft) or [lone_fire_name(draft, tr)],
        needs_position=draft.derives_figures,
    )
    with answers.footer, errors_shown(tr):
        if _add_button(tr):
            if answers.new_fire:
                _add(answers.new_fire.fire, answers.new_fire.origin, tr)
            show_missing(answers, tr)


def _with_a_table(draft: Draft, tr: Translator) -> None:
    suggested = tr("Fire {number}", number=len(draft.sheets) + 1)
    name = st.text_input(tr("Name"), placeholder=suggested, max_chars=60, width=400)
    st.caption(tr("You then type its forecast, upload it, or make it from a simulator's perimeters."))
    with errors_shown(tr):
        if _add_button(tr):
            _add(Fire(name.strip() or suggested, ()), None, tr)


def _add_button(tr: Translator) -> bool:
    with st.container(horizontal=True, vertical_alignment="center"):
        pressed = st.button(tr("Add this fire"), key="add-fire", type="primary", icon=":material/add:")
        link_to("inputs", tr("Cancel"))
    return pressed


def _add(fire: Fire, origin: Origin | None, tr: Translator) -> NoReturn:
    """It opens the inputs at whatever the new fire still needs."""
    space = workspace()
    space.replace_draft(with_another_fire(space.draft, fire, lone_fire_name(space.draft, tr), origin))
    sections = {section_of(each, space.draft) for each in space.draft.problems}
    space.chosen_fire = space.draft.fire_names[-1]
    space.tab = "figures" if sections == {"figures"} else "fire"
    clear_form(_KEY)
    go_to("inputs")
