"""The top of every page: the menu, the language, and what is loaded."""

from pathlib import Path

import streamlit as st

from asf_core.i18n import LANGUAGES, Translator, plural
from pages.common.access import show_sign_out
from pages.common.changes import on_change
from pages.common.draft import Draft
from pages.common.faults import SECTIONS, Section, errors_of, section_of
from pages.common.text import escape
from pages.common.workspace import link_to, workspace

_MENU = ("home", "inputs", "results", "fleet", "saved")
_DECISIONS = ("replan", "what_if", "compare")
_PARENT = {**dict.fromkeys(("forecast", "add_fire", "fronts"), "inputs"), **dict.fromkeys(_DECISIONS, "results")}
_LOGO = Path(__file__).with_name("logo.svg")


def show_header(page: str, tr: Translator) -> None:
    space = workspace()
    with st.container(key="menu", horizontal=True, vertical_alignment="center", gap="xsmall"):
        with st.container(key="brand", horizontal=True, vertical_alignment="center", width="content", gap="xsmall"):
            st.image(str(_LOGO), width=28, alt=tr("ASF logo"))
            st.markdown("**ASF**", width="content")
        with st.container(key="pages", horizontal=True, width="content", gap="xsmall"):
            _links(_MENU, _PARENT.get(page, page))
        st.space("stretch")
        _language_switch(tr)
        show_sign_out(tr)
    if space.incident_id or page == "inputs":
        with st.container(key="loaded", horizontal=True, vertical_alignment="center"):
            st.markdown(f"**{escape(space.name) or tr('Unnamed incident')}**", width="content")
            st.markdown(" ".join(_badges(space.draft, tr)), width="content")
    if page in _DECISIONS:
        with st.container(key="submenu", horizontal=True, gap="xsmall"):
            link_to("results", tr("Back to the plan"), ":material/arrow_back:")
            _links(_DECISIONS, page)


def show_conflict(tr: Translator) -> None:
    space = workspace()
    st.warning(
        tr("Choose the version to go on with. The other one stays in Saved work as a copy."),
        title=tr("Someone else has changed this incident since you opened it."),
        icon=":material/group:",
    )
    with st.container(horizontal=True):
        if st.button(tr("Go on with my version")):
            space.keep_mine()
            st.rerun()
        if st.button(tr("Go on with their version")):
            space.take_theirs()
            st.rerun()


def _links(pages: tuple[str, ...], current: str) -> None:
    for page in pages:
        with st.container(key=f"{'current' if page == current else 'link'}-{page}", width="content"):
            link_to(page)


def _language_switch(tr: Translator) -> None:
    def switch(language: str) -> None:
        workspace().chosen_language = language
        workspace().write_url()

    st.segmented_control(
        tr("Language"),
        list(LANGUAGES),
        default=tr.language,
        required=True,
        format_func=LANGUAGES.__getitem__,
        label_visibility="collapsed",
        **on_change(f"language-{tr.language}", switch),
    )


def _badges(draft: Draft, tr: Translator) -> list[str]:
    """What is loaded. The other sections get a badge only for their errors."""
    loaded: dict[Section, str] = {
        "aircraft": _fleet_text(draft, tr),
        "fire": _fires_text(draft, tr),
        "regulation": tr("Regulation") if draft.regulation else tr("Default regulation"),
    }
    missing = {"aircraft": tr("No aircraft yet"), "fire": tr("No forecast yet")}
    wrong = {section_of(problem, draft) for problem in errors_of(draft)}
    loaded |= {section: tr(title) for section, title in SECTIONS.items() if section in wrong - loaded.keys()}
    badges = []
    for section, text in loaded.items():
        if section in draft.missing:
            badges.append(f":orange-badge[:material/pending: {missing[section]}]")
        elif section in wrong:
            badges.append(f":red-badge[:material/error: {tr('{table}, with errors', table=text)}]")
        else:
            badges.append(f":gray-badge[:material/check: {text}]")
    return badges


def _fleet_text(draft: Draft, tr: Translator) -> str:
    text = tr(plural("{count} resource", "{count} resources", draft.count("aircraft")))
    left_out = sum(each.get("left_out") is True for each in draft.aircraft)
    return f"{text} ({tr(plural('{count} left out', '{count} left out', left_out))})" if left_out else text


def _fires_text(draft: Draft, tr: Translator) -> str:
    sheets = draft.sheets.values()
    if len(sheets) == 1:
        return tr(plural("Forecast: {count} period", "Forecast: {count} periods", draft.count("fire")))
    text = tr(plural("{count} fire", "{count} fires", len({each.whole for each in sheets})))
    fronts = sum(each.is_front for each in sheets)
    return f"{text}, {tr(plural('{count} front', '{count} fronts', fronts))}" if fronts else text
