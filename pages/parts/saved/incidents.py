"""Lists of saved incidents."""

from collections.abc import Sequence
from functools import partial
from math import ceil
from typing import NoReturn

import streamlit as st

from asf_core import standing, store
from asf_core.errors import AsfError
from asf_core.files import safe_file_name
from asf_core.i18n import Translator, plural
from asf_core.store import SavedIncident
from asf_core.store.archive import surely_fits
from pages.common.draft import Draft
from pages.common.text import escape, moment_text
from pages.common.widgets import button_group, download
from pages.common.workspace import go_to, link_to, workspace
from pages.parts.saved.dialogs import ask_name, confirm_deletion, offer_file

_RECENT = 3
_PAGE_LENGTH = 10


def show_recent(incidents: Sequence[SavedIncident], tr: Translator) -> None:
    others = [each for each in incidents if each.id != workspace().incident_id]
    if others:
        st.subheader(tr("Saved incidents"))
        for saved in others[:_RECENT]:
            _show_row(saved, tr, with_actions=False)
        link_to("saved", tr("All saved work"), ":material/folder_open:")


def show_all(incidents: Sequence[SavedIncident], tr: Translator) -> None:
    if not incidents:
        st.info(tr("Nothing is saved yet."), icon=":material/info:")
        link_to("home", tr("Begin with your files or an example"), ":material/arrow_forward:")
    if len(incidents) > _PAGE_LENGTH:
        incidents = _found(incidents, tr)
    for saved in incidents:
        _show_row(saved, tr, with_actions=True)


def open_saved(incident_id: str) -> NoReturn:
    workspace().open_incident(incident_id)
    go_to("results" if workspace().run_id else "inputs")


def _found(incidents: Sequence[SavedIncident], tr: Translator) -> Sequence[SavedIncident]:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        wanted = st.text_input(tr("Search by name"), icon=":material/search:").strip().casefold()
        found = [each for each in incidents if wanted in each.name.casefold()]
        pages = ceil(len(found) / _PAGE_LENGTH)
        number = st.pagination(pages, key=f"saved-page-{pages}") if pages > 1 else 1
    if not found:
        st.caption(tr("No incident has that name."))
    return found[(number - 1) * _PAGE_LENGTH : number * _PAGE_LENGTH]


def _show_row(saved: SavedIncident, tr: Translator, with_actions: bool) -> None:
    runs = tr(plural("{count} run", "{count} runs", saved.runs))
    is_open = f" :blue-badge[{tr('open now')}]" if saved.id == workspace().incident_id else ""
    with st.container(key=f"saved-{saved.id}", border=True, horizontal=True, vertical_alignment="center"):
        details = escape(" · ".join([moment_text(saved.updated, tr), runs, *_files_of(saved)]))
        st.markdown(f"**{escape(saved.name) or '–'}**{is_open}  \n:small[{details}]", width="stretch")
        with button_group():
            if st.button(tr("Open"), key=f"open-{saved.id}"):
                open_saved(saved.id)
            if with_actions:
                _show_actions(saved, tr)


def _files_of(saved: SavedIncident) -> list[str]:
    """The files that it was read from tell one unnamed incident from another. A damaged one must still be listed."""
    try:
        draft = Draft.from_json(store.load_draft(saved.id)[0])
    except (AsfError, KeyError):
        return []
    return [] if draft.name else sorted({each.file for each in draft.origins.values() if each.file})


def _show_actions(saved: SavedIncident, tr: Translator) -> None:
    if st.button(tr("Rename"), key=f"rename-{saved.id}", type="tertiary", icon=":material/edit:"):
        ask_name(saved.name, partial(_rename, saved.id), tr)
    file_name = safe_file_name(saved.name, ".asf.json")
    export = partial(store.export_incident, saved.id)
    if surely_fits(saved.id):
        download(tr("Export"), export, file_name, key=f"export-{saved.id}", type="tertiary")
    elif st.button(tr("Export"), key=f"export-{saved.id}", type="tertiary", icon=":material/download:"):
        offer_file(export, file_name, tr)
    if st.button(tr("Delete"), key=f"delete-{saved.id}", type="tertiary", icon=":material/delete:"):
        question = tr("Delete “{name}” and all its runs?", name=saved.name)
        if any(each.incident_id == saved.id for each in standing.orders_under_way()):
            question += " " + tr("Its aircraft stay booked unless you withdraw its orders first.")
        confirm_deletion(question, partial(_delete, saved.id), tr)


def _rename(incident_id: str, name: str) -> None:
    """The name is also among the inputs, from which it reaches the next plan and its report."""
    document, revision = store.load_draft(incident_id)
    store.save_draft(incident_id, Draft.from_json(document).with_values({"incident_name": name}).to_json(), revision)
    store.rename_incident(incident_id, name)


def _delete(incident_id: str) -> None:
    store.delete_incident(incident_id)
    if workspace().incident_id == incident_id:
        workspace().close()
