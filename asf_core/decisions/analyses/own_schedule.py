"""A schedule that the planner has pasted or edited, audited and costed."""

import json
import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property

from asf_core.audit import Audit, check
from asf_core.audit.visits import reading_violations
from asf_core.decisions.changes.fires import about
from asf_core.decisions.registry import Analysis
from asf_core.decisions.stored import StoredPlan
from asf_core.errors import InputError, Problem
from asf_core.files import Upload
from asf_core.files.schedule import STRETCHES, read_schedule
from asf_core.i18n import Message, msg
from asf_core.model import Demands, Itinerary, Operation, Outcome, Schedule, Visit
from asf_core.model.itinerary import itinerary_of
from asf_core.model.validation import MAX_PERIODS, MAX_RESOURCES, unknown_aircraft
from asf_core.plan import Plan

MAX_DUTY_LENGTH = 2 * MAX_PERIODS
MAX_TEXT_LENGTH = 2 * MAX_RESOURCES * MAX_DUTY_LENGTH
_SEPARATORS = " \t:;,=\"'"


@dataclass(frozen=True)
class PastedSchedule:
    """One aircraft on each line, such as `Ka32-1: FFWWWF`; an exported schedule; or a plan's JSON."""

    text: str


@dataclass(frozen=True)
class OwnSchedule:
    """The planner's schedule, judged by the flight rules alone: it overrides any earlier conditions."""

    before: StoredPlan
    schedule: Schedule
    visits: Mapping[str, tuple[Visit, ...]] = field(default_factory=dict)

    @cached_property
    def incident(self) -> Operation:
        return replace(self.before.incident, demands=Demands())

    @property
    def operation(self) -> Operation:
        return self.incident

    @property
    def outcome(self) -> Outcome:
        return self.audit.outcome

    @cached_property
    def itineraries(self) -> dict[str, Itinerary]:
        """Each aircraft's legs as written, whether or not they keep the rules."""
        runs = self.incident.runs_of_work(self.schedule, self.visits)
        return {
            each.name: itinerary_of(self.incident, each, self.schedule.get(each.name, ""), runs[each.name])
            for each in self.incident.aircraft
        }

    @cached_property
    def audit(self) -> Audit:
        return check(self.incident, self.schedule, self.visits)

    @cached_property
    def plan(self) -> Plan | None:
        """None if the schedule breaks a rule."""
        return Plan(self.incident, self.schedule, visits=self.visits) if self.audit.legal else None


def audit_schedule(plan: Plan, pasted: PastedSchedule) -> OwnSchedule:
    """Duty strings alone do not say where work is done, so with several fires the text must be a table or JSON."""
    text = pasted.text
    operation = plan.operation
    several = len(operation.fires) > 1
    if _is_table(text) or (several and _json_entries(text)):
        result = OwnSchedule(plan, *read_schedule(Upload("schedule", text.encode()), operation))
    elif several:
        raise InputError(msg("With several fires, give the exported schedule or a plan's JSON, which name the fires."))
    else:
        result = OwnSchedule(plan, parse_schedule(text, operation))
    require_readable(result)
    return result


def require_readable(result: OwnSchedule) -> None:
    """Raises `InputError` for a schedule that cannot be drawn as it was written, such as work at no known fire."""
    if faults := list(reading_violations(result.incident, result.schedule, result.visits)):
        raise InputError(Problem(about(each.aircraft or "", each.message)) for each in faults)


def as_pasted(result: OwnSchedule) -> PastedSchedule:
    """The request that gives this result."""
    visits = {name: [asdict(each) for each in own] for name, own in result.visits.items()}
    return PastedSchedule(json.dumps({"schedule": dict(result.schedule), "visits": visits}))


def _is_table(text: str) -> bool:
    """Whether it opens with the headings of an exported schedule, and not with an aircraft."""
    first_line = text.lstrip("\ufeff \n").partition("\n")[0]
    headings = (STRETCHES.match(cell.strip(' "')) for cell in re.split(r"[\t;,]", first_line[:1000]) if STRETCHES.match)
    return sum(each is not None for each in headings) > 1


def schedule_text(plan: Plan) -> str:
    """A plan as `parse_schedule` reads it, with the periods in line under one another."""
    width = max(map(len, plan.schedule)) + 1
    return "\n".join(f"{name + ':':<{width}} {duty or '.'}" for name, duty in plan.schedule.items())


def parse_schedule(text: str, incident: Operation) -> dict[str, str]:
    """An aircraft that the text does not name is not engaged. Raises `InputError`, listing every faulty line."""
    if len(text) > MAX_TEXT_LENGTH:
        raise InputError(msg("This text is too long to be a schedule."))
    if not text.strip():
        raise InputError(msg("The schedule is empty. Write a name and a duty string on each line."))
    schedule: dict[str, str] = {}
    problems = []
    for row, (name, duty) in _json_entries(text) or _line_entries(text, incident):
        if fault := _fault(name, duty, incident, schedule):
            problems.append(Problem(fault, row=row))
        schedule[name] = duty
    if problems:
        raise InputError(problems[:MAX_RESOURCES])
    return schedule


def _fault(name: str, duty: str, incident: Operation, seen: Schedule) -> Message | None:
    if name not in incident.by_name:
        return unknown_aircraft(name)
    if name in seen:
        return msg("{name} has two lines. Keep one.", name=name)
    if wrong := re.search(r"[^.FWR]", duty):
        return msg("{name}: {letter} is not a duty. Use only . F W and R.", name=name, letter=wrong[0])
    if len(duty) > MAX_DUTY_LENGTH:
        return msg("{name}: this duty string is too long.", name=name)
    return None


def _json_entries(text: str) -> list[tuple[int | None, tuple[str, str]]]:
    try:
        data = json.loads(text)
    except (ValueError, RecursionError):
        return []
    schedule = data.get("schedule", data) if isinstance(data, dict) else None
    return [(None, (name, str(duty))) for name, duty in schedule.items()] if isinstance(schedule, dict) else []


def _line_entries(text: str, incident: Operation) -> list[tuple[int | None, tuple[str, str]]]:
    names = sorted(incident.by_name, key=len, reverse=True)
    lines = enumerate(text.splitlines(), start=1)
    return [(row, _split(line, names)) for row, line in lines if line.strip(_SEPARATORS)]


def _split(line: str, names: list[str]) -> tuple[str, str]:
    """Names may hold spaces and colons, so the fleet's own names tell where a name ends."""
    for text in (line, line.lstrip(" \"'")):
        for name in names:
            if text.startswith(name) and text[len(name) : len(name) + 1] in _SEPARATORS:
                return name, _letters(text[len(name) :])
    return re.split(r"[\t:;,]|\s+[.FWRfwr]+\s*$", line.strip())[0][:100], ""


def _letters(text: str) -> str:
    text = text.replace("…", "...").strip(" \"':=").upper()
    cells = [cell.strip(" \"'") for cell in re.split(r"[\t;,]", text)]
    if len(cells) > 2 and not cells[0] and all(len(cell) <= 1 for cell in cells):  # a cell for each period
        return "".join(cell or "." for cell in cells[1:])
    return "".join(cells).replace(" ", "")


ANALYSIS = Analysis("own_schedule", PastedSchedule, OwnSchedule, lambda plan, pasted, _: audit_schedule(plan, pasted))
