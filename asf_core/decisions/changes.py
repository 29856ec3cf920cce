"""What has changed since a plan was made, and the incident that follows from it."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from asf_core.errors import InputError, Problem
from asf_core.files import match_names
from asf_core.i18n import Message, msg
from asf_core.model import Aircraft, CallOut, Demands, FirePeriod, History, Incident
from asf_core.model.validation import unknown_aircraft
from asf_core.plan import Plan


@dataclass(frozen=True)
class Changes:
    """The first `after` periods have been flown. The rest is what is different now.

    `fire` is a new forecast for the whole day, from period 1. `line_km` is all the line measured so far.
    `call_outs` gives released or unused aircraft their arrival time in minutes from now. The arrival time and
    carried-over state of an `added` aircraft are as of now too. `notices` are remarks on how their files were read.
    """

    after: int
    fire: tuple[FirePeriod, ...] | None = None
    line_km: float | None = None
    grounded: tuple[str, ...] = ()
    added: tuple[Aircraft, ...] = ()
    call_outs: Mapping[str, float] = field(default_factory=dict)
    notices: tuple[Message, ...] = ()


def replan_periods(plan: Plan) -> range:
    """The periods after which this plan can be changed. What an earlier replan took as flown stays flown."""
    return range(plan.incident.history.after, plan.outcome.last_period + 1)


def is_engaged(plan: Plan, name: str, after: int) -> bool:
    """Whether an aircraft is in the middle of an engagement when that period ends."""
    return after > 0 and "." not in plan.schedule[name].ljust(after + 1, ".")[after - 1 : after + 1]


def changed_incident(plan: Plan, changes: Changes) -> Incident:
    """The plan's incident with the past fixed and the changes made. Raises `InputError`, listing every fault."""
    if faults := [*_time_faults(plan, changes), *_name_faults(plan, changes)]:
        raise InputError(Problem(fault) for fault in faults)
    old = plan.incident
    fleet = tuple(
        replace(each, left_out=each.name in changes.grounded or (each.left_out and each.name not in changes.call_outs))
        for each in old.aircraft
    )
    added = tuple(_in_a_group(each, old) for each in changes.added)
    fire = _forecast(old, changes, fleet + added)
    return replace(
        old,
        aircraft=fleet + added,
        fire=fire,
        notices=tuple(dict.fromkeys((*old.notices, *changes.notices))),
        demands=_demands(old.demands, changes, len(fire)),
        history=_history(plan, changes),
    )


def _time_faults(plan: Plan, changes: Changes) -> Iterator[Message]:
    periods = replan_periods(plan)
    if changes.after not in periods:
        yield msg(
            "Period {period} is outside the part of this plan that can still change. Choose from {first} to {last}.",
            period=changes.after,
            first=periods[0],
            last=periods[-1],
        )
    elif changes.fire is not None and len(changes.fire) < changes.after:
        yield msg(
            "The new forecast has {count} periods, and {flown} have been flown. It must cover the day from period 1.",
            count=len(changes.fire),
            flown=changes.after,
        )


def _name_faults(plan: Plan, changes: Changes) -> Iterator[Message]:
    fleet = plan.incident.by_name
    for name in dict.fromkeys((*changes.grounded, *changes.call_outs)):
        if name not in fleet:
            yield unknown_aircraft(name)
        elif name in changes.grounded and name in changes.call_outs:
            yield msg("{name} is both grounded and called out. Choose one.", name=name)
        elif name in changes.call_outs and is_engaged(plan, name, changes.after):
            yield msg("{name} is still engaged then. Only a released or unused aircraft can be called out.", name=name)
    for name, count in Counter(each.name for each in changes.added).items():
        if name in fleet or count > 1:
            yield msg("There is already an aircraft named {name}. Give the added one another name.", name=name)
    groups = plan.incident.groups
    if len(groups) > 1 and "" not in groups:
        for name in (each.name for each in changes.added if not each.group):
            yield msg("{name} needs a group. The fleet has these: {groups}.", name=name, groups=", ".join(groups))


def _in_a_group(aircraft: Aircraft, incident: Incident) -> Aircraft:
    """A blank must not start a second group, which would have a most at work of its own."""
    if aircraft.group or "" in incident.groups:
        return aircraft
    return replace(aircraft, group=incident.groups[0])


def _forecast(old: Incident, changes: Changes, fleet: tuple[Aircraft, ...]) -> tuple[FirePeriod, ...]:
    # The periods flown keep their efficiency and limits, so that the line built in them stands.
    new = old.fire if changes.fire is None else match_names(changes.fire, fleet)
    flown = [
        replace(then, perimeter_km=now.perimeter_km, damage_cost=now.damage_cost)
        for then, now in zip(old.fire[: changes.after], new, strict=False)
    ]
    no_least = dict.fromkeys((each.group for each in fleet if each.group not in old.groups), 0)
    return tuple(
        replace(each, min_aircraft_of={**no_least, **each.min_aircraft_of}) for each in (*flown, *new[changes.after :])
    )


def _demands(demands: Demands, changes: Changes, periods: int) -> Demands:
    """Only what would make the incident invalid goes here; the solve finds out what else is out of reach."""
    return replace(
        demands,
        required=tuple(name for name in demands.required if name not in changes.grounded),
        not_before=None if (demands.not_before or 0) > periods else demands.not_before,
        deadline=demands.deadline and min(demands.deadline, periods),
    )


def _history(plan: Plan, changes: Changes) -> History:
    old, now = plan.incident.history, changes.after
    calls = (CallOut(name, now, minutes) for name, minutes in changes.call_outs.items())
    return History(
        after=now,
        schedule=plan.schedule,
        line_km={**old.line_km, **({} if changes.line_km is None else {now: changes.line_km})},
        joined={**old.joined, **{each.name: now for each in changes.added}},
        call_outs=(*old.call_outs, *calls),
    )
