"""Which aircraft may begin a new engagement after a replan, and from how far."""

from dataclasses import replace

from asf_core.decisions.changes.records import Changes
from asf_core.geography import call_out
from asf_core.model import Aircraft, CallOut, Fire, Operation, Regulation
from asf_core.model.figures import figures_at, transfer_min
from asf_core.model.itinerary import engagements_in
from asf_core.model.validation.values import MAX_MINUTES
from asf_core.plan import Plan


def is_engaged(plan: Plan, name: str, after: int) -> bool:
    """Whether an aircraft is in the middle of an engagement when that period ends."""
    return any(legs[0].start < after < legs[-1].end for legs in engagements_in(plan.itineraries[name]))


def call_backs(plan: Plan, after: int, operation: Operation) -> list[CallOut]:
    """A call-out for each usable aircraft that is released by then, if positions tell its way to those fires."""
    calls = []
    for name, legs in plan.itineraries.items() if operation.places else ():
        aircraft = operation.by_name[name]
        flown = [leg for leg in legs if leg.end <= after]
        if flown and not aircraft.left_out and not is_engaged(plan, name, after):
            calls.append(call_out(operation, aircraft, operation.fire_named[flown[-1].destination.fire], after))
    return list(filter(None, calls))


def call_outs_after(plan: Plan, changes: Changes, operation: Operation) -> tuple[CallOut, ...]:
    """The earlier call-outs, and those given now. Of two for one aircraft, the later counts."""
    old = plan.operation
    now = changes.after
    added = [fire for fire in operation.fires if fire.name not in old.fire_named]
    calls = [
        _reaching(call, operation.by_name[call.name], old.fires, added, operation.regulation)
        for call in old.history.call_outs
    ]
    for call in call_backs(plan, now, operation) if changes.call_back else ():
        released = max(leg.end for leg in plan.itineraries[call.name] if leg.end <= now)
        if added or not old.history.call_out(call.name, released, now):
            calls.append(call)
    return (*calls, *(CallOut(name, now, minutes) for name, minutes in changes.call_outs.items()))


def _reaching(
    call: CallOut, aircraft: Aircraft, old: tuple[Fire, ...], added: list[Fire], regulation: Regulation
) -> CallOut:
    """An earlier call-out gave no time to a fire that came later, so that is reached by way of an old one."""
    served = [fire for fire in old if figures_at(aircraft, fire, regulation).may_work]
    minutes = {}
    for fire in added:
        ways = (call.arrival_at(each) + transfer_min(aircraft, regulation, each, fire) for each in served)
        minutes[fire.name] = min([MAX_MINUTES, *ways])  # a flight that is not known is infinite
    return replace(call, arrival_min_of={**call.arrival_min_of, **minutes})
