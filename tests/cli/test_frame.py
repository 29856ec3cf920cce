"""What all commands share, and the two small ones: `read` and `examples`."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from asf_core.cli import COMMANDS, main
from asf_core.examples import EXAMPLES

ROOT = Path(__file__).parents[2]


def output_of(capsys, *arguments):
    with pytest.raises(SystemExit) as caught:
        main(arguments)
    assert caught.value.code == 0
    return capsys.readouterr().out


def test_version_and_help(capsys):
    assert re.fullmatch(r"asf \d+\.\d+\.\d+\n", output_of(capsys, "--version"))
    assert "busca el mejor plan" in output_of(capsys, "--help", "--lang", "es")
    assert main([]) == 2


@pytest.mark.parametrize("command", ["solve", "check", "read"])
def test_every_option_is_documented(command, capsys):
    options = set(re.findall(r"--[a-z-]{3,}", output_of(capsys, command, "--help")))
    assert options <= set(re.findall(r"--[a-z-]+", (ROOT / "docs/command-line.md").read_text("utf-8")))


def test_the_module_runs_without_heavy_imports_on_a_console_that_lacks_letters():
    paths = map(str, EXAMPLES["initial-attack"].paths)
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "asf_core", "read", *paths, "--lang", "es"],
        capture_output=True,
        cwd=ROOT,
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
        text=True,
        check=True,
    )
    assert "se ha le?do como" in done.stdout
    assert not re.findall(r"\| +(streamlit|pandas|pyomo|plotly|openpyxl)$", done.stderr, re.MULTILINE)


def test_every_command_has_a_module(capsys):
    assert all(output_of(capsys, name, "--help").startswith(f"usage: asf {name}") for name in COMMANDS)


def test_an_unexpected_error_is_one_line(monkeypatch, capsys):
    monkeypatch.delenv("ASF_DEBUG", raising=False)
    monkeypatch.setattr("asf_core.cli.examples.run", lambda args: 1 / 0)
    assert main(["examples"]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert "ZeroDivisionError" in line


def test_the_decimal_question_names_its_option(tmp_path, capsys):
    (fleet := tmp_path / "fleet.csv").write_text("name;C;BPR;A\na;1.000;2;10")
    arguments = ["read", str(fleet), str(EXAMPLES["initial-attack"].paths[1]), "--json", "-"]
    assert main(arguments) == 2
    assert "--decimal comma" in capsys.readouterr().err
    assert main([*arguments, "--decimal", "comma"]) == 0
    out, err = capsys.readouterr()
    assert json.loads(out)["aircraft"][0]["cost_per_hour"] == 1000 and "C → cost_per_hour" in err


@pytest.mark.parametrize("name", ["initial-attack", "templates"])
def test_examples_are_copied_ready_to_read_and_overwrite_nothing(name, tmp_path, capsys):
    assert main(["examples"]) == 0 and name in capsys.readouterr().out
    assert main(["examples", name, str(tmp_path / "new")]) == 0
    assert main(["read", *capsys.readouterr().out.splitlines()]) == 0
    assert main(["examples", name, str(tmp_path / "new")]) == 2


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ([], "faltan estos argumentos: AIRCRAFT"),
        (["a", "--{fast}"], "argumentos desconocidos: --{fast}"),
        (["a", "--json"], "falta su valor"),
        (["a", "--mode", "quick"], "'quick' no es válido"),
        (["a", "--time-limit", "x"], "'x' no es un número"),
        (["a", "--seed", "x"], "'x' no es un número entero"),
    ],
)
def test_usage_errors_are_translated(arguments, expected, capsys):
    with pytest.raises(SystemExit) as caught:
        main(["solve", "--lang", "es", *arguments])
    said = capsys.readouterr().err
    assert caught.value.code == 2 and said.startswith("uso: asf") and expected in said


@pytest.mark.parametrize("name", ["02_arrival_minutes.asc", "04_farsite_burn_periods.shp", "15_perimeters.gpkg"])
def test_a_simulators_file_in_place_of_the_fire_table_points_to_forecast(name, capsys):
    forecast = Path(__file__).parents[1] / "forecast" / "small" / name
    assert main(["solve", str(EXAMPLES["initial-attack"].paths[0]), str(forecast)]) == 2
    err = capsys.readouterr().err
    assert "asf forecast" in err and "encoding" not in err


def test_missing_places_name_their_option(capsys):
    assert main(["read", *map(str, EXAMPLES["region"].paths)]) == 2
    assert "add --places" in capsys.readouterr().err
