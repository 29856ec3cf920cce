from datetime import datetime

import pytest

from asf_core import FirePeriod, Plan, Setting
from tests.tiny import fire, incident, operation, orders, plane


def warnings(case, **schedule):
    return [str(each) for each in Plan(case, schedule).warnings]


def test_an_ordinary_incident_has_no_warnings():
    assert warnings(incident(), a="FWF") == []


@pytest.mark.parametrize(
    ("aircraft", "values", "words"),
    [
        ({"arrival_min": 14}, {}, ["Arrival", "a 14 → 20"]),
        ({}, {"max_flight_min": 45}, ["Longest flight", "45 → 40"]),
        ({"name": "airplane1"}, {"fire": fire(efficiency_of={"aeroplane1": 1})}, ["aeroplane1", "airplane1"]),
        ({}, {"fire": fire(efficiency_of={"zeppelin": 1})}, ["not in the fleet: zeppelin"]),
        ({"line_km_per_hour": 2700}, {}, ["implausible as kilometres"]),
        ({}, {"fire": [FirePeriod(5, 0), FirePeriod(4, 0)]}, ["shrinks in period 2"]),
        ({}, {"fire": [FirePeriod(5, 0, efficiency=1.2), FirePeriod(5, 0)]}, ["above 100% in period 1"]),
        ({"flown_since_rest_min": 20, "flown_today_min": 10}, {}, ["since the last rest than today: a"]),
        ({"flown_today_min": 20, "on_duty_min": 10}, {}, ["than time on duty: a"]),
        ({"arrival_min": 200, "max_daily_min": 900}, {}, ["no time to arrive and work for: a"]),
        ({"flown_today_min": 180}, {}, ["no time to arrive and work for: a"]),
        ({}, {"setting": Setting(last_light=20)}, ["no time to arrive and work for: a"]),
        ({"arrival_min": 0, "available_from": 10}, {}, ["no time to arrive and work for: a"]),
    ],
)
def test_what_is_legal_but_suspect_gets_one_warning(aircraft, values, words):
    (warning,) = warnings(incident(plane(**aircraft), **values))
    assert all(each in warning for each in words), warning


def test_just_enough_time_to_work_gets_no_warning():
    assert warnings(incident(plane(flown_today_min=170), setting=Setting(last_light=30)), a="FWF") == []


def test_a_coordination_aircraft_is_needed_from_the_take_off_that_reaches_the_threshold():
    fleet = [plane(name) for name in "abcde"]
    four = dict.fromkeys("abcd", "FWWF")
    assert warnings(incident(*fleet), **four) == []
    assert warnings(incident(*fleet, coordination_at_once=0), **four, e="..FWF") == []
    assert warnings(incident(*fleet[:4], plane("e", rest_min=0)), **four, e="..FWF") == []
    (warning,) = warnings(
        incident(*fleet, setting=Setting(start=datetime(2026, 8, 14, 14), last_light=400)), **four, e="..FWF"
    )
    assert "from 14:20, when 5 aircraft are flying at once" in warning


def test_aircraft_dispatched_in_turn_also_need_coordination():
    case = incident(plane("a"), plane("b"), coordination_dispatched=2)
    (warning,) = warnings(case, a="FWF", b="....FWF")
    assert "from period 5, when 2 aircraft have been dispatched" in warning


def test_transits_that_fill_a_sortie_are_named():
    case = incident(plane("slow", base_transit_min=20), plane("near"))
    (notice,) = warnings(case)
    assert "fill a whole sortie" in notice
    assert "slow" in notice and "near" not in notice


def test_the_coordination_warning_counts_all_that_are_flying():
    case = incident(*(plane(name) for name in "abcdefg"))
    (warning,) = warnings(case, **dict.fromkeys("abcdefg", "FWF"))
    assert "when 7 aircraft are flying at once" in warning


def test_a_plan_with_clock_times_says_when_daylight_was_not_checked():
    night = Setting(start=datetime(2026, 12, 21, 21, 50))
    (caution,) = Plan(incident(setting=night), {"a": "FWF"}).cautions
    assert "Daylight was not checked" in str(caution) and "position" in str(caution)
    (caution,) = Plan(incident(setting=Setting(latitude=42, longitude=-8)), {"a": "FWF"}).cautions
    assert "Daylight was not checked. Give the start" in str(caution)
    assert warnings(incident(plane(rest_min=0), setting=night), a="FWF") == []


def test_rounding_is_a_remark_and_not_a_caution():
    plan = Plan(incident(plane(arrival_min=14)), {})
    assert (len(plan.cautions), len(plan.remarks)) == (0, 1)


def test_each_fire_counts_its_own_aircraft_for_coordination():
    case = operation(plane("x"), plane("y"), plane("z"), coordination_at_once=2)
    schedule, visits = orders(x="FaF", y="FbF", z="..FbF")
    (warning,) = Plan(case, schedule, visits=visits).warnings
    assert str(warning).startswith("B: A coordination aircraft is needed from period 3, when 2")
