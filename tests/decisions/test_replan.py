from dataclasses import replace

import pytest

from asf_core import Demands, InputError, Options, Plan, Rule, check, solve
from asf_core.decisions import Changes, OrderChange, change_lines, changed_incident, order_changes, replan
from asf_core.i18n import ENGLISH, Translator
from asf_core.views import OrderKind
from tests.decisions.samples import fleet, incident, small_fire, two_of_three
from tests.tiny import fire, plane


def replanned(plan=None, **changes):
    return replan(plan or two_of_three(), Changes(**changes)).plan


def test_a_grounded_aircraft_flies_home_and_the_others_make_up_for_it():
    before, new = two_of_three(), replanned(after=3, grounded=("near",))
    assert before.schedule == {"near": "FWWWWWF", "next": "FWWWWWF", "spare": ""}
    assert new.schedule == {"near": "FWWF", "next": "FWWWWWWWWF", "spare": ""}
    assert new.cost.fixed == 100
    assert change_lines(before, new, ENGLISH) == [
        "near: leave at 15:30, not 16:00; release at 15:40, not 16:10.",
        "next: leave at 16:30, not 16:00; release at 16:40, not 16:10.",
    ]
    assert order_changes(before, new)[0] == OrderChange("near", OrderKind.LEAVE, at=3, was=6)
    assert "a las 15:30, no a las 16:00" in change_lines(before, new, Translator("es"))[0]


def test_new_and_cancelled_orders_are_told_apart():
    before = two_of_three()
    lines = change_lines(before, replanned(after=0, grounded=("near", "next")), ENGLISH)
    assert "near: not sent. Cancelled: take off at 15:00." in lines
    assert any(line.startswith("spare: take off at 15:00 (new); start work at 15:20 (new);") for line in lines)


def test_an_aircraft_that_is_grounded_on_its_way_turns_back():
    before = Plan(small_fire(), {"near": "FWWWWF", "next": "FWWWWF", "spare": "FFWWF"})
    new = replanned(before, after=1, grounded=("spare",))
    assert new.schedule["spare"] == "FF"
    assert any(line.startswith("spare: turn back at 15:10 (new)") for line in change_lines(before, new, ENGLISH))


def test_measured_line_replaces_the_computed_line_and_stays_in_later_replans():
    behind = replanned(after=3, line_km=2)
    assert behind.contained_period == 7
    assert replanned(behind, after=5).outcome.line_so_far[:5] == (0, 2, 2, 4, 6)
    assert replanned(after=3, line_km=10).schedule == {"near": "FWWF", "next": "FWWF", "spare": ""}


def test_a_fire_that_outlives_its_plan_is_replanned_from_the_planned_containment():
    assert replanned(after=6, line_km=8).contained_period == 7


def test_a_new_forecast_keeps_the_line_built_and_prices_the_whole_day():
    new = replanned(after=3, fire=fire(8, periods=14, damage_cost=500, efficiency=0.5))
    assert new.outcome.line_so_far[:4] == (0, 2, 4, 5)
    assert (new.contained_period, new.cost.damage) == (7, 3500)


def test_an_added_aircraft_comes_from_now():
    extra = plane("extra", arrival_min=10, cost_per_hour=60, line_km_per_hour=18)
    new = replanned(after=2, added=(extra,))
    assert new.schedule["extra"].startswith("..FW")
    assert new.contained_period < 6


def test_an_added_aircraft_joins_the_only_group_and_a_new_group_has_no_least():
    rotor = [replace(each, group="rotor") for each in fleet()]
    plan = solve(incident(*rotor, fire=fire(10, 10, min_aircraft=1)))
    added = changed_incident(plan, Changes(2, added=(plane("x"), plane("crew", group="ground"))))
    assert added.groups == ("rotor", "ground")
    assert (added.least_at_work("rotor", 1), added.least_at_work("ground", 1)) == (1, 0)


