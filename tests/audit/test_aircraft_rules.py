"""Each rule for one aircraft: a duty string that breaks that rule alone, beside its nearest legal twin."""

from datetime import datetime, time

import pytest

from asf_core import Rule, Setting, check
from asf_core.audit import Usage
from tests.audit.test_several_fires import CASES as SEVERAL_FIRES
from tests.tiny import incident, plane

DAWN = Setting(start=datetime(2026, 6, 21, 6, 30), time_zone="Europe/Madrid", latitude=40.42, longitude=-3.70)
EARLY = {"early_rest": True}
ON_SCENE = {"arrival_min": 0}
CREW = {"rest_min": 0}

# The rule, the words that name it, and for each case: the aircraft, the incident, the illegal and the legal string.
CASES = {
    (Rule.DUTY_STRING, "Duty string"): {
        "unknown letter": ({}, {}, "FXF", "FWF"),
        "lower case": ({}, {}, "fwf", "FWF"),
    },
    (Rule.ONE_ENGAGEMENT, "One engagement"): {
        "a gap": ({}, {}, "FWWF..FWF", "FWWFRRFWF"),
        "a gap for a crew": (CREW, {}, "FWF.FWF", "FWFFFWF"),
        "no work": ({}, {}, "FFF", "FWF"),
    },
    (Rule.APPROACH, "Approach"): {
        "too soon": ({"arrival_min": 20}, {}, "FWF", "FFWF"),
        "waiting is not flying": ({"arrival_min": 20}, {}, "..FWF", "..FFWF"),
        "arrival rounds up": ({"arrival_min": 11}, {}, "FWF", "FFWF"),
        "a rest on the way": ({"arrival_min": 40}, {}, "FFFFRRFWF", "FFFFRRFFWF"),
        "two rests on the way": ({"arrival_min": 60}, {}, "FFFFRRFFFFRRFWF", "FFFFRRFFFFRRFFWF"),
        "an early rest on the way": ({"arrival_min": 10}, EARLY, "FRRFWF", "FRRFFWF"),
        "a crew": ({**CREW, "arrival_min": 30}, {}, "FFWF", "FFFWF"),
    },
    (Rule.CONTINUOUS_FLIGHT, "Continuous flight"): {
        "too long": ({}, {}, "FWWWF", "FWWF"),
        "holding counts": ({}, {}, "FWFWF", "FFWF"),
        "the second sortie": ({}, {}, "FWWFRRFWWWF", "FWWFRRFWWF"),
        "flight carried over": ({"flown_since_rest_min": 10}, {}, "FWWF", "FWF"),
        "flight carried over rounds up": ({"flown_since_rest_min": 1}, {}, "FWWF", "FWF"),
        "the limit rounds down": ({}, {"max_flight_min": 49}, "FWWWF", "FWWF"),
        "its own limit": ({"max_flight_min": 30}, {}, "FWWF", "FWF"),
    },
    (Rule.REST, "Rest"): {
        "too short": ({}, {}, "FWWFRFWF", "FWWFRRFWF"),
        "too short, though it may be longer": ({}, {}, "FWWFRFWF", "FWWFRRRRRFWF"),
        "too short after an early landing": ({}, EARLY, "FWFRFWF", "FWFRRFWF"),
        "rounds up": ({}, {"rest_min": 21}, "FWWFRRFWF", "FWWFRRRFWF"),
        "its own length": ({"rest_min": 30}, {}, "FWWFRRFWF", "FWWFRRRFWF"),
        "before a full sortie": ({}, {}, "FWFRRFWF", "FWFFRRFWF"),
        "flight carried over fills the sortie": ({"flown_since_rest_min": 10}, {}, "..FWFRRFWF", "FWFRRFWF"),
        "without a sortie": ({}, {}, "RRFWF", "..FWF"),
        "resting elsewhere is not engaged": ({"rested_min": 10}, {}, "RFWF", ".FWF"),
    },
    (Rule.BASE_TRANSIT, "Base transit"): {
        "no flight home": ({}, {}, "FWW", "FWWF"),
        "no flight to the rest": ({}, {}, "FWWWRRFWF", "FWWFRRFWF"),
        "no flight from the rest": ({}, {}, "FWWFRRWF", "FWWFRRFWF"),
        "from a rest on scene": ({**ON_SCENE, "rested_min": 10}, {}, "RWF", "RFWF"),
        "from a finished rest on scene": ({**ON_SCENE, "rested_min": 20}, {}, "WF", "FWF"),
        "rounds up": ({}, {"base_transit_min": 11}, "FWF", "FWFF"),
        "its own transit": ({"base_transit_min": 20}, {}, "FWF", "FWFF"),
        "a crew": (CREW, {}, "FWWWWWW", "FWWWWWWF"),
    },
    (Rule.DAILY_LIMIT, "Daily limit"): {
        "rests count": ({}, {"max_daily_min": 90}, "FWWFRRRFWF", "FWWFRRFWF"),
        "flown today counts": ({"flown_today_min": 170}, {}, "FWWF", "FWF"),
        "flown today rounds up": ({"flown_today_min": 161}, {}, "FWWF", "FWF"),
        "its own limit rounds down": ({"max_daily_min": 39}, {}, "FWWF", "FWF"),
        "only flight, with a duty limit": ({}, {"max_daily_min": 70, "max_duty_min": 200}, "FWWFRRFWWF", "FWWFRRRFWF"),
        "a crew": ({**CREW, "max_daily_min": 60}, {}, "FWWWWWF", "FWWWWF"),
    },
    (Rule.DUTY_LIMIT, "Duty limit"): {
        "rests count": ({}, {"max_duty_min": 90}, "FWWFRRRFWF", "FWWFRRFWF"),
        "time on duty counts": ({"on_duty_min": 60}, {"max_duty_min": 90}, "FWWF", "...FWF"),
        "on duty since its first flight": ({"flown_today_min": 60}, {"max_duty_min": 90}, "FWWF", "FWF"),
        "its own limit": ({"max_duty_min": 30}, {}, "FWWF", "FWF"),
    },
    (Rule.ROLLING_LIMIT, "Limit over several days"): {
        "earlier days count": ({"flown_earlier_days_min": 4761}, {"max_rolling_min": 4800}, "FWWF", "FWF"),
        "today counts": ({"flown_today_min": 30, "max_rolling_min": 60}, {}, "FWWF", "FWF"),
        "rests do not count": ({}, {"max_rolling_min": 70}, "FWWFRRFWWF", "FWWFRRRFWF"),
    },
    (Rule.ON_SCENE, "On scene"): {
        "starts late": (ON_SCENE, {}, ".WF", "FWF"),
        "may be left unused": (ON_SCENE, {}, ".WF", ""),
        "its rest is in the string": ({**ON_SCENE, "rested_min": 10}, {}, ".FWF", "RFWF"),
        "a crew": ({**ON_SCENE, **CREW}, {}, ".WF", "WF"),
    },
    (Rule.CARRIED_OVER_STATE, "Carried-over state"): {
        "airborne, starts at once": ({"flown_since_rest_min": 10}, {}, ".FWF", "FWF"),
        "airborne, starts fresh": ({"flown_since_rest_min": 10}, {}, ".FWWF", "..FWWF"),
        "resting": ({"flown_since_rest_min": 40, "rested_min": 10}, {}, "FWWF", ".FWWF"),
        "rest taken rounds down": ({"rested_min": 19}, {}, "FWF", ".FWF"),
        "rest has only begun": ({"rested_min": 5}, {}, ".FWF", "..FWF"),
        "flown to the limit": ({"flown_since_rest_min": 40}, {}, ".FWWF", "..FWWF"),
        "flown past the limit": ({"flown_since_rest_min": 70}, {}, ".FWWF", "..FWWF"),
        "resting on scene": ({**ON_SCENE, "flown_since_rest_min": 40}, {}, "RFWF", "RRFWF"),
        "resting on scene for longer": ({**ON_SCENE, "rested_min": 10}, {}, "FWF", "RRRRFWF"),
    },
    (Rule.NO_BREAKS, "No breaks"): {
        "rests": (CREW, {}, "FWWFRRFWF", "FWWWWWWWF"),
        "nothing is carried over": ({**CREW, "flown_since_rest_min": 70, "rested_min": 5}, {}, "RFWF", "FWF"),
    },
    (Rule.AVAILABILITY, "Availability"): {
        "it has to start up": ({"start_min": 11}, {}, ".FWF", "..FWF"),
        "before the window": ({"available_from": 11}, {}, ".FWF", "..FWF"),
        "home after the window": ({"available_until": 39}, {}, "FWWF", "FWF"),
        "by the clock": ({**CREW, "available_from": time(6, 50)}, {"setting": DAWN}, ".FWF", "..FWF"),
    },
    (Rule.DAYLIGHT, "Daylight"): {
        "home after last light": ({}, {"setting": Setting(last_light=39)}, "FWWF", "FWF"),
        "before sunrise at 06:45": ({}, {"setting": DAWN}, ".FWF", "..FWF"),
    },
    (Rule.LEFT_OUT, "Left out"): {"used": ({"left_out": True}, {}, "FWF", "")},
}


