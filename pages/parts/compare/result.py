"""Two runs side by side, and the switch that puts them in the report."""

import streamlit as st

from asf_core import store
from asf_core.decisions import CompareWith, compare, make_task, run_task
from asf_core.i18n import Translator
from asf_core.views.analyses import section_of
from pages.common.runs import plan_of
from pages.common.workspace import workspace
from pages.parts.what_if.sections import show_exhibits, show_parts, show_words


def show_comparison(chosen: tuple[str, str], labels: dict[str, str], tr: Translator) -> None:
    open_id = workspace().run_id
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
