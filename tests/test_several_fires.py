"""What a day with several fires achieves, which of two plans is better, and what makes such a day unusable."""

import pickle
from dataclasses import replace

import pytest

from asf_core import Demands, FirePeriod, Incident, InputError, check
from asf_core.model import Fire
from asf_core.model.validation import MAX_FIRES
from asf_core.plan import rank
from tests.tiny import fire, flown, incident, operation, orders, plane

TANKER = plane(water_l_per_hour=600)


def flow(litres=600, periods=4, **values):
    return (FirePeriod(water_l_per_hour=litres, **values),) * periods


def outcome(case, **duties):
    audit = check(case, *orders(**duties))
    assert audit.legal, audit.describe()
    return audit.outcome


def best_first(case, *duties):
    return sorted(duties, key=lambda duty: rank(case, outcome(case, a=duty)))


def test_each_fire_has_its_own_containment_and_damage():
    day = outcome(operation(fires=[Fire("A", fire(1)), Fire("B", fire(2, periods=10))]), a="FaFFbF")
    assert [(each.contained_period, each.damage, each.missing_km) for each in day.fires] == [(2, 20, 0), (None, 100, 1)]
    assert (day.contained, day.cost.damage, day.line_so_far[-1]) == (False, 120, 2)


def test_a_surplus_of_water_does_not_make_up_for_another_period():
    case = operation(plane(water_l_per_hour=6000), fires=[Fire("A", flow())])
    assert outcome(case, a="FaF").water_shortage_l == 300


def test_the_first_and_last_period_of_a_run_have_the_edge_efficiency():
    case = operation(TANKER, fires=[Fire("A", flow(periods=7, edge_efficiency=0.9, edge_efficiency_of={"a": 0.5}))])
    assert outcome(case, a="FaaaFaF").fires[0].water_dropped_l == (0, 50, 100, 50, 0, 50, 0)


def test_a_fire_counts_only_from_its_report_to_its_closing():
    late = Fire("B", fire(0, periods=3) + fire(5, min_aircraft=1), reported_after=3, closed_after=5)
    day = outcome(operation(fires=[Fire("A", fire(1)), late]), a="FaF")
    assert (day.fires[1].damage, day.fires[1].shortfall, day.contained_period) == (20, 2, 2)


def test_a_fire_that_was_contained_stays_so_in_a_replan():
    case = operation(fires=[Fire("A", fire(1)), Fire("B", fire(2))], history=flown(5, {"A": 2}, a="FaFFbbF"))
    assert [each.contained_period for each in outcome(case, a="FaFFbbF").fires] == [2, 6]


def test_a_higher_priority_comes_first_whatever_it_costs():
    case = operation(fires=[Fire("A", fire(1), priority=2), Fire("B", fire(3))])
    assert best_first(case, "FaF", "FbbF", "FbbbF", "FbbbFFaF") == ["FbbbFFaF", "FbbbF", "FaF", "FbbF"]


def test_water_of_a_priority_comes_before_containment_of_the_next():
    case = operation(TANKER, fires=[Fire("A", flow()), Fire("B", fire(1), priority=2)])
    assert best_first(case, "FbF", "FaF", "FaaF") == ["FaaF", "FaF", "FbF"]


def refusal(*aircraft, **values):
    with pytest.raises(InputError) as caught:
        operation(*aircraft, **values)
    return str(caught.value)


@pytest.mark.parametrize(
    ("aircraft", "values", "words"),
    [
        ({}, {"transfer_min": None}, "column transfer_min.A.B: The flight between A and B is not known"),
        ({}, {"transfer_min_of": {"A.C": 5}}, "column transfer_min.A.C: There is no fire or front named C"),
        ({"arrival_min_of": {"C": 5}}, {}, "column arrival_min.C: There is no fire or front named C"),
        ({"arrival_min": None, "arrival_min_of": {"A": 5}}, {}, "row 1, column arrival_min.B: a has no arrival"),
        ({}, {"fires": [Fire("A", flow())]}, "row 1, column water_l_per_hour.A: a has no rate for A"),
        ({}, {"fires": [Fire("A", fire()), Fire("A", fire(5))]}, "row 21, column fire: The name A is used twice"),
        ({}, {"fires": [Fire("A", fire(), priority=0)]}, "column priority: Enter the priority of A"),
        ({}, {"fires": [Fire(str(n), fire()) for n in range(MAX_FIRES + 1)]}, f"the limit is {MAX_FIRES}"),
        ({}, {"demands": Demands(not_before=3)}, "for one fire only"),
        ({"water_l_per_hour": 1}, {"fires": [Fire("N", flow(perimeter_km=2))]}, "N has both a perimeter and a flow"),
        ({"water_l_per_hour": 0}, {"fires": [Fire("N", flow(), part_of="A")]}, "No aircraft may serve N"),
        ({"water_l_per_hour": 1}, {"fires": [Fire("N", flow(max_aircraft=0))]}, "No aircraft may serve N"),
    ],
)
def test_one_message_names_what_is_wrong(aircraft, values, words):
    (line,) = refusal(plane(**aircraft), **values).splitlines()
    assert words in line


def test_nothing_is_asked_for_a_fire_where_it_may_not_work():
    only_a = plane(arrival_min=None, arrival_min_of={"A": 10}, line_km_per_hour_of={"B": 0})
    assert check(operation(only_a, transfer_min=None), *orders(a="FaF")).legal


def test_an_incident_is_an_operation_with_one_fire():
    case = incident()
    assert case.fires[0].forecast == case.fire == pickle.loads(pickle.dumps(case)).fire
    assert replace(case, fire=fire(5)).fires[0].forecast == fire(5)
    assert type(case.with_fires(case.fires)) is Incident
    with pytest.raises(ValueError, match="several fires"):
        _ = operation().fire
