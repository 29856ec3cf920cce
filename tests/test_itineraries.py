"""Legs say where an aircraft is, and give back the duty string and visits that they came from."""

import random
from itertools import pairwise

import pytest

from asf_core import Plan, check
from asf_core.model import with_fire_named
from asf_core.model.itinerary import duty_string, visits_in
from tests.tiny import flown, incident, operation, orders, plane


def legs(case, duty):
    schedule, visits = orders(a=duty)
    return [
        f"{leg.activity} {leg.start}-{leg.end} "
        + " > ".join(dict.fromkeys(" ".join(spot).strip() for spot in leg_ends))
        for leg in Plan(case, schedule, visits=visits).itineraries["a"]
        for leg_ends in [(leg.origin, leg.destination)]
    ]


def test_a_day_at_two_fires():
    assert legs(operation(), ".FaFFFbFRRFFFaF") == [
        "flight 1-2 home > fire A",
        "work 2-3 fire A",
        "flight 3-5 fire A > fire B",
        "hold 5-6 fire B",
        "work 6-7 fire B",
        "flight 7-8 fire B > base B",
        "rest 8-10 base B",
        "flight 10-13 base B > fire A",
        "work 13-14 fire A",
        "flight 14-15 fire A > base A",
    ]


@pytest.mark.parametrize(
    ("aircraft", "duty", "first"),
    [
        ({"flown_since_rest_min": 10}, "FaF", "flight 0-1 air > fire A"),
        ({"flown_since_rest_min": 10}, "..FaF", "flight 2-3 home > fire A"),
        ({"arrival_min": 0}, "FaF", "hold 0-1 fire A"),
        ({"arrival_min": 0, "rested_min": 10}, "RFaF", "rest 0-1 base A"),
        ({"rest_min": 0}, "FaF", "travel 0-1 home > fire A"),
    ],
)
def test_where_it_starts(aircraft, duty, first):
    assert legs(operation(plane(**aircraft)), duty)[0] == first


def test_a_diverted_flight_is_not_taken_for_holding():
    case = operation(plane(arrival_min=30), history=flown(2, a="FFFaF"))
    assert legs(case, "FFFFFbF")[0] == "flight 0-5 home > fire B"


def test_every_legal_duty_is_given_back_by_its_legs():
    rng = random.Random(0)
    case = operation(plane(arrival_min=20, base_transit_min_of={"B": 20}))
    duties = ("".join(rng.choices(["F", "FF", "FF", "a", "b", "FRRF"], k=rng.randint(3, 8))) for _ in range(2000))
    legal = [each for each in (orders(a=duty) for duty in duties) if check(case, *each).legal]
    assert len(legal) > 30
    for schedule, visits in legal:
        itinerary = Plan(case, schedule, visits=visits).itineraries["a"]
        assert (duty_string(itinerary), visits_in(itinerary)) == (schedule["a"], visits["a"])
        assert all(one.destination == other.origin for one, other in pairwise(itinerary))


def test_naming_the_lone_fire_keeps_the_plan_and_frees_the_plain_columns():
    case = incident(history=flown(2, a="FWWF"))
    named = with_fire_named(case, "A")
    assert Plan(named, {"a": "FWWF"}).cost == Plan(case, {"a": "FWWF"}).cost
    assert (named.aircraft[0].arrival_min, named.aircraft[0].arrival_min_of) == (None, {"A": 10})
    assert named.history.visits == orders(a="FaaF")[1]
