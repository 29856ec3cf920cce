"""An incident's tables as the planner left them: perhaps incomplete, perhaps wrong, and always storable as JSON."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, Literal, Self, TypeVar

from asf_core.errors import InputError, Problem, Table
from asf_core.files import COLUMNS, Reading, aircraft_rows, column_of, editing, fire_rows, to_xlsx
from asf_core.files.fleet import place_rows
from asf_core.files.stored.json_values import from_json, to_json
from asf_core.files.tables.columns import RULE_COLUMNS
from asf_core.files.write import Rows
from asf_core.geography import CATALOGUE, AircraftType, type_named
from asf_core.i18n import msg
from asf_core.model import Aircraft, Fire, FirePeriod, Operation, Outline, Place, Position, Regulation, Setting
from pages.common.cells import Cell, Record, record_of
from pages.common.fire_sheets import Sheet, position_in, rows_of, sheets_of
from pages.common.origin import Origin, notices_of

# Format 1 had no number, and only the three tables of one fire.
FORMAT = 2

Grid = Literal["aircraft", "fire"]
GRIDS: tuple[Grid, ...] = ("aircraft", "fire")
# What a lone fire without a name keeps in the setting, and a named one in the fire table.
WHERE_IT_BURNS = ("latitude", "longitude", "fuel")
T = TypeVar("T")

_TYPE_FIGURES = [each.name for each in fields(AircraftType) if each.name != "name"]
_LONG_LISTS: dict[str, Any] = {"fire": tuple[Record, ...], "places": tuple[Place, ...]}
_PART = 5000


@dataclass(frozen=True)
class Draft:
    """The three tables, and what their figures are derived from.

    origins: by table, `places`, or `fire.<name>` for one forecast among several. Places that have an origin are
        the incident's own, and the standing fleet's are not added to them.
    types: these take the place of the built-in ones of the same names.
    outlines: by fire; the lone fire's name is "".
    set_aside: by fire, the forecast that its fronts have replaced.
    edited: when it was last changed, in seconds since the epoch.
    """

    aircraft: tuple[Record, ...] = ()
    fire: tuple[Record, ...] = ()
    regulation: Record = field(default_factory=dict)
    origins: dict[str, Origin] = field(default_factory=dict)
    edited: float = field(default=0.0, compare=False)
    places: tuple[Place, ...] = ()
    types: tuple[AircraftType, ...] = ()
    outlines: dict[str, Outline] = field(default_factory=dict)
    set_aside: dict[str, tuple[Record, ...]] = field(default_factory=dict)

    @classmethod
    def of(cls, operation: Operation) -> Self:
        draft = cls(
            regulation=record_of(editing.regulation_values(operation.regulation, operation.setting)),
            origins={"places": Origin()} if operation.places else {},
            places=operation.places,
            types=_own_types(operation.aircraft),
        )
        draft = draft.with_aircraft(operation.aircraft, Origin(notices=operation.notices))
        return draft.with_fires(operation.fires)

    @classmethod
    def from_json(cls, document: dict[str, Any]) -> Self:
        """Raises `InputError` for a document of another shape, and `KeyError` for a column that does not exist."""
        parts = dict(document)
        if parts.pop("format", 1) not in range(1, FORMAT + 1):
            raise InputError(msg("This incident was saved by a newer ASF. Update ASF to open it."))
        lists = {name: parts.pop(name, []) for name in _LONG_LISTS}
        draft = from_json(cls, parts, "draft")
        draft = replace(draft, **{name: _long_list(name, items) for name, items in lists.items()})
        for table, records in (("aircraft", draft.aircraft), ("fire", draft.fire), ("regulation", [draft.regulation])):
            for name in {name for record in records for name in record}:
                column_of(table, name)  # type: ignore[arg-type]
        return draft

    def to_json(self) -> dict[str, Any]:
        return {"format": FORMAT, **to_json(Draft, self)}

    @property
    def name(self) -> str:
        return str(self.regulation.get("incident_name", ""))

    @property
    def currency(self) -> str:
        return str(self.regulation.get("currency", Setting.currency))

    @property
    def missing(self) -> list[Grid]:
        return [grid for grid in GRIDS if not self.count(grid)]

    @property
    def incident(self) -> Operation | None:
        """None while a table is missing or has problems."""
        return self._checked[0]

    @property
    def problems(self) -> tuple[Problem, ...]:
        """The faults of the tables that are there."""
        return self._checked[1]

    @cached_property
    def fires(self) -> tuple[Fire, ...]:
        """The fire table alone. Empty if it has problems."""
        if self.incident:
            return self.incident.fires
        return _or_else(lambda: editing.fires_from_rows(self.fire), ()) if self.count("fire") else ()

    @property
    def forecast(self) -> tuple[FirePeriod, ...]:
        """That of the only fire. Empty if there are several, or if it has problems."""
        return self.fires[0].forecast if len(self.fires) == 1 else ()

    @cached_property
    def sheets(self) -> dict[str, Sheet]:
        """Each fire's or front's part of the fire table, by its name. There is always at least one."""
        return {sheet.name: sheet for sheet in sheets_of(self.fire)}

    @property
    def fire_names(self) -> list[str]:
        return list(self.sheets)

    @property
    def catalogue(self) -> tuple[AircraftType, ...]:
        own = {each.name for each in self.types}
        return (*self.types, *(each for each in CATALOGUE if each.name not in own))

    @property
    def derives_figures(self) -> bool:
        """Whether any aircraft says what its figures could be derived from."""
        return any(each.keys() & {"type", "cruise_km_per_hour"} for each in self.aircraft)

    @cached_property
    def rules(self) -> tuple[Regulation, Setting]:
        """The regulation and the setting. The defaults stand in for values with problems."""
        if self.incident:
            return self.incident.regulation, self.incident.setting
        wrong = {each.column for each in self.problems if each.table == "regulation"}
        if wrong & {"latitude", "longitude"}:
            wrong |= {"latitude", "longitude"}
        sound = {name: cell for name, cell in self.regulation.items() if name not in wrong}
        return _or_else(lambda: editing.regulation_from_values(sound), (Regulation(), Setting()))

    def position_of(self, name: str) -> Position | None:
        """Where a fire is. A front without a position takes its fire's."""
        if not name:
            return position_in(self.regulation)
        sheet = self.sheets[name]
        same_fire = (each.position for each in (sheet, *self.sheets.values()) if each.whole == sheet.whole)
        return next(filter(None, same_fire), None)

    def is_figure_by_fire(self, column: str) -> bool:
        """Whether it is an aircraft column such as `arrival_min.<fire>`, for a fire or front that exists."""
        fire = column.partition(".")[2]
        return bool(fire) and any(fire in (each.name, each.whole) for each in self.sheets.values())

    def records(self, grid: Grid) -> tuple[Record, ...]:
        return self.aircraft if grid == "aircraft" else self.fire

    def count(self, grid: Grid) -> int:
        return sum(map(bool, self.records(grid)))

    def rows(self, table: Table) -> Rows:
        """A table as it stands, for a file."""
        if table == "regulation":
            names = dict.fromkeys([*COLUMNS[table], *self.regulation])
            return [("parameter", "value"), *((name, self.value(name)) for name in names)]
        records = self.records(table)
        required = [name for name, column in COLUMNS[table].items() if column.required]
        headings = in_table_order(table, [*required, *(name for record in records for name in record)])
        return [headings, *([record.get(name) for name in headings] for record in records)]

    def workbook(self) -> bytes:
        """The three tables as they stand, and the places."""
        places = {"places": place_rows(self.places)} if self.places else {}
        return to_xlsx({**{table: self.rows(table) for table in COLUMNS}, **places})

    def value(self, parameter: str) -> Cell | None:
        default = None if "." in parameter else COLUMNS["regulation"][parameter].default
        return self.regulation.get(parameter, default)

    def with_records(self, grid: Grid, records: Iterable[Record]) -> Self:
        return replace(self, aircraft=tuple(records)) if grid == "aircraft" else replace(self, fire=tuple(records))

    def with_values(self, values: Mapping[str, Any]) -> Self:
        """Set parameters of the regulation or the setting. None restores the default."""
        return replace(self, regulation=record_of({**self.regulation, **values}))

    def with_origin(self, table: str, origin: Origin | None) -> Self:
        return replace(self, origins={**self.origins, table: origin or Origin()})

    def with_aircraft(self, aircraft: Iterable[Aircraft], origin: Origin | None = None) -> Self:
        return self.with_records("aircraft", _records(aircraft_rows(aircraft))).with_origin("aircraft", origin)

    def with_sheet(self, sheet: Sheet) -> Self:
        """Replace the fire or front of that name, or add it."""
        sheets = {name: each for name, each in self.sheets.items() if each.rows()} | {sheet.name: sheet}
        return self.with_records("fire", rows_of(sheets.values()))

    def with_fires(self, fires: Sequence[Fire], origin: Origin | None = None) -> Self:
        """Replace the whole fire table."""
        lone = fires[0] if len(fires) == 1 and not fires[0].name else None
        outlines = {each.name: each.outline for each in fires if each.outline}
        origins = {name: each for name, each in self.origins.items() if not name.startswith("fire.")}
        draft = replace(self, outlines=outlines, set_aside={}, origins=origins).with_origin("fire", origin)
        if lone:
            where = {name: getattr(lone, name) for name in WHERE_IT_BURNS if getattr(lone, name) is not None}
            draft = draft.with_values(where)
            fires = [replace(lone, latitude=None, longitude=None, fuel=None)]
        return draft.with_records("fire", _records(fire_rows(fires)))

    def with_fire(
        self,
        forecast: Iterable[FirePeriod],
        origin: Origin | None = None,
        name: str | None = None,
        position: Position | None = None,
        outline: Outline = (),
    ) -> Self:
        """Replace the forecast of one fire or front, by default the first. Its place stays unless another is given."""
        sheet = self.sheets[self.fire_names[0] if name is None else name]
        draft = self.with_sheet(replace(sheet, periods=tuple(_records(fire_rows(forecast)))))
        if len(self.sheets) == 1:
            draft = replace(draft, origins={key: each for key, each in self.origins.items() if key[:4] != "fire"})
        draft = draft.with_origin("fire" if len(self.sheets) == 1 else f"fire.{sheet.name}", origin)
        if position:
            draft = draft.with_details(sheet.name, latitude=position[0], longitude=position[1])
        return replace(draft, outlines={**draft.outlines, sheet.name: outline}) if outline else draft

    def with_details(self, name: str, **values: Any) -> Self:
        """Set what holds for a whole fire or front, such as its position."""
        return self.with_sheet(self.sheets[name].with_details(**values)) if name else self.with_values(values)

    def with_reading(self, reading: Reading, fire: str | None = None) -> Self:
        """Replace the tables that a file gave. The name, start and place stay unless the file gives others.

        A forecast that names no fire is taken for that of `fire`.
        """
        origins = {table: Origin.of(each) for table, each in reading.understood.items()}
        draft = self
        if reading.aircraft is not None:
            draft = draft.with_aircraft(reading.aircraft, origins["aircraft"])
        if reading.regulation is not None:
            given = {*reading.understood["regulation"].columns.values(), *(each.name for each in RULE_COLUMNS)}
            values = editing.regulation_values(reading.regulation, reading.setting)
            transfers = {name: None for name in draft.regulation if "." in name}
            draft = draft.with_values(
                transfers | {name: values[name] for name in values if name in given or "." in name}
            )
            draft = draft.with_origin("regulation", origins["regulation"])
        if reading.fires is not None and fire and not reading.fires[0].name:
            draft = draft.with_fire(reading.fires[0].forecast, origins["fire"], fire)
        elif reading.fires is not None:
            draft = draft.with_fires(reading.fires, origins["fire"])
        return draft if reading.places is None else replace(draft, places=reading.places)

    @cached_property
    def _checked(self) -> tuple[Operation | None, tuple[Problem, ...]]:
        if self.missing:
            return None, self._problems_apart()
        try:
            operation = editing.operation_from_rows(
                self.aircraft, self.fire, self.regulation, self.places, self.outlines, self.catalogue
            )
        except InputError as error:
            return None, error.problems
        notices = dict.fromkeys([*notices_of(self.origins, self.currency), *operation.notices])
        return replace(operation, notices=tuple(notices)) if notices else operation, ()

    def _problems_apart(self) -> tuple[Problem, ...]:
        """Without a fleet or a forecast, each table that is there is checked alone."""
        checks: dict[Table, Callable[[], object]] = {
            "aircraft": lambda: editing.aircraft_from_rows(self.aircraft),
            "fire": lambda: editing.fires_from_rows(self.fire),
            "regulation": lambda: editing.regulation_from_values(self.regulation),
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


def _own_types(aircraft: Iterable[Aircraft]) -> tuple[AircraftType, ...]:
    """The types that filled in these aircraft, as far as the aircraft show them."""
    types: dict[str, AircraftType] = {}
    for each in aircraft:
        taken = {name: getattr(each, name) for name in _TYPE_FIGURES if name in each.derived}
        if taken:
            given = AircraftType(each.type, *(getattr(each, name) for name in _TYPE_FIGURES))
            types[each.type] = replace(types.get(each.type) or type_named(each.type) or given, name=each.type, **taken)
    return tuple(types.values())


def _long_list(name: str, items: Any) -> tuple[Any, ...]:
    """Checked a part at a time, since one list of JSON may not be as long as a region's water points."""
    kind = _LONG_LISTS[name]
    if not isinstance(items, list):
        return from_json(kind, items, f"draft.{name}")
    parts = (items[first : first + _PART] for first in range(0, len(items), _PART))
    return tuple(item for part in parts for item in from_json(kind, part, f"draft.{name}"))


def _or_else(convert: Callable[[], T], fallback: T) -> T:
    try:
        return convert()
    except InputError:
        return fallback