def released_early():
    """`near` goes home after period 3, and `next` cannot finish the fire alone once it has grown."""
    case = incident(*fleet()[:2], fire=fire(11, 12, damage_cost=400), max_daily_min=110, rest_min=20)
    return Plan(case, {"near": "FWWF", "next": "FWWWWWWWWWF"})


def test_a_released_aircraft_returns_only_when_called_out_and_pays_its_fixed_cost_again():
    grown = fire(13, 14, damage_cost=400)
    assert not replanned(released_early(), after=6, fire=grown).contained
    new = replanned(released_early(), after=6, fire=grown, call_outs={"near": 20})
    assert new.contained
    assert new.schedule["near"].startswith("FWWF..FFW")
    assert new.cost.fixed == 150


def test_what_a_recalled_aircraft_has_flown_today_still_counts():
    new = replanned(released_early(), after=6, fire=fire(99, 30), call_outs={"near": 20})
    assert new.schedule["near"].count("W") == 2 + 4
    assert new.audit.usage["near"].daily_min == 110


def test_a_call_out_brings_back_an_aircraft_that_was_grounded():
    grounded = replanned(after=2, grounded=("near",))
    back = replanned(grounded, after=7, fire=fire(14, 14, damage_cost=4000), call_outs={"near": 10})
    assert "W" in back.schedule["near"][7:]


def test_the_audit_holds_a_replan_to_its_past():
    new = replanned(after=3)
    audit = check(new.incident, {**new.schedule, "near": ".FWWWWF"})
    assert Rule.PAST_IS_FIXED in {each.rule for each in audit.violations}


def test_conditions_stay_while_they_can_be_met_and_are_set_aside_with_a_note_when_not():
    plan = solve(small_fire(demands=Demands(required=("spare",), deadline=6)))
    assert replanned(plan, after=1).incident.demands == plan.incident.demands
    late = replanned(plan, after=1, grounded=("near", "next"))
    assert late.incident.demands == Demands(required=("spare",))
    assert "deadline (16:00)" in str(late.warnings[0])
    without = replanned(plan, after=0, grounded=("spare",))
    assert without.incident.demands == Demands(deadline=6)
    assert "spare must work" in str(without.warnings[0])


def test_nobody_waits_for_a_chosen_time_once_the_fire_is_smaller():
    chosen = solve(small_fire(demands=Demands(not_before=9, deadline=9)))
    assert replanned(chosen, after=2).contained_period == 9
    assert replanned(chosen, after=2, fire=fire(3, 10, damage_cost=400)).contained_period < 9


def test_a_plan_by_the_papers_method_is_replanned_by_ours():
    plan = replace(two_of_three(), options=Options(published=True))
    assert replanned(plan, after=2).schedule == plan.schedule


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"after": 11}, "Choose from 0 to 10"),
        ({"after": -1}, "Choose from 0 to 10"),
        ({"after": 2, "grounded": ("nobody",)}, "no aircraft named nobody"),
        ({"after": 2, "call_outs": {"nobody": 10}}, "no aircraft named nobody"),
        ({"after": 2, "call_outs": {"near": 10}}, "near is still engaged"),
        ({"after": 2, "call_outs": {"spare": 0}}, "above 0 min"),
        ({"after": 2, "call_outs": {"spare": 10}, "grounded": ("spare",)}, "both grounded and called out"),
        ({"after": 2, "added": (plane("near"),)}, "already an aircraft named near"),
        ({"after": 4, "fire": fire(5, periods=3)}, "has 3 periods, and 4 have been flown"),
        ({"after": 2, "line_km": -1}, "negative"),
        ({"after": 2, "line_km": float("nan")}, "not a finite number"),
    ],
)
def test_bad_changes_are_refused_by_name(changes, words):
    with pytest.raises(InputError, match=words):
        replanned(**changes)


def test_what_an_earlier_replan_took_as_flown_stays_flown():
    with pytest.raises(InputError, match="Choose from 4 to 10"):
        replanned(replanned(after=4), after=2)
