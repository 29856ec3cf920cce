import math

import pytest

from benchmarks.__main__ import main
from benchmarks.cases import HARD_CASES, Answer, Case
from benchmarks.generator import synthetic_incident
from benchmarks.measure import Measurement
from benchmarks.paper.results import Result, excess, speed_ratio
from benchmarks.paper.tables import summary
from benchmarks.paper.targets import verdicts
from tests.tiny import incident

BEST = Answer(contained=True, shortfall=1, cost=1000, line_km=5, proven=True)


def result(name="easy", **runs):
    return Result(Case(name, "original", incident(), BEST), runs)


def verdict(results, words):
    (found,) = (each for each in verdicts(results) if words in each.target)
    return found.verdict


def test_a_seed_fixes_the_generated_incident():
    assert synthetic_incident(12, 30, 1) == synthetic_incident(12, 30, 1) != synthetic_incident(12, 30, 2)


@pytest.mark.parametrize(
    ("answer", "share"),
    [
        (Answer(True, 1, 1020, 5, False), 0.02),
        (Answer(True, 1, 1000.004, 6, False), 0),
        (Answer(True, 2, 900, 5, False), math.inf),
        (Answer(False, 0, 900, 5, False), math.inf),
        (Answer(True, 0, 1100, 5, False), -math.inf),
        (None, math.inf),
    ],
)
def test_cost_is_compared_only_between_plans_alike_in_containment_and_shortfall(answer, share):
    assert excess(answer, BEST) == pytest.approx(share)


def test_a_run_that_was_cut_off_makes_the_ratio_a_lower_bound():
    quick = result(exact=Measurement(60, 1, BEST), published=Measurement(100, 4, BEST))
    slow = result(HARD_CASES[0], exact=Measurement(60, 4, BEST), published=Measurement(100, 100))
    assert str(speed_ratio([quick], "published", "exact")) == "4.0x (mean of 1)"
    assert str(speed_ratio([quick, slow], "published", "exact")) == "at least 10.0x (cut off in 1 of 2)"
    assert verdict([quick], "20x as fast") == "missed"
    assert verdict([slow], "20x as fast") == "met"
    assert verdict([slow], "100x as fast") == "not shown by these limits"
    assert verdict([quick], "100x as fast") == "not run"


@pytest.mark.parametrize(
    ("run", "expected"),
    [
        (Measurement(60, 0.9, BEST), "met in 1"),
        (Measurement(60, 1.1, BEST), "missed in 1 of 1"),
        (Measurement(60, 0.9, Answer(True, 1, 1000, 5, proven=False)), "missed in 1 of 1"),
        (Measurement(60, 0.9, Answer(True, 1, 1001, 5, proven=True)), "missed in 1 of 1"),
    ],
)
def test_a_quick_answer_counts_only_if_it_is_right_and_proven(run, expected):
    assert verdict([result(exact=run)], "2017 cases: proven in 1 s") == expected


def test_a_plan_that_beats_the_expected_cost_is_listed():
    lines = summary([result(heuristic=Measurement(60, 1, Answer(True, 1, 990, 5, False)))])
    assert "| easy | heuristic | 990.00 | 1,000.00 | -1.00% |" in lines


def test_the_command_measures_a_generated_case_in_its_own_process(tmp_path, capsys):
    arguments = [
        "paper",
        "--sections",
        "fleets",
        "--cases",
        "12x30 seed",
        "--methods",
        "heuristic",
        "--time-limit",
        "0.5",
    ]
    assert main([*arguments, "--reference", str(tmp_path)]) == 0
    output = capsys.readouterr().out
    (row,) = (line.split(" | ") for line in output.splitlines() if line.startswith("| 12x30 seed 1 | heuristic"))
    assert float(row[4].replace(",", "")) > 0
    assert float(row[9]) > 10
    assert "## Targets" in output
