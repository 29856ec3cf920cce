"""What a schedule achieves and costs, and which of two plans is better."""

import pytest

from asf_core import FirePeriod, InputError, Options, Plan
from asf_core.model import History
from asf_core.model.outcome import Cost, evaluate
from asf_core.plan import IllegalPlanError, rank
from tests.tiny import fire, incident, plane


def test_cost_counts_every_engaged_period_and_damage_until_containment():
    case = incident(plane("a", fixed_cost=50), plane("b", fixed_cost=70), fire=fire(perimeter_km=3))
    plan = Plan(case, {"a": ".FWWFRRFWF.."})
    assert (plan.contained_period, plan.line_km, plan.cost) == (9, 3, Cost(flight=900, fixed=50, damage=90))
    assert plan.schedule == {"a": ".FWWFRRFWF", "b": ""}


def test_an_uncontained_fire_does_all_its_damage():
    outcome = evaluate(incident(fire=fire(perimeter_km=5, periods=3)), {"a": "FWWF"})
    assert (outcome.contained, outcome.missing_km, outcome.cost) == (False, 3, Cost(400, 0, 30))


def test_line_follows_the_efficiency_of_the_period_and_the_aircraft():
    forecast = [FirePeriod(9, 0), FirePeriod(9, 0, 0.5, efficiency_of={"b": 0.25}), FirePeriod(9, 0, 0)]
    outcome = evaluate(incident(plane("a"), plane("b"), fire=forecast), {"a": "FWWF", "b": "FWWF"})
    assert outcome.line_per_period == (0, 0.75, 0)


@pytest.mark.parametrize(("perimeter", "period"), [(1 + 0.9e-6, 2), (1 + 1.1e-6, None)])
def test_containment_has_a_tolerance_of_a_millimetre(perimeter, period):
    assert evaluate(incident(fire=fire(perimeter)), {"a": "FWF"}).contained_period == period


def test_a_shrinking_perimeter_can_meet_the_line_after_the_work():
    forecast = [FirePeriod(km, 0) for km in (3, 3, 2, 1, 3)]
    assert evaluate(incident(fire=forecast), {"a": "FWF"}).contained_period == 4


def test_shortfall_is_counted_for_each_group_until_containment():
    fleet = plane("a", group="rotor"), plane("b", group="wing")
    case = incident(*fleet, fire=fire(perimeter_km=2, min_aircraft=1, min_aircraft_of={"wing": 2}))
    assert evaluate(case, {"a": "FWWF"}).shortfall == 1 + 3 * 2


def test_measured_line_replaces_the_computed_line():
    case = incident(history=History(after=2, schedule={"a": "FWF"}, line_km={2: 0.25}))
    assert evaluate(case, {"a": "FWWF"}).line_so_far[:3] == (0, 0.25, 1.25)


def best_first(case, *duties):
    return sorted(duties, key=lambda duty: rank(case, evaluate(case, {"a": duty})))


def test_containment_comes_before_shortfall_and_shortfall_before_cost():
    forecast = [FirePeriod(km, 0, min_aircraft=least) for km, least in [(9, 0), (9, 1), (9, 0), (1, 0), (1, 1), (1, 1)]]
    case = incident(fire=forecast)
    assert best_first(case, "", "..FWF", "FWFF") == ["FWFF", "..FWF", ""]


@pytest.mark.parametrize(("price", "best"), [(None, "FWWF"), (101, "FWWF"), (99, "FWF")])
def test_a_price_replaces_the_priority_of_shortfall(price, best):
    forecast = [FirePeriod(9, 0), FirePeriod(9, 0, min_aircraft=1), FirePeriod(1, 0, min_aircraft=1)]
    assert best_first(incident(fire=forecast, shortfall_price=price), "FWF", "FWWF")[0] == best


def test_without_containment_shortfall_comes_before_line_and_line_before_cost():
    case = incident(fire=[FirePeriod(9, 0), FirePeriod(9, 0, min_aircraft=1), *fire(9, periods=3)])
    assert best_first(case, ".FWWF", "FWFF", "FWF", "FWWF") == ["FWWF", "FWF", "FWFF", ".FWWF"]


def test_an_illegal_schedule_cannot_become_a_plan():
    with pytest.raises(IllegalPlanError, match="a: Continuous flight: 50 min"):
        Plan(incident(), {"a": "FWWWF"})


def test_the_gap_is_a_share_of_the_cost():
    case = incident(fire=fire(perimeter_km=1, damage_cost=50))
    assert Plan(case, {"a": "FWF"}, lower_bound=300).gap == 0.25
    assert Plan(case, {"a": "FWF"}).gap is None


@pytest.mark.parametrize(
    "values", [{"mode": "fast"}, {"time_limit": 0}, {"time_limit": float("nan")}, {"seed": -1}, {"max_rounds": 0}]
)
def test_bad_options_are_refused(values):
    with pytest.raises(InputError):
        Options(**values)
