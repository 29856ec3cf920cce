"""The stored formats hold the whole model, and files once written go on opening."""

import json
from dataclasses import dataclass, fields, replace
from datetime import datetime, time
from pathlib import Path

import pytest

from asf_core import Aircraft, Demands, FirePeriod, Incident, InputError, Options, Plan, Regulation, Setting
from asf_core.files import incident_from_json, incident_to_json, plan_from_json, plan_to_json, read_plan
from asf_core.files.stored import conversion, format_1, format_2
from asf_core.geography import located
from asf_core.model import CallOut, Fire, History, Place, Visit

SAMPLES = Path(__file__).parent / "samples"
LONE = Plan(Incident((Aircraft("a", 100, 6, 10),), (FirePeriod(1, 20),) * 4), {"a": "FWF"}, options=Options())


def day():
    fleet = [Aircraft("Heli", type="Bell 412", base="Base", start_min=0, available_until=time(20))]
    flow = (FirePeriod(water_l_per_hour=6000, edge_efficiency_of={"Heli": 0.5}),) * 8
    outline = (((-7.5, 42.1), (-7.51, 42.1), (-7.5, 42.11), (-7.5, 42.1)),)
    fires = [
        Fire("A", (FirePeriod(0.05, 20),) * 8, latitude=42.1, longitude=-7.5, fuel=0.6, outline=outline),
        Fire("North", flow, priority=2, part_of="B", latitude=42.15, longitude=-7.5, fuel="dense_shrub"),
    ]
    places = [Place("Base", "heliport", 42, -7.5), Place("Pond", "water", 42.12, -7.5)]
    setting = Setting("Synthetic day", datetime(2026, 8, 14, 15))
    operation = located(fleet, fires, Regulation(max_rolling_min=4800), setting, places)
    visits = {"Heli": (Visit("A", 2, 2), Visit("North", 4, 6))}
    return Plan(operation, {"Heli": "FWFWWWF"}, visits=visits, shortage_bound_l=100.0, options=Options(gap=0.01))


def names(kind):
    return {each.name for each in fields(kind) if each.init}


@pytest.mark.parametrize("kind", conversion.RECORD_OF)
def test_every_field_of_the_model_has_a_key(kind):
    assert names(kind) == names(conversion.RECORD_OF[kind]) - {"front"}, "declare it in files/stored/format_2.py"


def test_every_claim_of_a_plan_has_a_key():
    assert names(Plan) - {"incident", "schedule", "visits"} == names(format_2.Claims)


def test_a_field_without_a_key_is_not_dropped_in_silence(monkeypatch):
    @dataclass(frozen=True)
    class NewerDemands(Demands):
        by_noon: bool = True

    monkeypatch.setitem(conversion.RECORD_OF, NewerDemands, format_2.Demands)
    with pytest.raises(TypeError, match="by_noon"):
        incident_to_json(replace(LONE.incident, demands=NewerDemands()))


def test_what_the_first_release_could_hold_is_written_as_it_wrote_it():
    data = plan_to_json(LONE)
    assert data["format"] == 1
    assert data["options"].keys() == names(format_1.Options)
    assert data["incident"].keys() == names(format_1.Incident)
    assert data["incident"]["aircraft"][0].keys() == names(format_1.Aircraft)
    assert data["incident"]["history"].keys() == names(format_1.History)


@pytest.mark.parametrize(
    "change",
    [
        {"regulation": Regulation(max_rolling_min=4800)},
        {"aircraft": (Aircraft("a", 100, 6, 10, type="Ka-32"),)},
        {"setting": Setting(latitude=42, longitude=-7)},
        {"history": History(1, {"a": "FWF"}, call_outs=(CallOut("a", 1, 10, {"": 10}),))},
    ],
)
def test_anything_newer_is_format_2(change):
    plan = replace(LONE, incident=replace(LONE.incident, **change))
    data = plan_to_json(plan)
    assert (data["format"], plan_from_json(data)) == (2, plan)


def test_several_fires_have_visits_and_figures_of_their_own():
    data = json.loads(json.dumps(plan_to_json(plan := day())))
    assert data["visits"] == {
        "Heli": [{"fire": "A", "first": 2, "last": 2}, {"fire": "B", "front": "North", "first": 4, "last": 6}]
    }
    assert [(each["fire"], each["contained_period"]) for each in data["fires"]] == [("A", 2), ("B", None)]
    assert data["fires"][1]["water_shortage_l"] == data["water_shortage_l"] == 5000
    assert plan_from_json(data) == plan
    history = History(1, plan.schedule, visits=plan.visits, line_km_of={"A": {1: 0.0}}, sized={"A": 1})
    replanned = replace(plan.operation, history=history)
    assert incident_from_json(json.loads(json.dumps(incident_to_json(replanned)))) == replanned


def test_the_sample_of_format_2_opens_whole():
    plan = read_plan(SAMPLES / "plan-format-2.json")
    assert (plan.shortage_bound_l, plan.options.gap, plan.notes) == (100, 0.01, ())
    assert plan.visits == day().visits
    assert [each.name for each in plan.operation.places] == ["Base", "Pond"]
    assert "arrival_min.North" in plan.operation.aircraft[0].derived


def test_visits_must_be_there_and_name_the_right_fire():
    data = plan_to_json(day())
    data["visits"]["Heli"][1]["fire"] = "A"
    with pytest.raises(InputError, match="North is not a front of A"):
        plan_from_json(data)
    del data["visits"]
    with pytest.raises(InputError, match="needs the key visits"):
        plan_from_json(data)
