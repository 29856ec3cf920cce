"""The 2017 paper's model and heuristic."""

from contextlib import suppress
from dataclasses import replace

import pytest

from asf_core import Demands, FirePeriod, InputError, NoPlanError, Options, Setting, check, solve
from asf_core.model import Fire, History
from asf_core.plan import rank
from asf_core.solvers.published.heuristic import work_pattern
from asf_core.solvers.published.model import printed_model, read_duties
from asf_core.solvers.published.parameters import Parameters
from asf_core.solvers.published.running import offer, solve_within
from asf_core.solvers.search import Search
from benchmarks.generator import synthetic_incident
from tests.shared_files import needs_shared
from tests.solvers.brute_force import all_plans
from tests.solvers.random_incidents import Dice, random_paper_incident, seeds
from tests.solvers.reference import assert_expected, cases
from tests.tiny import fire, incident, plane

both_modes = pytest.mark.parametrize("mode", ["exact", "heuristic"])


def published(case, mode="exact", **options):
    return solve(case, Options(mode, published=True, **{"time_limit": 600, **options}))


@needs_shared
@pytest.mark.parametrize(
    ("name", "mode"),
    [
        ("Aeronaves1 Incendio1 max10", "exact"),
        ("Aeronaves1 Incendio1 max4", "heuristic"),
        ("Aeronaves2 Incendio1 max10", "heuristic"),
    ],
)
def test_an_easy_original_case_gives_the_expected_cost(name, mode):
    assert_expected(published(cases()[name].incident, mode, max_rounds=2), cases()[name].expected)


@both_modes
@pytest.mark.parametrize("solver", ["highs", "scip"])
def test_a_plan_with_a_rest_claims_no_proof(mode, solver):
    plan = published(incident(fire=fire(perimeter_km=3, periods=10)), mode, solver=solver)
    assert plan.schedule == {"a": "FWWFRRFWF"}
    assert (plan.proven_optimal, plan.lower_bound, plan.ending) == (False, None, "finished")
    assert ("solved to its optimum" if mode == "exact" else "ended in round 1") in str(plan.notes[0])


@both_modes
@pytest.mark.parametrize(
    ("aircraft", "rules", "duty"),
    [
        ({"flown_since_rest_min": 40, "rested_min": 10}, {"base_transit_min": 0}, ".FW"),
        ({"arrival_min": 0, "rested_min": 10}, {"base_transit_min": 0}, "RW"),
        ({"arrival_min": 0, "rested_min": 20}, {}, "FWF"),
        ({"flown_since_rest_min": 70}, {"base_transit_min": 0, "max_flight_min": 70}, "..FW"),
        ({"arrival_min": 40}, {"base_transit_min": 20, "max_flight_min": 60}, "FFFFFFRRFFWFF"),
        ({"arrival_min": 50}, {"base_transit_min": 20, "max_flight_min": 60}, "FFFFFFRRFFFWFF"),
    ],
)
def test_the_corrections_keep_the_rules(mode, aircraft, rules, duty):
    assert published(incident(plane(**aircraft), fire=fire(1, periods=14), **rules), mode).schedule == {"a": duty}


@both_modes
def test_aircraft_that_cannot_fly_do_not_spoil_the_plan(mode):
    fleet = plane("a"), plane("spent", flown_today_min=300), plane("out", left_out=True, cost_per_hour=0, rest_min=0)
    assert published(incident(*fleet, fire=fire(1, periods=4)), mode).outcome.engaged == ("a",)


@both_modes
@pytest.mark.parametrize("aircraft", [plane(), plane(left_out=True)])
def test_failing_to_contain_is_no_proof(mode, aircraft):
    # Our rules allow FWF here: the flight home may pass the end of the forecast.
    with pytest.raises(NoPlanError, match="so one may still exist") as caught:
        published(incident(aircraft, fire=fire(perimeter_km=1, periods=2)), mode)
    assert not caught.value.proven


def test_problem_2_staggers_aircraft_that_would_be_too_many():
    case = incident(plane("a"), plane("b"), fire=fire(perimeter_km=4, periods=6), max_aircraft=1)
    with pytest.raises(NoPlanError):
        published(case, "heuristic", max_rounds=1)
    assert sorted(published(case, "heuristic").schedule.values()) == ["..FWWF", "FWWF"]


@both_modes
def test_the_time_limit_holds_while_the_model_is_built(mode):
    with pytest.raises(NoPlanError, match="stopped before it found a plan"):
        published(synthetic_incident(30, 84, seed=1), mode, time_limit=0.01)


@both_modes
def test_cancelling_keeps_the_plan_so_far(mode):
    reports, case = [], incident(plane("a"), plane("b"), fire=fire(perimeter_km=3, periods=12, min_aircraft=1))
    plan = solve(case, Options(mode, published=True), on_progress=reports.append, should_stop=lambda: bool(reports))
    assert (plan.contained, plan.ending) == (True, "cancelled")
    assert "stopped before it finished" in str(plan.notes[0])


