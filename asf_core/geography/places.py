"""Which place an aircraft loads at and rests at, among thousands."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cached_property

from asf_core.geography.earth import distances_km, is_on_the_globe
from asf_core.geography.names import folded, most_alike
from asf_core.i18n import Message, msg
from asf_core.model import PLACE_KINDS, Place, Position

BASES = ("heliport", "airfield")
# By `loads_by`: the kinds of place that serve. A later group counts only if there is no place of an earlier one.
LOADS_AT = {
    "bucket": (("water", "open_water"),),
    "scoop": (("open_water",), ("airfield",)),
    "land": (("airfield",),),
}
RESTS_AT = {
    "bucket": (BASES,),
    "scoop": (("airfield",),),
    "land": (("airfield",),),
    "": (("airfield",), ("heliport",)),
}

# An operation keeps all its places up to this many; of more, those in use and a few of each kind near each fire.
_ALL_KEPT = 100
_NEAREST_KEPT = 6


class Gazetteer:
    """Places by name and by distance. Those that share a name are told apart by a number; a base keeps the name."""

    def __init__(self, places: Iterable[Place]) -> None:
        self.places = _with_unique_names(tuple(dict.fromkeys(places)))
        self._by_distance: dict[Position, list[Place]] = {}

    @cached_property
    def _by_name(self) -> dict[str, Place]:
        loosely = {folded(each.name): each for each in sorted(self.places, key=lambda each: each.kind in BASES)}
        return loosely | {each.name: each for each in self.places}

    def named(self, name: str) -> Place | None:
        return (self._by_name.get(name) or self._by_name.get(folded(name))) if name else None

    def by_distance(self, position: Position) -> list[Place]:
        """Nearest first."""
        if position not in self._by_distance:
            places = [each for each in self.places if is_on_the_globe(each.position)]
            distances = distances_km(position, [each.position for each in places]) if places else []
            order = sorted(range(len(places)), key=distances.__getitem__)
            self._by_distance[position] = [places[index] for index in order]
        return self._by_distance[position]

    def nearest(self, position: Position, choices: Iterable[Collection[str]]) -> Place | None:
        """The nearest place of the first group of kinds that has any."""
        for kinds in choices:
            if place := next((each for each in self.by_distance(position) if each.kind in kinds), None):
                return place
        return None

    def worth_keeping(self, in_use: Iterable[str], fires: Iterable[Position]) -> tuple[Place, ...]:
        if len(self.places) <= _ALL_KEPT:
            return self.places
        kept = {self.named(name) for name in in_use}
        for position in fires:
            for kind in PLACE_KINDS:
                kept.update([each for each in self.by_distance(position) if each.kind == kind][:_NEAREST_KEPT])
        return tuple(each for each in self.places if each in kept)


def unknown_place(user: str, name: str, places: Iterable[Place]) -> Message:
    """For the aircraft or fire `user`, which names a place that is not there."""
    if close := most_alike(name, (each.name for each in places)):
        return msg("{user}: there is no place named {name}. Did you mean {close}?", user=user, name=name, close=close)
    return msg("{user}: there is no place named {name}. Add it to the places, or correct it.", user=user, name=name)


def _with_unique_names(places: tuple[Place, ...]) -> tuple[Place, ...]:
    taken = {each.name for each in places}
    if len(taken) == len(places):
        return places
    seen = Counter[str]()
    unique = []
    for place in sorted(places, key=lambda each: each.kind not in BASES):
        seen[place.name] += 1
        name = place.name
        while seen[place.name] > 1 and (name := f"{place.name[:90]} ({seen[place.name]})") in taken:
            seen[place.name] += 1
        unique.append(replace(place, name=name))
    return tuple(unique)
