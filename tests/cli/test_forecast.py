from argparse import ArgumentParser
from pathlib import Path

import pytest

from asf_core.cli import main
from asf_core.cli.forecast import add_parser
from asf_core.files import read_tables
from asf_core.forecast import questions
from tests.forecast.drawing import growing
from tests.shared_files import SHARED, needs_shared


@pytest.fixture
def forecast(tmp_path, capsys):
    """Runs the command. Returns its status, all that it said, and the fire table that it wrote."""
    (tmp_path / "fire.geojson").write_bytes(growing(time=["2026-08-14 13:00", "2026-08-14 14:00"]).data)

    def run(*flags, source=tmp_path / "fire.geojson", out="fire.csv"):
        status = main(["forecast", str(source), "--out", str(tmp_path / out), *flags])
        fire = read_tables(tmp_path / out, "fire").fire if status == 0 else None
        return status, "".join(capsys.readouterr()), fire

    return run


@needs_shared
def test_farsite_needs_no_further_flag(forecast):
    status, said, fire = forecast("--value-per-ha", "100", source=SHARED / "forecasts/farsite_flatland_Perimeters.shp")
    assert (status, len(fire)) == (0, 36)
    assert [fire[t - 1].perimeter_km for t in (6, 18, 36)] == pytest.approx([2.3610, 3.9098, 5.9966], rel=1e-4)
    assert sum(each.damage_cost for each in fire) == pytest.approx(100 * (283.773 - 18.225), rel=1e-4)
    assert "read as metres" in said


@needs_shared
def test_wise_needs_no_further_flag(forecast):
    status, said, fire = forecast("--value-per-ha", "100", source=SHARED / "forecasts/wise_bestCase.kml")
    assert (status, len(fire)) == (0, 144)
    assert "24 h apart" in said


@pytest.mark.parametrize(("start", "out"), [("13:20", "fire.csv"), ("20", "fire.xlsx"), ("2026-08-14T13:20", "f.csv")])
def test_start_and_period(forecast, start, out):
    _, said, fire = forecast("--value-per-ha=1000", "--period-min=20", "--start", start, out=out)
    assert [(round(each.perimeter_km, 3), round(each.damage_cost)) for each in fire] == [(0.667, 1000), (0.8, 1000)]
    assert "from 2026-08-14 13:20 to 14:00" in said
    assert "period_min = 20" in said


def test_extrapolation_is_announced_in_the_language_asked_for(forecast):
    _, said, fire = forecast("--value-per-ha=1", "--duration-min=90", "--extrapolate", "--lang=es")
    assert len(fire) == 9
    assert "Los últimos 30 min de la tabla del incendio están extrapolados" in said


def test_a_question_names_the_flag_that_answers_it(forecast, tmp_path):
    (source := tmp_path / "plain.geojson").write_bytes(growing(time=[1, 3]).data)
    status, said, _ = forecast("--value-per-ha=1", source=source)
    assert status == 2
    assert "add --time-unit with one of: min, h" in said
    assert len(forecast("--value-per-ha=1", "--time-unit=h", source=source)[2]) == 12


@pytest.mark.parametrize(
    ("flags", "out", "remedy"),
    [
        ([], "fire.csv", "Add --value-per-ha"),
        (["--value-per-ha=nan"], "fire.csv", "not a finite number"),
        (["--value-per-ha=1", "--duration-min=90"], "fire.csv", "add --extrapolate"),
        (["--value-per-ha=1", "--start=13.30"], "fire.csv", "--start takes"),
        (["--value-per-ha=1"], "fire.geojson", "already an input"),
        (["--value-per-ha=1"], "no folder/fire.csv", "cannot be written"),
    ],
)
def test_bad_input_writes_nothing(forecast, tmp_path, flags, out, remedy):
    status, said, _ = forecast(*flags, out=out)
    assert (status, remedy in said) == (2, True)
    assert [path.name for path in tmp_path.glob("fire.*")] == ["fire.geojson"]


