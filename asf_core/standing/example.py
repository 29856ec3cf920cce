"""The synthetic region, as a standing fleet to try the product with."""

from functools import cache

from asf_core.examples import EXAMPLES
from asf_core.files.fleet import read_fleet, read_places
from asf_core.standing import fleet
from asf_core.standing.fleet import Standing
from asf_core.store.database import transaction
from asf_core.store.flights import forget_aircraft

VALUE_PER_HA = 3000.0


def load_example() -> Standing:
    """Add its aircraft and places to whatever is there, and its value per hectare if none is set."""
    seen = fleet.load()
    example = _example()
    return fleet.save(
        seen,
        aircraft=[*seen.aircraft, *(each for each in example.aircraft if not seen.aircraft_named(each.name))],
        places=list(dict.fromkeys((*seen.places, *example.places))),
        value_per_ha=seen.value_per_ha or VALUE_PER_HA,
    )


def holds_example(standing: Standing) -> bool:
    return any(standing.place_named(each.name) == each for each in _example().bases)


def remove_example() -> Standing:
    """Take out its places, its aircraft that are still based at them, and their flights."""
    seen = fleet.load()
    example = _example()
    made_up = [each for each in seen.aircraft if example.aircraft_named(each.name) and example.place_named(each.base)]
    changes = {
        "aircraft": [each for each in seen.aircraft if each not in made_up],
        "places": [each for each in seen.places if each not in example.places],
        "value_per_ha": None if seen.value_per_ha == VALUE_PER_HA else seen.value_per_ha,
    }
    with transaction(write=True) as connection:
        for aircraft in made_up:
            forget_aircraft(connection, aircraft.name)
        return fleet.write_standing(connection, changes, seen)


@cache
def _example() -> Standing:
    region = EXAMPLES["region"]
    assert region.places is not None
    return Standing(read_fleet(region.paths[0]).records, read_places(region.places).records)
