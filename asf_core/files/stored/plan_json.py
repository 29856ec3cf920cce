"""Incidents and plans as JSON. The file alone reopens a plan, which is then audited again."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields, replace
from typing import Any

from asf_core.errors import InputError, Problem
from asf_core.files.sources.upload import Source, name_of
from asf_core.files.stored import format_2
from asf_core.files.stored.conversion import fits_format_1, restored, stored, to_model, to_record
from asf_core.files.stored.json_values import from_json, json_text, read_json, to_json
from asf_core.i18n import ENGLISH, Message, Translator, msg
from asf_core.model import Fire, Operation, Schedule, Visit
from asf_core.plan import IllegalPlanError, Plan

FORMATS = (1, 2)
_CLAIMS = {each.name: each.type for each in fields(format_2.Claims)}


class _FailedAuditError(InputError):
    """The stored schedule breaks a rule: it was edited, or made by a release whose audit knew less."""


def message_to_json(message: Message) -> dict[str, Any]:
    return to_json(Message, message)


def message_from_json(data: Any) -> Message:
    return from_json(Message, data, "message")


def incident_to_json(incident: Operation) -> dict[str, Any]:
    """An `Incident` has the key `fire`, and any other operation `fires`."""
    return stored(incident)


def incident_from_json(data: Any) -> Operation:
    has_fires = isinstance(data, dict) and "fires" in data
    return restored(format_2.Operation if has_fires else format_2.Incident, data, "incident")


def plan_to_json(plan: Plan, tr: Translator = ENGLISH) -> dict[str, Any]:
    """In format 1 if release 1.0.0 can open it, and otherwise in format 2. Only `warnings` depends on the language."""
    number = 1 if _fits_format_1(plan) else 2
    return {
        "format": number,
        **_figures(plan, by_fire=number > 1),
        **{name: to_json(kind, getattr(plan, name)) for name, kind in _CLAIMS.items() if name != "options"},
        "options": plan.options and stored(plan.options),
        "lower_bound": None if plan.lower_bound is None else round(float(plan.lower_bound), 2),
        "seconds": round(plan.seconds, 3),
        "warnings": [tr(warning) for warning in plan.warnings],
        "schedule": dict(plan.schedule),
        "visits": _visits(plan) if number > 1 else {},
        "incident": incident_to_json(plan.incident),
    }


def plan_text(plan: Plan, tr: Translator = ENGLISH) -> str:
    """The content of a plan file."""
    return json_text(plan_to_json(plan, tr)) + "\n"


def plan_from_json(data: Any) -> Plan:
    """Raises `InputError`, also for a schedule that breaks a rule. Proofs are dropped if the figures have changed."""
    if not isinstance(data, dict) or "incident" not in data:
        raise InputError(msg("This is not a plan file: it has no {key}. Choose one that ASF exported.", key="incident"))
    if from_json(int, data.get("format", 1), "format") not in FORMATS:
        raise InputError(msg("This plan is in a format that this version cannot read. Update ASF."))
    operation = incident_from_json(data["incident"])
    schedule = schedule_from_json(data)
    visits = visits_from_json(data, operation)
    claims = {name: restored(kind, data[name], name) for name, kind in _CLAIMS.items() if name in data}
    try:
        plan = Plan(operation, schedule, visits=visits, **claims)
    except IllegalPlanError as error:
        raise _FailedAuditError(error.problems) from None
    if any(data.get(key, figure) != figure for key, figure in _figures(plan, by_fire=True).items()):
        edited = msg("The file was changed after it was solved. Its figures are computed again, and nothing is proven.")
        return Plan(operation, schedule, visits=visits, notes=(edited,))
    return plan


def schedule_from_json(data: dict[str, Any]) -> Schedule:
    if "schedule" not in data:
        raise InputError(msg("This is not a plan file: it has no {key}. Choose one that ASF exported.", key="schedule"))
    return from_json(dict[str, str], data["schedule"], "schedule")


def visits_from_json(data: dict[str, Any], operation: Operation) -> dict[str, tuple[Visit, ...]]:
    """With one fire they follow from the schedule, and may be left out."""
    if "visits" not in data and len(operation.fires) > 1:
        raise InputError(msg("With several fires or fronts, the plan needs the key visits, to say who works where."))
    visits = from_json(dict[str, tuple[format_2.Visit, ...]], data.get("visits", {}), "visits")
    for visit in (each for own in visits.values() for each in own):
        if (front := operation.fire_named.get(visit.front or None)) and front.whole != visit.fire:  # type: ignore[arg-type]
            raise InputError(
                msg("{front} is not a front of {fire}. Correct this visit.", front=visit.front, fire=visit.fire)
            )
    return to_model(visits)


def read_plan(source: Source) -> Plan:
    with naming_file(source):
        try:
            return plan_from_json(read_json(source))
        except _FailedAuditError as error:
            remedy = msg("This plan breaks the rules, so it cannot be opened. Solve its incident again.")
            raise InputError([Problem(remedy), *error.problems]) from None


@contextmanager
def naming_file(source: Source) -> Iterator[None]:
    """Put the file's name on the input errors raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(replace(problem, file=name_of(source)) for problem in error.problems) from None


def _fits_format_1(plan: Plan) -> bool:
    setting = plan.operation.setting
    sunset_is_whole = setting.latitude is None or setting.start is not None  # 1.0.0 takes no position without a start
    return sunset_is_whole and fits_format_1(to_record((plan.operation, plan.options)))


def _names(fire: Fire) -> dict[str, str]:
    return {"fire": fire.whole, "front": fire.name} if fire.part_of else {"fire": fire.name}


def _visits(plan: Plan) -> dict[str, list[dict[str, Any]]]:
    fires = plan.operation.fire_named
    return {
        name: [{**_names(fires[each.fire]), "first": each.first, "last": each.last} for each in visits]
        for name, visits in plan.visits.items()
    }


def _figures(plan: Plan, by_fire: bool) -> dict[str, Any]:
    """What follows from the schedule."""
    figures = {
        "contained": plan.contained,
        "contained_period": plan.contained_period,
        "shortfall": int(plan.shortfall),
        "line_km": round(plan.line_km, 6),
        "cost": {part: round(getattr(plan.cost, part), 2) for part in ("total", "flight", "fixed", "damage")},
    }
    if not by_fire:
        return figures
    fires = [
        {
            **_names(fire),
            "contained_period": outcome.contained_period,
            "line_km": round(outcome.line_km, 6),
            "shortfall": int(outcome.shortfall),
            "water_shortage_l": round(float(outcome.water_shortage_l), 4),
        }
        for fire, outcome in zip(plan.operation.fires, plan.outcome.fires, strict=True)
    ]
    return figures | {"water_shortage_l": round(float(plan.outcome.water_shortage_l), 4), "fires": fires}
