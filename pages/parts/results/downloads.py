"""What to do with a plan: take it away as a file, or go one step further."""

from functools import partial
from typing import Literal

import streamlit as st

from asf_core import standing, store
from asf_core.files import plan_text
from asf_core.i18n import Translator
from asf_core.plan import Plan
from asf_core.store import Job
from asf_core.views.analyses import report_sections
from asf_core.views.exports import schedule_csv, schedule_xlsx
from asf_core.views.fires import uncontained_fires, whole_fires
from asf_core.views.report import render_report
from pages.common.solving import search_further_button
from pages.common.text import escape
from pages.common.widgets import button_group, download, named
from pages.common.workspace import go_to, link_to
from pages.parts.fronts.offer import offer_fronts


def show_actions(run: Job, plan: Plan, tr: Translator, issuable: bool = False) -> None:
    """One button stands out: to issue the orders, then to replan; else to look for remedies; else the report."""
    issued = standing.is_issued(run.id)
    lost = bool(uncontained_fires(plan))
    with st.container(key="actions", horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
        with button_group():
            if issued and st.button(tr("Replan"), type="primary", icon=":material/update:"):
                go_to("replan")
            kind: Literal["primary", "secondary"] = "secondary" if issued or issuable else "primary"
            if lost and st.button(tr("What would contain it?"), type=kind, icon=":material/lightbulb:"):
                go_to("what_if")
            offer_fronts(plan, tr)
            _show_downloads(run, plan, tr, "secondary" if lost else kind)
            if not plan.proven_optimal:
                search_further_button(run, plan, tr)
        with button_group():
            if not issued:
                link_to("replan", icon=":material/update:")
            link_to("what_if", icon=":material/alt_route:")
            link_to("compare", icon=":material/compare_arrows:")


def _show_downloads(run: Job, plan: Plan, tr: Translator, kind: str) -> None:
    download(tr("Download the report"), lambda: report_of(run, plan, tr), named(tr("report"), ".html"), type=kind)
    if len(plan.operation.fires) > 1:
        _show_fire_reports(plan, tr)
    with st.popover(tr("Other files")):
        for label, make, suffix in (
            (tr("Schedule (Excel)"), lambda: schedule_xlsx(plan, tr), ".xlsx"),
            (tr("Schedule (CSV)"), lambda: schedule_csv(plan, tr), ".csv"),
            (tr("Plan, to open again (JSON)"), lambda: plan_text(plan, tr), ".json"),
        ):
            download(label, make, named("plan", suffix), type="tertiary")


def _show_fire_reports(plan: Plan, tr: Translator) -> None:
    """One for each fire's commander; or for each front's, on a day with one fire."""
    wholes = whole_fires(plan.operation)
    names = wholes if len(wholes) > 1 else list(plan.operation.fire_named)
    with st.popover(tr("Report of one fire") if len(wholes) > 1 else tr("Report of one front")):
        for index, name in enumerate(names):
            make = partial(render_report, plan, tr, fire=name)
            file_name = named(f"{name[:40]} {tr('report')}", ".html")
            download(escape(name), make, file_name, type="tertiary", key=f"fire-report-{index}")


def report_of(run: Job, plan: Plan, tr: Translator) -> str:
    """The report, with every analysis of this run that has a result."""
    results = [result for job in store.list_analyses(run.id) if (result := store.load_result(job.id))]
    return render_report(plan, tr, report_sections(results, tr))
