"""Starting, recognising and ending processes, in ways that hold on Windows too."""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil

IMPORT_ROOT = Path(__file__).resolve().parents[2]


def spawn(module: str, *arguments: str) -> subprocess.Popen[bytes]:
    """Run `python -m module`, out of reach of the terminal's Ctrl+C.

    Not `multiprocessing`: under Streamlit its children would run the dashboard's script again.
    """
    environment = dict(os.environ)
    if (IMPORT_ROOT / "pyproject.toml").is_file():  # a checkout, which need not be installed
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, [str(IMPORT_ROOT), os.environ.get("PYTHONPATH")]))
    return subprocess.Popen(
        [sys.executable, "-P", "-m", module, *arguments],
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def own_identity() -> str:
    """A name for this process that a later one with the same id will not have."""
    return f"{os.getpid()}:{psutil.Process().create_time()}"


def find(identity: str) -> psutil.Process | None:
    pid, _, created = identity.partition(":")
    with suppress(psutil.Error):
        process = psutil.Process(int(pid))
        # The start time is derived from the clock, which may have been nudged since.
        if abs(process.create_time() - float(created)) < 2 and is_alive(process):
            return process
    return None


def is_alive(process: psutil.Process | None) -> bool:
    try:
        return process is not None and process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.Error:
        return False


def kill_descendants(pid: int) -> None:
    with suppress(psutil.Error):
        for process in psutil.Process(pid).children(recursive=True):
            with suppress(psutil.Error):
                process.kill()


def kill_tree(child: subprocess.Popen[bytes]) -> None:
    if child.poll() is None:
        kill_descendants(child.pid)
        child.kill()
        child.wait()
