"""Faults of the planner's demands, and of the past of a replan."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from asf_core.i18n import Message, msg
from asf_core.model.validation.values import (
    MAX_MINUTES,
    number_fault,
    number_faults,
    unknown_aircraft,
    unknown_fire,
)

if TYPE_CHECKING:
    from asf_core.model.operation import Operation


def demand_faults(operation: Operation) -> Iterator[Message]:
    demands = operation.demands
    yield from (fault for _, fault in number_faults(demands))
    for name in demands.required:
        if name not in operation.by_name:
            yield unknown_aircraft(name)
        elif operation.by_name[name].left_out:
            yield msg("{name} is both required and left out. Choose one.", name=name)
    for period in (demands.not_before, demands.deadline):
        if period is not None and not 1 <= period <= operation.periods:
            yield _outside_forecast(period, operation)
    if demands.needs_containment and not any(fire.to_be_contained for fire in operation.fires):
        yield msg("No fire is to be contained, so there is no containment time to set. Remove that condition.")
    elif demands.not_before is not None and len(operation.fires) > 1:
        yield msg("An earliest containment time can be set for one fire only. Remove that condition.")


def _outside_forecast(period: int, operation: Operation) -> Message:
    return msg("Period {period} is outside the forecast, which ends in {last}.", period=period, last=operation.periods)


def history_faults(operation: Operation) -> Iterator[Message]:
    history = operation.history
    named = {*history.schedule, *history.visits, *history.joined, *(call.name for call in history.call_outs)}
    yield from (unknown_aircraft(name) for name in sorted(named - operation.by_name.keys()))
    fires = {
        *history.contained,
        *history.line_km_of,
        *(each.fire for visits in history.visits.values() for each in visits),
    }
    yield from (unknown_fire(name) for name in sorted(fires - operation.fire_named.keys()))
    if not 0 <= history.after <= operation.periods:
        yield _outside_forecast(history.after, operation)
    measured = [each for lines in (history.line_km, *history.line_km_of.values()) for each in lines.items()]
    for period in (
        *(period for period, _ in measured),
        *history.joined.values(),
        *(call.after for call in history.call_outs),
    ):
        if not 0 <= period <= history.after:
            yield msg("A change is dated period {period}, which has not been flown yet.", period=period)
    yield from filter(None, (number_fault("line_km", line) for _, line in measured))
    for call in history.call_outs:
        if not all(0 < minutes <= MAX_MINUTES for minutes in (call.arrival_min, *call.arrival_min_of.values())):
            yield msg("The new call-out of {name} needs an arrival time above 0 min.", name=call.name)
    for name, period in history.contained.items():
        if name in operation.fire_named and not 1 <= period <= min(
            history.after, len(operation.fire_named[name].forecast)
        ):
            yield msg("A change is dated period {period}, which has not been flown yet.", period=period)
