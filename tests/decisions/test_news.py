"""Replans from what the radio gives, and for the day as it goes."""

from dataclasses import replace

import pytest

from asf_core import InputError, Options, Plan, solve
from asf_core.decisions import Budget, Changes, FireNews, change_lines, changed_incident, replan
from asf_core.decisions.changes import TypedFigures
from asf_core.decisions.growth import TYPICAL_SHAPE, shape_of
from asf_core.files import plan_from_json, plan_to_json
from asf_core.geography import located
from asf_core.i18n import ENGLISH, msg
from asf_core.model import Aircraft, Fire, Incident, Place, Visit
from asf_core.model.notices import about_forecast
from asf_core.views.analyses.common.news import replan_lines
from asf_core.views.analyses.common.side_by_side import orders_part
from tests.decisions.samples import (
    START,
    growing,
    on_a_growing_fire,
    on_two_fires,
    on_two_fronts,
    small_fire,
    two_of_three,
)
from tests.tiny import fire


def perimeters(plan, after, **news):
    operation = changed_incident(plan, Changes(after, news={"": FireNews(**news)}))
    assert isinstance(operation, Incident)
    return [round(each.perimeter_km, 3) for each in operation.fire[:4]]


def test_the_forecasts_growth_goes_on_from_the_size_now():
    plan = on_a_growing_fire()
    assert perimeters(plan, 2, perimeter_km=8) == [6.5, 8, 8.5, 9]
    assert perimeters(plan, 2, percent_larger=30) == [6.4, 7.8, 8.3, 8.8]
    assert perimeters(plan, 2, area_ha=400)[1] == 2 * TYPICAL_SHAPE
    assert perimeters(plan, 0, perimeter_km=6) == [6.5, 7, 7.5, 8]


def test_an_area_takes_the_shape_of_the_fires_outline():
    square = (((0, 60), (0.02, 60), (0.02, 60.01), (0, 60.01)),)
    assert shape_of(square) == pytest.approx(4)


def test_a_size_may_be_below_the_forecast_but_not_below_what_has_burnt():
    plan = on_a_growing_fire()
    assert perimeters(plan, 3, perimeter_km=5.3) == [5.1, 5.2, 5.3, 5.8]
    with pytest.raises(InputError, match=r"4\.9 km is less than has already burnt, which was 5 km"):
        perimeters(plan, 3, perimeter_km=4.9)
    reported = replan(plan, Changes(2, news={"": FireNews(perimeter_km=8)})).plan
    with pytest.raises(InputError, match="which was 8 km"):
        perimeters(plan_from_json(plan_to_json(reported)), 3, perimeter_km=7)


def test_a_forecast_that_starts_now_follows_the_periods_flown():
    new = changed_incident(on_a_growing_fire(), Changes(2, fire=growing(9, 1, periods=3), from_now=True))
    assert [each.perimeter_km for each in new.fire] == [7, 9, 10, 11, 12]


def test_a_fire_that_outlived_its_plan_burns_until_the_replan():
    new = replan(on_a_growing_fire(), Changes(8, call_outs={"near": 10, "next": 10})).plan
    assert new.contained_period > 8
    assert new.cost.damage == 400 * new.contained_period


def test_a_new_forecast_takes_the_old_ones_warning_away_and_the_time_limit_stays():
    notices = (about_forecast(msg("old forecast")), msg("about the fleet"))
    plan = plan_from_json(plan_to_json(solve(replace(small_fire(), notices=notices), Options(time_limit=30))))
    assert "old forecast" in map(str, replan(plan, Changes(2)).plan.warnings)
    new = replan(plan, Changes(2, fire=fire(12, 10)), Budget(time_limit=13.983)).plan
    assert {"old forecast", "about the fleet"} & set(map(str, new.warnings)) == {"about the fleet"}
    assert new.options == plan.options


PLACES = (Place("Base", "heliport", 42.1, -7.5), Place("Lake", "water", 42.02, -7.5))


def with_positions():
    fleet = [Aircraft(name, type="Ka-32", base="Base") for name in ("one", "two")]
    setting = replace(START, name="Laza", latitude=42.0, longitude=-7.5)
    return solve(located(fleet, growing(0.5, 0.05, periods=24), setting=setting, places=PLACES))


def test_released_aircraft_are_called_back_without_typing_where_positions_are_known():
    plan = with_positions()
    outlived = Changes(plan.contained_period + 2, news={"": FireNews(perimeter_km=4)})
    new = replan(plan, outlived).plan
    assert new.contained
    assert {call.name for call in new.incident.history.call_outs} == set(plan.outcome.engaged)
    assert new.incident.history.call_outs[0].arrival_min == pytest.approx(60 * 11.1 / 190, rel=0.01)
    assert not changed_incident(plan, replace(outlived, call_back=False)).history.call_outs


def test_a_fire_added_by_its_position_gets_derived_figures():
    pond = Place("Pond", "water", 42.2, -7.51)
    second = Fire("Hill", growing(0.3, 0.01, periods=20), latitude=42.2, longitude=-7.5)
    new = replan(with_positions(), Changes(1, fires=(second,), from_now=True, places=(pond,))).plan
    assert list(new.operation.fire_named) == ["Laza", "Hill"]
    assert new.operation.by_name["one"].loads_at_of == {"Laza": "Lake", "Hill": "Pond"}
    assert new.contained


def second_fire(plan=None, **changes):
    urgent = Fire("B", fire(2, 4, damage_cost=700))
    return replan(
        plan or two_of_three(),
        Changes(2, fires=(urgent,), from_now=True, lone_fire="A", transfers={"A.B": 10}, **changes),
    )


