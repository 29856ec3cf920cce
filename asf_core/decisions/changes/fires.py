"""The fires after a replan's changes."""

import math
from collections.abc import Collection
from dataclasses import replace

from asf_core.decisions import growth
from asf_core.decisions.changes.naming import lone_fire_name
from asf_core.decisions.changes.records import Changes, FireNews
from asf_core.errors import InputError
from asf_core.files import match_names
from asf_core.i18n import Message, msg
from asf_core.model import Aircraft, Fire, FirePeriod, Operation
from asf_core.model.outcome import LINE_TOLERANCE_KM
from asf_core.plan import Plan


def new_fires(operation: Operation, changes: Changes) -> list[Fire]:
    """Those that the changes add to the day."""
    known = {name or changes.lone_fire or lone_fire_name(operation) for name in operation.fire_named}
    return [fire for fire in changes.fires if fire.name and fire.name not in known]


def news_of(fire: Fire, changes: Changes) -> FireNews:
    """A front's own news, and what was decided for its whole fire."""
    own = changes.news.get(fire.name, FireNews())
    whole = changes.news.get(fire.part_of) if fire.part_of else None
    if whole is None:
        return own
    return replace(
        own,
        priority=whole.priority if own.priority is None else own.priority,
        no_divert=whole.no_divert if own.no_divert is None else own.no_divert,
        closed=own.closed or whole.closed,
    )


def changed_fires(
    old: Operation, changes: Changes, fleet: tuple[Aircraft, ...], out: Collection[str]
) -> tuple[Fire, ...]:
    """The old fires in their order, and then the new ones. Those that are `out` already need no closing."""
    given = {fire.name: replace(fire, forecast=match_names(fire.forecast, fleet)) for fire in changes.fires}
    fires = [_with_forecast(fire, given.get(fire.name), old, changes) for fire in old.fires]
    fires += [_reported_now(fire, changes) for name, fire in given.items() if name not in old.fire_named]
    new_groups = [each.group for each in fleet if each.group not in old.groups]
    return tuple(_with_no_minimum(_with_news(fire, old, changes, fire.name in out), new_groups) for fire in fires)


def contained_before(plan: Plan, changes: Changes) -> dict[str, int]:
    """The fires that are out already, as planned. A replan of the only fire shows that it is still burning."""
    operation = plan.operation
    if (
        len(operation.fires) == 1
        and not new_fires(operation, changes)
        and not news_of(operation.fires[0], changes).closed
    ):
        return {}
    return {
        fire.name: period
        for fire, outcome in zip(operation.fires, plan.outcome.fires, strict=True)
        if (period := outcome.contained_period) is not None and period <= changes.after
        if not news_of(fire, changes).shows_burning
        if period < changes.after or fire.name not in {each.name for each in changes.fires}
    }


def _with_forecast(fire: Fire, new: Fire | None, old: Operation, changes: Changes) -> Fire:
    if new is None:
        return fire
    if changes.from_now:
        known = old.history.sized.get(fire.name, 0)
        return replace(fire, forecast=growth.continued_by(fire.forecast, changes.after, new.forecast, known))
    # The periods flown keep their efficiency, limits and flow, so that what was done in them stands.
    flown = [
        replace(then, perimeter_km=now.perimeter_km, damage_cost=now.damage_cost)
        for then, now in zip(fire.forecast[: changes.after], new.forecast, strict=False)
    ]
    return replace(fire, forecast=(*flown, *new.forecast[len(flown) :]))


def from_the_plans_start(fire: Fire, now: int) -> Fire:
    """A fire whose forecast starts now, with idle periods before it."""
    unseen = FirePeriod(growth.perimeter_after(fire.forecast, 0), water_l_per_hour=0.0 if fire.wants_water else None)
    return replace(fire, forecast=(unseen,) * now + fire.forecast)


def _reported_now(fire: Fire, changes: Changes) -> Fire:
    whole_day = from_the_plans_start(fire, changes.after) if changes.from_now else fire
    return replace(whole_day, reported_after=changes.after)


def _with_news(fire: Fire, old: Operation, changes: Changes, is_out: bool) -> Fire:
    news = news_of(fire, changes)
    now = changes.after
    if news.sizes:
        known = old.history.sized.get(fire.name, 0)
        perimeter_km = _reported_perimeter(fire, news, now)
        _require_no_shrinking(fire, perimeter_km, known)
        fire = replace(fire, forecast=growth.with_perimeter_now(fire.forecast, now, perimeter_km, known))
    if news.water_l_per_hour is not None:
        ahead = (replace(each, water_l_per_hour=news.water_l_per_hour) for each in fire.forecast[now:])
        fire = replace(fire, forecast=(*fire.forecast[:now], *ahead))
    if news.closed and fire.closed_after is None and not is_out:
        fire = replace(fire, closed_after=min(now, len(fire.forecast)))
    if news.priority is not None:
        fire = replace(fire, priority=news.priority)
    return fire if news.no_divert is None else replace(fire, no_divert=news.no_divert)


def _reported_perimeter(fire: Fire, news: FireNews, now: int) -> float:
    if news.perimeter_km is not None:
        return news.perimeter_km
    if news.area_ha is not None:
        return growth.perimeter_of_area(news.area_ha, growth.shape_of(fire.outline))
    return growth.perimeter_after(fire.forecast, now) * (1 + (news.percent_larger or 0) / 100)


def _require_no_shrinking(fire: Fire, perimeter_km: float, known: int) -> None:
    """The forecast for now may have been too high, so only the last size that was known counts as burnt."""
    burnt_km = growth.perimeter_after(fire.forecast, known)
    if perimeter_km < burnt_km - LINE_TOLERANCE_KM:
        fault = msg(
            "A perimeter of {km} km is less than has already burnt, which was {burnt} km when it was last known. "
            "Check the figure and its unit, or give a new forecast.",
            km=math.floor(100 * perimeter_km) / 100,
            burnt=math.ceil(round(100 * burnt_km, 6)) / 100,
        )
        raise InputError(about(fire.name, fault))


def _with_no_minimum(fire: Fire, new_groups: list[str]) -> Fire:
    """A group that joins now was never short."""
    if not new_groups:
        return fire
    none = dict.fromkeys(new_groups, 0)
    forecast = tuple(replace(each, min_aircraft_of={**none, **each.min_aircraft_of}) for each in fire.forecast)
    return replace(fire, forecast=forecast)


def about(name: str, message: Message) -> Message:
    """A message after the name of its fire, if that has one."""
    return msg("{name}: {message}", name=name, message=message) if name else message
