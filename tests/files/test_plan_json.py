import json
from dataclasses import fields, replace

import pytest

from asf_core import Aircraft, Demands, FirePeriod, Incident, InputError, Options, Plan
from asf_core.files import message_from_json, message_to_json, plan_from_json, plan_text, plan_to_json, read_plan
from asf_core.i18n import Translator, msg, plural
from asf_core.model import History
from tests.files.tables import upload

NOTE = msg("The sheet {sheet} was ignored.", sheet=plural("{count} period", "{count} periods", 2))
INCIDENT = Incident((Aircraft("Peña", 100, 6, 10, 50),), (FirePeriod(1, 20),) * 4, notices=(NOTE,))
PROOFS = {"proven_optimal": True, "proven_least_shortfall": True, "lower_bound": 140.0}
PLAN = Plan(
    INCIDENT, {"Peña": "FWF"}, **PROOFS, seconds=0.25, options=Options(seed=3), ending="time_limit", notes=(NOTE,)
)


def test_the_contracts_keys():
    data = plan_to_json(Plan(replace(INCIDENT, aircraft=(Aircraft("a", 101.01, 6, 10),), notices=()), {"a": "FWF"}))
    assert (
        data.items()
        >= {
            "format": 1,
            "contained": True,
            "contained_period": 2,
            "proven_optimal": False,
            "shortfall": 0,
            "line_km": 1.0,
            "cost": {
                "total": pytest.approx(90.505, abs=0.0051),
                "flight": pytest.approx(50.505, abs=0.0051),
                "fixed": 0,
                "damage": 40,
            },
            "lower_bound": None,
            "seconds": 0,
            "warnings": [],
            "schedule": {"a": "FWF"},
        }.items()
    )
    assert data["cost"]["total"] == round(data["cost"]["total"], 2)


def test_the_file_alone_reopens_the_plan_in_any_language():
    history = History(1, {"Peña": "FWF"}, {1: 0.0})
    plan = replace(PLAN, incident=replace(INCIDENT, demands=Demands(("Peña",), deadline=3), history=history))
    text = plan_text(plan, Translator("es"))
    assert "Se ha ignorado la hoja 2 periodos." in json.loads(text)["warnings"]
    for encoding in ("utf-8", "utf-8-sig", "utf-16"):
        reopened = read_plan(upload(text.encode(encoding)))
        assert (reopened, reopened.warnings) == (plan, plan.warnings)


def test_every_field_of_a_plan_has_a_key():
    assert {each.name for each in fields(Plan) if each.init} <= plan_to_json(PLAN).keys()


def test_messages():
    assert message_from_json(message_to_json(NOTE)) == NOTE


def test_a_plan_read_back_is_audited():
    with pytest.raises(InputError, match="Peña: Approach"):
        plan_from_json(plan_to_json(PLAN) | {"schedule": {"Peña": "WF"}})


def test_an_edited_plan_loses_its_proof():
    plan = plan_from_json(plan_to_json(PLAN) | {"schedule": {"Peña": ".FWF"}})
    assert (plan.cost.total, plan.proven_optimal, plan.lower_bound) == (160, False, None)
    assert "changed after it was solved" in str(plan.warnings[0])


def test_a_plan_saved_in_another_code_page_is_refused_and_not_garbled():
    text = json.dumps(plan_to_json(PLAN), ensure_ascii=False)
    assert read_plan(upload(text.encode("cp1252"))) == PLAN
    with pytest.raises(InputError, match="the letters in row 1 look wrong"):
        read_plan(upload(text.encode("cp850")))


def test_whole_numbers_may_have_a_point():
    assert read_plan(upload(plan_text(PLAN).replace('"seed": 3', '"seed": 3.0'))) == PLAN


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ('"format": 1', '"format": 3', "cannot read"),
        ('"incident"', '"other"', "it has no incident"),
        ('"FWF"', "3", "schedule.Peña has the wrong kind of value"),
        ('"FWF"', '"FWF", "Peña": ""', "appears twice"),
        ('"FWF"', f'"{"F" * 10_001}"', "far more"),
        ('"FWF"', "[" * 100_000, "far deeper"),
        ('"FWF"', "[" * 30 + "]" * 30, "far deeper"),
        ('"FWF"', "[" + "1," * 1_000_000 + "1]", "far more"),
        ('"cost_per_hour": 100.0', '"cost_per_hour": NaN', "not a complete JSON object"),
        ('"cost_per_hour": 100.0', '"cost_per_hour": 1e999', "incident.aircraft.0.cost_per_hour has the wrong kind"),
        ('"cost_per_hour": 100.0', '"cost_per_hour": "100"', "incident.aircraft.0.cost_per_hour has the wrong kind"),
        ('"cost_per_hour": 100.0', '"cost_per_hour": -1', "-1 is negative"),
        ('"cost_per_hour": 100.0,', "", "incident.aircraft.0.cost_per_hour is missing"),
        ('"max_daily_min": 480.0', '"max_dayly_min": 60', "incident.regulation.max_dayly_min is not a known key"),
        ('"proven_optimal": true', '"proven_optimal": "yes"', "proven_optimal has the wrong kind"),
        ('"seconds"', "seconds", "row "),
    ],
    ids=lambda text: text[:25],
)
def test_bad_plan_file(old, new, says):
    with pytest.raises(InputError) as caught:
        read_plan(upload(plan_text(PLAN).replace(old, new, 1), "plan.json"))
    assert str(caught.value).startswith("plan.json") and says in str(caught.value)


def test_nan_is_refused_without_a_file_too():
    with pytest.raises(InputError, match="lower_bound has the wrong kind"):
        plan_from_json(plan_to_json(PLAN) | {"lower_bound": float("nan")})
