"""Small synthetic incidents. With 10-minute periods, `plane()` builds 1 km and costs 100 in each period."""

import re
from dataclasses import fields

from asf_core import Aircraft, FirePeriod, Incident, Regulation
from asf_core.model import Fire, History, Operation, Visit

SHORT_DAY = {"max_flight_min": 40, "rest_min": 20, "max_daily_min": 200, "base_transit_min": 10}


def plane(name="a", **values):
    return Aircraft(name, **{"cost_per_hour": 600, "line_km_per_hour": 6, "arrival_min": 10, **values})


def fire(perimeter_km=100, periods=20, **values):
    return (FirePeriod(perimeter_km, **{"damage_cost": 10, **values}),) * periods


def incident(*aircraft, fire=fire(), **values):  # noqa: B008
    """Keywords are fields of `Incident` or of its regulation: sorties of 4 periods, rests of 2, a transit of 1."""
    parts = {each.name: values.pop(each.name) for each in fields(Incident) if each.name in values}
    return Incident(aircraft or (plane(),), tuple(fire), Regulation(**{**SHORT_DAY, **values}), **parts)


def operation(*aircraft, fires=None, **values):
    """Like `incident`, with the fires A and B, a transfer of 2 periods, sorties of 8, and early rests."""
    parts = {each.name: values.pop(each.name) for each in fields(Operation) if each.name in values}
    regulation = Regulation(**{**SHORT_DAY, "max_flight_min": 80, "early_rest": True, "transfer_min": 20, **values})
    return Operation(
        aircraft or (plane(),), tuple(fires or (Fire("A", fire()), Fire("B", fire()))), regulation, **parts
    )


def orders(**duties):
    """A schedule and its visits, from strings in which work is the fire's name in lower case: `FaaFFbF`."""
    schedule = {name: re.sub("[a-z]", "W", duty) for name, duty in duties.items()}
    visits = {
        name: tuple(Visit(run[1].upper(), run.start() + 1, run.end()) for run in re.finditer(r"([a-z])\1*", duty))
        for name, duty in duties.items()
    }
    return schedule, visits


def flown(after, contained=None, **duties):
    """The history of a replan, from the plan in force as for `orders`."""
    schedule, visits = orders(**duties)
    return History(after, schedule, visits=visits, contained=contained or {})
