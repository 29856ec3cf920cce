"""Changes to an incident that could let a plan contain the fire."""

from dataclasses import replace
from itertools import count, islice

from asf_core.model import Aircraft, Incident
from asf_core.model.validation import MAX_NAME_LENGTH


def with_early_rests(incident: Incident) -> Incident:
    return replace(incident, regulation=replace(incident.regulation, early_rest=True))


def without_cap(incident: Incident) -> Incident:
    return replace(incident, demands=replace(incident.demands, max_flying_cost=None))


def with_more_at_work(incident: Incident, rise: int) -> Incident:
    """Raise every most at work. A period's own limit of 0 is a ban on work, and stays."""

    def raised(most: int) -> int:
        return most + rise if most else 0

    return replace(
        incident,
        regulation=replace(incident.regulation, max_aircraft=incident.regulation.max_aircraft + rise),
        fire=tuple(
            replace(
                each,
                max_aircraft=each.max_aircraft and raised(each.max_aircraft),
                max_aircraft_of={group: raised(most) for group, most in each.max_aircraft_of.items()},
            )
            for each in incident.fire
        ),
    )


def useful_rise(incident: Incident) -> int:
    """The rise in the most at work past which the whole fleet can work at once."""
    rise = 0
    for group in incident.groups:
        size = sum(each.group == group and not each.left_out for each in incident.aircraft)
        limits = [incident.most_at_work(group, t) for t in range(incident.history.after + 1, incident.periods + 1)]
        rise = max([rise, *(size - most for most in limits if most)])
    return rise


def aircraft_types(incident: Incident) -> list[Aircraft]:
    """A fresh aircraft of each type, fastest at building line first, under the name of the type's first member.

    A type is a set of aircraft with the same group, line rate, hourly cost and limits. An extra one cannot be on
    scene already: it comes from as far as the furthest of its type, or else of the fleet.
    """
    members: dict[Aircraft, list[Aircraft]] = {}
    for each in incident.aircraft:
        if each.line_km_per_hour > 0:
            members.setdefault(_type_of(each), []).append(each)
    furthest = max(each.arrival_min for each in incident.aircraft) or incident.regulation.period_min
    types = [
        replace(
            kind,
            name=same[0].name,
            arrival_min=max(each.arrival_min for each in same) or furthest,
            fixed_cost=max(each.fixed_cost for each in same),
        )
        for kind, same in members.items()
    ]
    return sorted(types, key=lambda each: -each.line_km_per_hour)


def _type_of(aircraft: Aircraft) -> Aircraft:
    own = ("group", "ground", "max_flight_min", "rest_min", "max_daily_min", "base_transit_min", "max_duty_min")
    return Aircraft(
        "", aircraft.cost_per_hour, aircraft.line_km_per_hour, 0, **{name: getattr(aircraft, name) for name in own}
    )


def with_extra_aircraft(incident: Incident, kind: Aircraft, extra: int) -> Incident:
    """Add aircraft of a type, named `<name> +1` and so on, and called now."""
    candidates = (f"{kind.name[: MAX_NAME_LENGTH - 6]} +{number}" for number in count(1))
    names = list(islice((name for name in candidates if name not in incident.by_name), extra))
    history = incident.history
    return replace(
        incident,
        aircraft=incident.aircraft + tuple(replace(kind, name=name) for name in names),
        fire=tuple(
            replace(each, efficiency_of={**each.efficiency_of, **dict.fromkeys(names, each.efficiency_of[kind.name])})
            if kind.name in each.efficiency_of
            else each
            for each in incident.fire
        ),
        history=replace(history, joined={**history.joined, **dict.fromkeys(names, history.after)})
        if history.after
        else history,
    )
