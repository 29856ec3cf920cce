"""Starting, recognising and ending processes, in ways that hold on Windows too."""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil

IMPORT_ROOT = Path(__file__).resolve().parents[2]
SAME_START_S = 0.05


def spawn(module: str, *arguments: str, stdout: int | None = None) -> subprocess.Popen[bytes]:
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
        stdout=stdout,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def own_identity() -> str:
    """A name for this process that a later one with the same id will not have."""
    process = psutil.Process()
    return f"{process.pid}:{process.create_time()}:{_start_since_boot(process)}"


def find(identity: str) -> psutil.Process | None:
    """The process of that identity, if it still runs.

    Setting the clock moves a process's start on Linux, and the boot on Windows, so either reading may vouch for it.
    """
    pid, *starts = identity.split(":")
    with suppress(psutil.Error):
        process = psutil.Process(int(pid))
        readings = zip(starts, (process.create_time(), _start_since_boot(process)), strict=False)
        if is_alive(process) and any(abs(float(then) - now) < SAME_START_S for then, now in readings):
            return process
    return None


def find_starter(identity: str) -> psutil.Process | None:
    """The process that has just started this one. Its id cannot have been reused yet, so no clock is asked."""
    with suppress(psutil.Error):
        return psutil.Process(int(identity.partition(":")[0]))
    return None


def _start_since_boot(process: psutil.Process) -> float:
    return process.create_time() - psutil.boot_time()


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
