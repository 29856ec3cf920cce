"""The open run and its plan."""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import NoReturn

import streamlit as st

from asf_core import store
from asf_core.i18n import Translator
from asf_core.model import Operation
from asf_core.plan import Plan
from asf_core.store import Job
from pages.common.text import moment_text
from pages.common.workspace import go_to, link_to, workspace


def open_run() -> Job | None:
    run_id = workspace().run_id
    return store.get_job(run_id) if run_id else None


def plan_of(run: Job) -> Plan | None:
    """The best plan so far. That of a finished run is loaded and audited only once."""
    with suppress(store.OutdatedPlanError):
        return store.load_plan(run.id) if run.active else _final_plan(run.id)
    return None


def require_plan(tr: Translator) -> tuple[Job, Plan]:
    """The open run and its final plan. Without one, the page says how to get it, and stops."""
    run = open_run()
    plan = plan_of(run) if run and not run.active else None
    if run is None or plan is None:
        st.info(tr("This page works on a finished plan. Solve the incident first."), icon=":material/info:")
        link_to("results", tr("Go to the plan"), ":material/arrow_forward:")
        st.stop()
    return run, plan


def show_run(run_id: str) -> NoReturn:
    workspace().open_run(run_id)
    go_to("results")


def save_and_show(plan: Plan, name: str) -> NoReturn:
    """Keep a ready plan as a new run of the open incident, and open it."""
    incident_id = workspace().incident_id
    assert incident_id is not None
    show_run(store.add_run(incident_id, plan, name).id)


def run_label(run: Job, tr: Translator) -> str:
    """Plain text that tells one run from another."""
    name = run.name or (tr("Heuristic") if run.options and run.options.mode == "heuristic" else tr("Exact"))
    return f"{moment_text(run.created, tr)} · {name} · {_run_state(run, tr)}"


def same_inputs(one: Operation, other: Operation | None) -> bool:
    """Whether two incidents have the same tables. A new name changes no plan."""

    def tables(incident: Operation) -> tuple[object, ...]:
        return incident.aircraft, incident.fires, incident.regulation, replace(incident.setting, name="")

    return other is not None and tables(one) == tables(other)


def _run_state(run: Job, tr: Translator) -> str:
    if run.active:
        return tr("being solved")
    if not run.progress:
        return tr("no plan")
    cost = tr.number(run.progress["cost"])
    if (litres := run.progress.get("water_shortage_l")) is not None:
        return tr("{litres} L of water missing, {cost}", litres=tr.number(litres), cost=cost)
    return tr("contained, {cost}", cost=cost) if run.progress["contained"] else tr("not contained, {cost}", cost=cost)


@lru_cache(maxsize=16)
def _final_plan(run_id: str) -> Plan | None:
    return store.load_plan(run_id)
