"""The rules on getting there: the approach, the transits to and from base, and the transfers between fires."""

from itertools import pairwise

from asf_core.audit.engagement import Engagement, Sortie
from asf_core.audit.terms import exceeds
from asf_core.audit.violation import Breach, Breaches, Rule
from asf_core.i18n import msg


def travel_breaches(it: Engagement) -> Breaches:
    yield from _works(it)
    yield from _on_scene(it)
    yield from _approach(it)
    yield from _fires_served(it)
    for sortie in (each for each in it.sorties if each.work):
        yield from _flight_out(it, sortie)
        yield from _transfers(it, sortie)
        yield from _flight_home(it, sortie)
    if it.terms.operation.regulation.whole_sorties and it.terms.takes_breaks:
        yield from _whole_sorties(it)


def _works(it: Engagement) -> Breaches:
    if "W" not in it.letters and it.start > it.now:  # one that was under way at a replan may turn back
        yield Breach(Rule.ONE_ENGAGEMENT, it.start, msg("One engagement: it is engaged but never works."))


def _on_scene(it: Engagement) -> Breaches:
    if it.on_scene and it.start != it.terms.first_period and not it.is_settled(it.start):
        yield Breach(Rule.ON_SCENE, it.start, msg("On scene: it must be engaged from the start, or not at all."))


def _approach(it: Engagement) -> Breaches:
    if not it.work or it.is_settled(it.start):
        return
    fire, first, _ = it.work[0]
    before = it.between(it.start, first - 1)
    needed_min = it.arrival_min(fire) + 2 * it.terms.transit_min(fire) * before.count("FR")
    yield from short_approach(it.terms.minutes(before.count("F")), needed_min, first)


def short_approach(flown_min: float, needed_min: float, period: int) -> Breaches:
    if exceeds(needed_min, flown_min):
        message = msg(
            "Approach: it works after {flown} min on the way, and needs {needed} min to arrive.",
            flown=flown_min,
            needed=needed_min,
        )
        yield Breach(Rule.APPROACH, period, message)


def _fires_served(it: Engagement) -> Breaches:
    terms = it.terms
    for work in it.work:
        if work.last > it.now and not terms.operation.figures(terms.aircraft, work.fire).may_work:
            message = msg("May not work: its rate at {fire} is 0.", fire=work.fire.name)
            yield Breach(Rule.MAY_NOT_WORK, work.first, message)
    elsewhere = [each for each in it.work if each.fire is not it.first_fire]
    if terms.aircraft.is_ground and elsewhere:
        yield Breach(Rule.ONE_FIRE, elsewhere[0].first, msg("One fire: a ground resource serves only one."))


def _flight_out_min(it: Engagement, sortie: Sortie) -> float:
    """What it flies from a rest to its next work. 0 if the sortie does not follow a rest."""
    if not it.terms.takes_breaks or (sortie.first == it.start and (not it.resting_on_scene or it.is_settled(it.start))):
        return 0.0
    return it.terms.from_base_min(it.fire_before(sortie.first), sortie.work[0].fire)


def _flight_out(it: Engagement, sortie: Sortie) -> Breaches:
    fire, first, _ = sortie.work[0]
    needed_min = _flight_out_min(it, sortie)
    if it.is_settled(first) or not exceeds(needed_min, it.terms.minutes(first - sortie.first)):
        return
    if (origin := it.fire_before(sortie.first)).whole == fire.whole:
        message = msg("Base transit: after a rest it needs {needed} min to reach the fire.", needed=needed_min)
        yield Breach(Rule.BASE_TRANSIT, sortie.first, message)
    else:
        message = msg(
            "Transfer: after its rest at the base of {origin} it needs {needed} min to reach {fire}.",
            origin=origin.name,
            needed=needed_min,
            fire=fire.name,
        )
        yield Breach(Rule.TRANSFER, sortie.first, message)


def _transfers(it: Engagement, sortie: Sortie) -> Breaches:
    for before, after in pairwise(sortie.work):
        needed_min = it.terms.transfer_min(before.fire, after.fire)
        flown_min = it.terms.minutes(after.first - before.last - 1)
        if exceeds(needed_min, flown_min) and not it.is_settled(after.first) and not it.terms.aircraft.is_ground:
            message = msg(
                "Transfer: it flies {flown} min from {origin} to {fire}, and needs {needed} min.",
                flown=flown_min,
                origin=before.fire.name,
                fire=after.fire.name,
                needed=needed_min,
            )
            yield Breach(Rule.TRANSFER, before.last + 1, message)


def _flight_home(it: Engagement, sortie: Sortie) -> Breaches:
    fire, _, last = sortie.work[-1]
    is_grounded = it.terms.aircraft.left_out and it.is_settled(last) and (last < it.now or "W" in it.planned)
    if sortie is it.sorties[-1] and (it.is_settled(last + 1) or is_grounded):
        return  # sent home for good on its way to another fire, it may land at that one's base
    needed_min = it.terms.transit_min(fire)
    if exceeds(needed_min, it.terms.minutes(sortie.last - last)):
        message = msg("Base transit: after its work it needs {needed} min to return to base.", needed=needed_min)
        yield Breach(Rule.BASE_TRANSIT, last, message)


def _whole_sorties(it: Engagement) -> Breaches:
    """A sortie that was under way at a replan may be cut short or diverted."""
    for sortie in (each for each in it.sorties if each.first > it.now):
        if not it.terms.is_full_sortie(sortie.counted_min):
            message = msg("Whole sorties: this one is shorter than the longest flight.")
        elif len({each.fire.name for each in sortie.work}) != 1:
            message = msg("Whole sorties: this one does not serve exactly one fire or front.")
        elif _holds(it, sortie):
            message = msg("Whole sorties: it holds in this one.")
        else:
            continue
        yield Breach(Rule.WHOLE_SORTIES, sortie.first, message)


def _holds(it: Engagement, sortie: Sortie) -> bool:
    fire, first, last = sortie.work[0]
    if len(sortie.work) > 1 or exceeds(it.terms.minutes(sortie.last - last), it.terms.transit_min(fire)):
        return True
    is_first_work = sortie.work[0] is it.work[0]
    if is_first_work and it.start <= it.now:
        return False  # what is left of its approach depends on the plan in force
    needed_min = max(_flight_out_min(it, sortie), it.arrival_min(fire) if is_first_work else 0)
    return exceeds(it.terms.minutes(first - sortie.first), needed_min)