@pytest.mark.parametrize(
    ("aircraft", "values", "words"),
    [
        ({"group": "wing"}, {}, "groups"),
        ({}, {"fire": [FirePeriod(1, 0), FirePeriod(1, 0, max_aircraft=1)]}, "most at work that changes"),
        ({}, {"fire": fire(efficiency_of={"b": 0.5})}, "an efficiency for each aircraft"),
        ({"max_flight_min": 60}, {}, "own flight limits"),
        ({}, {"rest_min": 0}, "no breaks"),
        ({}, {"early_rest": True}, "early rests"),
        ({}, {"max_duty_min": 600}, "duty limit"),
        ({"available_from": 10}, {}, "availability"),
        ({}, {"setting": Setting(last_light=190)}, "daylight"),
        ({}, {"whole_sorties": True}, "whole sorties"),
        ({}, {"max_rolling_min": 60}, "several days"),
        ({}, {"fire": fire(edge_efficiency=0.5)}, "edge efficiency"),
        ({"arrival_min": 0, "on_scene": False}, {}, "not on scene"),
        ({}, {"demands": Demands(deadline=5)}, "deadline"),
        ({}, {"history": History(after=1)}, "replanning"),
        ({}, {"fire": fire(periods=1000)}, "as large as this one"),
    ],
)
def test_anything_beyond_the_paper_is_refused_by_name(aircraft, values, words):
    with pytest.raises(InputError, match=f"does not cover .*{words}") as caught:
        published(incident(plane("a"), plane("b", **aircraft), plane("c"), **values))
    assert len(caught.value.problems) == 1


@pytest.mark.parametrize(
    ("fires", "words"),
    [
        ([Fire("A", fire()), Fire("B", fire())], "several fires"),
        ([Fire("A", (FirePeriod(water_l_per_hour=600),) * 9)], "flow of water"),
        ([Fire("A", fire(), reported_after=2)], "reported late"),
    ],
)
def test_fires_beyond_the_paper_are_refused_by_name(fires, words):
    with pytest.raises(InputError, match=f"does not cover .*{words}"):
        published(incident(plane(water_l_per_hour=600), transfer_min=10).with_fires(fires))


@pytest.mark.parametrize("seed", seeds(20))
def test_the_model_lies_between_our_optimum_and_the_heuristic(seed):
    case, ranks = random_paper_incident(seed), {}
    for mode in ("exact", "heuristic"):
        with suppress(NoPlanError):
            ranks[mode] = rank(case, published(case, mode).outcome)
    optimum = rank(case, all_plans(case).best().outcome)
    assert all(optimum <= each for each in ranks.values())
    if "heuristic" in ranks:
        # The model pays for a rest away from the fire and the plan does not, which can reverse the order of cost.
        alike = -1 if any(each.on_ground and each.arrival for each in case.limits.values()) else None
        assert case.regulation.shortfall_price is not None or ranks["exact"][:alike] <= ranks["heuristic"][:alike]


@pytest.mark.parametrize("seed", seeds(25))
def test_no_solution_of_the_model_breaks_a_rule(seed):
    """A random objective that rewards early work drives one aircraft into the corners of the equations."""
    dice = Dice(seed)
    limit = dice.minutes(1, 6)
    flown, rested = dice.choice([(0, 0), (dice.minutes(1, 7), 0), (dice.minutes(0, 7), dice.minutes(1, 4))])
    aircraft = plane(arrival_min=dice.choice([0, dice.minutes(1, 6)]), flown_since_rest_min=flown, rested_min=rested)
    rules = {"max_flight_min": limit, "rest_min": dice.minutes(1, 4), "base_transit_min": dice.minutes(0, 2)}
    case = incident(aircraft, fire=fire(periods=16), **rules)
    p, search = Parameters(case), Search(case, Options(time_limit=600))
    v = printed_model(p, search)
    v.containment.deactivate()
    v.objective.expr = sum(dice.uniform(-3, 1) * v.w["a", t] / t - dice.random() * v.r["a", t] / t for t in p.T)
    assert solve_within(search, v, lambda: offer(search, read_duties(p, v))).status == "optimal"
    offer(search, {"a": work_pattern(p, "a", 1)})
    assert check(case, search.best.schedule).legal


@pytest.mark.parametrize("seed", seeds(10))
def test_where_the_rules_coincide_the_model_equals_brute_force(seed):
    """With a fresh fleet, no transit and no need to rest, the paper's rules are ours."""
    drawn = random_paper_incident(seed)
    fleet = tuple(replace(each, flown_since_rest_min=0, rested_min=0) for each in drawn.aircraft)
    case = replace(drawn, aircraft=fleet, regulation=replace(drawn.regulation, base_transit_min=0, max_flight_min=120))
    best = all_plans(case).best()
    if best.contained:
        assert rank(case, published(case).outcome) == pytest.approx(rank(case, best.outcome))
    else:
        with pytest.raises(NoPlanError):
            published(case)
