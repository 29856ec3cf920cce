"""The words for values that are chosen from a list."""

from collections.abc import Iterable
from itertools import chain

from asf_core.geography import Gazetteer, course
from asf_core.i18n import Translator
from asf_core.model import Place, Position

_PRIORITIES_OFFERED = 5
_OFFERED_OF_A_KIND = 25


def priority_texts(tr: Translator, present: int = 1) -> dict[int, str]:
    texts = {number: str(number) for number in sorted({*range(1, _PRIORITIES_OFFERED + 1), present})}
    return texts | {1: tr("1 (highest)")}


def place_texts(places: Iterable[Place], kinds: Iterable[str], near: Position | None, tr: Translator) -> dict[str, str]:
    """Places of those kinds by name: the nearest first and with their distances, where the position is known."""
    gazetteer = Gazetteer(places)
    wanted = set(kinds)
    ordered = [each for each in (gazetteer.by_distance(near) if near else gazetteer.places) if each.kind in wanted]
    if near is None:
        return {each.name: each.name for each in ordered}
    of_a_kind = ([each for each in ordered if each.kind == kind][:_OFFERED_OF_A_KIND] for kind in wanted)
    offered = set(chain.from_iterable(of_a_kind))
    nearest = [each for each in ordered if each in offered]
    return {each.name: f"{each.name}, {tr.number(course(near, each.position).km, 1)} km" for each in nearest}
