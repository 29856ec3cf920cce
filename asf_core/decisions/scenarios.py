"""Other ways in which the fires may grow, as changes to a plan."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from asf_core.decisions import growth
from asf_core.decisions.changes import Changes, FireNews
from asf_core.errors import InputError, Problem
from asf_core.i18n import Message, msg
from asf_core.model import Fire, FirePeriod, Operation, Outcome
from asf_core.model.outcome import evaluate
from asf_core.model.validation.values import unknown_fire
from asf_core.plan import Plan

MOST_SCENARIOS = 12
MOST_FACTOR = 10


@dataclass(frozen=True)
class Scenario:
    """Every fire grows `factor` times as fast as forecast, except those that have an analyst's own `forecasts`.

    These are by fire, with "" for the only one, and give the perimeter and damage of the plan's own periods.
    """

    name: str = ""
    factor: float = 1.0
    forecasts: Mapping[str, tuple[FirePeriod, ...]] = field(default_factory=dict)
    weight: float | None = None


# Errors of 35% in the rate of spread count as good and 75% as common, and most forecasts are too low.
USUAL_SCENARIOS = (Scenario(factor=0.65), Scenario(factor=1.35), Scenario(factor=1.75))


def growing_fires(operation: Operation) -> list[Fire]:
    """Those that a scenario can change: to be contained, not out yet, and with some forecast still to come."""
    history = operation.history
    burning = (fire for fire in operation.fires if fire.to_be_contained and fire.name not in history.contained)
    return [fire for fire in burning if len(fire.forecast) > history.after]


def fires_under(operation: Operation, scenario: Scenario) -> tuple[Fire, ...]:
    """The fires that it changes. What had burnt when a fire's size was last known stays as it is."""
    fires = []
    for fire in growing_fires(operation):
        if own := scenario.forecasts.get(fire.name) or scenario.forecasts.get(""):
            pairs = zip(fire.forecast, own, strict=True)
            forecast = tuple(
                replace(old, perimeter_km=new.perimeter_km, damage_cost=new.damage_cost) for old, new in pairs
            )
        else:
            forecast = growth.with_growth_scaled(fire.forecast, scenario.factor, operation.history.after)
        if forecast != fire.forecast:
            fires.append(replace(fire, forecast=forecast))
    return tuple(fires)


def outcome_as_ordered(plan: Plan, scenario: Scenario) -> Outcome:
    """What the plan's orders achieve in that scenario, if none is changed."""
    changed = {fire.name: fire for fire in fires_under(plan.operation, scenario)}
    operation = plan.operation.with_fires(changed.get(fire.name, fire) for fire in plan.operation.fires)
    return evaluate(operation, plan.schedule, plan.visits)


def changes_under(plan: Plan, scenario: Scenario, after: int) -> Changes:
    """What a replan is told if the scenario has come true by then."""
    fires = fires_under(plan.operation, scenario)
    as_ordered = outcome_as_ordered(plan, scenario).fire_named
    outlived = (fire.name for fire in fires if not as_ordered[fire.name].contained)
    return Changes(after, fires=fires, news=dict.fromkeys(outlived, FireNews(still_burning=True)))


def require_fitting(scenarios: Sequence[Scenario], operation: Operation) -> None:
    """Raises `InputError`, listing every scenario that is not for this day's fires and periods."""
    faults = [*_faults_together(scenarios), *(fault for each in scenarios for fault in _own_faults(each, operation))]
    if faults:
        raise InputError(Problem(fault) for fault in faults)


def _faults_together(scenarios: Sequence[Scenario]) -> Iterator[Message]:
    if not scenarios:
        yield msg("Give at least one scenario.")
    if len(scenarios) > MOST_SCENARIOS:
        yield msg("There are {count} scenarios. Keep at most {most}.", count=len(scenarios), most=MOST_SCENARIOS)
    for name, count in Counter(each.name for each in scenarios if each.name).items():
        if count > 1:
            yield msg("Two scenarios are named {name}. Give each its own name.", name=name)
    weights = [each.weight for each in scenarios if each.weight is not None]
    if weights and len(weights) < len(scenarios):
        yield msg("Give a weight to every scenario, or to none.")
    elif weights and not (all(0 <= each < float("inf") for each in weights) and any(weights)):
        yield msg("Weights must be 0 or more, and at least one must be above 0.")


def _own_faults(scenario: Scenario, operation: Operation) -> Iterator[Message]:
    if not 0 <= scenario.factor <= MOST_FACTOR:
        yield msg("A growth factor must be from 0 to {most}.", most=MOST_FACTOR)
    if scenario.forecasts and not scenario.name:
        yield msg("A scenario has no name. Give each one a name.")
    for name, forecast in scenario.forecasts.items():
        if not name and len(operation.fires) > 1:
            yield msg("This plan has several fires. Say which one the scenario {name} is for.", name=scenario.name)
        elif (fire := operation.fire_named.get(name) if name else operation.fires[0]) is None:
            yield msg("{name}: {message}", name=scenario.name, message=unknown_fire(name))
        elif len(forecast) != len(fire.forecast):
            yield msg(
                "The scenario {name} has {count} periods, and the plan's forecast has {periods} of {minutes} min. "
                "Make it for the same periods.",
                name=scenario.name,
                count=len(forecast),
                periods=len(fire.forecast),
                minutes=float(operation.regulation.period_min),
            )
