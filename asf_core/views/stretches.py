"""Duty strings as stretches of one activity. This is where an `F` is told apart as transit or holding."""

from collections.abc import Collection
from dataclasses import dataclass

from asf_core.i18n import Translator
from asf_core.model import Activity, Aircraft
from asf_core.plan import Plan

# The first and last period to show, both included.
Periods = tuple[int, int]


@dataclass(frozen=True)
class Stretch:
    """It covers periods `start + 1` to `end`."""

    aircraft: str
    activity: Activity
    start: int
    end: int


def activity_name(activity: Activity, tr: Translator) -> str:
    return {
        Activity.WORK: tr("Work"),
        Activity.FLIGHT: tr("Transit"),
        Activity.TRAVEL: tr("Travel"),
        Activity.HOLD: tr("Holding"),
        Activity.REST: tr("Rest"),
    }[activity]


def group_name(group: str, tr: Translator) -> str:
    return group or tr("No group")


def engaged_aircraft(plan: Plan, names: Collection[str] | None = None) -> list[Aircraft]:
    """The resources that the plan uses, group by group, and in the fleet's order within a group."""
    place = {group: index for index, group in enumerate(plan.incident.groups)}
    chosen = [plan.incident.by_name[name] for name in plan.outcome.engaged if names is None or name in names]
    return sorted(chosen, key=lambda each: place[each.group])


def plan_stretches(
    plan: Plan, aircraft: Collection[str] | None = None, periods: Periods | None = None
) -> list[Stretch]:
    """Every stretch, aircraft by aircraft. With `periods`, those that overlap them, uncut."""
    return [
        Stretch(each.name, leg.activity, leg.start, leg.end)
        for each in engaged_aircraft(plan, aircraft)
        for leg in plan.itineraries[each.name]
        if periods is None or (leg.end >= periods[0] and leg.start < periods[1])
    ]
