"""`asf serve` up to the moment when Streamlit takes over. Nothing here listens beyond loopback."""

import socket
import sys

import pytest

from asf_core.cli import main
from asf_core.server import launch
from asf_core.store.database import database_path
from tests.server.samples import write_oidc


@pytest.fixture(autouse=True)
def started(monkeypatch):
    """The arguments that Streamlit was started with."""
    arguments = []
    monkeypatch.setattr(sys, "argv", ["asf"])
    monkeypatch.setattr(launch.signal, "signal", lambda *_: None)
    monkeypatch.setattr(launch.runpy, "run_module", lambda *_, **__: arguments.extend(sys.argv))
    return arguments


@pytest.fixture
def no_binding(monkeypatch):
    monkeypatch.setattr(launch, "free_port", lambda *_: 8501)


def test_by_default_it_serves_this_machine_and_opens_a_browser(started, no_binding):
    assert main(["serve"]) == 0
    assert {"--server.address=127.0.0.1", launch.OPEN_BROWSER} < set(started)


@pytest.mark.parametrize("option", ["--host=0.0.0.0", "--host=::", "--host=asf.example", "--allowed-host=asf.example"])
def test_serving_others_is_refused_without_a_login(option, started, no_binding, capsys):
    assert main(["serve", option]) == 2
    assert "asf password" in capsys.readouterr().err
    assert not started


def test_a_password_allows_it(password, started, no_binding):
    assert main(["serve", "--host=0.0.0.0", "--allowed-host", "ASF.example:443", "--no-browser"]) == 0
    assert {"--server.allowedHosts=asf.example", f"--server.allowedHosts={socket.gethostname().lower()}"} < set(started)
    assert launch.OPEN_BROWSER not in started


def test_oidc_allows_it(started, no_binding):
    write_oidc()
    assert main(["serve", "--allowed-host=*.brigada.example"]) == 0
    assert "--server.allowedHosts=*.brigada.example" in started


@pytest.mark.parametrize(
    ("option", "reason"), [("--port=70000", "1 to 65535"), ("--allowed-host=https://a.example/", "not a host name")]
)
def test_a_bad_option_gets_a_message(option, reason, capsys):
    assert main(["serve", option]) == 2
    assert reason in capsys.readouterr().err


def test_a_busy_port_is_refused_if_asked_for_and_else_passed_over(monkeypatch, capsys):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        assert main(["serve", f"--port={port}"]) == 2
        assert f"cannot listen at http://127.0.0.1:{port}" in capsys.readouterr().err
        monkeypatch.setattr(launch, "DEFAULT_PORTS", range(port, port + 20))
        assert launch.free_port("127.0.0.1", None) > port


def test_damaged_saved_work_is_reported_before_the_start(started, capsys):
    database_path().write_text("not a database" * 99)
    assert main(["serve"]) == 1
    assert "is damaged" in capsys.readouterr().err
    assert not started
