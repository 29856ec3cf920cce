"""Making room for a second fire beside the first."""

from dataclasses import replace

from asf_core.model.aircraft import Aircraft
from asf_core.model.history import History
from asf_core.model.operation import Operation

_BY_FIRE = ("arrival_min", "base_transit_min", "line_km_per_hour", "loads_at", "rests_at")
_DERIVED_BY_FIRE = (*_BY_FIRE, "water_l_per_hour")


def with_fire_named(operation: Operation, name: str) -> Operation:
    """The same day with a name for its lone fire, unless it has one.

    The figures that were given for that fire become `<column>.<name>`, so that no later fire takes them for its own.
    """
    if operation.fires[0].name:
        return operation
    transit = operation.regulation.base_transit_min
    return operation.with_fires(
        [replace(operation.fires[0], name=name)],
        aircraft=tuple(_figures_named(each, name, transit) for each in operation.aircraft),
        history=_history_named(operation, name),
    )


def _figures_named(aircraft: Aircraft, fire: str, usual_transit: float) -> Aircraft:
    changes: dict = {"base_transit_min_of": {fire: usual_transit}}
    for column in _DERIVED_BY_FIRE:
        value = getattr(aircraft, column)
        if value not in (None, "") and (column in _BY_FIRE or column in aircraft.derived):
            changes[column] = getattr(Aircraft, column)
            changes[f"{column}_of"] = {fire: value}
    derived = tuple(f"{each}.{fire}" if each in _DERIVED_BY_FIRE else each for each in aircraft.derived)
    return replace(aircraft, **changes, derived=derived)


def _history_named(operation: Operation, fire: str) -> History:
    history = operation.history
    runs = operation.runs_of_work(history.schedule)
    return replace(
        history,
        visits={name: tuple(replace(each, fire=fire) for each in runs[name]) for name in history.schedule},
        contained={fire: history.contained[""]} if history.contained else {},
        sized={fire: history.sized[""]} if history.sized else {},
        line_km={},
        line_km_of={fire: history.line_km} if history.line_km else {},
    )
