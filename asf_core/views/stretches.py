"""The plan's legs as the bars of a Gantt chart, and the aircraft that have any."""

from collections.abc import Collection
from dataclasses import dataclass

from asf_core.i18n import Translator
from asf_core.model import Aircraft
from asf_core.model.itinerary import Activity, Leg
from asf_core.plan import Plan
from asf_core.views.fires import FireChoice, fires_in

# The first and last period to show, both included.
Periods = tuple[int, int]


@dataclass(frozen=True)
class Stretch:
    """It covers periods `start + 1` to `end`, and ends at `fire`, or if `at_base` at that fire's rest base."""

    aircraft: str
    activity: Activity
    start: int
    end: int
    fire: str = ""
    at_base: bool = False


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


def engaged_aircraft(plan: Plan, names: Collection[str] | None = None, fire: FireChoice = None) -> list[Aircraft]:
    """The resources that the plan uses, group by group, and in the fleet's order within a group."""
    place = {group: index for index, group in enumerate(plan.operation.groups)}
    chosen = [
        plan.operation.by_name[name]
        for name in plan.outcome.engaged
        if (names is None or name in names) and legs_for(plan, name, fire)
    ]
    return sorted(chosen, key=lambda each: place[each.group])


def legs_for(plan: Plan, aircraft: str, fire: FireChoice) -> list[Leg]:
    """An aircraft's legs at a fire or its base, and those that lead to or from there. With no fire, all of them."""
    names = {each.name for each in fires_in(plan.operation, fire)}
    return [leg for leg in plan.itineraries[aircraft] if leg.destination.fire in names or _leaves(leg, names)]


def plan_stretches(
    plan: Plan, aircraft: Collection[str] | None = None, periods: Periods | None = None, fire: FireChoice = None
) -> list[Stretch]:
    """Every stretch, aircraft by aircraft. With `periods`, those that overlap them, uncut."""
    return [
        Stretch(each.name, leg.activity, leg.start, leg.end, leg.destination.fire, leg.destination.kind != "fire")
        for each in engaged_aircraft(plan, aircraft, fire)
        for leg in legs_for(plan, each.name, fire)
        if periods is None or (leg.end >= periods[0] and leg.start < periods[1])
    ]


def plan_end(plan: Plan, fire: FireChoice = None) -> int:
    """When the last fire is over and the last resource is back."""
    fires = [plan.outcome.fire_named[each.name].last_period for each in fires_in(plan.operation, fire)]
    return max(1, *fires, *(leg.end for name in plan.outcome.engaged for leg in legs_for(plan, name, fire)))


def _leaves(leg: Leg, fires: Collection[str]) -> bool:
    return leg.origin.kind in ("fire", "base") and leg.origin.fire in fires
