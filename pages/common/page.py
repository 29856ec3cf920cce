"""The frame of every page. It does not rely on `app.py` having run."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import streamlit as st

from asf_core import jobs, store
from asf_core.i18n import LANGUAGES, Translator
from pages.common.access import require_access
from pages.common.changes import apply_pending
from pages.common.failures import errors_shown
from pages.common.header import show_conflict, show_header
from pages.common.navigation import TITLES, ensure_navigation
from pages.common.workspace import EDITING_PAGES, Workspace, workspace

_HERE = Path(__file__).parent


@contextmanager
def page(name: str) -> Iterator[Translator]:
    """`with page("inputs") as tr:` around a page's whole body, which only runs for a visitor who has access."""
    space = workspace()
    if (language := st.query_params.get("lang")) in LANGUAGES:
        space.chosen_language = language
    ensure_navigation()
    require_access(space.tr)
    st.html(_HERE / "style.css")
    header = st.container(key="header")
    alerts = st.container()
    with alerts, errors_shown(space.tr):
        apply_pending()
    tr = space.tr
    st.set_page_config(f"{tr(TITLES[name])} · ASF", str(_HERE / "logo.svg"), layout="wide")
    with alerts, errors_shown(tr):
        jobs.start()
        _catch_up(space, name, tr)
        if space.conflict:
            show_conflict(tr)
    with header, errors_shown(tr):
        show_header(name, tr)
    with errors_shown(tr):
        yield tr


def _catch_up(space: Workspace, name: str, tr: Translator) -> None:
    # Tables do not change under the hands of someone who is editing them. Their next change meets the conflict.
    editing = space.page == name and name in EDITING_PAGES
    space.page = name
    incident_id = st.query_params.get("incident")
    run_id = st.query_params.get("run")
    try:
        if incident_id and incident_id != space.incident_id:
            space.open_incident(incident_id)
        if run_id and run_id != space.run_id:
            space.open_run(run_id)
    except store.NotFoundError:
        st.warning(tr("This link leads to work that has been deleted."), icon=":material/link_off:")
    try:
        space.refresh(take_changes=not editing)
    except store.NotFoundError:
        space.close()
        st.warning(tr("The incident that was open has been deleted."), icon=":material/delete:")
    space.write_url()
