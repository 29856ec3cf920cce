"""Saved incidents: a name, and a draft of the tables as they were last edited, valid or not."""

import sqlite3
import time

from asf_core.errors import AsfError
from asf_core.i18n import msg
from asf_core.store.database import Document, decode, encode, fetch_one, new_id, transaction
from asf_core.store.records import SavedIncident, clean_name, incident_from_row

SELECT_INCIDENTS = """SELECT id, name, revision, created, updated,
    (SELECT count(*) FROM jobs WHERE incident_id = incidents.id AND run_id IS NULL) AS runs FROM incidents"""


class ConflictError(AsfError):
    """Someone else saved first. Saving again with `revision` replaces their draft knowingly."""

    def __init__(self, revision: int) -> None:
        super().__init__(msg("Someone else has changed this incident since you opened it. Your change is not saved."))
        self.revision = revision


def create_incident(name: str, draft: Document) -> SavedIncident:
    with transaction(write=True) as connection:
        return insert_incident(connection, name, draft)


def insert_incident(connection: sqlite3.Connection, name: str, draft: Document) -> SavedIncident:
    incident_id, now = new_id(), time.time()
    connection.execute(
        "INSERT INTO incidents (id, name, revision, created, updated, draft) VALUES (?, ?, 1, ?, ?, ?)",
        (incident_id, clean_name(name), now, now, encode(draft)),
    )
    return select_incident(connection, incident_id)


def select_incident(connection: sqlite3.Connection, incident_id: str) -> SavedIncident:
    return incident_from_row(fetch_one(connection, f"{SELECT_INCIDENTS} WHERE id = ?", incident_id))


def get_incident(incident_id: str) -> SavedIncident:
    with transaction() as connection:
        return select_incident(connection, incident_id)


def list_incidents() -> list[SavedIncident]:
    """The one last worked on comes first."""
    with transaction() as connection:
        rows = connection.execute(f"{SELECT_INCIDENTS} ORDER BY updated DESC, rowid DESC").fetchall()
    return [incident_from_row(row) for row in rows]


def load_draft(incident_id: str) -> tuple[Document, int]:
    """The draft, and the revision to give to `save_draft`."""
    with transaction() as connection:
        row = fetch_one(connection, "SELECT draft, revision FROM incidents WHERE id = ?", incident_id)
    return decode(row["draft"]), row["revision"]


def save_draft(incident_id: str, draft: Document, revision: int) -> int:
    """Replace the draft that was loaded at `revision`, and return the new revision."""
    text = encode(draft)
    with transaction(write=True) as connection:
        saved = fetch_one(connection, "SELECT draft, revision FROM incidents WHERE id = ?", incident_id)
        if saved["draft"] == text:
            return saved["revision"]
        if saved["revision"] != revision:
            raise ConflictError(saved["revision"])
        connection.execute(
            "UPDATE incidents SET draft = ?, revision = ?, updated = ? WHERE id = ?",
            (text, revision + 1, time.time(), incident_id),
        )
    return revision + 1


def rename_incident(incident_id: str, name: str) -> None:
    with transaction(write=True) as connection:
        select_incident(connection, incident_id)
        connection.execute("UPDATE incidents SET name = ? WHERE id = ?", (clean_name(name), incident_id))


def delete_incident(incident_id: str) -> None:
    """Its runs and analyses go with it. A worker stops when its job has gone."""
    with transaction(write=True) as connection:
        connection.execute("DELETE FROM incidents WHERE id = ?", (incident_id,))
