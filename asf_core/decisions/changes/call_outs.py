"""Which aircraft may begin a new engagement after a replan, and from how far."""

import math
from dataclasses import replace

from asf_core.decisions.changes.fires import new_fires
from asf_core.decisions.changes.placing import Figured
from asf_core.decisions.changes.records import Changes
from asf_core.model import Aircraft, CallOut, Fire, Regulation
from asf_core.model.figures import figures_at, from_base_min, transfer_min
from asf_core.model.itinerary import engagements_in
from asf_core.model.validation.values import MAX_MINUTES
from asf_core.plan import Plan

_SHORTEST_CALL_MIN = 1.0


def is_engaged(plan: Plan, name: str, after: int) -> bool:
    """Whether an aircraft is in the middle of an engagement when that period ends."""
    return any(legs[0].start < after < legs[-1].end for legs in engagements_in(plan.itineraries[name]))


def released_at_known_bases(plan: Plan, after: int) -> dict[str, Fire]:
    """The usable aircraft that are released by then at a base whose position is known, each with that base's fire."""
    operation = plan.operation
    released = {}
    for aircraft in operation.aircraft if operation.places else ():
        flown = [leg for leg in plan.itineraries[aircraft.name] if leg.end <= after]
        if flown and not aircraft.left_out and not is_engaged(plan, aircraft.name, after):
            fire = operation.fire_named[flown[-1].destination.fire]
            if operation.figures(aircraft, fire).rests_at in operation.place_named:
                released[aircraft.name] = fire
    return released


def call_outs_after(plan: Plan, changes: Changes, figured: Figured, fires: tuple[Fire, ...]) -> tuple[CallOut, ...]:
    """The earlier call-outs, and those given now. Of two for one aircraft, the later counts."""
    old = plan.operation
    now = changes.after
    fleet = {each.name: each for each in figured.aircraft}
    added = [fire for fire in fires if fire.name in {each.name for each in new_fires(old, changes)}]
    calls = [_reaching(call, fleet[call.name], old.fires, added, figured.regulation) for call in old.history.call_outs]
    for name, last_fire in released_at_known_bases(plan, now).items() if changes.call_back else ():
        take_off = max(legs[0].start for legs in engagements_in(plan.itineraries[name]) if legs[0].start < now)
        has_call = old.history.call_out(name, take_off + 1, now)
        if name not in changes.grounded and (added or not has_call):
            calls.append(_from_base(fleet[name], now, last_fire, fires, figured.regulation))
    return (*calls, *(CallOut(name, now, minutes) for name, minutes in changes.call_outs.items()))


def _from_base(aircraft: Aircraft, now: int, last: Fire, fires: tuple[Fire, ...], regulation: Regulation) -> CallOut:
    minutes = {fire.name: _possible(sum(from_base_min(aircraft, regulation, last, fire))) for fire in fires}
    return CallOut(aircraft.name, now, minutes[last.name], minutes if len(fires) > 1 else {})


def _reaching(
    call: CallOut, aircraft: Aircraft, old: tuple[Fire, ...], added: list[Fire], regulation: Regulation
) -> CallOut:
    """An earlier call-out gave no time to a fire that came later, so that is reached by way of an old one."""
    served = [fire for fire in old if figures_at(aircraft, fire, regulation).may_work]
    minutes = {}
    for fire in added:
        ways = (call.arrival_at(each) + transfer_min(aircraft, regulation, each, fire) for each in served)
        minutes[fire.name] = _possible(min(ways, default=math.inf))
    return replace(call, arrival_min_of={**call.arrival_min_of, **minutes})


def _possible(minutes: float) -> float:
    """Within the range of a call-out. A flight that is not known is infinite."""
    return min(max(minutes, _SHORTEST_CALL_MIN), MAX_MINUTES)
