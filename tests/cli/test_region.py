"""Places, several fires and fronts, from files to a checked plan."""

import json

import pytest
from pyproj import Geod

from asf_core.cli import main
from asf_core.examples import EXAMPLES
from tests.shared_files import CASES

FIRE = "period,perimeter_km,damage_cost\n" + "".join(f"{period},0.2,100\n" for period in range(1, 13))


@pytest.fixture
def asf(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, **files):
        for name, content in files.items():
            (tmp_path / f"{name}.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        return main(list(map(str, arguments))), *capsys.readouterr()

    return run


def away(bearing, km):
    longitude, latitude, _ = Geod(ellps="WGS84").fwd(-7.6, 42.2, bearing, km * 1000)
    return f"{latitude!r},{longitude!r}"


def test_the_worked_example(asf):
    """1,200 L at 180 km/h with a turnaround of 2 min, water 4.5 km away, and a fuel factor of 0.7."""
    files = {
        "fleet": "name,C,loads_by,tank_l,cruise_km_per_hour,turnaround_min,base\nH1,2000,bucket,1200,180,2,Base",
        "fire": FIRE,
        "rules": "parameter,value\nlatitude,42.2\nlongitude,-7.6\nfuel,grass_or_litter",
        "places": f"name,kind,latitude,longitude\nBase,heliport,{away(0, 36)}\nReservoir,water,{away(90, 4.5)}",
    }
    inputs = ("fleet.csv", "fire.csv", "rules.csv", "--places", "places.csv")
    status, out, _ = asf("read", *inputs, "--json", "-", **files)
    (aircraft,) = json.loads(out)["aircraft"]
    figures = [aircraft[key] for key in ("arrival_min", "base_transit_min", "water_l_per_hour", "line_km_per_hour")]
    assert (status, figures) == (0, pytest.approx([12, 12, 14_400, 0.5357], rel=1e-4))
    assert "Reservoir, 4.5 km: 12 drops an hour, 0.54 km/h" in asf("read", *inputs)[1]
    status, out, _ = asf("solve", *inputs, "--orders", "--json", "plan.json")
    assert status == 0 and "FFWWWFF" in out and "Reservoir" in out
    assert asf("check", *inputs, "--plan", "plan.json")[0] == 0


def test_a_day_with_several_fires_is_solved_exported_and_checked(asf, tmp_path):
    example = EXAMPLES["several-fires"]
    inputs = (*example.paths, "--places", example.places)
    outputs = ("--json", "p.json", "--csv", "p.csv", "--xlsx", "p.xlsx", "--fire-report", "Long Meadow", "one.html")
    status, out, _ = asf("solve", *inputs, "--mode", "heuristic", "--time-limit", 1, *outputs)
    plan = json.loads((tmp_path / "p.json").read_text())
    assert (status, plan["format"]) == (0, 2) and "Stone Bridge" in out
    assert [each["fire"] for each in plan["fires"]] == ["Oak Hill", "Stone Bridge", "Long Meadow"]
    assert "Long Meadow" in (tmp_path / "one.html").read_text("utf-8").partition("</title>")[0]
    for name in ("p.json", "p.csv", "p.xlsx"):
        status, out, err = asf("check", *inputs, "--plan", name, "--json", "-")
        assert (status, json.loads(out)["cost"]) == (0, plan["cost"]) and "another forecast" not in err
    status, _, err = asf("solve", *inputs, "--fire-report", "Nowhere", "x.html")
    assert status == 2 and "no fire or front named Nowhere" in err


def test_check_needs_only_the_schedule_and_the_visits(asf, tmp_path):
    case = CASES / "region/5x2x18-a"
    inputs = [case / f"{table}.csv" for table in ("aircraft", "fire", "regulation")]
    reference = json.loads((case / "reference.json").read_text())
    status, out, _ = asf("check", *inputs, "--plan", case / "reference.json", "--json", "-")
    assert (status, json.loads(out)["cost"]["total"]) == (0, reference["rank"][-1])
    (tmp_path / "plan.json").write_text(json.dumps(reference | {"visits": {}}))
    assert asf("check", *inputs, "--plan", "plan.json")[0] == 1


@pytest.mark.parametrize(
    ("files", "answer", "result"),
    [
        ({"rules": "start,05/09/2026 14:00"}, ("--date-order", "mdy"), "2026-05-09T14:00"),
        ({"fleet": b"name,C,BPR,A\n\x81 \x98,1,1,0"}, ("--encoding", "cp850"), "\\u00fc"),
        ({"places": "name,lat,lon\nBase,42,-7"}, ("--place-kind", "heliport"), '"aircraft"'),
    ],
)
def test_a_question_says_which_option_answers_it(asf, files, answer, result):
    usual = {"fleet": "name,C,BPR,A\na,1,1,0", "fire": FIRE, "rules": "", "places": "name,kind,lat,lon\nB,water,1,1"}
    command = ("read", "fleet.csv", "fire.csv", "rules.csv", "--places", "places.csv", "--json", "-")
    status, _, err = asf(*command, **usual | files)
    assert status == 2 and answer[0] in err
    status, out, _ = asf(*command, *answer)
    assert status == 0 and result in out
