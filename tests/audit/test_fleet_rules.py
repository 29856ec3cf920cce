"""The rules for the fire, the planner's conditions and the fixed past."""

import pytest

from asf_core import Demands, Rule, check
from asf_core.model import CallOut, History
from tests.tiny import fire, incident, plane


def broken(case, **schedule):
    return [(each.rule, each.aircraft, each.period) for each in check(case, schedule).violations]


def test_an_unknown_aircraft_is_named():
    assert broken(incident(), ghost="FWF") == [(Rule.DUTY_STRING, "ghost", None)]


def test_too_many_at_work():
    case = incident(plane("a"), plane("b"), max_aircraft=1)
    assert broken(case, a="FWWF", b="FFWF") == [(Rule.MAX_AIRCRAFT, None, 3)]
    assert broken(case, a="FWFF", b="FFWF") == []


def test_the_most_at_work_holds_for_each_group():
    fleet = plane("a", group="rotor"), plane("b", group="rotor"), plane("c", group="wing"), plane("d", group="wing")
    case = incident(*fleet, fire=fire(max_aircraft_of={"wing": 1}), max_aircraft=2)
    assert broken(case, a="FWF", b="FWF", c="FWF") == []
    assert check(case, {"c": "FWF", "d": "FWF"}).describe() == [
        "period 2: Most at work: 2 are working; the limit is 1. Group: wing."
    ]


def test_nobody_works_after_containment():
    case = incident(fire=fire(perimeter_km=1))
    assert broken(case, a="FWWF") == [(Rule.WORK_AFTER_CONTAINMENT, "a", 3)]
    assert broken(case, a="FWF") == []


def test_only_the_flight_home_may_run_past_the_forecast():
    case = incident(fire=fire(periods=2))
    assert broken(case, a="FWWF") == [(Rule.WORK_AFTER_CONTAINMENT, "a", 3)]
    assert broken(case, a="FWF") == []


@pytest.mark.parametrize(
    ("demands", "illegal", "legal"),
    [
        (Demands(required=("b",)), {"a": "FWF"}, {"b": "FWF"}),
        (Demands(deadline=2), {"a": ".FWF"}, {"a": "FWF"}),
        (Demands(deadline=20), {}, {"a": "FWF"}),
        (Demands(not_before=3), {"a": "FWF"}, {"a": ".FWF"}),
        (Demands(max_flying_cost=300), {"b": "FWF"}, {"a": "FWF"}),
    ],
)
def test_the_planners_conditions(demands, illegal, legal):
    case = incident(plane("a"), plane("b", fixed_cost=1), fire=fire(perimeter_km=1), demands=demands)
    assert [rule for rule, _, _ in broken(case, **illegal)] == [Rule.DEMAND]
    assert broken(case, **legal) == []


def test_the_past_is_fixed():
    case = incident(history=History(after=2, schedule={"a": "FWWF"}))
    assert broken(case, a=".FWF") == broken(case) == [(Rule.PAST_IS_FIXED, "a", 1)]
    assert broken(case, a="FWF") == []


def test_a_grounded_aircraft_works_no_more_and_flies_home():
    case = incident(plane(left_out=True), history=History(after=2, schedule={"a": "FWWF"}))
    assert broken(case, a="FWWF") == [(Rule.LEFT_OUT, "a", 3)]
    assert broken(case, a="FW") == [(Rule.BASE_TRANSIT, "a", 2)]
    assert broken(case, a="FWF") == []


def test_an_aircraft_that_turns_back_still_flies_home():
    case = incident(plane(arrival_min=20), history=History(after=1, schedule={"a": "FFWF"}))
    assert broken(case, a="F") == [(Rule.BASE_TRANSIT, "a", 2)]
    assert broken(case, a="FF") == []


def test_an_aircraft_that_has_left_the_fire_must_fly_back_to_it():
    case = incident(history=History(after=3, schedule={"a": "FWFF"}), base_transit_min=20, max_flight_min=80)
    assert broken(case, a="FWFWFF") == [(Rule.BASE_TRANSIT, "a", 4)]
    assert broken(case, a="FWFFWFF") == []


def test_a_new_call_out_needs_a_rest_and_its_own_approach_and_pays_again():
    history = History(after=3, schedule={"a": "FWF"}, call_outs=(CallOut("a", 3, arrival_min=20),))
    case = incident(plane(fixed_cost=50), history=history, max_daily_min=70)
    assert broken(case, a="FWF.FFWF") == [(Rule.REST, "a", 5)]
    assert broken(case, a="FWF..FWF") == [(Rule.APPROACH, "a", 7)]
    assert broken(case, a="FWF..FFWF") == []
    assert check(case, {"a": "FWF..FFWF"}).outcome.cost.fixed == 100


def test_an_added_aircraft_carries_its_state_from_when_it_joined():
    case = incident(plane(arrival_min=0, flown_since_rest_min=20), history=History(after=3, joined={"a": 3}))
    assert broken(case, a="...WWF") == [(Rule.CONTINUOUS_FLIGHT, "a", 4)]
    assert broken(case, a="...WF") == []


def test_a_call_out_is_not_for_one_that_works_on():
    case = incident(history=History(after=2, schedule={"a": "FWF"}, call_outs=(CallOut("a", 2, arrival_min=10),)))
    assert broken(case, a="FWWF..FWF") == [(Rule.ONE_ENGAGEMENT, "a", 7)]
    assert broken(case, a="FWF...FWF") == []
