from dataclasses import replace
from io import BytesIO

from openpyxl import load_workbook

from asf_core import Options
from asf_core.views import charts, key_figures, outcome_text, proof_text, tables, tone
from asf_core.views.exports import schedule_xlsx
from asf_core.views.fires import fire_lines
from tests.views.days import fronts_plan
from tests.views.plans import EN, ES
from tests.views.reading import report, rows, titles

MET = (0, 0, 6, 6, 0, 0, 6, 6)


def test_it_leads_with_the_gap_in_plain_words():
    plan = fronts_plan()
    assert outcome_text(plan, EN).startswith("North front is short from 14:40 to 15:00. With 2 aircraft")
    assert outcome_text(plan, ES).startswith("Frente North: falta agua de 14:40 a 15:00.")
    assert [each.text for each in fire_lines(plan, EN)][1] == "South front gets all the water that it wants."
    assert tone(plan) == "caution"


def test_several_gaps_and_several_fronts():
    plan = fronts_plan(north=(6, 0, 7, 0, 6, 0, 7, 0), south=(0, 6, 6, 6, 6, 0, 0, 0))
    assert outcome_text(plan, EN).startswith("2 of 2 fronts are short of water, first North front from 14:00 to 14:10.")
    assert [each.text for each in fire_lines(plan, EN)] == [
        "North front is short from 14:00 to 14:10, from 14:20 to 14:30 and 2 more times.",
        "South front is short from 14:10 to 14:20 and from 14:40 to 14:50.",
    ]


def test_a_need_that_is_met_is_good_although_nothing_is_contained():
    plan = replace(fronts_plan(MET), options=Options(), proven_optimal=True)
    assert outcome_text(plan, EN).startswith("Every front gets all the water that it wants. With 2")
    assert (tone(plan), proof_text(plan, EN)) == ("good", "Proven the cheapest plan.")
    assert not {"containment", "line"} & {each.key for each in key_figures(plan, EN)}


def test_the_figures_claim_neither_damage_nor_a_lack_of_shortfall():
    notes = {each.key: each.note for each in key_figures(fronts_plan(), EN)}
    assert notes["total"] == "flying only; fire damage is not counted"
    assert "shortfall" not in notes


def test_a_trickle_missing_does_not_show_as_none():
    figure = next(each for each in key_figures(fronts_plan((0.0001, *MET[1:])), EN) if each.key == "water_shortage")
    assert (figure.value, figure.note) == ("1 L", "99.9% of the need is met")


def test_the_gap_on_the_shortage():
    plan = replace(fronts_plan(), options=Options(), ending="time_limit")
    assert proof_text(plan, EN).endswith("A plan that leaves less water missing may exist.")
    assert "at most 25.0% of the water missing (500 L)" in proof_text(replace(plan, shortage_bound_l=1500), EN)
    settled = proof_text(replace(plan, shortage_bound_l=2000, lower_bound=2160), EN)
    assert settled.endswith("leaves less water missing. A better plan could save at most 10.0% (240 EUR).")
    assert "leave the least water missing" in proof_text(replace(plan, proven_optimal=True), EN)


def test_wanted_against_dropped_with_the_gap_marked():
    figure = charts.water_chart(fronts_plan(), EN)
    north = {each.name: each.y for each in figure.data if each.yaxis == "y"}
    assert north["Water dropped"] == (0, 0, 6000, 6000, 0, 0, 6000, 6000)
    assert north["Water missing"] == (0, 0, 0, 0, 6000, 6000, 0, 0)
    assert [(each.x0, each.x1, each.yref) for each in figure.layout.shapes if each.type == "rect"] == [
        (4, 6, "y domain")
    ]
    assert rows(tables.water_table(fronts_plan(), EN))[4] == ["Sierra", "North", "14:40–14:50", 0, 1000, 0, 1000]


def test_the_report_and_the_workbook_have_water_in_place_of_line():
    sections = titles(report(fronts_plan()))
    assert "Water wanted and dropped" in sections
    assert "Line built against perimeter" not in sections
    assert "South front" not in report(fronts_plan(), fire="North")
    book = load_workbook(BytesIO(schedule_xlsx(fronts_plan(), EN)))
    assert list(book["Schedule"].values)[2][:4] == ("H1", "Work", "Sierra", "North")
    assert "Water" in book and "Line built" not in book
