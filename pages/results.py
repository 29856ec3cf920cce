"""The open run: its progress while it is solved, then its plan."""

import streamlit as st

from pages.common.page import page
from pages.common.progress import follow_job
from pages.common.runs import open_run, plan_of
from pages.parts.fleet.issuing import show_issue
from pages.parts.results.answer import show_answer, show_figures, show_no_plan, show_staleness, show_warnings
from pages.parts.results.downloads import show_actions
from pages.parts.results.drawn import Drawn
from pages.parts.results.history import show_runs
from pages.parts.results.views import show_views
from pages.parts.what_if.outlook_line import show_outlook_line

with page("results") as tr:
    run = open_run()
    # Each state has its own container, so that nothing of one lingers in the place of another.
    with st.container(key="solving"):
        ended = run is None or follow_job(run, tr)
    with st.container(key="plan"):
        if run and ended and (plan := plan_of(run)):
            show_staleness(run, plan, tr)
            show_answer(run, plan, tr)
            show_outlook_line(run, plan, tr)
            show_warnings(plan, tr)
            show_actions(run, plan, tr, issuable=show_issue(run, plan, tr))
            drawn = Drawn(run.id, plan, tr)
            show_views(drawn)
            show_figures(drawn)
        elif ended:
            show_no_plan(run, tr)
    if ended:
        show_runs(tr)
