"""What all incidents share: the aircraft, their types, the places, and the agency's usual settings."""

import sqlite3
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, date, tzinfo
from functools import cached_property
from typing import Any
from zoneinfo import ZoneInfo

from asf_core.errors import AsfError, InputError, Problem
from asf_core.geography import CATALOGUE, AircraftType, time_zone_at
from asf_core.geography.names import folded, most_alike
from asf_core.geography.places import BASES
from asf_core.i18n import Message, msg
from asf_core.model import Aircraft, Place, Regulation
from asf_core.model.validation import MAX_RESOURCES
from asf_core.standing import clock
from asf_core.standing.documents import PARTS, read_part, write_part
from asf_core.store.database import transaction
from asf_core.store.flights import NameColumn, names_in_log, rename_in_log
from asf_core.store.parts import put_part, select_parts

# Spain's rules, like every default, with its 12 hours of duty and its 80 hours in 28 days.
USUAL_REGULATION = Regulation(max_duty_min=12 * 60, max_rolling_min=80 * 60, rolling_days=28)


class ChangedError(AsfError):
    """Someone else saved first."""

    def __init__(self) -> None:
        super().__init__(msg("Someone else changed this first, so your change is not saved. Make it again."))


@dataclass(frozen=True)
class Standing:
    """An aircraft that is `left_out` is grounded. Its `flown_earlier_days_min` is its opening balance.

    `balanced_on` has the day on which each balance was given: it covers the days before that one.
    """

    aircraft: tuple[Aircraft, ...] = ()
    places: tuple[Place, ...] = ()
    types: tuple[AircraftType, ...] = CATALOGUE
    regulation: Regulation = USUAL_REGULATION
    currency: str = "EUR"
    value_per_ha: float | None = None
    time_zone: str | None = None
    balanced_on: Mapping[str, date] = field(default_factory=dict)

    @cached_property
    def bases(self) -> tuple[Place, ...]:
        return tuple(each for each in self.places if each.kind in BASES)

    @cached_property
    def zone(self) -> tzinfo:
        """Where the fleet's days begin and end: as set, or else at its first base."""
        name = self.time_zone or (time_zone_at(self.bases[0].position) if self.bases else None)
        return ZoneInfo(name) if name else UTC

    def today(self) -> date:
        return clock.now().astimezone(self.zone).date()

    def without_spent_balance(self, aircraft: Aircraft) -> Aircraft:
        """A balance whose last day has left the window counts no more, and should not be shown as if it did."""
        age = (self.today() - self.balanced_on.get(aircraft.name, self.today())).days
        return replace(aircraft, flown_earlier_days_min=0.0) if age >= self.regulation.rolling_days - 1 else aircraft

    def aircraft_named(self, name: str) -> Aircraft | None:
        return self._aircraft.get(name_key(name))

    def place_named(self, name: str) -> Place | None:
        """A base, since a water point may have the same name."""
        return self._bases.get(name_key(name))

    @cached_property
    def _aircraft(self) -> dict[str, Aircraft]:
        return {name_key(each.name): each for each in self.aircraft}

    @cached_property
    def _bases(self) -> dict[str, Place]:
        return {name_key(each.name): each for each in self.bases}


def name_key(name: str) -> str:
    """What two spellings of one name have in common: `EC-MAB` and `ec mab` are one aircraft, with one log."""
    return folded(name) or name


def load() -> Standing:
    with transaction() as connection:
        return read_standing(connection)


def has_fleet() -> bool:
    return bool(load().aircraft)


def read_standing(connection: sqlite3.Connection) -> Standing:
    parts = select_parts(connection)
    members = {name: value for part, text in parts.items() for name, value in read_part(part, text).items()}
    return Standing(**members)


