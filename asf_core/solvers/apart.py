"""Planning one fire at a time, in order of priority, each from the aircraft not yet sent."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import fields, replace

from asf_core.model import Aircraft, Fire, History, Operation, Visit
from asf_core.plan import Plan
from asf_core.solvers.search import Search

# The most of the time limit that a joint search spends on it.
SHARE_OF_TIME = 0.15


def offer_apart(search: Search, run: Callable[[Search], None]) -> None:
    """Let a joint search start from such a plan, so that it cannot end with a worse one. `run` solves one fire."""
    operation = search.incident
    fires = operation.fires
    if len(fires) == 1 or operation.history != History() or operation.demands or any(f.wants_water for f in fires):
        return
    options = replace(search.options, time_limit=SHARE_OF_TIME * search.options.time_limit / len(fires), gap=0.0)

    def solve_one(fire_alone: Operation) -> Plan:
        own = Search(fire_alone, options, should_stop=search.stopped)
        try:
            run(own)
        finally:
            own.close()
        return own.result()

    plan = plan_apart(operation, solve_one)
    search.offer(plan.schedule, plan.visits)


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
