"""An incident with its runs and analyses, as one JSON file."""

from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from typing import Annotated, Any, Literal

from pydantic import AwareDatetime, BaseModel, Field

from asf_core.audit import Rule, check
from asf_core.errors import AsfError, InputError, Problem
from asf_core.files import Upload, incident_from_json, plan_from_json, plan_to_json
from asf_core.files.stored.json_values import MAX_JSON_BYTES, from_json, read_json
from asf_core.i18n import Message, msg
from asf_core.store import incidents, runs
from asf_core.store.database import Document, encode, newer_format, transaction
from asf_core.store.records import Job, SavedIncident

KIND = "asf-incident"
FORMAT = 1
MAX_RUNS = 1000
MAX_ANALYSES = 1000
_SURELY_FITS_BYTES = 2_000_000  # too short for a million values
_OPENING = f'{{"kind":"{KIND}"'.encode()


class _Entry(BaseModel):
    name: str
    created: Annotated[AwareDatetime, Field(ge=datetime(2000, 1, 1, tzinfo=UTC), lt=datetime(2200, 1, 1, tzinfo=UTC))]
    status: Literal["done", "cancelled"]


class _Analysis(_Entry):
    task: Document
    result: Document


class _Run(_Entry):
    plan: Document
    analyses: list[_Analysis]


class _Archive(BaseModel):
    name: str
    draft: Document
    runs: list[_Run]


def export_incident(incident_id: str) -> bytes:
    """Holds each run and analysis that has a result. A solve under way counts as stopped at its best plan."""
    archive = {
        "kind": KIND,
        "format": FORMAT,
        "name": incidents.get_incident(incident_id).name,
        "draft": incidents.load_draft(incident_id)[0],
        "runs": [
            {**_describe(run), "plan": plan, "analyses": _export_analyses(run)}
            for run in reversed(runs.list_runs(incident_id))
            if (plan := _exported_plan(run))
        ],
    }
    data = encode(archive).encode()
    try:
        _parse(data)
    except (InputError, ValueError) as error:  # a backup that cannot be imported is no backup
        raise InputError(
            msg("This incident is too large for one file. Delete the runs that you no longer need.")
        ) from error
    return data


def surely_fits(incident_id: str) -> bool:
    """Whether an incident is far within the limits of a file, as can be told without exporting it."""
    with transaction() as connection:
        count, size = connection.execute(
            """SELECT count(*), total(length(result)) + total(length(request))
            + (SELECT length(draft) FROM incidents WHERE id = :id)
            FROM jobs WHERE incident_id = :id""",
            {"id": incident_id},
        ).fetchone()
    return count <= min(MAX_RUNS, MAX_ANALYSES) and (size or 0) < _SURELY_FITS_BYTES


def import_incident(data: bytes, check_draft: Callable[[Document], object] | None = None) -> SavedIncident:
    """Save a copy under new ids, whole or not at all. Every plan is audited again.

    `check_draft` raises if the draft is not one that its caller can show.
    """
    try:
        archive = _parse(data)
        if check_draft:
            check_draft(archive.draft)
        audited = [_audited_columns(run, number) for number, run in enumerate(archive.runs, start=1)]
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError) as error:
        raise InputError(_not_an_archive()) from error
    with transaction(write=True) as connection:
        saved = incidents.insert_incident(connection, archive.name, archive.draft)
        for run, columns in zip(archive.runs, audited, strict=True):
            job = runs.insert_job(connection, saved.id, run.name, **_columns(run), **columns)
            for each in run.analyses:
                result = encode(each.result)
                runs.insert_analysis(connection, job.id, each.task, each.name, result=result, **_columns(each))
        return incidents.select_incident(connection, saved.id)


def _describe(job: Job) -> Document:
    status = "done" if job.status == "done" else "cancelled"
    return {"name": job.name, "created": job.created.isoformat(), "status": status}


def _columns(entry: _Entry) -> Document:
    return {"created": entry.created.timestamp(), "status": entry.status}


def _exported_plan(run: Job) -> Document | None:
    try:
        plan = runs.load_plan(run.id)
    except runs.OutdatedPlanError:
        return runs.load_result(run.id)
    return plan_to_json(plan) if plan else None


def _export_analyses(run: Job) -> list[Document]:
    return [
        {**_describe(each), "task": runs.load_task(each.id), "result": runs.load_result(each.id)}
        for each in reversed(runs.list_analyses(run.id))
        if each.has_result
    ]


def _parse(data: bytes) -> _Archive:
    try:
        document = read_json(Upload("", data))
    except InputError as error:
        if len(data) > MAX_JSON_BYTES or (data.startswith(_OPENING) and data.rstrip().endswith(b"]}")):
            raise  # an export that is whole, and past a limit
        raise InputError(_not_an_archive()) from error
    if document["kind"] != KIND or document["format"] < 1:
        raise InputError(_not_an_archive())
    if document["format"] > FORMAT:
        raise InputError(newer_format(msg("This file"), document["format"], FORMAT))
    _check_counts(document["runs"])
    archive = _Archive.model_validate(document)
    from_json(Any, archive.draft, "draft")  # bounds its depth and size
    return archive


def _check_counts(saved_runs: list[Document]) -> None:
    if len(saved_runs) > MAX_RUNS:
        raise InputError(
            msg(
                "This file holds {count} runs, and the most is {most}. Delete some, and export it again.",
                count=len(saved_runs),
                most=MAX_RUNS,
            )
        )
    if (count := max((len(run["analyses"]) for run in saved_runs), default=0)) > MAX_ANALYSES:
        raise InputError(
            msg(
                "A run in this file has {count} analyses, and the most is {most}. Delete it, and export again.",
                count=count,
                most=MAX_ANALYSES,
            )
        )


def _audited_columns(run: _Run, number: int) -> dict[str, str | None]:
    # Imported here, since most users of the store never need the analyses.
    from asf_core.decisions import read_request, read_result

    try:
        for analysis in run.analyses:
            read_request(analysis.task)
            read_request(analysis.result)
            read_result(analysis.result)
        return runs.plan_columns(plan_from_json(run.plan))
    except AsfError as error:
        if _only_flies_in_the_dark(run.plan):
            return {"result": encode(run.plan), "request": encode({"incident": run.plan["incident"]})}
        heading = Problem(
            msg("Run {number} in this file does not pass the audit. Nothing was imported.", number=number)
        )
        raise InputError([heading, *error.problems]) from error


def _only_flies_in_the_dark(plan: Document) -> bool:
    """Release 1.0.0 lost the sunset on some days. Such a run is kept for the record, and never opens as a plan."""
    with suppress(AsfError):
        if plan.get("format") == 1:
            audit = check(incident_from_json(plan["incident"]), from_json(dict[str, str], plan["schedule"], "schedule"))
            return {each.rule for each in audit.violations} == {Rule.DAYLIGHT}
    return False


def _not_an_archive() -> Message:
    return msg("This is not an incident exported from ASF, or it is damaged. Export it again.")
