"""Changes to an operation that could let a plan contain its fires."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count, islice

from asf_core.model import Aircraft, Fire, FirePeriod, Operation
from asf_core.model.validation import MAX_NAME_LENGTH

# The fields that an extra aircraft does not take from the one that it is like. It takes every other field, so a new
# rule for aircraft holds for it without a word here.
TODAYS_STATE = (
    "flown_since_rest_min",
    "rested_min",
    "flown_today_min",
    "on_duty_min",
    "flown_earlier_days_min",
    "available_from",
    "available_until",
    "left_out",
)
# These may differ within a type. An extra aircraft takes them from the furthest member, or the dearest.
_WHEREABOUTS = ("arrival_min", "on_scene", "base", "latitude", "longitude", "fixed_cost", "derived")


def with_early_rests(incident: Operation) -> Operation:
    return replace(incident, regulation=replace(incident.regulation, early_rest=True))


def without_cap(incident: Operation) -> Operation:
    return replace(incident, demands=replace(incident.demands, max_flying_cost=None))


def with_more_at_work(incident: Operation, rise: int) -> Operation:
    """Raise every maximum at work. A period's own limit of 0 is a ban on work, and stays."""

    def raised(most: int) -> int:
        return most + rise if most else 0

    def with_raised(period: FirePeriod) -> FirePeriod:
        by_group = {group: raised(most) for group, most in period.max_aircraft_of.items()}
        return replace(
            period, max_aircraft=period.max_aircraft and raised(period.max_aircraft), max_aircraft_of=by_group
        )

    regulation = replace(incident.regulation, max_aircraft=incident.regulation.max_aircraft + rise)
    return incident.with_fires(_in_every_period(incident, with_raised), regulation=regulation)


def useful_rise(incident: Operation) -> int:
    """The rise in the maximum at work past which the whole fleet can work at once."""
    rise = 0
    for group in incident.groups:
        size = sum(each.group == group and not each.left_out for each in incident.aircraft)
        for fire in incident.fires:
            ahead = range(incident.history.after + 1, fire.last_period + 1)
            limits = (incident.most_at_work(group, period, fire) for period in ahead)
            rise = max([rise, *(size - most for most in limits if most)])
    return rise


def aircraft_types(incident: Operation) -> list[Aircraft]:
    """A fresh aircraft of each type, fastest at building line first, under the name of the type's first member.

    A type is a set of aircraft that differ only in where they are and in what they have flown.
    """
    types: dict[Aircraft, list[Aircraft]] = {}
    for each in incident.aircraft:
        if _line_rate(incident, each) > 0:
            types.setdefault(_type_of(each), []).append(each)
    extras = (_one_more_like(members, incident) for members in types.values())
    return sorted(extras, key=lambda each: -_line_rate(incident, each))


def with_extra_aircraft(incident: Operation, kind: Aircraft, extra: int) -> Operation:
    """Add aircraft of a type, named `<name> +1` and so on, and called now."""
    candidates = (f"{kind.name[: MAX_NAME_LENGTH - 6]} +{number}" for number in count(1))
    names = list(islice((name for name in candidates if name not in incident.by_name), extra))

    def with_their_efficiency(period: FirePeriod) -> FirePeriod:
        for column in ("efficiency_of", "edge_efficiency_of"):
            if kind.name in (shares := getattr(period, column)):
                period = replace(period, **{column: {**shares, **dict.fromkeys(names, shares[kind.name])}})  # type: ignore[arg-type]
        return period

    history = incident.history
    joined = {**history.joined, **dict.fromkeys(names if history.after else (), history.after)}
    return incident.with_fires(
        _in_every_period(incident, with_their_efficiency),
        aircraft=incident.aircraft + tuple(replace(kind, name=name) for name in names),
        history=replace(history, joined=joined),
    )


def furthest_arrival_min(aircraft: Aircraft) -> float:
    return max([aircraft.arrival_min or 0.0, *aircraft.arrival_min_of.values()])


def _in_every_period(incident: Operation, change: Callable[[FirePeriod], FirePeriod]) -> list[Fire]:
    return [replace(fire, forecast=tuple(map(change, fire.forecast))) for fire in incident.fires]


def _line_rate(incident: Operation, aircraft: Aircraft) -> float:
    rates = (incident.figures(aircraft, fire).line_km_per_hour for fire in incident.fires if fire.to_be_contained)
    return max(rates, default=0.0)


def _reset(aircraft: Aircraft, names: tuple[str, ...]) -> Aircraft:
    return replace(aircraft, **{name: getattr(Aircraft, name) for name in names})


def _type_of(aircraft: Aircraft) -> Aircraft:
    return replace(_reset(aircraft, TODAYS_STATE + _WHEREABOUTS), name="", arrival_min_of={})


def _one_more_like(members: list[Aircraft], incident: Operation) -> Aircraft:
    """It cannot be on scene already: it comes from as far as the furthest of its type, or else of the fleet."""
    extra = replace(
        _reset(max(members, key=furthest_arrival_min), TODAYS_STATE),
        name=members[0].name,
        fixed_cost=max(each.fixed_cost for each in members),
    )
    if extra.on_scene is False:
        return extra
    far = max(map(furthest_arrival_min, incident.aircraft)) or incident.regulation.period_min
    return replace(
        extra,
        arrival_min=far if extra.arrival_min == 0 else extra.arrival_min,
        arrival_min_of={fire: minutes or far for fire, minutes in extra.arrival_min_of.items()},
    )
