"""The log of flights, and which run's orders are in force. Callers hold the transaction."""

import sqlite3
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from typing import Literal

NameColumn = Literal["aircraft", "landed_at"]


@dataclass(frozen=True)
class Flight:
    """One take-off and its landing, as instants. It has no `landing` while nobody knows when that will be.

    `ordered` says that the times are a plan's, which nobody has corrected. `rest_before_min` is the rest that those
    orders gave just before it, and `way_home_min` the longest that it needs to land if they are withdrawn.
    """

    aircraft: str
    take_off: datetime
    landing: datetime | None
    landed_at: str = ""
    incident_id: str = ""
    fire: str = ""
    ordered: bool = False
    rest_before_min: float = 0.0
    way_home_min: float = 0.0
    id: int | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        # Python subtracts two times of one zone by the wall clock, which is wrong when summer time changes.
        for name in ("take_off", "landing"):
            if (moment := getattr(self, name)) is not None:
                object.__setattr__(self, name, in_utc(moment))

    @property
    def end(self) -> datetime:
        """The last that is known of it."""
        return self.landing or self.take_off

    @property
    def minutes(self) -> float:
        return (self.end - self.take_off).total_seconds() / 60


@dataclass(frozen=True)
class Issue:
    """The run whose orders are in force for an incident."""

    incident_id: str
    run_id: str
    issued: datetime


def in_utc(moment: datetime) -> datetime:
    if moment.tzinfo is None:
        raise ValueError(f"{moment} has no time zone")
    return moment.astimezone(UTC)


def flights_since(connection: sqlite3.Connection, since: datetime) -> list[Flight]:
    """Those that land after that, or have no landing, in order of take-off."""
    return _select(connection, "landing > ? OR landing IS NULL", since.timestamp())


def flights_for(connection: sqlite3.Connection, incident_id: str) -> list[Flight]:
    return _select(connection, "incident_id = ?", incident_id)


def replace_flights(connection: sqlite3.Connection, old: Iterable[Flight], new: Iterable[Flight]) -> None:
    """A flight that is in both stays as it is."""
    old, new = list(old), list(new)
    unchanged = set(old) & set(new)
    connection.executemany("DELETE FROM flights WHERE id = ?", [(each.id,) for each in old if each not in unchanged])
    for flight in (each for each in new if each not in unchanged):
        row = asdict(flight)
        row.update(id=None, take_off=flight.take_off.timestamp(), landing=flight.landing and flight.landing.timestamp())
        connection.execute(f"INSERT INTO flights ({', '.join(row)}) VALUES (:{', :'.join(row)})", row)


def names_in_log(connection: sqlite3.Connection, column: NameColumn) -> list[str]:
    return [name for (name,) in connection.execute(f"SELECT DISTINCT {column} FROM flights")]


def rename_in_log(connection: sqlite3.Connection, column: NameColumn, old: str, new: str) -> None:
    connection.execute(f"UPDATE flights SET {column} = ? WHERE {column} = ?", (new, old))


def forget_aircraft(connection: sqlite3.Connection, name: str) -> None:
    connection.execute("DELETE FROM flights WHERE aircraft = ?", (name,))


def select_issues(connection: sqlite3.Connection, incident_id: str | None = None) -> list[Issue]:
    """That incident's, or all; the latest first."""
    query = "SELECT * FROM issues WHERE incident_id = coalesce(?, incident_id) ORDER BY rowid DESC"
    return [
        Issue(row["incident_id"], row["run_id"], _instant(row["issued"]))
        for row in connection.execute(query, (incident_id,))
    ]


def put_issue(connection: sqlite3.Connection, issue: Issue) -> None:
    delete_issue(connection, issue.incident_id)
    connection.execute(
        "INSERT INTO issues VALUES (?, ?, ?)", (issue.incident_id, issue.run_id, issue.issued.timestamp())
    )


def delete_issue(connection: sqlite3.Connection, incident_id: str) -> None:
    connection.execute("DELETE FROM issues WHERE incident_id = ?", (incident_id,))


def _select(connection: sqlite3.Connection, condition: str, value: object) -> list[Flight]:
    rows = connection.execute(f"SELECT * FROM flights WHERE {condition} ORDER BY take_off, aircraft", (value,))
    return [
        Flight(
            aircraft=row["aircraft"],
            take_off=_instant(row["take_off"]),
            landing=None if row["landing"] is None else _instant(row["landing"]),
            landed_at=row["landed_at"],
            incident_id=row["incident_id"],
            fire=row["fire"],
            ordered=bool(row["ordered"]),
            rest_before_min=row["rest_before_min"],
            way_home_min=row["way_home_min"],
            id=row["id"],
        )
        for row in rows
    ]


def _instant(timestamp: float) -> datetime:
    return datetime.fromtimestamp(timestamp, UTC)
