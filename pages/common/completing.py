"""What follows from an edit: the standing fleet's types and places that it needs, and no outline that it outdates."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from asf_core import standing
from asf_core.geography import CATALOGUE, Gazetteer
from asf_core.geography.places import BASES
from asf_core.model import PLACE_KINDS, Place, Position
from pages.common.draft import Draft

# Enough to choose from, without copying a region's thousands into every incident.
_NEAREST_OF_A_KIND = 25
_PLACE_COLUMNS = ("base", "loads_at", "rests_at")


def completed(draft: Draft, before: Draft) -> Draft:
    """The draft copies what it takes, so that it stays whole when the fleet changes or it is exported."""
    draft = _without_outdated_outlines(draft, before)
    if not draft.derives_figures or _needs(draft) == _needs(before):
        return draft
    usual = standing.load()
    own = {each.name for each in draft.types}
    types = [each for each in usual.types if each not in CATALOGUE and each.name not in own]
    draft = replace(draft, types=(*draft.types, *types))
    if "places" in draft.origins:
        return draft
    wanted = places_near(usual.places, _positions(draft), _place_names(draft))
    known = {each.name for each in draft.places}
    return replace(draft, places=(*draft.places, *(each for each in wanted if each.name not in known)))


def places_near(places: Sequence[Place], positions: Iterable[Position], names: Iterable[str] = ()) -> list[Place]:
    """Every base, the places of those names, and the water near each position."""
    gazetteer = Gazetteer(places)
    kept = {gazetteer.named(name) for name in names}
    for position in positions:
        for kind in PLACE_KINDS:
            kept.update([each for each in gazetteer.by_distance(position) if each.kind == kind][:_NEAREST_OF_A_KIND])
    return [each for each in gazetteer.places if each.kind in BASES or each in kept]


def _without_outdated_outlines(draft: Draft, before: Draft) -> Draft:
    """An outline does not follow a fire that is moved by hand."""

    def is_outdated(name: str) -> bool:
        if name not in draft.sheets or name not in before.sheets:
            return False
        return draft.outlines[name] == before.outlines.get(name) and draft.position_of(name) != before.position_of(name)

    return replace(draft, outlines={name: each for name, each in draft.outlines.items() if not is_outdated(name)})


def _needs(draft: Draft) -> tuple[object, ...]:
    return _positions(draft), _place_names(draft), {each.get("type") for each in draft.aircraft}


def _positions(draft: Draft) -> set[Position]:
    return set(filter(None, map(draft.position_of, draft.sheets)))


def _place_names(draft: Draft) -> set[str]:
    records = (*draft.aircraft, *(each.details for each in draft.sheets.values()))
    return {str(cell) for each in records for name, cell in each.items() if name.partition(".")[0] in _PLACE_COLUMNS}
