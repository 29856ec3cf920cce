"""The paper's problem: one kind of aircraft under one regulation, planned once."""

from collections.abc import Iterator

from asf_core.errors import InputError, Problem
from asf_core.i18n import Message, msg
from asf_core.model import History, Operation
from asf_core.model.regulation import own_limit

# The rows are dense: their size grows as aircraft x periods x periods. 100 x 84 is about a third of this.
MAX_SIZE = 2_000_000
_LIMITS = ("max_flight_min", "rest_min", "max_daily_min", "base_transit_min")


def require_paper_problem(incident: Operation) -> None:
    problems = [
        Problem(msg("The published method does not cover {feature}. Switch it off.", feature=feature))
        for feature in _beyond_the_paper(incident)
    ]
    if problems:
        raise InputError(problems)


def _beyond_the_paper(incident: Operation) -> Iterator[Message]:
    regulation, m = incident.regulation, incident.periods
    if len(incident.fires) > 1:
        yield msg("several fires or fronts")
        return
    yield from _beyond_a_plain_fire(incident)
    fleet = [each for each in incident.aircraft if not each.left_out]
    limits = [incident.limits[each.name] for each in fleet]
    if len(incident.groups) > 1:
        yield msg("groups of resources")
    if len({incident.most_at_work(incident.groups[0], t) for t in range(1, m + 1)}) > 1:
        yield msg("a most at work that changes over time")
    if any(t.efficiency_of.get(each.name, t.efficiency) != t.efficiency for t in incident.fire for each in fleet):
        yield msg("an efficiency for each aircraft")
    if any(own_limit(each, regulation, name) != getattr(regulation, name) for each in fleet for name in _LIMITS):
        yield msg("an aircraft's own flight limits")
    if not all(each.takes_breaks for each in limits):
        yield msg("resources that take no breaks")
    if regulation.early_rest:
        yield msg("early rests")
    if any(each.max_duty is not None for each in limits):
        yield msg("a duty limit")
    # Its flights all end inside the forecast, so a later limit cannot matter.
    if any(each.first_available > 1 or each.last_available < m for each in limits):
        yield msg("availability windows")
    if any(each.first_light > 1 or each.last_light < m for each in limits):
        yield msg("a forecast that runs outside daylight")
    if any(each.rolling_left < m for each in limits):
        yield msg("a limit over several days")
    if any(each.arrival == 0 and not each.on_scene for each in limits):
        yield msg("an aircraft that needs no time to arrive and is not on scene")
    if not all(each.may_work for each in limits):
        yield msg("an aircraft that may not work at the fire")
    if incident.demands:
        yield msg("required aircraft, a deadline or a cost cap")
    if incident.history != History():
        yield msg("replanning")
    if len(fleet) * m * m > MAX_SIZE:
        yield msg("an incident as large as this one")


def _beyond_a_plain_fire(incident: Operation) -> Iterator[Message]:
    (fire,) = incident.fires
    if fire.wants_water:
        yield msg("a wanted flow of water")
    if fire.reported_after or fire.closed_after is not None:
        yield msg("a fire that is reported late or closed")
    if any(t.share(name, edge=True) != t.share(name) for t in fire.forecast for name in incident.by_name):
        yield msg("an edge efficiency")
    if incident.regulation.whole_sorties:
        yield msg("whole sorties")
