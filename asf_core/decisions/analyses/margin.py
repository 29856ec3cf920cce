"""How far the forecast may be wrong before a fixed schedule no longer contains the fire."""

from dataclasses import dataclass, replace

from asf_core.decisions.registry import Analysis
from asf_core.decisions.stored import StoredPlan
from asf_core.errors import InputError
from asf_core.i18n import msg
from asf_core.model import Fire, FireOutcome, FirePeriod, Operation
from asf_core.plan import Plan


@dataclass(frozen=True)
class MeasureMargin:
    """Asks for the margin."""


@dataclass(frozen=True)
class Margin:
    """Fractions: 0.05 is 5%. Each holds when nothing else changes. None means that no such change fails the plan.

    A plan fails when, flown as ordered, its line reaches the perimeter in no period of the forecast.
    """

    before: StoredPlan
    perimeter: float | None
    efficiency: float | None
    spare_km: float


def margin(plan: Plan) -> Margin:
    """With several fires, each figure is the smallest of those that the plan contains from now on."""
    operation = plan.operation
    margins = [
        _margin_at(plan, fire, outcome)
        for fire, outcome in zip(operation.fires, plan.outcome.fires, strict=True)
        if outcome.contained and fire.name not in operation.history.contained
    ]
    if not margins:
        raise InputError(msg("This plan does not contain the fire, so it has no margin."))
    return Margin(
        plan,
        perimeter=min((each.perimeter for each in margins if each.perimeter is not None), default=None),
        efficiency=min((each.efficiency for each in margins if each.efficiency is not None), default=None),
        spare_km=min(each.spare_km for each in margins),
    )


def _margin_at(plan: Plan, fire: Fire, outcome: FireOutcome) -> Margin:
    now = plan.operation.history.after
    already_built = outcome.line_so_far[now - 1] if now else plan.operation.measured_line_km(fire).get(0, 0.0)
    built = outcome.line_km
    # Earlier periods fall short already. Later ones add no line, but count, since a forecast may shrink.
    perimeter = min(each.perimeter_km for each in fire.forecast[outcome.last_period - 1 :])
    spare = max(0.0, built - perimeter)
    return Margin(
        plan,
        perimeter=spare / perimeter if perimeter else None,
        efficiency=spare / (built - already_built) if already_built < min(perimeter, built) else None,
        spare_km=spare,
    )


def worsened(incident: Operation, perimeter: float = 0.0, efficiency: float = 0.0) -> Operation:
    """The same day with every perimeter larger, and the efficiency still to come lower, by these fractions."""

    def worse(period: int, forecast: FirePeriod) -> FirePeriod:
        factor = 1 - efficiency if period > incident.history.after else 1
        return replace(
            forecast,
            perimeter_km=forecast.perimeter_km * (1 + perimeter),
            efficiency=forecast.efficiency * factor,
            efficiency_of={name: own * factor for name, own in forecast.efficiency_of.items()},
            edge_efficiency=forecast.edge_efficiency and forecast.edge_efficiency * factor,
            edge_efficiency_of={name: own * factor for name, own in forecast.edge_efficiency_of.items()},
        )

    return incident.with_fires(
        fire
        if fire.name in incident.history.contained
        else replace(fire, forecast=tuple(worse(*each) for each in enumerate(fire.forecast, start=1)))
        for fire in incident.fires
    )


ANALYSIS = Analysis("margin", MeasureMargin, Margin, lambda plan, *_: margin(plan))
