"""Choosing the two runs to compare."""

import streamlit as st

from asf_core import store
from asf_core.i18n import Translator
from pages.common.runs import run_label
from pages.common.workspace import workspace


def labelled_runs(tr: Translator) -> dict[str, str]:
    """The finished runs that have a plan, by id. Those of the open incident come first, latest first."""
    here = workspace().incident_id
    labels = {}
    for incident in sorted(store.list_incidents(), key=lambda each: each.id != here):
        runs = store.list_runs(incident.id)
        for number, run in zip(range(len(runs), 0, -1), runs, strict=True):
            if run.has_result and not run.active:
                place = "" if incident.id == here else f"{incident.name} · "
                labels[run.id] = f"{place}#{number} · {run_label(run, tr)}"
    return labels


def choose_runs(labels: dict[str, str], tr: Translator) -> tuple[str, str] | None:
    """B starts as the open run, and A as another of the same incident. Another incident's run is never presumed."""
    ids = list(labels)
    open_id = workspace().run_id
    second = open_id if open_id in labels else ids[0]
    siblings = [run.id for run in store.list_runs(store.get_job(second).incident_id) if run.id in labels]
    older_first = siblings[siblings.index(second) + 1 :] + siblings[: siblings.index(second)]
    defaults = {"A": ids.index(older_first[0]) if older_first else None, "B": ids.index(second)}
    a, b = (
        column.selectbox(
            tr("Run {letter}", letter=letter),
            ids,
            index,
            labels.__getitem__,
            key=f"{letter}-{open_id}",
            placeholder=tr("Choose a run"),
        )
        for column, (letter, index) in zip(st.columns(2), defaults.items(), strict=True)
    )
    if a is None or b is None:
        single = tr("This incident has a single run. Solve again or replan, or choose a run of another incident.")
        st.info(single, icon=":material/info:")
        return None
    if a == b:
        st.info(tr("Choose two different runs."), icon=":material/info:")
        return None
    return a, b
