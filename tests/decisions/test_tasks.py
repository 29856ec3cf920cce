import json
import subprocess
import sys
from dataclasses import replace
from datetime import time

import pytest

from asf_core import InputError, Plan, Setting, solve
from asf_core import decisions as d
from asf_core.files import message_from_json
from asf_core.i18n import ENGLISH, Translator
from asf_core.resources import APP_DIR
from asf_core.views.analyses import section_of
from asf_core.views.report import render_report
from tests.decisions.samples import small_fire, two_of_three
from tests.tiny import fire, plane

MARKUP = "<img src=x>"


def through_json(data):
    return json.loads(json.dumps(data, allow_nan=False))


def answer(plan, request, **callbacks):
    return through_json(d.run_task(through_json(d.make_task(plan, request)), **callbacks))


@pytest.fixture(scope="module")
def answers():
    case = small_fire()
    case = replace(case, aircraft=(replace(case.aircraft[0], name=MARKUP), *case.aircraft[1:]))
    plan = solve(case)
    requests = [
        d.Changes(3, fire(11, 12), 3.5, (MARKUP,), (plane("new", available_until=time(18)),), {"spare": 10}),
        d.Conditions(("spare",), (MARKUP,), 9, 1e6),
        d.PastedSchedule(f"{MARKUP}: FWF"),
        d.TimeAgainstMoney(),
        d.MeasureMargin(),
        d.WorseForecast(10, 5),
        d.LoseAircraft(),
        d.EarlyRests(),
        d.CompareWith(two_of_three(), (MARKUP, MARKUP)),
    ]
    found = [answer(plan, each) for each in requests]
    assert [d.read_request(each) for each in found[:-1]] == requests[:-1]
    return [*found, answer(solve(replace(case, fire=fire(30, 10))), d.FindRemedies())]


@pytest.mark.parametrize("language", ["en", "es"])
def test_every_analysis_reaches_the_report_and_names_stay_text(answers, language):
    tr = Translator(language)
    sections = d.report_sections(answers, tr)
    report = render_report(two_of_three(), tr, sections)
    assert len({each.title for each in sections}) == len(answers) == 10
    assert all(each.title in report for each in sections)
    assert MARKUP not in report


def test_a_question_that_was_asked_twice_is_reported_once(answers):
    other = answer(two_of_three(), d.WorseForecast(1))
    assert len(d.report_sections([*answers, other, *answers], ENGLISH)) == len(answers) + 1


def test_progress_is_json_that_can_be_translated():
    steps = []
    answer(two_of_three(), d.LoseAircraft(), on_progress=steps.append)
    texts = [str(message_from_json(each["message"])) for each in through_json(steps)]
    assert {"Planning without near (1 of 2)", "Planning without next (2 of 2)"} <= set(texts)
    assert 0 <= steps[0]["done"] < steps[-1]["done"] <= steps[-1]["total"]


def test_a_cancelled_analysis_returns_what_it_has():
    result = d.read_result(answer(two_of_three(), d.LoseAircraft(), should_stop=lambda: True))
    assert [(each.missing_km, each.plan) for each in result.losses] == [(5, None), (5, None)]
    assert "Not solved in time" in section_of(result, ENGLISH).tables[0].to_numpy()


def test_a_stored_plan_is_audited_again():
    stored = answer(two_of_three(), d.Changes(2))
    stored["result"]["plan"]["schedule"]["near"] = "WWWWWWF"
    with pytest.raises(InputError, match="Approach"):
        d.read_result(stored)


@pytest.mark.parametrize("fault", [{"kind": "other"}, {"request": {"after": "two"}}, {"plan": None}, {"time_limit": 0}])
def test_a_faulty_task_gets_our_own_error(fault):
    with pytest.raises(InputError):
        d.run_task(d.make_task(two_of_three(), d.Changes(2)) | fault)


def test_a_worker_does_not_load_the_drawing_libraries():
    code = "import sys, asf_core.decisions; sys.exit(bool({'pandas', 'plotly', 'streamlit'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_comparison_sets_figures_and_inputs_side_by_side():
    case = small_fire(12, max_aircraft=2)
    other = solve(replace(case, aircraft=(replace(case.aircraft[0], arrival_min=5), case.aircraft[1])))
    section = section_of(d.compare(two_of_three(), d.CompareWith(other, ("Noon", "Later"))), ENGLISH)
    inputs = section.subsections[0]
    assert section.tables[0].to_numpy().tolist()[:2] == [
        ["Containment", "16:00", "16:10", "+10 min"],
        ["Total cost", "3,970 EUR", "4,580 EUR", "+610 EUR"],
    ]
    assert inputs.paragraphs == ["Forecast: Perimeter differs in 10 periods."]
    assert inputs.tables[0].to_numpy().tolist() == [
        ["spare: in the fleet", "yes", "no"],
        ["Maximum at work", "10", "2"],
        ["near: Arrival (min)", "10", "5"],
    ]


def test_amounts_in_two_currencies_are_not_subtracted():
    dollars = Plan(replace(small_fire(), setting=Setting(currency="USD")), two_of_three().schedule)
    section = section_of(d.compare(two_of_three(), d.CompareWith(dollars)), ENGLISH)
    assert section.tables[0].to_numpy().tolist()[1] == ["Total cost", "3,970 EUR", "3,970 USD", ""]


def test_the_example_in_the_docs_prints_changed_orders(capsys):
    page = (APP_DIR / "docs" / "decisions.md").read_text(encoding="utf-8")
    exec(page.split("```python")[1].split("```")[0], {})
    assert ", not " in capsys.readouterr().out
