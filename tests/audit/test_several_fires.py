"""Each rule across fires: orders that break that rule alone, beside their nearest legal twin."""

from datetime import datetime
from typing import NamedTuple

import pytest

from asf_core import Rule, Setting, check
from asf_core.model import Fire, Operation, Visit
from tests.tiny import fire, flown, operation, orders, plane


class Case(NamedTuple):
    rule: Rule
    operation: Operation
    illegal: str
    legal: str
    other: str = ""  # the duty of a second aircraft, named z


def fires(a=None, b=None):
    return Fire("A", **{"forecast": fire(), **(a or {})}), Fire("B", **{"forecast": fire(), **(b or {})})


FAR_B = plane(arrival_min_of={"B": 30}, base_transit_min_of={"B": 30})
FRONTS = fires({"part_of": "X"}, {"part_of": "X"})
WHOLE = operation(whole_sorties=True, max_flight_min=60, transfer_min=10)
TWO_GROUPS = plane(group="rotor"), plane("z", group="wing")
# The sun sets at 21:48 at A, and 20 minutes sooner at B.
EVENING = Setting(start=datetime(2026, 6, 21, 21), time_zone="Europe/Madrid")
WEST_AND_EAST = fires({"latitude": 40.42, "longitude": -3.7}, {"latitude": 40.42, "longitude": 1.3})
KEEPS = fires({"no_divert": True, "forecast": fire(perimeter_km=2)})

CASES = {
    "the approach is to the first fire": Case(Rule.APPROACH, operation(FAR_B), "FFbFFF", "FFFbFFF"),
    "on scene at the first fire": Case(Rule.ON_SCENE, operation(plane(arrival_min_of={"A": 0})), ".aF", ".FbF"),
    "on scene unless told otherwise": Case(
        Rule.ON_SCENE, operation(plane(arrival_min=0), plane("z", arrival_min=0, on_scene=False)), ".aF", "aF", "..aF"
    ),
    "home to the base of the last fire": Case(Rule.BASE_TRANSIT, operation(FAR_B), "FaFFbFF", "FaFFbFFF"),
    "a transfer": Case(Rule.TRANSFER, operation(), "FaFbF", "FaFFbF"),
    "a transfer rounds up": Case(Rule.TRANSFER, operation(transfer_min=21), "FaFFbF", "FaFFFbF"),
    "a pair's transfer holds both ways": Case(
        Rule.TRANSFER, operation(transfer_min_of={"A.B": 30}), "FbFFaF", "FbFFFaF"
    ),
    "each way may have its own": Case(
        Rule.TRANSFER, operation(transfer_min_of={"A.B": 30, "B.A": 10}), "FaFbF", "FbFaF"
    ),
    "after a rest, by way of the last fire": Case(Rule.TRANSFER, operation(), "FaFRRFFbF", "FaFRRFFFbF"),
    "after a rest, straight from the base": Case(
        Rule.TRANSFER, operation(plane(from_base_min_of={"A.B": 15})), "FaFRRFbF", "FaFRRFFbF"
    ),
    "fronts share a base": Case(
        Rule.BASE_TRANSIT, operation(plane(base_transit_min_of={"B": 20}), fires=FRONTS), "FaFRRFbFF", "FaFRRFFbFF"
    ),
    "flight counts across fires": Case(Rule.CONTINUOUS_FLIGHT, operation(), "FaaFFbbbF", "FaaFFbbF"),
    "rest counts across fires": Case(Rule.REST, operation(), "FaFRFFFbF", "FaFRRFFFbF"),
    "the day counts across fires": Case(Rule.DAILY_LIMIT, operation(max_daily_min=60), "FaFFbbF", "FaFFbF"),
    "a rate of 0": Case(Rule.MAY_NOT_WORK, operation(plane(line_km_per_hour_of={"B": 0})), "FbF", "FaF"),
    "before it is reported": Case(Rule.MAY_NOT_WORK, operation(fires=fires(b={"reported_after": 2})), "FbF", "FFbF"),
    "a crew": Case(Rule.ONE_FIRE, operation(plane(rest_min=0)), "FaFFbF", "FaFFaF"),
    "each fire's containment": Case(
        Rule.WORK_AFTER_CONTAINMENT, operation(fires=fires({"forecast": fire(1)})), "FaaF", "FaFFbbF"
    ),
    "each fire's forecast": Case(
        Rule.WORK_AFTER_CONTAINMENT, operation(fires=fires({"forecast": fire(periods=2)})), "FaaF", "FbbF"
    ),
    "a closed fire": Case(Rule.WORK_AFTER_CONTAINMENT, operation(fires=fires({"closed_after": 2})), "FaaF", "FaF"),
    "each fire's most at work": Case(
        Rule.MAX_AIRCRAFT, operation(plane(), plane("z"), max_aircraft=1), "FaF", "FbF", "FaF"
    ),
    "groups apart": Case(Rule.SEPARATE_GROUPS, operation(*TWO_GROUPS, separate_groups=True), "FaF", "FbF", "FaF"),
    "a short sortie": Case(Rule.WHOLE_SORTIES, WHOLE, "FaaaF", "FaaaaF"),
    "a sortie for two fires": Case(Rule.WHOLE_SORTIES, WHOLE, "FaFbbF", "FaaaaFRRFFbbbF"),
    "holding before work": Case(Rule.WHOLE_SORTIES, WHOLE, "FFaaaF", "FaaaaF"),
    "holding between work": Case(Rule.WHOLE_SORTIES, WHOLE, "FaFaaF", "FaaaaF"),
    "holding after work": Case(Rule.WHOLE_SORTIES, WHOLE, "FaaaFF", "FaaaaF"),
    "last light where it lands": Case(Rule.DAYLIGHT, operation(fires=WEST_AND_EAST, setting=EVENING), "FbF", "FaaF"),
    "work in no visit": Case(Rule.VISITS, operation(), "FaWF", "FaaF"),
    "a visit to no fire": Case(Rule.VISITS, operation(), "FcF", "FbF"),
    "the past's fires are fixed": Case(Rule.PAST_IS_FIXED, operation(history=flown(2, a="FaaF")), "FbF", "FaF"),
    "no divert": Case(Rule.NO_DIVERT, operation(fires=KEEPS, history=flown(2, a="FaaF")), "FaFFbF", "FaaFFbF"),
    "diverted on its way out": Case(
        Rule.APPROACH, operation(plane(arrival_min=30), history=flown(2, a="FFFaF")), "FFFbF", "FFFFFbF"
    ),
    "diverted soon after take-off": Case(
        Rule.APPROACH,
        operation(plane(arrival_min=40, arrival_min_of={"B": 10}), history=flown(1, a="FFFFaF")),
        "FFbF",
        "FFFbF",
    ),
    "diverted from a rest on scene": Case(
        Rule.APPROACH,
        operation(plane(arrival_min=0, arrival_min_of={"B": 50}, rested_min=10), history=flown(1, a="RFaF")),
        "RFFbF",
        "RFFFbF",
    ),
    "turned round in a transfer": Case(Rule.TRANSFER, operation(history=flown(3, a="FaFFbF")), "FaFaF", "FaFFaF"),
    "diverted on its way home": Case(
        Rule.TRANSFER,
        operation(plane(base_transit_min=20), max_flight_min=90, history=flown(3, a="FaFF")),
        "FaFFFbFF",
        "FaFFFFbFF",
    ),
    "sent home from a transfer": Case(Rule.BASE_TRANSIT, operation(history=flown(3, a="FaFFbF")), "FaFF", "FaFFF"),
}


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_a_breach_is_named_and_its_twin_passes(case):
    others = {"z": case.other} if case.other else {}
    assert {each.rule for each in check(case.operation, *orders(a=case.illegal, **others)).violations} == {case.rule}
    assert check(case.operation, *orders(a=case.legal, **others)).violations == ()