def test_every_answer_has_a_flag_and_every_flag_is_documented():
    subparsers = ArgumentParser().add_subparsers()
    add_parser(subparsers)
    actions = {action.dest: action for action in subparsers.choices["forecast"]._actions if action.dest != "help"}
    for topic in ("units", "time_unit", "date_order", "perimeter_unit", "area_unit"):
        assert list(actions[topic].choices) == list(getattr(questions, f"{topic.upper().removesuffix('S')}S"))
    manual = (Path(__file__).parents[2] / "docs" / "forecast.md").read_text(encoding="utf-8")
    assert [flag for action in actions.values() for flag in action.option_strings if f"`{flag}" not in manual] == []


@pytest.mark.parametrize("value", ["3.000", "3,000"])
def test_a_value_that_may_be_thousands_is_asked_about(forecast, value):
    status, said, _ = forecast("--value-per-ha", value)
    assert status == 2 and "--value-per-ha" in said and "--decimal" in said


def test_numbers_are_read_as_in_the_files(forecast):
    plain = forecast("--value-per-ha", "3000", "--duration-min", "30")[2]
    assert len(plain) == 3
    assert forecast("--value-per-ha", "3.000,00 €", "--duration-min", "0:30")[2] == plain
    assert forecast("--value-per-ha", "3.000", "--decimal", "comma", "--duration-min", "0,5 h")[2] == plain


def test_several_paths_give_a_position_that_solve_can_use(tmp_path, capsys):
    fronts = sorted((Path(__file__).parents[1] / "forecast/small/03_one_file_per_time").iterdir())
    outputs = ["--out", str(tmp_path / "fire.csv"), "--regulation-out", str(tmp_path / "rules.csv")]
    assert main(["forecast", *map(str, fronts), "--value-per-ha=1", "--period-min=5", *outputs]) == 0
    assert "latitude 40.65086, longitude -3.00000" in capsys.readouterr().out
    reading = read_tables(tmp_path / "rules.csv", "regulation")
    setting = reading.setting
    assert (reading.regulation.period_min, setting.latitude, setting.longitude) == (5, pytest.approx(40.65086), -3)
    assert (f"{setting.start:%H:%M}", setting.time_zone) == ("15:00", "Europe/Madrid")  # 13:00 UTC


def test_a_folder_may_take_the_fire_file_and_be_read_again(forecast, tmp_path):
    for _ in range(2):
        assert len(forecast("--value-per-ha=1", source=tmp_path)[2]) == 6


@pytest.fixture
def estimate(tmp_path, capsys):
    def run(flags):
        status = main(["forecast", "--out", str(tmp_path / "fire.csv"), "--value-per-ha=1", *flags.split()])
        return "".join(capsys.readouterr()), read_tables(tmp_path / "fire.csv", "fire").fire if status == 0 else None

    return run


@pytest.mark.parametrize(
    "flags",
    [
        "--burning-min 30 --spread 29.7328ch/h --midflame-wind 5mph",
        "--size-ha 5.59311 --spread 9.96882 --wind 23.1343 --wind-from SW --position 42.35,-7.86",
        "--size-ha 13.8209acres --spread 598.13m/h --wind 46.2686 --shelter open_forest --start 2026-08-14T14:30",
    ],
)
def test_the_quick_estimate_gives_behaves_fire(estimate, flags):
    said, fire = estimate(flags)
    assert (len(fire), fire[2].perimeter_km) == (36, pytest.approx(86.7148 * 0.0201168, rel=1e-4))
    assert "is an estimate" in said


@pytest.mark.parametrize(
    ("flags", "remedy"),
    [
        ("", "Give a file of perimeters"),
        ("--size-ha 5 --burning-min 5 --spread 8 --wind 20", "either --size-ha or --burning-min"),
        ("--size-ha 5 --spread brisk --wind 20", "--spread: “brisk” is not a speed"),
        ("--size-ha 1.500 --spread fast --wind 20", "--size-ha: Is “1.500” in thousands?"),
        ("--size-ha 5 --spread fast --wind 20 --start 14:30", "takes a date and time"),
        ("--size-ha 5 --spread fast --wind 20 --position 95,200", "--position: "),
        ("fire.kml --spread 8", "--spread is for the quick estimate"),
    ],
)
def test_an_estimate_that_cannot_be_made(estimate, flags, remedy):
    said, fire = estimate(flags)
    assert (fire, remedy in said) == (None, True)
