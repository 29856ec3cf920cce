import re
from dataclasses import replace

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from asf_core import Demands, FirePeriod, InputError, solve
from asf_core import decisions as d
from asf_core.decisions.analyses.outlook import Latest, operation_under
from asf_core.decisions.growth import with_growth_scaled
from asf_core.decisions.scenarios import changes_under
from asf_core.i18n import ENGLISH
from asf_core.views.analyses import section_of
from asf_core.views.analyses.common.outlook_words import outlook_line
from tests.decisions.samples import (
    PATIENT,
    START,
    fleet,
    growing,
    incident,
    on_a_growing_fire,
    on_two_fires,
    on_two_fronts,
    seeded,
    seeds,
)
from tests.solvers.brute_force import all_plans
from tests.solvers.random_incidents import random_incident


def line(result):
    return " ".join(each.text for each in outlook_line(result, ENGLISH))


def test_only_the_growth_is_scaled_and_not_what_has_burnt():
    forecast = growing(5, 0.5, periods=4)
    assert [each.perimeter_km for each in with_growth_scaled(forecast, 2, since=0)] == [6, 7, 8, 9]
    later = with_growth_scaled(forecast, 2, since=2)
    assert [(each.perimeter_km, each.damage_cost) for each in later] == [(5.5, 400), (6, 400), (7, 800), (8, 800)]


def test_damage_done_before_the_start_is_not_scaled():
    forecast = (FirePeriod(5, 9000), FirePeriod(6, 100))
    assert [each.damage_cost for each in with_growth_scaled(forecast, 2, since=0)] == [9100, 200]


def test_the_usual_outlook_gives_time_cost_aircraft_and_the_latest_replan():
    result = d.outlook(on_a_growing_fire(), budget=PATIENT)
    assert [case.holds for case in result.cases] == [True, False, False]
    assert section_of(result, ENGLISH).tables[0].to_numpy().tolist() == [
        ["35% slower", "15:50", "−810", "none", "not needed"],
        ["35% faster", "16:00", "+1,450", "none", "16:00"],
        ["75% faster", "16:10", "+3,320", "none", "16:00"],
    ]
    assert line(result) == (
        "This plan has 500 m of spare line. If the fire grows 35% faster, it is contained at 16:00 "
        "provided you replan by 15:50."
    )


def test_an_aircraft_that_must_be_called_is_named_with_its_time():
    plan = solve(incident(*fleet(), fire=growing(5, 0.5, periods=5), setting=START))
    result = d.outlook(plan, d.LookAhead((d.Scenario(factor=1.35),), known_after=1), PATIENT)
    told = re.search(r"35% faster, it is contained at 15:50 provided spare is called by 15:(\d)0\.$", line(result))
    at_that_time = d.replan(plan, changes_under(plan, result.cases[0].scenario, int(told[1])), PATIENT).plan
    assert (at_that_time.contained_period, bool(at_that_time.schedule["spare"])) == (5, True)


def test_no_replan_counts_on_an_aircraft_that_is_elsewhere():
    plan = solve(incident(*fleet(), fire=growing(5, 0.5, periods=5), setting=START))
    result = d.outlook(plan, d.LookAhead((d.Scenario(factor=1.35),), 1, withheld=("spare",)), PATIENT)
    assert line(result).endswith("nothing contains it within the forecast.")


def test_where_nothing_would_contain_it_the_line_warns_and_claims_a_proof_only_with_one():
    result = d.outlook(on_a_growing_fire(), d.LookAhead((d.Scenario(factor=8),)), PATIENT)
    warning = outlook_line(result, ENGLISH)[-1]
    assert (warning.text, warning.warns) == (
        "If the fire grows 700% faster, nothing contains it within the forecast.",
        True,
    )
    unproven = replace(result, cases=(replace(result.cases[0], impossible=False, latest=Latest(0, None, False)),))
    assert line(unproven).endswith("no containing plan was found.")


def test_a_stopped_outlook_proves_nothing():
    result = d.outlook(on_a_growing_fire(), budget=d.Budget(should_stop=lambda: True))
    assert not any(case.impossible or (case.latest and case.latest.proven) for case in result.cases)


def own(name, km_per_period, weight=None, periods=14):
    return d.Scenario(name, forecasts={"": growing(5, km_per_period, periods)}, weight=weight)


