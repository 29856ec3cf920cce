"""Two saved runs side by side."""

import streamlit as st

from pages.common.page import page
from pages.common.workspace import link_to
from pages.parts.compare.result import show_comparison
from pages.parts.compare.runs import choose_runs, labelled_runs

with page("compare") as tr:
    st.title(tr("Compare two runs"))
    if len(labels := labelled_runs(tr)) > 1:
        if chosen := choose_runs(labels, tr):
            show_comparison(chosen, labels, tr)
    else:
        st.info(tr("This needs two saved plans. Solve again with other inputs, or replan."), icon=":material/info:")
        link_to("inputs", tr("Go to the inputs"), ":material/arrow_forward:")