def test_adding_a_fire_keeps_the_past_and_says_what_the_diversion_costs():
    result = second_fire()
    assert all(result.plan.schedule[name][:2] == duty[:2] for name, duty in two_of_three().schedule.items() if duty)
    assert result.plan.contained
    words = " ".join(replan_lines(result, ENGLISH))
    assert "New fire: B. Diverted to B: " in words
    assert "What it does to A: contained 30 min later; damage +1,200 EUR." in words
    assert any("divert to B at 15:20 (new)" in each for each in change_lines(result.before, result.plan, ENGLISH))


def test_no_divert_keeps_a_fires_aircraft():
    plan = second_fire(news={"A": FireNews(no_divert=True)}).plan
    assert plan.outcome.fire_named["A"].contained_period <= 6
    assert [name for name, visits in plan.visits.items() if any(each.fire == "B" for each in visits)] == ["spare"]


def test_figures_for_a_new_fire_are_typed_or_else_on_the_safe_side_with_a_warning():
    plan = second_fire(figures=(TypedFigures("near", "B", 5, 5, 12),)).plan
    operation = plan.operation
    typed, assumed = (operation.figures(operation.by_name[name], operation.fires[1]) for name in ("near", "spare"))
    assert (typed.arrival_min, typed.base_transit_min, typed.line_km_per_hour) == (5, 5, 12)
    assert (assumed.arrival_min, assumed.base_transit_min, assumed.line_km_per_hour) == (30, 20, 6)
    assert any("Some figures for B were not given, for 2" in str(each) for each in plan.warnings)


def test_a_new_fire_without_a_transfer_is_refused_by_name():
    with pytest.raises(InputError, match="between Fire 1 and B"):
        changed_incident(two_of_three(), Changes(2, fires=(Fire("B", fire(2, 8)),)))


def test_a_fire_that_is_out_stays_out_unless_it_is_reported_burning():
    plan = on_two_fires()
    first = min(plan.outcome.fires, key=lambda each: each.contained_period)
    after = first.contained_period + 1
    assert changed_incident(plan, Changes(after)).history.contained[first.name] == first.contained_period
    burning = changed_incident(plan, Changes(after, news={first.name: FireNews(percent_larger=50)}))
    assert first.name not in burning.history.contained


def test_a_closed_fire_gets_no_more_work_and_does_no_more_damage():
    new = replan(on_two_fires(), Changes(2, news={"A": FireNews(closed=True)})).plan
    assert new.outcome.fire_named["A"].damage == 800
    assert not any(each.fire == "A" and each.last > 2 for visits in new.visits.values() for each in visits)


def test_priority_decides_which_fire_is_saved_when_only_one_can_be():
    def saved(first):
        news = {name: FireNews(perimeter_km=22, priority=1 if name == first else 2) for name in "AB"}
        return [
            each.name for each in replan(on_two_fires(), Changes(0, news=news)).plan.outcome.fires if each.contained
        ]

    assert (saved("A"), saved("B")) == (["A"], ["B"])


def test_a_flow_changes_from_now_on():
    new = replan(on_two_fronts(), Changes(3, news={"North": FireNews(water_l_per_hour=12000)})).plan
    north = new.outcome.fire_named["North"]
    assert north.water_wanted_l == (1000, 1000, 1000, 2000, 2000, 2000)
    assert (north.water_shortage_l, on_two_fronts().schedule["spare"]) == (0, "")
    closed = changed_incident(on_two_fronts(), Changes(3, news={"Big": FireNews(closed=True)}))
    assert [front.closed_after for front in closed.fires] == [3, 3]


@pytest.mark.parametrize(
    ("plan", "changes", "words"),
    [
        (on_two_fires, {"line_km": 1}, "Say which one has changed: A, B"),
        (on_two_fires, {"news": {"C": FireNews(closed=True)}}, "no fire .*C"),
        (on_two_fires, {"news": {"A": FireNews(water_l_per_hour=1)}}, "A: It is to be contained"),
        (on_two_fires, {"news": {"A": FireNews(perimeter_km=9, area_ha=9)}}, "one way only"),
        (on_two_fires, {"news": {"A": FireNews(perimeter_km=float("nan"))}}, "not a finite number"),
        (on_two_fires, {"news": {"A": FireNews(priority=0)}}, "priority of A"),
        (on_two_fronts, {"news": {"North": FireNews(perimeter_km=3)}}, "North: It is held with a flow"),
        (on_two_fronts, {"news": {"Big": FireNews(water_l_per_hour=3)}}, "Big: This fire has fronts"),
    ],
)
def test_news_that_does_not_fit_is_refused_by_name(plan, changes, words):
    with pytest.raises(InputError, match=words):
        changed_incident(plan(), Changes(2, **changes))


def test_a_long_list_of_changed_orders_leads_with_the_most_urgent_and_keeps_the_rest():
    result = second_fire()
    part = orders_part(result.before, result.plan, ENGLISH)
    assert part.paragraphs[0].startswith("near: divert to B at 15:20 (new)")
    assert part.paragraphs[0].endswith("later changes.")
    assert [": ".join(row) for row in part.tables[0].to_numpy()] == change_lines(result.before, result.plan, ENGLISH)


def test_an_order_to_leave_is_not_cancelled_by_a_diversion_at_the_same_time():
    operation = on_two_fires().operation
    home = Plan(operation, {"near": "FWWF"}, visits={"near": (Visit("A", 2, 3),)})
    onward = Plan(operation, {"near": "FWWFWF"}, visits={"near": (Visit("A", 2, 3), Visit("B", 5, 5))})
    (line,) = change_lines(home, onward, ENGLISH)
    assert line.startswith("near: divert to B at 15:30 (new)")
    assert "Cancelled" not in line
