"""Starting an analysis of the open run, following it, and opening a plan that it found."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal, NoReturn

import streamlit as st

from asf_core import jobs, store
from asf_core.decisions import make_task, read_result, run_task, task_kind
from asf_core.decisions.budget import DEFAULT_SECONDS
from asf_core.i18n import Translator
from asf_core.model.validation import MAX_NAME_LENGTH
from asf_core.plan import Plan
from asf_core.store import Job
from pages.common.failures import errors_shown
from pages.common.progress import follow_job
from pages.common.runs import plan_of, show_run

# The name of an analysis that was carried over to the run that came out of it.
ORIGIN = "origin"
_SMALL_INCIDENT = 600  # aircraft times periods
_LARGE_INCIDENT_SECONDS = 60
_MOST_SECONDS = 3600


@dataclass(frozen=True)
class Study:
    """The run that a page is about."""

    run: Job
    plan: Plan
    tr: Translator

    def kept(self, name: str) -> dict[str, Any]:
        """The keywords of a widget that belongs to this run, and keeps its value while out of view."""
        return {"key": f"{name}-{self.run.id}", "persist_state": "session"}

    def choose_aircraft(self, label: str, names: Sequence[str], key: str, **options: Any) -> tuple[str, ...]:
        options = {"placeholder": self.tr("None chosen"), **options, **self.kept(key)}
        return tuple(st.multiselect(label, names, select_all=False, **options))

    def analyses(self, name: str) -> list[Job]:
        return [job for job in store.list_analyses(self.run.id) if job.name == name]

    def run_button(self, label: str, request_type: type, request: Callable[[], object]) -> None:
        """A button that sends `request()` to a worker. If that raises, the error is shown and nothing is changed."""
        kind = task_kind(request_type)
        tr = self.tr
        earlier = self.analyses(kind)
        busy = any(job.active for job in earlier)
        # Once there is a result, the next step is to use it.
        look: Literal["primary", "secondary"] = "secondary" if earlier and earlier[0].has_result else "primary"
        with st.container(horizontal=True, vertical_alignment="center"):
            clicked = st.button(label, key=f"run-{kind}", type=look, icon=":material/play_arrow:", disabled=busy)
            seconds = self._time_allowed(kind)
        with st.container(), errors_shown(tr):
            if clicked:
                jobs.submit_analysis(self.run.id, make_task(self.plan, request(), seconds))
                st.rerun()

    def run_here(self, request: object) -> None:
        """Run an analysis that needs no solve, in place of any earlier one of its kind."""
        task = make_task(self.plan, request)
        answer = run_task(task)
        for earlier in self.analyses(task["kind"]):
            store.delete_job(earlier.id)
        store.add_analysis(self.run.id, task, answer)

    def latest(self, request_type: type) -> tuple[Job, Any] | None:
        """The latest analysis of a kind with its result. While it runs, or if it failed, that is shown instead."""
        kind = task_kind(request_type)
        with st.container(key=f"progress-{kind}"):
            job = next(iter(self.analyses(kind)), None)
            if job is None or not follow_job(job, self.tr):
                return None
            if job.status == "cancelled":
                stopped = self.tr("Stopped early. This is what it had found by then.")
                st.info(stopped if job.has_result else self.tr("Stopped before it had a result."))
        return (job, result_of(job.id)) if job.has_result else None

    def open_plan(self, plan: Plan, name: str, carry: Job | None = None, as_name: str = ORIGIN) -> NoReturn:
        """Save a plan as a run, unless it is one already, and show it. `carry` goes into that run's report too."""
        name = name[:MAX_NAME_LENGTH]
        runs = (each for each in store.list_runs(self.run.incident_id) if each.name == name or each.id == self.run.id)
        run = next((each for each in runs if plan_of(each) == plan), None)
        if run is None:
            run = store.add_run(self.run.incident_id, plan, name)
            if carry and (answer := store.load_result(carry.id)):
                store.add_analysis(run.id, store.load_task(carry.id), answer, as_name)
        show_run(run.id)

    def _time_allowed(self, kind: str) -> float:
        tr = self.tr
        kept = self.kept(f"seconds-{kind}")
        default = usual_seconds(self.plan)
        label = tr("At most {seconds} s", seconds=st.session_state.get(kept["key"], default))
        with st.popover(label, type="tertiary", icon=":material/timer:", key=f"time-{kind}"):
            return st.number_input(tr("Time limit (s)"), 1, _MOST_SECONDS, default, step=5, **kept)


def usual_seconds(plan: Plan) -> int:
    """The time limit of an analysis, unless the planner sets another."""
    operation = plan.operation
    small = len(operation.aircraft) * operation.periods <= _SMALL_INCIDENT
    return round(DEFAULT_SECONDS) if small else _LARGE_INCIDENT_SECONDS


@lru_cache(maxsize=16)
def result_of(job_id: str) -> Any:
    """The result of an analysis that has ended. Its plans are loaded and audited only once."""
    return read_result(store.load_result(job_id) or {})
