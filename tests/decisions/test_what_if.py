from dataclasses import replace

import pytest

from asf_core import Demands, FirePeriod, InputError, Options, Plan, solve
from asf_core import decisions as d
from asf_core.i18n import ENGLISH
from asf_core.views.analyses import section_of
from tests.decisions.samples import incident, small_fire, two_of_three
from tests.tiny import fire, plane


def words(result):
    return " ".join(section_of(result, ENGLISH).paragraphs)


def test_a_deadline_is_priced_against_the_best_plan_without_it():
    result = d.price_conditions(two_of_three(), d.Conditions(deadline=5))
    assert result.plan.schedule["spare"]
    assert result.plan.cost.total > result.free.cost.total == 3970
    assert f"Against the best plan without conditions: {result.plan.cost.total - 3970:,.0f} EUR" in words(result)
    assert "contained 10 min sooner" in words(result)


def test_new_conditions_replace_the_old_and_are_priced_against_no_conditions():
    result = d.price_conditions(solve(small_fire(demands=Demands(deadline=5))), d.Conditions(excluded=("spare",)))
    assert result.free.cost.total == result.plan.cost.total == 3970


def test_a_cap_that_rules_out_containment_says_so():
    result = d.price_conditions(two_of_three(), d.Conditions(max_flying_cost=700))
    assert result.plan.cost.flying <= 700
    assert "containment is lost" in words(result)


def test_impossible_conditions_are_an_answer_and_not_an_error():
    result = d.price_conditions(two_of_three(), d.Conditions(deadline=2))
    assert (result.plan, result.impossible) == (None, True)
    assert "Proven: no plan" in words(result)
    assert "Proven" not in words(replace(result, impossible=False))


@pytest.mark.parametrize(
    ("conditions", "error"),
    [
        (d.Conditions(required=("nobody",)), "no aircraft named nobody"),
        (d.Conditions(excluded=("nobody",)), "no aircraft named nobody"),
        (d.Conditions(("near",), ("near",)), "both required and left out"),
        (d.Conditions(deadline=11), "outside the forecast"),
        (d.Conditions(max_flying_cost=-1), "negative"),
    ],
)
def test_bad_conditions_are_refused(conditions, error):
    with pytest.raises(InputError, match=error):
        d.price_conditions(two_of_three(), conditions)


def test_the_chart_splits_each_possible_time_into_flying_cost_and_damage():
    result = d.trade_off(two_of_three())
    flying, damage, best = section_of(result, ENGLISH).figures[0].data
    assert flying.x == (5, 6, 7, 8, 9, 10)
    assert damage.y == tuple(400 * period for period in flying.x)
    assert (best.x, flying.y[1]) == ((6,), 1570)
    assert "The earliest possible is 15:50" in words(result)


def test_a_stopped_trade_off_keeps_what_it_has_and_claims_no_more():
    steps = []
    result = d.trade_off(two_of_three(), d.Budget(on_progress=steps.append, should_stop=lambda: len(steps) > 1))
    assert result.best.contained_period == 6
    assert 10 in result.undecided
    assert "Not settled" in words(result)
    assert "earliest possible" not in words(result)
    assert "No plan contains it sooner" not in words(result)


def test_a_plan_by_a_solver_that_is_not_installed_here_is_replanned_by_the_usual_one():
    plan = replace(two_of_three(), options=Options(solver="no such solver"))
    assert d.replan(plan, d.Changes(2, grounded=("near",))).plan.options.solver == "highs"


def test_the_margin_is_shown_rounded_down():
    result = d.margin(Plan(incident(plane(arrival_min=0, line_km_per_hour=6), fire=fire(2.8)), {"a": "WWWF"}))
    assert (result.perimeter, result.efficiency) == pytest.approx((0.2 / 2.8, 0.2 / 3))
    assert "up to 7.14% larger" in words(result)
    assert "up to 6.66% lower" in words(result)


def test_a_perimeter_that_shrinks_later_widens_the_margin():
    shrinking = (FirePeriod(2, 0), FirePeriod(2, 0), FirePeriod(1, 0))
    assert (
        d.margin(Plan(incident(plane(arrival_min=0, line_km_per_hour=6), fire=shrinking), {"a": "WWF"})).perimeter == 1
    )


def test_an_uncontained_plan_has_no_margin():
    with pytest.raises(InputError, match="no margin"):
        d.margin(Plan(small_fire(), {}))


@pytest.mark.parametrize("forecast", [d.WorseForecast(20), d.WorseForecast(efficiency_percent=15)])
def test_planning_for_a_worse_forecast_shows_its_price(forecast):
    result = d.plan_for_worse(two_of_three(), forecast)
    assert result.plan.contained_period == 7
    assert "610 EUR (15.4%) more; contained 10 min later" in words(result)


@pytest.mark.parametrize("forecast", [d.WorseForecast(-5), d.WorseForecast(0, 100), d.WorseForecast(float("nan"))])
def test_a_worse_forecast_must_be_worse_and_finite(forecast):
    with pytest.raises(InputError, match="Enter a perimeter"):
        d.plan_for_worse(two_of_three(), forecast)


def test_each_aircraft_in_the_plan_is_lost_in_turn():
    result = d.losses(two_of_three())
    assert [(each.name, each.missing_km) for each in result.losses] == [("near", 5), ("next", 5)]
    assert all(each.plan.schedule[each.name] == "" and each.plan.contained for each in result.losses)
    assert section_of(result, ENGLISH).tables[0]["Sent instead"].tolist() == ["spare", "spare"]
    assert "The worst to lose is near" in words(result)


def test_after_a_replan_an_aircraft_is_lost_from_then():
    (loss,) = d.losses(d.replan(two_of_three(), d.Changes(3)).plan, d.LoseAircraft(("near",))).losses
    assert (loss.missing_km, loss.plan.schedule["near"]) == (3, "FWWF")


def test_an_aircraft_that_cannot_be_spared_is_named():
    assert "cannot be contained if any one of these is lost: near" in words(d.losses(solve(small_fire(25))))


def test_early_rests_are_priced_for_a_plan_that_contains_the_fire():
    calm_then_smoke = (*fire(5, 2), *fire(5, 1, efficiency=0), *fire(5, 9))
    one = plane(arrival_min=0, line_km_per_hour=6)
    plan = solve(incident(one, fire=calm_then_smoke, max_flight_min=30, rest_min=10, base_transit_min=0))
    result = d.plan_with_early_rests(plan)
    assert (plan.schedule["a"], result.plan.schedule["a"]) == ("WWWRWWW", "WWRWWW")
    assert "110 EUR (14.3%) less; contained 10 min sooner" in words(result)
    with pytest.raises(InputError, match="already allowed"):
        d.plan_with_early_rests(result.plan)
