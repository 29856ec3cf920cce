"""Two plans side by side, and how their inputs differ."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from asf_core.decisions.registry import Analysis
from asf_core.decisions.stored import StoredPlan
from asf_core.files import AIRCRAFT_COLUMNS, FIRE_COLUMNS, REGULATION_COLUMNS, Column
from asf_core.model import Fire, FirePeriod, Operation
from asf_core.plan import Plan


@dataclass(frozen=True)
class CompareWith:
    """`names` are what to call the plan under study and the other one."""

    other: StoredPlan
    names: tuple[str, str] = ("A", "B")


@dataclass(frozen=True)
class InputChange:
    """A cell of the aircraft table, or a parameter if `aircraft` is None."""

    aircraft: str | None
    column: Column
    first: Any
    second: Any
    key: str = ""  # the fire or the transfer that the cell is for


@dataclass(frozen=True)
class Comparison:
    first: StoredPlan
    second: StoredPlan
    names: tuple[str, str] = ("A", "B")

    @property
    def same_clock(self) -> bool:
        """Whether a period means the same time in both, so that their orders and forecasts can be set side by side."""
        first = self.first.incident
        second = self.second.incident
        return (
            first.regulation.period_min == second.regulation.period_min and first.setting.start == second.setting.start
        )

    @property
    def input_changes(self) -> list[InputChange]:
        cells = _cells(self.first.incident, self.second.incident)
        return [each for each in cells if each.first != each.second]

    @property
    def same_inputs(self) -> bool:
        """Whether both are plans for one problem, so that only the search can set them apart."""
        first = self.first.incident
        second = self.second.incident
        return _problem(first) == _problem(second)

    @property
    def forecast_changes(self) -> dict[Column, int]:
        """For each column of the fire table that differs, in how many of the periods that both cover."""
        pairs: list[tuple[FirePeriod, FirePeriod]] = []
        for one, other in paired_fires(self.first.incident, self.second.incident):
            if one and other:
                pairs += zip(one.forecast, other.forecast, strict=False)
        counts = {}
        for column in FIRE_COLUMNS:
            names = (column.name, f"{column.name}_of")
            if count := sum(any(getattr(a, n, None) != getattr(b, n, None) for n in names) for a, b in pairs):
                counts[column] = count
        return counts


def compare(plan: Plan, request: CompareWith) -> Comparison:
    return Comparison(plan, request.other, request.names)


def paired_fires(first: Operation, second: Operation) -> list[tuple[Fire | None, Fire | None]]:
    """Each fire of either day, as each day has it. A lone fire without a name is taken for the other day's first."""
    ones = {fire.name or second.fires[0].name: fire for fire in first.fires}
    others = {fire.name or first.fires[0].name: fire for fire in second.fires}
    return [(ones.get(name), others.get(name)) for name in {**ones, **others}]


def _problem(operation: Operation) -> tuple[object, ...]:
    """All that a plan depends on. Before anything is flown, the plan that was in force is no part of that."""
    history = operation.history if operation.history.after else replace(operation.history, schedule={}, visits={})
    setting = replace(operation.setting, name="")
    return operation.aircraft, operation.fires, operation.regulation, setting, operation.demands, history


def _cells(first: Operation, second: Operation) -> Iterator[InputChange]:
    for column in REGULATION_COLUMNS:
        owners = [
            each.regulation if hasattr(each.regulation, column.name) else each.setting for each in (first, second)
        ]
        yield from _changes_in(None, column, *owners)
    for name, one in first.by_name.items():
        if other := second.by_name.get(name):
            for column in AIRCRAFT_COLUMNS:
                yield from _changes_in(name, column, one, other)


def _changes_in(aircraft: str | None, column: Column, first: object, second: object) -> Iterator[InputChange]:
    """The plain cell, and those for one fire that both records have."""
    name = column.name.removeprefix("incident_")
    ones = getattr(first, f"{name}_of", {})
    others = getattr(second, f"{name}_of", {})
    # When a second fire joins, the plain figures become the first fire's, which is no change.
    if bool(ones) == bool(others):
        yield InputChange(aircraft, column, getattr(first, name, None), getattr(second, name, None))
    for key in (each for each in ones if each in others):
        yield InputChange(aircraft, column, ones[key], others[key], key)


ANALYSIS = Analysis("comparison", CompareWith, Comparison, lambda plan, request, _: compare(plan, request))
