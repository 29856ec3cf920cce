"""A plan as flights, and what becomes of the flights of the orders that it replaces."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, tzinfo
from itertools import groupby
from zoneinfo import ZoneInfo

from asf_core.errors import InputError
from asf_core.i18n import msg
from asf_core.model import Aircraft, Operation
from asf_core.model.itinerary import Activity, Leg, engagements_in
from asf_core.plan import Plan
from asf_core.standing.clock import MINUTE
from asf_core.standing.tally import joined
from asf_core.store.flights import Flight, in_utc


def start_of(operation: Operation, usual_zone: tzinfo) -> datetime:
    """The instant at which a plan starts. Without a time zone of its own, it keeps the fleet's time."""
    setting = operation.setting
    if setting.start is None:
        raise InputError(msg("Orders need clock times. Set the incident's start, and solve again."))
    return in_utc(setting.start.replace(tzinfo=ZoneInfo(setting.time_zone) if setting.time_zone else usual_zone))


def flights_in(plan: Plan, aircraft: Aircraft, start: datetime, template: Flight) -> Iterator[Flight]:
    """An aircraft's sorties. `template` has what the plan does not know: the incident, and its names for both."""
    operation = plan.operation
    period_min = operation.regulation.period_min
    for engagement in engagements_in(plan.itineraries.get(aircraft.name, ())):
        rest_before_min = 0.0
        for resting, group in groupby(engagement, key=lambda leg: leg.activity is Activity.REST):
            legs = list(group)
            if resting:
                rest_before_min = (legs[-1].end - legs[0].start) * period_min
                continue
            fires = dict.fromkeys(operation.fire_named[leg.destination.fire].whole for leg in legs)
            yield replace(
                template,
                take_off=start + legs[0].start * period_min * MINUTE,
                landing=start + legs[-1].end * period_min * MINUTE,
                landed_at=operation.figures(aircraft, operation.fire_named[legs[-1].destination.fire]).rests_at,
                fire=", ".join(filter(None, fires)) or template.fire,
                rest_before_min=rest_before_min,
                way_home_min=_longest_transit(legs) * period_min,
            )


def superseded(earlier: Sequence[Flight], new: Sequence[Flight], now: datetime, new_from: datetime) -> list[Flight]:
    """One aircraft's flights for an incident, once `new` orders hold from `new_from`, which is not after `now`.

    What has been flown until now stays. One that is in the air and has no new orders turns for home.
    """
    ahead = [replace(each, take_off=max(each.take_off, new_from)) for each in new if each.end > new_from]
    flies_on = any(each.take_off <= now < each.end for each in ahead)
    flown = []
    for flight in (each for each in earlier if each.landing and each.take_off < now):
        way_home = min(flight.way_home_min * MINUTE, now - flight.take_off)
        flown.append(replace(flight, landing=min(flight.end, now if flies_on else now + way_home)))
    return [*joined([*flown, *ahead]), *(each for each in earlier if each.landing is None)]


def _longest_transit(legs: Sequence[Leg]) -> int:
    return max((leg.end - leg.start for leg in legs if leg.origin != leg.destination), default=0)
