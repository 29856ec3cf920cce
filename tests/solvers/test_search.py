"""What both modes promise their caller: progress, cancelling, a time limit and repeatable results."""

import time
from itertools import pairwise

import pytest

from asf_core import Demands, InputError, NoPlanError, Options, solve
from asf_core.plan import IllegalPlanError, rank
from asf_core.solvers.search import Search
from benchmarks.generator import synthetic_incident
from tests.tiny import fire, incident, plane

FLEET = synthetic_incident(8, 24, seed=1)
IN_LANE = Search._in_lane
both_modes = pytest.mark.parametrize("mode", ["exact", "heuristic"])


@both_modes
def test_progress_only_improves_and_ends_at_the_result(mode):
    reports = []
    plan = solve(FLEET, Options(mode, time_limit=600), on_progress=reports.append)
    ranks = [rank(FLEET, each.plan.outcome) for each in reports]
    assert len(set(ranks)) > 1
    assert all(later <= earlier for earlier, later in pairwise(ranks))
    assert ranks[-1] == rank(FLEET, plan.outcome)
    assert {each.plan.ending for each in reports} == {"running"}
    assert plan.ending == "finished"
    like_the_last = [each.plan for each, its in zip(reports, ranks, strict=True) if its[:-1] == ranks[-1][:-1]]
    assert max(each.lower_bound or 0 for each in like_the_last) <= plan.cost.total + 0.01


@both_modes
def test_cancelling_keeps_the_best_plan_so_far(mode):
    reports = []
    plan = solve(FLEET, Options(mode, time_limit=600), on_progress=reports.append, should_stop=lambda: bool(reports))
    assert (plan.ending, plan.proven_optimal, plan.proven_uncontainable) == ("cancelled", False, False)
    assert plan.schedule == reports[-1].plan.schedule


@both_modes
def test_even_the_shortest_limit_gives_a_plan_that_claims_nothing(mode):
    plan = solve(FLEET, Options(mode, time_limit=1e-6))
    assert (plan.ending, plan.proven_optimal, plan.proven_uncontainable) == ("time_limit", False, False)


def test_the_heuristic_repeats_for_a_seed_and_exact_mode_is_no_worse():
    first, second = (solve(FLEET, Options("heuristic", time_limit=600, seed=7)) for _ in range(2))
    assert (first.schedule, first.lower_bound) == (second.schedule, second.lower_bound)
    exact = solve(FLEET, Options(time_limit=600, seed=7))
    assert rank(FLEET, exact.outcome) <= rank(FLEET, first.outcome)
    assert first.lower_bound <= exact.cost.total + 0.01


def test_exact_mode_gives_the_same_plan_whichever_job_ends_first(monkeypatch):
    plans = []
    for slow_lane in (0, 1):

        def delayed(search, job, lane, slow_lane=slow_lane):
            time.sleep(0.01 * (lane == slow_lane))
            IN_LANE(search, job, lane)

        monkeypatch.setattr(Search, "_in_lane", delayed)
        plans.append(solve(FLEET, Options(time_limit=600, seed=3)))
    assert plans[0].proven_optimal
    assert plans[0].schedule == plans[1].schedule


@both_modes
@pytest.mark.parametrize("start", [{"a": "FWF", "b": ""}, {"a": "", "b": "FWF"}])
def test_an_equally_good_starting_plan_is_kept(mode, start):
    twins = incident(plane("a"), plane("b"), fire=fire(perimeter_km=1))
    assert solve(twins, Options(mode), start_from=start).schedule == start


def test_an_illegal_starting_plan_is_ignored():
    assert solve(incident(fire=fire(perimeter_km=1)), start_from={"a": "W"}).schedule == {"a": "FWF"}


def test_impossible_conditions_are_a_proven_error():
    with pytest.raises(NoPlanError, match="No plan can meet your conditions") as caught:
        solve(incident(fire=fire(perimeter_km=1), demands=Demands(deadline=1)))
    assert caught.value.proven


@both_modes
def test_an_unknown_solver_is_refused(mode):
    with pytest.raises(InputError, match="cplex is not a solver"):
        solve(incident(), Options(mode, solver="cplex"))


def test_a_solver_cannot_hand_in_an_illegal_schedule():
    with pytest.raises(IllegalPlanError, match="Continuous flight"):
        Search(incident(), Options()).offer({"a": "FWWWF"})
