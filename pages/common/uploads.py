"""Taking files from the browser."""

import json
from collections.abc import Sequence

import streamlit as st

from asf_core.files import Upload
from asf_core.i18n import Translator

TABLE_TYPES = ("csv", "tsv", "txt", "xlsx")


def uploader(
    label: str, tr: Translator, key: str, types: Sequence[str] | None = TABLE_TYPES, most_mb: int = 5
) -> Upload | None:
    """One file, which stays in the box until the user removes it or leaves the page."""
    _translate(tr)
    file = st.file_uploader(label, types, key=key, max_upload_size=most_mb)
    return Upload(file.name, file.getvalue()) if file else None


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
