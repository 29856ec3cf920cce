"""How each derived figure came about."""

import streamlit as st

from asf_core.i18n import Translator
from asf_core.model import Operation
from asf_core.views.tables import working_table
from asf_core.views.workings import working_note
from pages.common.text import escape


def show_workings(operation: Operation, fire: str, tr: Translator) -> None:
    table = working_table(operation, tr, fire)
    if table.empty:
        return
    st.markdown(f"**{tr('The figures in use, and how they were worked out')}**")
    # A plain table wraps its long cells, where a grid would cut them off.
    with st.container(key="workings"):
        st.table(
            table.drop(columns=[tr("Fire"), tr("Front")], errors="ignore").map(escape),
            hide_index=True,
            border="horizontal",
        )
    st.caption(escape(working_note(operation, tr)))
