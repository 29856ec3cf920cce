"""What would stop a new fire from being planned. The fleet is saved all the same, so it can be entered in any order."""

from dataclasses import replace
from datetime import datetime

from asf_core.errors import InputError, Problem
from asf_core.geography import located
from asf_core.i18n import Message, msg
from asf_core.model import Aircraft, FirePeriod, Position, Setting
from asf_core.standing.fleet import Standing, name_key

_ANY_START = datetime(2000, 1, 1, 12)


def find_faults(standing: Standing) -> list[Problem]:
    """Found by trying a fire at the first base, so that they are the very faults that a real one would meet."""
    if not standing.aircraft:
        return []
    position = standing.bases[0].position if standing.bases else Position(0, 0)
    # One water point of each kind is enough to tell, and keeps this quick among thousands.
    chosen = {
        name_key(name)
        for each in standing.aircraft
        for name in (each.loads_at, each.base)
        if name and not standing.place_named(name)
    }
    places = [*standing.bases, *{each.kind: each for each in standing.places}.values()]
    places += [each for each in standing.places if name_key(each.name) in chosen] if chosen else []
    setting = Setting(start=_ANY_START, time_zone="UTC", latitude=position.latitude, longitude=position.longitude)
    try:
        located(standing.aircraft, (FirePeriod(1, 0),), standing.regulation, setting, places, standing.types)
    except InputError as error:
        found = (_in_the_fleets_words(each, standing) for each in error.problems if each.table == "aircraft")
        return list(dict.fromkeys(found))
    return []


def _in_the_fleets_words(problem: Problem, standing: Standing) -> Problem:
    """The model asks for a figure that is missing. Here the remedy is to give what it is derived from."""
    lacking = None if problem.index is None else _lacking(standing.aircraft[problem.index])
    if lacking and problem.column in ("cost_per_hour", "arrival_min", "line_km_per_hour"):
        return replace(problem, column=lacking[0], message=lacking[1])
    return problem


def _lacking(aircraft: Aircraft) -> tuple[str, Message] | None:
    if not aircraft.type and not aircraft.cruise_km_per_hour:
        return "type", msg("{name} needs a type. Choose one.", name=aircraft.name)
    if not aircraft.base and aircraft.latitude is None:
        return "base", msg("{name} needs a base. Choose one, after adding it to the places.", name=aircraft.name)
    return None
