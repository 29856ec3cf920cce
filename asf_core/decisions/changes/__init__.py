"""What has changed since a plan was made, and the operation that follows from it."""

from dataclasses import replace
from typing import Any

from asf_core.decisions.changes.call_outs import call_outs_after, is_engaged
from asf_core.decisions.changes.faults import replan_periods, require_sound, require_time
from asf_core.decisions.changes.fires import changed_fires, contained_before, new_fires, news_of
from asf_core.decisions.changes.naming import by_fire_name, lone_fire_name
from asf_core.decisions.changes.placing import with_figures
from asf_core.decisions.changes.records import Changes, FireNews, TypedFigures
from asf_core.geography import with_more_fires
from asf_core.i18n import Message
from asf_core.model import Aircraft, Demands, Fire, History, Operation
from asf_core.model.notices import is_about_forecast
from asf_core.plan import Plan

__all__ = [
    "Changes",
    "FireNews",
    "TypedFigures",
    "as_in_force",
    "by_fire_name",
    "changed_incident",
    "is_engaged",
    "lone_fire_name",
    "new_fires",
    "replan_periods",
]


def changed_incident(plan: Plan, changes: Changes) -> Operation:
    """The plan's operation with the past fixed and the changes made. Raises `InputError`, listing every fault."""
    require_time(plan, changes)
    plan, changes = by_fire_name(plan, changes)
    require_sound(plan, changes)
    old = plan.operation
    fleet = _fleet(old, changes)
    fires = changed_fires(old, changes, fleet, out=contained_before(plan, changes))
    figured = with_figures(old, changes, fleet, fires)
    parts: dict[str, Any] = {
        "aircraft": figured.aircraft,
        "regulation": figured.regulation,
        "notices": tuple(dict.fromkeys((*_notices_that_hold(old, changes), *changes.notices, *figured.notices))),
        "demands": _demands(old.demands, changes, fires),
        "history": _history(plan, changes),
    }
    if changes.added or new_fires(old, changes):
        operation = with_more_fires(old, fires, changes.places, changes.catalogue, **parts)
    else:
        operation = old.with_fires(fires, **parts)
    call_outs = call_outs_after(plan, changes, operation)
    if call_outs == operation.history.call_outs:
        return operation
    return replace(operation, history=replace(operation.history, call_outs=call_outs))


def as_in_force(plan: Plan) -> Operation:
    """The plan's own operation, for another search from the same time that changes as few orders as it can."""
    operation = plan.operation
    if operation.history.after or any(fire.no_divert for fire in operation.fires):
        # Where each aircraft is then, and which fire keeps it, follow from the plan that was in force before this one.
        return operation
    return changed_incident(plan, Changes(0))


def _fleet(old: Operation, changes: Changes) -> tuple[Aircraft, ...]:
    def left_out(aircraft: Aircraft) -> bool:
        return aircraft.name in changes.grounded or (aircraft.left_out and aircraft.name not in changes.call_outs)

    present = (replace(each, left_out=left_out(each)) for each in old.aircraft)
    return (*present, *(_in_a_group(each, old) for each in changes.added))


def _in_a_group(aircraft: Aircraft, operation: Operation) -> Aircraft:
    """A blank must not start a second group, which would have a maximum at work of its own."""
    if aircraft.group or "" in operation.groups:
        return aircraft
    return replace(aircraft, group=operation.groups[0])


def _notices_that_hold(old: Operation, changes: Changes) -> tuple[Message, ...]:
    """A remark on the fire table does not say which fire it is about, so it stays until all have a new forecast."""
    if old.fire_named.keys() <= {fire.name for fire in changes.fires}:
        return tuple(each for each in old.notices if not is_about_forecast(each))
    return old.notices


def _demands(demands: Demands, changes: Changes, fires: tuple[Fire, ...]) -> Demands:
    """Only what would make the operation invalid goes here; the solve finds out what else is out of reach."""
    kept = replace(demands, required=tuple(name for name in demands.required if name not in changes.grounded))
    if not any(fire.to_be_contained for fire in fires):
        return replace(kept, not_before=None, deadline=None)
    periods = max(len(fire.forecast) for fire in fires)
    can_wait = len(fires) == 1 and (demands.not_before or 0) <= periods
    return replace(
        kept,
        not_before=demands.not_before if can_wait else None,
        deadline=demands.deadline and min(demands.deadline, periods),
    )


def _history(plan: Plan, changes: Changes) -> History:
    operation = plan.operation
    old = operation.history
    now = changes.after
    measured = {fire.name: operation.measured_line_km(fire) for fire in operation.fires}
    sized = dict(old.sized)
    for fire in operation.fires:
        news = news_of(fire, changes)
        if news.line_km is not None:
            measured[fire.name][now] = news.line_km
        if news.sizes:
            sized[fire.name] = now
    sized |= {fire.name: now for fire in changes.fires if changes.from_now or fire.name not in operation.fire_named}
    return History(
        after=now,
        schedule=plan.schedule,
        visits=plan.visits if operation.fires[0].name else {},
        line_km=measured.get("", {}),
        line_km_of={name: lines for name, lines in measured.items() if name and lines},
        joined={**old.joined, **{each.name: now for each in changes.added}},
        contained=contained_before(plan, changes),
        sized=sized,
        call_outs=old.call_outs,
    )
