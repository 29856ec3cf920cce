"""Adding, renaming and removing a draft's fires, with every figure that the other tables keep by a fire's name."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TypeVar

from asf_core.errors import InputError
from asf_core.i18n import Translator, msg
from asf_core.model import Fire
from asf_core.model.validation import MAX_NAME_LENGTH
from pages.common.cells import Record
from pages.common.draft import WHERE_IT_BURNS, Draft
from pages.common.fire_sheets import NAMING, Sheet, rows_of
from pages.common.origin import Origin

T = TypeVar("T")
# A fire's new name, or None where it is removed.
Renaming = Callable[[str], str | None]

# What was typed for the only fire says nothing of another. Rates do, unless they can be derived for it.
_OF_ONE_FIRE = ("arrival_min", "base_transit_min", "loads_at", "rests_at")
_RATES = ("line_km_per_hour", "water_l_per_hour")


def names_taken(draft: Draft) -> set[str]:
    return {name for sheet in draft.sheets.values() for name in (sheet.name, sheet.whole) if name}


def checked_name(name: str, taken: set[str]) -> str:
    """A fire's or a front's name, tidied. Raises `InputError` if it cannot be one."""
    name = " ".join(name.split())
    if not name or len(name) > MAX_NAME_LENGTH:
        raise InputError(msg("Give a name of 1 to {most} characters.", most=MAX_NAME_LENGTH))
    if name.casefold() in {each.casefold() for each in taken}:
        raise InputError(msg("The name {name} is used twice. Give every fire and front its own.", name=name))
    return name


def lone_fire_name(draft: Draft, tr: Translator) -> str:
    """What to call a fire without a name, once it needs one."""
    return draft.name[:60].strip() or tr("Fire {number}", number=1)


def with_lone_fire_named(draft: Draft, name: str) -> Draft:
    """Its position and fuel move from the setting to the fire table. A fire that has a name keeps it."""
    if "" not in draft.sheets:
        return draft
    where = {column: draft.regulation.get(column) for column in WHERE_IT_BURNS}
    sheet = draft.sheets[""].with_details(fire=name, **where)
    draft = draft.with_records("fire", sheet.rows()).with_values(dict.fromkeys(WHERE_IT_BURNS))
    return replace(draft, outlines={name: draft.outlines[""]} if "" in draft.outlines else {})


def with_another_fire(draft: Draft, fire: Fire, first_name: str, origin: Origin | None = None) -> Draft:
    """`first_name` is for the present fire, if it has none. A fire without a forecast gets an empty one to fill in."""
    if draft.count("fire"):
        draft = _with_figures_tied(with_lone_fire_named(draft, first_name))
    name = checked_name(fire.name, names_taken(draft))
    details = {column: getattr(fire, column) for column in ("priority", *WHERE_IT_BURNS)}
    draft = draft.with_sheet(Sheet({}).with_details(fire=name, **details))
    return draft.with_fire(fire.forecast, origin, name, outline=fire.outline) if fire.forecast else draft


def with_fire_renamed(draft: Draft, old: str, new: str) -> Draft:
    new = checked_name(new, names_taken(draft) - {old})
    return renamed(draft, lambda name: new if name == old else name)


def without_fire(draft: Draft, name: str) -> Draft:
    """Remove a fire or a front. A fire goes with its last front."""
    others = [each for each in draft.sheets.values() if each.name != name]
    left = {each.name for each in others} | {each.whole for each in others}
    gone = names_taken(draft) - left
    return renamed(draft.with_records("fire", rows_of(others)), lambda each: None if each in gone else each, gone)


def renamed(draft: Draft, rename: Renaming, also: set[str] | None = None) -> Draft:
    """Every name of a fire is passed through `rename`. `also` are names that the fire table no longer has."""
    names = names_taken(draft) | (also or set())
    keys = {name: rename(name) for name in names}
    for here in names:
        for there in names:
            ends = (rename(here), rename(there))
            keys.setdefault(f"{here}.{there}", None if None in ends else f"{ends[0]}.{ends[1]}")
    fire = [
        {name: keys[str(cell)] or "" if name in NAMING else cell for name, cell in row.items()} for row in draft.fire
    ]
    return replace(
        draft,
        fire=tuple(fire),
        aircraft=tuple(_rekeyed(each, keys) for each in draft.aircraft),
        regulation=_rekeyed(draft.regulation, keys),
        origins=_rekeyed(draft.origins, keys),
        outlines={new: each for name, each in draft.outlines.items() if (new := rename(name)) is not None},
        set_aside={new: each for name, each in draft.set_aside.items() if (new := rename(name)) is not None},
    )


def _rekeyed(values: Mapping[str, T], keys: Mapping[str, str | None]) -> dict[str, T]:
    """For names such as `arrival_min.<key>`."""
    rekeyed = {}
    for name, value in values.items():
        column, _, key = name.partition(".")
        if key not in keys:
            rekeyed[name] = value
        elif keys[key] is not None:
            rekeyed[f"{column}.{keys[key]}"] = value
    return rekeyed


def _with_figures_tied(draft: Draft) -> Draft:
    """The only fire's figures become `<column>.<fire>`, so that a second fire does not take them for its own."""
    fire, *others = {sheet.whole for sheet in draft.sheets.values()}
    if others:
        return draft

    def tied(aircraft: Record) -> Record:
        columns = (*_OF_ONE_FIRE, *(_RATES if "type" in aircraft else ()))
        moved = {f"{name}.{fire}": cell for name, cell in aircraft.items() if name in columns}
        return moved | {name: cell for name, cell in aircraft.items() if name not in columns}

    origins = {f"fire.{fire}" if key == "fire" else key: each for key, each in draft.origins.items()}
    return replace(draft, aircraft=tuple(map(tied, draft.aircraft)), origins=origins)
