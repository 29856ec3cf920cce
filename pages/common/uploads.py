"""Taking files from the browser."""

import json

import streamlit as st

from asf_core.files import Upload
from asf_core.i18n import Translator
from pages.common.text import escape


def kept_upload(label: str, tr: Translator, key: str) -> Upload | None:
    """One file, which stays until the user removes it. Streamlit's own box forgets it on a page switch."""
    if uploads := drop_box(label, tr, key):
        st.session_state[key] = uploads[0]
        st.rerun()
    if upload := st.session_state.get(key):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f":material/description: **{escape(upload.name)}**", width="content")
            if st.button(tr("Remove this file"), key=f"{key}-remove", type="tertiary", icon=":material/close:"):
                del st.session_state[key]
                st.rerun()
    return upload


def drop_box(label: str, tr: Translator, key: str, several: bool = False) -> list[Upload]:
    """Files that are returned once; the box is empty after the next rerun. The reader judges their type and size."""
    _translate(tr)
    emptied = st.session_state.setdefault(f"{key}-emptied", 0)
    chosen = st.file_uploader(label, accept_multiple_files=several, key=f"{key}-{emptied}")
    files = chosen if isinstance(chosen, list) else [chosen] if chosen else []
    if files:
        st.session_state[f"{key}-emptied"] += 1
    return [Upload(file.name, file.getvalue()) for file in files]


def _translate(tr: Translator) -> None:
    """Streamlit's uploader speaks only English, so style.css lays these words over its own."""
    words = {"choose": tr("Choose files"), "drop": tr("or drop them here")}
    variables = "".join(f"--upload-{name}: {json.dumps(text, ensure_ascii=False)};" for name, text in words.items())
    st.html(f"<style>:root {{{variables}}}</style>")
