"""Duty strings as stretches of one activity. This is where an `F` is told apart as transit or holding."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import groupby

from asf_core.audit.day import Day
from asf_core.audit.engagement import Engagement
from asf_core.i18n import Translator
from asf_core.model import Aircraft
from asf_core.plan import Plan

# The first and last period to show, both included.
Periods = tuple[int, int]


class Activity(StrEnum):
    WORK = "work"
    FLIGHT = "flight"
    TRAVEL = "travel"  # a ground resource's movement
    HOLD = "hold"
    REST = "rest"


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
        stretch
        for each in engaged_aircraft(plan, aircraft)
        for engagement in engagements_of(plan, each)
        for stretch in engagement_stretches(each, engagement)
        if periods is None or (stretch.end >= periods[0] and stretch.start < periods[1])
    ]


def engagements_of(plan: Plan, aircraft: Aircraft) -> list[Engagement]:
    return Day(plan.incident, aircraft, plan.schedule[aircraft.name]).engagements


def starts_at_fire(engagement: Engagement) -> bool:
    return engagement.on_scene and not (engagement.limits.takes_breaks and engagement.resting_on_scene)


def engagement_stretches(aircraft: Aircraft, engagement: Engagement) -> Iterator[Stretch]:
    moving = Activity.TRAVEL if aircraft.is_ground else Activity.FLIGHT
    activities = {"W": Activity.WORK, "F": moving, "H": Activity.HOLD, "R": Activity.REST}
    start = engagement.start - 1
    for letter, run in groupby(_with_holding(engagement)):
        end = start + len(list(run))
        yield Stretch(aircraft.name, activities[letter], start, end)
        start = end


def _with_holding(engagement: Engagement) -> str:
    """The letters, with `H` for each `F` that is needed neither to reach the fire nor to return from it."""
    transit = engagement.limits.base_transit
    to_fire = 0 if starts_at_fire(engagement) else engagement.arrival or transit
    letters = ""
    for _, run in engagement.runs("[FW]+|R+"):
        if run[0] == "R":
            letters += run
            continue
        leaves = len(run) - transit
        letters += "".join(
            "H" if letter == "F" and to_fire <= index < leaves else letter for index, letter in enumerate(run)
        )
        # A rest on the way adds a trip to base and back to what is left of the approach.
        to_fire = transit if "W" in run else max(transit, to_fire + 2 * transit - len(run))
    return letters
