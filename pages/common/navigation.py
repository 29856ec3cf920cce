"""The pages, and how to reach them."""

from pathlib import Path

import streamlit as st

from asf_core.i18n import Message, msg
from asf_core.resources import APP_DIR

TITLES: dict[str, Message] = {
    "home": msg("Home"),
    "inputs": msg("Inputs"),
    "forecast": msg("Make a forecast"),
    "add_fire": msg("Add a fire"),
    "fronts": msg("Fronts and water"),
    "results": msg("Plan"),
    "replan": msg("Replan"),
    "what_if": msg("What if"),
    "compare": msg("Compare"),
    "fleet": msg("Fleet"),
    "saved": msg("Saved work"),
}
_REGISTERED = "pages_registered"


def script_of(page: str) -> Path:
    return APP_DIR / "pages" / f"{page}.py"


def register_pages() -> st.Page:
    """Returns the page asked for. Streamlit's own menu is hidden, because its links would drop the open incident."""
    st.session_state[_REGISTERED] = True
    pages = [st.Page(script_of(page), default=page == "home") for page in TITLES]
    return st.navigation(pages, position="hidden")


def ensure_navigation() -> None:
    """After a restart, Streamlit runs a deep link's page without `app.py`. Registering the pages ends that."""
    if _REGISTERED not in st.session_state:
        register_pages()
        st.rerun()
