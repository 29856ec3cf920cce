"""The SQLite file: where it is, its format, and transactions on it."""

import errno
import json
import os
import secrets
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from asf_core.errors import AsfError, InputError
from asf_core.i18n import Message, msg
from asf_core.store.schema import APPLICATION_ID, FORMAT, STEPS

BUSY_TIMEOUT_S = 30
MAX_DOCUMENT_BYTES = 50_000_000

Document = dict[str, Any]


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
        if not path.exists():
            _create(path)
        with closing(sqlite3.connect(path, timeout=BUSY_TIMEOUT_S, isolation_level=None)) as connection:
            connection.row_factory = sqlite3.Row
            connection.execute("PRAGMA foreign_keys = ON")
            _prepare(connection)
            connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
            yield connection
            connection.execute("COMMIT")
    except (sqlite3.OperationalError, OSError) as error:
        raise StoreError(_unusable(error)) from error
    except sqlite3.DatabaseError as error:
        raise StoreError(_damaged()) from error


def fetch_one(connection: sqlite3.Connection, query: str, *values: object) -> sqlite3.Row:
    row = connection.execute(query, values).fetchone()
    if row is None:
        raise NotFoundError
    return row


def newer_format(source: Message | str, found: int, known: int) -> Message:
    return msg(
        "{source} was written by a newer ASF (format {found}; this one reads {known}). Update ASF to open it.",
        source=source,
        found=found,
        known=known,
    )


def _create(path: Path) -> None:
    """The file appears whole or not at all, so an empty one is always damage and never a start."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    unfinished = path.with_name(f"{new_id()}.new")
    try:
        with closing(sqlite3.connect(unfinished, isolation_level=None)) as connection:
            _migrate(connection)
        with suppress(FileExistsError):  # another process was first
            _put_in_place(unfinished, path)
    finally:
        unfinished.unlink(missing_ok=True)


def _put_in_place(source: Path, target: Path) -> None:
    """A link, unlike a rename, never replaces a file. Some file systems have none."""
    try:
        target.hardlink_to(source)
    except OSError:
        if not target.exists():
            source.rename(target)


def _prepare(connection: sqlite3.Connection) -> None:
    if connection.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
        raise StoreError(_damaged() if database_path().stat().st_size else _empty())
    version = _version(connection)
    if version > FORMAT:
        raise StoreError(newer_format(str(database_path()), version, FORMAT))
    if version < FORMAT:
        _migrate(connection)


def _migrate(connection: sqlite3.Connection) -> None:
    connection.execute("BEGIN IMMEDIATE")
    # Read again: another process may have taken the steps while this one waited for the lock.
    for step in STEPS[_version(connection) :]:
        for statement in step:
            connection.execute(statement)
    connection.execute(f"PRAGMA user_version = {FORMAT}")
    connection.execute("COMMIT")


def _version(connection: sqlite3.Connection) -> int:
    return connection.execute("PRAGMA user_version").fetchone()[0]


def _damaged() -> Message:
    return msg(
        "{path} is damaged, or is not ASF's saved work. Restore a backup, or move it away to start afresh.",
        path=str(database_path()),
    )


def _empty() -> Message:
    return msg(
        "{path} is empty, so the work saved in it is gone. Restore a backup, or delete the file to start afresh.",
        path=str(database_path()),
    )


def _unusable(error: Exception) -> Message:
    path = str(database_path())
    if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_FULL or getattr(error, "errno", None) == errno.ENOSPC:
        return msg("The disk that holds {path} is full, so nothing can be saved. Free some space on it.", path=path)
    return msg(
        "The saved work in {path} cannot be used ({reason}). Check the disk space and the permissions.",
        path=path,
        reason=str(error),
    )
