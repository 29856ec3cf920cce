"""Planning one fire at a time, in order of priority, each from the aircraft not yet sent."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import fields, replace

from asf_core.model import Aircraft, Fire, Operation, Visit
from asf_core.plan import Plan


def plan_apart(operation: Operation, solve_one: Callable[[Operation], Plan]) -> Plan:
    """The plans for the single fires, as one plan. The day must have no past, and no demands."""
    schedule: dict[str, str] = {}
    visits: dict[str, tuple[Visit, ...]] = {}
    for fire in sorted(operation.fires, key=lambda each: each.priority):
        kept_elsewhere = {name for name, keeper in operation.kept_at.items() if keeper.whole != fire.whole}
        plan = solve_one(_fire_alone(operation, fire, schedule.keys() | kept_elsewhere))
        for name in plan.outcome.engaged:
            schedule[name] = plan.schedule[name]
            visits[name] = plan.visits[name]
    return Plan(operation, schedule, visits=visits)


def _fire_alone(operation: Operation, fire: Fire, busy: Collection[str]) -> Operation:
    fleet = tuple(_for_fire(each, fire, each.name in busy) for each in operation.aircraft)
    if position := operation.position_of(fire):
        fire = replace(fire, latitude=position.latitude, longitude=position.longitude)
    return Operation(
        aircraft=fleet,
        fires=(fire,),
        regulation=replace(operation.regulation, transfer_min_of={}),
        setting=operation.setting,
        places=operation.places,
    )


def _for_fire(aircraft: Aircraft, fire: Fire, is_busy: bool) -> Aircraft:
    """Without its figures for other fires."""
    own = {}
    for name in (each.name for each in fields(aircraft)):
        if isinstance(figures := getattr(aircraft, name), Mapping):
            own[name] = {key: value for key, value in figures.items() if key in (fire.name, fire.whole)}
    return replace(aircraft, left_out=aircraft.left_out or is_busy, **own)  # type: ignore[arg-type]
