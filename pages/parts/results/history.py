"""The open incident's runs."""

from functools import partial

import streamlit as st

from asf_core import store
from asf_core.i18n import Translator
from asf_core.store import Job
from pages.common.runs import run_label, show_run
from pages.common.text import escape
from pages.common.workspace import workspace
from pages.parts.saved.dialogs import ask_name, confirm_deletion


def show_runs(tr: Translator) -> None:
    incident_id = workspace().incident_id
    if runs := store.list_runs(incident_id) if incident_id else []:
        with st.expander(tr("Runs of this incident ({count})", count=len(runs)), icon=":material/history:"):
            for run in runs:
                _show_row(run, tr)


def _show_row(run: Job, tr: Translator) -> None:
    label, is_open = run_label(run, tr), run.id == workspace().run_id
    with st.container(key=f"run-{run.id}", horizontal=True, vertical_alignment="center"):
        st.markdown(escape(label) + (f" :blue-badge[{tr('open now')}]" if is_open else ""), width="stretch")
        if st.button(tr("Open"), key=f"open-{run.id}", disabled=is_open):
            show_run(run.id)
        if st.button(tr("Rename"), key=f"rename-{run.id}", type="tertiary", icon=":material/edit:"):
            ask_name(run.name, partial(store.rename_job, run.id), tr)
        if st.button(tr("Delete"), key=f"delete-{run.id}", type="tertiary", icon=":material/delete:"):
            confirm_deletion(tr("Delete the run “{name}”?", name=label), partial(_delete, run.id), tr)


def _delete(run_id: str) -> None:
    space = workspace()
    store.delete_job(run_id)
    space.refresh(take_changes=True)
    space.write_url()
