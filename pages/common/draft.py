"""An incident's tables as the planner left them: perhaps incomplete, perhaps wrong, and always storable as JSON."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, Self, TypeVar

import pandas as pd

from asf_core.errors import InputError, Problem, Table
from asf_core.files import COLUMNS, Reading, aircraft_rows, column_of, fire_rows, frames
from asf_core.files.stored.json_values import from_json, to_json
from asf_core.files.tables.columns import RULE_COLUMNS
from asf_core.files.write import Rows
from asf_core.model import Aircraft, FirePeriod, Incident, Regulation, Setting
from pages.common.cells import Cell, Record, record_of
from pages.common.origin import Origin, notices_of

Grid = Literal["aircraft", "fire"]
GRIDS: tuple[Grid, ...] = ("aircraft", "fire")
T = TypeVar("T")


@dataclass(frozen=True)
class Draft:
    """`edited` is when it was last changed, in seconds since the epoch."""

    aircraft: tuple[Record, ...] = ()
    fire: tuple[Record, ...] = ()
    regulation: Record = field(default_factory=dict)
    origins: dict[Table, Origin] = field(default_factory=dict)
    edited: float = field(default=0.0, compare=False)

    @classmethod
    def of(cls, incident: Incident) -> Self:
        draft = cls(regulation=record_of(frames.regulation_values(incident.regulation, incident.setting)))
        return draft.with_aircraft(incident.aircraft, Origin(notices=incident.notices)).with_fire(incident.fire)

    @classmethod
    def from_json(cls, document: dict[str, Any]) -> Self:
        """Raises `InputError` for a document of another shape, and `KeyError` for a column that does not exist."""
        draft = from_json(cls, document, "draft")
        for table, records in (("aircraft", draft.aircraft), ("fire", draft.fire), ("regulation", [draft.regulation])):
            for name in {name for record in records for name in record}:
                column_of(table, name)  # type: ignore[arg-type]
        return draft

    def to_json(self) -> dict[str, Any]:
        return to_json(Draft, self)

    @property
    def name(self) -> str:
        return str(self.regulation.get("incident_name", ""))

    @property
    def currency(self) -> str:
        return str(self.regulation.get("currency", Setting.currency))

    @property
    def missing(self) -> list[Grid]:
        grids: tuple[Grid, ...] = ("aircraft", "fire")
        return [grid for grid in grids if not self.count(grid)]

    @property
    def incident(self) -> Incident | None:
        """None while a table is missing or has problems."""
        return self._checked[0]

    @property
    def problems(self) -> tuple[Problem, ...]:
        """The faults of the tables that are there."""
        return self._checked[1]

    @cached_property
    def forecast(self) -> tuple[FirePeriod, ...]:
        """The fire table alone. Empty if it has problems."""
        return _or_else(lambda: frames.fire_from_frame(self.frame("fire")), ())

    @cached_property
    def rules(self) -> tuple[Regulation, Setting]:
        """The regulation and the setting. The defaults stand in for values with problems."""
        wrong = {each.column for each in self.problems if each.table == "regulation"}
        sound = {name: cell for name, cell in self.regulation.items() if name not in wrong}
        return _or_else(lambda: frames.regulation_from_values(sound), (Regulation(), Setting()))

    def records(self, grid: Grid) -> tuple[Record, ...]:
        return self.aircraft if grid == "aircraft" else self.fire

    def count(self, grid: Grid) -> int:
        return sum(map(bool, self.records(grid)))

    def frame(self, grid: Grid) -> pd.DataFrame:
        records = self.records(grid)
        required = [name for name, column in COLUMNS[grid].items() if column.required]
        names = in_table_order(grid, [*required, *(name for record in records for name in record)])
        return pd.DataFrame([[record.get(name) for name in names] for record in records], columns=names, dtype=object)

    def rows(self, table: Table) -> Rows:
        """A table as it stands, for a file."""
        if table != "regulation":
            return frames.frame_rows(self.frame(table))
        return [("parameter", "value"), *((name, self.value(name)) for name in COLUMNS[table])]

    def value(self, parameter: str) -> Cell | None:
        return self.regulation.get(parameter, COLUMNS["regulation"][parameter].default)

    def with_records(self, grid: Grid, records: Iterable[Record]) -> Self:
        return replace(self, aircraft=tuple(records)) if grid == "aircraft" else replace(self, fire=tuple(records))

    def with_values(self, values: Mapping[str, Any]) -> Self:
        """Set parameters of the regulation or the setting. None restores the default."""
        return replace(self, regulation=record_of({**self.regulation, **values}))

    def with_origin(self, table: Table, origin: Origin | None) -> Self:
        return replace(self, origins={**self.origins, table: origin or Origin()})

    def with_aircraft(self, aircraft: Iterable[Aircraft], origin: Origin | None = None) -> Self:
        return self.with_records("aircraft", _records(aircraft_rows(aircraft))).with_origin("aircraft", origin)

    def with_fire(self, fire: Iterable[FirePeriod], origin: Origin | None = None) -> Self:
        return self.with_records("fire", _records(fire_rows(fire))).with_origin("fire", origin)

    def with_reading(self, reading: Reading) -> Self:
        """Replace the tables that a file gave. The name, start and place stay unless the file gives others."""
        draft, origins = self, {table: Origin.of(each) for table, each in reading.understood.items()}
        if reading.aircraft is not None:
            draft = draft.with_aircraft(reading.aircraft, origins["aircraft"])
        if reading.fire is not None:
            draft = draft.with_fire(reading.fire, origins["fire"])
        if reading.regulation is not None:
            given = {*reading.understood["regulation"].columns.values(), *(each.name for each in RULE_COLUMNS)}
            values = frames.regulation_values(reading.regulation, reading.setting)
            draft = draft.with_values({name: value for name, value in values.items() if name in given})
            draft = draft.with_origin("regulation", origins["regulation"])
        return draft

    @cached_property
    def _checked(self) -> tuple[Incident | None, tuple[Problem, ...]]:
        try:
            incident = frames.incident_from_frames(self.frame("aircraft"), self.frame("fire"), self.regulation)
        except InputError as error:
            # Without a fleet or a forecast the incident stops at saying so, and each table is checked alone.
            return None, self._problems_apart() if self.missing else error.problems
        return replace(incident, notices=notices_of(self.origins, self.currency)), ()

    def _problems_apart(self) -> tuple[Problem, ...]:
        checks: dict[Table, Callable[[], object]] = {
            "aircraft": lambda: frames.aircraft_from_frame(self.frame("aircraft")),
            "fire": lambda: frames.fire_from_frame(self.frame("fire")),
            "regulation": lambda: frames.regulation_from_values(self.regulation),
        }
        problems: list[Problem] = []
        for table in (table for table in checks if table not in self.missing):
            try:
                checks[table]()
            except InputError as error:
                problems += error.problems
        return tuple(problems)


def in_table_order(grid: Grid, names: Iterable[str]) -> list[str]:
    order = list(COLUMNS[grid])
    return sorted(dict.fromkeys(names), key=lambda name: (order.index(column_of(grid, name).name), "." in name))


def _records(rows: Rows) -> Sequence[Record]:
    names, *records = rows
    return [record_of(dict(zip(names, record, strict=True))) for record in records]


def _or_else(convert: Callable[[], T], fallback: T) -> T:
    try:
        return convert()
    except InputError:
        return fallback
