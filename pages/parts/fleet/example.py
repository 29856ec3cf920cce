"""The empty fleet's offer of the synthetic region, and the way to be rid of it again."""

import streamlit as st

from asf_core.i18n import Translator
from asf_core.standing import Standing
from asf_core.standing.example import holds_example, load_example, remove_example
from pages.parts.saved.dialogs import confirm_deletion

_OFFERED_IN = "example-offered-in"


def offer_example(fleet: Standing, section: str, tr: Translator) -> bool:
    """Returns whether it has just been loaded. The offer stays until the section is left, so that no table jumps."""
    if not fleet.aircraft and not fleet.places:
        st.session_state[_OFFERED_IN] = section
    elif st.session_state.get(_OFFERED_IN) != section or (fleet.aircraft and fleet.places):
        st.session_state.pop(_OFFERED_IN, None)
    if holds_example(fleet):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f":orange-badge[:material/science: {tr('Holds the synthetic example')}]", width="content")
            if st.button(tr("Remove the example"), type="tertiary", icon=":material/delete:"):
                confirm_deletion(tr("Delete the example's places, its aircraft and their flights?"), remove_example, tr)
    elif _OFFERED_IN in st.session_state:
        with st.container(border=True):
            st.write(
                tr(
                    "Enter your places and aircraft once. "
                    "A new fire then needs only its position, size, spread and wind."
                )
            )
            if st.button(tr("Load the example"), icon=":material/play_arrow:", help=tr("A synthetic region.")):
                load_example()
                return True
    return False
