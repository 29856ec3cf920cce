"""Following a solve or an analysis while a worker runs it."""

import streamlit as st

from asf_core import jobs, store
from asf_core.files import message_from_json
from asf_core.i18n import Translator
from asf_core.jobs.alarms import preparation
from asf_core.model import Operation
from asf_core.solvers.cache_folder import COMPILING, is_compiling
from asf_core.store import Job
from asf_core.views import period_end_text
from pages.common.access import require_access
from pages.common.failures import errors_shown, show_error
from pages.common.text import escape

_POLL_SECONDS = 0.5


def follow_job(job: Job, tr: Translator) -> bool:
    """Show live progress and a stop button, or the error of a job that failed. Returns whether the job has ended.

    The page runs again by itself when it does.
    """
    if job.active:
        _follow(job.id, None if job.run_id else store.load_incident(job.id), tr)
    elif job.error:
        show_error(job.error, tr)
    return not job.active


@st.fragment(run_every=_POLL_SECONDS)
def _follow(job_id: str, incident: Operation | None, tr: Translator) -> None:
    require_access(tr)
    with errors_shown(tr), st.container(border=True):
        try:
            job = jobs.poll(job_id)
        except store.NotFoundError:
            st.rerun()
        if not job.active:
            st.rerun()
        if job.error:
            show_error(job.error, tr, tr("The calculation cannot be saved"))
            st.caption(tr("Its result is held in memory, and appears here once it can be saved."))
            return
        st.progress(_share_done(job), escape(_status(job, tr)))
        if incident:
            _show_best(job, incident, tr)
        label = tr("Stop and keep the best plan") if incident and job.has_result else tr("Stop")
        if st.button(label, key=f"stop-{job_id}", icon=":material/stop_circle:", disabled=job.stopping):
            jobs.cancel(job_id)


def _share_done(job: Job) -> float:
    if job.progress.get("total"):
        return min(1.0, job.progress["done"] / job.progress["total"])
    return min(1.0, job.elapsed / job.options.time_limit) if job.options else 0.0


def _status(job: Job, tr: Translator) -> str:
    if job.stopping:
        return tr("Stopping…")
    if not job.progress and is_compiling():
        return tr(COMPILING)
    if job.status == "queued":
        if preparing := preparation():
            return tr(preparing)
        place = jobs.place_in_queue(job.id)
        return tr("Waiting for its turn: number {place} in the queue.", place=place) if place > 1 else tr("Starting…")
    if "message" in job.progress:
        return tr(message_from_json(job.progress["message"]))
    if job.run_id:
        return tr("Working…")
    if job.resumed:
        return tr("The server was restarted. The search goes on from its best plan…")
    return tr("Searching for a better plan…") if job.has_result else tr("Searching for a first plan…")


def _show_best(job: Job, incident: Operation, tr: Translator) -> None:
    best = job.progress
    cost = tr.money(best["cost"], incident.setting.currency) if best else "–"
    period = best.get("contained_period")
    contained = period_end_text(incident.clock, period, tr) if period else tr("Not yet")
    gap = "–" if best.get("gap") is None else f"{tr.number(100 * best['gap'], 1)} %"
    limit = tr.number(job.options.time_limit) if job.options else "–"
    columns = st.columns(4)
    columns[0].metric(tr("Best cost so far"), escape(cost))
    if any(each.to_be_contained for each in incident.fires) or "water_shortage_l" not in best:
        columns[1].metric(tr("Containment"), escape(contained) if best else "–")
    else:
        columns[1].metric(tr("Water missing"), f"{tr.number(best['water_shortage_l'])} L")
    columns[2].metric(tr("Gap"), gap, help=tr("The most that a better plan could still save."))
    columns[3].metric(tr("Time spent"), f"{tr.number(job.elapsed)} / {limit} s")
