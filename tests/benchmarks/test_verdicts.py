import math

import pytest

from asf_core import Options
from benchmarks import fronts, one_fire, region
from benchmarks.__main__ import main
from benchmarks.cases import Answer
from benchmarks.generator import realistic, synthetic_day, synthetic_incident
from benchmarks.measure import Measurement, Solver


def run_of(*answers):
    return Measurement(30, answers[-1].seconds, answers[-1], answers)


def answer(seconds, proven=False, **figures):
    return Answer(True, 0, figures.pop("cost", 100), 1, proven, seconds=seconds, **figures)


def verdict(verdicts, words):
    (found,) = (each for each in verdicts if words in each.target)
    return found.verdict


def test_several_targets_are_read_off_one_run():
    run = run_of(answer(0.5, gap=0.2), answer(2.5, gap=0.009), answer(21, proven=True, gap=0))
    verdicts = list(one_fire.verdicts([one_fire.Pair("realistic", "any", run, None)]))
    assert verdict(verdicts, "within 1% of a bound in 3 s") == "met in 1"
    assert verdict(verdicts, "proven in 20 s") == "missed in 1 of 1"
    assert verdict(verdicts, "Early rests") == "not run"


@pytest.mark.parametrize(
    ("seconds", "proven", "expected"), [(1, True, "met"), (2, True, "missed"), (1, False, "missed")]
)
def test_to_be_three_times_as_fast_it_must_also_prove(seconds, proven, expected):
    pair = one_fire.Pair("early", "any", run_of(answer(seconds, proven)), run_of(answer(4, proven=True)))
    assert verdict(one_fire.verdicts([pair]), "3x as fast") == expected


def test_a_cheaper_plan_with_more_shortfall_does_not_match_the_best_known():
    day = region.Day("any", "5x2x18", synthetic_day(5, 2, 18, 1), best_known=(0, 1, 0, 100.0))
    ranks = [(0, 1, 0, 100.004), (0, 0, 0, 150), (0, 2, 0, 50), (0, 1, 0, 101)]
    assert [day.matched_by(answer(1, rank=each)) for each in ranks] == [True, True, False, False]


@pytest.mark.parametrize(
    ("shortage", "expected"),
    [(100, ["met", "met", "met"]), (150, ["met", "missed", "met"]), (90, ["met", "met", "missed"])],
)
def test_fronts_are_judged_against_both_published_values(shortage, expected):
    instance = fronts.Instance("K10", best=100, proven=True, cplex=100, heuristic=200)
    verdicts = list(fronts.verdicts([fronts.Result(instance, run_of(answer(1, shortage_l=shortage)))]))
    assert [verdict(verdicts, words) for words in ("their heuristic", "Three in four", "Never below")] == expected


def test_a_realistic_incident_is_the_same_day_in_shorter_periods():
    plain = synthetic_incident(12, 30, 1)
    finer = realistic(plain)
    assert [each.perimeter_km for each in finer.fire[1::2]] == [each.perimeter_km for each in plain.fire]
    assert sum(each.damage_cost for each in finer.fire) == sum(each.damage_cost for each in plain.fire)
    assert (finer.regulation.period_min, finer.regulation.early_rest) == (5, True)


def test_a_run_is_stopped_once_it_is_good_enough():
    with Solver() as solver:
        run = solver.measure(synthetic_day(20, 4, 48, 1), Options("heuristic", 600), lambda each: each.contained)
    assert run.remark == "stopped at its target"
    assert run.answer.contained
    assert run.first_contained <= run.seconds < math.inf


def test_the_region_command_matches_a_stored_day(capsys):
    assert main(["region", "--cases", "5x2x18-a", "--time-limit", "600"]) == 0
    (row,) = (line.split(" | ") for line in capsys.readouterr().out.splitlines() if line.startswith("| 5x2x18-a"))
    assert row[2:6] == ["2 of 2", "0", "14,621.33", "proven"]
