"""Saved work: incidents, their runs and the analyses of those runs, in one SQLite file."""

from asf_core.store.archive import export_incident, import_incident
from asf_core.store.database import NotFoundError, StoreError, data_dir
from asf_core.store.incidents import (
    ConflictError,
    create_incident,
    delete_incident,
    get_incident,
    list_incidents,
    load_draft,
    rename_incident,
    save_draft,
)
from asf_core.store.records import Job, SavedIncident
from asf_core.store.runs import (
    OutdatedPlanError,
    add_analysis,
    add_run,
    delete_job,
    get_job,
    list_analyses,
    list_runs,
    load_incident,
    load_plan,
    load_result,
    load_task,
    rename_job,
)

__all__ = [
    "ConflictError",
    "Job",
    "NotFoundError",
    "OutdatedPlanError",
    "SavedIncident",
    "StoreError",
    "add_analysis",
    "add_run",
    "create_incident",
    "data_dir",
    "delete_incident",
    "delete_job",
    "export_incident",
    "get_incident",
    "get_job",
    "import_incident",
    "list_analyses",
    "list_incidents",
    "list_runs",
    "load_draft",
    "load_incident",
    "load_plan",
    "load_result",
    "load_task",
    "rename_incident",
    "rename_job",
    "save_draft",
]
