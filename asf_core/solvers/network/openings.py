"""How each aircraft can begin: from its carried-over state, or in a replan from where it is."""

import re

from asf_core.model import Aircraft, Operation
from asf_core.model.periods import NEVER, Limits, round_up
from asf_core.solvers.network.profile import NO_FIRE, ON_SCENE, READY, FlightState, Opening, Profile, after_rest
from asf_core.solvers.network.under_way import Engagement, Figures


def profile_of(operation: Operation, aircraft: Aircraft) -> Profile:
    """The aircraft's rules, what is left of its limits, and its openings for each fire that it might work first."""
    figures = Figures.of(operation, aircraft)
    limits = figures.limits[0]
    past = operation.history.flown(aircraft.name)
    starts = [found.start() for found in re.finditer(r"[^.]+", past)]
    engaged_left = limits.engaged_left - (len(past) - past.count("."))
    flight_left = limits.flight_left - past.count("F") - past.count("W")
    if limits.max_duty is None:
        flight_left = min(flight_left, engaged_left)

    openings: list[Opening] = []
    idle_flight = 0
    must_work = aircraft.name in operation.demands.required and "W" not in past
    working_at = NO_FIRE
    if past and past[-1] != ".":
        called_since = starts[-2] + 1 if starts[1:] else 0
        arrivals = _arrivals(operation, aircraft, figures, called_since, starts[-1])
        engagement = Engagement(operation, aircraft, figures, starts[-1], arrivals)
        openings = engagement.openings()
        idle_flight = engagement.flight_home()
        must_work |= not engagement.may_go_home(min(engaged_left, flight_left))
        working_at = engagement.last_fire if past[-1] == "W" else NO_FIRE
    openings += _new_engagements(operation, aircraft, figures, starts, idle_flight)

    may_work = tuple(each.may_work and not aircraft.left_out for each in figures.limits)
    keeper = operation.kept_at.get(aircraft.name)
    return Profile(
        now=len(past),
        max_flight=limits.max_flight if limits.takes_breaks else NEVER,
        rest=limits.rest,
        early_rest=limits.early_rest,
        whole_sorties=operation.regulation.whole_sorties and limits.takes_breaks,
        may_work=may_work,
        transit=figures.transit,
        transfer=_only_to_itself(figures.transfer) if aircraft.is_ground else figures.transfer,
        from_base=_only_to_itself(figures.from_base) if aircraft.is_ground else figures.from_base,
        first_light=tuple(each.first_light - 1 for each in figures.limits),
        end=figures.end,
        engaged_left=engaged_left,
        flight_left=flight_left,
        openings=tuple(each for each in openings if may_work[each.state.fire] and each.times),
        idle_flight=idle_flight,
        must_work=must_work,
        kept_at=NO_FIRE if keeper is None else list(operation.fire_named).index(keeper.name),
        working_at=working_at,
    )


def _only_to_itself(flights: tuple[tuple[int, ...], ...]) -> tuple[tuple[int, ...], ...]:
    return tuple(tuple(each if to == at else NEVER for to, each in enumerate(row)) for at, row in enumerate(flights))


def _arrivals(operation: Operation, aircraft: Aircraft, figures: Figures, since: int, until: int) -> list[int]:
    """The flight to each fire: that of the latest call-out between two times, or else its own."""
    call = operation.history.call_out(aircraft.name, since, until)
    if call is None:
        return [each.arrival for each in figures.limits]
    return [max(1, round_up(call.arrival_at(fire), operation.regulation.period_min)) for fire in operation.fires]


def _new_engagements(
    operation: Operation, aircraft: Aircraft, figures: Figures, starts: list[int], flight_home: int
) -> list[Opening]:
    history = operation.history
    now = history.after
    called_since = starts[-1] + 1 if starts else 0
    called = history.call_out(aircraft.name, called_since, now) is not None
    if starts and not called:
        return []
    joined = history.joined.get(aircraft.name, 0)
    released = len(history.flown(aircraft.name).rstrip(".")) + flight_home

    openings = []
    for fire, arrival in enumerate(_arrivals(operation, aircraft, figures, called_since, now)):
        limits = figures.limits[fire]
        fresh = FlightState(READY, fire, lead=arrival, approach=arrival)
        times = range(max(now, joined, limits.first_available - 1, limits.first_light - 1), operation.periods)
        if starts:
            openings.append(Opening(_from(released + max(1, limits.rest), times), fresh, flight_first=flight_home))
        elif called or not limits.on_scene:
            openings += _from_elsewhere(limits, fresh, joined, times)
        elif joined == now >= limits.first_available - 1:
            openings += _on_scene(limits, fire, now)
    return openings


def _from(time: int, times: range) -> range:
    return range(max(time, times.start), times.stop)


def _from_elsewhere(limits: Limits, fresh: FlightState, joined: int, times: range) -> list[Opening]:
    """Its carried-over state is as of the time at which it joined."""
    if not limits.takes_breaks or not (limits.on_ground or limits.flown_since_rest):
        return [Opening(times, fresh)]
    rested = Opening(_from(joined + limits.rest - limits.rested, times), fresh)
    if limits.on_ground or times.start > joined:
        return [rested]
    return [Opening(range(joined, joined + 1), fresh._replace(counter=limits.flown_since_rest)), rested]


def _on_scene(limits: Limits, fire: int, now: int) -> list[Opening]:
    if limits.takes_breaks and limits.on_ground:
        state = after_rest(fire, limits.base_transit)
        return [Opening.after(now, 0, max(0, limits.rest - limits.rested), state, new_engagement=True)]
    if now < limits.first_light - 1:
        return []
    return [Opening(range(now, now + 1), FlightState(ON_SCENE, fire, counter=limits.flown_since_rest))]
