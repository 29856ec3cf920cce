"""A fault in the solvers' conversion to periods cannot hide from the audit."""

from dataclasses import replace

import pytest

from asf_core import Options, Rule, Setting, check, solve
from asf_core.model import operation as operations
from asf_core.model import periods
from asf_core.plan import IllegalPlanError
from tests.tiny import fire, incident, operation, orders, plane

# The field of `Limits`, the error that is planted in it, the incident, and a duty that only the error would allow.
FAULTS = [
    ("max_flight", 1, {}, {}, "FWWWF", Rule.CONTINUOUS_FLIGHT),
    ("rest", -1, {}, {}, "FWWFRFWF", Rule.REST),
    ("arrival", -1, {"arrival_min": 20}, {}, "FWF", Rule.APPROACH),
    ("base_transit", -1, {}, {}, "FWW", Rule.BASE_TRANSIT),
    ("max_daily", 1, {}, {"max_daily_min": 30}, "FWWF", Rule.DAILY_LIMIT),
    ("max_duty", 1, {}, {"max_duty_min": 30}, "FWWF", Rule.DUTY_LIMIT),
    ("flown_today", -1, {"flown_today_min": 170}, {}, "FWWF", Rule.DAILY_LIMIT),
    ("flown_since_rest", -1, {"flown_since_rest_min": 10}, {}, "FWWF", Rule.CONTINUOUS_FLIGHT),
    ("rested", 1, {"rested_min": 10}, {}, "FWF", Rule.CARRIED_OVER_STATE),
    ("first_available", -1, {"available_from": 10}, {}, "FWF", Rule.AVAILABILITY),
    ("last_available", 1, {"available_until": 30}, {}, "FWWF", Rule.AVAILABILITY),
    ("last_light", 1, {}, {"setting": Setting(last_light=30)}, "FWWF", Rule.DAYLIGHT),
    ("rolling_left", 1, {}, {"max_rolling_min": 30}, "FWWF", Rule.ROLLING_LIMIT),
]


def plant(monkeypatch, field, error):
    def faulty(*arguments):
        limits = periods.limits_in_periods(*arguments)
        return replace(limits, **{field: getattr(limits, field) + error})

    monkeypatch.setattr(operations, "limits_in_periods", faulty)


@pytest.mark.parametrize(("field", "error", "aircraft", "rules", "duty", "rule"), FAULTS, ids=[f[0] for f in FAULTS])
def test_the_audit_does_not_see_the_conversion(monkeypatch, field, error, aircraft, rules, duty, rule):
    sound = getattr(incident(plane(**aircraft), **rules).limits["a"], field)
    plant(monkeypatch, field, error)
    case = incident(plane(**aircraft), **rules)
    assert getattr(case.limits["a"], field) == sound + error
    assert [each.rule for each in check(case, {"a": duty}).violations] == [rule]


@pytest.mark.parametrize("mode", ["exact", "heuristic"])
def test_a_solver_that_plans_with_the_fault_is_stopped(monkeypatch, mode):
    plant(monkeypatch, "max_flight", 1)
    with pytest.raises(IllegalPlanError, match="Continuous flight: 50 min"):
        solve(incident(fire=fire(perimeter_km=3)), Options(mode))


def test_the_audit_does_its_own_rounding(monkeypatch):
    monkeypatch.setattr(periods, "round_up", periods.round_down)
    case = operation(transfer_min=21)
    assert case.route(case.aircraft[0], *case.fires).transfer == 2
    assert [each.rule for each in check(case, *orders(a="FaFFbF")).violations] == [Rule.TRANSFER]
