"""Two plans side by side, and how their inputs differ."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from asf_core.decisions.registry import Analysis
from asf_core.decisions.stored import StoredPlan
from asf_core.files import AIRCRAFT_COLUMNS, FIRE_COLUMNS, REGULATION_COLUMNS, Column
from asf_core.model import Incident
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


@dataclass(frozen=True)
class Comparison:
    first: StoredPlan
    second: StoredPlan
    names: tuple[str, str] = ("A", "B")

    @property
    def same_clock(self) -> bool:
        """Whether a period means the same time in both, so that their orders and forecasts can be set side by side."""
        first, second = self.first.incident, self.second.incident
        return (
            first.regulation.period_min == second.regulation.period_min and first.setting.start == second.setting.start
        )

    @property
    def input_changes(self) -> list[InputChange]:
        cells = _cells(self.first.incident, self.second.incident)
        return [each for each in cells if each.first != each.second]

    @property
    def forecast_changes(self) -> dict[Column, int]:
        """For each column of the fire table that differs, in how many of the periods that both cover."""
        pairs = list(zip(self.first.incident.fire, self.second.incident.fire, strict=False))
        counts = {}
        for column in FIRE_COLUMNS:
            names = (column.name, f"{column.name}_of")
            if count := sum(any(getattr(a, n, None) != getattr(b, n, None) for n in names) for a, b in pairs):
                counts[column] = count
        return counts


def compare(plan: Plan, request: CompareWith) -> Comparison:
    return Comparison(plan, request.other, request.names)


def _cells(first: Incident, second: Incident) -> Iterator[InputChange]:
    for column in REGULATION_COLUMNS:
        yield InputChange(None, column, _parameter(first, column), _parameter(second, column))
    for name, one in first.by_name.items():
        if other := second.by_name.get(name):
            for column in AIRCRAFT_COLUMNS:
                yield InputChange(name, column, getattr(one, column.name), getattr(other, column.name))


def _parameter(incident: Incident, column: Column) -> Any:
    name = column.name.removeprefix("incident_")
    return getattr(incident.regulation if hasattr(incident.regulation, name) else incident.setting, name)


ANALYSIS = Analysis("comparison", CompareWith, Comparison, lambda plan, request, _: compare(plan, request))
