"""Bases and water points, from a table or from the features of a map."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from pathlib import PurePath

from asf_core.errors import InputError, Problem
from asf_core.files.sources.features import Feature
from asf_core.files.sources.sheet import shown, tidy
from asf_core.files.sources.upload import file_error
from asf_core.files.tables.cells import EMPTY_CELL, choice_in
from asf_core.files.tables.columns import position_columns
from asf_core.files.tables.headings import match_heading
from asf_core.files.tables.layout import Layout, listed
from asf_core.files.tables.parsed import MAX_PROBLEMS, Loaded, Parsed
from asf_core.files.tables.records import parse
from asf_core.files.tables.schema import Schema, column
from asf_core.files.values import DecimalMark
from asf_core.i18n import Message, msg
from asf_core.model import PLACE_KINDS, Place
from asf_core.model.validation import MAX_NAME_LENGTH, place_faults

MAX_PLACES = 100_000
_NO_PLACES = msg("The file has no places. Export its points or waypoints.")

# fmt: off
# A reservoir counts as `water` only: whether an aeroplane can scoop there must be stated.
_KIND = column(
    "kind", "text", msg("Kind"), msg("heliport, airfield, water, or open_water where aeroplanes can scoop."),
    "type, class, category, tipo, clase, categoría", default="",
    choices={
        "heliport": "heliports, helipad, helibase, helibases, helicopter base, helipuerto, helipuertos, "
                    "helisuperficie, base de helicópteros",
        "airfield": "airfields, airport, airports, airstrip, aerodrome, aeródromo, aeródromos, aeropuerto, "
                    "aeropuertos, base aérea, pista",
        "water": "water point, water points, water source, dip site, pond, pool, tank, river, lake, reservoir, agua, "
                 "punto de agua, puntos de agua, balsa, balsas, depósito, estanque, piscina, río, lago, laguna, "
                 "embalse, embalses, pantano",
        "open_water": "scooping, scoop, sea, aguas abiertas, agua abierta, lámina de agua, mar",
    },
)
PLACES = Schema(
    msg("the places"),
    (
        column("name", "text", msg("Name"), msg("The name by which aircraft and orders refer to it."),
               "place, title, nombre, lugar, denominación", default=""),
        _KIND,
        *(replace(each, required=True, unless=("position",)) for each in position_columns(msg("Where it is."))),
    ),
    MAX_PLACES,
    weak={"latitude": "y", "longitude": "x", "name": "id, label", "kind": "sym"},
    sheet_names=("places", "lugares", "bases"),
    also_telltale=("kind",),
)
# fmt: on


class PlaceKindError(InputError):
    """Some places do not say what they are. Read again with the `kind` that those are to have."""


def places_in_table(layout: Layout, kind: str | None, decimal: DecimalMark | None = None) -> Loaded[Place]:
    """`kind` is for the places that have none, or one that we do not know."""
    as_text = replace(_KIND, choices={})
    layout.headings = {
        at: replace(each, column=as_text) if each.name == "kind" else each for at, each in layout.headings.items()
    }
    parsed = parse(layout, decimal)
    for index, values in enumerate(parsed.values):
        if values.get("latitude") is None and not parsed.layout.problems and not _is_unread(parsed, index):
            parsed.refuse(EMPTY_CELL, index, "latitude")
    if layout.sheet.file and not layout.rows:
        parsed.refuse(_NO_PLACES)
    parsed.sound()
    written = [
        Place(
            each.get("name") or _numbered(layout.sheet.file, row.number),
            each.get("kind", ""),
            each["latitude"],
            each["longitude"],
        )
        for row, each in zip(parsed.rows, parsed.values, strict=True)
    ]
    return _checked(written, kind, layout.sheet.place, layout.notices, parsed.place)


def places_in_features(features: Sequence[Feature], file: str, kind: str | None) -> Loaded[Place]:
    if len(features) > MAX_PLACES:
        raise file_error(file, msg("The file has more than {most} places. Keep those of your region.", most=MAX_PLACES))
    written = [
        Place(_name_of(each) or _numbered(file, number), _kind_of(each), each.latitude, each.longitude)
        for number, each in enumerate(features, 1)
        if each.latitude is not None and each.longitude is not None
    ]
    notices = []
    if shapes := [_name_of(each) or "?" for each in features if not each.is_point]:
        notices.append(
            msg(
                "{file}: these are lines or areas, and were placed at their middle: {names}.",
                file=file,
                names=listed(shapes),
            )
        )
    if nowhere := [_name_of(each) or "?" for each in features if each.latitude is None]:
        notices.append(
            msg("{file}: these have no position, and were left out: {names}.", file=file, names=listed(nowhere))
        )
    if not written:
        raise file_error(file, _NO_PLACES)
    return _checked(written, kind, file, notices, lambda message, index, column: Problem(message, file=file))


def _is_unread(parsed: Parsed, index: int) -> bool:
    return len(parsed.problems) > MAX_PROBLEMS or any(
        (index, name) in parsed.unread for name in ("latitude", "position")
    )


def _numbered(file: str, number: int) -> str:
    return f"{PurePath(file).stem[:60]} {number}".strip()


def _given(feature: Feature, column: str) -> list[str]:
    """The feature's values for a column, the surest first."""
    found = [
        (heading.weak, text)
        for key, text in feature.properties.items()
        if (heading := match_heading(PLACES, key)) and heading.name == column
    ]
    return [tidy(text) for _, text in sorted(found, key=lambda each: each[0]) if text.strip()]


