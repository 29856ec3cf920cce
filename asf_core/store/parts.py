"""The documents that all incidents share, each with its own revision. Callers hold the transaction."""

import sqlite3
from typing import NamedTuple

from asf_core.store.database import Document, encode


class Part(NamedTuple):
    """`text` is the document as it is stored, so that a caller can tell that it has read it before."""

    revision: int
    text: str


def select_parts(connection: sqlite3.Connection) -> dict[str, Part]:
    rows = connection.execute("SELECT part, revision, document FROM standing")
    return {row["part"]: Part(row["revision"], row["document"]) for row in rows}


def put_part(connection: sqlite3.Connection, name: str, document: Document) -> None:
    """Its revision rises if the document is a new one."""
    connection.execute(
        """INSERT INTO standing VALUES (?, 1, ?) ON CONFLICT (part) DO UPDATE
        SET revision = revision + 1, document = excluded.document WHERE document != excluded.document""",
        (name, encode(document)),
    )
