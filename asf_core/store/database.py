"""The SQLite file: where it is, its format, and transactions on it."""

import json
import os
import secrets
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from asf_core.errors import AsfError, InputError
from asf_core.i18n import Message, msg

FORMAT = 1
APPLICATION_ID = int.from_bytes(b"ASF1")
BUSY_TIMEOUT_S = 30
MAX_DOCUMENT_BYTES = 50_000_000

Document = dict[str, Any]

# The documents come last in each row, so that lists and polls never read them.
SCHEMA = (
    """CREATE TABLE incidents (
        id TEXT PRIMARY KEY,
        name TEXT NOT NULL,
        revision INTEGER NOT NULL,
        created REAL NOT NULL,
        updated REAL NOT NULL,
        draft TEXT NOT NULL
    )""",
    """CREATE TABLE jobs (
        id TEXT PRIMARY KEY,
        incident_id TEXT NOT NULL REFERENCES incidents ON DELETE CASCADE,
        run_id TEXT REFERENCES jobs ON DELETE CASCADE,
        name TEXT NOT NULL,
        status TEXT NOT NULL,
        created REAL NOT NULL,
        started REAL,
        finished REAL,
        stop_requested REAL,
        attempts INTEGER NOT NULL DEFAULT 0,
        supervisor TEXT,
        worker TEXT,
        options TEXT,
        progress TEXT NOT NULL DEFAULT '{}',
        problems TEXT NOT NULL DEFAULT '[]',
        result TEXT,
        request TEXT NOT NULL
    )""",
    "CREATE INDEX jobs_by_incident ON jobs (incident_id)",
    "CREATE INDEX jobs_by_run ON jobs (run_id)",
    "CREATE INDEX jobs_by_status ON jobs (status)",
    f"PRAGMA application_id = {APPLICATION_ID}",
    f"PRAGMA user_version = {FORMAT}",
)


class StoreError(AsfError):
    """The saved work cannot be read or written."""


class NotFoundError(AsfError):
    """Nothing is saved under that id."""

    def __init__(self) -> None:
        super().__init__(msg("This saved work was not found. It may have been deleted, or the link is incomplete."))


def data_dir() -> Path:
    chosen = os.environ.get("ASF_DATA_DIR")
    return Path(chosen).expanduser().absolute() if chosen else user_data_path("asf", appauthor=False)


def database_path() -> Path:
    return data_dir() / "asf.sqlite3"


def new_id() -> str:
    return secrets.token_hex(16)


def encode(document: object) -> str:
    text = json.dumps(document, separators=(",", ":"))
    if len(text) > MAX_DOCUMENT_BYTES:
        raise InputError(msg("This is too large to save: over {most} MB.", most=MAX_DOCUMENT_BYTES // 10**6))
    return text


def decode(text: str) -> Any:
    try:
        return json.loads(text)
    except ValueError as error:
        raise StoreError(_damaged()) from error


@contextmanager
def transaction(write: bool = False) -> Iterator[sqlite3.Connection]:
    """All or nothing. Each has its own connection, so any thread or process may call."""
    path = database_path()
    try:
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with closing(sqlite3.connect(path, timeout=BUSY_TIMEOUT_S, isolation_level=None)) as connection:
            connection.row_factory = sqlite3.Row
            connection.execute("PRAGMA foreign_keys = ON")
            _prepare(connection)
            connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
            yield connection
            connection.execute("COMMIT")
    except (sqlite3.OperationalError, OSError) as error:
        raise StoreError(
            msg(
                "The saved work in {path} cannot be used ({reason}). Check the disk space and the permissions.",
                path=str(path),
                reason=str(error),
            )
        ) from error
    except sqlite3.DatabaseError as error:
        raise StoreError(_damaged()) from error


def fetch_one(connection: sqlite3.Connection, query: str, *values: object) -> sqlite3.Row:
    row = connection.execute(query, values).fetchone()
    if row is None:
        raise NotFoundError
    return row


def newer_format(source: Message | str, found: int) -> Message:
    return msg(
        "{source} was written by a newer ASF (format {found}; this one reads {known}). Update ASF to open it.",
        source=source,
        found=found,
        known=FORMAT,
    )


def _prepare(connection: sqlite3.Connection) -> None:
    if _version(connection) == 0:
        connection.execute("BEGIN IMMEDIATE")
        # Another process may have made the tables while this one waited for the lock.
        if not connection.execute("SELECT 1 FROM sqlite_master").fetchone():
            for statement in SCHEMA:
                connection.execute(statement)
        connection.execute("COMMIT")
    if connection.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
        raise StoreError(_damaged())
    if (version := _version(connection)) > FORMAT:
        raise StoreError(newer_format(str(database_path()), version))


def _version(connection: sqlite3.Connection) -> int:
    return connection.execute("PRAGMA user_version").fetchone()[0]


def _damaged() -> Message:
    return msg(
        "{path} is damaged, or is not ASF's saved work. Restore a backup, or move it away to start afresh.",
        path=str(database_path()),
    )
