"""Seeded random incidents that mix every rule, checked against the audit and against brute force."""

from dataclasses import replace

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from asf_core import Demands, NoPlanError, Plan, solve
from asf_core import decisions as d
from asf_core.model.outcome import LINE_TOLERANCE_KM, evaluate
from asf_core.plan import rank
from tests.decisions.samples import PATIENT, seeded, seeds
from tests.solvers.brute_force import all_plans
from tests.solvers.random_incidents import random_incident


def optimum(seed):
    try:
        plan = solve(random_incident(seed))
    except NoPlanError:
        assume(False)
    assume(plan.proven_optimal)
    return plan


def past(plan, after):
    return {name: duty[:after].ljust(after, ".") for name, duty in plan.schedule.items()}


@seeded(20)
@given(seeds)
def test_replanning_an_optimal_plan_with_nothing_changed_keeps_the_past_the_cost_and_the_orders(seed):
    plan = chained = optimum(seed)
    for after in range(plan.incident.history.after, plan.outcome.last_period + 1):
        chained = d.replan(chained, d.Changes(after), PATIENT).plan
        for new in (d.replan(plan, d.Changes(after), PATIENT).plan, chained):
            assert past(new, after) == past(plan, after)
            assert new.cost.total == pytest.approx(plan.cost.total)
            assert new.schedule == plan.schedule
            assert d.order_changes(plan, new) == []


@seeded(20)
@given(seeds, st.data())
def test_a_grounded_aircraft_works_no_more_and_flies_straight_home(seed, data):
    plan = optimum(seed)
    assume(plan.outcome.engaged)
    after = data.draw(st.sampled_from(d.replan_periods(plan)))
    name = data.draw(st.sampled_from(plan.outcome.engaged))
    new = d.replan(plan, d.Changes(after, grounded=(name,)), PATIENT).plan
    assert past(new, after) == past(plan, after)
    assert "W" not in new.schedule[name][after:]
    assert len(new.schedule[name][after:]) <= max(after, new.incident.limits[name].base_transit)


@seeded(20)
@given(seeds)
def test_the_best_point_of_time_against_money_is_the_optimum_and_every_point_is_the_best_for_its_time(seed):
    plan = optimum(seed)
    free = replace(plan.incident, demands=replace(plan.incident.demands, not_before=None, deadline=None))
    best = all_plans(free).best()
    result = d.trade_off(plan, PATIENT)
    assert result.undecided == ()
    if not best.contained:
        assert result.points == ()
        return
    assert result.best_is_proven
    assert rank(free, result.best.outcome) == rank(free, best.outcome)
    expected = {}
    for period in range(1, free.periods + 1):
        exactly_then = replace(free.demands, not_before=period, deadline=period)
        if point := all_plans(replace(free, demands=exactly_then)).best():
            expected[period] = rank(free, point.outcome)
    assert {each.contained_period: rank(free, each.outcome) for each in result.points} == expected


@seeded(40)
@given(seeds, st.integers(0, 3))
def test_a_plan_holds_at_its_margin_and_fails_just_past_it(seed, after):
    plan = optimum(seed)
    assume(plan.contained)
    plan = Plan(d.changed_incident(plan, d.Changes(min(after, plan.contained_period))), plan.schedule)
    margin = d.margin(plan)

    def holds(**worse):
        return evaluate(d.worsened(plan.incident, **worse), plan.schedule).contained

    just_past = 100 * LINE_TOLERANCE_KM
    if margin.perimeter is None:
        assert holds(perimeter=100)
    else:
        assert holds(perimeter=margin.perimeter)
        assert not holds(perimeter=margin.perimeter + just_past)
    if margin.efficiency is None:
        assert holds(efficiency=1)
    else:
        assert holds(efficiency=margin.efficiency)
        assert not holds(efficiency=margin.efficiency + just_past)


@seeded(20)
@given(seeds)
def test_conditions_are_met_and_never_save_money(seed):
    incident = random_incident(seed)
    free = solve(replace(incident, demands=Demands()))
    last = incident.aircraft[-1].name
    required = tuple(name for name in incident.demands.required if name != last)
    conditions = d.Conditions(required, (last,), incident.demands.deadline, incident.demands.max_flying_cost)
    result = d.price_conditions(free, conditions, PATIENT)
    if result.plan is None:
        assert result.impossible
        return
    assert result.plan.schedule[last] == ""
    assert all("W" in result.plan.schedule[name] for name in required)
    assert rank(incident, result.plan.outcome) >= rank(incident, free.outcome)
