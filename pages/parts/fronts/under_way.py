"""Turning to fronts while a fire's orders are being flown: a replan from now, which keeps what has been flown."""

import math
from dataclasses import dataclass, replace
from typing import NoReturn

from asf_core import jobs, standing
from asf_core.decisions import Changes, make_task
from asf_core.decisions.changes import FireNews, TypedFigures
from asf_core.geography.deriving import is_derived
from asf_core.i18n import Translator, msg
from asf_core.model import Aircraft, Fire, Operation
from asf_core.model.figures import route_key, typed_transfer_min
from asf_core.plan import Plan
from asf_core.store import Job
from pages.common.cells import Record
from pages.common.draft import Draft
from pages.common.runs import open_run, plan_of
from pages.common.workspace import go_to
from pages.parts.fronts.needs import FLOW
from pages.parts.replan.moment import present_period
from pages.parts.replan.steps import completed
from pages.parts.what_if.study import usual_seconds

_TYPED_FOR_FRONTS = (FLOW, "loads_by")


@dataclass(frozen=True)
class UnderWay:
    """The open run, whose orders have been issued. Its first `after` periods are flown as ordered."""

    run: Job
    plan: Plan
    after: int

    def draft(self, inputs: Draft) -> Draft:
        """The day as it is being flown, with the water rates that were typed among the inputs."""
        typed = {each.get("name"): each for each in inputs.aircraft}

        def with_rate(record: Record) -> Record:
            return record | {
                name: cell for name, cell in typed.get(record["name"], {}).items() if name in _TYPED_FOR_FRONTS
            }

        draft = Draft.of(self.plan.operation)
        return draft.with_records("aircraft", map(with_rate, draft.aircraft))

    def replan(self, day: Operation, fire: str, transfer_min: float | None, tr: Translator) -> NoReturn:
        """Raises `InputError`. See `changes_for`."""
        changes = completed(self.plan, changes_for(day, fire, self.after, transfer_min, tr))
        jobs.submit_analysis(self.run.id, make_task(self.plan, changes, usual_seconds(self.plan)))
        go_to("replan")


def under_way() -> UnderWay | None:
    run = open_run()
    plan = plan_of(run) if run and standing.is_issued(run.id) else None
    after = present_period(plan) if plan else None
    return UnderWay(run, plan, after) if run and plan and after is not None else None


def changes_for(day: Operation, fire: str, after: int, transfer_min: float | None, tr: Translator) -> Changes:
    """The fire is closed, and the fronts that it has in `day` join from now.

    They belong to a fire of another name, since the fronts of a closed fire would be closed too.
    """
    fronts = [each for each in day.fires if each.part_of == fire]
    transfers = {
        route_key(front.name, other.name): minutes
        for front in fronts
        for other in day.fires
        if other is not front and (minutes := typed_transfer_min(day.regulation, front, other)) is not None
    }
    transfers |= {route_key(fire, front.name): transfer_min or 0.0 for front in fronts}
    whole = tr("{name}, fronts", name=fire[:80])
    return Changes(
        after,
        fires=tuple(replace(each, part_of=whole, no_divert=False) for each in fronts),
        news={fire: FireNews(closed=True)},
        lone_fire=fire,
        notices=(msg("{name} burns on behind its fronts. Its damage from now on is not in the cost.", name=fire),),
        figures=tuple(_typed_figures(day, aircraft, front) for aircraft in day.aircraft for front in fronts),
        transfers=transfers,
    )


def _typed_figures(day: Operation, aircraft: Aircraft, front: Fire) -> TypedFigures:
    figures = day.figures(aircraft, front)
    values = {name: getattr(figures, name) for name in ("arrival_min", "base_transit_min", FLOW)}
    typed = {
        name: value for name, value in values.items() if math.isfinite(value) and not is_derived(aircraft, name, front)
    }
    return TypedFigures(aircraft.name, front.name, **typed)
