"""Every analysis on a day with several fires, and on one with fronts."""

import json

import pytest

from asf_core import InputError, Plan
from asf_core import decisions as d
from asf_core.decisions.flows import sustainable_flow
from asf_core.decisions.registry import analyses
from asf_core.files import plan_text
from asf_core.i18n import ENGLISH, Translator
from asf_core.views.analyses import questions_for, section_of, views
from asf_core.views.analyses.common.flows import flow_lines
from tests.decisions.samples import PATIENT, on_two_fires, on_two_fronts, two_of_three


def requests(plan):
    return {
        d.Changes: d.Changes(2, grounded=("near",)),
        d.Conditions: d.Conditions(excluded=("near",)),
        d.PastedSchedule: d.PastedSchedule(plan_text(plan)),
        d.CompareWith: d.CompareWith(two_of_three()),
        d.WorseForecast: d.WorseForecast(10, 10),
    }


def test_every_analysis_has_a_view_and_every_view_an_analysis():
    assert {each.result for each in analyses().values()} == set(views())


@pytest.mark.parametrize("kind", analyses())
@pytest.mark.parametrize("day", [on_two_fires, on_two_fronts])
def test_an_analysis_works_on_the_whole_day_or_says_why_not(day, kind):
    plan = Plan(day().operation, {}) if kind == "remedies" else day()
    request = requests(plan).get(analyses()[kind].request) or analyses()[kind].request()
    task = json.loads(json.dumps(d.make_task(plan, request, time_limit=20)))
    if day is on_two_fronts and kind in ("outlook", "trade_off", "remedies", "margin"):
        with pytest.raises(InputError, match="contain"):
            d.run_task(task)
        assert all(question.obstacle(plan) for analysis, question in questions_for(plan) if analysis.kind == kind)
        return
    result = d.read_result(json.loads(json.dumps(d.run_task(task))))
    english, spanish = (section_of(result, tr).paragraphs[0] for tr in (ENGLISH, Translator("es")))
    assert english != spanish


def test_time_against_money_is_by_the_last_fire():
    plan = on_two_fires()
    result = d.trade_off(plan, PATIENT)
    assert result.best.cost == plan.cost
    assert [each.contained_period for each in result.points] == list(range(5, plan.contained_period + 1))


def test_a_loss_on_fronts_is_told_in_water():
    table = section_of(d.losses(on_two_fronts(), budget=PATIENT), ENGLISH).tables[0]
    assert table[["Lost", "Water missing (L)", "Sent instead"]].to_numpy().tolist() == [
        ["near", 0, "spare"],
        ["next", 0, "spare"],
    ]


def test_the_flow_that_a_fleet_could_sustain_allows_for_rests_and_transits():
    operation = on_two_fronts().operation
    flow = sustainable_flow(operation, operation.fires[0])
    works = (120 - 2 * 10) / (120 + 40)
    assert (flow.l_per_hour, flow.peak_l_per_hour) == pytest.approx((3 * 6000 * works, 18000))
    fleet, one, caution = flow_lines(flow, ENGLISH)
    assert "about 11,000 L/h" in fleet
    assert "about 6,000 L/h while it works, and 3,800 L/h with its rests" in one
    assert "estimates" in caution
    assert (
        "cannot be estimated"
        in flow_lines(sustainable_flow(two_of_three().operation, two_of_three().operation.fires[0]), ENGLISH)[0]
    )