def test_an_analysts_scenarios_keep_their_names_and_a_probability_needs_weights():
    def section(*scenarios):
        return section_of(d.outlook(on_a_growing_fire(), d.LookAhead(scenarios), PATIENT), ENGLISH)

    weighted = section(own("calm", 0.4, 3), own("gale", 5, 1))
    assert weighted.tables[0][["Growth", "Probability"]].to_numpy().tolist() == [["calm", "75%"], ["gale", "25%"]]
    assert "probability of 75%" in " ".join(weighted.paragraphs)
    plain = section(own("calm", 0.4), own("gale", 5))
    assert "robability" not in " ".join([*plain.paragraphs, *plain.tables[0].columns])


@pytest.mark.parametrize(
    ("request_", "words"),
    [
        (d.LookAhead((own("p90", 1, periods=9),)), "p90 has 9 periods, and the plan's forecast has 14 of 10 min"),
        (d.LookAhead((own("a", 1, 1), own("b", 2))), "a weight to every scenario, or to none"),
        (d.LookAhead((own("a", 1, 0),)), "at least one must be above 0"),
        (d.LookAhead((own("a", 1), own("a", 2))), "Two scenarios are named a"),
        (d.LookAhead((d.Scenario("a", forecasts={"Elsewhere": growing(5, 1)}),)), "Elsewhere"),
        (d.LookAhead((d.Scenario(factor=float("nan")),)), "growth factor"),
        (d.LookAhead(()), "at least one scenario"),
        (d.LookAhead(known_after=15), "from period 0 to 14"),
    ],
)
def test_a_request_that_does_not_fit_the_plan_is_refused(request_, words):
    with pytest.raises(InputError, match=words):
        d.outlook(on_a_growing_fire(), request_)


def test_a_day_of_fronts_alone_has_no_outlook():
    with pytest.raises(InputError, match="this day has none"):
        d.outlook(on_two_fronts())


def contained_optimum(seed):
    """A random fleet on a fire that grows steadily, so that a faster one needs another plan."""
    case = replace(random_incident(seed), demands=Demands())
    size = case.fire[-1].perimeter_km
    steady = (replace(each, perimeter_km=size * (2 + t) / (2 + case.periods)) for t, each in enumerate(case.fire, 1))
    plan = solve(replace(case, fire=tuple(steady)))
    assume(plan.proven_optimal and plan.contained and plan.incident.history.after < case.periods)
    return plan


@seeded(10)
@given(seeds, st.data())
def test_the_unchanged_case_equals_the_plan_and_so_does_a_replan_for_it(seed, data):
    plan = contained_optimum(seed)
    known = data.draw(st.integers(plan.incident.history.after, plan.contained_period))
    (case,) = d.outlook(plan, d.LookAhead((d.Scenario(factor=1),), known), PATIENT).cases
    replanned = solve(operation_under(plan, case.scenario, known))
    assert case.holds
    for same in (case.plan, replanned):
        assert (same.schedule, same.contained_period) == (plan.schedule, plan.contained_period)
        assert same.cost.total == pytest.approx(plan.cost.total)


@seeded(12)
@given(seeds, st.sampled_from([1.35, 1.75]))
def test_a_replan_at_the_latest_time_contains_the_fire_and_one_a_period_later_cannot(seed, factor):
    plan = contained_optimum(seed)
    (case,) = d.outlook(plan, d.LookAhead((d.Scenario(factor=factor),)), PATIENT).cases
    assume(not case.holds)

    def changes(after):
        return changes_under(plan, case.scenario, after)

    latest = case.latest
    assert latest.proven
    if latest.plan:
        assert d.replan(plan, changes(latest.after), PATIENT).plan.contained
    too_late = latest.after + 1 if latest.plan else latest.after
    assert not all_plans(d.changed_incident(plan, changes(too_late))).best().contained


def test_under_a_red_headline_the_line_speaks_only_of_the_fires_that_are_contained():
    plan = d.replan(on_two_fires(), d.Changes(0, news={"A": d.FireNews(perimeter_km=99)})).plan
    assert line(d.outlook(plan, budget=PATIENT)).startswith("Among the fires that this plan does contain")
