"""Two saved runs side by side."""

import streamlit as st

from asf_core import store
from asf_core.decisions import CompareWith, compare, make_task, run_task
from asf_core.decisions.showing import section_of
from asf_core.i18n import Translator
from pages.common.page import page
from pages.common.runs import plan_of, run_label
from pages.common.workspace import link_to, workspace
from pages.parts.what_if.sections import show_exhibits, show_parts, show_words


def labelled_runs(tr: Translator) -> dict[str, str]:
    """The finished runs that have a plan, by id. Those of the open incident come first, latest first."""
    here, labels = workspace().incident_id, {}
    for incident in sorted(store.list_incidents(), key=lambda each: each.id != here):
        runs = store.list_runs(incident.id)
        for number, run in zip(range(len(runs), 0, -1), runs, strict=True):
            if run.has_result and not run.active:
                place = "" if incident.id == here else f"{incident.name} · "
                labels[run.id] = f"{place}#{number} · {run_label(run, tr)}"
    return labels


def show_comparison(labels: dict[str, str], tr: Translator) -> None:
    ids, open_id = list(labels), workspace().run_id
    second = ids.index(open_id) if open_id in ids else 0
    defaults = {"A": 1 if second == 0 else 0, "B": second}
    chosen = [
        column.selectbox(tr("Run {letter}", letter=letter), ids, index, labels.__getitem__, key=f"{letter}-{open_id}")
        for column, (letter, index) in zip(st.columns(2), defaults.items(), strict=True)
    ]
    if chosen[0] == chosen[1]:
        st.info(tr("Choose two different runs."), icon=":material/info:")
        return
    first, other = (plan_of(store.get_job(each)) for each in chosen)
    assert first and other
    request = CompareWith(other, (labels[chosen[0]].rpartition(" · ")[0], labels[chosen[1]].rpartition(" · ")[0]))
    section = section_of(compare(first, request), tr)
    with st.container(key="result-comparison", border=True):
        show_words(section)
        show_exhibits(section, "comparison", tr)
        if open_id in chosen:
            name = f"comparison {chosen[0]} {chosen[1]}"
            added = next((job for job in store.list_analyses(open_id) if job.name == name), None)
            if st.toggle(tr("Put this in the report of the open plan"), bool(added), key=name) != bool(added):
                if added:
                    store.delete_job(added.id)
                else:
                    task = make_task(first, request)
                    store.add_analysis(open_id, task, run_task(task), name)
        show_parts(section, "comparison", tr)


with page("compare") as tr:
    st.title(tr("Compare two runs"))
    if len(labels := labelled_runs(tr)) > 1:
        show_comparison(labels, tr)
    else:
        st.info(tr("This needs two saved plans. Solve again with other inputs, or replan."), icon=":material/info:")
        link_to("inputs", tr("Go to the inputs"), ":material/arrow_forward:")
