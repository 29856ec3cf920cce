from itertools import product

import pytest

from asf_core import Incident, Plan, Regulation, check
from asf_core.views import Activity, OrderKind, order_text, plan_orders, plan_stretches
from tests.views.plans import EN, crew, evening_plan, fire, helicopter, plan_of, replanned_plan

SHORT = {"max_flight_min": 40, "rest_min": 20}
LETTERS = {Activity.WORK: "W", Activity.FLIGHT: "F", Activity.TRAVEL: "T", Activity.HOLD: "H", Activity.REST: "R"}


def drawn(plan):
    return "".join(LETTERS[each.activity] * (each.end - each.start) for each in plan_stretches(plan))


def told(plan, *names):
    return ", ".join(f"{each.at} {each.kind}" for each in plan_orders(plan, names or None))


@pytest.mark.parametrize(
    ("duty", "state", "bars", "orders"),
    [
        (".FFWWF", {}, "FFWWF", "1 take_off, 3 on_fire, 5 leave, 6 release"),
        ("FFWFWF", {}, "FFWHWF", "0 take_off, 2 on_fire, 3 hold, 4 on_fire, 5 leave, 6 release"),
        ("FFFWFF", {}, "FFHWHF", "0 take_off, 2 hold, 3 on_fire, 4 hold, 5 leave, 6 release"),
        ("WWF", {"arrival_min": 0}, "WWF", "0 on_fire, 2 leave, 3 release"),
        ("FWF", {"arrival_min": 0}, "HWF", "0 hold, 1 on_fire, 2 leave, 3 release"),
        ("FFW", {"base_transit_min": 0}, "FFW", "0 take_off, 2 on_fire, 3 leave, 3 release"),
        ("FFWF", {"flown_since_rest_min": 30}, "FFWF", "0 proceed, 2 on_fire, 3 leave, 4 release"),
        ("....FFWF", {"flown_since_rest_min": 30}, "FFWF", "4 take_off, 6 on_fire, 7 leave, 8 release"),
        (
            "RFWF",
            {"arrival_min": 0, "rested_min": 30},
            "RFWF",
            "0 rest, 1 take_off, 2 on_fire, 3 leave, 4 release",
        ),
        (
            "FRRFWF",
            {"arrival_min": 0, "flown_since_rest_min": 30, **SHORT},
            "FRRFWF",
            "0 leave, 1 rest, 3 take_off, 4 on_fire, 5 leave, 6 release",
        ),
        (
            "FFWFRRFFWF",
            SHORT,
            "FFWFRRFHWF",
            "0 take_off, 2 on_fire, 3 leave, 4 rest, 6 take_off, 7 hold, 8 on_fire, 9 leave, 10 release",
        ),
        (  # a rest on the way lengthens the approach, so none of it is holding
            "FFFFRRFFWF",
            {"arrival_min": 40, **SHORT},
            "FFFFRRFFWF",
            "0 take_off, 4 rest, 6 take_off, 8 on_fire, 9 leave, 10 release",
        ),
        (  # a sortie that reaches the fire and does no work
            "FFFFRRFWF",
            SHORT,
            "FFHFRRFWF",
            "0 take_off, 2 hold, 3 leave, 4 rest, 6 take_off, 7 on_fire, 8 leave, 9 release",
        ),
    ],
)
def test_a_duty_as_stretches_and_orders(duty, state, bars, orders):
    plan = plan_of(duty, helicopter(**state))
    assert drawn(plan) == bars
    assert told(plan) == orders


def test_a_crew_travels_and_never_flies():
    plan = plan_of({"Crew": "FFWFWF"}, crew(flown_since_rest_min=30))
    assert drawn(plan) == "TTWHWT"
    assert [order_text(each, EN) for each in plan_orders(plan)][:3] == [
        "Set off",
        "On the fire: work",
        "Wait at the fire",
    ]


def test_a_replanned_day_with_a_second_call_out_and_a_turn_back():
    plan = replanned_plan()
    assert (
        told(plan, "H1") == "0 take_off, 2 on_fire, 4 leave, 5 release, 10 take_off, 11 on_fire, 14 leave, 15 release"
    )
    assert told(plan, "H2") == "8 take_off, 10 turn_back, 11 release"


def test_orders_are_chronological_and_can_be_filtered():
    plan = evening_plan()
    times = [each.at for each in plan_orders(plan)]
    assert times == sorted(times)
    assert [(each.at, each.until) for each in plan_orders(plan, ["H2"], periods=(4, 5))] == [(3, 5), (5, 8)]
    assert [(each.start, each.end) for each in plan_stretches(plan, ["H2"], periods=(6, 8))] == [(5, 8)]
    assert plan_orders(plan, []) == []


@pytest.mark.parametrize("transit_min", [0, 10])
@pytest.mark.parametrize("state", [{}, {"arrival_min": 0}, {"arrival_min": 0, "rested_min": 10}, {"arrival_min": 10}])
def test_following_the_orders_gives_back_every_legal_duty(state, transit_min):
    regulation = Regulation(max_flight_min=40, rest_min=10, base_transit_min=transit_min, early_rest=True)
    incident = Incident((helicopter(**state),), fire(100, periods=6), regulation)
    duties = [duty for duty in map("".join, product("FWR", repeat=6)) if check(incident, {"H1": duty}).legal]
    assert duties
    letters = {OrderKind.ON_FIRE: "W", OrderKind.REST: "R", OrderKind.RELEASE: ""}
    for duty in duties:
        followed = ""
        for order in plan_orders(Plan(incident, {"H1": duty})):
            followed = followed[: order.at] + letters.get(order.kind, "F") * len(duty)
        assert followed == duty
