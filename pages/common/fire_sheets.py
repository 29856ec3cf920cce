"""A draft's fire table, taken apart into one sheet for each fire or front, and put together again."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Any, Self

from asf_core.model import Position
from pages.common.cells import Record, record_of

# The columns that say which fire a row belongs to, and those that its first row gives for all.
NAMING = ("fire", "front")
DETAILS = ("priority", "latitude", "longitude", "fuel", "loads_at", "reported_after", "closed_after", "no_divert")


@dataclass(frozen=True)
class Sheet:
    """`details` holds what is true of the whole fire or front, and `periods` its forecast."""

    details: Record
    periods: tuple[Record, ...] = ()

    @property
    def name(self) -> str:
        """Empty for a lone fire."""
        return str(self.details.get("front") or self.whole)

    @property
    def whole(self) -> str:
        """The name of the fire that this is, or is a front of."""
        return str(self.details.get("fire", ""))

    @property
    def is_front(self) -> bool:
        return "front" in self.details

    @property
    def wants_water(self) -> bool:
        return any("water_l_per_hour" in each for each in self.periods)

    @property
    def position(self) -> Position | None:
        return position_in(self.details)

    def with_details(self, **values: Any) -> Self:
        """None removes a value."""
        return replace(self, details=record_of({**self.details, **values}))

    def with_periods(self, records: Iterable[Record]) -> Self:
        """Periods are numbered by position. A row that holds nothing else is blank."""
        numbers = count(1.0)
        periods = ({**each, "period": next(numbers)} if each.keys() - {"period"} else {} for each in records)
        return replace(self, periods=tuple(periods))

    def rows(self) -> list[Record]:
        """Its part of the fire table. A named fire that has no forecast yet keeps one row, so as not to be lost."""
        names = {name: self.details[name] for name in NAMING if name in self.details}
        periods = [each for each in self.periods if each] if self.details else list(self.periods)
        if not self.details:
            return periods
        first, *others = periods or [{"period": 1.0}]
        return [{**self.details, **first}, *({**names, **each} for each in others)]


def sheets_of(rows: Sequence[Record]) -> list[Sheet]:
    """In the table's order. There is always at least one."""
    details: dict[tuple[object, ...], Record] = {}
    periods: dict[tuple[object, ...], list[Record]] = {}
    for row in rows:
        key = tuple(row.get(name) for name in NAMING)
        own = {name: cell for name, cell in row.items() if name in (*NAMING, *DETAILS)}
        details[key] = own | details.get(key, {})
        periods.setdefault(key, []).append({name: cell for name, cell in row.items() if name not in own})
    return [Sheet(details[key], tuple(periods[key])) for key in details] or [Sheet({})]


def rows_of(sheets: Iterable[Sheet]) -> list[Record]:
    return [row for sheet in sheets for row in sheet.rows()]


def position_in(record: Record) -> Position | None:
    """None unless both coordinates are numbers on the globe."""
    latitude = record.get("latitude")
    longitude = record.get("longitude")
    if isinstance(latitude, float) and isinstance(longitude, float) and abs(latitude) <= 90 and abs(longitude) <= 180:
        return Position(latitude, longitude)
    return None
