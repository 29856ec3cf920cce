"""Changes may speak of "the fire", and a plan's only fire may have no name. Here both get names."""

from dataclasses import replace

from asf_core.decisions.changes.records import Changes, FireNews
from asf_core.errors import InputError
from asf_core.i18n import ENGLISH, Translator, msg
from asf_core.model import Fire, Operation, with_fire_named
from asf_core.plan import Plan


def lone_fire_name(operation: Operation, tr: Translator = ENGLISH) -> str:
    """What a fire without a name is called once another joins it, unless the planner chooses."""
    return operation.setting.name.strip() or tr("Fire {number}", number=1)


def by_fire_name(plan: Plan, changes: Changes) -> tuple[Plan, Changes]:
    """The same plan and changes, with every forecast in `fires` and all else about a fire in `news`, by its name."""
    operation = plan.operation
    if not operation.fires[0].name and any(fire.name for fire in changes.fires):
        name = changes.lone_fire or lone_fire_name(operation)
        plan = Plan(with_fire_named(operation, name), plan.schedule)
    fires = changes.fires if changes.fire is None else (Fire("", changes.fire), *changes.fires)
    news = dict(changes.news)
    if changes.line_km is not None:
        news[""] = replace(news.get("", FireNews()), line_km=changes.line_km)
    if len(operation.fires) > 1 and ("" in news or any(not fire.name for fire in fires)):
        names = ", ".join(operation.fire_named)
        raise InputError(msg("This plan has several fires. Say which one has changed: {names}.", names=names))
    only = plan.operation.fires[0].name
    return plan, replace(
        changes,
        fire=None,
        line_km=None,
        fires=tuple(replace(fire, name=fire.name or only) for fire in fires),
        news={name or only: each for name, each in news.items()},
    )
