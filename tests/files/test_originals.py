"""The files of the 2017 and 2018 tools open unchanged."""

import csv

import pytest

from asf_core import Aircraft
from asf_core.files import read_incident
from tests.shared_files import SHARED, needs_shared

pytestmark = needs_shared
CASES = SHARED / "cases"


def test_every_case_reads_without_a_remark():
    with (CASES / "expected.csv").open(encoding="utf-8") as file:
        cases = [
            [CASES / row[table] for table in ("aircraft", "fire", "regulation") if row[table]]
            for row in csv.DictReader(file)
        ]
    assert cases
    assert [read_incident(*paths).notices for paths in cases] == [()] * len(cases)


def test_2017_columns():
    incident = read_incident(CASES / "original-2017/Aeronaves2.csv", CASES / "original-2017/Incendio1.csv")
    assert incident.aircraft[0] == Aircraft("BellB412_1", 200, 2.08, 20, 1000)
    assert (incident.aircraft[7].flown_since_rest_min, incident.aircraft[7].flown_today_min) == (110, 110)
    assert (incident.fire[1].perimeter_km, incident.fire[1].damage_cost, incident.fire[1].min_aircraft) == (5.7, 140, 2)


def test_2018_columns():
    incident = read_incident(CASES / "original-2018/feasible/Resources.csv", CASES / "original-2018/feasible/Fire.csv")
    assert incident.aircraft[0] == Aircraft(
        "helicopter1", 2880, 2.7, 0, 0, 160, 30, 160, None, "aircraft", 120, 40, 480, 10
    )
    assert [each.perimeter_km for each in incident.fire[:3]] == pytest.approx([10.2, 10.4, 10.6])
    assert incident.fire[0].max_aircraft_of == {"aircraft": 3, "machine": 4, "brigade": 5}