def save(seen: Standing | None = None, renamed: Mapping[str, str] | None = None, **changes: Any) -> Standing:
    """Replace members of the standing fleet, such as `aircraft=` or `places=`, and return it as it then is.

    With `seen`, raises `ChangedError` if what is replaced has been changed since that was loaded. `renamed` maps old
    names to new ones: of aircraft if those are given, and else of places. Whatever refers to them follows.
    """
    with transaction(write=True) as connection:
        return write_standing(connection, changes, seen, renamed)


def write_standing(
    connection: sqlite3.Connection,
    changes: Mapping[str, Any],
    seen: Standing | None = None,
    renamed: Mapping[str, str] | None = None,
) -> Standing:
    before = read_standing(connection)
    members: dict[str, Any] = {name: tuple(each) if isinstance(each, list) else each for name, each in changes.items()}
    after = replace(before, **members)
    if after == before:
        return before
    if seen and any(getattr(seen, name) != getattr(before, name) for name in changes):
        raise ChangedError
    renamed = renamed or {}
    if "aircraft" in changes:
        require_distinct_names(after.aircraft)
        after = replace(after, balanced_on=dict(_balance_dates(before, after, renamed)))
        _rename_in_log(connection, "aircraft", renamed)
    elif renamed:
        remaining = {name_key(each.name) for each in after.places}
        renamed = {old: new for old, new in renamed.items() if name_key(old) not in remaining}
        after = replace(after, aircraft=tuple(_with_places_renamed(each, renamed) for each in after.aircraft))
        _rename_in_log(connection, "landed_at", renamed)
    for part, names in PARTS.items():
        if any(getattr(after, name) != getattr(before, name) for name in names):
            put_part(connection, part, write_part(part, vars(after)))
    return read_standing(connection)


def base_fault(name: str, standing: Standing) -> Message | None:
    """Why an aircraft cannot be based, or have landed, at the place of that name."""
    if standing.place_named(name):
        return None
    if close := most_alike(name, (each.name for each in standing.bases)):
        return msg(
            "{name} is not a heliport or airfield among the places. Did you mean {close}?", name=name, close=close
        )
    return msg("{name} is not a heliport or airfield among the places. Add it there.", name=name)


def require_distinct_names(aircraft: tuple[Aircraft, ...]) -> None:
    """And no more than one plan can take."""
    if len(aircraft) > MAX_RESOURCES:
        raise InputError(msg("There are more than {most} resources. Remove some.", most=MAX_RESOURCES))
    seen = set()
    for index, each in enumerate(aircraft):
        if name_key(each.name) in seen:
            duplicate = msg("Duplicate name {name}. Give every aircraft a different name.", name=each.name)
            raise InputError(Problem(duplicate, "aircraft", index, "name"))
        seen.add(name_key(each.name))


def _balance_dates(before: Standing, after: Standing, renamed: Mapping[str, str]) -> Iterator[tuple[str, date]]:
    """A balance keeps its day until it is changed."""
    old_names = {new: old for old, new in renamed.items()}
    for aircraft in (each for each in after.aircraft if each.flown_earlier_days_min):
        was = before.aircraft_named(old_names.get(aircraft.name, aircraft.name))
        if was and was.flown_earlier_days_min == aircraft.flown_earlier_days_min:
            yield aircraft.name, before.balanced_on[was.name]
        else:
            yield aircraft.name, after.today()


def _rename_in_log(connection: sqlite3.Connection, column: NameColumn, renamed: Mapping[str, str]) -> None:
    """Under every spelling that the log has."""
    new_names = {name_key(old): new for old, new in renamed.items()}
    for logged in names_in_log(connection, column) if renamed else ():
        if new := new_names.get(name_key(logged)):
            rename_in_log(connection, column, logged, new)


def _with_places_renamed(aircraft: Aircraft, renamed: Mapping[str, str]) -> Aircraft:
    new_names = {name_key(old): new for old, new in renamed.items()}

    def named(place: str) -> str:
        return new_names.get(name_key(place), place)

    return replace(
        aircraft, base=named(aircraft.base), loads_at=named(aircraft.loads_at), rests_at=named(aircraft.rests_at)
    )
