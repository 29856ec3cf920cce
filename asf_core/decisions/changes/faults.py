"""What can be wrong with a replan's changes."""

import math
from collections import Counter
from collections.abc import Iterator

from asf_core.decisions.changes.call_outs import is_engaged
from asf_core.decisions.changes.fires import about
from asf_core.decisions.changes.records import Changes, FireNews
from asf_core.errors import InputError, Problem
from asf_core.i18n import Message, msg
from asf_core.model import Fire, Operation
from asf_core.model.validation import number_fault, unknown_aircraft
from asf_core.model.validation.values import unknown_fire
from asf_core.plan import Plan


def replan_periods(plan: Plan) -> range:
    """The periods after which this plan can be changed. What an earlier replan took as flown stays flown."""
    return range(plan.operation.history.after, plan.operation.periods + 1)


def require_time(plan: Plan, changes: Changes) -> None:
    """A new forecast may reach further than the plan's, and so allow a later time."""
    periods = replan_periods(plan)
    forecasts = [changes.fire or (), *(fire.forecast for fire in changes.fires)]
    last = periods[-1] if changes.from_now else max(periods[-1], *map(len, forecasts))
    if not periods[0] <= changes.after <= last:
        raise InputError(
            msg(
                "Period {period} is outside the part of this plan that can still change. "
                "Choose from {first} to {last}.",
                period=changes.after,
                first=periods[0],
                last=last,
            )
        )


def require_sound(plan: Plan, changes: Changes) -> None:
    """For changes that name their fires."""
    operation = plan.operation
    faults = [*_forecast_faults(operation, changes), *_news_faults(operation, changes), *_fleet_faults(plan, changes)]
    if faults:
        raise InputError(Problem(fault) for fault in faults)


def _forecast_faults(operation: Operation, changes: Changes) -> Iterator[Message]:
    for name, count in Counter(fire.name for fire in changes.fires).items():
        if count > 1:
            yield about(name, msg("It has two new forecasts. Keep one."))
    for fire in changes.fires:
        old = operation.fire_named.get(fire.name)
        if not fire.forecast:
            yield about(fire.name, msg("The new forecast has no periods."))
        elif old and old.wants_water != fire.wants_water:
            fault = msg("A forecast cannot turn a perimeter into a flow of water, or back. Close it, and add another.")
            yield about(fire.name, fault)
        elif old and not changes.from_now and len(fire.forecast) < min(changes.after, len(old.forecast)):
            fault = msg(
                "The new forecast has {count} periods, and {flown} have been flown. "
                "It must cover the day from period 1.",
                count=len(fire.forecast),
                flown=changes.after,
            )
            yield about(fire.name, fault)


def _news_faults(operation: Operation, changes: Changes) -> Iterator[Message]:
    renewed = {fire.name for fire in changes.fires}
    fires = {fire.name: fire for fire in (*changes.fires, *operation.fires)}
    for name, news in changes.news.items():
        if name in fires:
            ended = name not in renewed and len(fires[name].forecast) < changes.after
            yield from (about(name, fault) for fault in _faults_of(news, fires[name], ended))
        elif not any(fire.part_of == name for fire in fires.values()):
            yield unknown_fire(name)
        elif news.shows_burning or news.water_l_per_hour is not None:
            yield about(name, msg("This fire has fronts. Give the size, line or flow for one of them."))


def _faults_of(news: FireNews, fire: Fire, ended: bool) -> Iterator[Message]:
    for value in (news.perimeter_km, news.area_ha, news.water_l_per_hour):
        if value is not None and (fault := number_fault("", value)):
            yield fault
    if news.percent_larger is not None and not math.isfinite(news.percent_larger):
        yield msg("The percentage must be a number.")
    if len(news.sizes) > 1:
        yield msg("Give its size in one way only: the perimeter, the area, or how much larger it is.")
    if fire.wants_water and news.shows_burning:
        yield msg("It is held with a flow of water, and has no size or line. Change its flow instead.")
    elif not fire.wants_water and news.water_l_per_hour is not None:
        yield msg("It is to be contained, and has no flow of water. Change its size instead.")
    elif ended and (news.sizes or news.water_l_per_hour is not None):
        yield msg("Its forecast has ended by now. Give it a new one.")


def _fleet_faults(plan: Plan, changes: Changes) -> Iterator[Message]:
    fleet = plan.operation.by_name
    for name in dict.fromkeys((*changes.grounded, *changes.call_outs)):
        if name not in fleet:
            yield unknown_aircraft(name)
        elif name in changes.grounded and name in changes.call_outs:
            yield msg("{name} is both grounded and called out. Choose one.", name=name)
        elif name in changes.call_outs and is_engaged(plan, name, changes.after):
            yield msg("{name} is still engaged then. Only a released or unused aircraft can be called out.", name=name)
    added = Counter(each.name for each in changes.added)
    for name, count in added.items():
        if name in fleet or count > 1:
            yield msg("There is already an aircraft named {name}. Give the added one another name.", name=name)
    for name in dict.fromkeys(each.aircraft for each in changes.figures):
        if name not in fleet and name not in added:
            yield unknown_aircraft(name)
    groups = plan.operation.groups
    if len(groups) > 1 and "" not in groups:
        for name in (each.name for each in changes.added if not each.group):
            yield msg("{name} needs a group. The fleet has these: {groups}.", name=name, groups=", ".join(groups))