@pytest.mark.parametrize(
    ("rule", "words", "aircraft", "rules", "illegal", "legal"),
    [
        pytest.param(rule, words, *case, id=f"{rule}: {title}")
        for (rule, words), cases in CASES.items()
        for title, case in cases.items()
    ],
)
def test_a_breach_is_named_and_its_twin_passes(rule, words, aircraft, rules, illegal, legal):
    case = incident(plane(**aircraft), **rules)
    audit = check(case, {"a": illegal})
    assert {(each.rule, each.aircraft) for each in audit.violations} == {(rule, "a")}
    assert f": {words}: " in audit.describe()[0]
    assert check(case, {"a": legal}).violations == ()


def test_no_rule_is_left_untested():
    fleet_rules = {Rule.MAX_AIRCRAFT, Rule.WORK_AFTER_CONTAINMENT, Rule.DEMAND, Rule.PAST_IS_FIXED}
    of_several_fires = {case.rule for case in SEVERAL_FIRES.values()}
    assert {rule for rule, _ in CASES} | fleet_rules | of_several_fires == set(Rule)


def test_a_full_day_under_the_spanish_rules():
    case = incident(plane(arrival_min=20), max_flight_min=120, rest_min=40, max_daily_min=480)
    audit = check(case, {"a": "FFWWWWWWWWWFRRRRFWWWF"})
    assert audit.legal
    assert audit.usage == {"a": Usage(120, 120, 40, 40, 210, 480, 210, None)}


def test_usage_includes_the_time_carried_over():
    case = incident(plane(flown_since_rest_min=10, flown_today_min=50, on_duty_min=100), max_duty_min=300)
    assert check(case, {"a": "FWFRRRFWF"}).usage["a"] == Usage(40, 40, 30, 20, 110, 200, 190, 300)


def test_with_zero_transit_work_may_touch_a_rest():
    assert check(incident(plane(arrival_min=0), base_transit_min=0), {"a": "WWWWRRW"}).legal


def test_a_crew_works_on_after_dark():
    assert check(incident(plane(**CREW), setting=Setting(last_light=20)), {"a": "FWWWWWF"}).legal


def test_every_breach_is_listed_with_its_period():
    audit = check(incident(plane(arrival_min=20)), {"a": "FWWWWRFWF"})
    assert {(each.rule, each.period) for each in audit.violations} == {
        (Rule.APPROACH, 2),
        (Rule.CONTINUOUS_FLIGHT, 1),
        (Rule.BASE_TRANSIT, 5),
        (Rule.REST, 6),
    }
