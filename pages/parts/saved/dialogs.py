"""Renaming, deleting and a large export, each behind a dialog."""

from collections.abc import Callable

import streamlit as st

from asf_core.i18n import Translator
from asf_core.model.validation import MAX_NAME_LENGTH
from pages.common.access import require_access
from pages.common.failures import errors_shown
from pages.common.text import escape
from pages.common.widgets import download


def ask_name(name: str, rename: Callable[[str], None], tr: Translator) -> None:
    @st.dialog(tr("Rename"))
    def dialog() -> None:
        require_access(tr)
        with errors_shown(tr), st.form("rename", border=False):
            typed = st.text_input(tr("New name"), name, max_chars=MAX_NAME_LENGTH).strip()
            if not st.form_submit_button(tr("Save the name"), type="primary"):
                return
            if typed:
                rename(typed)
                st.rerun()
            st.error(tr("Enter a name."))

    dialog()


def confirm_deletion(question: str, delete: Callable[[], object], tr: Translator) -> None:
    @st.dialog(tr("Delete"))
    def dialog() -> None:
        require_access(tr)
        st.write(escape(f"{question} {tr('This cannot be undone.')}"))
        with errors_shown(tr), st.container(horizontal=True):
            if st.button(tr("Keep it"), type="primary"):
                st.rerun()
            if st.button(tr("Delete for good"), icon=":material/delete:"):
                delete()
                st.rerun()

    dialog()


def offer_file(make: Callable[[], bytes], file_name: str, tr: Translator) -> None:
    """For a file that may be refused. A download button alone could not say why."""

    @st.dialog(tr("Export"))
    def dialog() -> None:
        require_access(tr)
        with errors_shown(tr):
            data = make()
            download(tr("Download"), lambda: data, file_name, type="primary")

    dialog()
