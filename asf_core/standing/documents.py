"""The standing fleet as it is stored: four documents, in which a record is an object of its filled columns."""

from collections.abc import Mapping
from dataclasses import fields
from datetime import date
from functools import lru_cache
from typing import Any

from asf_core.files.stored.json_values import from_json, to_json
from asf_core.geography import AircraftType
from asf_core.model import Aircraft, Place, Regulation
from asf_core.store.database import Document, decode

# The members of `Standing` that each document holds.
PARTS = {
    "aircraft": ("aircraft", "balanced_on"),
    "places": ("places",),
    "types": ("types",),
    "usual": ("regulation", "currency", "value_per_ha", "time_zone"),
}


def write_part(part: str, values: Mapping[str, Any]) -> Document:
    if part == "aircraft":
        dates = {name: day.isoformat() for name, day in values["balanced_on"].items()}
        return {"aircraft": [_filled(each) for each in values["aircraft"]], "balanced_on": dates}
    if part == "places":
        return {"places": [[each.name, each.kind, each.latitude, each.longitude] for each in values["places"]]}
    if part == "types":
        return {"types": [_filled(each) for each in values["types"]]}
    return {name: values[name] for name in PARTS[part]} | {"regulation": to_json(Regulation, values["regulation"])}


@lru_cache(maxsize=2 * len(PARTS))
def read_part(part: str, text: str) -> Mapping[str, Any]:
    """Members of `Standing`. They are remembered, because every page view asks for thousands of places."""
    document = decode(text)
    if part == "aircraft":
        dates = {name: date.fromisoformat(day) for name, day in document["balanced_on"].items()}
        return {"aircraft": from_json(tuple[Aircraft, ...], document["aircraft"], part), "balanced_on": dates}
    if part == "places":
        return {"places": tuple(Place(*row) for row in document["places"])}
    if part == "types":
        return {"types": from_json(tuple[AircraftType, ...], document["types"], part)}
    return document | {"regulation": from_json(Regulation, document["regulation"], part)}


def _filled(record: Any) -> Document:
    cells = to_json(type(record), record)
    empty = {each.name for each in fields(record) if getattr(record, each.name) in (each.default, {})}
    return {name: cell for name, cell in cells.items() if name not in empty}
