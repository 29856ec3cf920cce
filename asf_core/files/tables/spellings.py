"""Keyed columns take the spelling of what they name, where only case, accents or spacing differ."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import fields, replace
from itertools import permutations
from typing import Any, TypeVar

from asf_core.files.values.units import fold
from asf_core.model import Aircraft, Fire, FirePeriod, Regulation
from asf_core.model.figures import route_key

Record = TypeVar("Record", Aircraft, FirePeriod, Regulation)


def match_names(fire: Sequence[FirePeriod], aircraft: Sequence[Aircraft]) -> tuple[FirePeriod, ...]:
    """Give the fire table's keyed columns the fleet's spelling."""
    fire = _respelt(fire, ("efficiency_of", "edge_efficiency_of"), {each.name for each in aircraft})
    return _respelt(fire, ("min_aircraft_of", "max_aircraft_of"), {each.group for each in aircraft})


def match_fires(aircraft: Sequence[Aircraft], fires: Sequence[Fire]) -> tuple[Aircraft, ...]:
    """Give the aircraft table's keyed columns the fire table's spelling."""
    by_fire = [each.name for each in fields(Aircraft) if each.name.endswith("_of")]
    return _respelt(aircraft, by_fire, _names(fires))


def match_routes(regulation: Regulation, fires: Sequence[Fire]) -> Regulation:
    """Give the transfers the fire table's spelling."""
    routes = {route_key(*pair) for pair in permutations(_names(fires), 2)} if regulation.transfer_min_of else set()
    return _respelt([regulation], ["transfer_min_of"], routes)[0]


def spelt_as(name: str, known: Collection[str]) -> str:
    """The one known name that is so alike, or else the name itself."""
    return name if name in known else _spellings({name}, set(known)).get(name, name)


def _names(fires: Sequence[Fire]) -> set[str]:
    return {name for fire in fires for name in (fire.name, fire.whole)}


def _respelt(records: Sequence[Record], keyed_fields: Iterable[str], known: set[str]) -> tuple[Record, ...]:
    for field in keyed_fields:
        if spelling := _spellings({key for each in records for key in getattr(each, field)}, known):
            renamed: list[Any] = [
                {spelling.get(key, key): cell for key, cell in getattr(each, field).items()} for each in records
            ]
            records = [replace(each, **{field: cells}) for each, cells in zip(records, renamed, strict=True)]
    return tuple(records)


def _spellings(written: set[str], known: set[str]) -> dict[str, str]:
    alike: dict[str, tuple[list[str], list[str]]] = {}
    for name in written ^ known:
        alike.setdefault("".join(filter(str.isalnum, fold(name))), ([], []))[name in known].append(name)
    return {ours[0]: theirs[0] for key, (ours, theirs) in alike.items() if key and len(ours) == len(theirs) == 1}
