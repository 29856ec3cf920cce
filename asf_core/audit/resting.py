"""The rules on flight and rest within one engagement."""

from asf_core.audit.engagement import Engagement
from asf_core.audit.terms import exceeds
from asf_core.audit.violation import Breach, Breaches, Rule
from asf_core.i18n import msg


def rest_breaches(it: Engagement) -> Breaches:
    if not it.terms.takes_breaks:
        yield from _no_breaks(it)
        return
    yield from _continuous_flight(it)
    yield from _rests(it)
    yield from _first_take_off(it)


def _continuous_flight(it: Engagement) -> Breaches:
    limit = float(it.terms.max_flight_min)
    for sortie in (each for each in it.sorties if exceeds(each.counted_min, limit)):
        message = msg(
            "Continuous flight: {flown} min without a rest; the limit is {limit} min.",
            flown=sortie.counted_min,
            limit=limit,
        )
        yield Breach(Rule.CONTINUOUS_FLIGHT, sortie.first, message)


def _rests(it: Engagement) -> Breaches:
    terms = it.terms
    if it.letters[0] == "R" and not it.resting_on_scene and not it.is_settled(it.start):
        yield Breach(Rule.REST, it.start, msg("Rest: only an aircraft that is resting on scene may begin with a rest."))
    for sortie in (each for each in it.sorties if each.rest_after):
        if not terms.operation.regulation.early_rest and not terms.is_full_sortie(sortie.counted_min):
            message = msg("Rest: it rests before a full sortie, and early rests are not allowed.")
            yield Breach(Rule.REST, sortie.last + 1, message)
        if sortie is not it.sorties[-1]:
            yield from _long_enough(it, sortie.rest_after, sortie.last + 1)


def _long_enough(it: Engagement, rested: int, period: int) -> Breaches:
    rested_min = it.terms.minutes(rested)
    needed_min = float(it.terms.rest_min)
    if exceeds(needed_min, rested_min):
        message = msg(
            "Rest: {rested} min between sorties; it needs {needed} min.", rested=rested_min, needed=needed_min
        )
        yield Breach(Rule.REST, period, message)


def _first_take_off(it: Engagement) -> Breaches:
    if not it.sorties:
        return
    terms = it.terms
    take_off = it.sorties[0].first
    if it.previous_end is not None:
        yield from _long_enough(it, take_off - it.previous_end - 1, take_off)
        return
    waited_min = terms.minutes(take_off - terms.first_period)
    lands_first = terms.flown_since_rest_min > 0 and waited_min > 0
    # Both round to the safe side: the rest is whole periods, and only whole periods of it count as taken.
    owed_min = terms.filled(terms.filled(terms.rest_min) - terms.aircraft.rested_min)
    if (terms.on_ground or lands_first) and exceeds(owed_min, waited_min):
        message = msg(
            "Carried-over state: it takes off {early} min before its rest is over.", early=owed_min - waited_min
        )
        yield Breach(Rule.CARRIED_OVER_STATE, take_off, message)


def _no_breaks(it: Engagement) -> Breaches:
    if "R" in it.letters:
        yield Breach(Rule.NO_BREAKS, it.start + it.letters.index("R"), msg("No breaks: this resource takes no rests."))
