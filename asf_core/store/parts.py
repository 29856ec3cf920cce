"""The documents that all incidents share. Callers hold the transaction."""

import sqlite3

from asf_core.store.database import Document, encode


def select_parts(connection: sqlite3.Connection) -> dict[str, str]:
    """Each as the text that is stored, by which a caller can tell that it has read it before."""
    return dict(connection.execute("SELECT part, document FROM standing"))


def put_part(connection: sqlite3.Connection, name: str, document: Document) -> None:
    connection.execute("INSERT OR REPLACE INTO standing (part, document) VALUES (?, ?)", (name, encode(document)))
