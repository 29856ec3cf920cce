import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from asf_core import Demands, Options, Regulation
from asf_core.views import headline, key_figures, outcome_text, proof_text, resources_text, tone
from tests.views.plans import EN, ES, START, crew, evening_plan, fire, plan_of, replanned_plan, small_plan


def solved(plan, mode="exact", **knowledge):
    return replace(plan, options=Options(mode), **knowledge)


def short_plan(**regulation):
    """One at work is asked for, and nobody arrives for two periods."""
    return plan_of("FFWF", forecast=fire(1, min_aircraft=1), regulation=Regulation(**regulation))


def figures(plan, tr=EN):
    return {each.key: each for each in key_figures(plan, tr)}


def test_headline_in_both_languages():
    plan = solved(small_plan(setting=START), proven_optimal=True)
    assert headline(plan, EN) == "Contained at 15:00 with 2 aircraft, for 2,900 EUR. Proven the cheapest plan."
    assert headline(plan, ES).startswith("Contenido a las 15:00 con 2 aeronaves, por 2.900 EUR. Está demostrado")


def test_without_a_start_it_gives_the_period_and_the_time_taken():
    plan = small_plan(setting=replace(START, start=None, currency="USD"))
    assert outcome_text(plan, EN) == "Contained in period 6 (after 1 h) with 2 aircraft, for 2,900 USD."


def test_ground_resources_are_not_called_aircraft():
    assert resources_text(evening_plan(), EN) == "2 aircraft and 1 ground resource"
    assert resources_text(plan_of({"Crew": "FFWF"}, crew()), EN) == "1 ground resource"
    assert resources_text(plan_of("FFWF"), ES) == "1 aeronave"
    assert resources_text(plan_of(""), EN) == "no aircraft"


@pytest.mark.parametrize(
    ("mode", "ending", "reason"),
    [
        ("exact", "time_limit", "time limit"),
        ("exact", "cancelled", "stopped early"),
        ("exact", "running", "still running"),
        ("exact", "finished", "without a proof"),
        ("heuristic", "finished", "heuristic"),
        ("heuristic", "cancelled", "stopped early"),
    ],
)
def test_an_unproven_plan_says_why_and_claims_nothing(mode, ending, reason):
    for plan in (small_plan(), plan_of("FFWF")):
        text = proof_text(solved(plan, mode, ending=ending), EN)
        assert reason in text
        assert text.endswith("exist.")
        assert "Proven" not in text
        assert "cannot" not in text


def test_the_possible_saving_is_rounded_up():
    plan = solved(small_plan(), ending="time_limit", lower_bound=2899.6)
    assert proof_text(plan, EN).endswith("A better plan could save at most 0.1% (1 EUR).")
    assert "10,0 % (290 EUR)" in proof_text(replace(plan, lower_bound=2610), ES)


def test_a_schedule_that_no_solver_made_says_so():
    assert "not been optimised" in proof_text(small_plan(), EN)
    assert "seconds" not in figures(small_plan())


def test_a_proof_names_what_it_takes_as_given():
    conditional = solved(small_plan(demands=Demands(required=("H2",))), proven_optimal=True)
    assert proof_text(conditional, EN) == "Proven the cheapest plan under your conditions."
    assert "under your conditions" in proof_text(replace(conditional, proven_optimal=False, lower_bound=2000), EN)
    replanned = solved(replanned_plan(), proven_optimal=True)
    assert proof_text(replanned, EN) == "Proven the cheapest plan, given what has been flown."


def test_with_shortfall_it_is_not_simply_the_cheapest():
    assert "with the least shortfall" in proof_text(solved(short_plan(), proven_optimal=True), EN)
    assert "shortfall charge" in proof_text(solved(short_plan(shortfall_price=50), proven_optimal=True), EN)
    assert "less shortfall may exist" in proof_text(solved(short_plan(), lower_bound=1200), EN)
    assert "less shortfall" not in proof_text(solved(short_plan(), proven_least_shortfall=True), EN)


def test_best_effort_is_labelled_and_cannot_needs_a_proof():
    plan = solved(plan_of("FFWF", perimeter_km=3.5, setting=START))
    assert outcome_text(plan, EN) == (
        "Not contained when the forecast ends, at 19:00: 2.50 km of line missing. "
        "Best effort with 1 aircraft, for 3,900 EUR."
    )
    assert "Best effort" not in outcome_text(replace(plan, options=None), EN)
    proven = replace(plan, proven_uncontainable=True)
    assert "cannot contain" in proof_text(proven, EN)
    assert "A better effort" in proof_text(proven, EN)
    assert "No plan does better" in proof_text(replace(proven, proven_optimal=True), EN)
    capped = replace(proven, incident=replace(plan.incident, demands=Demands(max_flying_cost=1000)))
    assert "within the forecast under your conditions." in proof_text(capped, EN)


def test_a_few_metres_missing_do_not_show_as_zero():
    assert "0.01 km of line missing" in outcome_text(plan_of("FFWF", perimeter_km=1.001), EN)


def test_tone():
    assert [tone(plan) for plan in (small_plan(), short_plan(), plan_of(""))] == ["good", "caution", "bad"]


def test_key_figures():
    shown = figures(solved(small_plan(setting=START), seconds=0.254), ES)
    assert {key: each.value for key, each in shown.items()} == {
        "containment": "15:00",
        "resources": "2 de 3",
        "line": "7,00 km",
        "shortfall": "0",
        "total": "2.900,00 EUR",
        "flight": "1.300,00 EUR",
        "fixed": "1.000,00 EUR",
        "damage": "600,00 EUR",
        "seconds": "0,25 s",
    }


def test_shortfall_is_explained_and_its_charge_is_apart_from_the_cost():
    shown = figures(short_plan(shortfall_price=50))
    assert shown["shortfall"].value == "2"
    assert "in 2 periods" in shown["shortfall"].note
    assert shown["shortfall_charge"].value == "100.00 EUR"
    assert shown["total"].value == figures(short_plan())["total"].value


def test_the_words_need_neither_pandas_nor_plotly():
    code = "import sys, asf_core.views; sys.exit('pandas' in sys.modules or 'plotly' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[2], check=False).returncode == 0


def test_the_gap_on_line_is_shown_where_the_fire_cannot_be_contained():
    plan = solved(plan_of("FFWWF"), proven_uncontainable=True, line_bound_km=2.009)
    assert proof_text(plan, EN).endswith("A better plan could build at most 0.5% more line (0.01 km).")
    assert "No better plan builds more line" in proof_text(replace(plan, line_bound_km=2), EN)


def test_both_parts_of_the_flying_cost_go_by_that_name():
    shown = figures(small_plan())
    assert shown["flight"].label.startswith("Flying cost") and shown["fixed"].label.startswith("Flying cost")
