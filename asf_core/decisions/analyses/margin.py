"""How far the forecast may be wrong before a fixed schedule no longer contains the fire."""

from dataclasses import dataclass, replace

from asf_core.decisions.registry import Analysis
from asf_core.decisions.stored import StoredPlan
from asf_core.errors import InputError
from asf_core.i18n import msg
from asf_core.model import Incident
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
    if plan.contained_period is None:
        raise InputError(msg("This plan does not contain the fire, so it has no margin."))
    incident, line = plan.incident, plan.outcome.line_so_far
    now = incident.history.after
    already_built = line[now - 1] if now else incident.history.line_km.get(0, 0.0)
    # Earlier periods fall short already. Later ones add no line, but count, since a forecast may shrink.
    built, perimeter = plan.line_km, min(each.perimeter_km for each in incident.fire[plan.contained_period - 1 :])
    spare = max(0.0, built - perimeter)
    return Margin(
        plan,
        perimeter=spare / perimeter if perimeter else None,
        efficiency=spare / (built - already_built) if already_built < min(perimeter, built) else None,
        spare_km=spare,
    )


def worsened(incident: Incident, perimeter: float = 0.0, efficiency: float = 0.0) -> Incident:
    """The incident with every perimeter larger, and the efficiency still to come lower, by these fractions."""
    fire = []
    for period, forecast in enumerate(incident.fire, start=1):
        factor = 1 - efficiency if period > incident.history.after else 1
        fire.append(
            replace(
                forecast,
                perimeter_km=forecast.perimeter_km * (1 + perimeter),
                efficiency=forecast.efficiency * factor,
                efficiency_of={name: own * factor for name, own in forecast.efficiency_of.items()},
            )
        )
    return replace(incident, fire=tuple(fire))


ANALYSIS = Analysis("margin", MeasureMargin, Margin, lambda plan, *_: margin(plan))
