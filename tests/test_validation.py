import math
import pickle
from datetime import UTC, datetime, time

import pytest

from asf_core import Demands, Incident, InputError, Setting
from asf_core.model import CallOut, History
from asf_core.model.validation import MAX_PERIODS, MAX_RESOURCES
from tests.tiny import fire, incident, plane

NOON = datetime(2026, 8, 14, 12)


def refusal(*aircraft, **values):
    with pytest.raises(InputError) as caught:
        incident(*aircraft, **values)
    return caught.value


@pytest.mark.parametrize(
    ("values", "column", "words"),
    [
        ({"cost_per_hour": -1}, "cost_per_hour", "-1 is negative"),
        ({"line_km_per_hour": math.nan}, "line_km_per_hour", "nan is not a finite number"),
        ({"arrival_min": math.inf}, "arrival_min", "inf is not a finite number"),
        ({"rest_min": 1e9}, "rest_min", "too large"),
        ({"max_flight_min": 2}, "max_flight_min", "less than one period"),
        ({"name": " "}, "name", "name is empty"),
        ({"name": "x" * 101}, "name", "longer than 100"),
        ({"name": "first"}, "name", "Duplicate name first"),
        ({"available_from": 30, "available_until": 20}, "available_until", "window of a ends before it starts"),
        ({"available_from": time(9)}, "available_from", "needs the incident's start"),
    ],
)
def test_a_fault_in_an_aircraft_names_its_row_and_column(values, column, words):
    (line,) = str(refusal(plane("first"), plane(**values))).splitlines()
    assert line.startswith(f"Aircraft table, row 2, column {column}: ")
    assert words in line


@pytest.mark.parametrize(
    ("values", "column", "words"),
    [
        ({"perimeter_km": -2}, "perimeter_km", "negative"),
        ({"efficiency": 95}, "efficiency", "enter 0.95"),
        ({"efficiency_of": {"a": 95}}, "efficiency.a", "enter 0.95"),
        ({"min_aircraft": 1.5}, "min_aircraft", "whole number"),
        ({"min_aircraft": 11}, "min_aircraft", "least at work (11) is above the most (10)"),
        ({"min_aircraft_of": {"wing": 2}, "max_aircraft_of": {"wing": 1}}, "min_aircraft.wing", "above the most"),
        ({"max_aircraft_of": {"boat": 1}}, "max_aircraft.boat", "group boat has no members"),
    ],
)
def test_a_fault_in_the_forecast_names_its_column(values, column, words):
    (problem,) = refusal(plane(group="wing"), fire=fire(periods=1, **values)).problems
    assert (problem.table, problem.column) == ("fire", column)
    assert words in problem.describe()


@pytest.mark.parametrize(
    ("values", "columns"),
    [
        ({"period_min": 0}, ["period_min"]),
        ({"max_flight_min": 2}, ["max_flight_min"]),
        ({"shortfall_price": -1}, ["shortfall_price"]),
        ({"setting": Setting(time_zone="Mars/Olympus")}, ["time_zone"]),
        ({"setting": Setting(time_zone="Europe")}, ["time_zone"]),
        ({"setting": Setting(start=NOON.replace(tzinfo=UTC))}, ["start"]),
        ({"setting": Setting(last_light=time(21))}, ["last_light"]),
        ({"setting": Setting(latitude=40)}, ["longitude", "start", "time_zone"]),
        ({"setting": Setting(start=NOON, time_zone="UTC", latitude=91, longitude=-8)}, ["latitude"]),
    ],
)
def test_a_fault_in_the_regulation_names_its_parameter(values, columns):
    assert [(each.table, each.column) for each in refusal(**values).problems] == [("regulation", c) for c in columns]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"demands": Demands(required=("ghost",))}, "no aircraft named ghost"),
        ({"demands": Demands(required=("a",))}, "a is both required and left out"),
        ({"demands": Demands(deadline=21)}, "Period 21 is outside the forecast"),
        ({"demands": Demands(max_flying_cost=-1)}, "negative"),
        ({"history": History(after=21)}, "Period 21 is outside the forecast"),
        ({"history": History(after=1, schedule={"ghost": "F"})}, "no aircraft named ghost"),
        ({"history": History(after=1, line_km={2: 1})}, "has not been flown yet"),
        ({"history": History(after=1, call_outs=(CallOut("a", 1, 0),))}, "needs an arrival time"),
        ({"fire": fire(periods=MAX_PERIODS + 1)}, "more than 1000 periods"),
    ],
)
def test_impossible_conditions_and_histories_are_refused(values, words):
    assert words in str(refusal(plane(left_out=True), **values))


def test_empty_and_oversized_tables_are_refused():
    with pytest.raises(InputError, match=r"(?s)no aircraft.*no periods"):
        Incident((), ())
    assert "more than 500 resources" in str(refusal(*(plane(str(n)) for n in range(MAX_RESOURCES + 1))))


def test_all_faults_are_reported_together():
    error = refusal(plane(fixed_cost=-1), plane(), fire=fire(-1, periods=1), rest_min=-1)
    assert [each.column for each in error.problems] == ["rest_min", "fixed_cost", "name", "perimeter_km"]
    assert pickle.loads(pickle.dumps(error)).problems == error.problems
