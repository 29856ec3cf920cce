"""A real server on a loopback port, and waits for the browser tests."""

import os
import socket
import subprocess
import sys
import time
from http.client import HTTPConnection
from pathlib import Path

from asf_core.jobs.processes import kill_tree

ROOT = Path(__file__).resolve().parents[2]
TIMEOUT_S = 60
ASF_SERVE = (sys.executable, "-m", "asf_core", "serve", "--no-browser", "--port={port}")


class Server:
    """`asf serve`, or another command in which `{port}` stands for the port."""

    def __init__(self, data_dir, command=ASF_SERVE, cwd=ROOT):
        self.data_dir, self.command, self.cwd = Path(data_dir), command, cwd
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.process = None

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()

    @property
    def log(self):
        return (self.data_dir / "server.log").read_text(encoding="utf-8", errors="replace")

    def start(self):
        self.data_dir.mkdir(parents=True, exist_ok=True)
        with (self.data_dir / "server.log").open("ab") as log:
            self.process = subprocess.Popen(
                [str(part).replace("{port}", str(self.port)) for part in self.command],
                cwd=self.cwd,
                env={**os.environ, "ASF_DATA_DIR": str(self.data_dir)},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        try:
            wait_until(self._answers)
        except BaseException:
            self.stop()
            raise
        return self

    def stop(self):
        kill_tree(self.process)

    def kill(self):
        """End the server alone and without warning, as a crash would."""
        self.process.kill()
        self.process.wait()

    def restart(self):
        """Crash, and come back on the same port with the same data."""
        self.kill()
        self.start()

    def request(self, path="/", method="GET", body=None, headers=None):
        """The response, read to its end, with its body as `text`."""
        connection = HTTPConnection("127.0.0.1", self.port, timeout=TIMEOUT_S)
        try:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            response.text = response.read().decode(errors="replace")
            return response
        finally:
            connection.close()

    def _answers(self):
        assert self.process.poll() is None, f"The server ended:\n{self.log}"
        try:
            return self.request("/_stcore/health")
        except OSError:
            return False


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_until(condition, timeout=TIMEOUT_S):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + timeout
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Still false after {timeout} s: {condition}"
        time.sleep(0.05)
    return value


def settle(page, quiet_ms=300):
    """Wait until Streamlit has run the page and has then stayed idle for a moment."""
    page.evaluate("window.idleSince = null")
    page.wait_for_function(
        """quiet => {
            const app = document.querySelector('[data-testid=stApp]');
            const idle = app?.dataset.testScriptState === 'notRunning'
                && app.dataset.testConnectionState === 'CONNECTED'
                && !document.querySelector('[data-stale=true], [data-testid=stSkeleton], [data-testid=stAppSkeleton]');
            window.idleSince = idle ? window.idleSince ?? performance.now() : null;
            return idle && performance.now() - window.idleSince >= quiet;
        }""",
        arg=quiet_ms,
        polling=25,
    )
