import os

import pytest

from asf_core import Options, jobs
from asf_core.solvers import load_solver
from tests.shared_files import SHARED


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """In CI, only the absence of the reference files excuses a test."""
    report = yield
    if report.skipped and not hasattr(report, "wasxfail") and os.environ.get("CI") and SHARED.is_dir():
        report.outcome = "failed"
        report.longrepr = f"No test may skip here. {report.longrepr[-1]}"
    return report


@pytest.fixture(scope="session", autouse=True)
def _never_the_users_data(tmp_path_factory):
    """Covers fixtures of a wider scope than `data_dir`."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ASF_DATA_DIR", str(tmp_path_factory.mktemp("session-data")))
        yield


@pytest.fixture(scope="session", autouse=True)
def _compiled():
    """No test waits on the compiler, nor does any process that a test starts."""
    load_solver(Options(mode="heuristic"))


@pytest.fixture(autouse=True)
def data_dir(tmp_path_factory, monkeypatch):
    """An empty data folder for each test, and no workers left after it."""
    folder = tmp_path_factory.mktemp("data")
    monkeypatch.setenv("ASF_DATA_DIR", str(folder))
    yield folder
    jobs.shut_down()


@pytest.fixture(scope="session", autouse=True)
def _now_file(tmp_path_factory):
    """Where `standing.now` looks, here and in every server that the tests start. Without it, the clock runs."""
    with pytest.MonkeyPatch.context() as patch:
        path = tmp_path_factory.mktemp("clock") / "now.txt"
        patch.setenv("ASF_NOW_FILE", str(path))
        yield path


@pytest.fixture
def set_now(_now_file):
    """Stops the clock at a time such as `2027-07-15T14:00+02:00`, until the test ends."""

    def stop_at(moment):
        unfinished = _now_file.with_suffix(".new")
        unfinished.write_text(str(moment), encoding="utf-8")
        unfinished.replace(_now_file)

    yield stop_at
    _now_file.unlink(missing_ok=True)