def _name_of(feature: Feature) -> str:
    return next(iter(_given(feature, "name")), "")[:MAX_NAME_LENGTH]


def _kind_of(feature: Feature) -> str:
    """Where no property says it, the description or a folder may."""
    given = _given(feature, "kind")
    hints = (*given, feature.properties.get("description", ""), feature.properties.get("desc", ""), *feature.folders)
    return next((each for each in hints if each and _known_kind(each[:60])), given[0] if given else "")


@lru_cache(maxsize=1024)
def _known_kind(text: str) -> str | None:
    return choice_in(text, _KIND)


def _checked(
    written: Sequence[Place],
    kind: str | None,
    file: str,
    notices: Sequence[Message],
    placed: Callable[[Message, int, str], Problem],
) -> Loaded[Place]:
    places = tuple(
        Place(each.name, _known_kind(each.kind) or kind or "", each.latitude, each.longitude) for each in written
    )
    faults = ((at, column, fault) for at, each in enumerate(places) for column, fault in place_faults(each))
    problems = [
        placed(fault, at, column)
        for at, column, fault in islice((each for each in faults if each[1] != "kind" or kind), MAX_PROBLEMS)
    ]
    if problems:
        raise InputError(problems)
    unknown = {each.kind: at for at, each in reversed(list(enumerate(written))) if not _known_kind(each.kind)}
    if unknown and not kind:
        raise PlaceKindError(
            placed(_which_kind(written[at]), at, "kind") for at in sorted(unknown.values())[:MAX_PROBLEMS]
        )
    if others := [f"“{shown(each)}”" for each in unknown if each]:
        notices = [
            *notices,
            msg(
                "{file}: these kinds were taken as {kind}: {others}.", file=file, kind=kind or "", others=listed(others)
            ),
        ]
    return Loaded(places, tuple(notices))


def _which_kind(place: Place) -> Message:
    kinds = ", ".join(PLACE_KINDS)
    if place.kind:
        return msg(
            "{name} is of the kind “{kind}”, which is not known. Say which it is: {kinds}.",
            name=place.name,
            kind=shown(place.kind),
            kinds=kinds,
        )
    return msg(
        "The file does not say what kind of place {name} is. Say which it is: {kinds}.", name=place.name, kinds=kinds
    )
