import json
import os
import signal
import sys

import pytest

from asf_core import NoPlanError, solve
from asf_core.cli import main
from asf_core.examples import EXAMPLES
from asf_core.files import read_plan
from asf_core.i18n import msg
from tests.shared_files import SHARED, needs_shared

FILES = [str(path) for path in EXAMPLES["initial-attack"].paths]


def instead_of_solve(monkeypatch, function):
    monkeypatch.setattr("asf_core.cli.solve.solve", function)


def test_it_prints_the_answer_the_duties_and_how_it_read_the_files(capsys):
    assert main(["solve", *FILES]) == 0
    out, err = capsys.readouterr()
    assert out.startswith("Contained at 14:00 with 3 aircraft, for 11,450 EUR. Proven the cheapest plan.")
    assert "AS350-1  FWWWWF" in out and "was read as the fire table, with 18 periods" in out
    assert not err


@needs_shared
def test_the_papers_example(capsys):
    names = ("Aeronaves1.csv", "Incendio2.csv", "regulation-max6.csv")
    assert main(["solve", *(str(SHARED / "cases/original-2017" / name) for name in names), "--json", "-"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert (data["contained_period"], data["cost"]["total"], data["proven_optimal"]) == (21, 24345.83, True)


def test_a_fire_that_is_not_contained_still_has_status_0(capsys):
    assert main(["solve", *map(str, EXAMPLES["out-of-reach"].paths), "--mode", "heuristic"]) == 0
    assert capsys.readouterr().out.startswith("Not contained")


def test_standard_output_holds_the_json_alone(capfd, monkeypatch):
    def noisy(*args, **kwargs):
        print("from Python")
        os.write(1, b"from C")
        return solve(*args, **kwargs)

    instead_of_solve(monkeypatch, noisy)
    assert main(["solve", *FILES, "--json", "-", "--mode", "heuristic", "--seed", "4"]) == 0
    assert json.loads(capfd.readouterr().out)["options"].items() >= {"mode": "heuristic", "seed": 4}.items()


def test_it_writes_every_file_in_the_language(tmp_path, capsys):
    outputs = {kind: tmp_path / f"plan.{kind}" for kind in ("json", "report", "csv", "xlsx")}
    assert main(["solve", *FILES, "--lang", "es", *(f"--{kind}={path}" for kind, path in outputs.items())]) == 0
    assert capsys.readouterr().out.startswith("Contenido")
    assert read_plan(outputs["json"]).cost.total == pytest.approx(11450)
    assert "Contenido" in outputs["report"].read_text("utf-8")
    assert "AS350-1" in outputs["csv"].read_text("utf-8") and outputs["xlsx"].read_bytes().startswith(b"PK")


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["--json", "absent/plan.json"], "cannot be written"),
        (["--report", "."], "cannot be written"),
        (["--json", "a", "--report", "a"], "already an input or another output"),
        (["--csv", FILES[0]], "already an input or another output"),
        (["--report", "-"], "Only --json"),
        (["--time-limit", "nan"], "time limit"),
        (["--solver", "abacus"], "abacus is not a solver"),
    ],
)
def test_bad_options_are_refused_before_solving(arguments, says, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    instead_of_solve(monkeypatch, lambda *_, **__: pytest.fail("it solved"))
    assert main(["solve", *FILES, *arguments]) == 2
    assert says in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_bad_input_has_status_2_and_leaves_an_earlier_plan(tmp_path, capsys):
    (fleet := tmp_path / "fleet.csv").write_text("name,cost_per_hour,line_km_per_hour,arrival_min\na,x,1,5")
    (earlier := tmp_path / "plan.json").write_text("earlier")
    assert main(["--lang", "es", "solve", str(fleet), FILES[1], "--json", str(earlier)]) == 2
    out, err = capsys.readouterr()
    assert "fleet.csv, fila 2, columna cost_per_hour: «x» no es un número" in err
    assert (out, earlier.read_text()) == ("", "earlier")


def test_no_plan_has_status_1(monkeypatch, capsys):
    def none(*_, **__):
        raise NoPlanError(msg("None was found."))

    instead_of_solve(monkeypatch, none)
    assert main(["solve", *FILES]) == 1
    assert capsys.readouterr().err == "None was found.\n"


@pytest.mark.parametrize(("presses", "status"), [(1, 0), (2, 130)])
def test_ctrl_c_keeps_the_best_plan_and_a_second_one_quits(presses, status, monkeypatch, capsys):
    def interrupted(*args, **kwargs):
        for _ in range(presses):
            signal.raise_signal(signal.SIGINT)
        return solve(*args, **kwargs)

    instead_of_solve(monkeypatch, interrupted)
    before = signal.getsignal(signal.SIGINT)
    assert main(["solve", *map(str, EXAMPLES["regional-day"].paths)]) == status
    assert ("The search was stopped early." in capsys.readouterr().out) == (status == 0)
    assert signal.getsignal(signal.SIGINT) is before


def test_a_terminal_sees_each_better_plan(monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    main(["solve", *FILES])
    assert " s  Contained at 14:00 with 3 aircraft, for 11,450 EUR." in capsys.readouterr().err
