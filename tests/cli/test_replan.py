import json

import pytest

from asf_core.cli import main
from asf_core.examples import EXAMPLES
from asf_core.files import plan_text, read_plan
from tests.decisions.samples import two_of_three


@pytest.fixture(autouse=True)
def saved_plan(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "plan.json").write_text(plan_text(two_of_three()))
    yield
    assert (tmp_path / "plan.json").read_text() == plan_text(two_of_three())


def replan(*args):
    return main(["replan", "plan.json", *args])


@pytest.mark.parametrize("after", ["3", "15:30", "15:21"])
def test_the_difference_is_printed_as_orders(capfd, after):
    assert replan("--after", after, "--ground", "near") == 0
    assert "near: leave at 15:30, not 16:00; release at 15:40, not 16:10." in capfd.readouterr().out.splitlines()


def test_json_alone_is_on_standard_output_and_covers_the_whole_day(capfd):
    assert replan("--after", "3", "--ground", "near", "--json", "-") == 0
    written = json.loads(capfd.readouterr().out)
    assert written["schedule"] == {"near": "FWWF", "next": "FWWWWWWWWF", "spare": ""}
    assert written["cost"] == {"total": 5200, "flight": 1500, "fixed": 100, "damage": 3600}
    assert len(written["changed_orders"]) == 2


def test_every_change_at_once_and_then_a_second_replan(tmp_path):
    rows = "".join(f"{period};14;400\n" for period in range(1, 13))
    (tmp_path / "fire.csv").write_text(f"Period;SP;NVC\n{rows}")
    (tmp_path / "more.csv").write_text("name,cost_per_hour,line_km_per_hour,arrival_min\nextra,60,6,10\n")
    changes = ["--fire", "fire.csv", "--line-km", "2,5", "--add", "more.csv", "--call-out", "spare=0:30"]
    assert replan("--after", "3", *changes, "--json", "second.json", "--report", "r.html", "--lang", "es") == 0
    assert "Órdenes que cambian" in (tmp_path / "r.html").read_text(encoding="utf-8")
    assert main(["replan", "second.json", "--after", "5", "--json", "third.json"]) == 0
    second, third = read_plan("second.json"), read_plan("third.json")
    assert third.schedule == second.schedule
    assert third.schedule["extra"].startswith("...FW")
    assert (third.incident.periods, third.outcome.line_so_far[2]) == (12, 2.5)
    assert third.incident.history.call_outs[0].arrival_min == 30


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (["--after", "11"], "Choose from 0 to 10"),
        (["--after", "-1"], "Choose from 0 to 10"),
        (["--after", "14:00"], "14:00 is outside this plan"),
        (["--after", "soon"], "soon is not a period"),
        (["--after", "2", "--ground", "nobody"], "no aircraft named nobody"),
        (["--after", "2", "--call-out", "spare"], "NAME=MIN"),
        (["--after", "2", "--call-out", "spare=far"], "--call-out spare"),
        (["--after", "2", "--line-km", "lots"], "--line-km"),
        (["--after", "2", "--perimeter-km", "4"], "less than has already burnt"),
        (["--after", "2", "--close", "Elsewhere"], "Elsewhere"),
        (["--after", "2", "--fire", "absent.csv"], "absent.csv"),
        (["--after", "2", "--time-limit", "0"], "time limit"),
        (["--after", "2", "--json", "plan.json"], "already an input"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(capfd, tmp_path, args, words):
    assert replan("--json", "new.json", *args) == 2
    assert words in capfd.readouterr().err
    assert not (tmp_path / "new.json").exists()


def test_a_forecast_that_begins_now_is_not_to_be_renumbered(tmp_path, capfd):
    (tmp_path / "fire.csv").write_text("Period;SP;NVC\n4;14;400\n5;14;400\n")
    assert replan("--after", "3", "--fire", "fire.csv") == 2
    assert "Keep the plan's period numbers" in capfd.readouterr().err


def written(capfd, *args):
    assert replan(*args, "--json", "-") == 0
    return json.loads(capfd.readouterr().out)


@pytest.mark.parametrize("size", [["--perimeter-km", "13"], ["--larger", "30%"], ["--area-ha", "1131.33"]])
def test_the_size_now_replaces_the_forecasts(capfd, size):
    assert written(capfd, "--after", "3", *size)["incident"]["fire"][-1]["perimeter_km"] == pytest.approx(13, abs=1e-3)


def test_a_forecast_may_start_now(tmp_path, capfd):
    (tmp_path / "fire.csv").write_text("Period;SP;NVC\n1;6;400\n2;6;400\n")
    assert written(capfd, "--after", "3", "--fire", "fire.csv", "--from-now")["contained_period"] == 4


def test_a_table_of_several_fires_renews_one_and_adds_another(tmp_path, capfd):
    rows = "".join(f"{name},{period},{km},400\n" for name, km in (("A", 10), ("B", 2)) for period in range(1, 13))
    (tmp_path / "fires.csv").write_text(f"fire,period,perimeter_km,damage_cost\n{rows}")
    (tmp_path / "figures.csv").write_text("name,cost_per_hour,arrival_min.B,line_km_per_hour.B\nspare,3000,10,0\n")
    changes = ["--after", "2", "--fire", "fires.csv", "--figures", "figures.csv"]
    for more, words in (([], "Add --name"), (["--name", "A"], "flight between A and B is not known")):
        assert replan(*changes, *more) == 2
        assert words in capfd.readouterr().err
    assert replan(*changes, "--name", "A", "--transfer-min", "10", "--json", "second.json") == 0
    assert "Diverted to B" in capfd.readouterr().out
    second = read_plan("second.json")
    assert second.contained
    assert second.operation.by_name["spare"].line_km_per_hour_of["B"] == 0
    news = ["--close", "B", "--priority", "A=2", "--no-divert", "A", "--line-km", "A=1"]
    assert main(["replan", "second.json", "--after", "3", *news, "--json", "third.json"]) == 0
    first, other = read_plan("third.json").operation.fires
    assert (first.priority, first.no_divert, other.closed_after) == (2, True, 3)


def test_the_outlook_is_printed_stored_and_reported(tmp_path, capfd):
    for name, km in (("p50", 10), ("p90", 13)):
        (tmp_path / f"{name}.csv").write_text("Period;SP;NVC\n" + "".join(f"{t};{km};400\n" for t in range(1, 11)))
    own = ["--scenario", "p50.csv", "--scenario", "Gale=p90.csv", "--weight", "3", "--weight", "1"]
    assert replan("--after", "0", *own, "--known-after", "15:20", "--json", "o.json", "--report", "o.html") == 0
    assert "Outlook: This plan has no spare line. In the scenario “Gale”, it is contained" in capfd.readouterr().out
    cases = json.loads((tmp_path / "o.json").read_text())["outlook"]["cases"]
    assert [(each["name"], each["orders_hold"]) for each in cases] == [("p50", True), ("Gale", False)]
    assert "Latest replan" in (tmp_path / "o.html").read_text(encoding="utf-8")


def test_solve_gives_the_outlook_and_refuses_a_scenario_for_other_periods_before_it_searches(tmp_path, capfd):
    solve = ["solve", *map(str, EXAMPLES["initial-attack"].paths)]
    assert main([*solve, "--outlook"]) == 0
    assert "75% faster" in capfd.readouterr().out
    (tmp_path / "short.csv").write_text("Period;SP;NVC\n1;6;400\n")
    assert main([*solve, "--scenario", "short.csv"]) == 2
    assert "Make it for the same periods" in capfd.readouterr().err
