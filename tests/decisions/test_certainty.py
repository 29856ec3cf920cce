"""No answer leads with a difference that an unfinished search could explain."""

import re
from dataclasses import replace

import pytest

from asf_core import Options, Plan, solve
from asf_core import decisions as d
from asf_core.decisions import budget
from asf_core.i18n import ENGLISH
from asf_core.views.analyses import section_of
from tests.decisions.samples import PATIENT, fleet, incident, small_fire, two_of_three
from tests.tiny import fire


def without_near(**claims):
    """A poor plan, which costs far more than the 3,970 EUR of the one in hand."""
    operation = d.changed_incident(two_of_three(), d.Changes(0, grounded=("near",)))
    schedule = {"next": "FWWWWWWF", "spare": ".FFWWWWF"}
    return Plan(operation, schedule, options=Options(), ending="time_limit", **claims)


def results(other):
    plan = two_of_three()
    return [
        d.Losses(plan, (d.Loss("near", 5, other),)),
        d.Replan(plan, d.Changes(0, grounded=("near",)), other),
        d.PricedConditions(d.Conditions(excluded=("near",)), plan, other),
        d.WorsePlan(plan, d.WorseForecast(10), other),
        d.EarlyRestPlan(plan, other),
        d.Comparison(plan, other),
    ]


def words(result):
    return " ".join(section_of(result, ENGLISH).paragraphs)


@pytest.mark.parametrize("bound", [None, 3000, 3970])
def test_a_difference_within_the_gap_is_never_given_as_the_answer(bound):
    other = without_near(lower_bound=bound)
    extra = f"{other.cost.total - 3970:,.0f}"
    for result in results(other):
        assert f"{extra} EUR more" not in words(result), type(result)
        assert not re.search(r"%\) more", words(result)), type(result)
    assert section_of(results(other)[0], ENGLISH).tables[0]["Extra cost (EUR)"][0] == f"up to +{extra}"


def test_a_difference_beyond_the_gap_is_given_as_a_range():
    other = without_near(lower_bound=4970)
    for result in results(other):
        assert f"1,000 to {other.cost.total - 3970:,.0f} EUR more" in words(result), type(result)


def test_containment_is_not_said_to_be_lost_without_a_proof():
    other = replace(without_near(), schedule={})
    for result in results(other):
        assert "containment is lost" not in words(result)
        assert "cannot be contained" not in words(result)


def test_two_searches_for_the_same_inputs_are_compared_as_such():
    rough = replace(without_near(), incident=small_fire())
    assert words(d.Comparison(two_of_three(), rough)).startswith("The inputs are the same, so only the search")


def test_a_loss_starts_from_the_plan_in_hand_and_twins_are_solved_once(monkeypatch):
    near = fleet()[0]
    plan = solve(
        incident(*(replace(near, name=name) for name in "abcd"), fire=fire(10, 10, damage_cost=400), max_aircraft=2)
    )
    starts = []

    def noting(operation, options, start_from, **callbacks):
        starts.append(start_from)
        return solve(operation, options, start_from=start_from, **callbacks)

    monkeypatch.setattr(budget, "solve", noting)
    result = d.losses(plan, budget=PATIENT)
    assert [each.cost for each in starts] == [plan.cost]
    assert len(result.losses) == 2
    for loss in result.losses:
        assert (loss.plan.schedule[loss.name], loss.plan.cost, loss.plan.proven_optimal) == ("", plan.cost, True)
