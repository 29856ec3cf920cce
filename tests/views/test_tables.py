import pandas as pd

from asf_core import Regulation
from asf_core.views import tables
from tests.views.plans import EN, ES, START, evening_plan, helicopter, plan_of, replanned_plan, small_plan
from tests.views.reading import rows


def test_schedule_in_clock_time_or_in_periods():
    assert rows(tables.schedule_table(small_plan(setting=START), EN, ["H2"])) == [
        ["H2", "Transit", "14:10", "14:30", 20],
        ["H2", "Work", "14:30", "15:00", 30],
        ["H2", "Transit", "15:00", "15:10", 10],
    ]
    assert rows(tables.schedule_table(small_plan(), EN, ["H2"], (4, 4))) == [["H2", "Work", 4, 6, 30]]


def test_orders():
    assert rows(tables.orders_table(small_plan(setting=START), ES, ["H2"])) == [
        ["14:10", "H2", "Despegar", "llegada 14:30"],
        ["14:30", "H2", "En el incendio: trabajar", "hasta 15:00"],
        ["15:00", "H2", "Dejar el incendio", "llegada 15:10"],
        ["15:10", "H2", "Liberar", ""],
    ]
    assert rows(tables.orders_table(small_plan(), EN, ["H2"]))[0] == ["+0:10", 2, "H2", "Take off", "arrives +0:30"]


def test_orders_of_a_replan_say_which_are_past():
    assert list(tables.orders_table(replanned_plan(), EN, ["H2"])["Status"]) == ["Past", "To give", "To give"]


def test_series_stop_at_containment():
    plan = small_plan(setting=START)
    assert rows(tables.line_table(plan, EN))[-2:] == [["14:50", 7, 5, 2], ["15:00", 7, 7, 0]]
    assert rows(tables.line_per_period_table(plan, EN))[-1] == ["14:50–15:00", 2, 2]
    assert rows(tables.at_work_table(small_plan(), EN))[-1] == [6, 2, 0, 10, 0]


def test_at_work_is_by_group_and_adds_up_to_the_shortfall():
    plan = evening_plan()
    table = tables.at_work_table(plan, EN)
    assert rows(table)[:2] == [["18:00–18:10", "air", 0, 0, 2, 0], ["18:00–18:10", "ground", 0, 1, 10, 1]]
    assert table["Shortfall"].sum() == plan.shortfall == 3


def test_compliance_against_each_limit():
    assert rows(tables.compliance_table(evening_plan(), EN)) == [
        ["H1", "120 / 120", "40 / 40", "210 / 480", 270, "21:30 / 21:30"],
        ["H2", "60 / 120", "–", "60 / 480", 420, "19:30 / 21:30"],
        ["Crew", "–", "–", "250 / 480", 230, "–"],
    ]


def test_compliance_counts_what_was_carried_over_and_the_tighter_limit():
    tired = helicopter(flown_since_rest_min=30, flown_today_min=100, on_duty_min=600)
    plan = plan_of("FFWF", tired, regulation=Regulation(max_duty_min=720))
    assert rows(tables.compliance_table(plan, EN)) == [["H1", "70 / 120", "–", "140 / 480", "640 / 720", 80]]
    assert "duty limit" in tables.compliance_note(plan, EN)


def test_air_operations_lists_aircraft_only():
    plan = evening_plan()
    assert dict(tables.air_operations_fields(plan, EN)) == {
        "Incident name": "Monte Alto",
        "Operational period": "14 Aug 2026 18:00–22:10",
        "Sunrise": "07:37",
        "Sunset": "21:33",
        "Last light": "21:30",
    }
    assert rows(tables.air_operations_table(plan, EN)) == [
        ["H1", "air", "from 18:00", "18:00, 20:40", "18:20", "21:30", 170],
        ["H2", "air", "from 18:30", "18:30", "18:50", "19:30", 60],
    ]


def test_air_operations_invents_nothing():
    plan = plan_of("WF", helicopter(arrival_min=0))
    assert dict(tables.air_operations_fields(plan, EN))["Sunset"] == ""
    assert list(tables.air_operations_table(plan, EN)["Take-offs"]) == ["airborne"]


def test_numbers_in_the_readers_format():
    table = pd.DataFrame({"name": ["007", None], "km": [1234.5, 2.0], "n": [1000, 2], "flag": [True, False]})
    assert rows(tables.as_text(table, ES)) == [["007", "1.234,5", "1.000", "sí"], ["", "2,0", "2", "no"]]
    assert "1.234,5" in tables.styled(table, ES).to_string()


def test_a_resting_aircraft_is_available_when_its_rest_ends():
    plan = plan_of("...FFWF", helicopter(rested_min=10), setting=START)
    assert list(tables.air_operations_table(plan, EN)["Available"]) == ["from 14:30"]


def test_compliance_says_when_daylight_was_not_checked():
    plan = small_plan(setting=START)
    assert list(tables.compliance_table(plan, EN)["Last landing / last light"]) == ["15:10 / unchecked"] * 2
    note = tables.compliance_note(plan, EN)
    assert "Daylight was not checked" in note and "position" in note and "every other rule" in note
    assert "Daylight was not checked" in tables.compliance_note(small_plan(), EN)
    assert "Daylight" not in tables.compliance_note(evening_plan(), EN)


def test_compliance_with_the_limit_over_several_days():
    worn = helicopter(flown_earlier_days_min=4620, flown_today_min=50)
    table = tables.compliance_table(plan_of("FFWF", worn, regulation=Regulation(max_rolling_min=4800)), EN)
    assert rows(table[["Flown in 28 days / limit (h)", "Left today (min)"]]) == [["78.5 / 80", 90]]
