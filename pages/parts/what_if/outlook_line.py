"""The outlook's one line under a plan's headline. It is worked out in the background, once the plan is shown."""

from dataclasses import replace
from functools import lru_cache
from typing import NoReturn

import streamlit as st

from asf_core import jobs, standing, store
from asf_core.decisions import LookAhead, Outlook, Scenario, make_task, read_request, task_kind
from asf_core.decisions.analyses.outlook import operation_under
from asf_core.decisions.scenarios import growing_fires
from asf_core.i18n import Translator
from asf_core.model.validation import MAX_NAME_LENGTH
from asf_core.plan import Plan
from asf_core.store import Job
from asf_core.views.analyses.common.outlook_words import breaking_cases, contains_something, outlook_line, scenario_name
from pages.common.access import require_access
from pages.common.failures import errors_shown
from pages.common.runs import show_run
from pages.common.text import escape
from pages.common.workspace import workspace
from pages.parts.what_if.study import Study, result_of, usual_seconds

_POLL_SECONDS = 1.0


def show_outlook_line(run: Job, plan: Plan, tr: Translator) -> None:
    if not growing_fires(plan.operation):
        return
    study = Study(run, plan, tr)
    with st.container(key="outlook"), errors_shown(tr):
        job = outlook_job(study)
        if job.active:
            _wait_for(job.id, tr)
        elif job.has_result:
            _show_line(study, job)
        else:
            st.caption(tr("The outlook could not be worked out. Try it again on the What if page."))


def outlook_job(study: Study) -> Job:
    """The run's latest outlook. If it has none, or the fleet has changed since, one is queued behind all other work."""
    withheld = withheld_from(study)
    request = LookAhead()
    if earlier := study.analyses(task_kind(LookAhead)):
        request = _request_of(earlier[0].id)
        if request.withheld == withheld:
            return earlier[0]
    for outdated in earlier:
        store.delete_job(outdated.id)
    task = make_task(study.plan, replace(request, withheld=withheld), usual_seconds(study.plan))
    return jobs.submit_analysis(study.run.id, task, background=True)


def withheld_from(study: Study) -> tuple[str, ...]:
    """The aircraft that have been grounded, or sent to another incident, since the plan was made."""
    return standing.withheld(study.run.incident_id, study.plan, study.plan.operation.history.after).names


@lru_cache(maxsize=32)
def _request_of(job_id: str) -> LookAhead:
    return read_request(store.load_task(job_id))


def plan_for_case(study: Study, scenario: Scenario) -> NoReturn:
    """Solve the day for that scenario, from the start or from the last replan, as a new run."""
    plan = study.plan
    operation = operation_under(plan, scenario, plan.operation.history.after, withheld_from(study))
    name = study.tr("Planned for: {case}", case=scenario_name(scenario, study.tr))[:MAX_NAME_LENGTH]
    options = replace(workspace().options, published=False)
    show_run(jobs.submit_solve(study.run.incident_id, operation, options, name).id)


@st.fragment(run_every=_POLL_SECONDS)
def _wait_for(job_id: str, tr: Translator) -> None:
    require_access(tr)
    try:
        ended = not jobs.poll(job_id).active
    except store.NotFoundError:
        ended = True
    if ended:
        st.rerun()
    st.markdown(f":gray[{tr('Working out what happens if the forecast is wrong…')}]")


def _show_line(study: Study, job: Job) -> None:
    tr = study.tr
    line, case = _words(job.id, tr)
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        st.markdown(line, width="content")
        if case:
            meaning = escape(tr("A new run, planned from the start for: {case}.", case=scenario_name(case, tr)))
            if st.button(
                tr("Plan for that case"),
                key="plan-for-case",
                type="tertiary",
                icon=":material/trending_up:",
                help=meaning,
            ):
                plan_for_case(study, case)


@lru_cache(maxsize=32)
def _words(job_id: str, tr: Translator) -> tuple[str, Scenario | None]:
    """The line in Markdown, and the mildest case that breaks the plan, unless no plan at all would contain it."""
    result: Outlook = result_of(job_id)
    sentences = [
        f":orange[:material/warning: **{escape(each.text)}**]" if each.warns else escape(each.text)
        for each in outlook_line(result, tr)
    ]
    broken = breaking_cases(result) if contains_something(result.before) else []
    containable = (case.scenario for case in broken if case.latest and (case.latest.plan or not case.latest.proven))
    return " ".join(sentences), next(containable, None)
