"""The Inputs page's tabs, of which the open one outlasts a change of language, of page, or in the tabs themselves."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from pages.common.faults import Section
from pages.common.workspace import workspace

_KEY = "inputs-tab"


def show_tabs(names: Mapping[Section, str]) -> dict[Section, Any]:
    space = workspace()
    sections = {name: section for section, name in names.items()}

    def remember() -> None:
        space.tab = sections.get(st.session_state[_KEY], space.tab)

    wanted = next((name for section, name in names.items() if section == space.tab), names["aircraft"])
    if st.session_state.get(_KEY) != wanted:
        st.session_state[_KEY] = wanted
    return dict(zip(names, st.tabs(list(names.values()), key=_KEY, on_change=remember), strict=True))
