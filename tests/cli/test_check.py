import json
from dataclasses import replace

import pytest

from asf_core import Aircraft, Plan
from asf_core.cli import main
from asf_core.examples import EXAMPLES
from asf_core.files import plan_to_json
from asf_core.model import History

EXAMPLE = EXAMPLES["initial-attack"]
LEGAL = {"AS350-1": "FWWWWF", "B412-1": "FFWWWF", "AT802-1": "FFWWWF"}


@pytest.fixture
def check(tmp_path, capsys):
    def run(data, *arguments):
        (path := tmp_path / "plan.json").write_text(json.dumps(data))
        return main(["check", *map(str, EXAMPLE.paths), "--plan", str(path), *arguments]), *capsys.readouterr()

    return run


def test_a_legal_schedule_is_costed_whatever_else_the_file_says(check):
    status, out, _ = check({"schedule": LEGAL, "cost": {"total": 1}, "proven_optimal": True, "incident": {"a": 1}})
    assert status == 0
    assert "keeps every rule" in out and "11,450.00 EUR" in out and "Proven" not in out


def test_each_broken_rule_is_named(check):
    status, out, _ = check({"schedule": {"B412-1": "FWF", "AS350-1": "FW", "Gho\x1bst": "W"}})
    assert status == 1
    assert all(text in out for text in ("B412-1", "Approach", "AS350-1", "Base transit", "Gho?st"))


def test_json(check):
    status, out, _ = check({"schedule": {"B412-1": "FWF"}}, "--json", "-")
    assert (status, [each["rule"] for each in json.loads(out)["violations"]]) == (1, ["approach"])
    status, out, _ = check({"schedule": LEGAL}, "--json", "-")
    assert (status, json.loads(out)["legal"], json.loads(out)["cost"]["total"]) == (0, True, 11450)


@pytest.mark.parametrize("data", [[], {}, {"schedule": ["F"]}, {"schedule": LEGAL, "incident": {"history": 3}}])
def test_a_bad_plan_file_has_status_2(check, data):
    status, out, err = check(data)
    assert (status, out) == (2, "") and "plan.json" in err


def test_a_replan_is_checked_with_its_history(check):
    incident = EXAMPLE.load()
    history = History(after=2, schedule={"AS350-1": "FWWF"}, joined={"New": 2})
    incident = replace(incident, aircraft=(*incident.aircraft, Aircraft("New", 100, 1, 10)), history=history)
    data = plan_to_json(Plan(incident, {"AS350-1": "FWWF", "New": "..FWF"}))
    status, out, _ = check(data)
    assert status == 0 and "Checked as a replan" in out
    status, out, _ = check(data | {"schedule": {"AS350-1": ".FWF"}})
    assert status == 1 and "The past is fixed" in out


def test_a_plan_made_for_another_forecast_says_so(check):
    saved = plan_to_json(Plan(EXAMPLE.load(), LEGAL))
    assert "another forecast" not in check(saved)[1]
    saved["incident"]["fire"][0]["perimeter_km"] += 1
    status, out, _ = check(saved)
    assert status == 0 and "another forecast" in out


def test_a_replan_for_a_reported_size_is_checked_at_that_size(check, tmp_path, capsys):
    (first := tmp_path / "first.json").write_text(json.dumps(plan_to_json(Plan(EXAMPLE.load(), LEGAL))))
    assert main(["replan", str(first), "--after", "2", "--larger", "60", "--json", "-"]) == 0
    replanned = json.loads(capsys.readouterr().out)
    assert replanned["contained_period"] > Plan(EXAMPLE.load(), LEGAL).outcome.contained_period
    status, out, err = check(replanned, "--json", "-")
    assert status == 0 and "size that was reported" in err and "another forecast" not in err
    assert json.loads(out)["cost"] == replanned["cost"]
    replanned["incident"]["fire"][-1]["perimeter_km"] += 1
    status, out, _ = check(replanned)
    assert status == 1 and "another forecast" in out


def test_a_plan_that_fails_the_audit_is_not_replanned_and_says_what_to_do(tmp_path, capsys):
    saved = plan_to_json(Plan(EXAMPLE.load(), LEGAL)) | {"schedule": {"B412-1": "WF"}}
    (path := tmp_path / "plan.json").write_text(json.dumps(saved))
    assert main(["replan", str(path), "--after", "1"]) == 2
    err = capsys.readouterr().err
    assert "Solve its incident again" in err and "B412-1" in err
