"""Runs, and the analyses that hang off them."""

import sqlite3
import time
from dataclasses import asdict, replace

from asf_core.errors import InputError, Problem
from asf_core.files import incident_from_json, incident_to_json, plan_from_json, plan_to_json
from asf_core.i18n import msg
from asf_core.model import Operation
from asf_core.plan import Plan
from asf_core.store.database import Document, decode, encode, fetch_one, new_id, transaction
from asf_core.store.incidents import select_incident
from asf_core.store.records import SELECT_JOBS, Job, clean_name, job_from_row

LATEST_FIRST = "ORDER BY rowid DESC"  # not by time, since a clock can be set back


class OutdatedPlanError(InputError):
    """A saved plan fails the audit, which knew less when the plan was made."""

    def __init__(self, cause: InputError) -> None:
        heading = msg(
            "This plan was saved by an earlier ASF, and does not pass the audit now. Do not fly it: solve again."
        )
        super().__init__([Problem(heading), *cause.problems])


def get_job(job_id: str) -> Job:
    with transaction() as connection:
        return select_job(connection, job_id)


def list_runs(incident_id: str) -> list[Job]:
    return _list(f"{SELECT_JOBS} WHERE incident_id = ? AND run_id IS NULL {LATEST_FIRST}", incident_id)


def list_analyses(run_id: str) -> list[Job]:
    return _list(f"{SELECT_JOBS} WHERE run_id = ? {LATEST_FIRST}", run_id)


def load_task(job_id: str) -> Document:
    """What was asked: an analysis's task, or a run's `incident`, `start_from` and `start_visits`."""
    with transaction() as connection:
        return decode(fetch_one(connection, "SELECT request FROM jobs WHERE id = ?", job_id)["request"])


def load_result(job_id: str) -> Document | None:
    with transaction() as connection:
        text = fetch_one(connection, "SELECT result FROM jobs WHERE id = ?", job_id)["result"]
    return decode(text) if text else None


def load_incident(run_id: str) -> Operation:
    """The incident as it was solved."""
    with transaction() as connection:
        row = fetch_one(connection, "SELECT request FROM jobs WHERE id = ? AND run_id IS NULL", run_id)
    return incident_from_json(decode(row["request"])["incident"])


def load_plan(run_id: str) -> Plan | None:
    """A run's best plan so far, audited again. Raises `OutdatedPlanError` if it no longer passes."""
    with transaction() as connection:
        row = fetch_one(connection, "SELECT status, result FROM jobs WHERE id = ? AND run_id IS NULL", run_id)
    if not row["result"]:
        return None
    try:
        plan = plan_from_json(decode(row["result"]))
    except InputError as error:
        raise OutdatedPlanError(error) from error
    if plan.ending == "running" and row["status"] not in ("queued", "running"):
        # Its worker never had the last word.
        return replace(plan, ending="time_limit" if row["status"] == "done" else "cancelled")
    return plan


def add_run(incident_id: str, plan: Plan, name: str = "") -> Job:
    """Save a plan that is already made."""
    columns = plan_columns(plan)
    with transaction(write=True) as connection:
        return insert_job(connection, incident_id, name, status="done", **columns)


def add_analysis(run_id: str, task: Document, result: Document, name: str = "") -> Job:
    """Save an analysis that is already made."""
    with transaction(write=True) as connection:
        return insert_analysis(connection, run_id, task, name, status="done", result=encode(result))


def rename_job(job_id: str, name: str) -> None:
    with transaction(write=True) as connection:
        select_job(connection, job_id)
        connection.execute("UPDATE jobs SET name = ? WHERE id = ?", (clean_name(name), job_id))


def delete_job(job_id: str) -> None:
    """A run's analyses go with it. A worker stops when its job has gone."""
    with transaction(write=True) as connection:
        connection.execute("DELETE FROM jobs WHERE id = ?", (job_id,))


def plan_figures(plan: Plan) -> Document:
    """What a run's `progress` holds."""
    has_flows = any(each.wants_water for each in plan.operation.fires)
    return {
        "cost": plan.cost.total,
        "gap": plan.gap,
        "contained": plan.contained,
        "contained_period": plan.contained_period,
        "shortfall": plan.shortfall,
        "proven_optimal": plan.proven_optimal,
        "seconds": plan.seconds,
        **({"water_shortage_l": plan.outcome.water_shortage_l} if has_flows else {}),
    }


def plan_columns(plan: Plan) -> dict[str, str | None]:
    return {
        "options": encode(asdict(plan.options)) if plan.options else None,
        "progress": encode(plan_figures(plan)),
        "result": encode(plan_to_json(plan)),
        "request": encode({"incident": incident_to_json(plan.incident)}),
    }


def select_job(connection: sqlite3.Connection, job_id: str) -> Job:
    return job_from_row(fetch_one(connection, f"{SELECT_JOBS} WHERE id = ?", job_id))


def insert_job(connection: sqlite3.Connection, incident_id: str, name: str, **columns: object) -> Job:
    select_incident(connection, incident_id)
    job_id, now = new_id(), time.time()
    row = {"id": job_id, "incident_id": incident_id, "name": clean_name(name), "created": now, **columns}
    connection.execute(f"INSERT INTO jobs ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})", list(row.values()))
    connection.execute("UPDATE incidents SET updated = ? WHERE id = ?", (now, incident_id))
    return select_job(connection, job_id)


def insert_analysis(connection: sqlite3.Connection, run_id: str, task: Document, name: str, **columns: object) -> Job:
    run = fetch_one(connection, "SELECT incident_id FROM jobs WHERE id = ? AND run_id IS NULL", run_id)
    name = name or str(task.get("kind", ""))
    return insert_job(connection, run["incident_id"], name, run_id=run_id, request=encode(task), **columns)


def _list(query: str, parent_id: str) -> list[Job]:
    with transaction() as connection:
        return [job_from_row(row) for row in connection.execute(query, (parent_id,)).fetchall()]
