"""The exported schedule reads back."""

from dataclasses import replace
from datetime import datetime

import pytest

from asf_core import Aircraft, FirePeriod, Incident, InputError, Plan, Regulation, Setting
from asf_core.files import plan_text
from asf_core.files.schedule import read_schedule, schedule_from_rows
from asf_core.i18n import LANGUAGES, Translator
from asf_core.views.exports import schedule_csv, schedule_xlsx
from tests.files.tables import upload
from tests.files.test_formats import day

DUTIES = {"=Ka 32": "FFWWFWWWWWWFRRRRFWF", "Peña": "..FWWF"}
FLEET = (Aircraft("=Ka 32", 100, 1, 20), Aircraft("Peña", 100, 1, 10))


def lone(start, zone=None, period=10):
    rules = Regulation(period, 12 * period, 4 * period, base_transit_min=period)
    fleet = tuple(replace(each, arrival_min=each.arrival_min * period / 10) for each in FLEET)
    return Plan(Incident(fleet, (FirePeriod(99, 1),) * 18, rules, Setting(start=start, time_zone=zone)), DUTIES)


PLANS = {
    "periods": lone(None),
    "clock": lone(datetime(2026, 8, 14, 14, 5)),
    "past midnight": lone(datetime(2026, 8, 14, 22, 30)),
    "clocks go back": lone(datetime(2026, 10, 25, 1, 30), "Europe/Madrid"),
    "seconds": lone(datetime(2026, 8, 14, 14), period=7.5),
    "fronts": day(),
}


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", PLANS)
def test_each_export_gives_the_plan_again(name, language):
    plan = PLANS[name]
    for export in (schedule_csv, plan_text, *([schedule_xlsx] if name in ("clock", "fronts") else [])):
        schedule, visits = read_schedule(upload(export(plan, Translator(language))), plan.operation)
        again = Plan(plan.operation, schedule, visits=visits)
        assert (again.schedule, again.visits) == (plan.schedule, plan.visits)


def test_the_first_releases_word_for_transit_and_a_table_of_duty_strings():
    operation = PLANS["clock"].operation
    old = "Aircraft name,Activity,From,Until,Duration (min)\nPeña,Flight,14:15,14:25,10\nPeña,Work,14:25,14:45,20"
    assert read_schedule(upload(old), operation).schedule == {"Peña": ".FWW"}
    assert schedule_from_rows([{"aircraft": "Peña", "duty": "…fww"}], operation).schedule == {"Peña": "...FWW"}


@pytest.mark.parametrize(
    ("row", "says"),
    [
        ("Ghost,Work,A,15:10,15:20", "column Name: There is no aircraft named Ghost"),
        ("Heli,Lunch,A,15:10,15:20", "column Activity: “Lunch” is not an activity"),
        ("Heli,Work,A,15:12,15:20", "column From: No period begins or ends at 15:12"),
        ("Heli,Work,A,15:20,15:10", "column Until: This stretch must end after it starts"),
        ("Heli,Work,A,15:00,15:20", "column Name: Heli has another row for this time"),
        ("Heli,Work,,15:10,15:20", "column Fire: Say at which fire or front"),
        ("Heli,Work,C,15:10,15:20", "column Fire: There is no fire or front named C"),
    ],
)
def test_a_row_that_does_not_fit(row, says):
    text = f"Name,Activity,Fire,From,Until\nHeli,Transit,,15:00,15:10\n{row}"
    with pytest.raises(InputError) as caught:
        read_schedule(upload(text, "plan.csv"), PLANS["fronts"].operation)
    assert str(caught.value).startswith(f"plan.csv, row 3, {says}")
