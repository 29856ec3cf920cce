"""An aircraft that is under way at a replan starts from where the plan in force has taken it."""

import math
import re

from asf_core.audit.engagement import Engagement, Sortie
from asf_core.audit.terms import exceeds
from asf_core.audit.travel import short_approach
from asf_core.audit.violation import Breach, Breaches, Rule
from asf_core.i18n import msg


def replan_breaches(it: Engagement) -> Breaches:
    if not it.start <= it.now <= it.end:
        return
    sortie = next((each for each in it.sorties if each.first <= it.now <= each.last), None)
    if len(it.terms.operation.fires) == 1:
        if sortie:
            yield from _turning_back(it, sortie)
            yield from _returning(it, sortie)
    elif not it.work or it.work[0].first > it.now:
        yield from _new_approach(it)
        if sortie:
            yield from _turning_back(it, sortie)
    elif sortie:
        yield from _change_of_course(it, sortie)


def _planned_flight(it: Engagement) -> str:
    """The rest of the sortie under way, as the plan in force has it."""
    return re.split("[R.]", it.planned)[0]


def _turning_back(it: Engagement, sortie: Sortie) -> Breaches:
    """One that will work no more flies home: back the way it came, or on to a base, whichever is shorter."""
    terms = it.terms
    if "W" in it.between(sortie.first, it.end):
        return
    flown_min = it.carried_into(sortie.first) + terms.minutes(it.now - sortie.first + 1)
    bound_for = it.planned_work.fire if it.planned_work else None
    transit_min = terms.transit_min(bound_for or it.first_fire) if bound_for or not it.is_settled(it.now) else math.inf
    needed_min = min(transit_min, flown_min, terms.minutes(len(_planned_flight(it))))
    if exceeds(needed_min, terms.minutes(sortie.last - it.now)):
        message = msg("Base transit: it turns back, and needs time to return to base.")
        yield Breach(Rule.BASE_TRANSIT, it.now + 1, message)


def _returning(it: Engagement, sortie: Sortie) -> Breaches:
    """With one fire: one that is on its way home must fly back the part that it has covered."""
    terms = it.terms
    flown = it.between(sortie.first, it.now)
    ahead = it.between(it.now + 1, sortie.last)
    planned = _planned_flight(it)
    if "W" not in flown or "W" in planned or "W" not in ahead:
        return
    since_work_min = terms.minutes(len(flown) - 1 - flown.rfind("W"))
    covered_min = min(since_work_min, terms.transit_min(it.first_fire) - terms.minutes(len(planned)))
    if exceeds(covered_min, terms.minutes(ahead.find("W"))):
        message = msg("Base transit: it has left, and needs time to return to the fire.")
        yield Breach(Rule.BASE_TRANSIT, it.now + 1, message)


def _new_approach(it: Engagement) -> Breaches:
    """With several fires, for one that has not worked yet. Its exact position is not known, so it takes the shorter
    of two ways that are surely long enough: back to where it started, or on to the fire that it was bound for.
    """
    if not it.work:
        return
    terms = it.terms
    fire, first, _ = it.work[0]
    needed_min = terms.minutes(it.between(it.start, it.now).count("F")) + it.arrival_min(fire)
    planned, works, _ = it.planned.partition(".")[0].partition("W")
    if works and it.planned_work:
        bound_for = it.planned_work.fire
        planned_rests = (it.between(it.now, it.now) + planned).count("FR")
        to_go_min = max(0, terms.minutes(planned.count("F")) - 2 * terms.transit_min(bound_for) * planned_rests)
        needed_min = min(needed_min, to_go_min + terms.transfer_min(bound_for, fire))
    needed_min += 2 * terms.transit_min(fire) * it.between(it.now, first).count("FR")
    yield from short_approach(terms.minutes(it.between(it.now + 1, first).count("F")), needed_min, first)


def _change_of_course(it: Engagement, sortie: Sortie) -> Breaches:
    """With several fires, for one that has worked and is between two points: it goes by way of either of them."""
    terms = it.terms
    last_fire = it.fire_before(it.now)
    flown = it.between(sortie.first, it.now)
    planned = _planned_flight(it)
    from_fire = "W" in flown  # and otherwise from that fire's base
    bound_for = it.planned_work.fire if "W" in planned and it.planned_work else None  # and otherwise for that base
    back_min = terms.minutes(len(flown) - 1 - flown.rfind("W"))
    on_min = terms.minutes(len(planned.partition("W")[0]))

    if (work := next((each for each in sortie.work if each.first > it.now), None)) is not None:
        from_base_min = terms.from_base_min(last_fire, work.fire)
        back_min += terms.transfer_min(last_fire, work.fire) if from_fire else from_base_min
        on_min += terms.transfer_min(bound_for, work.fire) if bound_for else from_base_min
        if exceeds(needed_min := min(back_min, on_min), terms.minutes(work.first - it.now - 1)):
            message = msg(
                "Transfer: from where it is at the replan, it needs {needed} min to reach {fire}.",
                needed=needed_min,
                fire=work.fire.name,
            )
            yield Breach(Rule.TRANSFER, it.now + 1, message)
        return
    back_min += terms.transit_min(last_fire) if from_fire else 0
    if bound_for:
        # If it is to fly again, it does so from the base of the fire that it worked last.
        flies_again = sortie is not it.sorties[-1]
        on_min += terms.from_base_min(last_fire, bound_for) if flies_again else terms.transit_min(bound_for)
    if exceeds(min(back_min, on_min), terms.minutes(sortie.last - it.now)):
        message = msg("Base transit: it turns back, and needs time to return to base.")
        yield Breach(Rule.BASE_TRANSIT, it.now + 1, message)
