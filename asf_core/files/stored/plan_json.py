"""Incidents and plans as JSON. The file alone reopens a plan, which is then audited again."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import field, fields, make_dataclass, replace
from typing import Any

from asf_core.errors import InputError
from asf_core.files.sources.upload import Source, Upload
from asf_core.files.stored.json_values import from_json, json_text, read_json, to_json
from asf_core.i18n import ENGLISH, Message, Translator, msg
from asf_core.model import Incident, Schedule
from asf_core.plan import IllegalPlanError, Plan

FORMAT = 1
# What a plan says of itself, as opposed to what follows from its schedule.
_CLAIMS = {
    each.name: each.type for each in fields(Plan) if each.init and each.name not in ("incident", "schedule", "visits")
}


_IncidentRecord: Any = make_dataclass(
    "_IncidentRecord",
    [
        (each.name, each.type, field(default=each.default, default_factory=each.default_factory))  # type: ignore[call-overload]
        for each in fields(Incident)
        if each.init
    ],
    kw_only=True,
)


def message_to_json(message: Message) -> dict[str, Any]:
    return to_json(Message, message)


def message_from_json(data: Any) -> Message:
    return from_json(Message, data, "message")


def incident_to_json(incident: Incident) -> dict[str, Any]:
    return {key: value for key, value in to_json(Incident, incident).items() if key != "fires"}


def incident_from_json(data: Any) -> Incident:
    record = from_json(_IncidentRecord, data, "incident")
    return Incident(**vars(record))


def plan_to_json(plan: Plan, tr: Translator = ENGLISH) -> dict[str, Any]:
    """Only `warnings` depends on the language."""
    return {
        "format": FORMAT,
        **_figures(plan),
        **{name: to_json(kind, getattr(plan, name)) for name, kind in _CLAIMS.items()},
        "lower_bound": None if plan.lower_bound is None else round(float(plan.lower_bound), 2),
        "seconds": round(plan.seconds, 3),
        "warnings": [tr(warning) for warning in plan.warnings],
        "schedule": dict(plan.schedule),
        "visits": {},
        "incident": incident_to_json(plan.incident),
    }


def plan_text(plan: Plan, tr: Translator = ENGLISH) -> str:
    """The content of a plan file."""
    return json_text(plan_to_json(plan, tr)) + "\n"


def plan_from_json(data: Any) -> Plan:
    """Raises `InputError`, also for a schedule that breaks a rule. Proofs are dropped if the figures have changed."""
    if not isinstance(data, dict) or "incident" not in data:
        raise InputError(msg("This is not a plan file: it has no {key}. Choose one that ASF exported.", key="incident"))
    if from_json(int, data.get("format", FORMAT), "format") != FORMAT:
        raise InputError(msg("This plan is in a format that this version cannot read. Update ASF."))
    incident, schedule = incident_from_json(data["incident"]), schedule_from_json(data)
    claims = {name: from_json(kind, data[name], name) for name, kind in _CLAIMS.items() if name in data}
    try:
        plan = Plan(incident, schedule, **claims)
    except IllegalPlanError as error:
        raise InputError(error.problems) from None
    if any(data.get(key, figure) != figure for key, figure in _figures(plan).items()):
        edited = msg("The file was changed after it was solved. Its figures are computed again, and nothing is proven.")
        return Plan(incident, schedule, notes=(edited,))
    return plan


def schedule_from_json(data: dict[str, Any]) -> Schedule:
    if "schedule" not in data:
        raise InputError(msg("This is not a plan file: it has no {key}. Choose one that ASF exported.", key="schedule"))
    return from_json(dict[str, str], data["schedule"], "schedule")


def read_plan(source: Source) -> Plan:
    with naming_file(source):
        return plan_from_json(read_json(source))


@contextmanager
def naming_file(source: Source) -> Iterator[None]:
    """Put the file's name on the input errors raised inside."""
    try:
        yield
    except InputError as error:
        name = source.name if isinstance(source, Upload) else str(source)
        raise InputError(replace(problem, file=name) for problem in error.problems) from None


def _figures(plan: Plan) -> dict[str, Any]:
    return {
        "contained": plan.contained,
        "contained_period": plan.contained_period,
        "shortfall": int(plan.shortfall),
        "line_km": round(plan.line_km, 6),
        "cost": {part: round(getattr(plan.cost, part), 2) for part in ("total", "flight", "fixed", "damage")},
    }
