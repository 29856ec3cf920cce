"""`run.py` and the declared dependencies."""

import ast
import os
import shutil
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions, version

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import run

PROJECT = tomllib.loads((run.ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
NEEDED_INDIRECTLY = {"tzdata"}


def requirements(lines):
    parsed = (Requirement(line) for line in lines if not line.startswith(("#", "-r ")))
    return {canonicalize_name(each.name): each.specifier for each in parsed}


def imports_of(paths):
    for node in (node for path in paths for node in ast.walk(ast.parse(path.read_bytes()))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


def test_the_dependencies_are_what_the_source_imports():
    source = [run.ROOT / "app.py", *(run.ROOT / "asf_core").rglob("*.py"), *(run.ROOT / "pages").rglob("*.py")]
    modules = set(imports_of(source)) - sys.stdlib_module_names - {"asf_core", "pages", "pyscipopt", "gurobipy"}
    providers = packages_distributions()
    imported = {canonicalize_name(providers[module][0]) for module in modules}
    assert imported | NEEDED_INDIRECTLY == set(requirements(PROJECT["dependencies"]))


def test_the_core_never_imports_streamlit():
    assert not {"streamlit", "pages"} & set(imports_of((run.ROOT / "asf_core").rglob("*.py")))


def test_every_dependency_is_pinned_within_its_range():
    pins = requirements((run.ROOT / "requirements.txt").read_text().splitlines())
    assert {spec.operator for specifier in pins.values() for spec in specifier} == {"=="}
    for name, allowed in requirements(PROJECT["dependencies"]).items():
        assert str(pins[name]).removeprefix("==") in allowed


def test_an_old_python_is_told_so(monkeypatch):
    code = compile((run.ROOT / "run.py").read_bytes(), "run.py", "exec")
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=r"3\.11 or newer, and this is Python 3\.9"):
        patch.setattr(sys, "version_info", (3, 9, 0))
        exec(code, {})


class Launcher:
    """`run.main` in a scratch folder, with the commands recorded instead of run."""

    def __init__(self, root, monkeypatch):
        self.root, self.failing = root, None
        for name in ("requirements.txt", "requirements-dev.txt"):
            (root / name).write_text("a==1")
        replaced = {"ROOT": root, "VENV": root / ".venv", "succeeds": self._succeeds, "hand_over": " ".join}
        for name, value in replaced.items():
            monkeypatch.setattr(run, name, value)
        monkeypatch.chdir(root)
        monkeypatch.setattr(os, "environ", {"PATH": os.environ["PATH"]})

    def __call__(self, *arguments):
        self.steps = []
        return run.main(list(arguments))

    def _succeeds(self, _python, *arguments):
        if "venv" in arguments:
            (self.root / ".venv").mkdir(exist_ok=True)
        if arguments[0] == "-m":
            self.steps.append(arguments[-1].name)
        return self.failing not in arguments


@pytest.fixture
def launch(tmp_path, monkeypatch):
    return Launcher(tmp_path, monkeypatch)


def test_arguments_choose_the_dashboard_the_tests_or_a_command(launch):
    assert (launch(), launch.steps) == ("-m asf_core serve", [".venv", "requirements.txt"])
    assert (launch("test", "-k", "x"), launch.steps) == ("-m pytest -k x", ["requirements-dev.txt"])
    assert (launch("solve", "a.csv"), launch.steps) == ("-m asf_core solve a.csv", [])


def test_changed_requirements_are_installed_again(launch):
    launch()
    (launch.root / "requirements.txt").write_text("a==2")
    launch()
    assert launch.steps == ["requirements.txt"]


@pytest.mark.parametrize(("step", "advice"), [("venv", "python3-venv"), ("pip", "network connection")])
def test_a_failed_step_gets_advice_and_is_tried_again(launch, step, advice):
    launch.failing = step
    with pytest.raises(SystemExit, match=advice):
        launch()
    failed, launch.failing = launch.steps[-1], None
    launch()
    assert launch.steps[0] == failed


def test_an_environment_whose_python_has_gone_is_made_again(launch):
    launch()
    launch.failing = "-c"
    launch()
    assert launch.steps[0] == ".venv"


def test_an_environment_made_by_another_python_is_made_again(launch, monkeypatch):
    def really_checking(python, *arguments):
        if arguments[0] == "-c":
            return subprocess.call([sys.executable, *arguments]) == 0
        return launch._succeeds(python, *arguments)

    monkeypatch.setattr(run, "succeeds", really_checking)
    launch()
    launch()
    assert launch.steps == []
    monkeypatch.setattr(run, "KIND", ".cpython-399-x86_64-linux-gnu.so")
    launch()
    assert launch.steps[0] == ".venv"


def test_a_python_without_wheels_is_told_so_before_anything_is_made(launch, monkeypatch):
    monkeypatch.setattr(run, "own_version", lambda: "3.99")
    monkeypatch.setattr(shutil, "which", lambda command: None)
    with pytest.raises(SystemExit, match=r"no wheels for Python 3\.99\. Install Python 3\.1"):
        launch()
    assert launch.steps == []


def test_a_python_without_wheels_hands_over_to_one_that_fits(launch, monkeypatch):
    monkeypatch.setattr(run, "own_version", lambda: "3.99")
    monkeypatch.setattr(shutil, "which", lambda command: command == "python3.12")
    monkeypatch.setattr(subprocess, "run", lambda command, **_: subprocess.CompletedProcess(command, 0))
    monkeypatch.setattr(subprocess, "call", list)
    assert launch("solve") == ["python3.12", str(launch.root / "run.py"), "solve"]


@pytest.mark.parametrize(
    ("log", "cause"),
    [
        ("ERROR: No matching distribution found for numpy==2.4.6\n", "no wheel of numpy==2.4.6 for Python 3."),
        ("Retrying (Retry(total=4))\nERROR: No matching distribution found for altair", "cannot be reached"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
    ],
)
def test_a_failed_installation_names_its_cause(launch, monkeypatch, log, cause):
    def failing_pip(python, *arguments):
        if "pip" in arguments:
            (launch.root / ".venv" / "pip.log").write_text(log)
        return launch._succeeds(python, *arguments) and "pip" not in arguments

    monkeypatch.setattr(run, "succeeds", failing_pip)
    with pytest.raises(SystemExit, match=cause):
        launch()


def test_the_tests_use_the_cores_that_this_process_may_use(launch, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: {0, 2, 5}, raising=False)
    launch("test")
    assert os.environ["PYTEST_XDIST_AUTO_NUM_WORKERS"] == "3"
    assert "--numprocesses=auto" in os.environ["PYTEST_ADDOPTS"]


@pytest.mark.parametrize(
    ("has_shared", "summary"), [(False, "1 passed, 1 skipped"), (True, "1 failed, 2 passed")], ids=["absent", "present"]
)
def test_ci_excuses_a_test_only_where_the_reference_files_are_absent(tmp_path, has_shared, summary):
    tests = tmp_path / "clone" / "tests"
    tests.mkdir(parents=True)
    for name in ("conftest.py", "shared_files.py"):
        shutil.copy(run.ROOT / "tests" / name, tests)
    sample = "from tests.shared_files import *\ndef test_plain(): pass\n@needs_shared\ndef test_shared(): pass\n"
    if has_shared:
        (tmp_path / "shared").mkdir()
        sample += "def test_shy(): pytest.skip('for no good reason')\n"
    (tests / "test_sample.py").write_text(sample)
    (tests / "__init__.py").touch()
    isolated = {"CI": "true", "PYTHONPATH": str(run.ROOT), "PYTEST_ADDOPTS": "", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    command = [sys.executable, "-m", "pytest", "-q"]
    done = subprocess.run(command, cwd=tests.parent, env=os.environ | isolated, capture_output=True, text=True)
    assert summary in done.stdout


def test_pyomo_is_held_to_the_series_whose_private_names_are_tested():
    major, minor = map(int, version("pyomo").split(".")[:2])
    assert f"{major}.{minor + 1}" not in requirements(PROJECT["dependencies"])["pyomo"]
