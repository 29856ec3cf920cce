from dataclasses import fields, replace

import pytest

from asf_core import Demands, InputError, Plan, solve
from asf_core.decisions import Budget, Changes, find_remedies, levers, replan
from asf_core.decisions.budget import Attempt, Solves
from asf_core.i18n import ENGLISH
from asf_core.views.analyses import section_of
from tests.decisions.samples import incident, small_fire, two_of_three
from tests.tiny import fire, plane


def confirmed(case):
    result = find_remedies(case if isinstance(case, Plan) else solve(case), Budget(time_limit=300))
    assert all(each.plan.contained for each in result.confirmed)
    return {(each.lever, each.like and each.like.name): (each.amount, each.proven) for each in result.confirmed}


def twins(count, perimeter_km, **values):
    """Each builds 4 km by the end of the forecast."""
    fleet = [plane(f"t{number}", arrival_min=10, line_km_per_hour=6) for number in range(count)]
    return incident(*fleet, fire=fire(perimeter_km, periods=5), **values)


def test_the_smallest_rise_in_the_most_at_work():
    assert confirmed(twins(7, 18, max_aircraft=2)) == {("most_at_work", None): (3, True)}


def test_the_fewest_extra_aircraft_of_each_type():
    case = twins(2, 27)
    case = replace(case, aircraft=(*case.aircraft, plane("big", arrival_min=10, line_km_per_hour=12)))
    assert confirmed(case) == {("extra_aircraft", "big"): (2, True), ("extra_aircraft", "t0"): (3, True)}


def test_two_levers_together_when_neither_is_enough():
    assert confirmed(twins(2, 15, max_aircraft=2)) == {("extra_and_most_at_work", "t0"): (2, True)}


def test_early_rests():
    smoke = (*fire(5, 2), *fire(5, 1, efficiency=0), *fire(5, 3))
    one = plane(arrival_min=0, line_km_per_hour=6)
    case = incident(one, fire=smoke, max_flight_min=30, rest_min=10, base_transit_min=0)
    assert ("early_rests", None) in confirmed(case)


def test_a_cap_on_flying_cost_is_named_when_it_is_the_obstacle():
    assert ("no_cap", None) in confirmed(small_fire(demands=Demands(max_flying_cost=300)))


def test_a_plan_that_merely_missed_containment_needs_only_a_search():
    assert confirmed(Plan(small_fire(), {})) == {("more_search", None): (0, True)}


def test_after_a_replan_extra_aircraft_come_from_then():
    plan = replan(solve(twins(1, 6)), Changes(2)).plan
    (remedy,) = find_remedies(plan).confirmed
    assert remedy.plan.schedule["t0 +1"] == "..FWWF"


def test_no_remedy_is_offered_when_none_works():
    result = find_remedies(solve(twins(1, 1000)))
    section = section_of(result, ENGLISH)
    assert not result.confirmed
    assert not section.tables
    assert [part.title for part in section.subsections] == ["Proven not to be enough"]


def test_fewest_is_not_claimed_without_a_proof_for_one_fewer(monkeypatch):
    real = Solves.any_containing
    monkeypatch.setattr(Solves, "any_containing", lambda *args: Attempt(real(*args).plan))
    result = find_remedies(solve(twins(1, 11)))
    assert [(each.amount, each.proven) for each in result.confirmed] == [(2, False)]
    assert section_of(result, ENGLISH).tables[0]["Would less do?"].tolist() == ["perhaps"]


def test_an_extra_aircraft_is_fresh_is_not_on_scene_and_has_its_types_efficiency():
    tired = plane("a", arrival_min=0, flown_today_min=400, flown_since_rest_min=100)
    case = incident(tired, plane("a +1", arrival_min=40, line_km_per_hour=1), fire=fire(efficiency_of={"a": 0.5}))
    more = levers.with_extra_aircraft(case, levers.aircraft_types(case)[0], 1)
    extra = more.aircraft[-1]
    assert (extra.name, extra.arrival_min, extra.flown_today_min, extra.flown_since_rest_min) == ("a +2", 40, 0, 0)
    assert more.line_km(extra, 1) == more.line_km(tired, 1)


def test_a_ban_on_work_is_not_raised():
    case = incident(fire=(*fire(periods=1, max_aircraft=0), *fire(periods=1, max_aircraft=1), *fire(periods=1)))
    assert [levers.with_more_at_work(case, 2).most_at_work("", period) for period in (1, 2, 3)] == [0, 3, 12]


def test_a_contained_fire_needs_no_remedy():
    with pytest.raises(InputError, match="needs no remedy"):
        find_remedies(two_of_three())


def test_an_extra_aircraft_takes_every_field_of_its_type_but_todays_state():
    """A field that `Aircraft` gains later is copied too, so no rule can be dropped in silence."""
    limits = {"max_flight_min": 30, "max_rolling_min": 900, "start_min": 10, "water_l_per_hour": 5, "tank_l": 900}
    model = plane("a", flown_today_min=60, flown_earlier_days_min=300, **limits)
    extra, other = levers.aircraft_types(incident(model, replace(model, name="b", max_rolling_min=800)))
    differing = {each.name for each in fields(model) if getattr(extra, each.name) != getattr(model, each.name)}
    assert differing == {"flown_today_min", "flown_earlier_days_min"}
    assert other.max_rolling_min == 800
