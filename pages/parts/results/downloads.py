"""What to do with a plan: take it away as a file, or go one step further."""

import streamlit as st

from asf_core import store
from asf_core.files import plan_text
from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.store import Job
from asf_core.views.analyses import report_sections
from asf_core.views.exports import schedule_csv, schedule_xlsx
from asf_core.views.report import render_report
from pages.common.solving import search_further_button
from pages.common.widgets import button_group, download, named
from pages.common.workspace import go_to, link_to


def show_actions(run: Job, plan: Plan, tr: Translator) -> None:
    with st.container(key="actions", horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
        with button_group():
            if not plan.contained and st.button(
                tr("What would contain it?"), type="primary", icon=":material/lightbulb:"
            ):
                go_to("what_if")
            _show_downloads(run, plan, tr)
            if not plan.proven_optimal:
                search_further_button(run, plan, tr)
        with button_group():
            link_to("replan", icon=":material/update:")
            link_to("what_if", icon=":material/alt_route:")
            link_to("compare", icon=":material/compare_arrows:")


def _show_downloads(run: Job, plan: Plan, tr: Translator) -> None:
    kind = "primary" if plan.contained else "secondary"
    download(tr("Download the report"), lambda: report_of(run, plan, tr), named(tr("report"), ".html"), type=kind)
    with st.popover(tr("Other files")):
        for label, make, suffix in (
            (tr("Schedule (Excel)"), lambda: schedule_xlsx(plan, tr), ".xlsx"),
            (tr("Schedule (CSV)"), lambda: schedule_csv(plan, tr), ".csv"),
            (tr("Plan, to open again (JSON)"), lambda: plan_text(plan, tr), ".json"),
        ):
            download(label, make, named("plan", suffix), type="tertiary")


def report_of(run: Job, plan: Plan, tr: Translator) -> str:
    """The report, with every analysis of this run that has a result."""
    results = [result for job in store.list_analyses(run.id) if (result := store.load_result(job.id))]
    return render_report(plan, tr, report_sections(results, tr))
