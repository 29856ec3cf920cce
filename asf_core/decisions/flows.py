"""What flow of water a fleet could keep up on one front: a figure to help a planner choose the flow to ask for."""

from dataclasses import dataclass
from statistics import fmean, median_low

from asf_core.model import Aircraft, Fire, Operation

_HELICOPTER_GROUPS = ("heli", "rotor")


@dataclass(frozen=True)
class Contribution:
    """One aircraft: its flow while it works, and the share of the time in which the flight rules let it work."""

    name: str
    l_per_hour: float
    share: float


@dataclass(frozen=True)
class Flow:
    """`l_per_hour` is an average over the forecast, with `aircraft` taking turns on this front and on no other.

    It is arithmetic and not a plan: rests that fall together leave gaps. `one_helicopter` is the middle one by flow.
    """

    l_per_hour: float
    aircraft: int
    peak_l_per_hour: float
    one_helicopter: Contribution | None


def sustainable_flow(operation: Operation, fire: Fire, helicopters_only: bool = False) -> Flow:
    """Aircraft without a water rate for that fire count for nothing."""
    usable = [
        each for each in operation.aircraft if not each.left_out and (is_helicopter(each) or not helicopters_only)
    ]
    gives = {each.name: _contribution(operation, each, fire) for each in usable}
    usable = [each for each in usable if gives[each.name].l_per_hour and gives[each.name].share]
    averages = []
    peaks = []
    for group in operation.groups:
        members = sorted(
            (gives[each.name] for each in usable if each.group == group), key=lambda each: -each.l_per_hour
        )
        seats = [operation.most_at_work(group, period, fire) for period in range(1, len(fire.forecast) + 1)]
        averages.append(_average_flow(members, fmean(seats)))
        peaks.append(sum(each.l_per_hour for each in members[: max(seats)]))
    together = max if operation.regulation.separate_groups else sum
    helicopters = {gives[each.name].l_per_hour: gives[each.name] for each in usable if is_helicopter(each)}
    return Flow(
        l_per_hour=together(averages),
        aircraft=len(usable),
        peak_l_per_hour=together(peaks),
        one_helicopter=helicopters[median_low(helicopters)] if helicopters else None,
    )


def is_helicopter(aircraft: Aircraft) -> bool:
    """By how it loads, or where that is not stated, by the name of its group."""
    if aircraft.loads_by:
        return aircraft.loads_by == "bucket"
    return aircraft.group.casefold().startswith(_HELICOPTER_GROUPS)


def _contribution(operation: Operation, aircraft: Aircraft, fire: Fire) -> Contribution:
    limits = operation.limits_at(aircraft, fire)
    periods = len(fire.forecast)
    efficiency = fmean(period.share(aircraft.name) for period in fire.forecast)
    cycle = limits.max_flight + limits.rest if limits.takes_breaks else 1
    flight = limits.max_flight if limits.takes_breaks else 1
    work = max(0, flight - 2 * limits.base_transit) if limits.takes_breaks else 1
    engaged = min(
        min(periods, limits.last_light, limits.last_available) - max(limits.first_light, limits.first_available) + 1,
        limits.flight_left * cycle / max(1, flight),
        limits.engaged_left,
    )
    share = work / cycle * max(0, engaged) / periods
    return Contribution(aircraft.name, operation.figures(aircraft, fire).water_l_per_hour * efficiency, share)


def _average_flow(strongest_first: list[Contribution], seats: float) -> float:
    """The strongest get the places at work first."""
    flow = 0.0
    for each in strongest_first:
        taken = min(each.share, seats)
        flow += taken * each.l_per_hour
        seats -= taken
    return flow
