from dataclasses import replace

import pytest

from asf_core import Demands, Options, Regulation, check
from asf_core.model import History
from asf_core.views.unused import unused_lines
from tests.views.plans import EN, START, helicopter, plan_of


def plan_with(spare, **incident):
    """H1 contains the fire at 15:00, and needs no help."""
    return plan_of("FFWWWWF", helicopter(), helicopter("H2", **spare), perimeter_km=4, setting=START, **incident)


@pytest.mark.parametrize(
    ("ruled_out", "just_able", "reason"),
    [
        ({"left_out": True}, {}, "left out"),
        ({"flown_today_min": 450}, {"flown_today_min": 440}, "too little of the daily limit is left"),
        ({"max_duty_min": 30}, {"max_duty_min": 40}, "too little of the duty limit is left"),
        ({"max_rolling_min": 30}, {"max_rolling_min": 40}, "too little of the limit over 28 days is left"),
        ({"arrival_min": 60}, {"arrival_min": 50}, "could not arrive before 15:00, too late to help"),
        ({"rested_min": 10, "arrival_min": 30}, {"rested_min": 10}, "could not arrive before 15:00, too late to help"),
        ({"available_until": 30}, {"available_until": 40}, "not available for long enough"),
    ],
)
def test_an_obstacle_is_named_only_where_the_audit_agrees(ruled_out, just_able, reason):
    def could_work(plan):
        jobs = ("." * wait + "F" * way + "WF" for wait in range(6) for way in range(1, 7 - wait))
        alone = replace(plan.incident, fire=plan.incident.fire[:6])
        return any(check(alone, {"H2": job}).legal for job in jobs)

    assert unused_lines(plan_with(ruled_out), EN) == [f"H2: {reason}."]
    assert not could_work(plan_with(ruled_out))
    assert unused_lines(plan_with(just_able), EN) == ["H2: not in this schedule."]
    assert could_work(plan_with(just_able))


def test_last_light_the_maximum_at_work_and_the_cap():
    dusk = plan_of(
        "FFWWWWF", helicopter(), helicopter("H2", base_transit_min=50), setting=replace(START, last_light=70)
    )
    assert unused_lines(dusk, EN) == ["H2: could not work and be back by last light."]
    assert "maximum at work" in unused_lines(plan_with({}, regulation=Regulation(max_aircraft=1)), EN)[0]
    assert "cap" in unused_lines(plan_with({}, demands=Demands(max_flying_cost=2099)), EN)[0]
    assert "cap" not in unused_lines(plan_with({}, demands=Demands(max_flying_cost=2100)), EN)[0]


def test_only_a_proof_says_that_it_would_not_pay():
    found = replace(plan_with({}), options=Options())
    assert unused_lines(found, EN) == ["H2: not needed in this plan."]
    assert "would not make the plan cheaper" in unused_lines(replace(found, proven_optimal=True), EN)[0]
    assert (
        "less line for the hourly cost"
        in unused_lines(replace(plan_with({"cost_per_hour": 900}), options=Options()), EN)[0]
    )


def test_one_that_was_on_scene_cannot_simply_join_a_replan():
    plan = plan_with({"arrival_min": 0}, history=History(1, {"H1": "FFWWWWF"}))
    assert unused_lines(plan, EN) == ["H2: on scene at the start, so joining now needs a call-out."]