@pytest.mark.parametrize(
    ("visits", "legal"),
    [
        ([Visit("A", 2, 7)], True),
        ([Visit("A", 2, 2), Visit("A", 7, 7)], True),
        ([Visit("A", 2, 7), Visit("A", 7, 7)], False),
        ([Visit("A", 1, 7)], False),
        ([Visit("A", 7, 2)], False),
    ],
)
def test_a_visit_may_span_a_rest_but_not_overlap_another(visits, legal):
    assert check(operation(), {"a": "FWFRRFWF"}, {"a": visits}).legal == legal


def test_a_crew_may_work_beside_any_group():
    case = operation(plane(group="rotor"), plane("z", group="crews", rest_min=0), separate_groups=True)
    assert check(case, *orders(a="FaF", z="FaF")).legal


def test_an_aircraft_grounded_between_fires_can_always_get_home():
    aircraft = plane(base_transit_min_of={"A": 50}, left_out=True)
    case = operation(aircraft, max_flight_min=60, history=flown(2, a="FaFFbF"))
    assert check(case, *orders(a="FaFFF")).legal
    assert not check(case, *orders(a="FaFF")).legal


def test_the_fixed_cost_is_paid_once_for_two_fires():
    assert check(operation(plane(fixed_cost=70)), *orders(a="FaFFbF")).outcome.cost.fixed == 70


def test_one_that_is_at_work_at_a_replan_still_flies_home():
    case = operation(history=flown(2, a="Fa"))
    assert [each.rule for each in check(case, *orders(a="Fa")).violations] == [Rule.BASE_TRANSIT]
